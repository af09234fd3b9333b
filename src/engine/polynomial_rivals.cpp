// NLSAT and local search, on the clauses of a pure problem.
#include "engine/pure_arithmetic.hpp"
#include "engine/rival.hpp"
#include "theory/nonlinear/local_search.hpp"
#include "theory/nonlinear/nlsat.hpp"

namespace tollens::internal {
namespace {

template <class Solver>
void readModel(PureArithmetic& problem, const Solver& solver, Model& model) {
  TermStore& store = problem.store();
  const nonlinear::Problem& clauses = problem.clauses();
  problem.buildModel(model, [&](Term leaf) {
    if (clauses.booleans.contains(leaf)) return booleanValue(solver.isTrue(clauses.booleans[leaf]));
    if (!clauses.variables.contains(leaf)) return Term{};
    const algebra::RealAlgebraic& value = solver.valueOf(clauses.variables[leaf] - 1);
    return store.sort(leaf) == kIntegerSort ? store.makeNumber(kIntegerSort, value.rational())
                                            : store.makeReal(value);
  });
}

/// The order of the variables decides most of its cost. So the first few orders share each turn, and one more
/// is new each time.
class NlsatRival final : public Rival {
 public:
  NlsatRival(PureArithmetic& problem, Environment& environment)
      : problem_(problem), environment_(environment) {}

  Outcome run(std::uint64_t workLimit) override {
    constexpr std::size_t kLasting = 3;
    Budget& budget = environment_.budget;
    const std::uint64_t turn = workLimit - budget.work();
    if (searches_.size() > kLasting) searches_.pop_back();
    searches_.push_back(
        std::make_unique<nonlinear::Nlsat>(problem_.clauses(), attempts_++, budget, environment_.statistics));
    for (std::size_t i = 0; i < searches_.size(); ++i) {
      last_ = searches_[i].get();
      const std::optional<bool> hasModel = last_->solve(budget.work() + turn / searches_.size());
      if (hasModel) return *hasModel ? Outcome::Sat : Outcome::Unsat;
    }
    return Outcome::Paused;
  }

  void buildModel(Model& model) override { readModel(problem_, *last_, model); }

 private:
  PureArithmetic& problem_;
  Environment& environment_;
  std::vector<std::unique_ptr<nonlinear::Nlsat>> searches_;
  nonlinear::Nlsat* last_ = nullptr;
  std::uint64_t attempts_ = 0;
};

class WalkingRival final : public Rival {
 public:
  WalkingRival(PureArithmetic& problem, Environment& environment)
      : problem_(problem), walk_(problem.clauses(), {}, environment) {}

  Outcome run(std::uint64_t workLimit) override {
    return walk_.run(workLimit) ? Outcome::Sat : Outcome::Paused;
  }
  void buildModel(Model& model) override { readModel(problem_, walk_, model); }

 private:
  PureArithmetic& problem_;
  nonlinear::LocalSearch walk_;
};

}  // namespace

std::unique_ptr<Rival> makeNlsatRival(PureArithmetic& problem, Environment& environment) {
  return std::make_unique<NlsatRival>(problem, environment);
}

std::unique_ptr<Rival> makeWalkingRival(PureArithmetic& problem, Environment& environment) {
  return std::make_unique<WalkingRival>(problem, environment);
}

}  // namespace tollens::internal
