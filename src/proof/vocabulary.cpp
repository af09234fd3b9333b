#include "proof/vocabulary.hpp"

#include "term/operators.hpp"
#include "term/term_map.hpp"
#include "term/traversal.hpp"

namespace tollens::internal {

std::string_view wordFor(Kind kind) {
  switch (kind) {
    case Kind::CONSTANT: return "constant";
    case Kind::VARIABLE: return "variable";
    case Kind::INTERNAL_DEFINITION: return "defined";
    case Kind::INTERNAL_DECLARED_SORT: return "sort";
    case Kind::CONST_BOOLEAN: return "truth";
    case Kind::CONST_INTEGER: return "integer";
    case Kind::CONST_RATIONAL: return "rational";
    case Kind::UNINTERPRETED_SORT_VALUE: return "element";
    case Kind::SKOLEM: return "skolem";
    case Kind::INTERNAL_UNDEFINED_CASE: return "undefined";
    case Kind::APPLY_UF: return "apply";
    case Kind::NEG: return "negate";
    case Kind::VARIABLE_LIST: return "variables";
    case Kind::INTERNAL_SORT_INSTANCE: return "instance";
    default: return operatorOf(kind).symbol;
  }
}

SymbolsByName symbolsOf(const TermStore& store, Terms problem) {
  SymbolsByName symbols;
  TermSet seen;
  const auto enter = [&](Term term) {
    if (!seen.insert(term)) return false;
    if (store.isSymbol(term)) symbols[store.name(term)].push_back(term);
    return true;
  };
  const auto thenItsSort = [&](Term term, Term detour) { return detour ? Term{} : store.sort(term); };
  for (const Term formula : problem) traverse(store, formula, enter, thenItsSort);
  return symbols;
}

}  // namespace tollens::internal
