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
  const std::vector<Sort> parameters = reader.sortParameters();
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

Action readBody(Reader& reader, const std::string& name, std::vector<Term> parameters) {
  Sort sort = reader.sort();
  const Offset offset = reader.peek().begin;
  Term body = reader.term();
  if (parameters.empty() && sort.isArray() && body.getSort().isFunction()) {  // It stands for the array.
    TermManager& manager = reader.solver().getTermManager();
    parameters.push_back(manager.mkVar(sort.getArrayIndexSort(), "index"));
    body = Reader::at(offset, [&] { return manager.mkTerm(Kind::APPLY_UF, {body, parameters[0]}); });
    sort = sort.getArrayElementSort();
  }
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
