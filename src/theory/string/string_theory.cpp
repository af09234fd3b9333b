#include "theory/string/string_theory.hpp"

#include <algorithm>

#include "proof/string_axioms.hpp"
#include "term/skolem.hpp"
#include "term/traversal.hpp"
#include "theory/string/ends.hpp"

namespace tollens::internal::strings {
namespace {

using enum Kind;

/// Of the values of all classes together.
constexpr std::int64_t kMostElements = 2 * kLongestText;

}  // namespace

StringTheory::StringTheory(TheoryContext& context, Rewriter& rewriter, EGraph& egraph, Host host)
    : context_(context),
      store_(context.store),
      egraph_(egraph),
      host_(std::move(host)),
      domains_(store_),
      outbox_(context, egraph),
      classes_(context, egraph),
      equations_(context, rewriter, classes_, outbox_),
      functions_(context, rewriter, egraph, classes_, outbox_),
      reads_(context, egraph, classes_, outbox_),
      memberships_(context, egraph, classes_, outbox_, [this](Term formula) {
        const Lit lit = host_.knownLiteral(formula);
        const Truth truth = lit ? context_.core.value(lit) : Truth::Unset;
        return std::pair(truth == Truth::Unset ? Lit{} : lit ^ (truth == Truth::False), truth == Truth::True);
      }) {}

/// A formula below a term has its own place in the support. The model alone can tell about a regular
/// expression that is not built from words.
void StringTheory::findRelevantTerms() {
  relevant_.clear();
  hasOpenRegex_ = false;
  for (const Term atom : host_.support()) {
    visit(store_, atom, [&](Term term) {
      context_.environment.budget.spend(4);
      if (!store_.has(term, kHasString) || !store_.sort(term) || (term != atom && store_.isBoolean(term)) ||
          !relevant_.insert(term))
        return false;
      const Kind kind = store_.kind(term);
      const bool readsRegex = isRegexOperator(kind) || isStringOperator(kind);
      hasOpenRegex_ |= store_.isRegex(term)
                           ? !readsRegex && !isSkolemFor(store_, term, Purpose::Language)
                           : !readsRegex && std::ranges::any_of(store_.children(term), [&](Term child) {
                               return store_.isRegex(child);
                             });
      return !isPiece(kind) && !isBinder(kind) && kind != ITE && !store_.isClosedRegex(term) &&
             !store_.isValue(term);
    });
  }
}

void StringTheory::checkEarly() {
  constexpr std::uint64_t kPause = 8;
  const std::uint64_t start = context_.environment.budget.work();
  if (start < nextEarlyCheck_) return;
  compareEnds(context_, egraph_, outbox_);
  nextEarlyCheck_ = start + kPause * (context_.environment.budget.work() - start);
}

void StringTheory::checkRemainders() {
  for (const auto& [leaves, reasons] :
       memberships_.isEmpty() ? std::vector<Equations::Remainder>{} : equations_.remainders()) {
    if (store_.isString(leaves[0][0])) memberships_.checkEquation(leaves, reasons);
  }
}

bool StringTheory::solve() {
  ++context_.environment.statistics[Counter::StringRounds];
  outbox_.startRound();
  hasWords_ = false;
  if (!classes_.build()) outbox_.giveUp();
  for (const Term term : egraph_.terms()) {
    if (term && store_.isRegex(term))
      egraph_.setValue(
          term, classes_.closedRegexOf(term) ? classes_.closedRegexOf(term) : makeRegex(store_, REGEXP_NONE));
  }
  const std::function<void()> steps[] = {
      [&] { equations_.mergeTrivial(); },
      [&] { equations_.findClashes(); },
      [&] {
        equations_.mergeEqualForms();
        findRelevantTerms();
        memberships_.collect(relevant_.keys());
        functions_.simplify(relevant_.keys());
      },
      [&] { memberships_.checkLanguages(); },
      [&] { functions_.reduce(memberships_); },
      [&] { checkRemainders(); },
      [&] { reads_.check(relevant_.keys()); },
      [&] { equations_.handleLoops(); },
      [&] { equations_.split(); },
      [&] { shortenAtoms(); },
      [&] { chooseWords(); },
  };
  for (const auto& step : steps) {
    if (outbox_.isEmpty() && !outbox_.isStuck()) step();
  }
  return outbox_.isEmpty();
}

/// Each atom gets an element of its own, which is in no value, so that few constraints break by accident. But
/// where a function maps elements, all get the same, which no change of case alters.
char32_t StringTheory::fillerFor(Sort sort) {
  const bool varies = !functions_.mapsElements();
  if (sort != kStringSort) {
    const Sort element = store_.child(sort, 0);
    const bool isNumbered = element == kIntegerSort || element == kRealSort || element == kStringSort ||
                            store_.isSortOfBits(element);
    return domains_.valueAt(element, varies && isNumbered ? lastFiller_++ % domains_.size(element) : 0).id;
  }
  if (!varies) return '_';
  do {
    lastFiller_ = lastFiller_ < 'A' || lastFiller_ + 1 == kAlphabetSize ? 'A'
                  : lastFiller_ == 'Z'                                  ? 'a'
                  : lastFiller_ == 'z'                                  ? 0xc0
                                                                        : lastFiller_ + 1;
  } while (lastFiller_ < isUsedCode_.size() && isUsedCode_[lastFiller_]);
  return lastFiller_;
}

/// Arithmetic is as content with a huge length as with a small one.
void StringTheory::shortenAtoms() {
  constexpr std::int64_t kFirstLimit = 256;
  constexpr std::int64_t kGrowth = 16;
  for (const Term member : classes_.representatives()) {
    if (classes_[member].definer) continue;
    const Expression length = TextExpression(store_, classes_.standIn(member)).length();
    const std::int64_t end = std::min<std::int64_t>(classes_.lengthOf(member), kGrowth * kLongestText);
    for (std::int64_t limit = kFirstLimit; limit < end; limit *= kGrowth)
      outbox_.suggest(length <= Rational(limit));
  }
}

void StringTheory::chooseWords() {
  constexpr std::size_t kCodesAvoided = 256;
  isUsedCode_.assign(kCodesAvoided, false);
  std::int64_t total = 0;
  for (const Term member : classes_.representatives()) {
    const Term standIn = classes_.standIn(member);
    if ((total += classes_.lengthOf(member)) > kMostElements ||
        std::cmp_greater(classes_.lengthOf(member), kLongestText))
      return outbox_.giveUp();
    for (const char32_t code : store_.kind(standIn) == CONST_STRING ? store_.text(standIn) : TextView{}) {
      if (code < kCodesAvoided) isUsedCode_[code] = true;
    }
  }
  context_.environment.budget.spend(total / 2);
  words_.clear();
  lastFiller_ = 0;
  for (const Term member : classes_.representatives()) {
    if (classes_[member].definer) continue;
    const Term atom = classes_.standIn(member);
    Text& word = words_[atom] = Text(classes_.lengthOf(atom), fillerFor(store_.sort(atom)));
    for (const auto& [position, cell] : reads_.cellsOf(atom)) word[position] = cell.key;
  }
  memberships_.chooseWords(reads_, words_);
  hasWords_ = true;
}

Text StringTheory::textOf(Term member) {
  Reasons unused;
  Text text;
  if (!hasWords_) return text;
  const std::vector<Term> leaves = *classes_.leavesOf({&member, 1}, unused);
  for (const Term leaf : leaves) text += store_.isValue(leaf) ? store_.text(leaf) : words_.at(leaf);
  return text;
}

void StringTheory::listParts(Term text, std::vector<Term>& parts) {
  for (const char32_t key : store_.isString(text) ? Text{} : textOf(text)) {
    if (!store_.isValue({key})) parts.push_back({key});
  }
}

Term StringTheory::valueOf(Term text) {
  if (const Term value = hasWords_ ? classes_[text].definer : egraph_.valueIn(text);
      value && store_.isValue(value))
    return value;
  Text content = textOf(text);
  if (!store_.isString(text)) {
    for (char32_t& key : content) key = store_.isValue({key}) ? key : egraph_.value({key}).id;
  }
  return store_.makeText(store_.sort(text), content);
}

bool StringTheory::checkValues() {
  if (!outbox_.isStuck()) functions_.checkValues(memberships_, reads_);
  if (hasOpenRegex_) outbox_.giveUp();
  return outbox_.isEmpty();
}

/// To differ from a string's value is a regular constraint.
void StringTheory::separate(TermPair pair) {
  auto [a, b] = pair;
  if (egraph_.valueIn(a)) std::swap(a, b);
  if (const Term value = egraph_.valueIn(b); value && store_.isString(a))
    return outbox_.send({Inference::TextDifference, {}, memberships_.avoids(a, value), {a, value}});
  const Term instance = axioms::stringInstanceOf(store_, axioms::kDifference, std::array{a, b});
  outbox_.send(
      {Inference::TextDifference, {}, store_.child(instance, 1), {a, b}, axioms::kDifference, {a, b}});
}

}  // namespace tollens::internal::strings
