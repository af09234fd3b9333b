// Real algebraic numbers.
#include <map>

#include "algebra/elimination.hpp"
#include "api/access.hpp"
#include "term/derived.hpp"
#include "term/expression.hpp"
#include "term/printer.hpp"
#include "term/traversal.hpp"

namespace tollens {
namespace {

using internal::Access;
using internal::Opened;
using internal::reject;
using internal::algebra::Polynomial;

/// No limit of a solver is in force while a term is made.
constexpr std::uint64_t kMostWork = 2'000'000'000;

Polynomial polynomialOf(internal::TermStore& store, internal::Term root,
                        internal::algebra::Allowance& allowance) {
  std::map<internal::Term, Polynomial> images;
  internal::Term variable;
  const auto leave = [&](internal::Term term, internal::Term detour) {
    const Kind kind = store.kind(term);
    const internal::Terms operands = store.children(term);
    const bool isPower = kind == Kind::POW && store.isNumber(operands[1]) && store.number(operands[1]) >= 0;
    if (isPower && !detour) return derivedMeaning(store, kind, operands);
    Polynomial image;
    if (detour || store.isNumber(term)) {
      image = detour ? images[detour] : Polynomial(store.number(term));
    } else if (kind == Kind::VARIABLE && !std::exchange(variable, term) && store.isNumeric(term)) {
      image = Polynomial::of(0);
    } else if (kind < Kind::ADD || kind > Kind::MULT) {
      reject("{} is no polynomial in one variable", abbreviate(store, root));
    } else {
      image = kind == Kind::NEG ? Polynomial() : images[operands[0]];
      for (const internal::Term operand : operands.subspan(kind == Kind::NEG ? 0 : 1)) {
        const Polynomial& next = images[operand];
        allowance.spend(40 * image.words() * next.size());
        image = kind == Kind::ADD ? image + next : kind == Kind::MULT ? image * next : image - next;
      }
      if (!image.isConstant()) allowance.spend(1000 * std::uint64_t{image.top().exponent});
    }
    images[term] = std::move(image);
    return internal::Term{};
  };
  traverse(store, root, [&](internal::Term term) { return !images.contains(term); }, leave);
  return images[root];
}

internal::algebra::RealAlgebraic rootOf(const Term& term) {
  if (!term.isRealAlgebraicNumber()) reject("the term is not a real algebraic number");
  const Opened self(term);
  return self.store.real(self.term);
}

Term realBeside(const Term& term, const internal::Rational& value) {
  const Opened self(term);
  return Access::wrap<Term>(self.manager, self.store.makeNumber(internal::kRealSort, value));
}

}  // namespace

Term TermManager::mkRealAlgebraicNumber(const Term& polynomial, std::uint32_t index) {
  internal::Manager& manager = Access::managerOf(*this);
  internal::Budget budget;
  internal::algebra::Allowance allowance(budget, kMostWork);
  try {
    const auto roots =
        realRootsOf(polynomialOf(manager.store, Access::unwrap(manager, polynomial), allowance), allowance);
    if (index >= roots.size()) reject("the polynomial has only {} real roots", roots.size());
    return Access::wrap<Term>(manager, manager.store.makeReal(roots[index]));
  } catch (const internal::algebra::Postponed&) {
    reject("the polynomial is too large to find its roots");
  }
}

bool Term::isRealAlgebraicNumber() const { return getKind() == Kind::REAL_ALGEBRAIC_NUMBER; }

Term Term::getRealAlgebraicNumberDefiningPolynomial(const Term& variable) const {
  const internal::algebra::Coefficients minimal = rootOf(*this).minimalPolynomial();
  const Opened self(*this);
  const internal::Expression x(self.store, Access::unwrap(self.manager, variable));
  std::vector<internal::Term> summands;
  for (std::int64_t i = 0; i < std::ssize(minimal); ++i) {
    if (!minimal[i].isZero())
      summands.push_back(i == 0 ? x.of(minimal[i])
                                : x.of(minimal[i]) * x.apply(Kind::POW, internal::Rational(i)));
  }
  return Access::wrap<Term>(self.manager, self.store.make(Kind::ADD, summands));
}

Term Term::getRealAlgebraicNumberLowerBound() const { return realBeside(*this, rootOf(*this).lower()); }
Term Term::getRealAlgebraicNumberUpperBound() const { return realBeside(*this, rootOf(*this).upper()); }

}  // namespace tollens
