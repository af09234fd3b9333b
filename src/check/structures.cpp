// The definitions for arrays and datatypes, and the rules that their values are finite trees, or in a
// codatatype any trees.
#include <set>
#include "check/definitions.hpp"
#include "check/rules.hpp"
#include "eval/domains.hpp"
#include "term/datatype.hpp"
#include "term/skolem.hpp"

namespace tollens::internal::check {
namespace {

using enum Kind;

class StructureDefiner {
 public:
  StructureDefiner(TermStore& store, Term term, Budget& budget)
      : store_(store), budget_(budget), term_(term), operands_(store.operands(term)) {}

  Term define() {
    switch (store_.kind(term_)) {
      case SELECT: return read(operands_[0], operands_[1]);
      case APPLY_SELECTOR:
        return isBuiltBy(constructorIndex(store_, term_))
                   ? is(store_.arguments(operands_[0])[fieldIndex(store_, term_)])
                   : Term{};
      case APPLY_TESTER: return is(test(constructorIndex(store_, term_)));
      case APPLY_UPDATER: return is(update());
      case INTERNAL_TAG:
        return isBuilt(operands_[0]) ? is(tagOf(store_, constructorIndex(store_, operands_[0])))
                                     : someConstructor();
      case EQUAL: return isBuilt(operands_[0]) && isBuilt(operands_[1]) ? is(fieldsAreEqual()) : Term{};
      case SKOLEM:
        if (purposeOf(store_, term_) == Purpose::Difference) return difference(keyOf(store_, term_));
        return purposeOf(store_, term_) == Purpose::OtherIndex ? otherIndex(keyOf(store_, term_)) : Term{};
      default: return {};
    }
  }

 private:
  Term equal(Term a, Term b) { return store_.make(EQUAL, {a, b}); }
  Term differ(Term a, Term b) { return store_.make(NOT, {equal(a, b)}); }
  Term is(Term meaning) { return equal(term_, meaning); }
  bool isBuilt(Term object) const { return store_.kind(object) == APPLY_CONSTRUCTOR; }
  bool isBuiltBy(std::uint32_t constructor) const {
    return isBuilt(operands_[0]) && constructorIndex(store_, operands_[0]) == constructor;
  }
  const Datatype& datatype() const { return store_.datatype(store_.sort(operands_[0])); }

  Term read(Term array, Term index) {
    const Terms parts = store_.operands(array);
    if (store_.kind(array) == CONST_ARRAY) return is(parts[0]);
    if (store_.kind(array) != STORE)
      return store_.isFunction(array) ? is(store_.make(APPLY_UF, operands_)) : Term{};
    return store_.make(ITE,
                       {equal(index, parts[1]), is(parts[2]), is(store_.make(SELECT, {parts[0], index}))});
  }

  Term difference(Terms arrays) {
    if (arrays.size() != 2) return {};
    const auto at = [&](Term array) { return store_.make(SELECT, {array, term_}); };
    return store_.make(OR, {equal(arrays[0], arrays[1]), differ(at(arrays[0]), at(arrays[1]))});
  }

  Term otherIndex(Terms key) {
    if (Domains(store_).leastSize(store_.sort(term_)) < key.size()) return {};
    std::vector<Term> differences{kTrue};
    for (const Term index : key.subspan(1)) differences.push_back(differ(term_, index));
    return store_.make(AND, differences);
  }

  Term test(std::uint32_t constructor) {
    if (isBuilt(operands_[0]) || datatype().constructors.size() == 1)
      return booleanValue(!isBuilt(operands_[0]) || isBuiltBy(constructor));
    return equal(store_.make(INTERNAL_TAG, {operands_[0]}), tagOf(store_, constructor));
  }

  Term update() {
    const std::uint32_t constructor = constructorIndex(store_, term_);
    std::vector<Term> fields(datatype().constructors[constructor].fields.size());
    budget_.spend(16 * fields.size());
    for (std::uint32_t i = 0; i < fields.size(); ++i)
      fields[i] = selectField(store_, operands_[0], constructor, i);
    fields[fieldIndex(store_, term_)] = operands_[1];
    const Term changed = construct(store_, store_.sort(term_), constructor, fields);
    return store_.make(ITE, {testConstructor(store_, operands_[0], constructor), changed, operands_[0]});
  }

  Term someConstructor() {
    std::vector<Term> cases;
    for (std::uint32_t i = 0; i < datatype().constructors.size(); ++i) {
      budget_.spend(32 * (1 + datatype().constructors[i].fields.size()));
      const Term built = instanceOf(store_, operands_[0], i);
      cases.push_back(store_.make(AND, {is(tagOf(store_, i)), equal(operands_[0], built)}));
    }
    return store_.make(OR, cases);
  }

  Term fieldsAreEqual() {
    if (!isBuiltBy(constructorIndex(store_, operands_[1]))) return kFalse;
    std::vector<Term> each{kTrue};
    std::ranges::transform(store_.arguments(operands_[0]), store_.arguments(operands_[1]),
                           std::back_inserter(each), [&](Term a, Term b) { return equal(a, b); });
    return store_.make(AND, each);
  }

  TermStore& store_;
  Budget& budget_;
  Term term_;
  Terms operands_;
};

bool isPartOf(const TermStore& store, Term part, Term whole) {
  if (store.kind(part) == SELECT && store.child(part, 0) == whole) return true;
  return store.kind(whole) == APPLY_CONSTRUCTOR && !store.isCodatatypeSort(store.sort(whole)) &&
         std::ranges::count(store.arguments(whole), part) > 0;
}

}  // namespace

Term defineStructure(TermStore& store, Term term, Budget& budget) {
  return StructureDefiner(store, term, budget).define();
}

/// The arguments are pairs: a part of the term before it, or of the last one, and a term that equals it.
void acyclic(Context& context, const Step& step) {
  const TermStore& store = context.store;
  require(step.arguments.size() % 2 == 0, "a part has no equal term");
  Term whole = step.arguments.back();
  for (std::size_t i = 0; i < step.arguments.size(); whole = step.arguments[i + 1], i += 2) {
    context.budget.spend(store.children(whole).size());
    require(isPartOf(store, step.arguments[i], whole), "a term is no part of the one before it");
    require(context.values.isTrue(context.values.equality(step.arguments[i], step.arguments[i + 1])),
            "a link of the cycle is missing");
  }
}

/// The arguments are pairs, and the first is to be equal. The rest give a term that equals each field of each
/// new pair, in order. So the pairs are a bisimulation.
void coinduction(Context& context, const Step& step) {
  TermStore& store = context.store;
  const Terms terms = step.arguments;
  requireDenied(context, terms[0], terms[1]);

  std::set<std::pair<Term, Term>> seen;
  std::size_t next = 2;
  for (std::size_t pair = 0; pair < next; pair += 2) {
    const Term a = terms[pair];
    const Term b = terms[pair + 1];
    if (a == b || context.domains.size(store.sort(a)) == 1 || !seen.emplace(a, b).second) continue;
    require(store.kind(a) == APPLY_CONSTRUCTOR && store.kind(b) == APPLY_CONSTRUCTOR &&
                store.child(a, 0) == store.child(b, 0),
            "a pair has different constructors");
    for (std::size_t i = 1; i < store.children(a).size(); ++i) {
      for (const Term field : {store.child(a, i), store.child(b, i)}) {
        require(next < terms.size() && context.values.isTrue(context.values.equality(field, terms[next])),
                "a field is not shown equal to its term");
        ++next;
      }
    }
  }
}

}  // namespace tollens::internal::check
