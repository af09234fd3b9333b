// A TPTP problem: its tokens, records and includes, and its SZS status.
#include <algorithm>
#include <cstdlib>

#include "language/readers.hpp"
#include "language/tptp/reader.hpp"

namespace tollens::parser {
namespace tptp {
namespace {

using Type = Token::Type;

constexpr std::string_view kAssertedRoles[] = {"axiom", "hypothesis", "definition", "assumption",
                                               "lemma", "theorem",    "corollary",  "negated_conjecture",
                                               "plain", "unknown"};

Type skipBlockComment(Scanner& scanner) {
  for (scanner.skip(2); !scanner.sees("*/"); scanner.skip()) {
    if (scanner.look() == Scanner::kEnd) scanner.fail(scanner.latest(), "this comment is never closed");
  }
  scanner.skip(2);
  return Type::Comment;
}

Type scanToken(Scanner& scanner) {
  constexpr std::string_view kSigns[] = {
      "(",  ")",  ",", "[", "]", ".", "&", "|", "<=>", "<~>", "<=", "=>", "~|", "~&", "!=", ":=", "!>", "?*",
      "!!", "??", ":", "!", "?", "~", "=", "@", "^",   "*",   ">",  "<",  "+",  "-",  "{",  "}",  "#"};
  const int c = scanner.look();
  if (c == '%') return scanner.skipLine();
  if (scanner.sees("/*")) return skipBlockComment(scanner);
  if (isDigit(c) || ((c == '-' || c == '+') && isDigit(scanner.look(1)))) return scanner.takeNumber();
  if (c == '\'' || c == '"') {
    scanner.takeQuoted(static_cast<char>(c), false);
    return c == '"' ? Type::String : Type::QuotedWord;
  }
  if (!isLetter(c) && c != '$') return scanner.takeSign(kSigns);
  scanner.takeWhile([](int d) { return isAlphanumeric(d) || d == '$'; });
  return Type::Word;
}

std::string statusLine(const std::string& status, const std::string& inputName) {
  std::filesystem::path file(inputName);
  if (file.extension() == ".gz") file = file.stem();
  return "% SZS status " + status + " for " + file.stem().string() + "\n";
}

}  // namespace

Reader::Reader(const Source& source, Target& target) : Frontend(source, scanToken, target) {}

void Reader::readAll() {
  readRecords();
  replyWithStatus();
}

void Reader::readRecords() {
  while (!in().atEnd()) {
    const Token keyword = in().next();
    keyword.is("include") ? readInclude() : readAnnotated(keyword);
  }
}

Token Reader::recordName() {
  Token name = in().next();
  if (!isFunctor(name) && name.type != Type::Number) in().failExpecting(name, "the name of a formula");
  return name;
}

void Reader::readInclude() {
  in().expect("(");
  const Token path = in().expect(Type::QuotedWord, "the name of a file in single quotes");
  const bool selects = in().accept(",") && in().accept("[");
  if (selects) {
    selections_.emplace_back();
    do selections_.back()[recordName().text] = false;
    while (in().accept(","));
    in().expect("]");
  } else {
    in().accept("*");
  }
  in().expect(")");
  in().expect(".");
  const char* const root = std::getenv("TPTP");
  include(path, root == nullptr ? "" : root, [&] { readRecords(); });
  if (!selects) return;
  for (const auto& [name, found] : selections_.back()) {
    if (!found) fail(path, path.quoted() + " has no formula named '" + name + "'");
  }
  selections_.pop_back();
}

/// An include chooses among what the includes within it have chosen.
bool Reader::isSelected(const std::string& name) {
  for (auto selection = selections_.rbegin(); selection != selections_.rend(); ++selection) {
    const auto entry = selection->find(name);
    if (entry == selection->end()) return false;
    entry->second = true;
  }
  return true;
}

void Reader::readAnnotated(const Token& keyword) {
  if (keyword.is("cnf")) {
    form_ = Form::Clause;
  } else if (keyword.is("fof")) {
    form_ = Form::Untyped;
  } else if (keyword.is("tff") || keyword.is("tcf")) {
    form_ = Form::Typed;
  } else if (keyword.is("thf")) {
    form_ = Form::HigherOrder;
    isHigherOrder_ = true;
    target.allowHigherOrder();
  } else {
    in().failExpecting(keyword, "cnf, fof, tff, tcf, thf or include");
  }
  in().expect("(");
  const bool selected = isSelected(recordName().text);
  in().expect(",");
  const Token role = in().expect(Type::Word, "a role");
  if (role.is("type") && in().peek().is("-"))
    fail(role, "subroles of 'type', such as datatypes, are not supported");
  if (in().accept("-")) in().expect(Type::Word, "a subrole");
  in().expect(",");
  if (role.is("type")) {
    readTyping();
  } else if (selected) {
    readStatement(role);
  } else {
    skipToClose();
  }
  if (in().accept(",")) skipToClose();
  in().expect(")");
  in().expect(".");
}

/// Up to the parenthesis that ends the record.
void Reader::skipToClose() {
  for (std::uint64_t depth = 0; depth > 0 || !in().peek().is(")");) {
    const Token token = in().next();
    if (token.type == Type::End) in().failExpecting(token, "')'");
    if (token.is("(")) ++depth;
    if (token.is(")")) --depth;
  }
}

void Reader::readStatement(const Token& role) {
  const bool isGoal = role.is("conjecture") || role.is("question");
  if (!isGoal && std::ranges::find(kAssertedRoles, role.text) == std::end(kAssertedRoles))
    fail(role, "the role " + role.quoted() + " is not supported");
  hasUnknownRole_ |= role.is("unknown");
  const Token start = in().peek();
  const std::string defined = role.is("definition") && form_ == Form::HigherOrder ? definiendum() : "";
  const Term body = at(start, [&] { return formula(expression(Position::Formula)); });
  if (!defined.empty() && takeAsDefinition(defined, body)) return;
  Terms free;
  for (const auto& [name, variable] : std::exchange(clauseVariables_, {})) free.push_back(variable);
  (isGoal ? conjectures_ : assertions_).push_back(binder(Kind::FORALL, free, body));
}

/// The `c` of a formula that starts with `c =`, or else nothing.
std::string Reader::definiendum() {
  std::size_t ahead = 0;
  while (in().peek(ahead).is("(")) ++ahead;
  return isFunctor(in().peek(ahead)) && in().peek(ahead + 1).is("=") ? in().peek(ahead).text : "";
}

/// `c = t`, where this is the first use of `c`, only gives `t` a name.
bool Reader::takeAsDefinition(const std::string& name, const Term& statement) {
  const Term* const symbol = symbols_.find(name);
  if (symbol == nullptr || statement.getKind() != Kind::EQUAL || statement[0] != *symbol) return false;
  const auto uses = uses_.find(*symbol);
  if (uses == uses_.end() || uses->second != 1) return false;
  symbols_.bind(name, statement[1]);
  return true;
}

/// Every conjecture has to be proved.
void Reader::replyWithStatus() {
  Terms objects;
  for (const auto& [key, object] : distinctObjects_) objects.push_back(object);
  if (objects.size() > 1) assertions_.push_back(make(Kind::DISTINCT, objects));
  const bool hasGoal = !conjectures_.empty();
  if (hasGoal) assertions_.push_back(chain(Kind::AND, conjectures_).notTerm());
  for (const Term& assertion : assertions_) target.assertFormula(assertion);

  const Arithmetic::Trust trust = arithmetic_.trustIn(assertions_, isHigherOrder_);
  if (!trust.sat) target.remark("The rationals are approximated: sat says nothing about the TPTP problem.");
  if (!trust.unsat)
    target.remark("The rationals are approximated: unsat says nothing about the TPTP problem.");
  if (hasUnknownRole_)
    target.remark("A formula of unknown role is asserted: unsat says nothing about the TPTP problem.");
  const Result result = target.check({});
  const bool isDoubtful = result.isSat() ? !trust.sat : result.isUnsat() && (!trust.unsat || hasUnknownRole_);
  const Reply reply = isDoubtful ? unknownReply("incomplete") : answerReply(result);
  const char* status = reply.reason == "timeout" ? "Timeout" : "GaveUp";
  if (reply.answer == "unsat") status = hasGoal ? "Theorem" : "Unsatisfiable";
  if (reply.answer == "sat") status = hasGoal ? "CounterSatisfiable" : "Satisfiable";
  target.answer(reply, statusLine(status, in().name()));
}

}  // namespace tptp

void readTptp(const Source& source, Target& target) {
  if (!tptp::Reader(source, target).run()) target.reply(tptp::statusLine("InputError", source.name));
}

}  // namespace tollens::parser
