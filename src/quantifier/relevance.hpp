// The terms and quantifiers on which a full assignment's truth rests.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <functional>

#include <optional>
#include "sat/core.hpp"
#include "term/term_map.hpp"
#include "term/term_store.hpp"

namespace tollens::internal {

/// A true disjunction needs one true operand, and an `ite` its condition and one branch. A quantifier needs
/// what it has been found to imply. All formulas are in normal form, and their operands are encoded.
class Relevance {
 public:
  Relevance(const TermStore& store, const sat::Core& core, Budget& budget,
            std::function<sat::Lit(Term)> literalOf)
      : store_(store), core_(core), budget_(budget), literalOf_(std::move(literalOf)) {}

  /// It is true whenever `guard` is, or always.
  void require(Term formula, sat::Lit guard = {}) { roots_.push_back({formula, guard}); }
  /// `formula` is true whenever `cause`, the literal of a quantifier or its negation, is.
  void addConsequence(sat::Lit cause, Term formula);

  void update();
  /// Without the connectives.
  Terms terms() const { return terms_; }
  bool isTrue(Term formula) const { return core_.value(literalOf_(formula)) == sat::Truth::True; }

  void pushScope() { scopes_.emplace_back(roots_.size(), causes_.size()); }
  void popScope();

 private:
  struct Root {
    Term formula;
    sat::Lit guard;
  };

  void need(Term term) {
    if (seen_.insert(term)) open_.push_back(term);
  }
  void expand(Term term, std::optional<bool> truth);

  const TermStore& store_;
  const sat::Core& core_;
  Budget& budget_;
  std::function<sat::Lit(Term)> literalOf_;
  std::vector<Root> roots_;
  boost::unordered_flat_map<std::uint32_t, std::vector<Term>> consequences_;  ///< By literal.
  std::vector<sat::Lit> causes_;
  std::vector<std::pair<std::size_t, std::size_t>> scopes_;
  TermSet seen_;
  std::vector<Term> open_;
  std::vector<Term> asserted_;  ///< True, but perhaps without a literal.
  std::vector<Term> terms_;
};

}  // namespace tollens::internal
