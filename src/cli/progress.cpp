#include "cli/progress.hpp"

#include <unistd.h>

#include <fstream>

namespace tollens::cli {
namespace {

using namespace std::chrono_literals;

constexpr auto kSilence = 1s;
constexpr auto kSamplePeriod = 100ms;

/// A figure is the sum of the counters whose names end so. It is left out while it is zero.
struct Figure {
  const char* label;
  std::string_view endings[7];
};

constexpr Figure kFigures[] = {
    {"conflicts", {"sat.conflicts"}},
    {"instances",
     {"conflicting-instance", "matching-instance", "enumerated-instance", "based-instance", "guided-instance",
      "bounded-instance", ".unfolding"}},
    {"models", {"optimization.models"}},
    {"candidates", {"synthesis.candidates"}},
    {"pivots", {".pivots"}},
    {"cells", {"nonlinear.cells"}},
    {"work", {"solver.work"}},
};

std::uint64_t valueOf(const Figure& figure, const Statistics& statistics) {
  std::uint64_t sum = 0;
  for (const auto& [name, count] : statistics) {
    for (const std::string_view ending : figure.endings)
      sum += !ending.empty() && name.ends_with(ending) ? count : 0;
  }
  return sum;
}

std::uint64_t residentMegabytes() {
  std::uint64_t pages = 0;
  std::ifstream("/proc/self/statm") >> pages >> pages;  // The second field.
  return pages * sysconf(_SC_PAGESIZE) >> 20;
}

}  // namespace

Progress::Progress(Solver& solver, std::string label) : solver_(solver), label_(std::move(label)) {
  if (!line_.isVisible()) return;
  solver.setTerminator([this] {
    try {
      poll();
    } catch (const std::bad_alloc&) {  // NOLINT(bugprone-empty-catch): it would count as an interrupt.
    }
    return false;
  });
}

Progress::~Progress() {
  if (line_.isVisible()) solver_.setTerminator(nullptr);
}

/// A new task shows by a reply before it, or by the count of checks. It is noticed up to a period late.
void Progress::poll() {
  const Clock::time_point time = Clock::now();
  if (time < nextSample_) return;
  nextSample_ = time + kSamplePeriod;
  Statistics now = solver_.getStatistics();
  if (line_.takeOutputFlag() || atStart_["solver.checks"] != now["solver.checks"] ||
      start_ == Clock::time_point()) {
    StatusLine::erase();
    start_ = time;
    atStart_ = std::move(now);
  } else if (time - start_ >= kSilence) {
    line_.show(describe(now, time - start_));
  }
}

std::string Progress::describe(const Statistics& now, Clock::duration elapsed) const {
  const auto tenths = elapsed / 100ms;
  std::string text = label_ + std::to_string(tenths / 10) + '.' + std::to_string(tenths % 10) + " s, " +
                     std::to_string(residentMegabytes()) + " MB";
  for (const Figure& figure : kFigures) {
    if (const std::uint64_t growth = valueOf(figure, now) - valueOf(figure, atStart_))
      text += ", " + abbreviated(growth) + ' ' + figure.label;
  }
  return text;
}

}  // namespace tollens::cli
