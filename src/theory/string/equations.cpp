#include "theory/string/equations.hpp"

#include <algorithm>
#include <boost/unordered/unordered_flat_map.hpp>

#include "base/hash.hpp"
#include "proof/string_axioms.hpp"

namespace tollens::internal::strings {
namespace {

using enum Kind;

/// An equation with more leaves on a side is only split.
constexpr std::size_t kMostLeaves = 200;
/// In a longer one, the remainders of lengths cost arithmetic more than they save.
constexpr std::size_t kMostPeriodicLeaves = 16;

/// Of a normal form: a polynomial in a fixed base modulo a prime, and that base to the number of symbols.
struct Fingerprint {
  static constexpr std::uint64_t kPrime = (std::uint64_t{1} << 61) - 1;
  std::uint64_t sum = 0;
  std::uint64_t shift = 1;

  static Fingerprint of(std::uint64_t symbol) { return {symbol + 1, 0x1234'5678'9abc'def1}; }
  static std::uint64_t times(std::uint64_t a, std::uint64_t b) {
    return static_cast<__uint128_t>(a) * b % kPrime;
  }
  void append(Fingerprint next) {
    *this = {(times(sum, next.shift) + next.sum) % kPrime, times(shift, next.shift)};
  }
  bool operator==(const Fingerprint&) const = default;
};

}  // namespace

std::int64_t Equations::nextLength(const Alignment& alignment, Alignment::Side side) const {
  const Term next = alignment.next(side);
  return store_.isValue(next) ? static_cast<std::int64_t>(alignment.text(side).size())
                              : classes_.lengthOf(next);
}

void Equations::open(Alignment& alignment, Alignment::Side side) const {
  budget_.spend(10 + store_.children(alignment.next(side)).size());
  alignment.step(side, classes_.standIn(alignment.next(side)));
}

/// Parts of one class cancel unopened. Else the longer is opened, until that is an atom, or a value against
/// an atom.
Equations::Alignment Equations::align(TermPair terms, bool fromEnd) const {
  Alignment alignment(store_, terms.first, terms.second, fromEnd);
  if (store_.kind(terms.first) == STRING_CONCAT) alignment.step(0, terms.first);
  if (store_.kind(terms.second) == STRING_CONCAT && alignment.next(1) == terms.second)
    alignment.step(1, terms.second);
  while (!alignment.clashes()) {
    budget_.spend(15);
    const Term a = alignment.next(0);
    const Term b = alignment.next(1);
    const auto isEmpty = [&](Term next) {
      return next && classes_.lengthOf(next) == 0 && store_.isValue(classes_.standIn(next));
    };
    const auto canOpen = [&](Term next) {
      return !store_.isValue(next) && (classes_[next].definer || classes_.standIn(next) != next);
    };
    if (isEmpty(a) || isEmpty(b)) {
      open(alignment, isEmpty(a) ? 0 : 1);
    } else if (!a || !b) {
      break;
    } else if (!store_.isValue(a) && !store_.isValue(b) && classes_.areEqual(a, b)) {
      alignment.step(0, b);
    } else {
      const std::int64_t lead = nextLength(alignment, 0) - nextLength(alignment, 1);
      const bool opensFirst =
          canOpen(a) && (store_.isValue(b) || lead > 0 || (lead == 0 && classes_[b].definer));
      const bool opensSecond =
          canOpen(b) && (store_.isValue(a) || lead < 0 || (lead == 0 && classes_[a].definer));
      if (!opensFirst && !opensSecond) break;
      open(alignment, opensFirst ? 0 : 1);
    }
  }
  return alignment;
}

Finding Equations::findingOf(TermPair terms, const Alignment& alignment, Rule rule, Alignment::Side side,
                             std::size_t n) const {
  Finding finding{.inference = rule <= Rule::Clash ? Inference::WordForm : Inference::WordSplit,
                  .reasons = {alignment.assumptions()},
                  .axiom = axioms::kAlignment};
  if (rule == Rule::Join) {
    finding.equation = terms;
  } else {
    finding.reasons.equal.push_back(terms);
    finding.formula = alignment.conclusion(rule, side, n);
  }
  if (outbox_.wantsProofs()) finding.arguments = alignment.argumentsFor(rule, side, n);
  return finding;
}

bool Equations::join(Term a, Term b) {
  const Alignment alignment = align({a, b}, false);
  return !alignment.next(0) && !alignment.next(1) && outbox_.offer(findingOf({a, b}, alignment, Rule::Join));
}

void Equations::mergeElements(Term unit, Term other) {
  const Sort sort = store_.sort(unit);
  const bool isValue = store_.isValue(other);
  if (classes_.keyOf(sort, store_.child(unit, 0)) ==
      (isValue ? store_.text(other)[0] : classes_.keyOf(sort, store_.child(other, 0))))
    return;
  const Term instance = axioms::stringInstanceOf(store_, axioms::kSameUnit, std::array{unit, other});
  outbox_.send({Inference::WordForm,
                {{{unit, other}}},
                store_.child(instance, 1),
                {},
                axioms::kSameUnit,
                {unit, other}});
}

/// An inner concatenation may have to be merged before an outer one can be.
void Equations::mergeTrivial() {
  bool isDone = true;
  for (const Term member : classes_.members()) {
    if (classes_.isOfUnit(member) && classes_.standIn(member) != member)
      mergeElements(member, classes_.standIn(member));
    if (store_.kind(member) != STRING_CONCAT) continue;
    const std::vector<Term> parts = classes_.solidPartsOf(member);
    const Term only = parts.size() == 1 ? parts[0] : TextExpression(store_, member).empty();
    if (parts.size() > 1 || classes_.areEqual(member, only)) continue;
    isDone = false;
    Alignment alignment(store_, member, only, false);
    alignment.step(0, member);
    while (alignment.next(0) && classes_.lengthOf(alignment.next(0)) == 0 &&
           alignment.step(0, TextExpression(store_, member).empty())) {
    }
    const auto isKnown = [&](const TermPair& pair) { return classes_.areEqual(pair.first, pair.second); };
    if (!alignment.next(0) && !alignment.next(1) && std::ranges::all_of(alignment.assumptions(), isKnown))
      outbox_.offer(findingOf({member, only}, alignment, Rule::Join));
  }
  if (!isDone && outbox_.isEmpty()) outbox_.giveUp();
}

void Equations::findClashes() {
  unsolved_.clear();
  for (const Term member : classes_.members()) {
    const TermPair terms{member, classes_[member].definer};
    if (store_.kind(member) != STRING_CONCAT || member == terms.second ||
        classes_.solidPartsOf(member).size() < 2)
      continue;
    Alignment forward = align(terms, false);
    if (!forward.next(0) && !forward.next(1)) continue;
    Alignment backward = forward.clashes() ? forward : align(terms, true);
    if (backward.clashes()) {
      outbox_.send(findingOf(terms, backward, Rule::Clash));
    } else {
      unsolved_.push_back({terms, {std::move(forward), std::move(backward)}});
    }
  }
}

void Equations::mergeEqualForms() {
  std::vector<Term> order(classes_.representatives().begin(), classes_.representatives().end());
  std::ranges::stable_sort(order, {}, [&](Term member) { return classes_.lengthOf(member); });
  boost::unordered_flat_map<Term, Fingerprint> prints;
  boost::unordered_flat_map<std::uint64_t, Term> firstByPrint;
  for (const Term member : order) {
    const Term standIn = classes_.standIn(member);
    Fingerprint print;
    budget_.spend(
        30 + (store_.isValue(standIn) ? store_.text(standIn).size() : 8 * store_.children(standIn).size()));
    if (store_.isValue(standIn)) {
      for (const char32_t element : store_.text(standIn)) print.append(Fingerprint::of(element));
    } else if (store_.kind(standIn) == STRING_CONCAT) {
      for (const Term part : store_.children(standIn)) print.append(prints[classes_.standIn(part)]);
    } else {
      print = Fingerprint::of(packPair(1, standIn.id));
    }
    prints[standIn] = print;
    const auto [first, isNew] = firstByPrint.try_emplace(mix(print.sum, store_.sort(member).id), standIn);
    if (!isNew && store_.sort(first->second) == store_.sort(member)) join(standIn, first->second);
  }
}

std::optional<Equations::Remainder> Equations::remainderOf(const Unsolved& equation, bool fromEnd) const {
  const Alignment& alignment = equation.ends[fromEnd ? 1 : 0];
  Remainder remainder{{}, {alignment.assumptions()}};
  remainder.reasons.equal.push_back(equation.terms);
  for (const Alignment::Side side : {0, 1}) {
    auto leaves = classes_.leavesOf(alignment.remainder(side), remainder.reasons, kMostLeaves);
    if (!leaves) return std::nullopt;
    remainder.leaves[side] = std::move(*leaves);
  }
  return remainder;
}

std::vector<Equations::Remainder> Equations::remainders() const {
  std::vector<Remainder> all;
  for (const Unsolved& equation : unsolved_) {
    if (std::optional<Remainder> remainder = remainderOf(equation, false))
      all.push_back(std::move(*remainder));
  }
  return all;
}

/// Where an atom is on both sides, splitting may never end. The rewriter can count elements and compare
/// lengths.
void Equations::handleLoops() {
  for (const Unsolved& equation : unsolved_) {
    const std::optional<Remainder> remainder = remainderOf(equation, false);
    const auto isOnBothSides = [&](Term leaf) {
      return !store_.isValue(leaf) && std::ranges::count(remainder->leaves[1], leaf) > 0;
    };
    if (!remainder || std::ranges::none_of(remainder->leaves[0], isOnBothSides)) continue;
    const Sort sort = store_.sort(equation.terms.first);
    const Term simpler = rewriter_.make(EQUAL, {concatenate(store_, sort, remainder->leaves[0]),
                                                concatenate(store_, sort, remainder->leaves[1])});
    if (store_.kind(simpler) != EQUAL && outbox_.offer({Inference::WordLoop, remainder->reasons, simpler}))
      continue;
    if (remainder->leaves[0].size() + remainder->leaves[1].size() > kMostPeriodicLeaves) continue;
    solvePeriodic(*remainder, false);
    if (const std::optional<Remainder> backward = remainderOf(equation, true)) solvePeriodic(*backward, true);
  }
}

/// If x u = v x w for a value v, then x is a start of v v v and so on. Its length says by which rotation of v
/// the rest u starts.
void Equations::solvePeriodic(const Remainder& remainder, bool fromEnd) {
  std::array<std::vector<Term>, 2> sides = remainder.leaves;
  const Sort sort = store_.sort(sides[0][0]);
  const auto inOrder = [&](auto list) {
    if (fromEnd) std::ranges::reverse(list);
    return list;
  };
  for (std::vector<Term>& side : sides) side = inOrder(side);
  if (store_.isValue(sides[0][0])) std::swap(sides[0], sides[1]);
  const TextExpression x(store_, sides[0][0]);
  Text period;
  auto again = sides[1].begin();
  for (; again != sides[1].end() && store_.isValue(*again); ++again)
    period += inOrder(Text(store_.text(*again)));
  if (period.empty() || again == sides[1].end() || *again != x ||
      classes_.lengthOf(x) > static_cast<std::int64_t>(kLongestText))
    return;
  const auto value = [&](const Text& text) { return x.of(store_.makeText(sort, inOrder(text))); };
  const auto size = static_cast<std::int64_t>(period.size());
  const std::int64_t length = classes_.lengthOf(x);
  const Text start = period.substr(0, length % size);
  *again = value(period.substr(start.size()) + start);
  Expression conclusion =
      x.of(concatenate(store_, sort, inOrder(std::vector(sides[0].begin() + 1, sides[0].end()))))
          .is(concatenate(store_, sort, inOrder(std::vector(again, sides[1].end()))));
  if (sort == kStringSort) {
    const std::vector<Term> factors{value(period).apply(STRING_TO_REGEXP).apply(REGEXP_STAR),
                                    value(start).apply(STRING_TO_REGEXP)};
    conclusion = conclusion && x.isIn(store_.make(REGEXP_CONCAT, inOrder(factors)));
  }
  const Expression phase = x.length().mod(Rational(size));
  if (outbox_.offer(
          {Inference::WordLoop, remainder.reasons,
           store_.make(OR, {phase<Rational(length % size), phase> Rational(length % size), conclusion})}))
    return;
  Text whole;
  while (std::cmp_less(whole.size(), length)) whole += period;
  budget_.spend(whole.size());
  outbox_.offer({Inference::WordLoop, remainder.reasons,
                 store_.make(OR, {x.length() < Rational(length), x.length() > Rational(length),
                                  x.is(value(whole.substr(0, length)))})});
}

/// With the side of the atom that it defines.
std::pair<Equations::Rule, axioms::Alignment::Side> Equations::chooseRule(Alignment& alignment) const {
  const std::int64_t lead = nextLength(alignment, 0) - nextLength(alignment, 1);
  const auto isAtom = [&](Alignment::Side side) {
    return !store_.isValue(alignment.next(side)) && !classes_[alignment.next(side)].definer;
  };
  const Alignment::Side side = !isAtom(1) || (isAtom(0) && lead >= 0) ? 0 : 1;
  if (!store_.isValue(alignment.next(1 - side)) || (side == 0 ? lead : -lead) >= 0)
    return {lead == 0 ? Rule::Unify : Rule::Split, side};
  Alignment ahead = alignment;
  if (const Term after = ahead.next(side, 1); after && store_.isValue(classes_.standIn(after)))
    ahead.step(side, classes_.standIn(after), 1);
  if (!ahead.conclusion(Rule::Skip, side, nextLength(ahead, side))) return {Rule::Cut, side};
  alignment = std::move(ahead);
  return {Rule::Skip, side};
}

/// From the end that makes no new atom, if there is one. Each atom is split once in a round.
void Equations::split() {
  TermSet touched;
  for (Unsolved& equation : unsolved_) {
    const auto merit = [](Rule rule) {
      return rule == Rule::Skip ? 3 : rule == Rule::Unify ? 2 : rule == Rule::Cut ? 1 : 0;
    };
    const std::array choices{chooseRule(equation.ends[0]), chooseRule(equation.ends[1])};
    const std::size_t end = merit(choices[1].first) > merit(choices[0].first) ? 1 : 0;
    const auto [rule, side] = choices[end];
    const Alignment& alignment = equation.ends[end];
    const Term other = alignment.next(1 - side);
    if (!touched.insert(classes_.standIn(alignment.next(side))) ||
        (!store_.isValue(other) && !touched.insert(classes_.standIn(other))))
      continue;
    outbox_.send(findingOf(equation.terms, alignment, rule, side,
                           rule >= Rule::Cut ? nextLength(alignment, side) : 0));
  }
}

}  // namespace tollens::internal::strings
