// What engines tell of a check beside its answer.
#pragma once

#include <functional>

#include "term/term_store.hpp"
#include "tollens/profile.hpp"

namespace tollens::internal {

/// Its terms belong to the user's store.
struct Report {
  explicit Report(TermStore& store) : literals(store) {}

  /// Of an assertion or an assumption; none for one that the user did not write.
  std::function<std::optional<std::size_t>(Term)> positionOf;
  Profile profile;
  PinnedTerms literals;  ///< That were learned.
  std::vector<modes::LearnedLitType> literalTypes;
};

}  // namespace tollens::internal
