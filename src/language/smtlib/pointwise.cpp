// A function of one argument may stand for an array that is only read, as Z3 and Boolector allow.
#include <algorithm>

#include "language/smtlib/reader.hpp"

namespace tollens::parser::smtlib {

/// Null unless it is a `select`, a `store` or an `ite` with such a function in the place of an array.
Term Reader::buildPointwise(Kind kind, std::span<Term> children) {
  if (kind != Kind::SELECT && kind != Kind::STORE && kind != Kind::ITE) return {};
  if (children.size() != (kind == Kind::SELECT ? 2 : 3)) return {};
  const std::span<Term> arrays = kind == Kind::ITE ? children.subspan(1) : children.first(1);
  const auto function =
      std::ranges::find_if(arrays, [](const Term& term) { return term.getSort().isFunction(); });
  if (function == arrays.end() || function->getSort().getFunctionArity() != 1) return {};
  const auto read = [&](const Term& array, const Term& index) {
    return manager_.mkTerm(array.getSort().isFunction() ? Kind::APPLY_UF : Kind::SELECT, {array, index});
  };
  if (kind == Kind::SELECT) return read(children[0], children[1]);
  const Term index = manager_.mkVar(function->getSort().getFunctionDomainSorts()[0], "index");
  const Term body = kind == Kind::ITE
                        ? children[0].iteTerm(read(arrays[0], index), read(arrays[1], index))
                        : index.eqTerm(children[1]).iteTerm(children[2], read(arrays[0], index));
  return manager_.mkTerm(Kind::LAMBDA, {manager_.mkTerm(Kind::VARIABLE_LIST, {index}), body});
}

}  // namespace tollens::parser::smtlib
