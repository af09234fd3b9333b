// The search over time, as a picture.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "cli/explain/markup.hpp"
#include "cli/status_line.hpp"

namespace tollens::cli {
namespace {

using Sample = Profile::Sample;

constexpr std::size_t kMostColumns = 72;
// In the units of the picture.
constexpr double kLeft = 84;
constexpr double kWidth = 800;
constexpr double kBandHeight = 150;
constexpr double kCurveHeight = 54;
constexpr double kGap = 14;

class Timeline {
 public:
  explicit Timeline(const Profile& profile) : profile_(profile), total_(profile.samples.back()) {
    samples_.push_back({.secondsByArea = std::vector<double>(profile.areas.size())});
    for (const Sample& sample : profile.samples) {
      if (&sample == &total_ || sample.seconds >= samples_.back().seconds + total_.seconds / kMostColumns)
        samples_.push_back(sample);
    }
  }

  std::string draw() {
    drawShares();
    drawCurve("instances", &Sample::instances);
    drawCurve("conflicts", &Sample::conflicts);
    drawAxis();
    return fmt::format(
        R"(<svg class="timeline" viewBox="0 0 {} {}" role="img" aria-label="The search over time">)"
        "\n{}</svg>\n<p class=\"legend\">{}</p>\n",
        kLeft + kWidth + 20, top_ + kGap, picture_, legend());
  }

 private:
  double xOf(double seconds) const { return kLeft + kWidth * seconds / total_.seconds; }

  void label(double y, std::string_view text) {
    picture_ += fmt::format(R"(<text x="{}" y="{:.1f}" text-anchor="end">{}</text>)", kLeft - 10, y, text);
  }

  void drawShares() {
    label(kBandHeight / 2 - 4, "share of");
    label(kBandHeight / 2 + 12, "the time");
    for (std::size_t i = 1; i < samples_.size(); ++i) {
      const Sample& from = samples_[i - 1];
      const Sample& to = samples_[i];
      double y = kBandHeight;
      for (std::size_t area = 0; area < profile_.areas.size() && to.seconds > from.seconds; ++area) {
        const double height =
            kBandHeight * (to.secondsByArea[area] - from.secondsByArea[area]) / (to.seconds - from.seconds);
        y -= height;
        if (height < kLeastShownShare * kBandHeight) continue;
        picture_ +=
            fmt::format(R"(<rect class="area{}" x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}"/>)",
                        area, xOf(from.seconds), y, xOf(to.seconds) - xOf(from.seconds), height);
      }
      picture_ += '\n';
    }
    top_ = kBandHeight + kGap;
  }

  void drawCurve(std::string_view name, std::uint64_t Sample::* count) {
    if (total_.*count == 0) return;
    const double bottom = top_ + kCurveHeight;
    label(top_ + kCurveHeight / 2 - 4, abbreviated(total_.*count));
    label(top_ + kCurveHeight / 2 + 12, name);
    picture_ += R"(<polygon class="curve" points=")";
    for (const Sample& sample : samples_) {
      const double part = static_cast<double>(sample.*count) / static_cast<double>(total_.*count);
      picture_ += fmt::format("{:.1f},{:.1f} ", xOf(sample.seconds), bottom - kCurveHeight * part);
    }
    picture_ += fmt::format("{},{:.1f}\"/>\n", kLeft + kWidth, bottom);
    top_ = bottom + kGap;
  }

  void drawAxis() {
    const double power = std::pow(10, std::floor(std::log10(total_.seconds / 2)));
    const double step = power * (total_.seconds > 12 * power ? 2 : 1);
    for (int tick = 0; tick * step <= total_.seconds; ++tick) {
      picture_ += fmt::format(R"(<text x="{:.1f}" y="{:.1f}" text-anchor="middle">{:g} s</text>)",
                              xOf(tick * step), top_ + 6, tick * step);
    }
  }

  std::string legend() const {
    std::string items;
    for (std::size_t area = 0; area < profile_.areas.size(); ++area) {
      if (total_.secondsByArea[area] > kLeastShownShare * total_.seconds)
        items += fmt::format(R"(<span><i class="area{}"></i>{}</span> )", area, profile_.areas[area]);
    }
    return items;
  }

  const Profile& profile_;
  const Sample& total_;
  std::vector<Sample> samples_;
  std::string picture_;
  double top_ = 0;  ///< Of what is drawn next.
};

}  // namespace

std::string timelineOf(const Profile& profile) {
  return profile.samples.back().seconds > 0 ? Timeline(profile).draw() : "";
}

}  // namespace tollens::cli
