// Rewriting to normal form, by named rules.
#pragma once

#include <array>

#include "base/environment.hpp"
#include "rewrite/rule.hpp"
#include "term/term_map.hpp"

namespace tollens::internal {

struct SimpleRule;

/// One application of a rule at the root of `from`.
struct RewriteStep {
  std::string_view rule;
  Term from;
  Term to;
  ProofRule justification = ProofRule::REWRITE;
};

/// Every rule is an equivalence in all models, so results outlive scopes. The store must not be swept.
class Rewriter {
 public:
  Rewriter(TermStore& store, Environment& environment);
  Rewriter(const Rewriter&) = delete;
  Rewriter& operator=(const Rewriter&) = delete;
  ~Rewriter() = default;

  /// A lambda is left alone until it is applied: normalising a chain of definitions would be quadratic. So is
  /// a quantifier, until it is instantiated.
  Term rewrite(Term term) {
    const Term known = normalForms_[term];
    return known ? known : normalize(term);
  }

  /// Null unless it was rewritten before.
  Term knownFormOf(Term term) const { return normalForms_[term]; }
  Term make(Kind kind, Terms children) { return rewrite(context_.store.make(kind, children)); }
  Term make(Kind kind, std::initializer_list<Term> children) { return make(kind, Terms(children)); }
  Term negate(Term formula) { return rewrite(context_.store.negate(formula)); }
  /// For a term whose children are in normal form; with a null result if it is too. This is how a proof
  /// replays the rewriter.
  RewriteStep firstStep(Term term);

 private:
  struct Rules {
    std::vector<const SimpleRule*> simple;
    std::vector<const CodedRule*> coded;
  };

  Term normalize(Term root);
  Term leave(Term term, Term detour);

  RuleContext context_;
  Statistics& statistics_;

  std::array<Rules, static_cast<std::size_t>(Kind::LAST_KIND)> rules_;
  TermMap<Term> normalForms_;
  std::vector<Term> buffer_;
};

}  // namespace tollens::internal
