// The core calculus of word equations (Liang, Reynolds, Tinelli, Barrett and Deters, 2014). The search drives
// an Alignment, and the kernel replays its steps.
#pragma once

#include <array>

#include "term/strings.hpp"

namespace tollens::internal::axioms {

/// Reads two concatenations from one end, and cancels what they have in common. A step replaces a part that
/// comes next by a term that is assumed to equal it, or a concatenation by its operands.
class Alignment {
 public:
  using Side = std::size_t;
  /// With x next on the given side, and y on the other. All but the first assume that the two terms are
  /// equal.
  enum class Rule : std::uint8_t {
    Join,   ///< Nothing is left, so they are equal.
    Clash,  ///< Two values differ.
    Unify,  ///< If x is as long as y, it is y.
    Split,  ///< If x is longer, it starts with y.
    Cut,    ///< If x has length n, it is so much of the value y.
    Skip,   ///< The length of x is none near n at which the value after x would clash with the value y.
  };

  Alignment(TermStore& store, Term left, Term right, bool fromEnd);

  /// Null if there is none. Of a value, some may be cancelled.
  Term next(Side side, std::size_t depth = 0) const;
  /// What remains of the value that comes next.
  TextView text(Side side) const;
  /// All that remains, in the order of the text.
  std::vector<Term> remainder(Side side) const;
  bool clashes() const { return clashes_; }

  /// The depth is zero or one. False if there is no such step.
  bool step(Side side, Term by, std::size_t depth = 0);
  const std::vector<std::pair<Term, Term>>& assumptions() const { return assumptions_; }

  /// Under the assumptions. Null if the rule does not apply.
  Term conclusion(Rule rule, Side side, std::size_t n) const;
  /// Those from which `replay` gives the conclusion, or else that an assumption is false.
  std::vector<Term> argumentsFor(Rule rule, Side side, std::size_t n) const;
  static Term replay(TermStore& store, Terms arguments);

 private:
  struct Part {
    Term term;
    std::size_t cancelled = 0;
  };

  void cancel();
  TextView remainderOf(const Part& value) const;
  TextView leading(TextView text, std::size_t count) const;
  TextExpression termOf(const Part& part) const;
  Term skip(Side side, std::size_t n) const;

  TermStore* store_;
  std::array<Term, 2> wholes_;
  bool fromEnd_;
  bool clashes_ = false;
  std::array<std::vector<Part>, 2> stacks_;
  std::vector<std::pair<Term, Term>> assumptions_;
  std::vector<std::pair<std::size_t, Term>> steps_;  ///< Each with its side, plus twice its depth.
};

}  // namespace tollens::internal::axioms
