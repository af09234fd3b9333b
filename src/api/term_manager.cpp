#include "api/access.hpp"
#include "term/operators.hpp"

namespace tollens {
namespace {

using internal::Access;
using internal::Manager;
using internal::reject;

/// Between calls every term in use has a handle, so this is when the store may be swept.
Manager& enter(const TermManager& handle) {
  Manager& manager = Access::managerOf(handle);
  manager.store.sweepIfCrowded();
  return manager;
}

template <class Public>
Public makeSymbol(Manager& manager, Kind kind, internal::Sort sort, const std::optional<std::string>& symbol,
                  std::uint32_t arity = 0) {
  std::string name = symbol ? *symbol : "_unnamed_" + std::to_string(manager.unnamedSymbols++);
  return Access::wrap<Public>(manager, manager.store.makeSymbol(kind, sort, std::move(name), arity));
}

Term makeNumber(Manager& manager, internal::Sort sort, const internal::Rational& value) {
  return Access::wrap<Term>(manager, manager.store.makeNumber(sort, value));
}

}  // namespace

TermManager::TermManager() : handle_(Access::wrap<internal::Handle>(*new Manager, {})) {}

Sort TermManager::getBooleanSort() { return Access::wrap<Sort>(enter(*this), internal::kBooleanSort); }

Sort TermManager::getIntegerSort() { return Access::wrap<Sort>(enter(*this), internal::kIntegerSort); }
Sort TermManager::getRealSort() { return Access::wrap<Sort>(enter(*this), internal::kRealSort); }

Sort TermManager::mkUninterpretedSort(const std::optional<std::string>& symbol) {
  return makeSymbol<Sort>(enter(*this), Kind::INTERNAL_DECLARED_SORT, {}, symbol);
}

Sort TermManager::mkUninterpretedSortConstructorSort(std::size_t arity,
                                                     const std::optional<std::string>& symbol) {
  if (arity == 0 || arity > UINT32_MAX)
    reject("a sort constructor takes from 1 to {} parameters", UINT32_MAX);
  return makeSymbol<Sort>(enter(*this), Kind::INTERNAL_DECLARED_SORT, {}, symbol, arity);
}

Sort TermManager::mkParamSort(const std::optional<std::string>& symbol) {
  return makeSymbol<Sort>(enter(*this), Kind::INTERNAL_SORT_PARAMETER, {}, symbol);
}

Sort TermManager::mkFunctionSort(const std::vector<Sort>& domain, const Sort& codomain) {
  if (domain.empty()) reject("a function sort needs at least one argument");
  Manager& manager = enter(*this);
  manager.buffer.clear();
  for (const Sort& sort : domain) manager.buffer.push_back(Access::unwrapFirstOrderSort(manager, sort));
  manager.buffer.push_back(Access::unwrapFirstOrderSort(manager, codomain));
  return Access::wrap<Sort>(manager, manager.store.make(Kind::INTERNAL_FUNCTION_SORT, manager.buffer));
}

Term TermManager::mkBoolean(bool value) {
  return Access::wrap<Term>(enter(*this), internal::booleanValue(value));
}

Term TermManager::mkInteger(std::int64_t value) {
  return makeNumber(enter(*this), internal::kIntegerSort, value);
}

Term TermManager::mkInteger(const std::string& digits) {
  const auto value = internal::Rational::parse(digits);
  if (!value || digits.find_first_of("./") != std::string::npos) reject("'{}' is not an integer", digits);
  return makeNumber(enter(*this), internal::kIntegerSort, *value);
}

Term TermManager::mkReal(std::int64_t numerator, std::int64_t denominator) {
  if (denominator == 0) reject("the denominator of a real must not be zero");
  return makeNumber(enter(*this), internal::kRealSort, internal::Rational(numerator) / denominator);
}

Term TermManager::mkReal(const std::string& text) {
  const auto value = internal::Rational::parse(text);
  if (!value) reject("'{}' is not a decimal or a fraction", text);
  return makeNumber(enter(*this), internal::kRealSort, *value);
}

Term TermManager::mkUninterpretedSortValue(const Sort& sort, std::uint32_t index) {
  if (!sort.isUninterpretedSort()) reject("only an uninterpreted sort has abstract values");
  Manager& manager = enter(*this);
  return Access::wrap<Term>(
      manager, manager.store.makeLeaf(Kind::UNINTERPRETED_SORT_VALUE, Access::unwrap(manager, sort), index));
}

Term TermManager::mkConst(const Sort& sort, const std::optional<std::string>& symbol) {
  Manager& manager = enter(*this);
  return makeSymbol<Term>(manager, Kind::CONSTANT, Access::unwrapProperSort(manager, sort), symbol);
}

Term TermManager::mkVar(const Sort& sort, const std::optional<std::string>& symbol) {
  Manager& manager = enter(*this);
  return makeSymbol<Term>(manager, Kind::VARIABLE, Access::unwrapProperSort(manager, sort), symbol);
}

Term TermManager::mkTerm(Kind kind, std::span<const Term> children) {
  if (kind >= Kind::INTERNAL_DEFINITION) reject("no term has kind number {}", static_cast<int>(kind));
  Manager& manager = enter(*this);
  manager.buffer.clear();
  for (const Term& child : children) manager.buffer.push_back(Access::unwrap(manager, child));
  promoteIntegers(manager.store, kind, manager.buffer);
  return Access::wrap<Term>(manager, manager.store.make(kind, manager.buffer));
}

}  // namespace tollens
