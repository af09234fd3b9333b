// Parts of the real line above a sample, and what they leave uncovered.
#pragma once

#include <boost/container/small_vector.hpp>
#include <optional>
#include <span>
#include <vector>

#include "algebra/real_algebraic.hpp"

namespace tollens::internal::nonlinear {

using algebra::RealAlgebraic;
using PolynomialId = std::uint32_t;
using PolynomialIds = boost::container::small_vector<PolynomialId, 4>;

/// A real root of an irreducible polynomial in its highest variable.
struct Boundary {
  RealAlgebraic value;
  PolynomialId polynomial;
  std::uint32_t index;
};

/// What must stay the same of a polynomial when the sample moves.
enum class Invariant : std::uint8_t { Sign, Order, Roots };

/// An open interval, or a single point. A boundary that is missing is infinite.
struct Region {
  std::optional<Boundary> lower;
  std::optional<Boundary> upper;
  bool isPoint = false;
  Invariant invariant = Invariant::Sign;
  PolynomialIds main;   ///< The irreducible polynomials in this variable that characterise it.
  PolynomialIds below;  ///< Those without the variable.
  boost::container::small_vector<std::uint32_t, 4> origins;  ///< The constraints that exclude it, sorted.
};

/// Points into the regions.
class Survey {
 public:
  explicit Survey(std::span<const Region> regions);

  bool isCovered() const { return gaps_.empty(); }
  /// Then: the fewest regions that cover the line, from left to right.
  const std::vector<const Region*>& covering() const { return covering_; }
  /// Otherwise: the hint if it is free, or else as simple a free value as there is.
  RealAlgebraic choose(const RealAlgebraic& hint, bool wantsInteger) const;

 private:
  /// Just before or after a value. Without one, the end of the line on that side.
  struct Cut {
    const RealAlgebraic* value;
    bool isAfter;
  };
  struct Gap {
    Cut start;
    Cut end;
  };

  static bool precedes(Cut a, Cut b);
  static bool contains(const Gap& gap, const RealAlgebraic& value);

  std::vector<Gap> gaps_;
  std::vector<const Region*> covering_;
};

}  // namespace tollens::internal::nonlinear
