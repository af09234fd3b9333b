// That recursion ends, by a lexicographic combination of measures: parameters of datatypes, and integers
// that the conditions of the calls bound.
#include <algorithm>
#include <numeric>

#include "eval/residual.hpp"
#include "quantifier/definitions.hpp"
#include "term/datatype.hpp"
#include "term/substitution.hpp"
#include "term/traversal.hpp"

namespace tollens::internal {
namespace {

using enum Kind;

/// Bodies are walked as trees, recursively.
constexpr int kLargestBody = 2000;
constexpr std::size_t kMostMeasures = 8;
constexpr int kMostCombinations = 64;

class TerminationProver {
 public:
  TerminationProver(TermStore& store, Rewriter& rewriter, Budget& budget, std::span<Definition* const> cycle,
                    const ValidityTest& isValid)
      : store_(store),
        rewriter_(rewriter),
        budget_(budget),
        cycle_(cycle),
        isValid_(isValid),
        measures_(cycle.size()) {}

  bool run() {
    std::vector<Term> bodies;
    for (caller_ = 0; caller_ < cycle_.size(); ++caller_) {
      allowance_ = kLargestBody;
      bodies.push_back(guard(cycle_[caller_]->body, kTrue));
      collectMeasures();
      if (allowance_ < 0 || measures_[caller_].empty()) return false;
    }
    std::vector<Call> open = calls_;
    while (dropAcyclic(open), !open.empty()) {
      if (!dropDescending(open)) return false;
    }
    for (std::size_t i = 0; i < cycle_.size(); ++i) {
      std::vector<Term> conditions{kFalse};
      for (const Call& call : calls_) conditions.push_back(call.caller == i ? call.condition : kFalse);
      cycle_[i]->body = bodies[i];
      cycle_[i]->recurses = rewriter_.make(OR, conditions);
    }
    return true;
  }

 private:
  struct Call {
    std::size_t caller;
    std::size_t callee;
    Terms arguments;
    Term condition;
  };
  enum class Change : std::uint8_t { Falls, Stays, Unknown };

  std::size_t positionOf(Term function) const {
    return std::ranges::find(cycle_, function, &Definition::function) - cycle_.begin();
  }

  bool recurses(Term term) {
    budget_.spend(50);
    return std::ranges::any_of(functionsIn(store_, term),
                               [&](Term function) { return positionOf(function) < cycle_.size(); });
  }

  /// Collects the calls. The operands of a junction that make no call become a condition for the others.
  Term guard(Term term, Term condition) {
    if (--allowance_ < 0 || !recurses(term)) return term;
    const Kind kind = store_.kind(term);
    std::vector<Term> children(store_.children(term).begin(), store_.children(term).end());
    if (store_.isFunction(term)) allowance_ = -1;  // It could be applied to anything.
    if (allowance_ < 0) return term;
    if (kind == ITE) {
      return store_.make(
          ITE, {guard(children[0], condition), guard(children[1], store_.make(AND, {condition, children[0]})),
                guard(children[2], store_.make(AND, {condition, store_.negate(children[0])}))});
    }
    if (isJunction(kind)) {
      const auto calling =
          std::ranges::stable_partition(children, [&](Term child) { return !recurses(child); });
      const Terms plain = Terms(children).first(children.size() - calling.size());
      if (!plain.empty()) {
        const Term test = store_.make(kind, plain);
        return guard(store_.make(ITE, {kind == OR ? test : store_.negate(test), booleanValue(kind == OR),
                                       store_.make(kind, calling)}),
                     condition);
      }
    }
    if (kind == APPLY_UF && positionOf(children[0]) < cycle_.size())
      calls_.push_back({caller_, positionOf(children[0]), store_.arguments(term), condition});
    for (Term& child : std::span(children).subspan(hasHead(kind) ? 1 : 0)) child = guard(child, condition);
    return store_.make(kind, children);
  }

  void collectMeasures() {
    std::vector<Term>& measures = measures_[caller_];
    std::ranges::copy_if(cycle_[caller_]->parameters, std::back_inserter(measures), [&](Term parameter) {
      return store_.isOfDatatype(parameter) && !store_.isCodatatypeSort(store_.sort(parameter));
    });
    TermSet seen;
    const auto enter = [&](Term term) {
      if (!store_.has(term, kHasFreeVariable) || !store_.isBoolean(term) || !seen.insert(term)) return false;
      const Terms sides = store_.children(term);
      const bool compares = sides.size() == 2 && !hasHead(store_.kind(term)) &&
                            store_.sort(sides[0]) == kIntegerSort && store_.sort(sides[1]) == kIntegerSort &&
                            !recurses(term);
      for (int side = 0; compares && side < 2 && measures.size() < kMostMeasures; ++side)
        measures.push_back(rewriter_.make(SUB, {sides[side], sides[1 - side]}));
      return true;
    };
    for (const Call& call : calls_) visit(store_, call.caller == caller_ ? call.condition : kTrue, enter);
  }

  /// Keeps the calls that may lie on a cycle of calls.
  void dropAcyclic(std::vector<Call>& calls) const {
    for (std::size_t before = SIZE_MAX; std::exchange(before, calls.size()) != calls.size();) {
      std::vector<bool> isCaller(cycle_.size());
      for (const Call& call : calls) isCaller[call.caller] = true;
      budget_.spend(calls.size());
      std::erase_if(calls, [&](const Call& call) { return !isCaller[call.callee]; });
    }
  }

  /// Looks for a measure for each function that no call raises, and drops the calls that lower it.
  bool dropDescending(std::vector<Call>& calls) {
    std::vector<std::size_t> choice(cycle_.size());
    for (int tried = 0; tried < kMostCombinations; ++tried) {
      std::vector<Call> staying;
      const bool noneRises = std::ranges::all_of(calls, [&](const Call& call) {
        const Change change = changeOf(call, measures_[call.caller][choice[call.caller]],
                                       measures_[call.callee][choice[call.callee]]);
        if (change == Change::Stays) staying.push_back(call);
        return change != Change::Unknown;
      });
      if (noneRises && staying.size() < calls.size()) {
        calls = staying;
        return true;
      }
      std::size_t i = 0;
      for (; i < choice.size() && ++choice[i] == measures_[i].size(); ++i) choice[i] = 0;
      if (i == choice.size()) break;
    }
    return false;
  }

  Change changeOf(const Call& call, Term before, Term calleeMeasure) {
    Term after = rewriter_.rewrite(
        substitute(store_, calleeMeasure, cycle_[call.callee]->parameters, call.arguments, budget_));
    const auto follows = [&](Term formula) {
      return isValid_(rewriter_.make(IMPLIES, {call.condition, formula}));
    };
    if (after == before) return Change::Stays;
    if (store_.isNumeric(before) != store_.isNumeric(after) || recurses(after)) return Change::Unknown;
    if (store_.isNumeric(before)) {
      const Term isBounded = store_.make(GEQ, {before, store_.makeNumber(kIntegerSort, -1)});
      if (follows(store_.make(AND, {store_.make(LT, {after, before}), isBounded}))) return Change::Falls;
      return follows(store_.make(LEQ, {after, before})) ? Change::Stays : Change::Unknown;
    }
    std::vector<Term> tests{kTrue};
    for (; store_.kind(after) == APPLY_SELECTOR && !store_.has(after, kHasCodata);
         after = store_.child(after, 1))
      tests.push_back(testConstructor(store_, store_.child(after, 1), constructorIndex(store_, after)));
    return after == before && follows(store_.make(AND, tests)) ? Change::Falls : Change::Unknown;
  }

  TermStore& store_;
  Rewriter& rewriter_;
  Budget& budget_;
  std::span<Definition* const> cycle_;
  const ValidityTest& isValid_;
  std::vector<std::vector<Term>> measures_;
  std::vector<Call> calls_;
  std::size_t caller_ = 0;
  int allowance_ = 0;
};

}  // namespace

bool proveTermination(TermStore& store, Rewriter& rewriter, Budget& budget,
                      std::span<Definition* const> cycle, const ValidityTest& isValid) {
  return TerminationProver(store, rewriter, budget, cycle, isValid).run();
}

}  // namespace tollens::internal
