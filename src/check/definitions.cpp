#include "check/definitions.hpp"

#include "term/datatype.hpp"
#include "term/derived.hpp"
#include "term/functions.hpp"
#include "term/operators.hpp"
#include "term/skolem.hpp"

namespace tollens::internal::check {
namespace {

class Definer {
 public:
  Definer(TermStore& store, Term term, Budget& budget)
      : store_(store),
        budget_(budget),
        term_(term),
        kind_(store.kind(term)),
        operands_(store.children(term)) {}

  Term define() {
    budget_.spend(8 * (1 + operands_.size()));
    if (operatorOf(kind_).association == Association::Chainable && operands_.size() > 2) return is(chain());
    if (isBitVectorOperator(kind_) || (kind_ == Kind::EQUAL && store_.isBitVector(operands_[0])))
      return defineWordOperator(store_, term_, budget_);
    if (const Term pointwise = kind_ == Kind::EQUAL ? equatePointwise(store_, term_) : Term{})
      return is(pointwise);
    if (const Term meaning = derivedMeaning(store_, kind_, operands_)) return is(meaning);
    switch (kind_) {
      case Kind::INTERNAL_FACTOR: return is(operands_[0]);
      case Kind::XOR: return is(parity());
      case Kind::DISTINCT: return is(pairs());
      case Kind::ITE: return make(kind_, {operands_[0], is(operands_[1]), is(operands_[2])});
      case Kind::APPLY_UF: return application();
      case Kind::FORALL:
      case Kind::EXISTS: return defineQuantifier(store_, term_, budget_);
      case Kind::ABS: {
        const Term x = operands_[0];
        return is(make(Kind::ITE, {make(Kind::GEQ, {x, integer(0)}), x, make(Kind::NEG, {x})}));
      }
      case Kind::TO_INTEGER: return leavesRemainder(1);
      case Kind::IS_INTEGER:
        return is(make(Kind::LEQ, {operands_[0], make(Kind::TO_INTEGER, {operands_[0]})}));
      case Kind::DIVISION:
      case Kind::INTS_DIVISION:
      case Kind::INTS_MODULUS: return division();
      case Kind::SKOLEM:
        return !isOfStructure(purposeOf(store_, term_)) ? skolem() : defineStructure(store_, term_, budget_);
      default: return defineStructure(store_, term_, budget_);
    }
  }

 private:
  Term make(Kind kind, std::initializer_list<Term> children) { return store_.make(kind, children); }
  Term integer(const Rational& value) { return store_.makeNumber(kIntegerSort, value); }
  Term is(Term meaning) { return make(Kind::EQUAL, {term_, meaning}); }

  Term chain() {
    std::vector<Term> links;
    for (std::size_t i = 0; i + 1 < operands_.size(); ++i)
      links.push_back(make(kind_, {operands_[i], operands_[i + 1]}));
    return store_.make(Kind::AND, links);
  }

  Term parity() {
    Term result;
    for (const Term operand : operands_)
      result = result ? make(Kind::NOT, {make(Kind::EQUAL, {result, operand})}) : operand;
    return result;
  }

  Term pairs() {
    std::vector<Term> differences;
    for (std::size_t second = 0; second < operands_.size(); ++second) {
      budget_.spend(16 * second);
      for (std::size_t first = 0; first < second; ++first) {
        differences.push_back(make(Kind::NOT, {make(Kind::EQUAL, {operands_[first], operands_[second]})}));
      }
    }
    return store_.make(Kind::AND, differences);
  }

  Term application() {
    const Term reduced = reduceApplication(store_, operands_[0], operands_.subspan(1), budget_);
    return reduced ? is(reduced) : defineQuotient(store_, term_);
  }

  /// The first operand exceeds `divisor` times the term by less than the divisor's size.
  Term leavesRemainder(const Rational& divisor) {
    const Term remainder = make(Kind::SUB, {operands_[0], make(Kind::MULT, {integer(divisor), term_})});
    return make(Kind::AND, {make(Kind::GEQ, {remainder, integer(0)}),
                            make(Kind::LT, {remainder, integer(divisor.abs())})});
  }

  Term division() {
    const Term x = operands_[0];
    if (operands_.size() > 2) return is(nestedLeft(store_, term_));
    if (!store_.isNumber(operands_[1])) return {};
    const Rational& divisor = store_.number(operands_[1]);
    if (divisor.isZero()) return is(undefinedResultOf(store_, term_));
    if (kind_ == Kind::DIVISION) return is(make(Kind::MULT, {store_.makeNumber(kRealSort, 1 / divisor), x}));
    if (kind_ == Kind::INTS_DIVISION) return leavesRemainder(divisor);
    return is(
        make(Kind::SUB, {x, make(Kind::MULT, {operands_[1], store_.make(Kind::INTS_DIVISION, operands_)})}));
  }

  Term skolem() {
    if (purposeOf(store_, term_) == Purpose::LeastWitness) return defineLeastWitness(store_, term_, budget_);
    if (keyOf(store_, term_).size() != 1) return {};
    const Term key = keyOf(store_, term_)[0];
    const bool ofDistinct = store_.kind(key) == Kind::DISTINCT;
    budget_.spend(32 * store_.children(key).size());
    switch (purposeOf(store_, term_)) {
      case Purpose::Guard:
      case Purpose::Unconstrained:
      case Purpose::Name: return is(key);
      case Purpose::RepeatedValue:
        return ofDistinct ? make(Kind::OR, {key, equalsTwo(store_.children(key))}) : Term{};
      case Purpose::DistinctPosition: return ofDistinct ? numbersThem(key) : Term{};
      default: break;
    }
    return {};
  }

  Term equalsTwo(Terms terms) {
    std::vector<Term> ways;
    Term equalsEarlier = kFalse;
    for (const Term candidate : terms) {
      const Term equalsThis = make(Kind::EQUAL, {candidate, term_});
      ways.push_back(make(Kind::AND, {equalsEarlier, equalsThis}));
      equalsEarlier = make(Kind::OR, {equalsEarlier, equalsThis});
    }
    return store_.make(Kind::OR, ways);
  }

  Term numbersThem(Term distinct) {
    std::vector<Term> positions;
    for (const Term term : store_.children(distinct))
      positions.push_back(
          make(Kind::EQUAL, {make(Kind::APPLY_UF, {term_, term}), tagOf(store_, positions.size())}));
    return make(Kind::IMPLIES, {distinct, store_.make(Kind::AND, positions)});
  }

  TermStore& store_;
  Budget& budget_;
  Term term_;
  Kind kind_;
  Terms operands_;
};

}  // namespace

Term nestedLeft(TermStore& store, Term term) {
  Term nested;
  for (const Term operand : store.children(term))
    nested = nested ? store.make(store.kind(term), {nested, operand}) : operand;
  return nested;
}

Term definitionOf(TermStore& store, Term term, Budget& budget) {
  return Definer(store, term, budget).define();
}

}  // namespace tollens::internal::check
