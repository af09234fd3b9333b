#pragma once

#include <gmp.h>

#include "base/rational.hpp"

namespace tollens::internal {

/// Any Rational as a read-only GMP operand, without allocation.
class Rational::View {
 public:
  explicit View(const Rational& number);
  View(const View&) = delete;
  View& operator=(const View&) = delete;
  ~View() = default;

  /// The other way. It must be in lowest terms.
  static Rational copyOf(mpq_srcptr value);

  mpq_srcptr get() const { return pointer_; }
  mpz_srcptr numerator() const { return mpq_numref(pointer_); }
  mpz_srcptr denominator() const { return mpq_denref(pointer_); }

 private:
  mp_limb_t limbs_[2]{};
  mpq_t small_{};
  mpq_srcptr pointer_;
};

}  // namespace tollens::internal
