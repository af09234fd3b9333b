// Inferring triggers, after Detlefs, Nelson and Saxe, "Simplify: a theorem prover for program checking".
#include <algorithm>
#include <bit>
#include <boost/unordered/unordered_flat_map.hpp>
#include <ranges>

#include "quantifier/quantifier.hpp"
#include "term/traversal.hpp"

namespace tollens::internal {
namespace {

using enum Kind;
using Mask = std::uint64_t;  ///< A set of variables, by their positions.

/// Matching recurses on a pattern, and sees it as a tree.
constexpr std::uint32_t kLargestPattern = 60;
constexpr std::size_t kMostTriggers = 8;
constexpr std::size_t kMostMultiTriggers = 3;

class TriggerFinder {
 public:
  TriggerFinder(TermStore& store, Budget& budget, Terms variables)
      : store_(store), budget_(budget), variables_(variables) {}

  /// The user's pattern, with terms of the formula for the variables that it misses, as those of an outer
  /// binder often are. None if it cannot be matched.
  std::vector<Trigger> completions(const Trigger& given, Term formula, Terms forbidden) {
    for (const Term pattern : given) {
      survey(pattern, false);
      if (!isFunctionLike(store_.kind(pattern)) || shapes_[pattern].size > kLargestPattern) return {};
    }
    const Mask wanted = wantedBy(formula);
    const Mask missing = wanted & ~boundBy(given);
    if (missing == 0) return {given};
    if (missing == wanted) return {};
    collectCandidates(formula, false, forbidden);
    std::vector<Term> fit;
    std::ranges::copy_if(candidates_, std::back_inserter(fit), [&](Term term) {
      return (shapes_[term].binds & missing) != 0 && !loops(term, missing);
    });
    for (const Term pattern : given) survey(pattern, false);
    candidates_ = std::move(fit);
    return multiples(given, wanted);
  }

  /// Terms inside inner quantifiers are the last resort; their own variables match anything.
  std::vector<Trigger> infer(Term formula, Terms forbidden) {
    const Mask wanted = wantedBy(formula);
    for (const bool looksInside : {false, true}) {
      collectCandidates(formula, looksInside, forbidden);
      std::vector<Trigger> triggers = singles(wanted);
      if (triggers.empty()) triggers = multiples({}, wanted);
      if (!triggers.empty() || !store_.has(formula, kHasQuantifier)) return triggers;
    }
    return {};
  }

  /// All applications in the hypotheses that need their values, and then enough of the others.
  ConflictPattern conflictPattern(Term body) {
    constexpr std::size_t kMostTerms = 12;
    ConflictPattern pattern;
    Mask bound = 0;
    survey(body, false);
    const auto fits = [&](Term term) {
      const bool isOpen = store_.has(term, kHasFreeVariable);
      return !store_.has(term, kHasQuantifier) &&
             (!isOpen || (shapes_[term].size <= kLargestPattern &&
                          (isFunctionLike(store_.kind(term)) || store_.kind(term) == VARIABLE)));
    };
    const auto add = [&](Term term) {
      if (!store_.has(term, kHasFreeVariable) || !fits(term) || store_.kind(term) == VARIABLE) return;
      pattern.terms.push_back(term);
      bound |= shapes_[term].binds;
    };
    for (const Term hypothesis : hypothesesOf(store_, body)) {
      const bool isTrue = store_.kind(hypothesis) != NOT;
      const Term atom = isTrue ? hypothesis : store_.child(hypothesis, 0);
      if (pattern.terms.size() >= kMostTerms || !store_.has(atom, kHasFreeVariable)) continue;
      if (store_.kind(atom) == EQUAL) {
        const Terms sides = store_.children(atom);
        std::ranges::for_each(sides, add);
        if (isTrue && std::ranges::all_of(sides, fits)) pattern.equations.emplace_back(sides[0], sides[1]);
      } else if (fits(atom) && store_.kind(atom) != VARIABLE) {
        add(atom);
        pattern.equations.emplace_back(atom, booleanValue(isTrue));
      }
    }
    for (const Term term : std::views::reverse(candidates_)) {
      if ((shapes_[term].binds & ~bound) != 0) add(term);
    }
    return (wantedBy(body) & ~bound) == 0 ? pattern : ConflictPattern{};
  }

 private:
  struct Shape {
    Mask binds = 0;
    std::uint32_t size = 1;
    bool isPoor = false;  ///< It has an argument with variables that is neither one nor an application.
  };

  Mask maskOf(Term variable) const {
    const auto position = std::ranges::find(variables_, variable) - variables_.begin();
    return position < std::ssize(variables_) ? Mask{1} << position : 0;
  }

  Mask wantedBy(Term formula) const {
    Mask wanted = 0;
    for (const Term variable : store_.freeVariables(formula)) wanted |= maskOf(variable);
    return wanted;
  }

  Mask boundBy(const Trigger& trigger) {
    Mask bound = 0;
    for (const Term pattern : trigger) bound |= shapes_[pattern].binds;
    return bound;
  }

  /// The best first.
  void collectCandidates(Term formula, bool looksInside, Terms forbidden) {
    shapes_.clear();
    candidates_.clear();
    survey(formula, looksInside);
    std::erase_if(candidates_, [&](Term term) { return std::ranges::count(forbidden, term) > 0; });
    std::ranges::stable_sort(candidates_, {},
                             [&](Term term) { return std::pair(shapes_[term].isPoor, shapes_[term].size); });
  }

  void survey(Term root, bool looksInside) {
    const auto enter = [&](Term term) {
      return store_.has(term, kHasFreeVariable) && !shapes_.contains(term) &&
             (looksInside || !isBinder(store_.kind(term)));
    };
    traverse(store_, root, enter, [&](Term term) {
      budget_.spend(16);
      const Term variable = offsetVariable(store_, term);
      Shape shape{variable ? maskOf(variable) : 0, 1, store_.kind(term) != VARIABLE};
      if (isFunctionLike(store_.kind(term))) {
        shape.isPoor = false;
        for (const Term operand : store_.operands(term)) {
          const Shape below = shapes_.contains(operand) ? shapes_[operand] : Shape{};
          shape = {shape.binds | below.binds, std::min(shape.size + below.size, 2 * kLargestPattern),
                   shape.isPoor || below.isPoor};
        }
        if (shape.binds != 0 && shape.size <= kLargestPattern) candidates_.push_back(term);
      }
      shapes_[term] = shape;
    });
  }

  bool hasPart(Term whole, Term part) const {
    const auto has = [&](Term operand) {
      return store_.has(operand, kHasFreeVariable) && hasPart(operand, part);
    };
    return whole == part ||
           (isFunctionLike(store_.kind(whole)) && std::ranges::any_of(store_.operands(whole), has));
  }

  /// `grown` gets the variables that stand for a larger term in which they occur.
  bool generalizes(Term pattern, Term term, Mask& grown) const {
    if (store_.kind(pattern) == VARIABLE) {
      if (store_.kind(term) != VARIABLE && std::ranges::binary_search(store_.freeVariables(term), pattern))
        grown |= maskOf(pattern);
      return true;
    }
    if (pattern == term || store_.kind(pattern) != store_.kind(term) || !isFunctionLike(store_.kind(term)))
      return pattern == term;
    return std::ranges::equal(store_.children(pattern), store_.children(term),
                              [&](Term a, Term b) { return generalizes(a, b, grown); });
  }

  /// Whether each instance would offer a match in which one of these variables is larger.
  bool loops(Term pattern, Mask variables) const {
    budget_.spend(4 * candidates_.size());
    return std::ranges::any_of(candidates_, [&](Term other) {
      Mask grown = 0;
      return generalizes(pattern, other, grown) && (grown & variables) != 0;
    });
  }

  /// The minimal terms with all variables.
  std::vector<Trigger> singles(Mask wanted) {
    std::vector<Trigger> triggers;
    for (const bool mayLoop : {false, true}) {
      for (const Term term : candidates_) {
        const auto isPart = [&](const Trigger& smaller) { return hasPart(term, smaller[0]); };
        if ((wanted & ~shapes_[term].binds) != 0 || triggers.size() == kMostTriggers ||
            std::ranges::any_of(triggers, isPart))
          continue;
        if (mayLoop || !loops(term, wanted)) triggers.push_back({term});
      }
      if (!triggers.empty()) break;
    }
    return triggers;
  }

  /// Greedily. Terms that share a variable make a cheaper join. Empty if some variable is in none of the
  /// candidates, of which there must be one.
  Trigger extended(Trigger trigger, Mask wanted) {
    for (Mask bound = boundBy(trigger); (wanted & ~bound) != 0; bound |= shapes_[trigger.back()].binds) {
      const auto merit = [&](Term term) {
        const Mask binds = shapes_[term].binds;
        return (binds & ~bound) == 0 ? 0 : 2 * std::popcount(binds & ~bound) + ((binds & bound) != 0 ? 3 : 0);
      };
      budget_.spend(4 * candidates_.size());
      trigger.push_back(*std::ranges::max_element(candidates_, {}, merit));
      if (merit(trigger.back()) == 0) return {};
    }
    return trigger;
  }

  /// Extensions of `start`, from different next terms.
  std::vector<Trigger> multiples(const Trigger& start, Mask wanted) {
    std::vector<Trigger> triggers;
    for (const Term first : Terms(candidates_).first(std::min(candidates_.size(), 4 * kMostMultiTriggers))) {
      Trigger trigger = start;
      trigger.push_back(first);
      trigger = extended(std::move(trigger), wanted);
      if (trigger.empty()) return {};
      const auto isSame = [&](const Trigger& other) { return std::ranges::is_permutation(other, trigger); };
      if (triggers.size() < kMostMultiTriggers && std::ranges::none_of(triggers, isSame))
        triggers.push_back(trigger);
    }
    return triggers;
  }

  TermStore& store_;
  Budget& budget_;
  Terms variables_;
  boost::unordered_flat_map<Term, Shape> shapes_;
  std::vector<Term> candidates_;
};

}  // namespace

Term offsetVariable(const TermStore& store, Term term) {
  if (store.kind(term) == VARIABLE) return term;
  if (store.kind(term) != ADD && store.kind(term) != BITVECTOR_ADD) return {};
  const auto isOpen = [&](Term summand) { return store.has(summand, kHasFreeVariable); };
  const Terms summands = store.children(term);
  if (std::ranges::count_if(summands, isOpen) != 1) return {};
  const Term open = *std::ranges::find_if(summands, isOpen);
  return store.kind(open) == VARIABLE && store.sort(open) == store.sort(term) ? open : Term{};
}

ConflictPattern conflictPatternOf(TermStore& store, Budget& budget, const Quantifier& quantifier) {
  if (quantifier.variables.size() > 64) return {};
  return TriggerFinder(store, budget, quantifier.variables).conflictPattern(quantifier.body);
}

/// Each conjunct of the normal form gets its own.
std::vector<Trigger> chooseTriggers(TermStore& store, Rewriter& rewriter, Budget& budget,
                                    const Quantifier& quantifier) {
  if (quantifier.variables.size() > 64) return {};
  TriggerFinder finder(store, budget, quantifier.variables);
  const auto termsOf = [&](Term annotation) {
    Trigger terms;
    for (const Term pattern : store.children(annotation)) terms.push_back(rewriter.rewrite(pattern));
    return terms;
  };
  std::vector<Term> forbidden;
  for (const Term annotation : quantifier.annotations) {
    if (store.kind(annotation) == INST_NO_PATTERN) forbidden.push_back(termsOf(annotation)[0]);
  }
  std::vector<Trigger> triggers;
  for (const Term annotation : quantifier.annotations) {
    if (store.kind(annotation) == INST_PATTERN)
      std::ranges::move(finder.completions(termsOf(annotation), quantifier.body, forbidden),
                        std::back_inserter(triggers));
  }
  if (!triggers.empty()) return triggers;
  const Term body = quantifier.body;
  for (const Term conjunct : store.kind(body) == AND ? store.children(body) : Terms(&body, 1)) {
    for (Trigger& trigger : finder.infer(conjunct, forbidden)) {
      if (std::ranges::count(triggers, trigger) == 0) triggers.push_back(std::move(trigger));
    }
  }
  return triggers;
}

}  // namespace tollens::internal
