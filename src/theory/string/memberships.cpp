// Conflicts, lengths and words for regular constraints.
#include "theory/string/memberships.hpp"

#include <algorithm>
#include <set>

#include "proof/string_axioms.hpp"

namespace tollens::internal::strings {
namespace {

using enum Kind;

/// A conflict of more constraints is not made minimal.
constexpr std::size_t kMostMinimized = 24;
/// The search of a product keeps the lengths in the model only up to this one.
constexpr std::int64_t kLongestFixed = 2000;

}  // namespace

Regexes::Id Memberships::languageOfLeaf(Term leaf) {
  if (store_.isValue(leaf)) return regexes_.word(store_.text(leaf));
  Text languages;
  if (const auto found = entries_.find(leaf); found != entries_.end()) {
    for (const Entry& entry : found->second) languages += entry.language;
  }
  return regexes_.intersect(languages);
}

Regexes::Id Memberships::productOf(Terms leaves, Lengths lengths) {
  Id product = Regexes::kEmptyWord;
  for (auto leaf = leaves.rbegin(); leaf != leaves.rend(); ++leaf) {
    const auto length = static_cast<char32_t>(classes_.lengthOf(*leaf));
    const Id allowed = lengths == Lengths::Any || store_.isValue(*leaf) ? Regexes::kEverything
                       : lengths == Lengths::Positive ? regexes_.complement(Regexes::kEmptyWord)
                                                      : regexes_.loop(Regexes::kAnyCharacter, length, length);
    product = regexes_.chain(regexes_.intersect(languageOfLeaf(*leaf), allowed), product);
  }
  return product;
}

Reasons Memberships::reasonsOf(Terms leaves) const {
  Reasons reasons;
  for (const Term leaf : std::set(leaves.begin(), leaves.end())) {
    if (!entries_.contains(leaf)) continue;
    for (const Entry& entry : entries_.at(leaf)) reasons.add(entry.reasons);
  }
  return reasons;
}

/// Leaves out each constraint on the leaves without which the language is still empty.
void Memberships::refute(Terms leaves, Reasons reasons, const std::function<bool()>& isEmpty) {
  std::vector<std::pair<Entry*, Id>> saved;
  for (const Term leaf : std::set(leaves.begin(), leaves.end())) {
    if (!entries_.contains(leaf)) continue;
    for (Entry& entry : entries_.at(leaf)) saved.emplace_back(&entry, entry.language);
  }
  for (const auto& [entry, language] : saved) {
    entry->language = Regexes::kEverything;
    if (saved.size() <= kMostMinimized && isEmpty()) continue;
    entry->language = language;
    reasons.add(entry->reasons);
  }
  for (const auto& [entry, language] : saved) entry->language = language;
  outbox_.send({Inference::RegexConflict, std::move(reasons)});
}

bool Memberships::checkAtom(Term atom) {
  const auto isEmpty = [&] { return regexes_.isEmpty(languageOfLeaf(atom)); };
  if (isEmpty()) {
    refute({&atom, 1}, {}, isEmpty);
    return false;
  }
  const std::optional<WordSearch::Gap> gap =
      regexes_.gapAround(languageOfLeaf(atom), classes_.lengthOf(atom));
  if (!gap) return true;
  const Expression length = TextExpression(store_, atom).length();
  const Expression offset =
      gap->period > 0 ? (length - Rational(gap->start)).mod(Rational(gap->period)) : length;
  const Term above =
      std::cmp_less(gap->last, Regexes::kUnbounded) ? Term(offset > Rational(gap->last)) : kFalse;
  outbox_.send({Inference::RegexLength, reasonsOf({&atom, 1}),
                store_.make(OR, {length < Rational(gap->start), offset < Rational(gap->first), above})});
  const Rational known = std::ssize(*regexes_.anyWordOf(languageOfLeaf(atom)));
  if (!gap->isWidest) outbox_.suggest(length.isWithin(known, known));
  return false;
}

bool Memberships::checkProduct(const Constraint& constraint) {
  const auto isEmpty = [&] {
    return regexes_.isEmpty(regexes_.intersect(constraint.language, productOf(constraint.leaves)));
  };
  if (!isEmpty()) return true;
  refute(constraint.leaves, constraint.reasons, isEmpty);
  return false;
}

void Memberships::checkLanguages() {
  for (const auto& [atom, entries] : entries_) checkAtom(atom);
  for (std::size_t i = 0; i < constraints_.size() && outbox_.isEmpty(); ++i) checkProduct(constraints_[i]);
}

void Memberships::checkEquation(const std::array<std::vector<Term>, 2>& sides, Reasons reasons) {
  std::vector<Term> leaves = sides[0];
  leaves.insert(leaves.end(), sides[1].begin(), sides[1].end());
  if (std::ranges::none_of(leaves, [&](Term leaf) { return constrains(leaf); })) return;
  for (const Lengths lengths : {Lengths::Any, Lengths::Positive}) {
    const auto isEmpty = [&] {
      return regexes_.isEmpty(regexes_.intersect(productOf(sides[0], lengths), productOf(sides[1], lengths)));
    };
    if (!isEmpty()) continue;
    for (const Term leaf : lengths == Lengths::Positive ? Terms(leaves) : Terms{})
      reasons.conditions.push_back(TextExpression(store_, leaf).length() > 0);
    return refute(leaves, std::move(reasons), isEmpty);
  }
}

void Memberships::excludeCode(Term unit) {
  const Id language = languageOfLeaf(unit);
  const Text cuts = regexes_.cutsOf(language);
  const Expression code(store_, store_.child(unit, 0));
  std::vector<Term> cases{TextExpression(store_, unit).length() <= 0};
  const auto isInside = [&](std::size_t i) {
    return i + 1 < cuts.size() && regexes_.matches(language, cuts.substr(i, 1));
  };
  for (std::size_t i = 0; i < cuts.size(); ++i) {
    if (!isInside(i)) continue;
    const Rational first = cuts[i];
    while (isInside(i)) ++i;
    cases.push_back(code >= first && code < Rational(cuts[i]));
  }
  outbox_.send({Inference::RegexLength, reasonsOf({&unit, 1}), store_.make(OR, cases)});
}

/// A read cannot give a character that is in no word. For any other reason, the atom is split at its reads.
void Memberships::excludeCells(Term atom, Reads& reads) {
  const Id language = languageOfLeaf(atom);
  const Text cuts = regexes_.cutsOf(language, true);
  bool isExcluded = false;
  for (const auto& [position, cell] : reads.cellsOf(atom)) {
    if (!regexes_.isEmpty(regexes_.intersect(language, regexes_.around(regexes_.range(cell.key, cell.key)))))
      continue;
    const auto above = std::ranges::upper_bound(cuts, cell.key);
    const Expression code(store_, cell.read);
    Finding finding{Inference::TextRead, reasonsOf({&atom, 1}),
                    code < Rational(above[-1]) || code >= Rational(*above)};
    reads.explain(cell.read, finding.reasons);
    isExcluded |= outbox_.offer(finding);
  }
  if (isExcluded) return;
  for (const auto& [position, cell] : reads.cellsOf(atom))
    isExcluded |= outbox_.state(axioms::kReduction, {cell.read});
  if (!isExcluded) outbox_.giveUp();
}

bool Memberships::holds(const Constraint& constraint, const std::map<Term, Text>& words) {
  Id state = constraint.language;
  for (const Term leaf : constraint.leaves)
    state = regexes_.derive(state, store_.isValue(leaf) ? store_.text(leaf) : words.at(leaf));
  return regexes_[state].hasEmptyWord;
}

/// A word for each leaf, which together satisfy the constraint; if possible, of the lengths in the model.
std::vector<Text> Memberships::piecesOf(const Constraint& constraint) {
  const Terms leaves = constraint.leaves;
  std::vector<Text> pieces;
  if (std::ranges::all_of(leaves, [&](Term leaf) {
        return store_.isValue(leaf) || classes_.lengthOf(leaf) <= kLongestFixed;
      })) {
    const std::optional<Text>& word =
        regexes_.anyWordOf(regexes_.intersect(constraint.language, productOf(leaves, Lengths::AsInModel)));
    for (std::size_t start = 0; word && pieces.size() < leaves.size(); start += pieces.back().size())
      pieces.push_back(word->substr(start, classes_.lengthOf(leaves[pieces.size()])));
    if (word) return pieces;
  }
  const Text word = *regexes_.anyWordOf(regexes_.intersect(constraint.language, productOf(leaves)));
  for (std::size_t start = 0; pieces.size() < leaves.size(); start += pieces.back().size()) {
    const Id rest = productOf(leaves.subspan(pieces.size() + 1));
    std::size_t end = start;
    for (Id state = languageOfLeaf(leaves[pieces.size()]);
         !regexes_[state].hasEmptyWord || !regexes_.matches(rest, TextView(word).substr(end));)
      state = regexes_.derive(state, word[end++]);
    pieces.push_back(word.substr(start, end - start));
  }
  return pieces;
}

/// Gives each atom the language of the words that lead where its piece does, or the complement if the search
/// has denied that. Returns those whose languages changed.
std::vector<Term> Memberships::refine(const Constraint& constraint) {
  const std::vector<Text> pieces = piecesOf(constraint);
  std::vector<Term> changed;
  Id state = constraint.language;
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    const Term leaf = constraint.leaves[i];
    const Id from = std::exchange(state, regexes_.derive(state, pieces[i]));
    const Id wanted = i + 1 < pieces.size() ? regexes_.reach(from, state) : from;
    const auto isKnown = [&](const Entry& entry) { return entry.language == wanted; };
    if (store_.isValue(leaf) || wanted == Regexes::kEverything ||
        std::ranges::any_of(entries_[leaf], isKnown))
      continue;
    const Term formula = membershipIn(leaf, wanted);
    const auto [lit, isTrue] = trueLiteral_(formula);
    entries_[leaf].push_back(lit ? Entry{isTrue ? wanted : regexes_.complement(wanted), {.literals = {lit}}}
                                 : Entry{wanted, {.conditions = {formula}}});
    changed.push_back(leaf);
    if (lit && !isTrue) break;
  }
  return changed;
}

void Memberships::chooseWords(Reads& reads, std::map<Term, Text>& words) {
  std::vector<Term> changed;
  changed.reserve(entries_.size());
  for (const auto& [atom, entries] : entries_) changed.push_back(atom);
  while (true) {
    for (const Term atom : changed) {
      if (!checkAtom(atom)) continue;
      WordSearch::Pins pins;
      for (const auto& [position, cell] : reads.cellsOf(atom)) pins[position] = cell.key;
      if (std::optional<Text> word =
              regexes_.wordOf(languageOfLeaf(atom), classes_.lengthOf(atom), pins, atom.id)) {
        words[atom] = std::move(*word);
      } else {
        classes_.isOfUnit(atom) ? excludeCode(atom) : excludeCells(atom, reads);
      }
    }
    if (!outbox_.isEmpty() || outbox_.isStuck()) return;
    const auto broken = std::ranges::find_if_not(
        constraints_, [&](const Constraint& constraint) { return holds(constraint, words); });
    if (broken == constraints_.end() || !checkProduct(*broken)) return;
    if ((changed = refine(*broken)).empty()) return outbox_.giveUp();
  }
}

}  // namespace tollens::internal::strings
