#include "proof/alignment.hpp"

#include <algorithm>

namespace tollens::internal::axioms {

using enum Kind;

Alignment::Alignment(TermStore& store, Term left, Term right, bool fromEnd)
    : store_(&store), wholes_{left, right}, fromEnd_(fromEnd), stacks_{{{{left}}, {{right}}}} {
  cancel();
}

Term Alignment::next(Side side, std::size_t depth) const {
  return depth < stacks_[side].size() ? stacks_[side].rbegin()[depth].term : Term{};
}

TextView Alignment::leading(TextView text, std::size_t count) const {
  return fromEnd_ ? text.substr(text.size() - count) : text.substr(0, count);
}

TextView Alignment::remainderOf(const Part& value) const {
  const TextView whole = store_->text(value.term);
  return whole.substr(fromEnd_ ? 0 : value.cancelled, whole.size() - value.cancelled);
}

TextView Alignment::text(Side side) const { return remainderOf(stacks_[side].back()); }

TextExpression Alignment::termOf(const Part& part) const {
  return {*store_,
          part.cancelled > 0 ? store_->makeText(store_->sort(part.term), remainderOf(part)) : part.term};
}

std::vector<Term> Alignment::remainder(Side side) const {
  std::vector<Term> terms;
  for (const Part& part : stacks_[side]) terms.push_back(termOf(part));
  if (!fromEnd_) std::ranges::reverse(terms);
  return terms;
}

void Alignment::cancel() {
  const auto isValue = [&](Side side) { return next(side) && store_->isValue(next(side)); };
  while (true) {
    for (const Side side : {0, 1}) {
      while (isValue(side) && text(side).empty()) stacks_[side].pop_back();
    }
    if (isValue(0) && isValue(1)) {
      const std::size_t overlap = std::min(text(0).size(), text(1).size());
      if ((clashes_ = leading(text(0), overlap) != leading(text(1), overlap))) return;
      for (std::vector<Part>& stack : stacks_) stack.back().cancelled += overlap;
    } else if (next(0) && next(0) == next(1)) {
      for (std::vector<Part>& stack : stacks_) stack.pop_back();
    } else {
      return;
    }
  }
}

bool Alignment::step(Side side, Term by, std::size_t depth) {
  const Term part = next(side, depth);
  if (!part || store_->isValue(part) || store_->sort(by) != store_->sort(part)) return false;
  if (by != part) {
    assumptions_.emplace_back(part, by);
    stacks_[side].rbegin()[depth].term = by;
  } else {
    if (depth > 0 || store_->kind(part) != STRING_CONCAT) return false;
    const Terms operands = store_->children(part);
    stacks_[side].pop_back();
    for (std::size_t i = 0; i < operands.size(); ++i)
      stacks_[side].push_back({operands[fromEnd_ ? i : operands.size() - 1 - i]});
  }
  steps_.emplace_back(side + 2 * depth, by);
  cancel();
  return true;
}

Term Alignment::skip(Side side, std::size_t n) const {
  constexpr std::size_t kLongestOverlap = 64;  // Else this could take quadratic time.
  if (!next(side, 1) || !store_->isValue(next(side, 1))) return {};
  const TextView after = store_->text(next(side, 1));
  const auto clashesAt = [&](std::size_t offset) {
    const TextView rest = remainderOf({next(1 - side), stacks_[1 - side].back().cancelled + offset});
    const std::size_t overlap = std::min({rest.size(), after.size(), kLongestOverlap});
    return leading(rest, overlap) != leading(after, overlap);
  };
  if (!clashesAt(n)) return {};
  std::int64_t first = n;
  std::int64_t last = n;
  while (first > 0 && clashesAt(first - 1)) --first;
  while (clashesAt(last + 1)) ++last;
  const Expression length = termOf(stacks_[side].back()).length();
  return length < Rational(first) || length > Rational(last);
}

Term Alignment::conclusion(Rule rule, Side side, std::size_t n) const {
  if (rule == Rule::Join) return !next(0) && !next(1) ? store_->make(EQUAL, wholes_) : Term{};
  if (rule == Rule::Clash) return clashes_ ? kFalse : Term{};
  if (!next(0) || !next(1) || store_->isValue(next(side))) return {};
  const TextExpression x = termOf(stacks_[side].back());
  if (rule == Rule::Cut || rule == Rule::Skip) {
    if (!store_->isValue(next(1 - side)) || n > text(1 - side).size()) return {};
    if (rule == Rule::Skip) return skip(side, n);
    const Rational length = static_cast<std::int64_t>(n);
    return store_->make(OR, {x.length() < length, x.length() > length,
                             x.is(store_->makeText(store_->sort(x), leading(text(1 - side), n)))});
  }
  const TextExpression y = termOf(stacks_[1 - side].back());
  if (rule == Rule::Unify)
    return store_->make(OR, {x.length() < y.length(), x.length() > y.length(), x.is(y)});
  return x.length() <= y.length() ||
         x.is(fromEnd_ ? x.take(x.length() - y.length()).then(y) : y.then(x.drop(y.length())));
}

// The two terms; whether from the end, the rule, the side and n; and then two for each step.
constexpr std::size_t kFirstStep = 6;

std::vector<Term> Alignment::argumentsFor(Rule rule, Side side, std::size_t n) const {
  const auto number = [&](std::size_t value) {
    return store_->makeNumber(kIntegerSort, static_cast<std::int64_t>(value));
  };
  std::vector<Term> arguments{
      wholes_[0],   wholes_[1], number(fromEnd_ ? 1 : 0), number(static_cast<std::size_t>(rule)),
      number(side), number(n)};
  for (const auto& [place, by] : steps_) arguments.insert(arguments.end(), {number(place), by});
  return arguments;
}

Term Alignment::replay(TermStore& store, Terms arguments) {
  bool isWellFormed = true;
  const auto number = [&](std::size_t i, std::int64_t most) -> std::size_t {
    isWellFormed &= store.kind(arguments[i]) == CONST_INTEGER && store.number(arguments[i]) >= 0 &&
                    store.number(arguments[i]) <= most;
    return isWellFormed ? store.number(arguments[i]).toSmallInteger() : 0;
  };
  if (arguments.size() < kFirstStep || arguments.size() % 2 != 0 || !store.hasText(arguments[0]) ||
      store.sort(arguments[0]) != store.sort(arguments[1]))
    return {};
  Alignment alignment(store, arguments[0], arguments[1], number(2, 1) == 1);
  for (std::size_t i = kFirstStep; i < arguments.size(); i += 2) {
    const std::size_t place = number(i, 3);
    if (!alignment.step(place % 2, arguments[i + 1], place / 2)) return {};
  }
  const auto rule = static_cast<Rule>(number(3, static_cast<int>(Rule::Skip)));
  const Side side = number(4, 1);
  std::vector<Term> clause{alignment.conclusion(rule, side, number(5, kLongestText))};
  if (!clause[0] || !isWellFormed) return {};
  if (rule != Rule::Join) alignment.assumptions_.emplace_back(arguments[0], arguments[1]);
  for (const auto& [a, b] : alignment.assumptions_) clause.push_back(store.negate(store.make(EQUAL, {a, b})));
  return store.make(OR, clause);
}

}  // namespace tollens::internal::axioms
