#include "preprocess/known_bounds.hpp"

namespace tollens::internal {

std::optional<Inequality> Inequality::of(const TermStore& store, Term literal) {
  const bool negated = store.kind(literal) == Kind::NOT;
  const Term atom = negated ? store.child(literal, 0) : literal;
  if (store.kind(atom) != Kind::LEQ && store.kind(atom) != Kind::GEQ) return std::nullopt;
  Inequality result{store.child(atom, 0),
                    (store.kind(atom) == Kind::LEQ) != negated,
                    {store.number(store.child(atom, 1)), negated}};
  if (negated && store.sort(result.sum) == kIntegerSort) result.limit = {result.limit.value + 1, false};
  result.limit.fact = literal;
  return result;
}

bool comparesWithNumber(const TermStore& store, Term formula) {
  const Kind kind = store.kind(formula);
  return (kind == Kind::LEQ || kind == Kind::GEQ || kind == Kind::EQUAL) &&
         store.isNumber(store.child(formula, 1));
}

bool KnownBounds::collect(const TermStore& store, const Facts& facts) {
  numbers_.clear();
  intervals_.assign(1, {});
  for (const Fact& fact : facts) {
    const auto bound = fact.guard ? std::nullopt : Inequality::of(store, fact.formula);
    if (!bound) continue;
    if (!numbers_.contains(bound->sum)) {
      numbers_.set(bound->sum, intervals_.size());
      intervals_.emplace_back();
    }
    Interval& interval = intervals_[numbers_[bound->sum]];
    std::optional<Limit>& known = bound->isUpper ? interval.upper : interval.lower;
    if (!known ||
        (known->value == bound->limit.value ? bound->limit.strict
                                            : (bound->limit.value < known->value) == bound->isUpper)) {
      known = bound->limit;
    }
  }
  return numbers_.size() > 0;
}

void KnownBounds::cite(Term term, ClaimLog& claims) const {
  for (const auto* limit : {&(*this)[term].lower, &(*this)[term].upper}) {
    if (*limit) claims.from({(*limit)->fact});
  }
}

Interval KnownBounds::rangeOf(const LinearSum& sum) const {
  Interval range{Limit{sum.constant}, Limit{sum.constant}};
  const auto add = [](std::optional<Limit>& total, const Rational& factor, const std::optional<Limit>& part) {
    if (!part) total.reset();
    if (!total) return;
    total->value.addProduct(factor, part->value);
    total->strict |= part->strict;
  };
  for (const auto& [unknown, coefficient] : sum.monomials) {
    const Interval& own = (*this)[unknown];
    add(range.lower, coefficient, coefficient.sign() > 0 ? own.lower : own.upper);
    add(range.upper, coefficient, coefficient.sign() > 0 ? own.upper : own.lower);
  }
  return range;
}

}  // namespace tollens::internal
