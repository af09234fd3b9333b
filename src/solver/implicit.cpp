// Where the problem says more than is written: in the heap, in comprehensions and in the universe of sets.

#include "base/format.hpp"
#include "eval/comprehensions.hpp"
#include "solver/solver.hpp"
#include "term/collections.hpp"
#include "term/operators.hpp"
#include "term/traversal.hpp"

namespace tollens::internal {

void Solver::declareHeap(Sort location, Sort data) {
  if (heap_ && heap_->hasSorts(location, data)) return;
  if (heap_ && stack_.size() + schemas_.stack().size() > 0)
    reject("the heap is already declared with other sorts");
  heap_ = std::make_unique<DeclaredHeap>(store_, location, data);
  verdict_.reset();
}

const DeclaredHeap& Solver::heap() const {
  if (!heap_) reject("separation logic needs a heap: use declare-heap first");
  return *heap_;
}

Term Solver::valueOfHeap() {
  requireModel();
  return heap().describe([&](Term term) { return valueOf(term); });
}

/// The limits of a check do not hold yet, so it has its own.
Term Solver::meaningOf(Term term, bool isClaimed) const {
  constexpr std::uint64_t kMostWork = 200'000'000;
  if (!store_.has(term, kNeedsMeaning)) return term;
  Budget budget;
  const Budget::Run run(budget, {0, kMostWork, 0});
  try {
    if (store_.has(term, kHasHeap)) term = withoutHeap(store_, heap().symbols(), term, budget);
    return isClaimed ? Comprehensions(store_, budget).meaningOf(term) : term;
  } catch (const BudgetExhausted&) {
    reject("the formula is too large once its heaps and comprehensions are written out");
  }
}

std::vector<Term> Solver::meaningsOf(Terms assumptions) const {
  std::vector<Term> meanings;
  meanings.reserve(assumptions.size());
  for (const Term assumption : assumptions) {
    requireFormula(assumption);
    meanings.push_back(meaningOf(assumption));
  }
  return meanings;
}

/// Several formulas may have one meaning. Then all of them are given, since any may be the one that was used.
std::vector<Term> Solver::asWritten(std::vector<Term> core, bool onlyAssumptions) const {
  const auto isAsWritten = [](const AssertionStack& stack) { return (stack.traits() & kNeedsMeaning) == 0; };
  if (isAsWritten(stack_) && isAsWritten(schemas_.stack()) &&
      std::ranges::equal(assumptions_.terms(), writtenAssumptions_.terms()))
    return core;
  TermSet members;
  TermSet written;
  for (const Term formula : core) members.insert(formula);
  for (const AssertionStack* stack : {&stack_, &schemas_.stack()}) {
    for (std::size_t i = 0; !onlyAssumptions && i < stack->size(); ++i) {
      if (stack->isTrackable(i) && members.contains(stack->formulas()[i]))
        written.insert(stack->writtenAt(i));
    }
  }
  for (std::size_t i = 0; i < assumptions_.terms().size(); ++i) {
    if (members.contains(assumptions_.terms()[i])) written.insert(writtenAssumptions_.terms()[i]);
  }
  return {written.keys().begin(), written.keys().end()};
}

/// A universe has the members of each declared constant of its sort.
void Solver::addImplicitAssertions(Terms assumptions) {
  schemas_.addInstances(stack_, assumptions, environment_.budget);
  const auto hasUniverse = [&](Term formula) { return store_.has(formula, kHasUniverse); };
  if ((stack_.traits() & kHasUniverse) == 0 && std::ranges::none_of(assumptions, hasUniverse)) return;
  TermSet seen;
  TermSet sorts;
  TermSet stated;
  std::vector<Term> constants;
  for (std::size_t i = 0; i < stack_.size(); ++i) {
    if (!stack_.writtenAt(i)) stated.insert(stack_.formulas()[i]);
  }
  visit(store_, store_.make(Kind::INTERNAL_TUPLE, problemWith(assumptions)), [&](Term term) {
    environment_.budget.spend(10);
    if (!store_.has(term, kHasCollection) || !seen.insert(term)) return false;
    const Kind kind = store_.kind(term);
    if (kind == Kind::SET_UNIVERSE || kind == Kind::SET_COMPLEMENT) sorts.insert(store_.sort(term));
    if (kind == Kind::CONSTANT && !(heap_ && term == heap_->symbols().cells)) constants.push_back(term);
    return true;
  });
  for (const Term constant : constants) {
    if (!sorts.contains(store_.sort(constant))) continue;
    const Term fact = store_.make(Kind::SET_SUBSET, {constant, universeOf(store_, store_.sort(constant))});
    if (stated.insert(fact)) stack_.add(fact, false, store_.traits(fact), {});
  }
}

}  // namespace tollens::internal
