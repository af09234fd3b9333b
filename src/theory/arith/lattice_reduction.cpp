#include "theory/arith/lattice_reduction.hpp"

#include <cmath>
#include <numeric>

namespace tollens::internal::arith {
namespace {

using Vector = std::vector<double>;

constexpr double kLovaszFactor = 0.75;
constexpr double kLargestMultiple = 1e15;
constexpr std::size_t kStepsPerSquaredDimension = 50;

double dot(const Vector& a, const Vector& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

void subtractMultiple(Vector& target, double factor, const Vector& source) {
  for (std::size_t i = 0; i < target.size(); ++i) target[i] -= factor * source[i];
}

}  // namespace

std::vector<std::vector<Rational>> reducedCoordinates(std::vector<Vector> basis, Budget& budget) {
  const std::size_t n = basis.size();
  std::vector<std::vector<Rational>> coordinates(n, std::vector<Rational>(n));
  for (std::size_t i = 0; i < n; ++i) coordinates[i][i] = 1;
  std::vector<Vector> orthogonal(n);
  const auto projection = [&](const Vector& v, std::size_t j) {
    return dot(v, orthogonal[j]) / dot(orthogonal[j], orthogonal[j]);
  };
  for (std::size_t k = 0, steps = 0; k < n && steps < kStepsPerSquaredDimension * n * n; ++steps) {
    budget.spend(k * (n + basis[k].size()));
    for (std::size_t j = k; j-- > 0;) {
      const double multiple = std::round(projection(basis[k], j));
      if (!std::isfinite(multiple) || std::abs(multiple) > kLargestMultiple) return coordinates;
      subtractMultiple(basis[k], multiple, basis[j]);
      for (std::size_t i = 0; i < n; ++i)
        coordinates[j][i].addProduct(static_cast<std::int64_t>(multiple), coordinates[k][i]);
    }
    orthogonal[k] = basis[k];
    for (std::size_t j = 0; j < k; ++j)
      subtractMultiple(orthogonal[k], projection(orthogonal[k], j), orthogonal[j]);
    const double overlap = k > 0 ? projection(basis[k], k - 1) : 0;
    if (k == 0 || dot(orthogonal[k], orthogonal[k]) >=
                      (kLovaszFactor - overlap * overlap) * dot(orthogonal[k - 1], orthogonal[k - 1])) {
      ++k;
    } else {
      std::swap(basis[k], basis[k - 1]);
      std::swap(coordinates[k], coordinates[k - 1]);
      --k;
    }
  }
  return coordinates;
}

}  // namespace tollens::internal::arith
