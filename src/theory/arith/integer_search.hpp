// What to do when the simplex has a solution in which some integer variable is fractional. Its parts are in
// integer_search.cpp, cuts.cpp and flat_directions.cpp.
#pragma once

#include <optional>
#include <vector>

#include "base/hash.hpp"
#include "theory/arith/diophantine.hpp"

namespace tollens::internal::arith {

/// `expression <= 0` follows from the expression's premises. With an empty sum and a positive constant, it is
/// a conflict. The witness is `split`, a sum with integer values: the cut follows over the reals both when
/// that is at most `floor` and when it is at least `floor + 1`.
struct Cut {
  Expression expression;
  Inference inference;
  Sum split;
  Rational floor;
};

/// A case split on `sum <= floor`, for a sum that takes integer values only.
struct Branch {
  Sum sum;
  Rational floor;
  bool downFirst;
  Inference inference;
};

/// With neither cuts nor branches, the simplex now has an integer solution.
struct Advice {
  std::vector<Cut> cuts;
  std::vector<Branch> branches;
};

/// Each technique but branching is rationed: it pauses for longer each time that it achieves nothing.
class IntegerSearch {
 public:
  IntegerSearch(Simplex& simplex, Environment& environment);

  /// The simplex must be feasible, and stays so.
  Advice advise();

 private:
  class Ration {
   public:
    Ration(bool enabled, std::uint64_t firstPause) : enabled_(enabled), wait_(firstPause) {}
    bool due() {
      if (wait_ == 0) return enabled_;
      --wait_;
      return false;
    }
    void record(bool useful, std::uint64_t leastPause) {
      pause_ = std::max(leastPause, useful ? pause_ / 4 : std::min<std::uint64_t>(2 * pause_ + 1, 1000));
      wait_ = pause_;
    }

   private:
    bool enabled_;
    std::uint64_t wait_;
    std::uint64_t pause_ = 0;
  };

  std::vector<Var> fractionalVariables() const;
  void patch(Var var);
  bool tryShift(Var var, const Rational& amount);
  bool findCube();
  bool assertCubeBounds(const Diophantine& lattice);
  std::vector<DeltaRational> roundToLattice(const Diophantine& lattice) const;
  std::optional<Rational> rangeOf(Var var) const;
  bool branchOnSlab(Advice& advice);
  void branch(const std::vector<Var>& fractional, Advice& advice);

  // cuts.cpp
  Expression expressionOf(Var var) const;
  std::optional<Cut> gcdTest(Var basic) const;
  bool solveEquations(Diophantine& equations, Advice& advice) const;
  void reasonOnEquations(Advice& advice);
  void tighten(const Diophantine& equations, Var var, Advice& advice) const;
  void branchOnProof(Advice& advice);
  bool admitsProof(const Sum& proof, const Rational& largestOfPremises);
  bool branchOnSum(Sum sum, Inference inference, Advice& advice);
  void addGomoryCuts(std::vector<Var> fractional, Advice& advice);
  std::optional<Cut> gomoryCut(Var basic) const;

  // flat_directions.cpp
  void branchOnFlatDirection(Advice& advice);

  Simplex& simplex_;
  Budget& budget_;
  Statistics& statistics_;
  Random random_;
  std::uint64_t rounds_ = 0;
  Rational proofGrowth_ = 1;  ///< The factor by which `admitsProof` has raised its limit.
  Ration equations_;
  Ration cubes_;
  Ration proofs_;
  Ration gomory_;
  Ration flatness_;
};

}  // namespace tollens::internal::arith
