// The commands that introduce sorts and symbols.
#include "language/smtlib/command.hpp"

namespace tollens::parser::smtlib {
namespace {

using Origin = TermMeaning::Origin;

Action bindSort(std::string name, SortMeaning meaning) {
  return [name = std::move(name), meaning = std::move(meaning)](Session& session) {
    session.script.sorts.bind(name, meaning, session.declarationLevel());
    return std::string();
  };
}

Action bindSymbol(Term symbol, Origin origin) {
  return [symbol = std::move(symbol), origin](Session& session) {
    session.script.terms.bind(symbol.getSymbol(), {symbol, origin}, session.declarationLevel());
    return std::string();
  };
}

Action declareSort(Reader& reader) {
  const std::string name = reader.newSortName();
  const std::uint64_t arity = reader.peek().type == TokenType::Close ? 0 : reader.numeral(UINT32_MAX);
  return bindSort(name, {.sort = reader.solver().declareSort(name, arity), .declared = true});
}

Action defineSort(Reader& reader) {
  const std::string name = reader.newSortName();
  ScopedNames<SortMeaning>& sorts = reader.script().sorts;
  const std::size_t first = sorts.size();
  std::vector<Sort> parameters;
  for (reader.expectOpen(); !reader.closes();) {
    const Token symbol = reader.expectSymbol();
    const std::string parameter(reader.lexer().name(symbol));
    parameters.push_back(reader.solver().getTermManager().mkParamSort(parameter));
    sorts.bind(parameter, {parameters.back()});
    if (sorts.lastShadows(first)) throw InputError{symbol.begin, quoted(parameter) + " is bound twice"};
  }
  return bindSort(name, {reader.sort(), parameters});
}

Action declareConst(Reader& reader) {
  const std::string name = reader.newTermName();
  return bindSymbol(reader.solver().declareFun(name, {}, reader.sort()), Origin::Declared);
}

Action declareFun(Reader& reader) {
  const std::string name = reader.newTermName();
  std::vector<Sort> domain;
  for (reader.expectOpen(); !reader.closes();) domain.push_back(reader.sort());
  return bindSymbol(reader.solver().declareFun(name, domain, reader.sort()), Origin::Declared);
}

Action readBody(Reader& reader, const std::string& name, const std::vector<Term>& parameters) {
  const Sort sort = reader.sort();
  const Offset offset = reader.peek().begin;
  const Term body = reader.term();
  if (reader.namedTerms().find(name) != nullptr) {
    throw InputError{offset, quoted(name) + " cannot also name a term in its own definition"};
  }
  return bindSymbol(
      Reader::at(offset, [&] { return reader.solver().defineFun(name, parameters, sort, body); }),
      Origin::Defined);
}

Action defineConst(Reader& reader) { return readBody(reader, reader.newTermName(), {}); }

Action defineFun(Reader& reader) {
  const std::string name = reader.newTermName();
  return readBody(reader, name, reader.sortedVariables());
}

constexpr CommandSpec kCommands[] = {
    {"declare-fun", declareFun},   {"declare-const", declareConst}, {"define-fun", defineFun},
    {"define-const", defineConst}, {"declare-sort", declareSort},   {"define-sort", defineSort},
};

}  // namespace

std::span<const CommandSpec> declarationCommands() { return kCommands; }

}  // namespace tollens::parser::smtlib
