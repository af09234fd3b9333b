// From predicates to regular constraints on normal forms.
#include <algorithm>

#include "term/skolem.hpp"
#include "term/traversal.hpp"
#include "theory/string/memberships.hpp"

namespace tollens::internal::strings {

using enum Kind;

/// With the values that the e-graph knows for its unknowns. Null if one has none.
Term Memberships::closedFormOf(Term regex, Reasons& reasons) const {
  if (store_.isClosedRegex(regex)) return regex;
  std::map<Term, Term> images;
  std::vector<Term> buffer;
  const auto enter = [&](Term term) {
    if (images.contains(term)) return false;
    if (isRegexOperator(store_.kind(term)) && !store_.isClosedRegex(term)) return true;
    const bool stays = !store_.sort(term) || store_.isClosedRegex(term);
    const Term known = stays                  ? term
                       : store_.isRegex(term) ? classes_.closedRegexOf(term)
                                              : egraph_.valueIn(term);
    reasons.equate(term, images[term] = known ? known : term);
    return false;
  };
  traverse(store_, regex, enter, [&](Term term) {
    budget_.spend(40);
    images[term] = rebuild(store_, term, buffer, [&](Term child) { return images[child]; });
  });
  return store_.isClosedRegex(images[regex]) ? images[regex] : Term{};
}

/// In lexicographic order.
Regexes::Id Memberships::wordsUpTo(TextView bound, bool isStrict) {
  Id words = isStrict ? Regexes::kNothing : Regexes::kEmptyWord;
  for (auto code = bound.rbegin(); code != bound.rend(); ++code) {
    const Id below =
        *code > 0 ? regexes_.chain(regexes_.range(0, *code - 1), Regexes::kEverything) : Regexes::kNothing;
    words =
        regexes_.unite(Text{Regexes::kEmptyWord, below, regexes_.chain(regexes_.range(*code, *code), words)});
  }
  return words;
}

/// The string that a formula is about, and those for which it is true.
std::optional<std::pair<Term, Regexes::Id>> Memberships::languageOf(Term formula, Reasons& reasons) {
  constexpr std::size_t kLongestBound = 200;
  const Kind kind = store_.kind(formula);
  const Terms operands = store_.children(formula);
  if (kind == STRING_IN_REGEXP) {
    if (isSkolemFor(store_, operands[1], Purpose::Language))
      return std::pair(operands[0], store_.number(keyOf(store_, operands[1])[0]).toSmallInteger());
    const Term closed = closedFormOf(operands[1], reasons);
    return closed ? std::optional(std::pair(operands[0], regexes_.of(closed))) : std::nullopt;
  }
  const std::size_t side =
      kind == STRING_CONTAINS || (kind == STRING_LEQ && egraph_.valueIn(operands[1])) ? 1 : 0;
  const Term value = egraph_.valueIn(operands[side]);
  if (!value || (kind == STRING_LEQ && store_.text(value).size() > kLongestBound)) return std::nullopt;
  reasons.equate(operands[side], value);
  const Term subject = operands[1 - side];
  if (kind == STRING_LEQ)
    return std::pair(subject, side == 1 ? wordsUpTo(store_.text(value), false)
                                        : regexes_.complement(wordsUpTo(store_.text(value), true)));
  const Id word = regexes_.word(store_.text(value));
  return std::pair(subject, kind == STRING_CONTAINS ? regexes_.around(word)
                            : kind == STRING_PREFIX ? regexes_.chain(word, Regexes::kEverything)
                                                    : regexes_.chain(Regexes::kEverything, word));
}

Term Memberships::membershipIn(Term text, Id language) {
  return store_.make(
      STRING_IN_REGEXP,
      {text, makeSkolem(store_, Purpose::Language, store_.makeNumber(kIntegerSort, language), kRegexSort)});
}

Term Memberships::avoids(Term text, Term value) {
  return store_.negate(membershipIn(text, regexes_.word(store_.text(value))));
}

void Memberships::boundLength(Term text, const Entry& entry) {
  const Regexes::Node& node = regexes_[entry.language];
  const Expression length = TextExpression(store_, text).length();
  if (std::cmp_less(classes_.lengthOf(text), node.shortest))
    outbox_.send({Inference::RegexLength, entry.reasons,
                  length >= Rational(static_cast<std::int64_t>(node.shortest))});
  if (std::cmp_greater(classes_.lengthOf(text), node.longest))
    outbox_.send(
        {Inference::RegexLength, entry.reasons, length <= Rational(static_cast<std::int64_t>(node.longest))});
}

void Memberships::add(Term text, Entry entry) {
  Constraint constraint{std::move(entry)};
  const std::vector<Term> leaves = *classes_.leavesOf({&text, 1}, constraint.reasons);
  const auto isValue = [&](Term leaf) { return store_.isValue(leaf); };
  const auto first = std::ranges::find_if_not(leaves, isValue);
  const auto end = std::find_if_not(leaves.rbegin(), std::make_reverse_iterator(first), isValue).base();
  for (const Term value : Terms(leaves.begin(), first))
    constraint.language = regexes_.derive(constraint.language, store_.text(value));
  Text ending;
  for (const Term value : Terms(end, leaves.end())) ending += store_.text(value);
  constraint.language = regexes_.before(constraint.language, ending);
  constraint.leaves.assign(first, end);
  if (constraint.language == Regexes::kNothing ||
      (first == end && !regexes_[constraint.language].hasEmptyWord)) {
    outbox_.send({Inference::RegexConflict, constraint.reasons});
  } else if (constraint.language != Regexes::kEverything && first != end) {
    constraint.leaves.size() == 1 ? entries_[*first].push_back(constraint)
                                  : constraints_.push_back(constraint);
  }
}

void Memberships::collect(Terms terms) {
  covered_.clear();
  entries_.clear();
  constraints_.clear();
  for (const Term formula : terms) {
    if (!isStringOperator(store_.kind(formula)) || !store_.isBoolean(formula) ||
        !store_.isString(store_.child(formula, 0)))
      continue;
    budget_.spend(50);
    const auto [lit, isTrue] = trueLiteral_(formula);
    Reasons reasons{.literals = {lit}};
    const auto found = lit ? languageOf(formula, reasons) : std::nullopt;
    if (!found) continue;
    covered_.insert(formula);
    const Entry entry{isTrue ? found->second : regexes_.complement(found->second), std::move(reasons)};
    if (entry.language != Regexes::kNothing) boundLength(found->first, entry);
    add(found->first, entry);
  }
}

}  // namespace tollens::internal::strings
