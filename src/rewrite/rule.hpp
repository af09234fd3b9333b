#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "base/budget.hpp"
#include "term/term_store.hpp"

namespace tollens::internal {

struct RuleContext {
  TermStore& store;
  Budget& budget;
  std::vector<Term> buffer;  ///< Scratch space.
};

/// A rewrite that no fixed pattern can state, mostly because it takes any number of arguments.
struct CodedRule {
  std::string_view name;
  Kind kind;
  /// Gets a term whose children are in normal form. Gives an equivalent term, or null.
  Term (*apply)(RuleContext& context, Term term);
};

/// For the core theory and functions.
std::span<const CodedRule> coreRules();
std::span<const CodedRule> arithmeticRules();

}  // namespace tollens::internal
