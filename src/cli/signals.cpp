#include "cli/signals.hpp"

#include <sys/time.h>
#include <termios.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <optional>
#include <tuple>

#include "cli/json.hpp"
#include "cli/status_line.hpp"
#include "cli/verbs.hpp"

namespace tollens::cli {
namespace {

// A signal handler can be given no context.
std::atomic<Solver*> interruptible = nullptr;
std::optional<termios> modesBeforePrompt;
std::string timeoutReply;

void leaveTerminal() {
  StatusLine::erase();
  if (modesBeforePrompt) tcsetattr(STDIN_FILENO, TCSANOW, &*modesBeforePrompt);
}

void onInterrupt(int /*signal*/) {
  Solver* const solver = interruptible;
  const bool stopsCheck = solver != nullptr && solver->interrupt();
  // Else a ^C would stand before the reply.
  if (stopsCheck && modesBeforePrompt)
    std::ignore = write(STDOUT_FILENO, kEraseLine.data(), kEraseLine.size());
  if (stopsCheck || modesBeforePrompt) return;
  leaveTerminal();
  _exit(kInterrupted);
}

/// As Z3 does, it says so and ends, whatever it is doing.
void onAlarm(int /*signal*/) {
  leaveTerminal();
  _exit(write(STDOUT_FILENO, timeoutReply.data(), timeoutReply.size()) > 0 ? kSuccess : kUsageError);
}

void onTermination(int signal) {
  leaveTerminal();
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

}  // namespace

SignalWatch::SignalWatch(const Arguments& arguments, Solver& solver, bool hasPrompt) {
  interruptible = &solver;
  if (hasPrompt) tcgetattr(STDIN_FILENO, &modesBeforePrompt.emplace());
  std::signal(SIGINT, onInterrupt);
  if (std::signal(SIGTERM, onTermination) == SIG_IGN) std::signal(SIGTERM, SIG_IGN);
  if (!arguments.has("total-timeout")) return;
  timeoutReply = arguments.has("json") ? jsonOfTimeout() : "timeout\n";
  std::signal(SIGALRM, onAlarm);
  setAlarm(arguments.number("total-timeout"));
}

SignalWatch::~SignalWatch() { interruptible = nullptr; }

void setAlarm(std::uint64_t milliseconds) {
  const itimerval timer{
      {}, {static_cast<time_t>(milliseconds / 1000), static_cast<suseconds_t>(milliseconds % 1000 * 1000)}};
  setitimer(ITIMER_REAL, &timer, nullptr);
}

}  // namespace tollens::cli
