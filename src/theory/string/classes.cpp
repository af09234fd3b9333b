#include "theory/string/classes.hpp"

#include <algorithm>

namespace tollens::internal::strings {
namespace {

using enum Kind;

constexpr std::int64_t kLongest = std::int64_t{1} << 60;

}  // namespace

bool Classes::build() {
  members_.clear();
  classes_.clear();
  closedRegexes_.clear();
  budget_.spend(2 * egraph_.terms().size());
  for (const Term term : egraph_.terms()) {
    if (!term || !store_.has(term, kHasString)) continue;
    if (store_.isClosedRegex(term)) closedRegexes_.set(egraph_.representative(term), term);
    if (store_.hasText(term)) members_.push_back(term);
  }
  return std::ranges::all_of(members_, [&](Term member) { return admit(member); });
}

bool Classes::admit(Term member) {
  budget_.spend(20 + 4 * store_.children(member).size());
  Class entry = (*this)[member];
  if (entry.length < 0) {
    const Rational& length = store_.number(egraph_.value(store_.make(STRING_LENGTH, {member})));
    if (length < 0 || length > kLongest) return false;
    entry.length = toLength(length);
  }
  if (store_.isValue(member)) {
    entry.definer = member;
  } else if (store_.kind(member) == STRING_CONCAT) {
    std::int64_t rest = entry.length;
    bool isProper = entry.length > 0;
    for (const Term part : store_.children(member)) {
      isProper &= lengthOf(part) < entry.length;
      rest = std::max<std::int64_t>(rest - lengthOf(part), -1);
    }
    if (rest != 0) return false;
    if (isProper && !entry.definer) entry.definer = member;
  } else if (!entry.atom || (isUnit(store_.kind(member)) && !isUnit(store_.kind(entry.atom)))) {
    entry.atom = member;
  }
  classes_.set(egraph_.representative(member), entry);
  return true;
}

std::int64_t Classes::lengthOf(Term text) const {
  return store_.isValue(text) ? static_cast<std::int64_t>(store_.text(text).size()) : (*this)[text].length;
}

Term Classes::standIn(Term member) const {
  if (store_.isValue(member)) return member;
  const Class entry = (*this)[member];
  return entry.definer ? entry.definer : entry.atom;
}

std::vector<Term> Classes::solidPartsOf(Term concatenation) const {
  std::vector<Term> parts;
  std::ranges::copy_if(store_.children(concatenation), std::back_inserter(parts),
                       [&](Term part) { return lengthOf(part) > 0; });
  return parts;
}

std::optional<std::vector<Term>> Classes::leavesOf(Terms texts, Reasons& reasons, std::size_t limit) const {
  std::vector<Term> leaves;
  for (std::vector<Term> open(texts.rbegin(), texts.rend()); !open.empty();) {
    budget_.spend(10);
    const Term leaf = standIn(open.back());
    reasons.equate(open.back(), leaf);
    open.pop_back();
    if (store_.kind(leaf) == STRING_CONCAT) {
      open.insert(open.end(), store_.children(leaf).rbegin(), store_.children(leaf).rend());
    } else if (lengthOf(leaf) > 0) {
      leaves.push_back(leaf);
    }
    if (leaves.size() > limit) return std::nullopt;
  }
  return leaves;
}

char32_t Classes::keyOf(Sort sort, Term element) const {
  if (sort == kStringSort)
    return std::clamp<Rational>(store_.number(egraph_.value(element)), 0, kAlphabetSize - 1).toSmallInteger();
  if (!isStructure(store_, element)) return egraph_.value(element).id;
  const Term value = egraph_.valueIn(element);
  return (value ? value : egraph_.representative(element)).id;
}

}  // namespace tollens::internal::strings
