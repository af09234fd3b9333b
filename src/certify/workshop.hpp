// What all parts of one elaboration share.
#pragma once

#include "base/environment.hpp"
#include "check/assignment.hpp"
#include "check/linear_form.hpp"
#include "proof/proof.hpp"

namespace tollens::internal::certify {

/// Stands for a step that is not needed, as for the equality of a term with itself.
inline constexpr StepId kNoStep = UINT32_MAX;

/// Formulas are read as the kernel reads them, so every literal here is one that `values` gave.
struct Workshop {
  Workshop(TermStore& store, Environment& environment)
      : store(store),
        environment(environment),
        budget(environment.budget),
        values(store),
        forms(store, budget) {}

  Term integer(std::size_t value) { return store.makeNumber(kIntegerSort, static_cast<std::int64_t>(value)); }

  TermStore& store;
  Environment& environment;
  Budget& budget;
  check::Assignment values;
  check::LinearForms forms;
  Proof proof;
};

}  // namespace tollens::internal::certify
