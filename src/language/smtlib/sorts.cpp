// Reading sorts.
#include "language/smtlib/reader.hpp"

namespace tollens::parser::smtlib {

Sort Reader::sort() {
  std::vector<std::pair<Token, std::vector<Sort>>> open;
  while (true) {
    const Token token = next();
    Sort complete;
    if (token.isSymbol()) {
      complete = applySort(token, {});
    } else if (token.type == TokenType::Open) {
      const Token head = expectSymbol();
      if (lexer_.text(head) == "_") failIndexed();
      if (script_.sorts.find(lexer_.name(head)) == nullptr)
        failUnknown(head, "sort", script_.sorts.bindings());
      open.push_back({head, {}});
      continue;
    } else if (token.type == TokenType::Close && !open.empty() && !open.back().second.empty()) {
      complete = applySort(open.back().first, open.back().second);
      open.pop_back();
    } else {
      failExpecting(token, "a sort");
    }
    if (open.empty()) return complete;
    open.back().second.push_back(std::move(complete));
  }
}

Sort Reader::applySort(const Token& head, const std::vector<Sort>& arguments) {
  const SortMeaning* meaning = script_.sorts.find(lexer_.name(head));
  if (meaning == nullptr) failUnknown(head, "sort", script_.sorts.bindings());
  const Sort& sort = meaning->sort;
  const bool isConstructor = sort.isUninterpretedSortConstructor();
  const std::size_t arity =
      isConstructor ? sort.getUninterpretedSortConstructorArity() : meaning->parameters.size();
  if (arguments.size() != arity) {
    throw InputError{head.begin, "sort " + quoted(lexer_.name(head)) + " takes " + std::to_string(arity) +
                                     (arity == 1 ? " parameter, not " : " parameters, not ") +
                                     std::to_string(arguments.size())};
  }
  if (arity == 0) return sort;
  return isConstructor ? sort.instantiate(arguments) : sort.substitute(meaning->parameters, arguments);
}

}  // namespace tollens::parser::smtlib
