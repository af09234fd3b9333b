// The part of the clausifier that hands terms and equalities to the theories, and defines those that no
// theory interprets itself.
#include "engine/clausifier.hpp"
#include "rewrite/linear_sum.hpp"

namespace tollens::internal {

Theory& Clausifier::arithmetic() const {
  if (arithmetic_ == nullptr) throw OutsideFragment{};
  return *arithmetic_;
}

/// A number gets a node only when the e-graph needs it.
void Clausifier::encodeTerm(Term term) {
  const Kind kind = store_.kind(term);
  if (kind == Kind::APPLY_UF) encodeArguments(term);
  if (kind == Kind::APPLY_UF || !store_.isNumeric(term)) egraph_.addTerm(term);
  if (kind == Kind::ITE) {
    const Lit condition = literals_[store_.child(term, 0)];
    defineEqualIf(condition, term, store_.child(term, 1));
    defineEqualIf(~condition, term, store_.child(term, 2));
  } else if (kind == Kind::TO_INTEGER) {
    defineRounding(term, 1);
  } else if (kind == Kind::INTS_DIVISION && store_.isNumber(store_.child(term, 1))) {
    defineRounding(term, store_.number(store_.child(term, 1)));
  } else if (kind == Kind::DIVISION || kind == Kind::INTS_DIVISION || kind == Kind::INTS_MODULUS ||
             (kind == Kind::MULT && !isLinearOperation(store_, term))) {
    abstracts_ = true;
  }
}

/// The term is its first child over `unit`, rounded down.
void Clausifier::defineRounding(Term term, const Rational& unit) {
  const Term size = store_.makeNumber(kIntegerSort, unit);
  const Term remainder =
      store_.make(Kind::SUB, {store_.child(term, 0), store_.make(Kind::MULT, {size, term})});
  const Term zero = store_.makeNumber(kIntegerSort, 0);
  oblige(term, store_.make(Kind::GEQ, {remainder, zero}), {}, Inference::RoundingDefinition);
  oblige(term, store_.make(Kind::LT, {remainder, size}), {}, Inference::RoundingDefinition);
}

void Clausifier::defineEqualIf(Lit condition, Term ite, Term branch) {
  const auto imply = [&](Lit consequence) {
    hint(Hint::Form::Unfold, ite);
    emit({}, {~condition, consequence}, Inference::IteDefinition);
  };
  if (comparesInEGraph(ite, branch)) return imply(equalityOf(ite, branch));
  for (const Kind kind : {Kind::LEQ, Kind::GEQ}) imply(comparisonOf(kind, ite, branch));
}

/// Congruence gains from equalities between unknowns, perhaps with offsets; without functions, numbers bypass
/// the e-graph.
bool Clausifier::comparesInEGraph(Term a, Term b) const {
  if (!store_.isNumeric(a)) return true;
  const auto isPlain = [&](Term term) {
    return !isLinearOperation(store_, term) ||
           (store_.kind(term) == Kind::ADD && store_.children(term).size() == 2 &&
            store_.isNumber(store_.child(term, 0)));
  };
  return usesFunctions_ && isPlain(a) && isPlain(b);
}

Lit Clausifier::encodeEquality(Term equality) {
  const Term a = store_.child(equality, 0);
  const Term b = store_.child(equality, 1);
  if (comparesInEGraph(a, b)) return equalityOf(a, b);
  const Lit gate = addVariable(equality);
  halves_[gate.var()] = tieToComparisons(gate, a, b);
  return gate;
}

std::array<Lit, 2> Clausifier::tieToComparisons(Lit equal, Term a, Term b) {
  const Lit atMost = comparisonOf(Kind::LEQ, a, b);
  const Lit atLeast = comparisonOf(Kind::GEQ, a, b);
  emit(equal, {atMost}, Inference::Trichotomy);
  emit(equal, {atLeast}, Inference::Trichotomy);
  emit(~equal, {~atMost, ~atLeast}, Inference::Trichotomy);
  return {atMost, atLeast};
}

/// The sides are encoded, and so are all unknowns of the atom.
Lit Clausifier::comparisonOf(Kind kind, Term a, Term b) { return encode(rewriter_.make(kind, {a, b})); }

/// An atom of the e-graph. It does not pass the rewriter, which would take an `ite` or a sum apart.
Lit Clausifier::equalityOf(Term a, Term b) {
  const Term atom = store_.make(Kind::EQUAL, {std::min(a, b), std::max(a, b)});
  if (!equalities_.contains(atom)) {
    addNode(a);
    addNode(b);
    equalities_.set(atom, encodeAtom(egraph_, atom));
  }
  return equalities_[atom];
}

void Clausifier::addInterfaceEquality(Term a, Term b) {
  const Term atom = store_.make(Kind::EQUAL, {std::min(a, b), std::max(a, b)});
  if (!interfaces_.insert(atom)) return;
  const bool isNew = !equalities_.contains(atom);
  const Lit equal = equalityOf(a, b);
  if (isNew) core_.setPhase(equal);
  arithmetic().addTerm(a);
  arithmetic().addTerm(b);
  tieToComparisons(equal, a, b);
  if (justifier_ != nullptr) justifier_->addClause({}, std::array{equal, ~equal});
}

/// Shares the term if arithmetic has a say in its value.
void Clausifier::addNode(Term term) {
  if (egraph_.contains(term)) return;
  egraph_.addTerm(term);
  if (store_.isNumber(term) || isLinearOperation(store_, term) || arithmetic().contains(term))
    arithmetic().addTerm(term);
}

/// A formula under a function gets a node, with a variable of its own so that each variable has one role.
/// It must take a side even if no assertion needs it: Bool has only two values.
void Clausifier::encodeArguments(Term application) {
  for (const Term argument : store_.arguments(application)) {
    if (!store_.isBoolean(argument)) {
      addNode(argument);
      continue;
    }
    const Lit lit = literals_[argument];
    if (justifier_ != nullptr) justifier_->addClause({}, std::array{~lit, lit});
    if (egraph_.contains(argument)) continue;
    const Lit proxy = addVariable(argument, &egraph_);
    egraph_.addFormula(argument, proxy);
    emit(proxy, {lit}, Inference::GateDefinition);
    emit(~proxy, {~lit}, Inference::GateDefinition);
  }
}

}  // namespace tollens::internal
