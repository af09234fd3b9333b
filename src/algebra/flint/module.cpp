// The one symbol that the command's module exports.
#include "algebra/flint/routines.hpp"

extern "C" [[gnu::visibility("default")]] const tollens::internal::algebra::flint::Routines*
tollensFlintRoutines() {
  return &tollens::internal::algebra::flint::routines();
}
