#include "rewrite/linear_sum.hpp"

#include <algorithm>

namespace tollens::internal {
namespace {

/// Calls `add(child, factor)` for each operand of a linear operation.
template <class Add>
void forEachOperand(const TermStore& store, Term term, const Rational& factor, Add add) {
  const Terms children = store.children(term);
  const Kind kind = store.kind(term);
  if (kind == Kind::MULT) {
    Rational product = factor;
    Term rest;
    for (const Term child : children) {
      if (store.isNumber(child)) {
        product *= store.number(child);
      } else {
        rest = child;
      }
    }
    add(rest, std::move(product));
    return;
  }
  for (std::size_t i = 0; i < children.size(); ++i) {
    add(children[i], kind == Kind::NEG || (kind == Kind::SUB && i > 0) ? -factor : factor);
  }
}

Term sumTerm(TermStore& store, Sort sort, const std::vector<Monomial>& monomials, const Rational& constant) {
  std::vector<Term> parts;
  parts.reserve(monomials.size() + 1);
  if (!constant.isZero() || monomials.empty()) parts.push_back(store.makeNumber(sort, constant));
  for (const auto& [term, coefficient] : monomials) {
    const bool plain = coefficient == 1 && store.sort(term) == sort;
    parts.push_back(plain ? term : store.make(Kind::MULT, {store.makeNumber(sort, coefficient), term}));
  }
  return parts.size() == 1 ? parts[0] : store.make(Kind::ADD, parts);
}

}  // namespace

bool isLinearOperation(const TermStore& store, Term term) {
  switch (store.kind(term)) {
    case Kind::ADD:
    case Kind::SUB:
    case Kind::NEG:
    case Kind::TO_REAL: return true;
    case Kind::MULT:
      return std::ranges::count_if(store.children(term),
                                   [&](Term factor) { return !store.isNumber(factor); }) == 1;
    default: return false;
  }
}

bool isNonlinear(const TermStore& store, Term term) {
  const Kind kind = store.kind(term);
  if (kind >= Kind::DIVISION && kind <= Kind::INTS_MODULUS) return !store.isNumber(store.child(term, 1));
  return isProduct(store, term) || store.isRoot(term) || (kind >= Kind::POW && isArithmeticOperator(kind));
}

/// Takes terms from the newest to the oldest, so that all uses of a shared one are added up before it is
/// expanded.
std::optional<LinearSum> LinearSum::expand(const TermStore& store, std::vector<Monomial> parts,
                                           std::size_t limit) {
  LinearSum sum;
  const auto older = [](const Monomial& a, const Monomial& b) { return a.term < b.term; };
  const auto takeNewest = [&] {
    std::pop_heap(parts.begin(), parts.end(), older);
    Monomial newest = std::move(parts.back());
    parts.pop_back();
    return newest;
  };
  std::make_heap(parts.begin(), parts.end(), older);
  std::size_t operands = 0;
  while (!parts.empty()) {
    Monomial next = takeNewest();
    while (!parts.empty() && parts[0].term == next.term) next.coefficient += takeNewest().coefficient;
    if (next.coefficient.isZero()) continue;
    if (store.isNumber(next.term)) {
      sum.constant.addProduct(next.coefficient, store.number(next.term));
    } else if (!isLinearOperation(store, next.term)) {
      sum.monomials.push_back(std::move(next));
    } else {
      operands += store.children(next.term).size();
      if (operands > limit) return std::nullopt;
      forEachOperand(store, next.term, next.coefficient, [&](Term operand, Rational factor) {
        parts.push_back({operand, std::move(factor)});
        std::push_heap(parts.begin(), parts.end(), older);
      });
    }
  }
  std::ranges::reverse(sum.monomials);
  return sum;
}

bool LinearSum::hasOnlyIntegerUnknowns(const TermStore& store) const {
  return std::ranges::all_of(monomials,
                             [&](const Monomial& m) { return store.sort(m.term) == kIntegerSort; });
}

Rational LinearSum::coefficientOf(Term unknown) const {
  const auto found = std::ranges::lower_bound(monomials, unknown, {}, &Monomial::term);
  return found != monomials.end() && found->term == unknown ? found->coefficient : 0;
}

LinearSum LinearSum::solvedFor(Term unknown) const {
  LinearSum rest = *this;
  std::erase_if(rest.monomials, [&](const Monomial& monomial) { return monomial.term == unknown; });
  rest.scale(-1 / coefficientOf(unknown));
  return rest;
}

void LinearSum::scale(const Rational& factor) {
  for (Monomial& monomial : monomials) monomial.coefficient *= factor;
  constant *= factor;
}

Rational LinearSum::makePrimitive() {
  Rational content;
  for (const Monomial& monomial : monomials) content = Rational::gcd(content, monomial.coefficient);
  Rational factor = Rational(monomials[0].coefficient.sign()) / content;
  if (factor != 1) scale(factor);
  return factor;
}

Term LinearSum::toTerm(TermStore& store, Sort sort) const {
  return sumTerm(store, sort, monomials, constant);
}

Term LinearSum::unknownsToTerm(TermStore& store) const {
  return sumTerm(store, hasOnlyIntegerUnknowns(store) ? kIntegerSort : kRealSort, monomials, 0);
}

}  // namespace tollens::internal
