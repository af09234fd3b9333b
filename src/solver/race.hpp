// The jobs of one check side by side. The first answer stops the others.
#pragma once

#include <atomic>
#include <condition_variable>
#include <exception>
#include <mutex>

#include "engine/exchange.hpp"
#include "solver/rota.hpp"

namespace tollens::internal {

/// The calling thread runs the first job, and alone sees the solver's limits, interrupts and terminator. Each
/// other job is a *helper*, with a thread and an Environment of its own. No thread outlives `run`, but the
/// engines do.
class Race final : private Terminator {
 public:
  Race(Environment& environment, const Query& query, std::vector<Job> helpers, std::uint64_t workLimit);
  ~Race() override;

  Exchange& exchange() { return exchange_; }

  /// As `own.run`, whose exception counts only if no helper has the answer.
  Answer run(Rota& own, const Rota::CatchUp& catchUp);
  /// Null unless a helper has the answer.
  Engine* winner() const;
  /// Whether the caller's own job ended by an exception, and so has left an engine half updated.
  bool ownJobThrew() const { return ownFailure_ != nullptr; }

 private:
  class Helper;

  bool shouldStop() noexcept override;
  void launch() noexcept;
  void report(Helper& helper);
  /// Returns whether there is a winner, or no more hope of one.
  bool await(std::chrono::microseconds patience);
  void finish();
  Answer afterAllGaveUp();

  Environment& environment_;
  Query query_;
  std::vector<Job> jobs_;  ///< Until they are launched.
  std::uint64_t workLimit_;
  std::uint64_t launchAt_;
  Terminator* userTerminator_;
  bool wasOvertaken_ = false;
  std::exception_ptr ownFailure_;
  Exchange exchange_;
  std::vector<std::unique_ptr<Helper>> helpers_;

  std::atomic<bool> isOver_ = false;
  std::mutex mutex_;  ///< For the next three, and for setting `isOver_`.
  std::condition_variable changed_;
  std::size_t awaited_ = 0;  ///< The helpers that are still at work, and no spares.
  Helper* winner_ = nullptr;
};

}  // namespace tollens::internal
