// The bounds that unguarded facts give to unknowns and primitive sums.
#pragma once

#include <optional>

#include "preprocess/pass.hpp"
#include "rewrite/linear_sum.hpp"

namespace tollens::internal {

struct Limit {
  Rational value;
  bool strict = false;
  Term fact = {};  ///< The formula that states it, if one does.
};

struct Interval {
  std::optional<Limit> lower;
  std::optional<Limit> upper;
};

/// An inequality in normal form, or its negation, read as a limit on one side of its sum.
struct Inequality {
  Term sum;
  bool isUpper;
  Limit limit;  ///< Never strict for integers.

  static std::optional<Inequality> of(const TermStore& store, Term literal);
};

/// Whether a formula is `(<= p c)`, `(>= p c)` or `(= p c)` for a number c.
bool comparesWithNumber(const TermStore& store, Term formula);

class KnownBounds {
 public:
  /// Returns whether there is any.
  bool collect(const TermStore& store, const Facts& facts);

  Terms boundedTerms() const { return numbers_.keys(); }
  const Interval& operator[](Term term) const { return intervals_[numbers_[term]]; }
  /// From the bounds of its unknowns.
  Interval rangeOf(const LinearSum& sum) const;
  /// Adds the facts that bound a term to the newest claim, as premises.
  void cite(Term term, ClaimLog& claims) const;

 private:
  TermMap<std::uint32_t> numbers_;
  std::vector<Interval> intervals_;  ///< The first has no limits.
};

}  // namespace tollens::internal
