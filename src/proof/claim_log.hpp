// The hints that preprocessing and clausification leave for a proof.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "term/term.hpp"

namespace tollens::internal {

/// A formula that holds if its guard does.
struct Fact {
  Term formula;
  Term guard = {};  ///< Null for a fact that holds throughout its scope.
};

/// That a fact holds, or that two terms are equal, with just enough said to find a proof later.
struct Claim {
  enum class Form : std::uint8_t {
    // Facts.
    Asserted,
    Converted,  ///< From the fact `via` under the same guard, which equals it.
    Conjunct,   ///< Of the fact `via` under the same guard.
    Instance,   ///< Of the lemma that `author` names, for the term `via`.
    Axiom,      ///< Of arithmetic, which `author` names, for the tuple `via`.
    Hole,       ///< Unchecked.
    Derived,    ///< By a small search on its details.
    // Equalities.
    Congruent,  ///< The first term has the operator of `via` and equal operands; `via` rewrites to the
                ///< second.
    Chained,    ///< Both terms equal `via`.
    Flattened,  ///< They are junctions with the same operands in the end.
    Associate,  ///< They are equations of words, and one is an odd multiple of the other.
    Equated,    ///< As `Derived`.
    ByCases,    ///< The first compares an `ite`, one of whose cases holds, as the fact `via` says.
  };

  struct Detail {
    enum class Role : std::uint8_t {
      Premise,   ///< A claimed fact.
      Equality,  ///< Two terms that were claimed equal.
      Leaves,    ///< A fact that compares a tree of `ite`s, and holds of each of its leaves.
      Unfold,    ///< A connective, or a term with a definition, whose meaning is needed.
      Case,      ///< A result of the `ite`, and the condition under which it was claimed to equal that.
    };
    Role role;
    Fact fact;
    Term verdict = {};  ///< Of a case: the truth value of the comparison, if the result's leaves agree on it.
  };

  Form form;
  Term first;   ///< The formula, or one side.
  Term second;  ///< The guard, or the other side.
  Term via;
  std::uint32_t detailsEnd;
  const char* author;  ///< Names the hole, should no proof be found.

  bool isEquality() const { return form >= Form::Congruent; }
};

/// Of claims that say the same, the first counts, and it must not rest on itself. What rewriting alone gives
/// needs no claim.
class ClaimLog {
  using Form = Claim::Form;
  using Role = Claim::Detail::Role;

 public:
  void setAuthor(const char* author) { author_ = author; }

  void asserted(Term formula) { add(Form::Asserted, formula, {}); }
  void converted(Fact from, Term to) {
    if (to != from.formula) add(Form::Converted, to, from.guard, from.formula);
  }
  void conjunct(Fact whole, Term part) { add(Form::Conjunct, part, whole.guard, whole.formula); }
  void instance(Term formula, const char* lemma, Term term) {
    setAuthor(lemma);
    add(Form::Instance, formula, {}, term);
  }
  void axiom(Term formula, const char* name, Term arguments) {
    setAuthor(name);
    add(Form::Axiom, formula, {}, arguments);
  }
  void hole(Term formula, const char* name) {
    setAuthor(name);
    add(Form::Hole, formula, {});
  }
  void congruent(Term from, Term via, Term to) {
    if (from != via && from != to) add(Form::Congruent, from, to, via);
  }
  void chained(Term from, Term via, Term to) {
    if (from != via && via != to && from != to) add(Form::Chained, from, to, via);
  }
  void flattened(Term from, Term to) { add(Form::Flattened, from, to); }
  void associate(Term from, Term to) { add(Form::Associate, from, to); }

  // These start a claim, and those below add its details.
  ClaimLog& derived(Fact fact) { return add(Form::Derived, fact.formula, fact.guard); }
  ClaimLog& equated(Term from, Term to) { return add(Form::Equated, from, to); }
  ClaimLog& byCases(Term from, Term to, Term someCase) { return add(Form::ByCases, from, to, someCase); }

  ClaimLog& from(Fact premise) { return add({Role::Premise, premise}); }
  ClaimLog& fromEquality(Term a, Term b) { return add({Role::Equality, {a, b}}); }
  ClaimLog& fromLeaves(Fact premise) { return add({Role::Leaves, premise}); }
  ClaimLog& unfolding(Term term) { return add({Role::Unfold, {term}}); }
  ClaimLog& inCase(Term result, Term condition, Term verdict) {
    return add({Role::Case, {result, condition}, verdict});
  }

  std::span<const Claim> claims() const { return claims_; }
  std::span<const Claim::Detail> details(std::size_t claim) const {
    return {details_.data() + detailsBefore(claim), details_.data() + claims_[claim].detailsEnd};
  }

  void pushScope() { scopes_.push_back(claims_.size()); }
  void popScope() {
    details_.resize(detailsBefore(scopes_.back()));
    claims_.resize(scopes_.back());
    scopes_.pop_back();
  }

 private:
  std::uint32_t detailsBefore(std::size_t claim) const {
    return claim == 0 ? 0 : claims_[claim - 1].detailsEnd;
  }
  ClaimLog& add(Form form, Term first, Term second, Term via = {});
  ClaimLog& add(const Claim::Detail& detail);

  const char* author_ = "";
  std::vector<Claim> claims_;
  std::vector<Claim::Detail> details_;
  std::vector<std::size_t> scopes_;
};

}  // namespace tollens::internal
