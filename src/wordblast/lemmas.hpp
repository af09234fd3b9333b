// What holds of the arithmetic of floats, short of its circuits. Rounding keeps the order, so each operator
// is monotone wherever the signs of its factors stay the same.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <functional>

#include "base/budget.hpp"
#include "term/floats.hpp"

namespace tollens::internal::wordblast {

/// For one assignment, in which the operations of `isFloatArithmetic` may have wrong values. Each method
/// gives a valid formula, or null.
class Lemmas {
 public:
  /// The canonical encoding of any term with bits, or of a formula.
  using ValueOf = std::function<const BitVector&(Term)>;

  Lemmas(TermStore& store, Budget& budget, ValueOf valueOf)
      : store_(store), budget_(budget), valueOf_(std::move(valueOf)) {}

  /// Propagates the bounds that the comparisons among these terms give. Operands must come before their
  /// users.
  void findRanges(Terms terms);
  /// The range that those give an operation, even if it is within that.
  Term knownRangeOf(Term operation);

  // The assignment breaks these.
  /// The image of a box around the operands' values, or a bound that the operands themselves give.
  Term onRange(Term operation);
  /// Its order beside an operation with a known result, such as a product by one, or beside one of the
  /// others.
  Term onOrder(Term operation, Terms others);
  /// Its result for these very operands.
  Term onValue(Term operation);

 private:
  /// Finite; or a single value of any kind.
  struct Range {
    Float lower, upper;
  };
  using Box = std::vector<Range>;

  // ranges.cpp
  Float floatAt(Term term) const { return {formatOf(store_, store_.sort(term)), valueOf_(term)}; }
  Terms floatsOf(Term operation) const;
  /// A mode, if given, stands in for one that is no value.
  Float resultOn(Term operation, std::span<const Float> floats, std::optional<RoundingMode> mode = {});
  Range rangeOf(Term term) const;
  void narrow(Term term, const Float& limit, bool isUpper);
  void noteComparison(Term atom);
  void propagate(Term term);
  Box boxOf(Term operation, bool keepsSigns);
  std::optional<Range> imageOf(Term operation, const Box& box);
  Term isWithin(Term term, const Range& range);
  Term rangeLemma(Term operation, const Box& box, const Range& image);

  // lemmas.cpp
  Term implication(std::vector<Term> premises, Term conclusion);
  Term hasItsValue(Term term);
  Term firstBroken(std::initializer_list<Term> lemmas) const;
  Term onIdentities(Term operation);
  Term onRemainder(Term operation);
  Term compare(Term operation, Terms floats, Term result);
  Term compareWithKnownResults(Term operation);

  TermStore& store_;
  Budget& budget_;
  ValueOf valueOf_;
  boost::unordered_flat_map<Term, Range> ranges_;
};

}  // namespace tollens::internal::wordblast
