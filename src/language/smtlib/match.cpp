// `match`, which becomes `ite`s over testers, with selectors for the variables of each pattern.
// Its frame holds the subject, and then a test and a result for each case.
#include <set>

#include "language/smtlib/reader.hpp"

namespace tollens::parser::smtlib {

/// Even if the name is shadowed. If it is not, the first try finds it.
std::optional<DatatypeConstructor> Reader::constructorNamed(const Datatype& datatype,
                                                            std::string_view name) const {
  const TermMeaning* const known = script_.terms.find(name);
  const std::size_t count = datatype.getNumConstructors();
  for (std::size_t i = 0; i < count; ++i) {
    DatatypeConstructor candidate = datatype[(i + (known != nullptr ? known->constructor : 0)) % count];
    if (candidate.getName() == name) return candidate;
  }
  return std::nullopt;
}

/// Reads up to the result of a case.
void Reader::beginCase() {
  const Term subject = operands_[frames_.back().operands];
  expect(TokenType::Open, "a case '(pattern term)'");
  const bool hasVariables = peek().type == TokenType::Open;
  if (hasVariables) next();
  const Token symbol = expectSymbol();
  const std::size_t first = script_.terms.size();
  const std::optional<DatatypeConstructor> named =
      constructorNamed(subject.getSort().getDatatype(), lexer_.name(symbol));
  if (!hasVariables && !named) {
    if (lexer_.text(symbol) != "_") bindLocally(symbol, subject, first);
    operands_.push_back(manager_.mkTrue());
    return;
  }
  if (!named)
    throw InputError{symbol.begin,
                     quoted(lexer_.name(symbol)) + " is no constructor of " + subject.getSort().toString()};
  const DatatypeConstructor& constructor = *named;
  operands_.push_back(at(symbol.begin, [&] {
    return manager_.mkTerm(Kind::APPLY_TESTER, {constructor.getTesterTerm(), subject});
  }));
  std::size_t field = 0;
  for (; hasVariables && !closes(); ++field) {
    const Token variable = expectSymbol();
    if (field >= constructor.getNumSelectors() || lexer_.text(variable) == "_") continue;
    bindLocally(variable, manager_.mkTerm(Kind::APPLY_SELECTOR, {constructor[field].getTerm(), subject}),
                first);
  }
  if (field != constructor.getNumSelectors()) {
    throw InputError{symbol.begin,
                     "this pattern needs " + std::to_string(constructor.getNumSelectors()) + " variables"};
  }
}

/// As `continueFrame`.
bool Reader::continueMatch(Term& term) {
  const Frame frame = frames_.back();
  const bool isSubject = operands_.size() == frame.operands;
  if (isSubject && !term.getSort().isDatatype())
    throw InputError{frame.offset, "'match' needs a value of a datatype"};
  operands_.push_back(std::move(term));
  script_.terms.truncate(frame.bindings);
  expect(isSubject ? TokenType::Open : TokenType::Close, isSubject ? "'(' and the cases" : "')'");
  if (isSubject || !closes()) {
    beginCase();
    return true;
  }
  expectClose();
  const std::span<const Term> parts = std::span(operands_).subspan(frame.operands);
  std::set<Term> tests;
  for (std::size_t i = 1; i < parts.size(); i += 2) tests.insert(parts[i]);
  if (!tests.contains(manager_.mkTrue()) &&
      tests.size() < parts[0].getSort().getDatatype().getNumConstructors()) {
    throw InputError{frame.offset, "this 'match' does not cover all constructors"};
  }
  term = parts.back();
  for (std::size_t i = parts.size() - 2; i > 1; i -= 2) {
    term = at(frame.offset, [&] { return parts[i - 2].iteTerm(parts[i - 1], term); });
  }
  operands_.resize(frame.operands);
  frames_.pop_back();
  return false;
}

}  // namespace tollens::parser::smtlib
