// The progress of a check, on a terminal.
#pragma once

#include <chrono>

#include "cli/status_line.hpp"
#include "tollens/tollens.hpp"

namespace tollens::cli {

/// While it lives, it is the solver's terminator, and shows each task that has run for a second. It only
/// reads, so the search is the same with and without it.
class Progress {
 public:
  /// The label begins the line.
  explicit Progress(Solver& solver, std::string label = {});
  ~Progress();
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;

 private:
  using Clock = std::chrono::steady_clock;

  void poll();
  std::string describe(const Statistics& now, Clock::duration elapsed) const;

  Solver& solver_;
  std::string label_;
  StatusLine line_;
  Clock::time_point nextSample_;
  Clock::time_point start_;  ///< Of the task, as are the counters.
  Statistics atStart_;
};

}  // namespace tollens::cli
