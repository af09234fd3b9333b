#include "solver/race.hpp"

#include <thread>

namespace tollens::internal {
namespace {

using std::chrono::microseconds;

/// In ticks, a few milliseconds. Most checks end before, and never pay for a thread.
constexpr std::uint64_t kWorkBeforeLaunch = 300'000;
/// A caller that only waits looks at its limits this often.
constexpr microseconds kPollingInterval{500};
constexpr std::size_t kCacheLine = 64;

}  // namespace

class alignas(kCacheLine) Race::Helper final : private Terminator {
 public:
  Helper(Race& race, Job job)
      : race_(race),
        isSpare_(job.isSpare),
        environment_{race.environment_.options},
        rota_(environment_, std::move(job), &race.exchange_) {
    environment_.budget.setTerminator(this);
  }

  void start(const Limits& limits, std::uint64_t workLimit) {
    thread_ = std::thread([this, limits, workLimit] {
      try {
        const Budget::Run run(environment_.budget, limits);
        answer_ = rota_.run(race_.query_, workLimit);
      } catch (const BudgetExhausted&) {  // NOLINT(bugprone-empty-catch): it has no answer.
      } catch (...) {
        failure_ = std::current_exception();
      }
      race_.report(*this);
    });
  }
  void join() { thread_.join(); }

  /// For the model or the proof, which the calling thread has its engine make: from now on, the solver's
  /// limits hold.
  void followCaller() {
    chargedWork_ = environment_.budget.work();
    following_.emplace(environment_.budget, Limits{});
  }

  bool isSpare() const { return isSpare_; }
  bool hasDecided() const { return answer_ != Answer::Unknown && !rota_.gaveUp(); }
  Answer answer() const { return answer_; }
  Engine& answerer() const { return rota_.answerer(); }
  const Environment& environment() const { return environment_; }
  std::exception_ptr failure() const { return failure_; }

 private:
  bool shouldStop() noexcept override {
    if (!following_) return race_.isOver_;
    Budget& caller = race_.environment_.budget;
    const std::uint64_t work = environment_.budget.work();
    caller.charge(work - std::exchange(chargedWork_, work));
    return caller.exhaustedNow();
  }

  Race& race_;
  bool isSpare_;
  Environment environment_;
  Rota rota_;
  std::thread thread_;
  Answer answer_ = Answer::Unknown;
  std::exception_ptr failure_;
  std::optional<Budget::Run> following_;
  std::uint64_t chargedWork_ = 0;
};

Race::Race(Environment& environment, const Query& query, std::vector<Job> helpers, std::uint64_t workLimit)
    : environment_(environment),
      query_(query),
      jobs_(std::move(helpers)),
      workLimit_(workLimit),
      launchAt_(environment.budget.work() + kWorkBeforeLaunch),
      userTerminator_(environment.budget.terminator()) {}

Race::~Race() = default;

Answer Race::run(Rota& own, const Rota::CatchUp& catchUp) {
  Budget& budget = environment_.budget;
  budget.setTerminator(this);
  if (environment_.options.frequentMaintenance) {  // So that helpers win small problems too.
    launch();
    await(kPollingInterval * (mix(budget.work() + 1, query_.stack.size()) >> 62));
  }
  Answer answer = Answer::Unknown;
  try {
    answer = own.run(query_, workLimit_, catchUp);
  } catch (...) {
    ownFailure_ = std::current_exception();
  }
  const bool gaveUp = answer == Answer::Sat && own.gaveUp();
  if (gaveUp) launch();
  while (gaveUp && !await(kPollingInterval) && !budget.exhaustedNow()) {
  }
  finish();
  for (const auto& helper : helpers_) {  // Else a test would never see it.
    if (helper->failure() && environment_.options.frequentMaintenance)
      std::rethrow_exception(helper->failure());
  }
  if (winner_ != nullptr) return winner_->answer();
  if (ownFailure_) std::rethrow_exception(ownFailure_);
  return gaveUp ? afterAllGaveUp() : answer;
}

Engine* Race::winner() const { return winner_ != nullptr ? &winner_->answerer() : nullptr; }

/// In the calling thread. The user's code may make terms.
bool Race::shouldStop() noexcept {
  if (isOver_) return wasOvertaken_ = true;
  if (environment_.budget.work() >= launchAt_) launch();
  if (userTerminator_ == nullptr) return false;
  const TermStore::Lock lock(query_.store);
  return userTerminator_->shouldStop();
}

/// If the system has no more threads or memory, the check goes on without the methods of the missing helpers.
void Race::launch() noexcept {
  if (jobs_.empty()) return;
  const Budget& budget = environment_.budget;
  launchAt_ = budget.work();
  try {
    helpers_.reserve(jobs_.size());
    for (Job& job : jobs_) {
      auto helper = std::make_unique<Helper>(*this, std::move(job));
      const std::scoped_lock lock(mutex_);
      helper->start(budget.remaining(), workLimit_ - std::min(workLimit_, launchAt_));
      awaited_ += helper->isSpare() ? 0 : 1;
      helpers_.push_back(std::move(helper));
    }
  } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch)
  }
  jobs_.clear();
}

void Race::report(Helper& helper) {
  const std::scoped_lock lock(mutex_);
  awaited_ -= helper.isSpare() ? 0 : 1;
  if (helper.hasDecided() && !isOver_) {
    winner_ = &helper;
    isOver_ = true;
  }
  changed_.notify_one();
}

bool Race::await(microseconds patience) {
  std::unique_lock lock(mutex_);
  return changed_.wait_for(lock, patience, [&] { return isOver_ || awaited_ == 0; });
}

void Race::finish() {
  {
    const std::scoped_lock lock(mutex_);
    isOver_ = true;
  }
  for (const auto& helper : helpers_) {
    helper->join();
    environment_.statistics += helper->environment().statistics;
    ++environment_.statistics[Counter::Threads];
  }
  environment_.budget.setTerminator(userTerminator_);
  if (wasOvertaken_) environment_.budget.resume();
  if (winner_ == nullptr) return;
  ++environment_.statistics[Counter::HelperAnswers];
  winner_->followCaller();
}

/// The caller's candidate stands, unless a helper was cut short. The wait for them counts as work.
Answer Race::afterAllGaveUp() {
  Budget& budget = environment_.budget;
  bool wasCutShort = false;
  for (const auto& helper : helpers_) {
    if (helper->isSpare()) continue;
    if (helper->failure()) std::rethrow_exception(helper->failure());
    wasCutShort |= helper->answer() == Answer::Unknown;
    const std::uint64_t end = launchAt_ + helper->environment().budget.work();
    budget.charge(end - std::min(end, budget.work()));
  }
  return wasCutShort && (budget.exhaustedNow() || budget.work() >= workLimit_) ? Answer::Unknown
                                                                               : Answer::Sat;
}

}  // namespace tollens::internal
