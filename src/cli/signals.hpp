// Ctrl-C and the limit on the whole run.
#pragma once

#include "cli/arguments.hpp"

namespace tollens::cli {

/// While it lives, Ctrl-C stops a check of the solver; outside one it ends the program, unless that has a
/// prompt. It also starts the clock of `--total-timeout`.
class SignalWatch {
 public:
  SignalWatch(const Arguments& arguments, Solver& solver, bool hasPrompt = false);
  ~SignalWatch();
  SignalWatch(const SignalWatch&) = delete;
  SignalWatch& operator=(const SignalWatch&) = delete;
};

/// Raises SIGALRM then. Zero is never.
void setAlarm(std::uint64_t milliseconds);

}  // namespace tollens::cli
