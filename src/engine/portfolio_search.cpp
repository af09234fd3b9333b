#include "engine/portfolio_search.hpp"

#include <algorithm>

#include "base/meter.hpp"
#include "engine/pure_arithmetic.hpp"
#include "engine/rival.hpp"

namespace tollens::internal {
namespace {

using sat::Status;

// In ticks.
constexpr std::uint64_t kFirstTurn = 200'000;
constexpr std::uint64_t kFirstTurnOfWords = 2'000'000;
/// Building circuits for numbers cannot be paused, and takes longer than most problems do. It is paid in
/// advance.
constexpr std::int64_t kPriceOfCircuits = 8'000'000;
/// A rival's refutation is one hole. So if a proof is wanted, the search gets this much more to find one.
constexpr std::uint64_t kWorkForProof = 400'000'000;

class PortfolioSearch final : public Search {
 public:
  PortfolioSearch(TermStore& store, Rewriter& rewriter, Environment& environment, const Tactics& tactics,
                  ProofLog* log, std::unique_ptr<Search> search)
      : store_(store),
        rewriter_(rewriter),
        environment_(environment),
        budget_(environment.budget),
        tactics_(tactics),
        log_(log),
        search_(std::move(search)),
        turn_(environment.options.frequentMaintenance ? 100
              : tactics.backend != Backend::None      ? kFirstTurnOfWords
                                                      : kFirstTurn) {}

  void add(const Facts& facts) override {
    facts_ = facts;
    search_->add(facts);
  }

  /// Only the guards of hypotheses are asked for.
  sat::Lit literalOf(Term formula) override {
    guards_.insert(formula);
    return search_->literalOf(formula);
  }
  void pushScope() override { search_->pushScope(); }
  void popScope() override { search_->popScope(); }

  Status solve(sat::Lits assumptions, std::uint64_t workLimit) override {
    assumptions_.assign(assumptions.begin(), assumptions.end());
    do {
      if (const Status status = next_ == 0 ? runSearch(workLimit) : runRival(entrants_[next_ - 1]);
          status != Status::Paused)
        return status;
      if (next_ == 0 && budget_.work() < searchUntil_) continue;
      enlist();
      next_ = (next_ + 1) % (entrants_.size() + 1);
      if (next_ == 0) turn_ += turn_ / 2;
    } while (!budget_.exhausted() && budget_.work() < workLimit);
    return Status::Paused;
  }

  sat::Lits failedAssumptions() const override {
    return winner_ != nullptr ? assumptions_ : search_->failedAssumptions();
  }
  void buildModel(Model& model) override {
    winner_ != nullptr ? winner_->rival->buildModel(model) : search_->buildModel(model);
  }
  Term assignedTruthOf(Term formula) const override {
    return winner_ == nullptr ? search_->assignedTruthOf(formula) : Term{};
  }
  std::vector<Instances> instances() const override { return search_->instances(); }
  bool abstracts() const override { return winner_ == nullptr && search_->abstracts(); }

  bitblast::BitLevel* completeLog() override {
    if (winner_ == nullptr) return search_->completeLog();
    logHole();
    return nullptr;
  }

 private:
  struct Entrant {
    std::unique_ptr<Rival> rival;
    Inference inference;
    std::uint32_t thrift;  ///< How often its turn is halved, from twice that of the search.
    bool isOut = false;
    std::int64_t credit = 0;  ///< It cannot always stop in time, and then owes work.
  };

  bool isInForce(const Fact& fact) const { return !fact.guard || guards_.contains(fact.guard); }

  void enlist() {
    if (!std::exchange(hasEnlistedWalk_, true) && tactics_.walksNumbers && !tactics_.expandsCollections &&
        pureProblem().isPure())
      entrants_.push_back({makeWalkingRival(pureProblem(), environment_), Inference::ModelConstruction, 3});
    if ((searchGaveUp_ || !tactics_.delegatesRivals) && !std::exchange(hasEnlistedOthers_, true))
      enlistOthers();
  }

  std::vector<Term> formulasInForce() const {
    std::vector<Term> formulas;
    for (const Fact& fact : facts_) {
      if (isInForce(fact)) formulas.push_back(fact.formula);
    }
    return formulas;
  }

  PureArithmetic& pureProblem() {
    return pure_ ? *pure_ : pure_.emplace(store_, rewriter_, environment_, formulasInForce());
  }

  void enlistOthers() {
    const std::vector<Term> formulas = formulasInForce();
    if (tactics_.expandsCollections)
      return entrants_.push_back(
          {makeSmallScopeRival(store_, formulas, environment_), Inference::ModelConstruction, 0});
    if (tactics_.blastsWords)
      return entrants_.push_back(
          {makeIntBlastingRival(store_, formulas, environment_), Inference::IntBlasting, 2});
    if (tactics_.guessesFloats)
      return entrants_.push_back(
          {makeRealGuessRival(store_, formulas, environment_), Inference::ModelConstruction, 3});
    PureArithmetic& problem = pureProblem();
    if (!problem.isPure()) return;
    const bool isReal = !problem.hasIntegers();
    if (tactics_.constructsModels)
      entrants_.push_back(
          {makeNlsatRival(problem, environment_), Inference::ModelConstruction, isReal ? 0U : 1U});
    if (tactics_.blastsIntegers)
      entrants_.push_back({.rival = makeBitBlastingRival(problem, environment_),
                           .inference = Inference::BitBlasting,
                           .thrift = isReal ? 4U : 1U,
                           .credit = environment_.options.frequentMaintenance ? 0 : -kPriceOfCircuits});
  }

  /// Once it has given up, its model stands only if all rivals have too.
  Status runSearch(std::uint64_t workLimit) {
    const bool isAlone = hasEnlistedWalk_ && std::ranges::all_of(entrants_, &Entrant::isOut);
    if (searchGaveUp_) return isAlone ? Status::Sat : Status::Paused;
    if (budget_.work() >= searchUntil_) searchUntil_ = budget_.work() + (turn_ >> tactics_.searchThrift);
    const Status status = search_->solve(
        assumptions_, isAlone && refuter_ == nullptr ? workLimit : std::min(workLimit, searchUntil_));
    searchGaveUp_ = status == Status::Sat && search_->abstracts();
    if (searchGaveUp_) searchUntil_ = 0;
    if (status != Status::Paused && !searchGaveUp_) return status;
    return refuter_ != nullptr && budget_.work() >= searchUntil_ ? concede(*refuter_, Status::Unsat)
                                                                 : Status::Paused;
  }

  Status runRival(Entrant& entrant) {
    entrant.credit = std::min<std::int64_t>(entrant.credit, 0) + (2 * turn_ >> entrant.thrift);
    if (entrant.isOut || refuter_ != nullptr || entrant.credit <= 0) return Status::Paused;
    const InArea area(budget_, tactics_.expandsCollections ? Area::Collections : Area::Nonlinear);
    const std::uint64_t start = budget_.work();
    const Rival::Outcome outcome = entrant.rival->run(start + entrant.credit);
    entrant.credit -= budget_.work() - start;
    entrant.isOut = outcome != Rival::Outcome::Paused;
    if (outcome == Rival::Outcome::Sat) return concede(entrant, Status::Sat);
    if (outcome != Rival::Outcome::Unsat) return Status::Paused;
    if (log_ == nullptr || searchGaveUp_) return concede(entrant, Status::Unsat);
    refuter_ = &entrant;
    searchUntil_ = budget_.work() + kWorkForProof;
    return Status::Paused;
  }

  Status concede(Entrant& entrant, Status status) {
    winner_ = &entrant;
    if (status == Status::Unsat) ++environment_.statistics[entrant.inference];
    return status;
  }

  /// The facts, a hole that denies them, and their resolvent.
  void logHole() {
    const auto literalOf = [&](Term formula) {
      log_->atoms.push_back({formula});
      return sat::Lit::of(log_->atoms.size() - 1);
    };
    log_->truncate(0);
    std::vector<StepId> steps;
    std::vector<sat::Lit> denials;
    std::vector<sat::Lit> conclusion;
    for (const Fact& fact : facts_) {
      if (!isInForce(fact)) continue;
      std::vector<sat::Lit> clause{literalOf(fact.formula)};
      denials.push_back(~clause[0]);
      if (fact.guard) clause.push_back(conclusion.emplace_back(~literalOf(fact.guard)));
      log_->nextWitness() = {{.form = Hint::Form::Fact, .first = fact.formula, .second = fact.guard}};
      steps.push_back(log_->append(Inference::Assertion, clause));
    }
    log_->nextWitness() = {{Hint::Form::Hole}};
    steps.push_back(log_->append(winner_->inference, denials));
    log_->refutation = log_->append(Inference::Resolution, conclusion, steps);
  }

  TermStore& store_;
  Rewriter& rewriter_;
  Environment& environment_;
  Budget& budget_;
  Tactics tactics_;
  ProofLog* log_;
  std::unique_ptr<Search> search_;
  Facts facts_;
  TermSet guards_;
  std::vector<sat::Lit> assumptions_;

  std::optional<PureArithmetic> pure_;
  std::vector<Entrant> entrants_;
  bool hasEnlistedWalk_ = false;
  bool hasEnlistedOthers_ = false;
  bool searchGaveUp_ = false;
  std::size_t next_ = 0;  ///< Whose turn it is; the search's is zero.
  std::uint64_t turn_;
  std::uint64_t searchUntil_ = 0;
  Entrant* refuter_ = nullptr;  ///< While the search still looks for a proof.
  Entrant* winner_ = nullptr;
};

}  // namespace

std::unique_ptr<Search> withRivals(TermStore& store, Rewriter& rewriter, Environment& environment,
                                   const Tactics& tactics, ProofLog* log, std::unique_ptr<Search> search) {
  if (!tactics.constructsModels && !tactics.walksNumbers && !tactics.blastsIntegers && !tactics.blastsWords &&
      !tactics.guessesFloats && !tactics.expandsCollections)
    return search;
  return std::make_unique<PortfolioSearch>(store, rewriter, environment, tactics, log, std::move(search));
}

}  // namespace tollens::internal
