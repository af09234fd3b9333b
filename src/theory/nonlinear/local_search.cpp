#include "theory/nonlinear/local_search.hpp"

#include <algorithm>
#include <cmath>

#include "algebra/real_algebraic.hpp"

namespace tollens::internal::nonlinear {
namespace {

using algebra::Summand;
using sat::Lit;

constexpr Variable kNoVariable = UINT32_MAX;
constexpr std::uint64_t kStepsPerStart = 500;
constexpr std::size_t kSampledClauses = 2;
constexpr std::size_t kSampledLiterals = 8;
constexpr std::size_t kSampledVariables = 6;
constexpr std::size_t kLargestValue = 6;  ///< In words.

std::uint32_t exponentOf(const Summand& summand, Variable x) {
  const auto own = std::ranges::find(summand.powers, x, &algebra::Power::variable);
  return own != summand.powers.end() ? own->exponent : 0;
}

Rational valueAt(const std::vector<Rational>& line, const Rational& x) {
  Rational value = line.back();
  for (std::size_t i = line.size() - 1; i-- > 0;) (value *= x) += line[i];
  return value;
}

/// Exact for a line, and roughly for a parabola. For a higher degree there are none.
std::vector<Rational> rootsOf(const std::vector<Rational>& line) {
  constexpr double kGrid = 1024;
  if (line.size() == 2) return {-line[0] / line[1]};
  std::vector<Rational> roots;
  if (line.size() != 3) return roots;
  const double middle = (-line[1] / line[2] / 2).toDouble();
  const double radius = std::sqrt(middle * middle - (line[0] / line[2]).toDouble());
  for (const double root : {middle - radius, middle + radius}) {
    if (std::fabs(root) < 1e15)
      roots.emplace_back(std::llround(root * kGrid), static_cast<std::int64_t>(kGrid));
  }
  return roots;
}

}  // namespace

LocalSearch::LocalSearch(const Problem& problem, std::vector<Rational> start, Environment& environment)
    : problem_(problem),
      budget_(environment.budget),
      statistics_(environment.statistics),
      random_(environment.options.randomSeed + environment.budget.work()),
      values_(std::move(start)),
      unknowns_(problem.isInteger.size()),
      atoms_(problem.atoms.size()),
      clauses_(problem.clauses.size()) {
  for (sat::Var atom = 0; atom < atoms_.size(); ++atom) {
    budget_.spend(20 * problem.atoms[atom].polynomial.words());
    for (const Summand& summand : problem.atoms[atom].polynomial.summands()) {
      for (const algebra::Power power : summand.powers) {
        std::vector<Occurrence>& occurrences = unknowns_[power.variable].occurrences;
        if (occurrences.empty() || occurrences.back().atom != atom) occurrences.push_back({atom, {}});
        occurrences.back().summands.push_back(&summand);
      }
    }
  }
  for (std::uint32_t id = 0; id < clauses_.size(); ++id) {
    for (const Lit lit : problem.clauses[id]) atoms_[lit.var()].uses.push_back({id, lit.negated()});
    if (problem.clauses[id].size() == 1) noteBound(problem.clauses[id][0]);
  }
  values_.empty() ? restart() : recompute();
}

/// A strict bound counts as a weak one. Its clause sees to the rest.
void LocalSearch::noteBound(Lit unit) {
  const auto& [polynomial, signs] = problem_.atoms[unit.var()];
  if (polynomial.isConstant() || polynomial.variables().size() > 1 || polynomial.top().exponent > 1) return;
  const Signs side =
      (unit.negated() ? ~signs : signs) * algebra::onlySign(polynomial.leadingCoefficient().sign());
  const Rational limit = rootsOf(polynomial.coefficients())[0];
  const bool isInteger = problem_.isInteger[polynomial.top().variable];
  Unknown& unknown = unknowns_[polynomial.top().variable];
  if (!allows(side, -1) && (!unknown.least || limit > *unknown.least))
    unknown.least = isInteger ? limit.ceil() : limit;
  if (!allows(side, 1) && (!unknown.most || limit < *unknown.most))
    unknown.most = isInteger ? limit.floor() : limit;
}

void LocalSearch::restart() {
  const std::uint32_t spread = steps_ == 0 ? 1 : 2 + random_.below(3);
  values_.resize(unknowns_.size());
  for (Variable x = 0; x < values_.size(); ++x) {
    values_[x] = random_.below(spread);
    if (unknowns_[x].least) values_[x] = std::max(values_[x], *unknowns_[x].least);
    if (unknowns_[x].most) values_[x] = std::min(values_[x], *unknowns_[x].most);
  }
  recompute();
}

void LocalSearch::recompute() {
  nextRestart_ = steps_ + kStepsPerStart + 2 * clauses_.size() + steps_ / 4;
  for (sat::Var var = 0; var < atoms_.size(); ++var) {
    atoms_[var].value = 0;
    for (const Summand& summand : problem_.atoms[var].polynomial.summands())
      atoms_[var].value += evaluate(summand, kNoVariable);
    atoms_[var].isTrue = allows(problem_.atoms[var].signs, atoms_[var].value.sign());
  }
  false_.clear();
  for (std::uint32_t id = 0; id < clauses_.size(); ++id) {
    clauses_[id] = {static_cast<std::int32_t>(
                        std::ranges::count_if(problem_.clauses[id], [&](Lit lit) { return isTrue(lit); })),
                    1, static_cast<std::uint32_t>(false_.size())};
    if (clauses_[id].trueLiterals == 0) false_.push_back(id);
  }
}

/// With one variable left out.
Rational LocalSearch::evaluate(const Summand& summand, Variable left) {
  Rational product = summand.coefficient;
  for (const auto [x, exponent] : summand.powers) {
    if (x != left) product *= exponent == 1 ? values_[x] : values_[x].power(exponent);
  }
  budget_.spend((2 + summand.powers.size()) * (product.isSmall() ? 3 : 30 + 4 * product.words()));
  return product;
}

/// The atom's polynomial in one variable, with all others at their values.
std::vector<Rational> LocalSearch::restrict(const Occurrence& occurrence, Variable x) {
  std::vector<Rational> line(1);
  for (const Summand* summand : occurrence.summands) {
    const std::uint32_t exponent = exponentOf(*summand, x);
    if (line.size() <= exponent) line.resize(exponent + 1);
    line[exponent] += evaluate(*summand, x);
  }
  while (line.size() > 1 && line.back().isZero()) line.pop_back();
  line[0] = atoms_[occurrence.atom].value - valueAt(line, values_[x]);
  budget_.charge(20);
  return line;
}

/// Values at which the line has a wanted sign. If there are none at hand, steps to either side.
std::vector<Rational> LocalSearch::targetsFor(const std::vector<Rational>& line, Signs wanted, Variable x) {
  const auto isBarred = [&](const Rational& value) {
    const Unknown& unknown = unknowns_[x];
    return (unknown.least && value < *unknown.least) || (unknown.most && value > *unknown.most) ||
           value.words() > kLargestValue || unknown.tabuUntil[value > values_[x] ? 1 : 0] > steps_;
  };
  const auto fails = [&](const Rational& value) {
    return isBarred(value) || !allows(wanted, valueAt(line, value).sign());
  };
  std::vector<Rational> targets;
  for (const Rational& root : rootsOf(line)) {
    const bool isExact = (root.isInteger() || !problem_.isInteger[x]) && !fails(root);
    if (isExact) targets.push_back(root);
    if (!isExact || !root.isInteger()) targets.insert(targets.end(), {root.ceil() - 1, root.floor() + 1});
    if (problem_.isInteger[x]) continue;
    const algebra::RealAlgebraic at = root;
    const algebra::RealAlgebraic beside =
        root + Rational::powerOfTwo(-std::int64_t{random_.below(8)}) * (root > values_[x] ? 1 : -1);
    targets.push_back(simplestBetween(&std::min(at, beside), &std::max(at, beside)));
  }
  for (int bits = 0; line.size() > 3 && bits < 12; bits += 2) {
    const Rational stride = Rational::powerOfTwo(problem_.isInteger[x] ? bits / 2 : bits - 4);
    targets.insert(targets.end(), {values_[x] - stride, values_[x] + stride});
  }
  budget_.charge(30 * targets.size() * line.size());
  std::erase_if(targets, fails);
  if (!targets.empty()) return targets;
  targets = {values_[x] - 1, values_[x] + 1};
  std::erase_if(targets, isBarred);
  return targets;
}

/// The weight that `flips_` would gain.
std::int64_t LocalSearch::scoreOfFlips() {
  std::int64_t score = 0;
  for (const int direction : {1, -1}) {
    for (const sat::Var var : flips_) {
      budget_.charge(1 + atoms_[var].uses.size());
      for (const auto [id, negated] : atoms_[var].uses) {
        Clause& clause = clauses_[id];
        const bool wasFalse = clause.trueLiterals == 0;
        clause.trueLiterals += atoms_[var].isTrue == negated ? direction : -direction;
        if (direction > 0 && wasFalse != (clause.trueLiterals == 0))
          score += wasFalse ? clause.weight : -std::int64_t{clause.weight};
      }
    }
  }
  return score * 16 + random_.below(16);
}

void LocalSearch::offerValues(Variable x, const std::vector<Rational>& values, Move& best) {
  if (values.empty()) return;
  std::vector<std::vector<sat::Var>> flips(values.size());
  for (const Occurrence& occurrence : unknowns_[x].occurrences) {
    const std::vector<Rational> line = restrict(occurrence, x);
    budget_.charge(4 * values.size() * line.size());
    for (std::size_t i = 0; i < values.size() && line.size() > 1; ++i) {
      if (allows(problem_.atoms[occurrence.atom].signs, valueAt(line, values[i]).sign()) !=
          atoms_[occurrence.atom].isTrue)
        flips[i].push_back(occurrence.atom);
    }
  }
  for (std::size_t i = 0; i < values.size(); ++i) {
    flips_ = std::move(flips[i]);
    if (const std::int64_t score = scoreOfFlips(); score > best.score) best = {x, values[i], score};
  }
}

void LocalSearch::offerMovesFor(Lit lit, Move& best) {
  const PolynomialAtom& atom = problem_.atoms[lit.var()];
  if (atom.isBoolean()) {
    flips_ = {lit.var()};
    const std::int64_t score = scoreOfFlips();
    if (atoms_[lit.var()].tabuUntil <= steps_ && score > best.score) best = {lit.var(), {}, score};
    return;
  }
  budget_.charge(4 * atom.polynomial.size());
  std::vector<Variable> variables = atom.polynomial.variables();
  for (std::size_t tried = 0; tried < kSampledVariables && !variables.empty();
       ++tried, variables.pop_back()) {
    const Variable x = std::exchange(variables[random_.below(variables.size())], variables.back());
    const auto own = std::ranges::lower_bound(unknowns_[x].occurrences, lit.var(), {}, &Occurrence::atom);
    offerValues(x, targetsFor(restrict(*own, x), lit.negated() ? ~atom.signs : atom.signs, x), best);
  }
}

void LocalSearch::flip(sat::Var atom) {
  atoms_[atom].isTrue = !atoms_[atom].isTrue;
  for (const auto [id, negated] : atoms_[atom].uses) {
    Clause& clause = clauses_[id];
    if (clause.trueLiterals == 0) {
      clauses_[false_[clause.place] = false_.back()].place = clause.place;
      false_.pop_back();
    }
    clause.trueLiterals += atoms_[atom].isTrue != negated ? 1 : -1;
    if (clause.trueLiterals > 0) continue;
    clause.place = false_.size();
    false_.push_back(id);
  }
}

void LocalSearch::make(const Move& move) {
  ++statistics_[Counter::NumericMoves];
  const std::uint64_t tabuUntil = steps_ + 3 + random_.below(8);
  if (!move.value) {
    atoms_[move.subject].tabuUntil = tabuUntil;
    return flip(move.subject);
  }
  const Variable x = move.subject;
  for (const Occurrence& occurrence : unknowns_[x].occurrences) {
    Atom& atom = atoms_[occurrence.atom];
    atom.value = valueAt(restrict(occurrence, x), *move.value);
    if (allows(problem_.atoms[occurrence.atom].signs, atom.value.sign()) != atom.isTrue)
      flip(occurrence.atom);
  }
  unknowns_[x].tabuUntil[*move.value > values_[x] ? 0 : 1] = tabuUntil;
  values_[x] = *move.value;
}

void LocalSearch::step() {
  Move best;
  for (std::size_t i = 0; i < std::min(kSampledClauses, false_.size()); ++i) {
    const std::vector<Lit>& clause = problem_.clauses[false_[random_.below(false_.size())]];
    const std::size_t first = random_.below(clause.size());
    for (std::size_t j = 0; j < std::min(kSampledLiterals, clause.size()); ++j)
      offerMovesFor(clause[(first + j) % clause.size()], best);
  }
  if (best.score < 16) {
    budget_.charge(false_.size());
    for (const std::uint32_t id : false_) ++clauses_[id].weight;
  }
  if (best.score >= 0 || (best.score != INT64_MIN && random_.below(2) == 0)) make(best);
}

bool LocalSearch::run(std::uint64_t workLimit) {
  for (; !false_.empty() && budget_.work() < workLimit; ++steps_) {
    budget_.spend(40);
    steps_ >= nextRestart_ ? restart() : step();
  }
  return false_.empty();
}

}  // namespace tollens::internal::nonlinear
