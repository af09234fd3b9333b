// What the preprocessed facts look like, as far as the choice of a solver depends on it.
#pragma once

#include "base/environment.hpp"
#include "preprocess/pass.hpp"

namespace tollens::internal {

struct FormulaFeatures {
  bool hasApplications = false;
  bool hasArithmetic = false;
  bool hasWords = false;
  bool hasStructures = false;
  bool onlyBits = false;  ///< Whether eager bit-blasting can take all terms.
  bool hasStrings = false;
  bool hasFloats = false;      ///< Known only then.
  bool hasWideSlices = false;  ///< Whether its words are only wired and equated, in wide pieces.
  bool hasIntegers = false;    ///< Among the unknowns.
  bool hasReals = false;
  bool isNonlinear = false;
  bool hasWideArithmetic =
      false;                    ///< Whether it multiplies or divides words that are too wide to blast well.
  bool onlyDifferences = true;  ///< A forecast: a solver checks each atom for itself.
  std::size_t unknowns = 0;
  std::size_t arithmeticAtoms = 0;
  std::size_t sums = 0;       ///< Among those, the ones that compare a sum.
  std::size_t diagrams = 0;   ///< How many of these are also stated in clauses. Only preprocessing knows.
  std::size_t equations = 0;  ///< Among the atoms, with the ones that define an `ite`.
};

/// Whether a term is a formula, a word, an element of a declared sort, or an array of those that no function
/// takes.
bool suitsBits(const TermStore& store, Term term);

/// Its theories include those of the `expected` traits, for facts that are yet to come.
FormulaFeatures featuresOf(const TermStore& store, const Facts& facts, Environment& environment,
                           std::uint32_t expected = 0);

}  // namespace tollens::internal
