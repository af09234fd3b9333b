#include "theory/nonlinear/lemmas.hpp"

#include <algorithm>

#include "proof/axioms.hpp"
#include "rewrite/linear_sum.hpp"
#include "term/traversal.hpp"

namespace tollens::internal::nonlinear {
namespace {

using namespace algebra;

/// A repeated factor must follow its twin.
Signs signsOf(const Product& factors) {
  Signs signs = kPositive;
  for (std::size_t i = 0; i < factors.size(); ++i) {
    const Factor& factor = factors[i];
    const bool hasTwin = i + 1 < factors.size() && factors[i + 1].term == factor.term;
    signs = signs * (hasTwin ? squareOf(factor.signs & factors[++i].signs) : factor.signs);
  }
  return signs;
}

}  // namespace

Term Lemmas::hasSign(Term term, Signs signs) const {
  constexpr Kind kRelations[] = {Kind::NULL_TERM, Kind::LT,        Kind::EQUAL, Kind::LEQ,
                                 Kind::GT,        Kind::NULL_TERM, Kind::GEQ};
  if (signs == kNonZero) return store_.negate(hasSign(term, kZero));
  return store_.make(kRelations[signs], {term, store_.makeNumber(store_.sort(term), 0)});
}

/// A zero is denied by two inequalities, which the simplex needs in any case.
void Lemmas::addDenials(const Product& factors, std::vector<Term>& disjuncts) const {
  for (const auto& [term, signs] : factors) {
    if (signs == kAnySign || store_.isNumber(term)) continue;
    if (signs == kZero) disjuncts.push_back(hasSign(term, kNegative));
    disjuncts.push_back(hasSign(term, signs == kZero ? kPositive : ~signs));
  }
}

bool Lemmas::sendSide(Inference inference, const std::vector<Product>& products, Signs side) {
  Lemma lemma{.inference = inference, .isClause = true};
  std::vector<Term> disjuncts;
  std::vector<Term> summands;
  Signs total = side;
  for (const Product& product : products) {
    std::vector<Term> terms(product.size());
    std::ranges::transform(product, terms.begin(), &Factor::term);
    summands.push_back(store_.make(Kind::MULT, terms));
    const Signs own = allows(signsOf(product), 0) ? side : side & kNonZero;
    total = total & own;
    addDenials(product, disjuncts);
    if (context_.core.log() == nullptr) continue;
    terms = {hasSign(summands.back(), own)};
    addDenials(product, terms);
    lemma.witness.push_back(
        {.form = Hint::Form::Product, .first = summands.back(), .second = store_.make(Kind::OR, terms)});
  }
  disjuncts.push_back(hasSign(summands.size() == 1 ? summands[0] : store_.make(Kind::ADD, summands), total));
  lemma.formula = store_.make(Kind::OR, disjuncts);
  context_.environment.budget.spend(100 * disjuncts.size());
  if (!isNew(rewriter_.rewrite(lemma.formula))) return false;
  context_.lemmas.push_back(std::move(lemma));
  return true;
}

bool Lemmas::sendSum(Inference inference, const std::vector<Product>& products) {
  Signs possible = kNoSign;
  for (const Product& product : products) possible = possible | signsOf(product);
  const bool sentLower = !allows(possible, -1) && sendSide(inference, products, kNonNegative);
  return (!allows(possible, 1) && sendSide(inference, products, kNonPositive)) || sentLower;
}

bool Lemmas::correctSign(Inference inference, Product factors, int wrongSign) {
  const auto zero = std::ranges::find(factors, kZero, &Factor::signs);
  const Term zeroTerm = zero != factors.end() ? zero->term : Term{};
  std::vector<Term> terms(factors.size());
  std::ranges::transform(factors, terms.begin(), &Factor::term);
  for (auto& [term, signs] : factors) {
    if (zeroTerm) {
      signs = term == zeroTerm ? kZero : kAnySign;
    } else if (std::ranges::count(terms, term) % 2 == 0) {
      signs = wrongSign == 0 ? signs : kAnySign;
    } else if (wrongSign != 0) {
      signs = signs | kZero;
    }
  }
  return sendProduct(inference, std::move(factors));
}

bool Lemmas::sendAxiom(Inference inference, const char* name,
                       std::initializer_list<Expression::Operand> arguments,
                       const std::function<bool(Term)>& isIdle) {
  std::vector<Term> terms;
  for (const Expression::Operand& argument : arguments) terms.push_back(expression(kTrue).of(argument));
  context_.environment.budget.spend(2000);
  const Term formula = axioms::instanceOf(store_, name, terms);
  const Term normal = formula ? rewriter_.rewrite(formula) : kTrue;
  if (sent_.contains(normal) || (isIdle && isIdle(normal)) || !isNew(normal)) return false;
  context_.lemmas.push_back({.formula = formula,
                             .inference = inference,
                             .axiom = name,
                             .arguments = store_.make(Kind::INTERNAL_TUPLE, terms)});
  return true;
}

void Lemmas::sendConflict(const Product& comparisons) {
  std::vector<Term> disjuncts;
  addDenials(comparisons, disjuncts);
  context_.lemmas.push_back({.formula = store_.make(Kind::OR, disjuncts),
                             .inference = Inference::Covering,
                             .witness = {{Hint::Form::Hole}},
                             .isClause = true});
}

Term Lemmas::request(Term formula) {
  const Term normal = rewriter_.rewrite(formula);
  if (isNew(store_.make(Kind::INTERNAL_TUPLE, {normal})))
    context_.lemmas.push_back({.formula = normal, .inference = Inference::Pin, .isSplit = true});
  return normal;
}

void Lemmas::noteIntroduced(const Theory& linear) {
  for (const Lemma& lemma : context_.lemmas) {
    visit(store_, rewriter_.rewrite(lemma.formula), [&](Term term) {
      context_.environment.budget.charge(2);
      if (linear.contains(term) || !store_.sort(term)) return false;
      if (store_.isNumeric(term) && isNonlinear(store_, term) && !introduced_.insert(term)) return false;
      return store_.kind(term) < Kind::ITE || isArithmeticOperator(store_.kind(term));
    });
  }
}

void Lemmas::popScope() {
  sent_.truncate(scopes_.back().first);
  introduced_.truncate(scopes_.back().second);
  scopes_.pop_back();
}

}  // namespace tollens::internal::nonlinear
