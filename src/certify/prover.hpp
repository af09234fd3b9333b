// A small search that turns a lemma, or a step of preprocessing, into kernel steps.
#pragma once

#include "certify/closure.hpp"

namespace tollens::internal::certify {

/// DPLL that learns its decisions, over the given steps and the clauses of the unfolded terms; every other
/// formula is an atom. Equality and linear arithmetic are asked at the leaves, each on its own. So its cost
/// follows what it is told to look at, and not the depth of the terms.
class Prover {
 public:
  explicit Prover(Workshop& shop) : shop_(shop), values_(shop.values), closure_(shop) {}

  // These hold for the next `prove`.
  void use(StepId premise);
  /// A connective, or a term with a definition. Any other term is ignored, and so is an equation of terms.
  void unfold(Term term);
  /// It is decided before all else.
  void splitOn(Literal literal) { splits_.push_back(literal); }

  /// If the search fails, the step is a hole with the author's name.
  StepId prove(Literals clause, std::string_view author);

 private:
  using ClauseId = std::uint32_t;
  static constexpr ClauseId kNone = UINT32_MAX;

  /// A clause is *owed* once its first literal is false.
  struct Clause {
    StepId step;  ///< In the proof; a lemma gets there when it is first used.
    std::uint32_t falseLiterals;
  };
  struct Occurrence {
    Literal literal;
    ClauseId clause;
    std::uint32_t next;
  };

  bool unfoldConnective(Term formula);
  void connectNewClauses();
  void assign(Literal literal, ClauseId reason);
  void backtrack(std::size_t size);
  ClauseId propagate();
  StepId search(Literals goal);
  bool decide(bool onlyOwed);
  bool splitDisequality();
  std::size_t analyze(ClauseId conflict);
  StepId conclude(Literals clause, ClauseId conflict);
  void reset();

  Workshop& shop_;
  check::Assignment& values_;
  Closure closure_;

  Proof lemmas_;                                     ///< All clauses, by ClauseId.
  std::vector<Clause> clauses_;                      ///< Parallel to those of `lemmas_` that are connected.
  std::vector<std::pair<ClauseId, StepId>> proved_;  ///< Those that are steps already, and not connected.
  std::vector<std::uint32_t> firstOccurrence_;       ///< By literal.
  std::vector<Occurrence> occurrences_{1};
  std::vector<ClauseId> queue_;    ///< Those that may be unit or false.
  std::vector<ClauseId> reasons_;  ///< Parallel to the trail.
  std::size_t assumed_ = 0;
  std::vector<Literal> splits_;
  TermSet unfolded_;
  TermSet split_;  ///< The disequalities that were split into two orders.
  TermSet involved_;
  std::vector<Literal> learned_;
  std::vector<StepId> premises_;
};

}  // namespace tollens::internal::certify
