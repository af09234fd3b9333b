// What the routines share.
#pragma once

#include <gmpxx.h>

#include "algebra/flint/routines.hpp"
#include "base/gmp_view.hpp"

// After all others, since it defines short macros.
#include <flint/fmpz.h>

namespace tollens::internal::algebra::flint {

/// Owns one of FLINT's objects.
template <class Struct, void (*kInit)(Struct*), void (*kClear)(Struct*)>
class Owned {
 public:
  Owned() { kInit(&value_); }
  Owned(Owned&& other) noexcept : Owned() { std::swap(value_, other.value_); }
  Owned& operator=(Owned&& other) noexcept {
    std::swap(value_, other.value_);
    return *this;
  }
  ~Owned() { kClear(&value_); }

  operator Struct*() const { return &value_; }  // NOLINT(google-explicit-constructor)
  Struct* operator->() const { return &value_; }

 private:
  mutable Struct value_;
};

using Integer = Owned<fmpz, fmpz_init, fmpz_clear>;

inline Integer toFlint(const Rational& integer) {
  Integer result;
  fmpz_set_mpz(result, Rational::View(integer).numerator());
  return result;
}

inline Rational fromFlint(const fmpz* integer) {
  if (fmpz_fits_si(integer) != 0) return fmpz_get_si(integer);
  mpq_class value;
  fmpz_get_mpz(value.get_num_mpz_t(), integer);
  return Rational::View::copyOf(value.get_mpq_t());
}

struct Refusal {};

/// FLINT cannot be interrupted, so each call is paid for in advance.
inline void pay(Allowance& allowance, double ticks) {
  constexpr double kBeyondAnyMemory = 1e12;
  const bool fits = ticks < kBeyondAnyMemory;
  if (!allowance.grants(static_cast<std::uint64_t>(fits ? ticks : kBeyondAnyMemory))) throw Refusal{};
  if (!fits) throw std::bad_alloc();
}

template <class Task>
Outcome attempt(Task task) {
  try {
    task();
    return Outcome::Done;
  } catch (const Refusal&) {
    return Outcome::Refused;
  } catch (const std::bad_alloc&) {
    return Outcome::OutOfMemory;
  }
}

Outcome isolate(const Coefficients& p, Allowance& allowance, std::vector<IsolatedRoot>& roots);

}  // namespace tollens::internal::algebra::flint
