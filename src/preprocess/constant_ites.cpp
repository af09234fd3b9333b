// Trees of `ite`s whose leaves are all numbers, as program counters and table look-ups give them (Kim,
// Somenzi and Jin, "Efficient term-ITE conversion for SMT"). A comparison with a number becomes a formula
// over the conditions, pruned by the set of leaves below each node. A tree that remains gets its range as
// bounds.
#include <algorithm>
#include <unordered_map>

#include "preprocess/ite_cases.hpp"
#include "preprocess/known_bounds.hpp"

namespace tollens::internal {
namespace {

constexpr std::size_t kMostLeaves = 1000;
/// Two trees are compared leaf by leaf only if they have few in common.
constexpr std::size_t kMostCommonLeaves = 2;
/// Each node may be copied for each number that it is compared with; beyond this, arithmetic takes over.
constexpr std::size_t kMostCopiesPerTerm = 20;

class ConstantItes final : public Pass {
 public:
  using Pass::Pass;

  bool run(Facts& facts) override {
    if (!anyHas(facts, kHasTermIte) || !anyHas(facts, kHasArithmetic) || !findTrees(facts)) return false;
    images_.clear();
    cases_.clear();
    copiesLeft_ = kMostCopiesPerTerm * uses_.size();
    const bool changed = replaceFormulas(facts, [&](Term formula) {
      return expandItes(formula, images_, [&](Term atom) { return push(atom); });
    });
    const std::size_t given = facts.size();
    if (!changed || findTrees(facts)) addRanges(facts);
    return changed || facts.size() > given;
  }

 private:
  /// Sorted by value; empty for a term that is no such tree.
  const std::vector<Term>& leavesOf(Term term) const { return leaves_[numbers_[term]]; }
  bool isTree(Term term) const { return store_.kind(term) == Kind::ITE && !leavesOf(term).empty(); }
  auto byValue() const {
    return [this](Term a, Term b) { return store_.number(a) < store_.number(b); };
  }

  bool findTrees(const Facts& facts) {
    countUses(facts, uses_);
    std::vector<Term> candidates(uses_.keys().begin(), uses_.keys().end());
    std::erase_if(candidates,
                  [&](Term term) { return !store_.isNumber(term) && store_.kind(term) != Kind::ITE; });
    std::ranges::sort(candidates);  // Children first.
    numbers_.clear();
    leaves_.assign(1, {});
    for (const Term term : candidates) {
      std::vector<Term> leaves;
      if (store_.isNumber(term)) {
        leaves.push_back(term);
      } else if (const Terms parts = store_.children(term);
                 !leavesOf(parts[1]).empty() && !leavesOf(parts[2]).empty()) {
        std::ranges::set_union(leavesOf(parts[1]), leavesOf(parts[2]), std::back_inserter(leaves), byValue());
      }
      budget_.spend(leaves.size());
      if (leaves.empty() || leaves.size() > kMostLeaves) continue;
      numbers_.set(term, leaves_.size());
      leaves_.push_back(std::move(leaves));
    }
    return std::ranges::any_of(candidates, [&](Term term) { return isTree(term); });
  }

  /// One step, over the original children. Null if there is none.
  Term push(Term atom) {
    if (copiesLeft_ <= 0 || store_.children(atom).size() != 2 || !isTree(store_.child(atom, 0))) return {};
    const Term tree = store_.child(atom, 0);
    const Term other = store_.child(atom, 1);
    const Kind kind = store_.kind(atom);
    if (kind == Kind::EQUAL && isTree(other)) return shareAValue(atom);
    if (!comparesWithNumber(store_, atom)) return {};
    const Term decided = decide(kind, tree, other);
    if (!decided) return splitIntoCases(atom);
    if (claims_ != nullptr)
      claims_->equated(atom, decided).fromLeaves({decided == kTrue ? atom : store_.negate(atom)});
    return decided;
  }

  Term splitIntoCases(Term atom) {
    const Term tree = store_.child(atom, 0);
    const Term number = store_.child(atom, 1);
    const Kind kind = store_.kind(atom);
    ++statistics_[Counter::LiftedItes];
    std::vector<Case>& cases = cases_[tree.id];
    if (cases.empty()) cases = casesOf(store_, tree, uses_, budget_, claims_);
    budget_.spend(cases.size());
    std::vector<Term> ways{kFalse};
    for (const auto& [result, condition] : cases) {
      const Term decided = decide(kind, result, number);
      if (decided == kFalse) continue;
      ways.push_back(decided ? condition
                             : store_.make(Kind::AND, {condition, store_.make(kind, {result, number})}));
    }
    copiesLeft_ -= std::ssize(ways);
    const Term some = store_.make(Kind::OR, ways);
    if (claims_ == nullptr) return some;
    claims_->byCases(atom, some, someCase(store_, cases));
    for (const auto& [result, condition] : cases)
      claims_->inCase(result, condition, decide(kind, result, number));
    return some;
  }

  /// Null unless all leaves compare alike.
  Term decide(Kind kind, Term tree, Term number) const {
    if (kind == Kind::EQUAL && store_.isNumber(tree)) return booleanValue(tree == number);
    const std::vector<Term>& leaves = leavesOf(tree);
    const auto [first, last] = std::ranges::equal_range(leaves, number, byValue());
    const auto satisfying =
        (kind == Kind::GEQ ? leaves.end() : last) - (kind == Kind::LEQ ? leaves.begin() : first);
    return satisfying == 0 || satisfying == std::ssize(leaves) ? booleanValue(satisfying != 0) : Term{};
  }

  Term shareAValue(Term equation) {
    const Term a = store_.child(equation, 0);
    const Term b = store_.child(equation, 1);
    std::vector<Term> common;
    std::ranges::set_intersection(leavesOf(a), leavesOf(b), std::back_inserter(common), byValue());
    if (common.size() > kMostCommonLeaves) return {};
    for (Term& value : common) {
      value = store_.make(Kind::AND,
                          {store_.make(Kind::EQUAL, {a, value}), store_.make(Kind::EQUAL, {b, value})});
    }
    const Term shared = common.empty() ? kFalse : store_.make(Kind::OR, common);
    if (claims_ != nullptr) claimShared(equation, shared);
    return shared;
  }

  /// The sides differ unless the second has one of the common values.
  void claimShared(Term equation, Term shared) {
    std::vector<Term> values{kFalse};
    for (const Term both : store_.children(shared)) values.push_back(store_.child(both, 1));
    const Term unless = store_.negate(store_.make(Kind::OR, values));
    claims_->equated(equation, shared)
        .fromLeaves({store_.negate(equation), unless})
        .unfolding(unless)
        .unfolding(shared);
    for (const Term both : store_.children(shared)) claims_->unfolding(both);
  }

  /// For the outermost trees. The rewriter does not push these comparisons back in.
  void addRanges(Facts& facts) {
    ranged_.clear();
    for (const Term parent : uses_.keys()) {
      if (isTree(parent)) continue;
      for (const Term tree : store_.children(parent)) {
        if (!isTree(tree) || !ranged_.insert(tree)) continue;
        ++statistics_[Inference::IteRange];
        addBound(facts, Kind::GEQ, tree, leavesOf(tree).front());
        addBound(facts, Kind::LEQ, tree, leavesOf(tree).back());
      }
    }
  }

  void addBound(Facts& facts, Kind kind, Term tree, Term limit) {
    const Fact bound{store_.make(kind, {tree, limit})};
    if (claims_ != nullptr) claims_->derived(bound).fromLeaves(bound);
    facts.push_back({rewriteClaimed(bound)});
  }

  TermMap<std::uint32_t> uses_;
  TermMap<std::uint32_t> numbers_;
  std::vector<std::vector<Term>> leaves_;
  TermMap<Term> images_;
  std::unordered_map<std::uint32_t, std::vector<Case>> cases_;
  TermSet ranged_;
  std::int64_t copiesLeft_ = 0;
};

}  // namespace

const PassSpec kConstantItes{"constant-ites", Preserves::Equivalence, makePass<ConstantItes>};

}  // namespace tollens::internal
