#include "engine/walking_search.hpp"

#include <algorithm>

#include "theory/bitvec/local_search.hpp"

namespace tollens::internal {
namespace {

/// In ticks. The first turn costs about as much as blasting would.
constexpr std::uint64_t kFirstWalk = 20'000;
constexpr std::uint64_t kFirstWalkPerNode = 1000;
constexpr std::uint64_t kFirstCompleteTurn = 5'000'000;
/// How many times longer the later turns of the complete search are.
constexpr std::uint64_t kCompleteShare = 8;

class WalkingSearch final : public Search {
 public:
  WalkingSearch(TermStore& store, Environment& environment, std::unique_ptr<Search> complete)
      : budget_(environment.budget),
        walk_(std::in_place, store, environment),
        complete_(std::move(complete)) {}

  void add(const Facts& facts) override {
    withheld_ = facts;
    if (!std::ranges::all_of(facts,
                             [&](const Fact& fact) { return !fact.guard && walk_->add(fact.formula); }))
      stopWalking();
  }

  sat::Lit literalOf(Term formula) override { return stopWalking().literalOf(formula); }
  void pushScope() override { stopWalking().pushScope(); }
  void popScope() override { complete_->popScope(); }

  sat::Status solve(sat::Lits assumptions, std::uint64_t workLimit) override {
    for (; walk_; turn_ *= 2) {
      const std::uint64_t walked =
          withheld_.empty() ? turn_ / kCompleteShare : kFirstWalk + kFirstWalkPerNode * walk_->size();
      if ((hasWalkedToModel_ = walk_->run(budget_.work() + walked))) return sat::Status::Sat;
      complete_->add(std::exchange(withheld_, {}));
      const sat::Status status = complete_->solve(assumptions, std::min(workLimit, budget_.work() + turn_));
      if (status != sat::Status::Paused || budget_.exhausted() || budget_.work() >= workLimit) return status;
    }
    return complete_->solve(assumptions, workLimit);
  }

  sat::Lits failedAssumptions() const override { return complete_->failedAssumptions(); }
  void buildModel(Model& model) override {
    hasWalkedToModel_ ? walk_->buildModel(model) : complete_->buildModel(model);
  }
  bool abstracts() const override { return complete_->abstracts(); }
  bitblast::BitLevel* completeLog() override { return complete_->completeLog(); }

 private:
  Search& stopWalking() {
    walk_.reset();
    complete_->add(std::exchange(withheld_, {}));
    return *complete_;
  }

  Budget& budget_;
  std::optional<LocalSearch> walk_;
  std::unique_ptr<Search> complete_;
  Facts withheld_;
  std::uint64_t turn_ = kFirstCompleteTurn;
  bool hasWalkedToModel_ = false;
};

}  // namespace

std::unique_ptr<Search> withLocalSearch(TermStore& store, Environment& environment,
                                        std::unique_ptr<Search> complete) {
  return std::make_unique<WalkingSearch>(store, environment, std::move(complete));
}

}  // namespace tollens::internal
