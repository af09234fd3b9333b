#include "enumerate/grammar.hpp"

#include <algorithm>

#include "term/datatype.hpp"

namespace tollens::internal {

NonTerminal Grammar::symbolOf(Sort sort) {
  if (std::ranges::count(sorts, sort) == 0) sorts.push_back(sort);
  return std::ranges::find(sorts, sort) - sorts.begin();
}

void Grammar::addLeaf(const TermStore& store, Term leaf) {
  addOperator(Kind::NULL_TERM, leaf, {}, store.sort(leaf));
}

void Grammar::addOperator(Kind kind, Term head, Terms operandSorts, Sort result) {
  Production production{symbolOf(result), kind, head, {}};
  for (const Sort sort : operandSorts) production.operands.push_back(symbolOf(sort));
  if (std::ranges::count(productions, production) == 0) productions.push_back(std::move(production));
}

void Grammar::addOperatorOf(const TermStore& store, Term sample) {
  const Kind kind = store.kind(sample);
  std::vector<Sort> operands;
  for (const Term operand : store.operands(sample)) operands.push_back(store.sort(operand));
  const bool isUniform = std::ranges::count(operands, store.sort(sample)) == std::ssize(operands);
  if (!hasHead(kind) && operatorOf(kind).minArity <= 2 && isUniform && operands.size() > 2)
    operands.resize(2);
  addOperator(kind, hasHead(kind) ? store.child(sample, 0) : Term{}, operands, store.sort(sample));
}

void Grammar::addConstructors(TermStore& store, Sort datatype) {
  for (std::uint32_t c = 0; c < store.datatype(datatype).constructors.size(); ++c) {
    std::vector<Sort> fields(store.datatype(datatype).constructors[c].fields.size());
    for (std::uint32_t f = 0; f < fields.size(); ++f) fields[f] = fieldSort(store, datatype, c, f);
    if (fields.empty()) {
      addLeaf(store, construct(store, datatype, c, {}));
    } else {
      addOperator(Kind::APPLY_CONSTRUCTOR, constructorOf(store, datatype, c), fields, datatype);
    }
  }
}

}  // namespace tollens::internal
