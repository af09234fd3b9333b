#pragma once

#include "preprocess/pass.hpp"

namespace tollens::internal {

/// An `ite` has this result exactly when the condition holds.
struct Case {
  Term result;
  Term condition;  ///< Over the original conditions, and not in normal form.
};

/// The cases of an `ite` together with the `ite`s below it that nothing else uses; one for each different
/// result. The conditions share their prefixes, so all together are linear in the tree.
std::vector<Case> casesOf(TermStore& store, Term ite, const TermMap<std::uint32_t>& uses, Budget& budget);

}  // namespace tollens::internal
