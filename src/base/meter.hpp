// Where the time of a check goes, by the part of the solver.
#pragma once

#include <array>
#include <utility>

#include "base/budget.hpp"
#include "base/statistics.hpp"
#include "tollens/profile.hpp"

namespace tollens::internal {

/// The first three hand parts of their work on. The others keep all, even that of engines of their own.
enum class Area : std::uint8_t {
  Checking,
  Search,
  Structures,
  Preprocessing,
  Equality,
  Linear,
  Nonlinear,
  Bits,
  Strings,
  Collections,
  Quantifiers,
  Count
};

/// It reads the clock only when the budget polls, and divides the time in between by the work of each area.
class Meter {
 public:
  /// It follows the budget for as long as it lives, and then completes the profile.
  Meter(Budget& budget, Statistics& statistics, Profile& profile);
  ~Meter();
  Meter(const Meter&) = delete;
  Meter& operator=(const Meter&) = delete;

  Area area() const { return area_; }
  void switchTo(Area area) {
    recentWork_[static_cast<std::size_t>(area_)] +=
        budget_.work() - std::exchange(switchedAt_, budget_.work());
    area_ = area;
  }
  void onPoll() noexcept;

 private:
  static constexpr auto kAreas = static_cast<std::size_t>(Area::Count);

  void readClock();
  void record(Profile::Sample& sample);
  std::uint64_t instances();

  Budget& budget_;
  Statistics& statistics_;
  Profile& profile_;
  Area area_ = Area::Checking;
  std::uint64_t switchedAt_;
  std::array<std::uint64_t, kAreas> recentWork_{};
  std::array<double, kAreas> seconds_{};
  std::uint64_t start_, now_;  ///< In microseconds, as is the next.
  std::uint64_t period_ = 500;
  std::size_t samples_ = 0;
  std::uint64_t earlierConflicts_, earlierInstances_;
};

/// While it lives, work counts for an area. Without a meter it costs a predictable branch.
class InArea {
 public:
  InArea(Budget& budget, Area area) : meter_(budget.meter()) {
    if (meter_ == nullptr) return;
    outer_ = meter_->area();
    if (outer_ <= Area::Structures) meter_->switchTo(area);
  }
  ~InArea() {
    if (meter_ != nullptr) meter_->switchTo(outer_);
  }
  InArea(const InArea&) = delete;
  InArea& operator=(const InArea&) = delete;

 private:
  Meter* meter_;
  Area outer_ = Area::Checking;
};

template <class Task>
auto inArea(Budget& budget, Area area, Task task) {
  const InArea in(budget, area);
  return task();
}

}  // namespace tollens::internal
