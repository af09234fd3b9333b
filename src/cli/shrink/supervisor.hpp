// Work in a child process, so that neither its crash nor its hang reaches the reducer.
#pragma once

#include <chrono>
#include <csignal>
#include <functional>
#include <string>

namespace tollens::cli::reduction {

using Clock = std::chrono::steady_clock;

/// Thrown once a signal has asked the reducer to end.
struct Stopped {
  int signal;
};

struct Ending {
  bool wasKilled = false;  ///< At the limit. Then there is no status.
  int status = 0;          ///< As `waitpid` gives it.
  std::string output;
};

/// From its construction on, it holds back the signals that end a run, and turns them into `Stopped`. The
/// process must have one thread.
class Supervisor {
 public:
  /// `onTick` is called about ten times a second, from `poll` and `run`.
  explicit Supervisor(std::function<void()> onTick);

  /// Runs it without input and standard error, and collects its standard output. Whatever it started is
  /// killed with it.
  Ending run(const std::function<void()>& work, Clock::duration limit);
  void poll() { await({}); }

 private:
  [[noreturn]] void becomeChild(const std::function<void()>& work, int output) const noexcept;
  /// Returns early if a child ends.
  void await(Clock::duration patience);

  std::function<void()> onTick_;
  Clock::time_point nextTick_;
  sigset_t awaited_{};
  sigset_t formerMask_{};
};

}  // namespace tollens::cli::reduction
