// Real roots: factors first, and then bisection by Descartes' rule of signs (Collins and Akritas, 1976).
#include <cmath>

#include "algebra/flint/support.hpp"

// After the support, which includes GMP.
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>
#include <flint/nmod_poly.h>

namespace tollens::internal::algebra::flint {
namespace {

using Dense = Owned<fmpz_poly_struct, fmpz_poly_init, fmpz_poly_clear>;
using Factors = Owned<fmpz_poly_factor_struct, fmpz_poly_factor_init, fmpz_poly_factor_clear>;

double limbsOf(const fmpz_poly_struct* p) { return 1 + std::fabs(fmpz_poly_max_bits(p)) / 64; }

constexpr slong kLongestEasyPolynomial = 48;

/// Factoring has to recombine about so many, which for a sum of square roots is half the degree.
double factorsModuloPrime(const fmpz_poly_struct* p) {
  constexpr ulong kPrime = 10'007;
  nmod_poly_t image;
  nmod_poly_init(image, kPrime);
  fmpz_poly_get_nmod_poly(image, p);
  const Owned<nmod_poly_factor_struct, nmod_poly_factor_init, nmod_poly_factor_clear> factors;
  if (nmod_poly_length(image) > 1) nmod_poly_factor(factors, image);
  nmod_poly_clear(image);
  return static_cast<double>(factors->num);
}

/// From p(x) to p(x + 1).
Dense shifted(const fmpz_poly_struct* p, Allowance& allowance) {
  const auto length = static_cast<double>(p->length);
  pay(allowance, 100 + length * length * (3 + (limbsOf(p) + length / 64) / 4));
  Dense result;
  fmpz_poly_taylor_shift(result, p, toFlint(1));
  return result;
}

/// From p(x) to a multiple of p(2^bits x).
void stretch(fmpz_poly_struct* p, slong bits) {
  for (slong i = 0; i < p->length; ++i)
    fmpz_mul_2exp(p->coeffs + i, p->coeffs + i, bits >= 0 ? bits * i : -bits * (p->length - 1 - i));
}

/// At least the number of roots between zero and one, and exact if below two.
int signChanges(const fmpz_poly_struct* p, Allowance& allowance) {
  Dense reversed;
  fmpz_poly_reverse(reversed, p, p->length);
  const Dense image = shifted(reversed, allowance);
  int changes = 0;
  int last = 0;
  for (slong i = 0; i < image->length; ++i) {
    const int sign = fmpz_sgn(image->coeffs + i);
    changes += sign * last < 0 ? 1 : 0;
    if (sign != 0) last = sign;
  }
  return changes;
}

/// In increasing order. No root may be rational.
std::vector<Enclosure> positiveRoots(const fmpz_poly_struct* p, Allowance& allowance) {
  struct Piece {
    Dense image;  ///< Its roots between zero and one stand for those in the interval.
    Enclosure interval;
  };
  Integer bound;
  fmpz_poly_bound_roots(bound, p);
  const auto bits = static_cast<slong>(fmpz_bits(bound));
  pay(allowance, static_cast<double>(p->length * p->length) * static_cast<double>(bits) / 16);
  std::vector<Piece> open(1);
  fmpz_poly_set(open[0].image, p);
  stretch(open[0].image, bits);
  open[0].interval.upper = Rational::powerOfTwo(bits);
  std::vector<Enclosure> found;
  while (!open.empty()) {
    Piece piece = std::move(open.back());
    open.pop_back();
    const int changes = signChanges(piece.image, allowance);
    if (changes == 1) found.push_back(piece.interval);
    if (changes <= 1) continue;
    const Rational middle = (piece.interval.lower + piece.interval.upper) / 2;
    stretch(piece.image, -1);
    open.push_back({shifted(piece.image, allowance), {middle, piece.interval.upper}});
    open.push_back({std::move(piece.image), {piece.interval.lower, middle}});
  }
  return found;
}

void addRootsOfIrreducible(fmpz_poly_struct* p, Allowance& allowance, std::vector<IsolatedRoot>& roots) {
  fmpz_poly_primitive_part(p, p);
  Coefficients minimal(p->length);
  for (slong i = 0; i < p->length; ++i) minimal[i] = fromFlint(p->coeffs + i);
  if (minimal.size() == 2) return roots.push_back({minimal, 0, {}});
  const std::vector<Enclosure> positive = positiveRoots(p, allowance);
  for (slong i = 1; i < p->length; i += 2) fmpz_neg(p->coeffs + i, p->coeffs + i);
  const std::vector<Enclosure> mirrored = positiveRoots(p, allowance);
  std::uint32_t index = 0;
  for (auto image = mirrored.rbegin(); image != mirrored.rend(); ++image)
    roots.push_back({minimal, index++, {-image->upper, -image->lower}});
  for (const Enclosure& interval : positive) roots.push_back({minimal, index++, interval});
}

}  // namespace

Outcome isolate(const Coefficients& p, Allowance& allowance, std::vector<IsolatedRoot>& roots) {
  return attempt([&] {
    Dense dense;
    const slong length = std::ssize(p);
    for (slong i = length; i-- > 0;) fmpz_poly_set_coeff_fmpz(dense, i, toFlint(p[i]));
    const auto size = static_cast<double>(length);
    pay(allowance, 1000 + size * size * (150 + size * 2 + 10 * std::pow(limbsOf(dense), 1.4)));
    if (length > kLongestEasyPolynomial) pay(allowance, 5 * std::pow(factorsModuloPrime(dense), 4));
    const Factors factors;
    fmpz_poly_factor(factors, dense);
    for (slong i = 0; i < factors->num; ++i) addRootsOfIrreducible(factors->p + i, allowance, roots);
  });
}

}  // namespace tollens::internal::algebra::flint
