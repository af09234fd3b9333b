#include "term/strings.hpp"

#include <cstring>

namespace tollens::internal {
namespace {

using enum Kind;

/// A larger concatenation stays inside another. Else a chain of them would take quadratic time.
constexpr std::size_t kLargestAbsorbed = 64;

bool isAbsorbed(const TermStore& store, Term part) {
  const Terms inner = store.children(part);
  const auto isShort = [&](Term end) {
    return !store.isValue(end) || store.text(end).size() <= kLargestAbsorbed;
  };
  return store.kind(part) == STRING_CONCAT && inner.size() <= kLargestAbsorbed && isShort(inner.front()) &&
         isShort(inner.back());
}

Term flatten(TermStore& store, Terms operands) {
  std::vector<Term> parts;
  for (const Term& operand : operands)
    std::ranges::copy(isAbsorbed(store, operand) ? store.children(operand) : Terms(&operand, 1),
                      std::back_inserter(parts));
  const Term flat = concatenate(store, store.sort(operands[0]), parts);
  return store.kind(flat) == STRING_CONCAT && std::ranges::equal(store.children(flat), operands) ? Term{}
                                                                                                 : flat;
}

Term lengthOf(TermStore& store, Term term) {
  switch (store.kind(term)) {
    case STRING_CONCAT: {
      std::vector<Term> lengths{store.makeNumber(kIntegerSort, 0)};
      for (const Term part : store.children(term)) lengths.push_back(store.make(STRING_LENGTH, {part}));
      return store.make(ADD, lengths);
    }
    case SEQ_UNIT: return store.makeNumber(kIntegerSort, 1);
    case STRING_UPDATE:
    case STRING_REV:
    case STRING_TO_LOWER:
    case STRING_TO_UPPER: return store.make(STRING_LENGTH, {store.child(term, 0)});
    default: return {};
  }
}

/// Where a word at one end settles the cut.
Term membershipInChain(const TextExpression& x, Terms factors) {
  TermStore& store = x.store();
  const auto is = [&](Term factor, Kind kind) { return store.kind(factor) == kind; };
  const auto isAll = [&](Term factor) {
    return is(factor, REGEXP_ALL) || (is(factor, REGEXP_STAR) && is(store.child(factor, 0), REGEXP_ALLCHAR));
  };
  if (factors.size() == 1) return isAll(factors[0]) ? kTrue : Term(x.isIn(factors[0]));
  if (factors.size() == 3 && isAll(factors[0]) && is(factors[1], STRING_TO_REGEXP) && isAll(factors[2]))
    return x.contains(store.child(factors[1], 0));
  for (const bool isFirst : {true, false}) {
    const Term end = isFirst ? factors.front() : factors.back();
    if (!is(end, STRING_TO_REGEXP) && !is(end, REGEXP_ALLCHAR)) continue;
    const Expression size =
        is(end, REGEXP_ALLCHAR) ? x.of(1) : x.of(store.child(end, 0)).apply(STRING_LENGTH);
    const Expression fits =
        is(end, REGEXP_ALLCHAR) ? x.length() >= 1 : size[0].apply(isFirst ? STRING_PREFIX : STRING_SUFFIX, x);
    const Terms rest = factors.subspan(isFirst ? 1 : 0, factors.size() - 1);
    if (rest.size() == 1 && isAll(rest[0])) return fits;
    return fits && x.part(isFirst ? size : x.of(0), x.length() - size)
                       .isIn(rest.size() == 1 ? rest[0] : store.make(REGEXP_CONCAT, rest));
  }
  return {};
}

Term membershipIn(const TextExpression& x, const Expression& regex) {
  TermStore& store = x.store();
  const Kind kind = store.kind(regex);
  if (kind == STRING_TO_REGEXP) return x.is(regex[0]);
  if (kind == REGEXP_NONE || kind == REGEXP_ALL) return booleanValue(kind == REGEXP_ALL);
  if (kind == REGEXP_COMPLEMENT) return !x.isIn(regex[0]);
  if (store.isClosedRegex(regex)) return {};
  if (kind == ITE) return regex[0].choose(x.isIn(regex[1]), x.isIn(regex[2]));
  if (kind == REGEXP_CONCAT) return membershipInChain(x, store.children(regex));
  if (kind == REGEXP_OPT) return x.is(x.empty()) || x.isIn(regex[0]);
  if (kind == REGEXP_RANGE) {
    const Expression code = x.apply(STRING_TO_CODE);
    return regex[0].apply(STRING_TO_CODE) >= 0 &&
           code.isWithin(regex[0].apply(STRING_TO_CODE), regex[1].apply(STRING_TO_CODE));
  }
  if (kind != REGEXP_UNION && kind != REGEXP_INTER && kind != REGEXP_DIFF) return {};
  std::vector<Term> cases{booleanValue(kind != REGEXP_UNION)};
  for (const Term part : store.children(regex))
    cases.push_back(kind == REGEXP_DIFF && cases.size() > 1 ? !x.isIn(part) : x.isIn(part));
  return store.make(kind == REGEXP_UNION ? OR : AND, cases);
}

}  // namespace

/// `memmem` takes linear time, where the searches of the standard library do not.
std::size_t findText(TextView text, TextView part, std::size_t from) {
  const auto* const bytes = reinterpret_cast<const char*>(text.data());
  for (constexpr std::size_t kUnit = sizeof(char32_t); from + part.size() <= text.size();) {
    if (part.empty()) return from;
    const void* const found =
        memmem(bytes + kUnit * from, kUnit * (text.size() - from), part.data(), kUnit * part.size());
    if (found == nullptr) break;
    const std::size_t offset = static_cast<const char*>(found) - bytes;
    if (offset % kUnit == 0) return offset / kUnit;
    from = offset / kUnit + 1;
  }
  return TextView::npos;
}

Term concatenate(TermStore& store, Sort sort, Terms parts) {
  std::vector<Term> joined;
  for (auto part = parts.begin(); part != parts.end();) {
    const auto end = std::find_if(part, parts.end(), [&](Term next) { return !store.isValue(next); });
    Text text;
    for (const Term value : end - part > 1 ? Terms(part, end) : Terms{}) {
      if ((text += store.text(value)).size() > kLongestText) throw std::bad_alloc();
    }
    joined.push_back(end - part > 1 ? store.makeText(sort, text) : *part);
    if (isEmptyText(store, joined.back())) joined.pop_back();
    part = std::max(end, part + 1);
  }
  return joined.empty()       ? store.makeText(sort, {})
         : joined.size() == 1 ? joined[0]
                              : store.make(STRING_CONCAT, joined);
}

Term derivedStringMeaning(TermStore& store, Kind kind, Terms operands) {
  const auto x = [&](std::size_t i) { return TextExpression(store, operands[i]); };
  switch (kind) {
    case STRING_CONCAT: return flatten(store, operands);
    case STRING_LENGTH: return lengthOf(store, operands[0]);
    case INTERNAL_TAKE:
    case INTERNAL_DROP:
      if (!store.isNumber(operands[1]) || store.number(operands[1]) > 0) return {};
      return kind == INTERNAL_TAKE ? x(0).empty() : x(0);
    case STRING_CHARAT: return x(0).part(x(1), 1);
    case STRING_LT: return operands.size() == 2 ? !x(1).apply(STRING_LEQ, x(0)) : Term{};
    case STRING_IS_DIGIT: return x(0).apply(STRING_TO_CODE).isWithin(int{'0'}, int{'9'});
    case STRING_IN_REGEXP: return membershipIn(x(0), x(1));
    case CONST_SEQUENCE: {
      std::vector<Term> units;
      for (const Term element : operands.subspan(1)) units.push_back(store.make(SEQ_UNIT, {element}));
      return concatenate(store, operands[0], units);
    }
    default: return {};
  }
}

}  // namespace tollens::internal
