// Cylindrical cells around a sample, as both coverings and NLSAT need them. The projection is McCallum's, cut
// down as in Nalbach et al., "Levelwise construction of a single cylindrical algebraic cell". Its parts are
// in cylinders.cpp and projection.cpp.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <deque>

#include "algebra/sample.hpp"
#include "algebra/signs.hpp"
#include "base/id_table.hpp"
#include "base/statistics.hpp"
#include "theory/nonlinear/region.hpp"

namespace tollens::internal::nonlinear {

using algebra::Polynomial;
using algebra::Signs;
using algebra::Variable;

/// On the sign of a polynomial; or, with a root, on that of its highest variable minus that root.
struct Constraint {
  static constexpr std::uint32_t kNoRoot = UINT32_MAX;

  PolynomialId polynomial;
  Signs signs;
  std::uint32_t root = kNoRoot;
  bool withoutRoot = false;  ///< Whether it holds where there is no such root.

  Constraint operator~() const { return {polynomial, ~signs, root, !withoutRoot}; }
};

/// Variables get their values in increasing order. All that is computed is cached, and may be interrupted by
/// an exception of the Allowance.
class Cylinders {
 public:
  /// Irreducible polynomials, in any order and with repeats.
  using Projection = std::vector<PolynomialId>;

  Cylinders(std::vector<RealAlgebraic> values, algebra::Allowance& allowance, Statistics& statistics);

  /// The polynomial must not be constant.
  Constraint constraintOn(Polynomial polynomial, Signs signs);
  Variable topOf(PolynomialId id) const { return entries_[id].variables.back(); }

  const RealAlgebraic& valueOf(Variable x) const { return sample_[x]; }
  /// The value was chosen outside these regions.
  void assign(Variable x, RealAlgebraic value, std::span<const Region> regions);
  /// These polynomials are zero in every solution that is sought.
  void setEquations(Projection equations);
  bool holds(const Constraint& constraint);
  /// Appends the regions of its highest variable where it is false.
  void exclude(const Constraint& constraint, std::uint32_t origin, std::vector<Region>& regions);

  /// The polynomials that keep the regions a covering, for as long as their orders of vanishing stay the
  /// same.
  Projection projectCovering(std::span<const Region* const> covering);
  /// Around the value of `x`, as far as the orders of these stay the same. None may have a higher variable.
  Region regionAround(Projection polynomials, Variable x);
  /// Constraints that hold at the sample, and keep the orders of these the same.
  std::vector<Constraint> cellAround(Projection polynomials);

 private:
  using Roots = std::optional<std::vector<RealAlgebraic>>;

  struct Entry {
    Polynomial polynomial;
    std::vector<Variable> variables;
    std::optional<PolynomialIds> factors = {};
    std::optional<PolynomialIds> discriminant = {};
    std::optional<PolynomialIds> lead = {};  ///< The factors of its leading coefficient.
    Roots roots = {};
    int sign = 0;
    // By the clock; zero is never.
    std::uint64_t rootsFoundAt = 0;
    std::uint64_t signFoundAt = 0;
  };

  // cylinders.cpp
  PolynomialId intern(Polynomial primitive);
  PolynomialIds internFactors(Polynomial polynomial);
  const PolynomialIds& factorsOf(PolynomialId id);
  std::uint32_t degreeOf(PolynomialId id) const { return entries_[id].polynomial.top().exponent; }
  bool isCurrent(std::span<const Variable> variables, std::uint64_t time) const;
  const Roots& rootsOf(PolynomialId id);
  bool hasRootAt(PolynomialId id, const RealAlgebraic& value);
  int signOf(PolynomialId id);
  void excludeByRoot(const Constraint& constraint, Region whole, std::vector<Region>& regions);
  void excludeBySign(const Constraint& constraint, Region whole, std::vector<Region>& regions);
  bool isSimpler(PolynomialId a, PolynomialId b) const;

  // projection.cpp
  void addResultant(PolynomialId a, PolynomialId b, Projection& projection);
  void addDelineation(PolynomialId id, Projection& projection);
  void addDerivatives(PolynomialId nullified, Projection& projection);
  bool isRigid(Variable x);
  bool projectOntoPoint(const Region& region, Projection& projection);
  void projectSection(const Region& region, const Boundary& section, Projection& projection);
  void project(const Region& region, Projection& projection);
  Constraint constraintAt(const Boundary& boundary, Signs side);

  algebra::Allowance& allowance_;
  Statistics& statistics_;
  std::vector<std::uint64_t> changedAt_;  ///< By variable.
  std::uint64_t clock_ = 1;
  algebra::Sample sample_;
  Projection equations_;  ///< By their highest variables.
  std::deque<Entry> entries_;
  IdTable ids_;
  boost::unordered_flat_map<std::uint64_t, PolynomialIds> resultants_;
};

}  // namespace tollens::internal::nonlinear
