#include "rewrite/string_facts.hpp"

#include <algorithm>
#include <map>

#include "term/traversal.hpp"

namespace tollens::internal {
namespace {

using enum Kind;

/// A concatenation with more counts as one part.
constexpr std::size_t kMostParts = 300;
constexpr int kMostSteps = 40;
/// Of a part with the end of a text, no more is compared at each offset.
constexpr std::size_t kLongestOverlap = 64;

bool isPartOfOperand(Kind kind) { return kind == STRING_SUBSTR || isPiece(kind); }

}  // namespace

StringFacts::Parts StringFacts::partsOf(Term text) const {
  Parts parts;
  std::size_t size = 0;
  visit(store_, text, [&](Term term) {
    size += 1 + (store_.kind(term) == STRING_CONCAT ? store_.children(term).size() : 0);
    if (store_.kind(term) != STRING_CONCAT) parts.push_back(term);
    return store_.kind(term) == STRING_CONCAT && size <= 2 * kMostParts;
  });
  context_.budget.spend(4 * parts.size());
  if (size > 2 * kMostParts) return {text};
  const Term flat = join(parts);
  if (store_.kind(flat) == STRING_CONCAT) return {store_.children(flat).begin(), store_.children(flat).end()};
  return isEmptyText(store_, flat) ? Parts{} : Parts{flat};
}

TextView StringFacts::endOf(const Parts& parts, bool fromEnd) const {
  const Term end = parts.empty() ? Term{} : fromEnd ? parts.back() : parts.front();
  return end && store_.isValue(end) ? store_.text(end) : TextView{};
}

Term StringFacts::cut(Parts& parts, std::size_t count, bool fromEnd) const {
  const TextView text = endOf(parts, fromEnd);
  if (count == 0) return valueOf({});
  context_.budget.spend(text.size() / 4);
  const auto end = fromEnd ? parts.end() - 1 : parts.begin();
  *end = valueOf(text.substr(fromEnd ? 0 : count, text.size() - count));
  if (count == text.size()) parts.erase(end);
  return valueOf(text.substr(fromEnd ? text.size() - count : 0, count));
}

bool StringFacts::isAtLeast(const Expression& a, const Expression::Operand& b) {
  if (depth_ == 0) steps_ = 0;
  if (++steps_ > kMostSteps) return false;
  ++depth_;
  const bool holds = isNonNegative(LinearSum::of(store_, context_.rewrite(a - b)));
  --depth_;
  return holds;
}

/// Replaces an unknown by a bound, first one that could make the sum negative.
bool StringFacts::isNonNegative(const LinearSum& sum) {
  context_.budget.spend(20 + 4 * sum.monomials.size());
  const auto isHarmless = [&](const Monomial& monomial) {
    return monomial.coefficient > 0 && store_.kind(monomial.term) == STRING_LENGTH;
  };
  const auto harmful = std::ranges::find_if_not(sum.monomials, isHarmless);
  if (harmful == sum.monomials.end() && sum.constant >= 0) return true;
  const auto tryBounds = [&](const Monomial& monomial) {
    const TextExpression unknown(store_, monomial.term);
    return std::ranges::any_of(boundsOn(unknown, monomial.coefficient < 0), [&](Term bound) {
      return isAtLeast(
          unknown.of(sum.toTerm(store_, kIntegerSort)) + (unknown.of(bound) - unknown) * monomial.coefficient,
          0);
    });
  };
  if (harmful != sum.monomials.end() && tryBounds(*harmful)) return true;
  return std::ranges::any_of(
      sum.monomials, [&](const Monomial& monomial) { return isHarmless(monomial) && tryBounds(monomial); });
}

std::vector<Term> StringFacts::boundsOn(const TextExpression& unknown, bool upper) {
  switch (store_.kind(unknown)) {
    case STRING_LENGTH: return boundsOnLength(unknown[0], upper);
    case STRING_INDEXOF: {
      if (!upper) return {unknown.of(-1)};
      const Expression last = unknown[0].apply(STRING_LENGTH) - unknown[1].apply(STRING_LENGTH);
      return {isAtLeast(last, -1) ? last : last[0]};
    }
    case STRING_INDEXOF_RE: return {upper ? unknown[0].apply(STRING_LENGTH) : unknown.of(-1)};
    case STRING_TO_CODE: return {unknown.of(upper ? int{kAlphabetSize} - 1 : -1)};
    case STRING_TO_INT: return upper ? std::vector<Term>{} : std::vector<Term>{unknown.of(-1)};
    default: return {};
  }
}

std::vector<Term> StringFacts::boundsOnLength(const TextExpression& text, bool upper) {
  const auto length = [&](std::size_t i) { return text[i].apply(STRING_LENGTH); };
  std::vector<Term> bounds;
  switch (store_.kind(text)) {
    case STRING_SUBSTR: {
      const Expression rest = length(0) - text[1];
      if (!upper && isAtLeast(text[1], 0)) {
        if (isAtMost(text[2], rest)) return {text[2]};
        if (isAtLeast(text[2], rest)) return {rest};
      }
      if (!upper) return {};
      if (isAtLeast(text[2], 0)) bounds.push_back(text[2]);
      bounds.push_back(isAtLeast(rest, 0) ? rest : length(0));
      if (bounds.back() == rest && !isAtLeast(text[1], 0)) bounds.push_back(length(0));
      return bounds;
    }
    case STRING_REPLACE: {
      const Expression replaced = length(0) + length(2) - length(1);
      if (upper ? isAtMost(length(2), length(1)) : isAtLeast(length(2), length(1))) return {length(0)};
      if (upper ? isAtLeast(length(2), length(1)) : isAtMost(length(2), length(1))) return {replaced};
      return {upper ? length(0) + length(2) : length(0) - length(1)};
    }
    case STRING_FROM_INT:
      if (isAtLeast(text[0], 0)) bounds.push_back(upper ? text[0] + 1 : text.of(1));
      return bounds;
    case STRING_FROM_CODE:
    case INTERNAL_TAKE:
    case INTERNAL_DROP:
      if (upper) bounds.push_back(store_.kind(text) == STRING_FROM_CODE ? text.of(1) : length(0));
      return bounds;
    default: return {};
  }
}

bool StringFacts::cancel(Parts& a, Parts& b, bool fromEnd) const {
  if (!fromEnd) {
    const std::size_t common = std::ranges::mismatch(a, b).in1 - a.begin();
    for (Parts* parts : {&a, &b}) parts->erase(parts->begin(), parts->begin() + common);
  }
  for (; fromEnd && !a.empty() && !b.empty() && a.back() == b.back(); b.pop_back()) a.pop_back();
  const std::size_t overlap = std::min(endOf(a, fromEnd).size(), endOf(b, fromEnd).size());
  return cut(a, overlap, fromEnd) == cut(b, overlap, fromEnd);
}

std::optional<std::pair<StringFacts::Parts, StringFacts::Parts>> StringFacts::find(const Parts& text,
                                                                                   const Parts& part) const {
  const TextView first = endOf(part, false);
  for (std::size_t i = 0; i + std::max<std::size_t>(part.size(), 1) <= text.size(); ++i) {
    context_.budget.spend(4);
    std::size_t offset = 0;
    if (!first.empty()) {
      const TextView here = store_.isValue(text[i]) ? store_.text(text[i]) : TextView{};
      offset = part.size() == 1        ? findText(here, first)
               : here.ends_with(first) ? here.size() - first.size()
                                       : TextView::npos;
    }
    if (offset == TextView::npos || (first.empty() && !part.empty() && text[i] != part[0])) continue;
    Parts before(text.begin(), text.begin() + i);
    Parts after(text.begin() + i, text.end());
    if (offset > 0) before.push_back(cut(after, offset, false));
    if (Parts rest = part; cancel(after, rest, false) && rest.empty()) return std::pair(before, after);
  }
  return std::nullopt;
}

bool StringFacts::surelyContains(Term text, Term part) const {
  const Parts parts = partsOf(text);
  for (int depth = 0; depth < kMostSteps; ++depth, part = store_.child(part, 0)) {
    if (isEmptyText(store_, part) || find(parts, partsOf(part))) return true;
    if (!isPartOfOperand(store_.kind(part))) break;
  }
  return false;
}

/// The parts that are no values must be among the other's, as often.
bool StringFacts::hasTooFewElements(const Parts& text, const Parts& part) const {
  std::map<Term, int> unknowns;
  std::map<char32_t, std::int64_t> elements;
  for (const auto& [parts, sign] : {std::pair(&text, 1), std::pair(&part, -1)}) {
    for (const Term term : *parts) {
      if (!store_.isValue(term)) unknowns[term] += sign;
    }
  }
  if (std::ranges::any_of(unknowns, [](const auto& entry) { return entry.second > 0; })) return false;
  for (const auto& [parts, sign] : {std::pair(&text, 1), std::pair(&part, -1)}) {
    for (const Term term : *parts) {
      for (const char32_t element : store_.isValue(term) ? store_.text(term) : TextView{})
        elements[element] += sign;
    }
  }
  return std::ranges::any_of(elements, [](const auto& entry) { return entry.second < 0; });
}

bool StringFacts::surelyLacks(Term text, Term part) {
  const Parts parts = partsOf(part);
  if (isAtLeast(TextExpression(store_, part).length(), TextExpression(store_, text).length() + 1))
    return true;
  for (int depth = 0; depth < kMostSteps && isPartOfOperand(store_.kind(text)); ++depth)
    text = store_.child(text, 0);
  if (hasTooFewElements(partsOf(text), parts)) return true;
  if (!store_.isValue(text)) return false;
  std::size_t position = 0;
  for (const Term value : parts) {
    if (!store_.isValue(value)) continue;
    if ((position = findText(store_.text(text), store_.text(value), position)) == TextView::npos) return true;
    position += store_.text(value).size();
  }
  return false;
}

std::size_t StringFacts::unreachableEnd(const Parts& text, const Parts& part, bool fromEnd) const {
  const TextView outer = endOf(text, fromEnd);
  const TextView inner = endOf(part, fromEnd);
  std::size_t count = 0;
  for (; count < outer.size(); ++count) {
    context_.budget.spend(2);
    const std::size_t overlap = std::min({outer.size() - count, inner.size(), kLongestOverlap});
    if (fromEnd ? outer.substr(0, outer.size() - count).ends_with(inner.substr(inner.size() - overlap))
                : outer.substr(count).starts_with(inner.substr(0, overlap)))
      break;
  }
  return count;
}

}  // namespace tollens::internal
