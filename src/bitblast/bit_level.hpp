// What both ways to solve bit-vectors share. Its parts are in bit_level.cpp, refinement.cpp and
// float_refinement.cpp.
#pragma once

#include <deque>
#include <functional>

#include "base/bit_vector.hpp"
#include "bitblast/blaster.hpp"
#include "bitblast/cnf.hpp"

namespace tollens::internal::wordblast {
class Lemmas;
}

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
  /// One bit for a formula, and the canonical encoding of a float. A term need not be blasted: a leaf that is
  /// not has the value that `prefer` gave it, or zero.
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
    std::uint64_t usedLemmas = 0;  ///< For words a set, and for floats their number.
    std::uint32_t valueLemmas = 0;
    bool hasCircuit = false;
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
  void setProgress(Term term, Progress progress);

  // float_refinement.cpp
  struct FloatLemma {
    Term formula;
    Inference inference;
  };
  std::vector<Term> neededTerms();
  std::vector<FloatLemma> refineFloats();
  bool addGeneralLemma(Term operation, Terms operations, wordblast::Lemmas& schemas,
                       std::vector<FloatLemma>& lemmas);
  FloatLemma exactLemmaFor(Term operation, wordblast::Lemmas& schemas);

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
  std::vector<Term> roots_;  ///< The formulas that were given from outside.
  bool abstractsFloats_;
  std::uint32_t cheapRounds_ = 0;  ///< In a row, in which no float got a circuit.
  std::vector<std::pair<std::size_t, std::size_t>> scopes_;
};

}  // namespace tollens::internal::bitblast
