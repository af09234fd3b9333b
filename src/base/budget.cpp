#include "base/budget.hpp"

#include <algorithm>

#include "base/meter.hpp"
#include "base/system.hpp"

namespace tollens::internal {
namespace {

constexpr std::uint64_t kTicksPerPoll = 20'000;
constexpr std::uint64_t kTicksPerMemoryPoll = 200'000;

}  // namespace

Budget::Run::Run(Budget& budget, const Limits& limits) : budget_(budget) {
  budget.workLimit_ = limits.work != 0 ? budget.work_ + limits.work : kNever;
  budget.deadline_ = limits.milliseconds != 0 ? monotonicMicroseconds() + 1000 * limits.milliseconds : kNever;
  budget.byteLimit_ = limits.megabytes << 20;
  budget.nextMemoryPoll_ = limits.megabytes != 0 ? budget.work_ : kNever;
  budget.nextPoll_ = std::min(budget.work_ + kTicksPerPoll, budget.workLimit_);
  budget.reason_.reset();
  budget.state_ = State::Running;
}

Budget::Run::~Run() {
  budget_.state_ = State::Idle;
  budget_.nextPoll_ = kNever;
}

void Budget::chargeAhead(std::uint64_t ticks) {
  constexpr std::uint64_t kTicksPerMicrosecond = 200;
  constexpr std::uint64_t kGraceMicroseconds = 100'000;
  charge(ticks);
  const std::uint64_t microseconds = ticks / kTicksPerMicrosecond;
  const bool mayOverrun = microseconds > kGraceMicroseconds && deadline_ != kNever && !reason_;
  if (mayOverrun && monotonicMicroseconds() + microseconds > deadline_ + kGraceMicroseconds)
    reason_ = UnknownExplanation::TIMEOUT;
}

bool Budget::interrupt() {
  State expected = State::Running;
  return state_.compare_exchange_strong(expected, State::Interrupted) || expected == State::Interrupted;
}

void Budget::resume() {
  if (reason_ == UnknownExplanation::INTERRUPTED) reason_.reset();
}

Limits Budget::remaining() const {
  const auto until = [](std::uint64_t end, std::uint64_t now, std::uint64_t unit) {
    return end == kNever ? 0 : 1 + (end - std::min(end, now)) / unit;
  };
  return {until(deadline_, monotonicMicroseconds(), 1000), until(workLimit_, work_, 1), byteLimit_ >> 20};
}

bool Budget::poll() {
  if (meter_ != nullptr) meter_->onPoll();
  if (!reason_) reason_ = limitReached();
  if (!reason_) nextPoll_ = std::min(work_ + kTicksPerPoll, workLimit_);
  return reason_.has_value();
}

std::optional<UnknownExplanation> Budget::limitReached() {
  if (work_ >= workLimit_) return UnknownExplanation::RESOURCEOUT;
  if (state_ == State::Interrupted || (terminator_ != nullptr && terminator_->shouldStop()))
    return UnknownExplanation::INTERRUPTED;
  if (deadline_ != kNever && monotonicMicroseconds() >= deadline_) return UnknownExplanation::TIMEOUT;
  if (work_ >= nextMemoryPoll_) {
    nextMemoryPoll_ = work_ + kTicksPerMemoryPoll;
    if (residentBytes() > byteLimit_) return UnknownExplanation::MEMOUT;
  }
  return std::nullopt;
}

}  // namespace tollens::internal
