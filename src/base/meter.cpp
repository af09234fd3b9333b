#include "base/meter.hpp"

#include <algorithm>
#include <numeric>

#include "base/system.hpp"

namespace tollens::internal {
namespace {

constexpr std::array kAreaNames{
    "models and upkeep", "Boolean search",    "arrays and datatypes", "preprocessing",
    "equality",          "linear arithmetic", "nonlinear arithmetic", "bit-vectors and floats",
    "strings",           "sets and bags",     "quantifiers"};
static_assert(kAreaNames.size() == static_cast<std::size_t>(Area::Count));

constexpr std::size_t kMostSamples = 256;
constexpr double kSecondsPerMicrosecond = 1e-6;

}  // namespace

/// All samples are allocated now, since neither a poll nor the destructor may fail.
Meter::Meter(Budget& budget, Statistics& statistics, Profile& profile)
    : budget_(budget),
      statistics_(statistics),
      profile_(profile),
      switchedAt_(budget.work()),
      start_(monotonicMicroseconds()),
      now_(start_),
      earlierConflicts_(statistics[Counter::Conflicts]),
      earlierInstances_(instances()) {
  profile.areas.assign(kAreaNames.begin(), kAreaNames.end());
  profile.samples.assign(kMostSamples, {.secondsByArea = std::vector<double>(kAreas)});
  budget.setMeter(this);
}

Meter::~Meter() {
  budget_.setMeter(nullptr);
  readClock();
  record(profile_.samples[samples_++]);
  profile_.samples.resize(samples_);
}

/// When the samples are used up, every other one goes, and the period doubles.
void Meter::onPoll() noexcept {
  readClock();
  if (now_ - start_ < period_ * (samples_ + 1)) return;
  record(profile_.samples[samples_++]);
  if (samples_ < kMostSamples) return;
  samples_ /= 2;
  period_ *= 2;
  for (std::size_t i = 0; i < samples_; ++i) std::swap(profile_.samples[i], profile_.samples[2 * i + 1]);
}

void Meter::readClock() {
  ++recentWork_[static_cast<std::size_t>(area_)];  // So that time without work goes somewhere.
  switchTo(area_);
  const std::uint64_t before = std::exchange(now_, monotonicMicroseconds());
  const double secondsPerTick = static_cast<double>(now_ - before) * kSecondsPerMicrosecond /
                                std::accumulate(recentWork_.begin(), recentWork_.end(), 0.0);
  for (std::size_t i = 0; i < kAreas; ++i)
    seconds_[i] += secondsPerTick * static_cast<double>(std::exchange(recentWork_[i], 0));
}

void Meter::record(Profile::Sample& sample) {
  sample.seconds = static_cast<double>(now_ - start_) * kSecondsPerMicrosecond;
  std::ranges::copy(seconds_, sample.secondsByArea.begin());
  sample.conflicts = statistics_[Counter::Conflicts] - earlierConflicts_;
  sample.instances = instances() - earlierInstances_;
}

std::uint64_t Meter::instances() {
  std::uint64_t count = 0;
  for (auto source = Inference::ConflictingInstance; source <= Inference::Unfolding;
       source = static_cast<Inference>(static_cast<int>(source) + 1))
    count += statistics_[source];
  return count;
}

}  // namespace tollens::internal
