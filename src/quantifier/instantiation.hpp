// What the rest of the solver knows of instantiation.
#pragma once

#include <vector>

#include "term/term.hpp"

namespace tollens::internal {

/// What an Engine aims at: instances that refute, instances that lead to a model, or a proof by induction.
enum class Instantiation : std::uint8_t { None, Matching, Models, Induction };

/// Those of one conjunct of a quantifier.
struct Instances {
  Term quantifier;
  Term name;  ///< Null if the user gave none.
  std::size_t count;
  std::vector<Term> variables;
  std::vector<Term> terms;  ///< For the variables, of one instance after the other.
};

}  // namespace tollens::internal
