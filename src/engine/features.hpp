// What the preprocessed facts look like, as far as the choice of a solver depends on it.
#pragma once

#include "preprocess/pass.hpp"

namespace tollens::internal {

struct FormulaFeatures {
  bool hasApplications = false;
  bool hasArithmetic = false;
  bool hasIntegers = false;  ///< Among the unknowns.
  bool hasReals = false;
  bool onlyDifferences = true;  ///< A forecast: a solver checks each atom for itself.
  std::size_t unknowns = 0;
  std::size_t arithmeticAtoms = 0;
  std::size_t equations = 0;  ///< Among those, with the ones that define an `ite`.
};

FormulaFeatures featuresOf(const TermStore& store, const Facts& facts);

}  // namespace tollens::internal
