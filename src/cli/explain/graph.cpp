// The instantiation graph, as a picture. The quantifiers lie on an ellipse, those of a loop side by side.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <complex>
#include <numbers>
#include <set>

#include "cli/explain/markup.hpp"
#include "cli/status_line.hpp"
#include "cli/tokens.hpp"

namespace tollens::cli {
namespace {

using Point = std::complex<double>;

constexpr std::size_t kMostNodes = 14;
constexpr std::size_t kEndOfLabel = 11;
// In the units of the picture.
constexpr double kWidth = 904;
constexpr double kMargin = 78;
constexpr double kLeastRadius = 7;
constexpr double kMostRadius = 22;
constexpr double kArrowLength = 9;

Point unit(Point vector) { return vector / std::abs(vector); }
std::string at(Point point) { return fmt::format("{:.1f},{:.1f}", point.real(), point.imag()); }

class Graph {
 public:
  explicit Graph(const Account& account) : account_(account), profile_(account.profile) {
    for (const Profile::Loop& loop : profile_.loops) {
      for (std::size_t i = 0; i < loop.steps.size(); ++i) {
        choose(loop.steps[i].quantifier);
        inLoops_.emplace(loop.steps[i].quantifier, loop.steps[(i + 1) % loop.steps.size()].quantifier);
      }
    }
    for (std::size_t i = 0; i < profile_.quantifiers.size(); ++i) choose(i);
  }

  std::string draw() const {
    std::string picture;
    for (const bool inLoop : {false, true}) {
      for (const Profile::Edge& edge : profile_.edges) {
        if (isShown(edge.from) && isShown(edge.to) && inLoops_.contains({edge.from, edge.to}) == inLoop)
          picture += arrowOf(edge, inLoop);
      }
    }
    for (const std::size_t quantifier : shown_) picture += nodeOf(quantifier);
    const double top = halfHeight() + kMargin;
    return fmt::format(
        R"(<svg class="graph" viewBox="{} {} {} {}" role="img" aria-label="The instantiation graph">)"
        "\n{}</svg>\n<p class=\"note\">An arrow leads from a quantifier to one that matched its terms, and "
        "is red in a "
        "loop. Sizes follow the number of instances. Quantifiers shown: {} of {}.</p>\n",
        -kWidth / 2, -top, kWidth, 2 * top, picture, shown_.size(), profile_.quantifiers.size());
  }

 private:
  bool isShown(std::size_t quantifier) const { return std::ranges::count(shown_, quantifier) > 0; }
  void choose(std::size_t quantifier) {
    if (shown_.size() < kMostNodes && !isShown(quantifier)) shown_.push_back(quantifier);
  }

  double halfHeight() const { return shown_.size() <= 2 ? 0 : 40 + 11 * static_cast<double>(shown_.size()); }

  /// From the middle of the picture.
  Point directionOf(std::size_t quantifier) const {
    const auto place = static_cast<double>(std::ranges::find(shown_, quantifier) - shown_.begin());
    return std::polar(1.0, std::numbers::pi * (1 + 2 * place / static_cast<double>(shown_.size())));
  }

  Point centreOf(std::size_t quantifier) const {
    const Point direction = directionOf(quantifier);
    return shown_.size() == 1
               ? 0
               : Point((90 + 0.65 * halfHeight()) * direction.real(), halfHeight() * direction.imag());
  }

  double sizeOf(std::uint64_t instances) const {
    return std::sqrt(static_cast<double>(instances) / static_cast<double>(profile_.quantifiers[0].instances));
  }
  double radiusOf(std::size_t quantifier) const {
    return kLeastRadius + (kMostRadius - kLeastRadius) * sizeOf(profile_.quantifiers[quantifier].instances);
  }

  /// It bends to the middle, clear of other nodes, and to its left, clear of the arrow back.
  std::string arrowOf(const Profile::Edge& edge, bool inLoop) const {
    const Point from = centreOf(edge.from);
    const Point to = centreOf(edge.to);
    const double pull = 1 - std::min(8 * std::norm((to - from) / kWidth), 0.4);
    Point first = pull * (from + (to - from) * Point(0.3, 0)) + (to - from) * Point(0, -0.12);
    Point second = pull * (from + (to - from) * Point(0.7, 0)) + (to - from) * Point(0, -0.12);
    if (edge.from == edge.to) {
      const Point inward = -directionOf(edge.from) * (radiusOf(edge.from) + 62);
      first = from + inward * std::polar(1.0, -0.6);
      second = from + inward * std::polar(1.0, 0.6);
    }
    const double width = 1 + 2.5 * sizeOf(edge.instances);
    const Point back = unit(second - to);
    const Point tip = to + back * (radiusOf(edge.to) + 2);
    const Point base = tip + back * (kArrowLength + width);
    const Point wing = back * Point(0, 3 + width);
    return fmt::format(R"(<g class="arrow{}"><title>{} instances of {} from {}</title>)"
                       R"(<path d="M{} C{} {} {}" stroke-width="{:.1f}"/><polygon points="{} {} {}"/></g>)"
                       "\n",
                       inLoop ? " loop" : "", edge.instances, escaped(labelOf(account_.quantifiers[edge.to])),
                       escaped(labelOf(account_.quantifiers[edge.from])), at(from), at(first), at(second),
                       at(base), width, at(tip), at(base + wing), at(base - wing));
  }

  /// A long name loses its middle, since tools put the telling part at either end.
  static std::string shortNameOf(const Row& row) {
    if (row.name.empty()) return labelOf(row);
    std::string name = oneLine(row.name, row.name.size());
    if (name.size() <= 2 * kEndOfLabel + 3) return name;
    std::size_t tail = name.size() - kEndOfLabel;
    while (tail < name.size() && isContinuationByte(name[tail])) ++tail;
    return oneLine(name, kEndOfLabel) + name.substr(tail);
  }

  std::string nodeOf(std::size_t quantifier) const {
    constexpr double kSideways = 0.1;
    const Row& row = account_.quantifiers[quantifier];
    const Point centre = centreOf(quantifier);
    const Point outward = directionOf(quantifier);
    const Point label = centre + outward * (radiusOf(quantifier) + 8) + Point(0, 12 * outward.imag() - 3);
    const char* const anchor = outward.real() > kSideways    ? "start"
                               : outward.real() < -kSideways ? "end"
                                                             : "middle";
    const auto leaves = [&](const auto& edge) { return edge.first == quantifier; };
    return fmt::format(
        R"(<a href="#L{0}" class="node{1}"><title>{2}</title><circle cx="{3:.1f}" cy="{4:.1f}" r="{5:.1f}"/>)"
        R"(<text x="{6:.1f}" y="{7:.1f}" text-anchor="{8}"><tspan>{9}</tspan>)"
        R"(<tspan x="{6:.1f}" dy="15">{10}{11}</tspan></text></a>)"
        "\n",
        row.firstLine, std::ranges::any_of(inLoops_, leaves) ? " loop" : "",
        escaped(labelOf(row) + ": " + row.text), centre.real(), centre.imag(), radiusOf(quantifier),
        label.real(), label.imag(), anchor, escaped(shortNameOf(row)), abbreviated(row.instances),
        row.name.empty() ? "" : fmt::format(" &middot; line {}", row.firstLine));
  }

  const Account& account_;
  const Profile& profile_;
  std::vector<std::size_t> shown_;
  std::set<std::pair<std::size_t, std::size_t>> inLoops_;  ///< Edges.
};

}  // namespace

std::string instantiationGraphOf(const Account& account) {
  return account.profile.quantifiers.empty() ? "" : Graph(account).draw();
}

}  // namespace tollens::cli
