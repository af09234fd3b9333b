#include "theory/nonlinear/nonlinear_theory.hpp"

#include <algorithm>

#include "eval/reals.hpp"
#include "proof/axioms.hpp"

#include "theory/nonlinear/coverings.hpp"
#include "theory/nonlinear/functions.hpp"
#include "theory/nonlinear/intervals.hpp"
#include "theory/nonlinear/linearization.hpp"
#include "theory/nonlinear/local_search.hpp"
#include "tollens/exception.hpp"

namespace tollens::internal::nonlinear {
namespace {

using algebra::RealAlgebraic;

// In ticks.
constexpr std::uint64_t kFirstShare = 300'000;
/// A covering is a hole in a proof, so lemmas that can be checked get this much of a start.
constexpr std::uint64_t kStartOfProofs = 150'000'000;
/// Linearization gets so many times the work of a covering that failed. It also gets that of one that refuted
/// a model, since a lemma on signs or order may exclude at once what takes a covering for each assignment.
constexpr std::uint64_t kLinearizationShare = 3;
constexpr std::uint64_t kRoundsPerPhase = 8;
constexpr std::uint64_t kConflictsPerCheck = 300;

/// The comparisons that are connected to a false one by their unknowns, as a conjunction.
std::vector<const Comparison*> componentsInDoubt(Abstraction& model) {
  boost::unordered_flat_map<Term, std::vector<const Comparison*>> uses;
  std::vector<const Comparison*> found;
  std::vector<bool> isFound(model.comparisons.size());
  const auto reach = [&](const Comparison* comparison) {
    if (!isFound[comparison - model.comparisons.data()]) found.push_back(comparison);
    isFound[comparison - model.comparisons.data()] = true;
  };
  const auto forEachUnknown = [&](const Comparison& comparison, const auto& action) {
    for (const Monomial& summand : comparison.sum.monomials)
      std::ranges::for_each(factorsOf(model.store, summand.term), action);
  };
  for (const Comparison& comparison : model.comparisons) {
    forEachUnknown(comparison, [&](Term unknown) { uses[unknown].push_back(&comparison); });
    if (!allows(comparison.signs, model.trueValueOf(comparison.sum).sign())) reach(&comparison);
  }
  for (std::size_t next = 0; next < found.size(); ++next)  // Reaching appends.
    forEachUnknown(*found[next],
                   [&](Term unknown) { std::ranges::for_each(std::exchange(uses[unknown], {}), reach); });
  return found;
}

}  // namespace

NonlinearTheory::NonlinearTheory(TheoryContext& context, Rewriter& rewriter, const EGraph& egraph,
                                 arith::LinearTheory& linear)
    : context_(context),
      store_(context.store),
      budget_(context.environment.budget),
      egraph_(egraph),
      linear_(linear),
      random_(context.environment.options.randomSeed),
      lemmas_(context, rewriter),
      pins_(lemmas_, random_),
      share_(context.environment.options.frequentMaintenance ? 1000 : kFirstShare) {}

void NonlinearTheory::addTerm(Term term) {
  terms_.push_back(term);
  linear_.track(term);
  for (const Term operand : store_.operands(term)) {
    for (const Monomial& summand : LinearSum::of(store_, operand).monomials) linear_.track(summand.term);
  }
}

/// Definitions in polynomials then hold too, since their literals are in the support.
bool NonlinearTheory::isExact(Abstraction& model) const {
  return std::ranges::all_of(terms_, [&](Term term) {
    return isProduct(store_, term) ? model.valueOf(term) == model.trueValueOf(term)
                                   : !isRefinedByAxioms(store_, term) && !store_.isRoot(term);
  });
}

bool NonlinearTheory::tryRepair(Abstraction& model, Terms unknowns, std::span<const RealAlgebraic> values) {
  const auto isIrrational = [&](Term term) {
    return isRefinedByAxioms(store_, term) || store_.kind(term) == Kind::SQRT || store_.isRoot(term);
  };
  const auto holds = [&](const Comparison& comparison) {
    return allows(comparison.signs, model.trueValueOf(comparison.sum).sign());
  };
  if (unknowns.empty() && std::ranges::none_of(model.functions, isIrrational) &&
      !std::ranges::all_of(model.comparisons, holds))
    return false;
  repair_.emplace(store_, budget_, linear_);
  for (std::size_t i = 0; i < unknowns.size(); ++i)
    repair_->give(unknowns[i], store_.sort(unknowns[i]) == kIntegerSort
                                   ? store_.makeNumber(kIntegerSort, values[i].rational())
                                   : store_.makeReal(values[i]));
  return repair_->succeeds(model, hasStructures_);
}

/// The undefined cases are left out until a model meets one, as each makes its argument a shared term.
void NonlinearTheory::addUndefinedCases(Terms terms, const std::function<Term(Term)>& valueOf) {
  for (const Term term : terms) {
    if (!isPartial(store_.kind(term))) continue;
    const Term operand = valueOf(store_.children(term).back());
    const auto signFrom = [&](int number) {
      return compareReals(store_, operand, store_.makeNumber(kRealSort, number), budget_);
    };
    const bool isOutside = store_.kind(term) == Kind::SQRT      ? signFrom(0) < 0
                           : store_.kind(term) == Kind::ARCSINE ? signFrom(-1) < 0 || signFrom(1) > 0
                                                                : signFrom(0) == 0;
    if (isOutside) lemmas_.sendAxiom(Inference::OperatorDefinition, axioms::kUndefinedCase, {term});
  }
}

NonlinearTheory::Finding NonlinearTheory::accept(Finding finding) {
  try {
    addUndefinedCases(terms_, [this](Term term) { return repair_->valueOf(term); });
    if (lemmas_.pending() > 0) return Finding::Refuted;
  } catch (const ApiUnsupportedException&) {
    return lemmas_.pending() > 0 ? Finding::Refuted : Finding::Undecided;
  }
  pins_.clear();
  if (finding == Finding::Holds) return finding;
  ++context_.environment.statistics[Counter::RepairedModels];
  linear_.overrideValues([this](Term term) {
    try {
      return repair_->valueOf(term);
    } catch (const ApiUnsupportedException&) {  // Nothing rests on such a term.
      return store_.makeNumber(store_.sort(term), linear_.numberOf(term));
    }
  });
  return finding;
}

NonlinearTheory::Finding NonlinearTheory::check(Lits support, bool hasStructures) {
  hasStructures_ = hasStructures;
  conflicts_ = 0;
  linear_.buildModel();
  Abstraction model(context_, egraph_, linear_, support, lemmas_.introduced());
  if (isExact(model)) {
    repair_.emplace(store_, budget_, linear_);
    return accept(Finding::Holds);
  }
  if (tryRepair(model)) return accept(Finding::Repaired);
  addUndefinedCases(model.functions, [&](Term term) {
    return store_.makeNumber(kRealSort, model.valueOf(LinearSum::of(store_, term)));
  });
  if (lemmas_.pending() > 0) return Finding::Refuted;
  ++rounds_;
  ++context_.environment.statistics[Counter::NonlinearRounds];
  if (!coveringsDueAt_)
    coveringsDueAt_ = budget_.work() + (context_.core.log() != nullptr ? kStartOfProofs : share_);
  if (budget_.work() >= *coveringsDueAt_ || !uses("linearization")) {
    if (const Finding finding = decide(model, false); finding != Finding::Undecided) return finding;
  }
  if (uses("linearization")) linearize(model);
  refineFunctions(model, lemmas_);
  if (lemmas_.pending() == 0) return decide(model, true);
  if (uses("pins")) updatePins(model);
  lemmas_.noteIntroduced(linear_);
  return Finding::Refuted;
}

/// The later schemas make new products, or are infinitely many; but none may be starved.
void NonlinearTheory::linearize(Abstraction& model) {
  Linearization schemas(model, lemmas_, random_);

  if (rounds_ >= intervals_.next) {
    propagateIntervals(model, lemmas_);
    intervals_.record(rounds_, lemmas_.pending() > 0);
  }
  const std::size_t bounds = lemmas_.pending();
  schemas.correctSigns();
  if (lemmas_.pending() > bounds) return;
  schemas.orderMultiples();
  schemas.scaleComparisons(0);
  schemas.factorComparisons();
  schemas.completeSquares();
  if (lemmas_.pending() > 0 && rounds_ % 4 != 0) return;
  schemas.compareProducts();
  if (rounds_ % 2 == 0) schemas.scaleComparisons(1 + random_.below(3));
  schemas.addTangentPlanes();
}

/// Phases with and without pins take turns, since they hinder a refutation.
void NonlinearTheory::updatePins(Abstraction& model) {
  if (rounds_ / kRoundsPerPhase % 2 == 1) return pins_.update(model);
  pins_.clear();
}

NonlinearTheory::Finding NonlinearTheory::decide(Abstraction& model, bool isLastResort) {
  const std::vector<const Comparison*> comparisons = componentsInDoubt(model);
  if (comparisons.empty() || !uses("coverings")) return Finding::Undecided;
  const std::uint64_t start = budget_.work();
  Problem problem;
  for (const Comparison* comparison : comparisons) {
    budget_.spend(100 * (1 + comparison->sum.monomials.size()));
    problem.clauses.push_back({problem.addAtom({problem.read(store_, comparison->sum), comparison->signs})});
  }
  std::vector<Rational> hints;
  for (const Term unknown : problem.unknowns()) hints.push_back(model.valueOf(unknown));
  Finding finding = Finding::Undecided;
  try {
    LocalSearch walk(problem, hints, context_.environment);
    CoveringResult result;
    if (uses("local-search") && walk.run(budget_.work() + share_ / 4)) {
      for (Variable x = 0; x < hints.size(); ++x) result.values.emplace_back(walk.valueOf(x));
    } else {
      algebra::Allowance allowance(budget_, budget_.work() + share_);
      result = decideByCoverings(problem, hints, attempts_, allowance, context_.environment.statistics);
    }
    Product conflict;
    for (const std::uint32_t i : result.conflict)
      conflict.push_back({comparisons[i]->sum.toTerm(store_, kRealSort), comparisons[i]->signs});
    if (!conflict.empty()) lemmas_.sendConflict(conflict);
    finding = !conflict.empty()                                     ? Finding::Refuted
              : tryRepair(model, problem.unknowns(), result.values) ? accept(Finding::Repaired)
                                                                    : Finding::Undecided;
  } catch (const algebra::Postponed&) {
    ++attempts_;
    share_ += share_ / 2;
    if (isLastResort) finding = Finding::Refuted;  // The search comes back with the same model.
  }
  const std::uint64_t pause = finding == Finding::Undecided ? kLinearizationShare
                              : finding == Finding::Refuted ? 1
                                                            : 0;
  coveringsDueAt_ = budget_.work() + pause * (budget_.work() - start);
  return finding;
}

/// Pins that are hard to refute would keep the search from all else.
void NonlinearTheory::onConflict() {
  if (++conflicts_ > kConflictsPerCheck) pins_.clear();
}

void NonlinearTheory::pushScope() {
  scopes_.push_back(terms_.size());
  lemmas_.pushScope();
}

void NonlinearTheory::popScope() {
  terms_.resize(scopes_.back());
  scopes_.pop_back();
  lemmas_.popScope();
  pins_.clear();
  linear_.overrideValues(nullptr);
  coveringsDueAt_.reset();
  share_ = std::min(share_, kFirstShare);
}

}  // namespace tollens::internal::nonlinear
