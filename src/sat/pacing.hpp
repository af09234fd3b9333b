// When the search restarts and tidies up, counted in conflicts.
#pragma once

#include <cstdint>

namespace tollens::internal::sat {

/// Due after `first` conflicts, and then at intervals that each grow by `growth`.
class Recurring {
 public:
  Recurring(std::uint64_t first, std::uint64_t growth) : interval_(first), growth_(growth), next_(first) {}

  /// A true answer starts the next interval.
  bool due(std::uint64_t conflicts) {
    if (conflicts < next_) return false;
    interval_ += growth_;
    next_ = conflicts + interval_;
    return true;
  }

 private:
  std::uint64_t interval_;
  std::uint64_t growth_;
  std::uint64_t next_;
};

/// Restarts when recent clauses have a worse glue than usual (Audemard and Simon's rule, with Biere and
/// Fröhlich's moving averages), but never sooner than `minimumGap`: a theory has to redo its work too.
class RestartPolicy {
 public:
  explicit RestartPolicy(std::uint64_t minimumGap) : minimumGap_(minimumGap) {}

  void onConflict(std::uint32_t glue) {
    ++conflicts_;
    ++sinceRestart_;
    average(recentGlue_, glue, 32);
    average(usualGlue_, glue, 8192);
  }

  void force() { sinceRestart_ = kMaximumGapFactor * minimumGap_; }

  /// A true answer counts as a restart.
  bool due() {
    if (sinceRestart_ < minimumGap_) return false;
    if (recentGlue_ < kMargin * usualGlue_ && sinceRestart_ < kMaximumGapFactor * minimumGap_) return false;
    sinceRestart_ = 0;
    return true;
  }

 private:
  static constexpr double kMargin = 1.1;
  static constexpr std::uint64_t kMaximumGapFactor = 20;

  /// A plain mean until the window is full, so that the start has no bias.
  void average(double& mean, double sample, std::uint64_t window) const {
    mean += (sample - mean) / static_cast<double>(conflicts_ < window ? conflicts_ : window);
  }

  std::uint64_t minimumGap_;
  std::uint64_t conflicts_ = 0;
  std::uint64_t sinceRestart_ = 0;
  double recentGlue_ = 0;
  double usualGlue_ = 0;
};

}  // namespace tollens::internal::sat
