#include "eval/strings.hpp"

#include <algorithm>

#include "eval/automaton.hpp"

namespace tollens::internal {
namespace {

using enum Kind;

constexpr std::size_t kNowhere = TextView::npos;

bool isDigit(char32_t code) { return code >= '0' && code <= '9'; }

class TextOperation {
 public:
  TextOperation(TermStore& store, Kind kind, Terms values, Budget& budget)
      : store_(store), budget_(budget), kind_(kind), values_(values), sort_(store.sort(values[0])) {}

  Term result() {
    for (const Term value : values_)
      budget_.spend(10 +
                    (store_.isText(value) && kind_ != STRING_LENGTH ? store_.text(value).size() / 4 : 0));
    switch (kind_) {
      case STRING_CONCAT: return concatenate(store_, sort_, values_);
      case STRING_LENGTH: return integer(x().size());
      case STRING_SUBSTR: return text(isPosition(1) ? x().substr(clamped(1), clamped(2)) : TextView{});
      case STRING_CHARAT: return text(isPosition(1) ? x().substr(clamped(1), 1) : TextView{});
      case INTERNAL_TAKE: return text(x().substr(0, clamped(1)));
      case INTERNAL_DROP: return text(x().substr(clamped(1)));
      case STRING_UPDATE: return updated();
      case STRING_CONTAINS: return booleanValue(findMatch(0, true).first != kNowhere);
      case STRING_INDEXOF:
      case STRING_INDEXOF_RE:
        return integer(store_.number(values_[2]) == clamped(2) ? findMatch(clamped(2), true).first
                                                               : kNowhere);
      case STRING_REPLACE:
      case STRING_REPLACE_RE: return replaced(false);
      case STRING_REPLACE_ALL:
      case STRING_REPLACE_RE_ALL: return replaced(true);
      case STRING_REV: return text(Text(x().rbegin(), x().rend()));
      case STRING_PREFIX: return booleanValue(x(1).starts_with(x()));
      case STRING_SUFFIX: return booleanValue(x(1).ends_with(x()));
      case STRING_IN_REGEXP: return booleanValue(regexes().matches(regexes().of(values_[1]), x()));
      case STRING_TO_LOWER: return withCase('A', 'a');
      case STRING_TO_UPPER: return withCase('a', 'A');
      case STRING_TO_CODE: return integer(x().size() == 1 ? x()[0] : kNowhere);
      case STRING_FROM_CODE: return ofCode(store_.number(values_[0]));
      case STRING_IS_DIGIT: return booleanValue(x().size() == 1 && isDigit(x()[0]));
      case STRING_FROM_INT: return ofInteger(store_.number(values_[0]));
      case STRING_TO_INT: return toInteger();
      case SEQ_UNIT: return store_.makeText(makeSequenceSort(store_, sort_), Text(1, values_[0].id));
      case SEQ_NTH: return element();
      default: return booleanValue(holdsOfPairs());
    }
  }

 private:
  TextView x(std::size_t i = 0) const { return store_.text(values_[i]); }
  Term text(TextView content) { return store_.makeText(sort_, content); }
  /// Nowhere is minus one.
  Term integer(std::size_t size) { return store_.makeNumber(kIntegerSort, static_cast<std::int64_t>(size)); }
  std::int64_t size() const { return static_cast<std::int64_t>(x().size()); }
  bool isPosition(std::size_t i) const {
    return store_.number(values_[i]) >= 0 && store_.number(values_[i]) < size();
  }
  std::int64_t clamped(std::size_t i) const {
    return std::clamp<Rational>(store_.number(values_[i]), 0, size()).toSmallInteger();
  }
  Automaton& regexes() { return regexes_ ? *regexes_ : regexes_.emplace(store_, budget_); }

  /// Where the leftmost match of the second operand starts, and its least length.
  std::pair<std::size_t, std::size_t> findMatch(std::size_t from, bool mayBeEmpty) {
    if (!store_.isRegex(values_[1]))
      return {x(1).empty() && !mayBeEmpty ? kNowhere : findText(x(), x(1), from), x(1).size()};
    const Regexes::Id pattern = regexes().intersect(
        regexes().of(values_[1]), regexes().complement(mayBeEmpty ? Regexes::kNothing : Regexes::kEmptyWord));
    for (; from <= x().size(); ++from) {
      if (const std::size_t length = regexes().shortestMatch(pattern, x().substr(from)); length != kNowhere)
        return {from, length};
    }
    return {kNowhere, 0};
  }

  Term replaced(bool everywhere) {
    Text result;
    std::size_t done = 0;
    do {
      const auto [start, length] = findMatch(done, !everywhere);
      if (start == kNowhere) break;
      budget_.spend(10 + x(2).size() / 4);
      if (result.append(x().substr(done, start - done)).append(x(2)).size() > kLongestText)
        throw std::bad_alloc();
      done = start + length;
    } while (everywhere);
    return text(result.append(x().substr(done)));
  }

  Term updated() {
    if (!isPosition(1)) return values_[0];
    Text result(x());
    std::ranges::copy(x(2).substr(0, size() - clamped(1)), result.begin() + clamped(1));
    return text(result);
  }

  /// Only the letters of ASCII change.
  Term withCase(char32_t from, char32_t to) {
    Text result(x());
    for (char32_t& code : result) code = code >= from && code <= from + ('z' - 'a') ? code - from + to : code;
    return text(result);
  }

  Term ofCode(const Rational& code) {
    return store_.makeText(kStringSort,
                           code >= 0 && code < kAlphabetSize ? Text(1, code.toSmallInteger()) : Text{});
  }

  Term ofInteger(const Rational& number) {
    budget_.spend(50 * number.words());
    const std::string digits = number >= 0 ? number.toString() : "";
    return store_.makeText(kStringSort, Text(digits.begin(), digits.end()));
  }

  Term toInteger() {
    if (x().empty() || !std::ranges::all_of(x(), isDigit)) return integer(kNowhere);
    return store_.makeNumber(kIntegerSort, *Rational::parse(std::string(x().begin(), x().end())));
  }

  Term element() {
    if (isPosition(1)) return elementOf(store_, sort_, x()[clamped(1)]);
    if (sort_ == kStringSort) return integer(0);
    return store_.make(APPLY_UF,
                       {undefinedCaseOf(store_, store_.make(kind_, values_)), values_[0], values_[1]});
  }

  bool holdsOfPairs() {
    for (std::size_t second = 1; second < values_.size(); ++second) {
      for (std::size_t first = kind_ == DISTINCT ? 0 : second - 1; first < second; ++first) {
        const bool holds = kind_ == STRING_LT ? x(first) < x(second)
                           : kind_ == STRING_LEQ
                               ? x(first) <= x(second)
                               : regexes().areEqual(regexes().of(values_[first]),
                                                    regexes().of(values_[second])) == (kind_ == EQUAL);
        if (!holds) return false;
      }
    }
    return true;
  }

  TermStore& store_;
  Budget& budget_;
  Kind kind_;
  Terms values_;
  Sort sort_;
  std::optional<Automaton> regexes_;
};

}  // namespace

bool isOnTexts(const TermStore& store, Kind kind, Terms operands) {
  return isStringOperator(kind) || isPiece(kind) ||
         ((kind == EQUAL || kind == DISTINCT) && store.isRegex(operands[0]));
}

Term applyToTexts(TermStore& store, Kind kind, Terms values, Budget& budget) {
  return TextOperation(store, kind, values, budget).result();
}

}  // namespace tollens::internal
