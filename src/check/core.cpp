// The rules for assumptions, connectives, equality and rewriting.
#include <boost/unordered/unordered_flat_map.hpp>

#include "check/definitions.hpp"
#include "check/rules.hpp"
#include "eval/operations.hpp"
#include "proof/simple_rules.hpp"
#include "term/operators.hpp"
#include "term/traversal.hpp"

namespace tollens::internal::check {
namespace {

std::size_t position(const TermStore& store, Term number, Term parent) {
  require(store.kind(number) == Kind::CONST_INTEGER && store.number(number) >= 0 &&
              store.number(number) < std::ssize(store.children(parent)),
          "there is no operand at that position");
  return store.number(number).toSmallInteger();
}

/// Whether they apply one operator to equally many operands.
bool areAlike(const TermStore& store, Term a, Term b) {
  const bool isOperation = !store.isSymbol(a) && !store.children(a).empty() && !isBinder(store.kind(a));
  return isOperation && store.kind(a) == store.kind(b) &&
         store.children(a).size() == store.children(b).size();
}

bool areOpposed(const Assignment& values, Literal a, Literal b) {
  return (values.isTrue(a) && values.isFalse(b)) || (values.isFalse(a) && values.isTrue(b));
}

bool junctionIsBroken(Context& context, Literal disjunction, Terms where) {
  Assignment& values = context.values;
  if (!where.empty()) {
    const std::size_t i = position(context.store, where[0], disjunction.atom());
    return values.isFalse(disjunction) && values.isTrue(values.disjunct(disjunction, i));
  }
  context.budget.spend(values.width(disjunction));
  for (std::size_t i = 0; i < values.width(disjunction); ++i) {
    if (!values.isFalse(values.disjunct(disjunction, i))) return false;
  }
  return values.isTrue(disjunction);
}

Term instanceOf(Context& context, std::span<const SimpleRule> table, const Step& step) {
  const auto row = std::ranges::find(table, step.name, &SimpleRule::name);
  require(row != table.end(), "the table has no such row");
  const Term result = row->apply(context.store, step.arguments[0]);
  require(static_cast<bool>(result), "the row does not match the term");
  return result;
}

/// An equivalence is a choice between its second operand and the negation of that.
bool choiceIsBroken(Context& context, Term formula) {
  Assignment& values = context.values;
  const Terms operands = context.store.children(formula);
  const Kind kind = context.store.kind(formula);
  require(kind == Kind::ITE || (kind == Kind::EQUAL && operands.size() == 2), "that is no gate");
  const Literal condition = values.literal(operands[0]);
  const Literal ifTrue = values.literal(operands[1]);
  const Literal ifFalse = kind == Kind::ITE ? values.literal(operands[2]) : ~ifTrue;
  return !values.isOpen(condition) &&
         areOpposed(values, values.literal(formula), values.isTrue(condition) ? ifTrue : ifFalse);
}

}  // namespace

/// Skolems are fresh because no assumption has one.
void assume(Context& context, const Step& step) {
  const Term formula = step.arguments[0];
  require(context.problem.contains(formula), "the formula is not asserted");
  require(!context.store.has(formula, kHasSkolem), "the formula has a Skolem");
  require(context.values.isFalse(context.values.literal(formula)), "it does not conclude the formula");
}

void expand(Context& context, const Step& step) {
  TermStore& store = context.store;
  TermMap<Term>& expansions = context.expansions;
  std::vector<Term> buffer;
  const auto leave = [&](Term term) {
    context.budget.spend(4 + store.children(term).size());
    const auto expanded = [&](Term child) { return expansions[child]; };
    const bool isDefined = store.kind(term) == Kind::INTERNAL_DEFINITION;
    expansions.set(term, isDefined ? expanded(store.child(term, 0)) : rebuild(store, term, buffer, expanded));
  };
  const Term formula = step.arguments[0];
  traverse(store, formula, [&](Term term) { return !expansions.contains(term); }, leave);
  require(areOpposed(context.values, context.values.literal(formula),
                     context.values.literal(expansions[formula])),
          "it does not relate the formula to its expansion");
}

void gate(Context& context, const Step& step) {
  const Literal disjunction = context.values.asDisjunction(step.arguments[0]);
  require(disjunction ? junctionIsBroken(context, disjunction, step.arguments.subspan(1))
                      : choiceIsBroken(context, step.arguments[0]),
          "the operands do not contradict the gate");
}

/// Takes the first term apart, down to the disjuncts of the second, and must meet them all.
void junction(Context& context, const Step& step) {
  Assignment& values = context.values;
  const Literal flat = values.asDisjunction(step.arguments[1]);
  require(static_cast<bool>(flat), "the second term is no junction");
  enum class State : std::uint8_t { Inner, Wanted, Met };
  boost::unordered_flat_map<std::uint32_t, State> states{{kFalseLiteral.code, State::Met}};
  std::size_t wanted = 0;
  for (std::size_t i = 0; i < values.width(flat); ++i) {
    wanted += states.emplace(values.disjunct(flat, i).code, State::Wanted).second ? 1 : 0;
  }
  for (std::vector<Literal> open{values.literal(step.arguments[0]) ^ flat.negated()}; !open.empty();) {
    const Literal next = open.back();
    open.pop_back();
    context.budget.spend(8);
    State& state = states[next.code];
    if (state == State::Inner) {
      require(values.isDisjunction(next), "the first term has an operand that the second lacks");
      for (std::size_t i = 0; i < values.width(next); ++i) open.push_back(values.disjunct(next, i));
    }
    wanted -= std::exchange(state, State::Met) == State::Wanted ? 1 : 0;
  }
  require(wanted == 0, "the second term has an operand that the first lacks");
  requireDenied(context, step.arguments[0], step.arguments[1]);
}

void permutation(Context& context, const Step& step) {
  const TermStore& store = context.store;
  const auto sortedOperands = [&](Term term) {
    std::vector<Term> operands(store.children(term).begin(), store.children(term).end());
    context.budget.spend(4 * operands.size());
    std::ranges::sort(operands);
    return operands;
  };
  const Term a = step.arguments[0];
  const Term b = step.arguments[1];
  const Kind kind = store.kind(a);
  const bool swapsFloats =
      kind == Kind::FLOATINGPOINT_ADD || kind == Kind::FLOATINGPOINT_MULT ||
      (kind == Kind::FLOATINGPOINT_FMA && areAlike(store, a, b) && store.child(a, 3) == store.child(b, 3));
  require(areAlike(store, a, b) && (operatorOf(kind).commutative || swapsFloats) &&
              sortedOperands(a) == sortedOperands(b),
          "the terms differ by more than the order of a commutative operator's operands");
  requireDenied(context, a, b);
}

void congruence(Context& context, const Step& step) {
  require(areAlike(context.store, step.arguments[0], step.arguments[1]),
          "the terms have different operators");
  const Terms left = context.store.children(step.arguments[0]);
  const Terms right = context.store.children(step.arguments[1]);
  context.budget.spend(4 * left.size());
  for (std::size_t i = 0; i < left.size(); ++i) {
    require(context.values.isTrue(context.values.equality(left[i], right[i])),
            "two operands are not known to be equal");
  }
  requireDenied(context, step.arguments[0], step.arguments[1]);
}

void transitivity(Context& context, const Step& step) {
  const Terms chain = step.arguments;
  for (std::size_t i = 1; i < chain.size(); ++i) {
    require(context.values.isTrue(context.values.equality(chain[i - 1], chain[i])),
            "a link of the chain is missing");
  }
  requireDenied(context, chain.front(), chain.back());
}

void distinct(Context& context, const Step& step) {
  const TermStore& store = context.store;
  const Term formula = step.arguments[0];
  require(store.kind(formula) == Kind::DISTINCT && context.values.isTrue(context.values.literal(formula)),
          "no distinct is known to hold");
  const std::size_t i = position(store, step.arguments[1], formula);
  const std::size_t j = position(store, step.arguments[2], formula);
  require(i != j && context.values.isTrue(
                        context.values.equality(store.child(formula, i), store.child(formula, j))),
          "no two operands are known to be equal");
}

void evaluate(Context& context, const Step& step) {
  TermStore& store = context.store;
  const Term term = step.arguments[0];
  const Terms operands = store.children(term);
  require(isOperationOnValues(store, term), "the term is no operation on values");
  context.budget.spend(operands.size() * (4 + (store.isBitVector(term) ? store.width(term) / 16 : 0)));
  requireDenied(context, term, applyOperator(store, store.kind(term), operands, context.budget));
}

void rewrite(Context& context, const Step& step) {
  requireDenied(context, step.arguments[0], instanceOf(context, simpleRules(), step));
}

void lemma(Context& context, const Step& step) {
  require(context.values.isFalse(context.values.literal(instanceOf(context, simpleLemmas(), step))),
          "it does not conclude the lemma");
}

void definition(Context& context, const Step& step) {
  const Term formula = definitionOf(context.store, step.arguments[0], context.budget);
  require(static_cast<bool>(formula), "the term has no definition");
  require(context.values.isFalse(context.values.literal(formula)), "it does not conclude the definition");
}

}  // namespace tollens::internal::check
