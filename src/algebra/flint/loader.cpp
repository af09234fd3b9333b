// The routines as the command finds them.
#include "algebra/flint/routines.hpp"
#include "base/system.hpp"

namespace tollens::internal::algebra::flint {

const Routines& routines() {
  static const auto kEntry =
      reinterpret_cast<const Routines* (*)()>(loadFromModule("libtollens_flint.so", "tollensFlintRoutines"));
  return *kEntry();
}

}  // namespace tollens::internal::algebra::flint
