#include "theory/nonlinear/problem.hpp"

#include <algorithm>

#include <numeric>

#include <deque>
#include "algebra/elimination.hpp"
#include "base/hash.hpp"

namespace tollens::internal::nonlinear {
namespace {

using sat::Lit;
using enum Kind;

/// Each gate is defined only in the directions that are needed (Plaisted and Greenbaum, 1986).
class Encoder {
 public:
  Encoder(TermStore& store, Budget& budget) : store_(store), budget_(budget) {}

  Problem run(Terms formulas) {
    for (const Term formula : formulas) open_.push_back({formula, false, {}});
    for (std::size_t defined = 0; !open_.empty() || defined < problem_.unknowns().size();) {
      if (open_.empty()) {
        defineIfIte(problem_.unknowns()[defined++]);
        continue;
      }
      const Task task = open_.back();
      open_.pop_back();
      define(task);
    }
    return std::move(problem_);
  }

 private:
  /// The formula, or its negation, holds if the gate is true; without a gate, always.
  struct Task {
    Term formula;
    bool negated;
    Lit gate;
  };

  bool isConnective(Term formula) const {
    const Kind kind = store_.kind(formula);
    return isJunction(kind) || kind == ITE || (kind == EQUAL && store_.isBoolean(store_.child(formula, 0)));
  }

  void add(Lit gate, std::vector<Lit> clause) {
    budget_.spend(20 + 4 * clause.size());
    if (gate) clause.push_back(~gate);
    problem_.clauses.push_back(std::move(clause));
  }

  /// A literal that implies the formula, or its negation.
  Lit implying(Term formula, bool negated) {
    if (store_.kind(formula) == NOT) return implying(store_.child(formula, 0), !negated);
    if (const Lit known = literals_[negated ? 1 : 0][formula]) return known;
    const Lit opposite = literals_[negated ? 0 : 1][formula];
    const Kind kind = store_.kind(formula);
    Lit lit;
    if (!isConnective(formula) && (kind == LEQ || kind == GEQ || kind == EQUAL)) {
      lit = comparison(formula, negated, opposite);
    } else {
      lit = opposite ? ~opposite : problem_.addAtom({}) ^ negated;
      if (isConnective(formula)) open_.push_back({formula, negated, lit});
      if (!isConnective(formula)) problem_.booleans.set(formula, lit ^ negated);
      if (formula == booleanValue(negated)) add({}, {~lit});
    }
    literals_[negated ? 1 : 0].set(formula, lit);
    return lit;
  }

  /// Over the integers, the negation of a bound is a bound of its own.
  Lit comparison(Term atom, bool negated, Lit opposite) {
    const Kind kind = store_.kind(atom);
    const bool isRounded = kind == LEQ && store_.sort(store_.child(atom, 0)) == kIntegerSort;
    if (opposite && !isRounded) return ~opposite;
    LinearSum sum = LinearSum::of(store_, {{store_.child(atom, 0), 1}, {store_.child(atom, 1), -1}});
    if (!isRounded)
      return atomOf(sum, kind == EQUAL ? algebra::kZero
                         : kind == LEQ ? algebra::kNonPositive
                                       : algebra::kNonNegative) ^
             negated;
    sum.constant -= negated ? 1 : 0;
    const Lit lit = atomOf(sum, negated ? algebra::kNonNegative : algebra::kNonPositive);
    if (opposite) add({}, {~lit, ~opposite});
    return lit;
  }

  Lit atomOf(const LinearSum& sum, Signs signs) {
    budget_.spend(100 * (1 + sum.monomials.size()));
    return problem_.addAtom({problem_.read(store_, sum), signs});
  }

  void define(Task task) {
    const auto [formula, negated, gate] = task;
    const Kind kind = store_.kind(formula);
    const Terms operands = store_.children(formula);
    if (kind == NOT) return define({operands[0], !negated, gate});
    if (!isConnective(formula)) return add(gate, {implying(formula, negated)});
    if (!isJunction(kind)) {
      add(gate, {implying(operands[0], true), implying(operands[1], negated)});
      return add(gate,
                 {implying(operands[0], false), implying(operands.back(), kind == ITE ? negated : !negated)});
    }
    if (!gate && (kind == OR) == negated) {
      for (const Term operand : operands) open_.push_back({operand, negated, gate});
      return;
    }
    std::vector<Lit> lits;
    for (const Term operand : operands) lits.push_back(implying(operand, negated));
    if ((kind == OR) != negated) return add(gate, std::move(lits));
    for (const Lit lit : lits) add(gate, {lit});
  }

  void defineIfIte(Term unknown) {
    if (store_.kind(unknown) != ITE) return;
    const Terms operands = store_.children(unknown);
    for (const int branch : {1, 2}) {
      const Lit takesIt =
          atomOf(LinearSum::of(store_, {{unknown, 1}, {operands[branch], -1}}), algebra::kZero);
      add({}, {implying(operands[0], branch == 1), takesIt});
    }
  }

  TermStore& store_;
  Budget& budget_;
  Problem problem_;
  TermMap<Lit> literals_[2];  ///< By polarity.
  std::vector<Task> open_;
};

std::vector<const Polynomial*> equationsOf(const Problem& problem, std::span<const PolynomialAtom> atoms) {
  std::vector<const Polynomial*> equations;
  for (const std::vector<Lit>& clause : problem.clauses) {
    if (clause.size() != 1) continue;
    const PolynomialAtom& atom = atoms[clause[0].var()];
    if (atom.signs == (clause[0].negated() ? algebra::kNonZero : algebra::kZero))
      equations.push_back(&atom.polynomial);
  }
  return equations;
}

/// An equation in one variable bounds its degree everywhere else.
void lowerDegrees(Problem& problem, Budget& budget) {
  algebra::Allowance allowance(budget);
  for (const Polynomial* equation : equationsOf(problem, problem.atoms)) {
    if (equation->variables().size() != 1 || equation->top().exponent == 1) continue;
    for (PolynomialAtom& atom : problem.atoms) {
      budget.spend(1 + atom.polynomial.size());
      if (&atom.polynomial == equation ||
          atom.polynomial.degreeIn(equation->top().variable) < equation->top().exponent)
        continue;
      Polynomial rest = remainderOf(atom.polynomial, *equation, allowance);
      if (!rest.isConstant()) atom.polynomial = std::move(rest);
    }
  }
}

/// Moves each variable forward to where an equation has no other open one, and so leaves it few values.
std::vector<Variable> followEquations(std::span<const Variable> preferred,
                                      std::span<const Polynomial* const> equations) {
  std::vector<std::vector<Variable>> open;
  std::vector<std::vector<std::uint32_t>> uses(preferred.size());
  std::deque<Variable> determined;
  for (const Polynomial* equation : equations) {
    open.push_back(equation->variables());
    for (const Variable x : open.back()) uses[x].push_back(open.size() - 1);
    if (open.back().size() == 1) determined.push_back(open.back()[0]);
  }
  std::vector<Variable> order;
  std::vector<bool> isPlaced(preferred.size());
  for (auto next = preferred.begin(); order.size() < preferred.size(); determined.pop_front()) {
    if (determined.empty()) determined.push_back(*next++);
    const Variable x = determined.front();
    if (isPlaced[x]) continue;
    isPlaced[x] = true;
    order.push_back(x);
    for (const std::uint32_t i : uses[x]) {
      std::erase(open[i], x);
      if (open[i].size() == 1) determined.push_back(open[i][0]);
    }
  }
  return order;
}

}  // namespace

Polynomial Problem::read(const TermStore& store, const LinearSum& sum) {
  std::vector<algebra::Summand> summands{{{}, sum.constant}};
  for (const Monomial& monomial : sum.monomials) {
    algebra::Powers powers;
    for (const Term factor : factorsOf(store, monomial.term)) {
      if (!variables.contains(factor)) {
        isInteger.push_back(store.sort(factor) == kIntegerSort);
        variables.set(factor, isInteger.size());
      }
      powers = powers * algebra::Powers{{variables[factor] - 1, 1}};
    }
    summands.push_back({std::move(powers), monomial.coefficient});
  }
  return Polynomial(std::move(summands));
}

Lit Problem::addAtom(PolynomialAtom atom) {
  atoms.push_back(std::move(atom));
  return Lit::of(atoms.size() - 1);
}

Problem problemOf(TermStore& store, Terms formulas, Budget& budget) {
  Problem problem = Encoder(store, budget).run(formulas);
  lowerDegrees(problem, budget);
  return problem;
}

std::vector<Variable> orderVariables(const Problem& problem, std::span<const PolynomialAtom> atoms,
                                     std::uint64_t attempt) {
  const std::size_t variables = problem.isInteger.size();
  // The degree, the total degree of a summand with it, and the summands with it. The highest gets a value
  // first.
  std::vector<std::array<std::int64_t, 3>> weights(variables);
  for (const PolynomialAtom& atom : atoms) {
    for (const algebra::Summand& summand : atom.polynomial.summands()) {
      std::int64_t total = 0;
      for (const algebra::Power power : summand.powers) total += power.exponent;
      for (const auto [x, exponent] : summand.powers)
        weights[x] = {std::max<std::int64_t>(weights[x][0], exponent), std::max(weights[x][1], total),
                      weights[x][2] + 1};
    }
  }
  Random random(attempt);
  for (auto& [degree, total, count] : weights) {
    if (attempt == 1) std::swap(degree, count);
    if (attempt == 2) std::tie(degree, total, count) = std::tuple(-degree, -total, -count);
    if (attempt == 3) degree = total = count = 0;
    if (attempt > 3) total = random.below(1 << 20);
    if (attempt > 3 && attempt % 2 == 1) degree = 0;
  }
  std::vector<Variable> order(variables);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater{}, [&](Variable x) { return weights[x]; });
  if (attempt % 3 != 1) order = followEquations(order, equationsOf(problem, atoms));
  std::vector<Variable> positions(variables);
  for (Variable position = 0; position < variables; ++position) positions[order[position]] = position;
  return positions;
}

}  // namespace tollens::internal::nonlinear
