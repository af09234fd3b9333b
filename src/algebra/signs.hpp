// Sets of signs.
#pragma once

#include <cstdint>
#include <initializer_list>

namespace tollens::internal::algebra {

enum Signs : std::uint8_t {
  kNoSign = 0,
  kNegative = 1,
  kZero = 2,
  kPositive = 4,
  kNonPositive = kNegative | kZero,
  kNonZero = kNegative | kPositive,
  kNonNegative = kZero | kPositive,
  kAnySign = 7,
};

inline Signs operator&(Signs a, Signs b) { return static_cast<Signs>(unsigned{a} & unsigned{b}); }
inline Signs operator|(Signs a, Signs b) { return static_cast<Signs>(unsigned{a} | unsigned{b}); }
/// All others.
inline Signs operator~(Signs signs) { return static_cast<Signs>(unsigned{signs} ^ unsigned{kAnySign}); }

inline Signs onlySign(int sign) { return sign < 0 ? kNegative : sign > 0 ? kPositive : kZero; }
inline bool allows(Signs signs, int sign) { return (signs & onlySign(sign)) != kNoSign; }

/// Those that a product can have.
inline Signs operator*(Signs a, Signs b) {
  Signs product = kNoSign;
  for (const int x : {-1, 0, 1}) {
    for (const int y : {-1, 0, 1})
      product = allows(a, x) && allows(b, y) ? product | onlySign(x * y) : product;
  }
  return product;
}

inline Signs squareOf(Signs signs) { return signs * signs & kNonNegative; }

}  // namespace tollens::internal::algebra
