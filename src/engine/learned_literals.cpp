#include "engine/learned_literals.hpp"

#include <algorithm>
#include <boost/unordered/unordered_flat_set.hpp>

#include "term/spelling.hpp"

namespace tollens::internal {
namespace {

using enum modes::LearnedLitType;

/// Literals may share large terms, which are read anew for each.
constexpr std::uint64_t kMostWork = 2'000'000'000;

class Collector {
 public:
  Collector(TermStore& store, Bridge& bridge, Report& report)
      : store_(store), bridge_(bridge), report_(report) {
    for (const Term literal : report.literals.terms()) reported_.insert(literal);
  }

  void add(Term literal, modes::LearnedLitType type) {
    if (!seen_.insert(literal) || budget_.work() > kMostWork || hasLambda(literal)) return;
    const Term spelt = spellForUser(store_, bridge_, budget_, literal);
    if (!spelt || !reported_.insert(spelt)) return;
    report_.literalTypes.push_back(type);
    report_.literals.add(spelt);
  }

  void addUnits(const Facts& facts) {
    for (const auto [formula, guard] : facts) {
      if (!guard && isAtom(store_.kind(formula) == Kind::NOT ? store_.child(formula, 0) : formula))
        add(formula, PREPROCESS);
    }
  }

  void addFindings(const Facts& facts, ClauseSearch& search) {
    const auto someLemmasChoose = [&](Term atom) {
      return atom && (store_.traits(atom) & kLemmasMayChoose) != 0;
    };
    if (search.core() == nullptr || std::ranges::any_of(search.formulas(), someLemmasChoose)) return;
    TermSet visited;
    for (const Fact& fact : facts) {
      visit(store_, fact.formula, [&](Term term) {
        if (!visited.insert(term)) return false;
        if (const Term literal = fixedLiteralOf(term, search)) add(literal, INPUT);
        return !isBinder(store_.kind(term));
      });
    }
    for (const Term formula : search.formulas()) {
      if (const Term literal = fixedLiteralOf(formula, search)) add(literal, typeOfInternal(literal));
    }
  }

 private:
  /// That is what a defined function has become under a quantifier, and few clients could read it.
  bool hasLambda(Term literal) {
    bool found = false;
    boost::unordered_flat_set<Term> seen;
    visit(store_, literal, [&](Term term) {
      budget_.charge(16);
      found |= store_.kind(term) == Kind::LAMBDA;
      return !found && seen.insert(term).second;
    });
    return found;
  }

  bool isAtom(Term term) const {
    const Kind kind = store_.kind(term);
    const bool isConnective =
        kind >= Kind::NOT && kind <= Kind::ITE && store_.isBoolean(store_.child(term, 0));
    return store_.isBoolean(term) && !store_.isValue(term) && !isConnective;
  }

  /// Null unless it is an atom with a value that rests on no decision and no assumption.
  Term fixedLiteralOf(Term term, ClauseSearch& search) {
    const sat::Lit lit = isAtom(term) ? search.knownLiteral(term) : sat::Lit{};
    const sat::Core& core = *search.core();
    if (!lit || core.value(lit) == sat::Truth::Unset || core.levelOf(lit.var()) > 0) return {};
    return core.value(lit) == sat::Truth::True ? term : store_.negate(term);
  }

  modes::LearnedLitType typeOfInternal(Term literal) const {
    const Terms sides = store_.kind(literal) == Kind::EQUAL ? store_.children(literal) : Terms{};
    if (std::ranges::any_of(sides, [&](Term side) { return store_.kind(side) == Kind::CONSTANT; }))
      return SOLVABLE;
    return std::ranges::any_of(sides, [&](Term side) { return store_.isValue(side); }) ? CONSTANT_PROP
                                                                                       : INTERNAL;
  }

  TermStore& store_;
  Bridge& bridge_;
  Report& report_;
  Budget budget_;  ///< That of the check may be exhausted.
  TermSet seen_;
  TermSet reported_;  ///< In the user's store.
};

}  // namespace

void reportLearnedLiterals(TermStore& store, Bridge& bridge, const Facts& facts,
                           std::span<const Repair> solved, ClauseSearch* search, Report& report) {
  Collector collector(store, bridge, report);
  for (const auto [symbol, meaning] : solved)
    collector.add(store.make(Kind::EQUAL, {symbol, meaning}), PREPROCESS_SOLVED);
  collector.addUnits(facts);
  if (search != nullptr) collector.addFindings(facts, *search);
}

}  // namespace tollens::internal
