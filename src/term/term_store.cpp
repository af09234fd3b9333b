#include "term/term_store.hpp"

#include <algorithm>
#include <cassert>
#include <map>
#include <mutex>
#include <unordered_set>

#include "algebra/real_algebraic.hpp"
#include "base/bit_vector.hpp"
#include "base/format.hpp"
#include "base/hash.hpp"
#include "term/datatype.hpp"
#include "term/locking.hpp"
#include "term/operators.hpp"
#include "term/traversal.hpp"

namespace tollens::internal {

struct TermStore::Words : std::deque<BitVector> {};

struct TermStore::Roots : std::vector<algebra::RealAlgebraic> {};

struct TermStore::Instances {
  std::map<Term, std::map<Sort, Term>> byGeneric;
  std::map<Term, Term> generics;
};

struct TermStore::Mutex : std::recursive_mutex {};

namespace {

/// The user's code may run under a lock, and start a check of any solver.
thread_local std::size_t locksOfThread = 0;

}  // namespace

bool holdsStoreLock() { return locksOfThread > 0; }

TermStore::Lock::Lock(TermStore& store) : store_(store) {
  store.mutex_->lock();
  ++locksOfThread;
}

TermStore::Lock::~Lock() {
  --locksOfThread;
  store_.mutex_->unlock();
}

TermStore::~TermStore() = default;

TermStore::TermStore()
    : words_(std::make_unique<Words>()),
      roots_(std::make_unique<Roots>()),
      instances_(std::make_unique<Instances>()),
      mutex_(std::make_unique<Mutex>()) {
  pin(add(Node{}, {}));
  pin(makeLeaf(Kind::INTERNAL_BOOLEAN_SORT, {}, 0));
  pin(makeLeaf(Kind::CONST_BOOLEAN, kBooleanSort, 0));
  pin(makeLeaf(Kind::CONST_BOOLEAN, kBooleanSort, 1));
  pin(makeLeaf(Kind::INTERNAL_INTEGER_SORT, {}, 0));
  pin(makeLeaf(Kind::INTERNAL_REAL_SORT, {}, 0));
  pin(makeLeaf(Kind::INTERNAL_STRING_SORT, {}, 0));
  pin(makeLeaf(Kind::INTERNAL_REGEX_SORT, {}, 0));
  static_assert(sizeof(Node) == 5 * sizeof(Term));
  assert(payload(kTrue) == 1 && kind(kRegexSort) == Kind::INTERNAL_REGEX_SORT);
}

Term TermStore::make(Kind kind, Terms children) {
  assert(std::ranges::all_of(children, [&](Term c) { return c.id < nodes_.size() && nodes_[c.id]; }));
  const std::uint64_t hash = hashOf(kind, children);
  const std::uint32_t known = table_.find(hash, [&](std::uint32_t id) {
    return nodes_[id]->kind == kind && std::ranges::equal(nodes_[id]->children(), children);
  });
  if (known != IdTable::kAbsent) return {known};

  const Sort sort = inferSort(*this, kind, children);
  Node header{.kind = kind, .traits = traitsOf(kind, sort, children), .sort = sort};
  if (kind == Kind::CONST_SEQUENCE && (header.traits & kIsValue) != 0) {
    header.payload = texts_.size();
    Text& text = texts_.emplace_back();
    for (const Term element : children.subspan(1)) text += static_cast<char32_t>(element.id);
  }
  std::vector<Term> unbound;
  if (isBinder(kind)) {
    unbound = freeVariablesOfBinder(children);
    if (unbound.empty()) header.traits &= ~kHasFreeVariable;
  }
  const Term term = add(header, children);
  if (!unbound.empty()) openBinders_[term.id] = std::move(unbound);
  table_.insert(hash, term.id);
  return term;
}

Term TermStore::makeLeaf(Kind kind, Sort sort, std::uint32_t payload) {
  const std::uint64_t hash = hashOfLeaf(kind, sort, payload);
  const std::uint32_t known = table_.find(hash, [&](std::uint32_t id) {
    return nodes_[id]->kind == kind && nodes_[id]->sort == sort && nodes_[id]->payload == payload;
  });
  if (known != IdTable::kAbsent) return {known};
  const bool isElement = kind == Kind::UNINTERPRETED_SORT_VALUE && isDeclaredSort(sort);
  std::uint32_t traits = kind == Kind::SKOLEM ? kHasSkolem : isElement ? kHasElement : 0U;
  if (isRegexOperator(kind)) traits |= kIsClosedRegex;
  if (kind == Kind::SEP_EMP) traits |= kHasHeap;
  const Term term = add(Node{.kind = kind, .traits = traits, .sort = sort, .payload = payload}, {});
  table_.insert(hash, term.id);
  return term;
}

Term TermStore::makeNumber(Sort sort, const Rational& value) {
  assert(sort == kRealSort || (sort == kIntegerSort && value.isInteger()));
  const Kind kind = sort == kIntegerSort ? Kind::CONST_INTEGER : Kind::CONST_RATIONAL;
  const std::uint64_t hash = mix(value.hash(), sort.id);
  const std::uint32_t known =
      table_.find(hash, [&](std::uint32_t id) { return nodes_[id]->kind == kind && number({id}) == value; });
  if (known != IdTable::kAbsent) return {known};
  numbers_.push_back(value);
  const Term term =
      add(Node{.kind = kind, .sort = sort, .payload = static_cast<std::uint32_t>(numbers_.size() - 1)}, {});
  table_.insert(hash, term.id);
  return term;
}

Term TermStore::makeReal(const algebra::RealAlgebraic& value) {
  if (value.isRational()) return makeNumber(kRealSort, value.rational());
  const std::uint32_t known =
      table_.find(value.hash(), [&](std::uint32_t id) { return isRoot({id}) && real({id}) == value; });
  if (known != IdTable::kAbsent) return {known};
  roots_->push_back(value.detached());
  const Term term = add(Node{.kind = Kind::REAL_ALGEBRAIC_NUMBER,
                             .sort = kRealSort,
                             .payload = static_cast<std::uint32_t>(roots_->size() - 1)},
                        {});
  table_.insert(value.hash(), term.id);
  return term;
}

algebra::RealAlgebraic TermStore::real(Term term) const {
  return isRoot(term) ? (*roots_)[payload(term)] : algebra::RealAlgebraic(number(term));
}

Term TermStore::makeWord(const BitVector& value) {
  const std::uint32_t known =
      table_.find(value.hash(), [&](std::uint32_t id) { return isWord({id}) && word({id}) == value; });
  return known != IdTable::kAbsent ? Term{known} : makeBits(makeBitVectorSort(*this, value.width()), value);
}

Term TermStore::makeBits(Sort sort, const BitVector& value) {
  const Kind leaf =
      kind(sort) == Kind::INTERNAL_FLOAT_SORT ? Kind::CONST_FLOATINGPOINT : Kind::CONST_BITVECTOR;
  const std::uint32_t known = table_.find(value.hash(), [&](std::uint32_t id) {
    return nodes_[id]->kind == leaf && nodes_[id]->sort == sort && word({id}) == value;
  });
  if (known != IdTable::kAbsent) return {known};
  words_->push_back(value);
  const Term term =
      add(Node{.kind = leaf, .sort = sort, .payload = static_cast<std::uint32_t>(words_->size() - 1)}, {});
  table_.insert(value.hash(), term.id);
  return term;
}

const BitVector& TermStore::word(Term term) const { return (*words_)[payload(term)]; }

Term TermStore::makeText(Sort sort, TextView text) {
  if (text.size() > kLongestText) throw std::bad_alloc();
  if (sort != kStringSort) {
    std::vector<Term> children{sort};
    for (const char32_t element : text) children.push_back({element});
    return make(Kind::CONST_SEQUENCE, children);
  }
  const std::uint64_t hash = std::hash<TextView>{}(text);
  const std::uint32_t known = table_.find(hash, [&](std::uint32_t id) {
    return nodes_[id]->kind == Kind::CONST_STRING && this->text({id}) == text;
  });
  if (known != IdTable::kAbsent) return {known};
  texts_.emplace_back(text);
  const Term term = add(
      Node{
          .kind = Kind::CONST_STRING, .sort = sort, .payload = static_cast<std::uint32_t>(texts_.size() - 1)},
      {});
  table_.insert(hash, term.id);
  return term;
}

Term TermStore::makeExtract(Term word, std::uint32_t high, std::uint32_t low) {
  if (low == 0 && high + 1 == width(word)) return word;
  return make(Kind::BITVECTOR_EXTRACT, {make(Kind::INTERNAL_TUPLE, {makeIndex(high), makeIndex(low)}), word});
}

bool TermStore::isCodatatypeSort(Sort sort) const { return isDatatypeSort(sort) && datatype(sort).isCodata; }

void TermStore::defineDatatype(Sort symbol, Datatype datatype) {
  if (std::ranges::count(datatype.mentionedSorts(), kRegexSort) > 0)
    reject("RegLan cannot be a part of another sort");
  symbols_[payload(symbol)].datatype = std::make_shared<const Datatype>(std::move(datatype));
}

Term TermStore::makeSymbol(Kind kind, Sort sort, std::string name, std::uint32_t sortArity) {
  std::uint32_t traits = kind == Kind::INTERNAL_SORT_PARAMETER ? kHasSortParameter : 0U;
  if (kind == Kind::VARIABLE)
    traits = kHasFreeVariable | (isFunctionSort(sort) ? kHasFunctionAsValue | kHasArray : 0U);
  return addSymbol(Node{.kind = kind, .traits = traits, .sort = sort}, {}, {std::move(name), sortArity});
}

Term TermStore::makeDefinition(std::string name, Term meaning) {
  assert(!has(meaning, kHasFreeVariable));
  const std::uint32_t traits = node(meaning).traits & ~(kIsValue | kIsClosedRegex);
  const Node header{.kind = Kind::INTERNAL_DEFINITION, .traits = traits, .sort = sort(meaning)};
  return addSymbol(header, {&meaning, 1}, {std::move(name)});
}

Term TermStore::instanceOf(Term symbol, Sort sort) {
  const Term generic = genericOf(symbol);
  if (sort == this->sort(generic)) return generic;
  std::map<Sort, Term>& known = instances_->byGeneric[generic];
  if (known.contains(sort)) return known[sort];
  const Term instance = makeSymbol(kind(generic), sort, name(generic));
  for (const Term kept : {generic, instance}) pin(kept);
  instances_->generics[instance] = generic;
  return known[sort] = instance;
}

Term TermStore::genericOf(Term symbol) const {
  const auto found = instances_->generics.find(symbol);
  return found != instances_->generics.end() ? found->second : symbol;
}

std::vector<Term> TermStore::instancesOf(Term generic) const {
  std::vector<Term> found;
  if (!instances_->byGeneric.contains(generic)) return found;
  for (const auto& [sort, instance] : instances_->byGeneric.at(generic)) {
    if (!has(sort, kHasSortParameter)) found.push_back(instance);
  }
  return found;
}

Term TermStore::negate(Term formula) {
  return kind(formula) == Kind::NOT ? child(formula, 0) : make(Kind::NOT, {formula});
}

std::vector<Term> TermStore::freeVariables(Term term) const {
  std::vector<Term> found;
  std::unordered_set<std::uint32_t> seen;
  visit(*this, term, [&](Term t) {
    if (!has(t, kHasFreeVariable) || !seen.insert(t.id).second) return false;
    if (kind(t) == Kind::VARIABLE) found.push_back(t);
    if (!isBinder(kind(t))) return true;
    const std::vector<Term>& inner = openBinders_.at(t.id);
    found.insert(found.end(), inner.begin(), inner.end());
    return false;
  });
  std::ranges::sort(found);
  found.erase(std::unique(found.begin(), found.end()), found.end());
  return found;
}

/// Builds the new tables aside, so that a failed allocation leaves the store as it was.
void TermStore::sweep() {
  if (holds_ > 0) return;
  const std::vector<bool> alive = markReachable();
  const auto survivors = static_cast<std::size_t>(std::count(alive.begin(), alive.end(), true));
  const bool littleGarbage = 4 * survivors > 3 * size();
  nextSweep_ = std::max(kFirstSweep, (littleGarbage ? 4 : 2) * survivors);
  if (littleGarbage) return;

  Arena arena;
  IdTable table;
  std::vector<Symbol> symbols;
  std::deque<Rational> numbers;
  std::deque<Text> texts;
  auto words = std::make_unique<Words>();
  auto roots = std::make_unique<Roots>();
  std::vector<Node*> nodes(nodes_.size());
  std::vector<std::uint32_t> freeIds;
  for (auto id = static_cast<std::uint32_t>(nodes.size()); id-- > 0;) {
    if (!alive[id]) {
      freeIds.push_back(id);
      continue;
    }
    Node& moved = *(nodes[id] = copyInto(arena, *nodes_[id], nodes_[id]->children()));
    if (isSymbol({id})) {
      symbols.push_back(symbols_[moved.payload]);
      moved.payload = symbols.size() - 1;
    } else if (isNumber({id})) {
      numbers.push_back(number({id}));
      moved.payload = numbers.size() - 1;
      table.insert(mix(numbers.back().hash(), moved.sort.id), id);
    } else if (isWordOrFloatValue({id})) {
      words->push_back(word({id}));
      moved.payload = words->size() - 1;
      table.insert(words->back().hash(), id);
    } else if (isText({id})) {
      texts.emplace_back(text({id}));
      moved.payload = texts.size() - 1;
      table.insert(
          isString({id}) ? std::hash<TextView>{}(texts.back()) : hashOf(moved.kind, moved.children()), id);
    } else if (isRoot({id})) {
      roots->push_back(real({id}));
      moved.payload = roots->size() - 1;
      table.insert(roots->back().hash(), id);
    } else if (operatorOf(moved.kind).typing != Typing::Leaf) {
      table.insert(hashOf(moved.kind, moved.children()), id);
    } else if (id != 0) {
      table.insert(hashOfLeaf(moved.kind, moved.sort, moved.payload), id);
    }
  }
  std::erase_if(openBinders_, [&](const auto& entry) { return !alive[entry.first]; });
  arena_ = std::move(arena);
  table_ = std::move(table);
  symbols_ = std::move(symbols);
  numbers_.swap(numbers);
  texts_.swap(texts);
  words_ = std::move(words);
  roots_ = std::move(roots);
  nodes_ = std::move(nodes);
  freeIds_ = std::move(freeIds);
  ++epoch_;
}

std::vector<bool> TermStore::markReachable() const {
  std::vector<bool> alive(nodes_.size());
  std::vector<Term> pending;
  const auto reach = [&](Term term) {
    if (alive[term.id]) return;
    alive[term.id] = true;
    pending.push_back(term);
  };
  for (std::uint32_t id = 0; id < nodes_.size(); ++id) {
    if (nodes_[id] != nullptr && nodes_[id]->pins > 0) reach({id});
    while (!pending.empty()) {
      const Term term = pending.back();
      pending.pop_back();
      reach(sort(term));
      if (kind(term) == Kind::SKOLEM) reach({payload(term)});
      for (const Term below : children(term)) reach(below);
      if (kind(term) == Kind::INTERNAL_DATATYPE_SORT && symbols_[payload(term)].datatype)
        std::ranges::for_each(datatype(term).mentionedSorts(), reach);
    }
  }
  return alive;
}

std::uint64_t TermStore::hashOf(Kind kind, Terms children) {
  std::uint64_t hash = mix(0, static_cast<std::uint64_t>(kind));
  for (const Term below : children) hash = mix(hash, below.id);
  return hash;
}

std::uint64_t TermStore::hashOfLeaf(Kind kind, Sort sort, std::uint32_t payload) {
  return mix(hashOf(kind, {&sort, 1}), payload);
}

TermStore::Node* TermStore::copyInto(Arena& arena, Node header, Terms children) {
  header.arity = children.size();
  Node* copy = new (arena.allocate(sizeof(Node) / sizeof(Term) + children.size())) Node(header);
  std::uninitialized_copy(children.begin(), children.end(), reinterpret_cast<Term*>(copy + 1));
  return copy;
}

Term TermStore::add(const Node& header, Terms children) {
  Node* added = copyInto(arena_, header, children);
  if (header.sort) added->traits |= traitsOfSort(header.sort) | (traits(header.sort) & kHasSortParameter);
  if (header.kind >= Kind::CONST_BOOLEAN && header.kind <= Kind::UNINTERPRETED_SORT_VALUE)
    added->traits |= kIsValue;
  if (freeIds_.empty()) {
    nodes_.push_back(added);
    return {static_cast<std::uint32_t>(nodes_.size() - 1)};
  }
  const Term term{freeIds_.back()};
  freeIds_.pop_back();
  nodes_[term.id] = added;
  return term;
}

Term TermStore::addSymbol(Node header, Terms children, Symbol symbol) {
  header.traits |= kIsSymbol;
  header.payload = symbols_.size();
  symbols_.push_back(std::move(symbol));
  return add(header, children);
}

std::uint32_t TermStore::traitsOfSort(Sort sort) const {
  if (sort == kBooleanSort) return 0;
  if (sort == kIntegerSort || sort == kRealSort) return kHasArithmetic;
  if (isSortOfBits(sort)) return kHasBitVector;
  if (isTextSort(sort) || sort == kRegexSort) return kHasString;
  if (isCollectionSort(sort)) return kHasCollection;
  if (isCodatatypeSort(sort)) return kHasDatatype | kHasCodata;
  return kind(sort) == Kind::INTERNAL_ARRAY_SORT ? kHasArray : isDatatypeSort(sort) ? kHasDatatype : 0U;
}

std::uint32_t TermStore::traitsOf(Kind kind, Sort sort, Terms children) const {
  std::uint32_t traits = 0;
  if (isQuantifier(kind)) traits |= kHasQuantifier;
  if (kind == Kind::SET_COMPREHENSION) traits |= kHasComprehension;

  if (kind == Kind::SET_UNIVERSE || kind == Kind::SET_COMPLEMENT) traits |= kHasUniverse;
  if (isHeapOperator(kind)) traits |= kHasHeap;
  if (kind == Kind::ITE && sort != kBooleanSort) traits |= kHasTermIte;
  if (kind == Kind::APPLY_UF) traits |= kHasApplication;
  if (kind == Kind::CYCLIC_VALUE) traits |= kHasCyclicValue;
  if (isFunctionSort(sort) && kind != Kind::LAMBDA) traits |= kHasFunctionAsValue | kHasArray;
  for (std::size_t i = 0; i < children.size(); ++i) {
    traits |= node(children[i]).traits;
    const bool applied = (kind == Kind::APPLY_UF && i == 0) || kind == Kind::INTERNAL_PARAMETERS;
    if (kind == Kind::INTERNAL_PARAMETERS && isFunction(children[i]))
      traits |= kHasFunctionOperand | kHasApplication;
    if (!applied && !isBoolean(children[i]) && isFunction(children[i]))
      traits |= kHasFunctionAsValue | kHasArray;
  }
  traits &= ~(kIsSymbol | kIsValue | kIsClosedRegex);
  const auto isClosed = [&](Term child) {
    return isValue(child) || isClosedRegex(child) || !this->sort(child);
  };
  if (isRegexOperator(kind) && std::ranges::all_of(children, isClosed)) return traits | kIsClosedRegex;
  const bool buildsValue =
      (kind == Kind::CONST_SEQUENCE || (kind == Kind::APPLY_CONSTRUCTOR && !isCodatatypeSort(sort))) &&
      std::ranges::all_of(children.subspan(1), [&](Term field) { return isValue(field); });
  const bool isPacked = kind >= Kind::INTERNAL_ARRAY_VALUE && kind <= Kind::INTERNAL_COLLECTION_VALUE;
  return traits | (buildsValue || isPacked ? kIsValue : 0);
}

std::vector<Term> TermStore::freeVariablesOfBinder(Terms children) const {
  std::vector<Term> unbound = freeVariables(children[1]);
  if (children.size() > 2) {
    std::vector<Term> all;
    std::ranges::set_union(unbound, freeVariables(children[2]), std::back_inserter(all));
    unbound = std::move(all);
  }
  const std::vector<Term> bound = freeVariables(children[0]);
  std::erase_if(unbound, [&](Term variable) { return std::ranges::binary_search(bound, variable); });
  return unbound;
}

}  // namespace tollens::internal
