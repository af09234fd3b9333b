#include "api/access.hpp"
#include "term/substitution.hpp"

namespace tollens {
namespace {

using internal::Access;
using internal::Opened;
using internal::reject;

bool hasKind(const Sort& sort, Kind kind) { return !sort.isNull() && Opened(sort).kind() == kind; }

Opened openAs(const Sort& sort, bool fits, std::string_view what) {
  if (!fits) reject("the sort is not {}", what);
  return Opened(sort);
}

Opened openFunction(const Sort& sort) { return openAs(sort, sort.isFunction(), "a function sort"); }
Opened openInstance(const Sort& sort) {
  return openAs(sort, sort.isInstantiated(), "an instance of a constructor");
}

}  // namespace

bool Sort::isBoolean() const { return hasKind(*this, Kind::INTERNAL_BOOLEAN_SORT); }
bool Sort::isInteger() const { return hasKind(*this, Kind::INTERNAL_INTEGER_SORT); }
bool Sort::isReal() const { return hasKind(*this, Kind::INTERNAL_REAL_SORT); }
bool Sort::isFunction() const { return hasKind(*this, Kind::INTERNAL_FUNCTION_SORT); }
bool Sort::isInstantiated() const { return hasKind(*this, Kind::INTERNAL_SORT_INSTANCE); }

bool Sort::isUninterpretedSort() const {
  return isInstantiated() ||
         (hasKind(*this, Kind::INTERNAL_DECLARED_SORT) && !isUninterpretedSortConstructor());
}

bool Sort::isUninterpretedSortConstructor() const {
  if (!hasKind(*this, Kind::INTERNAL_DECLARED_SORT)) return false;
  const Opened self(*this);
  return self.store.sortArity(self.term) > 0;
}

std::size_t Sort::getFunctionArity() const { return openFunction(*this).children().size() - 1; }

std::vector<Sort> Sort::getFunctionDomainSorts() const {
  const Opened self = openFunction(*this);
  return Access::wrapAll<Sort>(self.manager, self.children().first(getFunctionArity()));
}

Sort Sort::getFunctionCodomainSort() const {
  const Opened self = openFunction(*this);
  return Access::wrap<Sort>(self.manager, self.children().back());
}

std::size_t Sort::getUninterpretedSortConstructorArity() const {
  const Opened self = openAs(*this, isUninterpretedSortConstructor(), "a sort constructor");
  return self.store.sortArity(self.term);
}

Sort Sort::getUninterpretedSortConstructor() const {
  const Opened self = openInstance(*this);
  return Access::wrap<Sort>(self.manager, self.children()[0]);
}

std::vector<Sort> Sort::getInstantiatedParameters() const {
  const Opened self = openInstance(*this);
  return Access::wrapAll<Sort>(self.manager, self.children().subspan(1));
}

Sort Sort::instantiate(const std::vector<Sort>& parameters) const {
  const std::size_t arity = getUninterpretedSortConstructorArity();
  if (parameters.size() != arity)
    reject("sort {} takes {} parameters, not {}", toString(), arity, parameters.size());
  const Opened self(*this);
  std::vector<internal::Term> children{self.term};
  for (const Sort& parameter : parameters)
    children.push_back(Access::unwrapFirstOrderSort(self.manager, parameter));
  return Access::wrap<Sort>(self.manager, self.store.make(Kind::INTERNAL_SORT_INSTANCE, children));
}

Sort Sort::substitute(const std::vector<Sort>& sorts, const std::vector<Sort>& replacements) const {
  if (sorts.size() != replacements.size()) reject("each substituted sort needs one replacement");
  const Opened self(*this);
  std::vector<internal::Term> from;
  std::vector<internal::Term> to;
  for (std::size_t i = 0; i < sorts.size(); ++i) {
    from.push_back(Access::unwrapFirstOrderSort(self.manager, sorts[i]));
    to.push_back(Access::unwrapFirstOrderSort(self.manager, replacements[i]));
  }
  return Access::wrap<Sort>(self.manager,
                            internal::substitute(self.store, self.term, from, to, self.manager.unlimited));
}

}  // namespace tollens
