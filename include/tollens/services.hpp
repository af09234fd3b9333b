// What synthesis, optimisation and splitting take and give. `tollens.hpp` includes this.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "tollens/term.hpp"

namespace tollens {

/// The terms that a synthesised function, an interpolant or an abduct may be. It comes from
/// `Solver::mkGrammar`, and a call that takes it keeps a copy.
class TOLLENS_EXPORT Grammar {
 public:
  bool isNull() const { return symbols_.empty(); }
  /// The rule may mention the parameters and the non-terminals.
  void addRule(const Term& symbol, const Term& rule);
  void addRules(const Term& symbol, const std::vector<Term>& rules);
  /// Any value of its sort.
  void addAnyConstant(const Term& symbol);
  /// Any parameter of its sort.
  void addAnyVariable(const Term& symbol);
  /// As in SyGuS 2.1.
  std::string toString() const;
  bool operator==(const Grammar&) const = default;

 private:
  friend class Solver;
  friend struct internal::Access;
  std::size_t positionOf(const Term& symbol) const;

  std::vector<Term> parameters_;
  std::vector<Term> symbols_;
  std::vector<std::vector<Term>> rules_;  ///< By symbol. A null term is any constant.
};

class TOLLENS_EXPORT SynthResult {
 public:
  bool isNull() const { return status_ == Status::Null; }
  bool hasSolution() const { return status_ == Status::Solution; }
  /// The grammars have none; after `checkSynthNext`, no other.
  bool hasNoSolution() const { return status_ == Status::NoSolution; }
  bool isUnknown() const { return status_ == Status::Unknown; }
  UnknownExplanation getUnknownExplanation() const { return explanation_; }
  std::string toString() const;
  bool operator==(const SynthResult&) const = default;

 private:
  friend class Solver;
  enum class Status : std::uint8_t { Solution, NoSolution, Unknown, Null };

  Status status_ = Status::Null;
  UnknownExplanation explanation_ = UnknownExplanation::UNKNOWN_REASON;
};

namespace modes {
enum class FindSynthTarget : std::uint8_t {
  ENUM,             ///< The terms of the grammar by size, but only one for each normal form.
  REWRITE,          ///< Valid equations between terms whose normal forms differ.
  REWRITE_UNSOUND,  ///< Equations between a term and its normal form that some values refute.
};

enum class SplitMode : std::uint8_t {
  LOOKAHEAD,  ///< On the formula that propagates most, whether it is true or false.
  ACTIVITY,   ///< On the formula that was most often in the conflicts of a short search.
};
}  // namespace modes

/// A number, or one that is infinitely little beside it, or an infinity.
struct Bound {
  std::int32_t infinity = 0;  ///< -1, 0 or 1. Unless it is 0, `value` is null.
  Term value;                 ///< Of the objective's sort.
  std::int32_t epsilon = 0;   ///< -1 for just below the value, 1 for just above.
};

/// The optimum lies between the bounds. They are equal once it is known.
struct Objective {
  Term term;  ///< For soft constraints, the sum of the weights of those that fail.
  bool isSoft = false;
  std::string group;  ///< Of soft constraints.
  bool isMaximum = false;
  Bound lower;
  Bound upper;
};

}  // namespace tollens
