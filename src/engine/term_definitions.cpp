// The part of the clausifier that hands terms and equalities to the theories, and defines those that no
// theory interprets itself.
#include <algorithm>

#include "engine/clausifier.hpp"
#include "proof/axioms.hpp"
#include "proof/string_axioms.hpp"
#include "rewrite/linear_sum.hpp"
#include "term/datatype.hpp"
#include "term/expression.hpp"
#include "term/functions.hpp"
#include "theory/float/real_conversions.hpp"
#include "theory/nonlinear/nonlinear_theory.hpp"

namespace tollens::internal {

Theory& Clausifier::arithmetic() const {
  if (theories_.arithmetic == nullptr) throw OutsideFragment{};
  return *theories_.arithmetic;
}

Theory& Clausifier::words() const {
  if (theories_.words == nullptr) throw OutsideFragment{};
  return *theories_.words;
}

/// A number or a word gets a node only when the e-graph needs it. Without functions, an `ite` of words is
/// only a circuit.
void Clausifier::encodeTerm(Term term) {
  const Kind kind = store_.kind(term);
  const bool isWord = store_.hasBits(term);
  if (isWord) words();
  hasStructures_ |= store_.has(term, kHasStructure) || store_.isFunction(term);
  hasStrings_ |= store_.has(term, kHasString);
  hasCollections_ |= store_.has(term, kHasCollection);
  if ((hasStructures_ && !theories_.hasStructures) || (hasStrings_ && !theories_.hasStrings))
    throw OutsideFragment{};
  if (isFunctionLike(kind)) encodeArguments(term);
  if ((isFunctionLike(kind) || (!store_.isNumeric(term) && !isWord)) && !egraph_.contains(term)) {
    egraph_.addTerm(term);
    if (isWord) words().addTerm(term);
  }
  if (store_.hasText(term)) defineLength(term);
  if (isStringOperator(kind)) obligeAxiom(axioms::kBounds, {&term, 1}, Inference::TextBounds);
  if (kind == Kind::APPLY_CONSTRUCTOR) {
    defineConstructor(term);
  } else if (kind == Kind::BITVECTOR_UBV_TO_INT || kind == Kind::INT_TO_BITVECTOR) {
    defineConversion(term);
  } else if (kind == Kind::FLOATINGPOINT_TO_REAL || kind == Kind::FLOATINGPOINT_TO_FP_FROM_REAL) {
    const Term real = isWord ? store_.children(term).back() : term;
    addNode(real);
    arithmetic().addTerm(real);
    theories_.conversions->addTerm(term);
  } else if (kind == Kind::ITE && (!isWord || usesFunctions_)) {
    const Lit condition = literals_[store_.child(term, 0)];
    defineEqualIf(condition, term, store_.child(term, 1));
    defineEqualIf(~condition, term, store_.child(term, 2));
    boundChoiceOfNumbers(term);
  } else if (kind == Kind::TO_INTEGER) {
    defineRounding(term, 1);
  } else if (kind == Kind::INTS_DIVISION && store_.isNumber(store_.child(term, 1))) {
    defineRounding(term, store_.number(store_.child(term, 1)));
  } else if (isNonlinear(store_, term)) {
    defineNonlinear(term);
  } else if (kind == Kind::ITE && justifier_ != nullptr) {  // A circuit reads its condition.
    const Lit condition = literals_[store_.child(term, 0)];
    justifier_->addClause({}, std::array{condition, ~condition});
  }
}

void Clausifier::defineNonlinear(Term term) {
  if (theories_.nonlinear == nullptr) throw OutsideFragment{};
  theories_.nonlinear->addTerm(term);
  const auto [name, arguments] = axioms::polynomialDefinitionOf(store_, term);
  obligeAxiom(name, arguments, Inference::OperatorDefinition);
}

/// If there is such an axiom.
void Clausifier::obligeAxiom(const char* name, Terms arguments, Inference origin) {
  const Term meaning = axioms::instanceOf(store_, name, arguments);
  if (!meaning) return;
  obligations_.push_back({{rewriter_.rewrite(meaning)}, {}, origin});
  if (ProofLog* const log = core_.log()) {
    log->claims.axiom(meaning, name, store_.make(Kind::INTERNAL_TUPLE, arguments));
    log->claims.converted({meaning}, obligations_.back().fact.formula);
  }
}

/// Each text has a node for its length, even if the rewriter would take that apart. So congruence gives equal
/// texts equal lengths.
void Clausifier::defineLength(Term text) {
  const Term length = store_.make(Kind::STRING_LENGTH, {text});
  const Term meaning = rewriter_.rewrite(length);
  encode(meaning);
  encode(length);
  if (store_.kind(text) != Kind::STRING_CONCAT && !store_.isValue(text)) {
    encode(store_.makeText(store_.sort(text), {}));
    obligeAxiom(axioms::kSize, {&text, 1}, Inference::TextBounds);
  }
  if (meaning == length) return;
  const Lit equal = equalityOf(length, meaning);
  if (ProofLog* const log = core_.log())
    log->claims.derived({atoms_[equal.var()]}).fromEquality(length, meaning);
  hint(Hint::Form::Fact, atoms_[equal.var()]);
  emit({}, {equal}, Inference::TextBounds);
}

Lit Clausifier::encodeStringPredicate(Term atom) {
  encodeArguments(atom);
  obligeAxiom(axioms::kBounds, {&atom, 1}, Inference::TextBounds);
  return encodeAtom(egraph_, atom);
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

/// The number is the weighted sum of the word's bits.
void Clausifier::defineConversion(Term term) {
  const bool toWord = store_.kind(term) == Kind::INT_TO_BITVECTOR;
  const Term word = toWord ? term : store_.child(term, 0);
  if (toWord && store_.kind(store_.child(term, 1)) == Kind::BITVECTOR_UBV_TO_INT) return;  // A round trip.
  // By congruence, equal numbers then have equal words. The sums would show that only bit pattern by pattern.
  if (!toWord && usesFunctions_)
    equateByDefinition(store_.makeIndexed(Kind::INT_TO_BITVECTOR, store_.width(word), term), word,
                       Inference::ConversionDefinition);
  const Term zero = store_.makeNumber(kIntegerSort, 0);
  std::vector<Term> summands;
  Rational weight = 1;
  for (std::uint32_t i = 0; i < store_.width(word); ++i, weight *= 2) {
    budget_.spend(40 * weight.words());
    summands.push_back(store_.make(Kind::ITE, {store_.makeIndexed(Kind::BITVECTOR_BIT, i, word),
                                               store_.makeNumber(kIntegerSort, weight), zero}));
  }
  if (toWord) {  // Until the quotient is bounded, a conflict would rule out only one value of the bits.
    const Expression quotient = Expression(store_, store_.child(term, 1)).div(weight);
    oblige(term, quotient <= 0 || quotient >= 0, {}, Inference::ConversionDefinition);
  }
  const Term number = toWord ? store_.make(Kind::INTS_MODULUS,
                                           {store_.child(term, 1), store_.makeNumber(kIntegerSort, weight)})
                             : term;
  oblige(term, store_.make(Kind::EQUAL, {number, store_.make(Kind::ADD, summands)}), {},
         Inference::ConversionDefinition);
}

/// As an atom of the e-graph: the rewriter would take it for granted.
void Clausifier::equateByDefinition(Term term, Term meaning, Inference origin) {
  encode(meaning);
  encode(term);
  const Lit equal = equalityOf(term, meaning);
  hint(Hint::Form::Unfold, term);
  emit({}, {equal}, origin);
}

/// Its tag and its fields.
void Clausifier::defineConstructor(Term term) {
  const std::uint32_t constructor = constructorIndex(store_, term);
  const auto define = [&](Term part, Term meaning) {
    equateByDefinition(part, meaning, Inference::ConstructorDefinition);
  };
  if (store_.datatype(store_.sort(term)).constructors.size() > 1)
    define(store_.make(Kind::INTERNAL_TAG, {term}), tagOf(store_, constructor));
  for (std::uint32_t i = 0; i < store_.operands(term).size(); ++i)
    define(selectField(store_, term, constructor, i), store_.operands(term)[i]);
}

/// Without these, the simplex could bound a sum of such terms only once all their conditions are decided.
void Clausifier::boundChoiceOfNumbers(Term ite) {
  Term least = store_.child(ite, 1);
  Term most = store_.child(ite, 2);
  if (!store_.isNumber(least) || !store_.isNumber(most)) return;
  if (store_.number(least) > store_.number(most)) std::swap(least, most);
  oblige(ite, store_.make(Kind::GEQ, {ite, least}), {}, Inference::IteDefinition);
  oblige(ite, store_.make(Kind::LEQ, {ite, most}), {}, Inference::IteDefinition);
}

Lit Clausifier::encodeTester(Term tester) {
  const Term tag = store_.make(Kind::INTERNAL_TAG, {store_.child(tester, 1)});
  const Term wanted = tagOf(store_, constructorIndex(store_, tester));
  encode(tag);
  encode(wanted);
  const Lit gate = addVariable(tester);
  const Lit equal = equalityOf(tag, wanted);
  for (const bool flip : {false, true}) {
    hint(Hint::Form::Unfold, tester);
    emit(gate ^ flip, {equal ^ flip}, Inference::ConstructorDefinition);
  }
  return gate;
}

void Clausifier::defineEqualIf(Lit condition, Term ite, Term branch) {
  const auto imply = [&](Lit consequence) {
    hint(Hint::Form::Unfold, ite);
    emit({}, {~condition, consequence}, Inference::IteDefinition);
  };
  if (store_.hasBits(ite)) addInterfaceEquality(ite, branch, false);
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
  if (store_.hasBits(a)) {
    if (!usesFunctions_) return encodeAtom(words(), equality);
    addInterfaceEquality(a, b, false);
  }
  if (comparesInEGraph(a, b)) return equalityOf(a, b);
  const Lit gate = addVariable(equality);
  halves_[gate.var()] = tieToComparisons(gate, a, b);
  return gate;
}

/// Else two records would be found equal only for one assignment of their formulas at a time.
bool Clausifier::equatesFields(Term equivalence) const {
  return std::ranges::all_of(store_.children(equivalence),
                             [&](Term side) { return store_.kind(side) == Kind::APPLY_SELECTOR; });
}

/// Of two formulas that are nodes. The e-graph does not know that there are only two truth values.
Lit Clausifier::encodeEquivalence(Term a, Term b) {
  const Lit equal = equalityOf(a, b);
  for (const bool flip : {false, true}) {
    hint(Hint::Form::Unfold, store_.make(Kind::EQUAL, {std::min(a, b), std::max(a, b)}));
    emit(~equal, {literals_[a] ^ flip, literals_[b] ^ flip}, Inference::ConstructorDefinition);
  }
  return equal;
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

void Clausifier::addInterfaceEquality(Term a, Term b, bool prefersTrue) {
  const Term atom = store_.make(Kind::EQUAL, {std::min(a, b), std::max(a, b)});
  if (!interfaces_.insert(atom)) return;
  const bool isNew = !equalities_.contains(atom);
  const Lit equal = equalityOf(a, b);
  if (isNew && prefersTrue) core_.setPhase(equal);
  if (store_.hasBits(a)) words().addAtom(atom, equal);
  if (const Term pointwise = equatePointwise(store_, atom)) {  // That is what the rewriter makes of the atom.
    oblige(atom, store_.negate(pointwise), ~equal, Inference::Extensionality);
    discharge();
  }
  if (store_.isNumeric(a)) {
    arithmetic().addTerm(a);
    arithmetic().addTerm(b);
    tieToComparisons(equal, a, b);
  }
  if (justifier_ != nullptr) justifier_->addClause({}, std::array{equal, ~equal});
}

/// Shares a word, and a number if arithmetic has a say in its value.
void Clausifier::addNode(Term term) {
  if (egraph_.contains(term)) return;
  egraph_.addTerm(term);
  hasStructures_ |= store_.isFunction(term);
  if (store_.hasBits(term)) return words().addTerm(term);
  if (store_.isNumber(term) || isLinearOperation(store_, term) || arithmetic().contains(term))
    arithmetic().addTerm(term);
}

/// A formula under a function gets a node, with a variable of its own so that each variable has one role.
/// It must take a side even if no assertion needs it: Bool has only two values.
void Clausifier::encodeArguments(Term application) {
  for (const Term argument : store_.operands(application)) {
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
