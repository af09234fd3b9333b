#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "base/budget.hpp"
#include "term/term_store.hpp"
#include "tollens/proof_rule.hpp"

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
  /// The kernel rule that takes a step as it is; RESOLUTION if a small search must find a proof.
  ProofRule justification;
};

/// For the core theory and functions.
std::span<const CodedRule> coreRules();
std::span<const CodedRule> arithmeticRules();

}  // namespace tollens::internal
