// What both ways to solve bit-vectors share. Its parts are in bit_level.cpp and refinement.cpp.
#pragma once

#include <deque>
#include <functional>

#include "base/bit_vector.hpp"
#include "bitblast/blaster.hpp"
#include "bitblast/cnf.hpp"

namespace tollens::internal::bitblast {

/// Formulas as clauses, the values of words in an assignment, and the refinement of abstracted operators.
class BitLevel {
 public:
  /// For a formula that is a leaf: the literal that it has already, if any.
  using OuterLiteral = std::function<sat::Lit(Term)>;

  BitLevel(TermStore& store, Environment& environment, sat::ClauseSink& sink, ProofLog* log,
           OuterLiteral outerLiteral = {});

  sat::Lit literalOf(Term formula);
  /// The fact must be claimed, and `guard` be the literal of its guard.
  void assertFact(Fact fact, sat::Lit guard, Inference origin);
  /// Makes a literal that stands for the formula elsewhere equivalent to its circuit.
  void tie(sat::Lit lit, Term formula);

  /// After the assignment has changed.
  void forgetValues();
  /// One bit for a formula. A term need not be blasted: a leaf that is not has the value that `prefer` gave
  /// it, or zero.
  const BitVector& valueOf(Term term);
  /// Before the leaf's value is asked for. It counts only for the bits that no clause mentions.
  void prefer(Term leaf, BitVector value);
  /// As a term of the right sort.
  Term valueTerm(Term term);

  /// Adds a lemma for each abstracted term whose value is wrong. Returns whether there was any.
  bool refine();

  Blaster& blaster() { return blaster_; }
  const Aig& aig() const { return aig_; }
  const Cnf& cnf() const { return cnf_; }

  void pushScope();
  void popScope();

 private:
  /// How far the refinement of one term has come.
  struct Progress {
    std::uint64_t usedLemmas = 0;
    std::uint32_t valueLemmas = 0;
    bool isKnown = false;
    bool operator==(const Progress&) const = default;
  };

  void addCircuitClause(Fact fact, sat::Lits literals, Hint::Form form, Inference origin);
  BitVector readBits(Term leaf, BitVector value) const;
  BitVector compute(Term term);
  void record(Term term, BitVector value);

  // refinement.cpp
  Term lemmaFor(Term term, const BitVector& rightValue);
  Term valueLemmaFor(Term term, const BitVector& rightValue);

  TermStore& store_;
  Budget& budget_;
  sat::ClauseSink& sink_;
  ProofLog* log_;
  OuterLiteral outerLiteral_;
  Aig aig_;
  Blaster blaster_;
  Cnf cnf_;
  std::size_t boundLeaves_ = 0;          ///< Those that were offered to `outerLiteral_`.
  TermMap<std::uint32_t> valueNumbers_;  ///< Counted from one.
  std::deque<BitVector> values_;
  std::vector<const BitVector*> operandValues_;
  TermMap<Progress> progress_;
  std::vector<std::pair<Term, Progress>> undo_;
  std::vector<std::size_t> scopes_;
};

}  // namespace tollens::internal::bitblast
