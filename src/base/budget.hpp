// Deterministic work, and the limits that end a check.
#pragma once

#include <atomic>
#include <cstdint>
#include <optional>

#include "tollens/kind.hpp"

namespace tollens::internal {

class Meter;

/// Zero means no limit.
struct Limits {
  std::uint64_t milliseconds = 0;
  std::uint64_t work = 0;
  std::uint64_t megabytes = 0;
};

/// Thrown by `Budget::spend`. It may leave an Engine half updated, so whoever catches it drops the Engine.
struct BudgetExhausted {};

/// Asked at each poll whether to act as on an interrupt.
class Terminator {
 public:
  virtual ~Terminator() = default;
  virtual bool shouldStop() noexcept = 0;
};

/// Counts work in ticks of about one memory access, and looks at the clock, the memory and the interrupt
/// flag every few thousand of them. Only `interrupt` may be called from another thread.
class Budget {
 public:
  /// The limits hold while a Run lives.
  class Run {
   public:
    Run(Budget& budget, const Limits& limits);
    ~Run();
    Run(const Run&) = delete;
    Run& operator=(const Run&) = delete;

   private:
    Budget& budget_;
  };

  void charge(std::uint64_t ticks) { work_ += ticks; }

  /// For loops that can stop and later resume. Stays true until the Run ends.
  bool exhausted() { return work_ >= nextPoll_ && poll(); }

  /// For a thread that waits, and so counts no work.
  bool exhaustedNow() { return isRunning() && poll(); }

  /// For loops that cannot.
  void spend(std::uint64_t ticks) {
    charge(ticks);
    if (exhausted()) throw BudgetExhausted{};
  }

  /// Charges for a step that cannot be interrupted. If that would end well after the time limit, the limit
  /// counts as reached now.
  void chargeAhead(std::uint64_t ticks);

  /// Whether there was a Run to stop. Safe in a signal handler.
  bool interrupt();

  void setTerminator(Terminator* terminator) { terminator_ = terminator; }
  Terminator* terminator() const { return terminator_; }
  void setMeter(Meter* meter) { meter_ = meter; }
  /// Null unless the check is profiled.
  Meter* meter() const { return meter_; }
  /// Forgets that the terminator asked to stop. A limit that holds is found again at the next poll.
  void resume();
  /// What is left of the limits of the Run.
  Limits remaining() const;
  bool isRunning() const { return state_ != State::Idle; }

  std::uint64_t work() const { return work_; }
  UnknownExplanation reason() const { return reason_.value_or(UnknownExplanation::UNKNOWN_REASON); }

 private:
  enum class State : std::uint8_t { Idle, Running, Interrupted };
  static constexpr std::uint64_t kNever = UINT64_MAX;

  bool poll();
  std::optional<UnknownExplanation> limitReached();

  std::uint64_t work_ = 0;
  std::uint64_t nextPoll_ = kNever;
  std::uint64_t nextMemoryPoll_ = kNever;
  std::uint64_t workLimit_ = kNever;
  std::uint64_t deadline_ = kNever;
  std::uint64_t byteLimit_ = 0;
  Terminator* terminator_ = nullptr;
  Meter* meter_ = nullptr;
  std::optional<UnknownExplanation> reason_;
  std::atomic<State> state_ = State::Idle;
};

}  // namespace tollens::internal
