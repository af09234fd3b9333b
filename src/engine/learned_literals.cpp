#include "engine/learned_literals.hpp"

#include <algorithm>

#include "term/public_operators.hpp"
#include "term/writability.hpp"

namespace tollens::internal {
namespace {

using enum modes::LearnedLitType;

class Collector {
 public:
  Collector(TermStore& store, Bridge& bridge) : store_(store), bridge_(bridge), writability_(store, bridge) {}

  void add(Term literal, modes::LearnedLitType type) {
    if (!seen_.insert(literal) || !writability_.isWritable(literal)) return;
    literals_.push_back(literal);
    types_.push_back(type);
  }

  /// All are spelt at once, since they may share large terms.
  void deliver(Report& report) {
    if (literals_.empty()) return;
    TermSet reported;
    for (const Term literal : report.literals.terms()) reported.insert(literal);
    const Terms spelt =
        store_.children(withPublicOperators(store_, store_.make(Kind::INTERNAL_TUPLE, literals_)));
    for (std::size_t i = 0; i < spelt.size(); ++i) {
      const Term literal = bridge_.exportTerm(spelt[i]);
      if (!reported.insert(literal)) continue;
      report.literalTypes.push_back(types_[i]);
      report.literals.add(literal);
    }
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
  Writability writability_;
  TermSet seen_;
  std::vector<Term> literals_;
  std::vector<modes::LearnedLitType> types_;
};

}  // namespace

void reportLearnedLiterals(TermStore& store, Bridge& bridge, const Facts& facts,
                           std::span<const Repair> solved, ClauseSearch* search, Report& report) {
  Collector collector(store, bridge);
  for (const auto [symbol, meaning] : solved)
    collector.add(store.make(Kind::EQUAL, {symbol, meaning}), PREPROCESS_SOLVED);
  collector.addUnits(facts);
  if (search != nullptr) collector.addFindings(facts, *search);
  collector.deliver(report);
}

}  // namespace tollens::internal
