// Local search by critical moves (Cai, Li and Zhang, 2022): one variable goes just far enough to make a
// false atom true. The clauses that stay false gain weight.
#pragma once

#include "base/environment.hpp"
#include "base/hash.hpp"
#include "theory/nonlinear/problem.hpp"

namespace tollens::internal::nonlinear {

class LocalSearch {
 public:
  /// The problem must outlive it. Without values to start from, each is as near zero as its bounds allow.
  LocalSearch(const Problem& problem, std::vector<Rational> start, Environment& environment);

  /// Whether it found a model. Another call goes on.
  bool run(std::uint64_t workLimit);
  const Rational& valueOf(Variable x) const { return values_[x]; }
  bool isTrue(sat::Lit lit) const { return atoms_[lit.var()].isTrue != lit.negated(); }

 private:
  struct Use {
    std::uint32_t clause;
    bool negated;
  };
  struct Atom {
    Rational value;
    bool isTrue = false;
    std::uint64_t tabuUntil = 0;  ///< Of a Boolean variable.
    std::vector<Use> uses;
  };
  /// The summands of one atom that have the variable.
  struct Occurrence {
    sat::Var atom;
    std::vector<const algebra::Summand*> summands;
  };
  struct Unknown {
    std::vector<Occurrence> occurrences;
    std::optional<Rational> least, most;
    std::uint64_t tabuUntil[2] = {};  ///< For moving down, and up.
  };
  struct Clause {
    std::int32_t trueLiterals = 0;
    std::uint32_t weight = 1;
    std::uint32_t place = 0;  ///< Among the false ones.
  };
  /// Of a variable to a value, or else the flip of a Boolean atom.
  struct Move {
    std::uint32_t subject = 0;
    std::optional<Rational> value;
    std::int64_t score = INT64_MIN;
  };

  void noteBound(sat::Lit unit);
  void restart();
  void recompute();
  Rational evaluate(const algebra::Summand& summand, Variable left);
  std::vector<Rational> restrict(const Occurrence& occurrence, Variable x);
  std::vector<Rational> targetsFor(const std::vector<Rational>& line, Signs wanted, Variable x);
  void offerMovesFor(sat::Lit lit, Move& best);
  void offerValues(Variable x, const std::vector<Rational>& values, Move& best);
  std::int64_t scoreOfFlips();
  void flip(sat::Var atom);
  void make(const Move& move);
  void step();

  const Problem& problem_;
  Budget& budget_;
  Statistics& statistics_;
  Random random_;
  std::vector<Rational> values_;
  std::vector<Unknown> unknowns_;
  std::vector<Atom> atoms_;
  std::vector<Clause> clauses_;
  std::vector<std::uint32_t> false_;
  std::vector<sat::Var> flips_;
  std::uint64_t steps_ = 0;
  std::uint64_t nextRestart_ = 0;
};

}  // namespace tollens::internal::nonlinear
