// The circuits of the larger operators, as terms over the simple ones.
#pragma once

#include "term/term_store.hpp"
#include "tollens/proof_rule.hpp"

namespace tollens::internal::bitblast {

struct Lowering {
  Term term;  ///< Null if the operator is simple.
  ProofRule justification = ProofRule::DEFINITION;
};

/// The simple operators are the connectives, wiring, shifts by a value, the binary bitwise ones, binary
/// `bvadd` and `bvsub`, `ite`, `=` and `bvult`. The result is in no normal form.
Lowering lower(TermStore& store, Term term);

}  // namespace tollens::internal::bitblast
