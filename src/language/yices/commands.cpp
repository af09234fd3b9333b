// The tokens, commands and types of Yices.
#include <algorithm>

#include "language/readers.hpp"
#include "language/yices/reader.hpp"

namespace tollens::parser {
namespace yices {
namespace {

using Type = Token::Type;

/// They tune or describe the search of Yices itself.
constexpr std::string_view kIgnored[] = {"set-param",   "show-param",   "show-params", "show-stats",
                                         "reset-stats", "dump-context", "help"};
constexpr std::string_view kUnsupported[] = {"show-unsat-core", "show-unsat-assumptions", "show-implicant",
                                             "export-to-dimacs"};

bool isInWord(int c) { return isLetter(c) || (c > ' ' && c < 0x7f && !isAmong(c, "():;\"")); }

Type scanToken(Scanner& scanner) {
  constexpr std::string_view kSigns[] = {"(", ")", "::"};
  const int c = scanner.look();
  if (c == ';') return scanner.skipLine();
  if (c == '"') {
    scanner.takeQuoted('"', true);
    return Type::String;
  }
  if (!isInWord(c)) return scanner.takeSign(kSigns);
  const bool isBits = scanner.sees("0b") || scanner.sees("0x");
  if (!isBits && (isDigit(c) || ((c == '-' || c == '+') && isDigit(scanner.look(1)))))
    return scanner.takeNumber();
  scanner.takeWhile(isInWord);
  return isBits ? Type::Bits : Type::Word;
}

}  // namespace

Reader::Reader(const Source& source, Target& target)
    : SexprFrontend(source, scanToken, target), contradictions_(target.solver()) {}

void Reader::readAll() {
  while (!exited_ && target.wantsMore() && !in().atEnd()) {
    const Sexpr& command = listOf(readSexpr(), 1, SIZE_MAX, "'(' and a command");
    at(Token(command.token), [&] { execute(command); });
  }
}

void Reader::execute(const Sexpr& command) {
  const std::string& name = nameOf(command[0]);
  const auto argument = [&](const char* what) -> const Sexpr& {
    return listOf(command, 2, 2, "(" + name + " " + what + ")")[1];
  };
  if (name == "define") return defineTerm(command);
  if (name == "define-type") return defineType(command);
  if (name == "assert") return assertFormula(formula(term(listOf(command, 2, 3, "(assert FORMULA)")[1])));
  if (name == "check-assuming") return checkAssuming(command);
  if (name == "echo") return target.reply(argument("STRING").token.text);
  if (name == "include") return include(Token(argument("FILE").token), {}, [&] { readAll(); });
  if (name == "set-timeout")
    return target.solver().setOption("timeout",
                                     std::to_string(1000ULL * in().numeralOf(argument("SECONDS").token)));
  if (name == "eval") {
    const Term asked = term(argument("TERM"));
    return showModel(command.token, [&] { return valueText(target.solver().getValue(asked), "0b") + "\n"; });
  }
  if (std::ranges::find(kIgnored, name) != std::end(kIgnored)) return;
  if (std::ranges::find(kUnsupported, name) != std::end(kUnsupported))
    return showModel(command.token,
                     [&]() -> std::string { throw ApiException("'" + name + "' is not supported"); });
  if (name == "check" || name == "ef-solve") return checkAssuming(listOf(command, 1, 1, "no argument"));
  if (name == "show-model" || name == "show-reduced-model")
    return showModel(command.token, [&] { return model(); });
  if (name != "push" && name != "pop" && name != "reset" && name != "exit")
    fail(command[0].token, "unknown command " + command[0].token.quoted());
  listOf(command, 1, 1, "no argument");
  if (name == "push") return push(1);
  if (name == "pop") {
    pop(1);
    return contradictions_.forgetFrom(level() + 1);
  }
  exited_ = name == "exit";
  if (exited_) return;
  resetAssertions();
  contradictions_.forgetFrom(0);
  declared_.clear();
  firstTerm_ = terms_.size();
  firstType_ = types_.size();
}

void Reader::assertFormula(const Term& assertion) {
  target.assertFormula(assertion);
  if (target.solves() && contradictions_.add(assertion, level())) target.reply("unsat\n");
}

void Reader::checkAssuming(const Sexpr& command) {
  Terms assumptions;
  for (std::size_t i = 1; i < command.size(); ++i) assumptions.push_back(formula(term(command[i])));
  checkAndReply(assumptions);
}

std::string Reader::model() {
  std::string text;
  for (const auto& [name, symbol] : declared_)
    text += "(= " + name + " " + valueText(target.solver().getValue(symbol), "0b") + ")\n";
  return text;
}

void Reader::bindGlobally(const Sexpr& name, const Term& meaning) {
  terms_.bind(nameOf(name), meaning);
  if (terms_.lastShadows(firstTerm_)) fail(name.token, name.token.quoted() + " is already defined");
}

void Reader::defineTerm(const Sexpr& command) {
  const std::string& name = nameOf(listOf(command, 4, 5, "(define NAME :: TYPE [TERM])")[1]);
  if (!command[2].token.is("::")) in().failExpecting(command[2].token, "'::'");
  Sort sort = type(command[3]);
  if (command.size() == 4) {
    declared_.emplace_back(name, declare(name, sort));
    return bindGlobally(command[1], declared_.back().second);
  }
  const Term meaning = term(command[4]);
  if (meaning.getSort().isFunction()) {
    std::vector<Sort> domain;
    for (; domain.size() < meaning.getSort().getFunctionArity() && sort.isArray();
         sort = sort.getArrayElementSort())
      domain.push_back(sort.getArrayIndexSort());
    sort = functionSort(domain, sort);
  }
  bindGlobally(command[1], define(name, at(command[4].token, [&] { return coerce(meaning, sort); })));
}

void Reader::defineType(const Sexpr& command) {
  const std::string& name = nameOf(listOf(command, 2, 3, "(define-type NAME [TYPE])")[1]);
  types_.bind(name, command.size() == 2               ? declareSort(name)
                    : command[2].startsWith("scalar") ? scalarType(name, command[2])
                                                      : type(command[2]));
  if (types_.lastShadows(firstType_))
    fail(command[1].token, command[1].token.quoted() + " is already a type");
}

Sort Reader::scalarType(const std::string& name, const Sexpr& expression) {
  DatatypeDecl declaration = manager.mkDatatypeDecl(target.newName(name));
  for (std::size_t i = 1; i < expression.size(); ++i)
    declaration.addConstructor(manager.mkDatatypeConstructorDecl(target.newName(nameOf(expression[i]))));
  Sort sort = declareDatatypes({declaration})[0];
  for (std::size_t i = 1; i < expression.size(); ++i)
    bindGlobally(expression[i], make(Kind::APPLY_CONSTRUCTOR, {sort.getDatatype()[i - 1].getTerm()}));
  return sort;
}

Sort Reader::tupleType(const std::vector<Sort>& components) {
  Fields fields;
  for (const Sort& sort : components) {
    if (sort.isFunction()) throw ApiException("a lambda cannot be part of a tuple");
    fields.emplace_back("field" + std::to_string(fields.size() + 1), sort);
  }
  return recordSort(fields);
}

Sort Reader::type(const Sexpr& expression) {
  const Token& token = expression.token;
  if (token.is("bool")) return manager.getBooleanSort();
  if (token.is("int")) return manager.getIntegerSort();
  if (token.is("real")) return manager.getRealSort();
  if (!expression.isList()) {
    const Sort* const known = types_.find(nameOf(expression));
    if (known == nullptr) fail(token, "unknown type " + token.quoted());
    return *known;
  }
  if (expression.startsWith("bitvector"))
    return manager.mkBitVectorSort(in().numeralOf(listOf(expression, 2, 2, "(bitvector SIZE)")[1].token));
  const bool isTuple = expression.startsWith("tuple");
  if ((!isTuple && !expression.startsWith("->")) || expression.size() < (isTuple ? 2 : 3))
    fail(token, "expected a type");
  const Nesting nesting(*this, token);
  std::vector<Sort> parts;
  for (std::size_t i = 1; i < expression.size(); ++i) parts.push_back(type(expression[i]));
  if (isTuple) return tupleType(parts);
  Sort sort = parts.back();
  for (std::size_t i = parts.size() - 1; i-- > 0;) sort = manager.mkArraySort(parts[i], sort);
  return sort;
}

}  // namespace yices

void readYices(const Source& source, Target& target) { yices::Reader(source, target).run(); }

}  // namespace tollens::parser
