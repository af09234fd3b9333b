// The tokens, commands and declarations of the CVC language.
#include "language/cvc/reader.hpp"
#include "language/readers.hpp"

namespace tollens::parser {
namespace cvc {
namespace {

using Type = Token::Type;

bool isInWord(int c) { return isAlphanumeric(c) || isAmong(c, "'?$\\~"); }

Type scanToken(Scanner& scanner) {
  constexpr std::string_view kSigns[] = {";", ",",  "(#",  "#)", "[#", "#]", "(",  ")",  "[",  "]",
                                         "{", "}",  "<=>", "<=", "<<", "<",  ">=", ">>", ">",  "=>",
                                         "=", "/=", "/",   "->", "-",  "::", ":=", ":",  "..", ".",
                                         "+", "*",  "^",   "@",  "|",  "&",  "~"};
  const int c = scanner.look();
  if (c == '%') return scanner.skipLine();
  if (c == '"') {
    scanner.takeQuoted('"', true);
    return Type::String;
  }
  if (scanner.sees("0bin") || scanner.sees("0hex")) {
    scanner.takeWhile(isAlphanumeric);
    return Type::Bits;
  }
  if (isDigit(c)) {
    scanner.takeWhile(isDigit);
    // In `t.0.1` there is no decimal.
    if (!scanner.followsDot() && scanner.look() == '.' && isDigit(scanner.look(1))) {
      scanner.take();
      scanner.takeWhile(isDigit);
    }
    return Type::Number;
  }
  if (!isLetter(c) && c != '_') return scanner.takeSign(kSigns);
  if (scanner.sees("REC-FUN")) scanner.take(4);
  scanner.takeWhile(isInWord);
  return Type::Word;
}

}  // namespace

Reader::Reader(const Source& source, Target& target) : Frontend(source, scanToken, target) {}

void Reader::readAll() {
  while (!exited_ && target.wantsMore() && !in().atEnd()) {
    if (in().accept(";")) continue;
    const Token first = in().expect(Type::Word, "a command or a declaration");
    at(first, [&] {
      if (readCommand(first) || readStackCommand(first)) return;
      readDeclaration(first);
      in().expect(";");
    });
  }
}

/// A command takes effect only once its semicolon has been read.
bool Reader::readCommand(const Token& keyword) {
  const auto argument = [&] {
    const Term term = expression();
    in().expect(";");
    return term;
  };
  if (keyword.is("ASSERT")) {
    target.assertFormula(formula(argument()));
  } else if (keyword.is("QUERY")) {
    checkAndReply({formula(argument()).notTerm()}, "invalid", "valid");
  } else if (keyword.is("CHECKSAT")) {
    checkAndReply(in().accept(";") ? Terms{} : Terms{formula(argument())});
  } else if (keyword.is("GET_VALUE")) {
    const Term asked = argument();
    showModel(keyword, [&] { return valueText(target.solver().getValue(asked), "0bin") + "\n"; });
  } else if (keyword.is("TRANSFORM")) {
    target.reply(valueText(target.solver().simplify(argument()), "0bin") + "\n");
  } else if (keyword.is("COUNTERMODEL") || keyword.is("COUNTEREXAMPLE")) {
    in().expect(";");
    showModel(keyword, [&] { return model(); });
  } else if (keyword.is("ECHO")) {
    const std::string text = in().peek().is(";") ? "" : in().next().text;
    in().expect(";");
    target.reply(text + "\n");
  } else if (keyword.is("OPTION")) {  // No answer depends on one.
    in().next();
    while (!in().accept(";") && !in().atEnd()) in().next();
  } else if (keyword.is("EXIT")) {
    in().expect(";");
    exited_ = true;
  } else {
    return false;
  }
  return true;
}

bool Reader::readStackCommand(const Token& keyword) {
  if (keyword.is("RESET")) {
    const bool keepsNames = in().accept("ASSERTIONS");
    in().expect(";");
    resetAssertions();
    if (!keepsNames) {
      terms_.truncate(0);
      types_.truncate(0);
      lastingAxioms_.clear();
    }
    for (const Term& axiom : lastingAxioms_) target.assertFormula(axiom);
  } else if (keyword.is("PUSH") || keyword.is("POP") || keyword.is("POPTO")) {
    const std::uint64_t count = in().peek().is(";") && !keyword.is("POPTO") ? 1 : numeral();
    in().expect(";");
    if (keyword.is("POPTO") && count > level()) fail(keyword, "there is no level " + std::to_string(count));
    keyword.is("PUSH") ? push(count) : pop(keyword.is("POP") ? count : level() - count);
  } else {
    return false;
  }
  terms_.popTo(level());
  types_.popTo(level());
  return true;
}

/// A name may be declared again at the same type, which changes nothing.
void Reader::readDeclaration(const Token& first) {
  if (first.is("DATATYPE") || first.is("CODATATYPE")) return readDatatypes(first.is("CODATATYPE"));
  if (first.is("REC-FUN")) return readRecursiveDefinitions();
  std::vector<Token> names = {first};
  while (in().accept(",")) names.push_back(name());
  if (!in().accept(":")) fail(first, "expected a command or a declaration, not " + first.quoted());
  if (in().accept("TYPE")) {
    const Sort meaning = in().accept("=") ? type() : Sort();
    for (const Token& each : names) bindType(each, meaning.isNull() ? declareSort(each.text) : meaning);
    return;
  }
  const Sort sort = type();
  const Term meaning = in().accept("=") ? coerce(expression(), sort) : Term();
  for (const Token& each : names) {
    const Meaning* const known = terms_.find(each.text);
    if (meaning.isNull() && known != nullptr && known->isDeclared && known->term.getSort() == sort) continue;
    bindGlobally(each, meaning.isNull() ? Meaning{.term = declare(each.text, sort), .isDeclared = true}
                                        : Meaning{define(each.text, meaning)});
  }
}

/// `REC-FUN f : T, g : U = LAMBDA ..., LAMBDA ...`: declarations, and an axiom for each.
void Reader::readRecursiveDefinitions() {
  Terms functions;
  do {
    const Token function = name();
    in().expect(":");
    functions.push_back(declare(function.text, type()));
    bindGlobally(function, {functions.back()});
  } while (in().accept(","));
  for (const Term& function : functions) {
    in().expect(function == functions[0] ? "=" : ",");
    const Term meaning = coerce(expression(), function.getSort());
    const Terms parameters = parametersFor(function.getSort());
    const Term axiom =
        binder(Kind::FORALL, parameters, apply(function, parameters).eqTerm(apply(meaning, parameters)));
    target.assertFormula(axiom);
    if (level() == 0) lastingAxioms_.push_back(axiom);
  }
}

void Reader::bindGlobally(const Token& name, Meaning meaning) {
  if (terms_.find(name.text) != nullptr) fail(name, name.quoted() + " is already declared");
  terms_.bind(name.text, std::move(meaning), level());
}

std::string Reader::model() {
  std::string text = "MODEL BEGIN\n";
  for (const auto& binding : terms_.bindings()) {
    if (binding.meaning.isDeclared)
      text +=
          binding.name + " = " + valueText(target.solver().getValue(binding.meaning.term), "0bin") + ";\n";
  }
  return text + "MODEL END;\n";
}

}  // namespace cvc

void readCvc(const Source& source, Target& target) { cvc::Reader(source, target).run(); }

}  // namespace tollens::parser
