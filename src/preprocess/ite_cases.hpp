#pragma once

#include "preprocess/pass.hpp"
#include "proof/claim_log.hpp"

namespace tollens::internal {

/// An `ite` has this result exactly when the condition holds.
struct Case {
  Term result;
  Term condition;  ///< Over the original conditions, and not in normal form.
};

/// The cases of an `ite` together with the `ite`s below it that nothing else uses; one for each different
/// result. The conditions share their prefixes, so all together are linear in the tree.
std::vector<Case> casesOf(TermStore& store, Term ite, const TermMap<std::uint32_t>& uses, Budget& budget,
                          ClaimLog* claims);

// These two are claimed by `casesOf`.
/// That the `ite` equals the result of a case, under its condition.
Fact factOf(TermStore& store, Term ite, const Case& way);
/// That one of the conditions holds.
Term someCase(TermStore& store, const std::vector<Case>& cases);

}  // namespace tollens::internal
