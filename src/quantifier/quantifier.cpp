#include "quantifier/quantifier.hpp"

#include <algorithm>
#include <boost/unordered/unordered_flat_map.hpp>
#include <functional>

#include "eval/domains.hpp"
#include "rewrite/linear_sum.hpp"
#include "term/datatype.hpp"
#include "term/skolem.hpp"
#include "term/substitution.hpp"

namespace tollens::internal {
namespace {

using enum Kind;
using Path = std::vector<std::uint32_t>;

/// How many connectives and binders are looked at, which also bounds the recursion.
constexpr int kAllowance = 100;

bool hasPatterns(const TermStore& store, Term binder) {
  return static_cast<bool>(attributeOf(store, annotationsOf(store, binder), INST_PATTERN));
}

bool isConjunctive(Kind kind, bool positive) {
  return positive ? kind == AND : kind == OR || kind == IMPLIES;
}

bool flipsOperand(const TermStore& store, Term formula, std::size_t i) {
  return store.kind(formula) == NOT ||
         (store.kind(formula) == IMPLIES && i + 1 < store.children(formula).size());
}

/// Miniscoping: the ways down through universal binders and conjunctions. Patterns keep a body whole.
void collectPaths(const TermStore& store, Term formula, bool positive, Path path, int& allowance,
                  std::vector<Path>& paths) {
  const Kind kind = store.kind(formula);
  const Terms operands = store.children(formula);
  const bool opens = kind == (positive ? FORALL : EXISTS) && !hasPatterns(store, formula);
  const bool splits = isConjunctive(kind, positive) && std::ssize(operands) < allowance;
  if (allowance <= 0 || (!opens && !splits && kind != NOT)) return paths.push_back(std::move(path));
  allowance -= splits ? std::ssize(operands) : 1;
  if (!splits) return collectPaths(store, operands[opens ? 1 : 0], positive == opens, path, allowance, paths);
  path.emplace_back();
  for (; path.back() < operands.size(); ++path.back()) {
    collectPaths(store, operands[path.back()], positive != flipsOperand(store, formula, path.back()), path,
                 allowance, paths);
  }
}

/// Follows a path, and removes the binders that are universal where they stand.
class Opener {
 public:
  Opener(TermStore& store, Budget& budget, const Path& path, std::function<Term(Term)> termFor,
         std::vector<Hint>* witness)
      : store_(store), budget_(budget), path_(path), termFor_(std::move(termFor)), witness_(witness) {}

  Term run(Term atom) {
    const bool isForall = store_.kind(atom) == FORALL;
    const Term body = open(atom, isForall, true);
    return isForall ? body : store_.negate(body);
  }

  std::vector<Term> opened;
  Terms annotations;

 private:
  /// The result follows from a positive formula, and implies a negative one.
  Term open(Term formula, bool positive, bool isOnPath) {
    const Kind kind = store_.kind(formula);
    if (path_.empty() && (!store_.has(formula, kHasQuantifier) || allowance_ == 0)) return formula;
    if (path_.empty()) --allowance_;
    if (kind == (positive ? FORALL : EXISTS)) return openBinder(formula, positive, isOnPath);
    if (kind != NOT && kind != IMPLIES && !isJunction(kind)) return formula;
    if (kind != NOT && !path_.empty()) return select(formula, positive);
    std::vector<Term> operands(store_.children(formula).begin(), store_.children(formula).end());
    for (std::size_t i = 0; i < operands.size(); ++i)
      operands[i] = open(operands[i], positive != flipsOperand(store_, formula, i), isOnPath && kind == NOT);
    const Term result = store_.make(kind, operands);
    if (result != formula) unfold({formula, result});
    return result;
  }

  Term select(Term conjunction, bool positive) {
    const std::uint32_t chosen = path_[0];
    const bool flips = flipsOperand(store_, conjunction, chosen);
    path_ = path_.subspan(1);
    unfold({conjunction});
    const Term result = open(store_.child(conjunction, chosen), positive != flips, true);
    return flips ? store_.negate(result) : result;
  }

  /// Patterns must cover the whole conjunct, and nothing below them is opened.
  Term openBinder(Term binder, bool positive, bool isOnPath) {
    const Terms variables = store_.children(store_.child(binder, 0));
    const auto isTaken = [&](Term variable) { return std::ranges::count(opened, variable) > 0; };
    budget_.spend(variables.size() * opened.size());
    if ((hasPatterns(store_, binder) && !isOnPath) || std::ranges::any_of(variables, isTaken)) return binder;
    if (hasPatterns(store_, binder)) allowance_ = 0;
    if (allowance_ == 0 || opened.empty()) annotations = annotationsOf(store_, binder);
    opened.insert(opened.end(), variables.begin(), variables.end());
    std::vector<Term> terms;
    std::ranges::transform(variables, std::back_inserter(terms), termFor_);
    if (witness_ != nullptr)
      witness_->push_back(
          {.form = Hint::Form::Instance, .first = binder, .second = store_.make(INTERNAL_TUPLE, terms)});
    const bool changes = !std::ranges::equal(terms, variables);
    return open(changes ? instantiate(store_, binder, terms, budget_) : store_.child(binder, 1), positive,
                isOnPath);
  }

  void unfold(std::initializer_list<Term> formulas) {
    for (const Term formula : witness_ != nullptr ? Terms(formulas) : Terms{})
      witness_->push_back({.form = Hint::Form::Unfold, .first = formula});
  }

  TermStore& store_;
  Budget& budget_;
  std::span<const std::uint32_t> path_;
  std::function<Term(Term)> termFor_;
  std::vector<Hint>* witness_;
  int allowance_ = kAllowance;
};

/// A term without the variable that it must equal for the equation to hold; null if there is none.
Term solveFor(TermStore& store, Term variable, Term equation) {
  if (store.kind(equation) != EQUAL || store.sort(store.child(equation, 0)) != store.sort(variable))
    return {};
  const Terms sides = store.children(equation);
  Term solution = sides[0] == variable ? sides[1] : sides[1] == variable ? sides[0] : Term{};
  if (!solution && store.isNumeric(variable)) {
    const LinearSum sum = LinearSum::of(store, {{sides[0], 1}, {sides[1], -1}});
    for (const auto& [unknown, coefficient] : sum.monomials) {
      if (unknown == variable && coefficient.abs() == 1)
        solution = sum.solvedFor(variable).toTerm(store, store.sort(variable));
    }
  }
  const bool isSound = solution && !store.has(solution, kHasQuantifier) &&
                       !std::ranges::binary_search(store.freeVariables(solution), variable);
  return isSound ? solution : Term{};
}

/// Likewise, for a variable that is a field of one side.
Term selectFor(TermStore& store, Term variable, Term equation) {
  for (const int side : {0, 1}) {
    const Term built = store.child(equation, side);
    const Term other = store.child(equation, 1 - side);
    const Terms fields = store.kind(built) == APPLY_CONSTRUCTOR ? store.operands(built) : Terms{};
    const auto field = std::ranges::find(fields, variable);
    if (field != fields.end() && !store.has(other, kHasFreeVariable) && !store.has(other, kHasQuantifier))
      return selectField(store, other, constructorIndex(store, built), field - fields.begin());
  }
  return {};
}

/// Returns whether it fixed a variable.
bool resolveEquation(TermStore& store, Rewriter& rewriter, Budget& budget, Quantifier& quantifier) {
  for (const Term hypothesis : hypothesesOf(store, quantifier.body)) {
    for (const Term variable : store.kind(hypothesis) == EQUAL ? Terms(quantifier.variables) : Terms{}) {
      budget.spend(16);
      Term solution = solveFor(store, variable, hypothesis);
      if (!solution) solution = selectFor(store, variable, hypothesis);
      if (!solution) continue;
      const auto replace = [&](Term term) {
        return substitute(store, term, {&variable, 1}, {&solution, 1}, budget);
      };
      quantifier.body = rewriter.rewrite(replace(quantifier.body));
      std::ranges::transform(quantifier.fixedTerms, quantifier.fixedTerms.begin(), replace);
      quantifier.fixedVariables.push_back(variable);
      quantifier.fixedTerms.push_back(solution);
      std::erase(quantifier.variables, variable);
      return true;
    }
  }
  return false;
}

void fixUnusedVariables(TermStore& store, Budget& budget, Quantifier& quantifier) {
  const std::vector<Term> used = store.freeVariables(quantifier.body);
  std::vector<Term> unused;
  std::vector<Term> terms;
  std::erase_if(quantifier.variables, [&](Term variable) {
    if (std::ranges::binary_search(used, variable)) return false;
    unused.push_back(variable);
    terms.push_back(anyTermOf(store, store.sort(variable)));
    return true;
  });
  for (Term& term : quantifier.fixedTerms) term = substitute(store, term, unused, terms, budget);
  std::ranges::copy(unused, std::back_inserter(quantifier.fixedVariables));
  std::ranges::copy(terms, std::back_inserter(quantifier.fixedTerms));
}

}  // namespace

std::vector<Quantifier> conjunctsOf(TermStore& store, Rewriter& rewriter, Budget& budget, Term atom) {
  std::vector<Path> paths;
  int allowance = kAllowance;
  collectPaths(store, atom, store.kind(atom) == FORALL, {}, allowance, paths);
  std::vector<Quantifier> conjuncts;
  for (const Path& path : paths) {
    Opener opener(store, budget, path, std::identity{}, nullptr);
    const Term stated = opener.run(atom);
    Quantifier conjunct{
        atom, path, opener.opened, {}, {}, stated, rewriter.rewrite(stated), opener.annotations};
    while (!attributeOf(store, conjunct.annotations, INST_PATTERN) &&
           resolveEquation(store, rewriter, budget, conjunct)) {
    }
    fixUnusedVariables(store, budget, conjunct);
    if (conjunct.body != kTrue) conjuncts.push_back(std::move(conjunct));
  }
  return conjuncts;
}

Term Quantifier::instance(TermStore& store, Budget& budget, Terms terms, std::vector<Hint>* witness) const {
  boost::unordered_flat_map<Term, Term> bindings;
  for (std::size_t i = 0; i < variables.size(); ++i) bindings[variables[i]] = terms[i];
  for (std::size_t i = 0; i < fixedTerms.size(); ++i)
    bindings[fixedVariables[i]] = substitute(store, fixedTerms[i], variables, terms, budget);
  const auto termFor = [&](Term variable) {
    return bindings.contains(variable) ? bindings[variable] : anyTermOf(store, store.sort(variable));
  };
  return Opener(store, budget, path, termFor, witness).run(atom);
}

std::vector<Term> hypothesesOf(TermStore& store, Term body) {
  constexpr std::size_t kMost = 2000;
  std::vector<Term> open{store.negate(body)};
  std::vector<Term> found;
  for (std::size_t i = 0; i < std::min(open.size(), kMost); ++i) {
    const bool negated = store.kind(open[i]) == NOT;
    const Term inner = negated ? store.child(open[i], 0) : open[i];
    if (store.kind(inner) != (negated ? OR : AND)) {
      found.push_back(open[i]);
      continue;
    }
    for (const Term operand : store.children(inner))
      open.push_back(negated ? store.negate(operand) : operand);
  }
  return found;
}

Terms annotationsOf(const TermStore& store, Term binder) {
  return store.children(binder).size() > 2 ? store.children(store.child(binder, 2)) : Terms{};
}

Term attributeOf(const TermStore& store, Terms annotations, Kind kind) {
  const auto found =
      std::ranges::find(annotations, kind, [&](Term annotation) { return store.kind(annotation); });
  return found != annotations.end() ? store.child(*found, 0) : Term{};
}

Term anyTermOf(TermStore& store, Sort sort) {
  if (sort == kBooleanSort) return kFalse;
  if (sort == kIntegerSort || sort == kRealSort) return store.makeNumber(sort, 0);
  if (store.isSortOfBits(sort)) return Domains(store).defaultValue(sort);
  return makeSkolem(store, Purpose::Arbitrary, store.makeNumber(kIntegerSort, 0), sort);
}

}  // namespace tollens::internal
