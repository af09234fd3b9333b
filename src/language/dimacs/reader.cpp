// DIMACS CNF, with the answers of the SAT competitions.
#include <boost/unordered/unordered_flat_map.hpp>

#include "language/frontend.hpp"
#include "language/readers.hpp"

namespace tollens::parser {
namespace {

using Type = Token::Type;

constexpr std::size_t kLineWidth = 70;

Type scanToken(Scanner& scanner) {
  constexpr std::string_view kSigns[] = {"%"};
  const int c = scanner.look();
  if (c == 'c' && !scanner.sees("cnf")) return scanner.skipLine();
  if (isDigit(c) || (c == '-' && isDigit(scanner.look(1)))) return scanner.takeNumber();
  if (!isLetter(c)) return scanner.takeSign(kSigns);
  scanner.takeWhile(isAlphanumeric);
  return Type::Word;
}

class DimacsReader : public Frontend {
 public:
  DimacsReader(const Source& source, Target& target) : Frontend(source, scanToken, target) {}

 private:
  void readAll() override {
    if (!in().accept("p") || !in().accept("cnf"))
      in().failExpecting(in().peek(), "'p cnf VARIABLES CLAUSES'");
    variableCount_ = in().numeralOf(in().next());
    const std::uint32_t promised = in().numeralOf(in().next());
    std::uint64_t count = 0;
    for (; !atLastClause(); ++count) readClause();
    // A file that was cut short would be taken for satisfiable.
    if (count < promised) {
      fail(in().peek(), "the header promises " + std::to_string(promised) + " clauses, but there are only " +
                            std::to_string(count));
    }
    if (checkAndReply({}, "s SATISFIABLE", "s UNSATISFIABLE", "s UNKNOWN").isSat()) replyWithValues();
  }

  /// The files of SATLIB end at a percent sign.
  bool atLastClause() { return in().atEnd() || in().peek().is("%"); }

  void readClause() {
    Terms literals;
    while (true) {
      Token token = in().expect(Type::Number, "a literal, or the 0 that ends a clause");
      const bool isNegative = token.text[0] == '-';
      if (isNegative) token.text.erase(0, 1);
      const std::uint32_t number = in().numeralOf(token);
      if (number == 0) break;
      if (number > variableCount_)
        fail(token, "the header allows " + std::to_string(variableCount_) + " variables, not " + token.text);
      Term& variable = variables_[number];
      if (variable.isNull()) variable = declare("x" + std::to_string(number), manager.getBooleanSort());
      literals.push_back(isNegative ? variable.notTerm() : variable);
    }
    target.assertFormula(chain(Kind::OR, literals));
  }

  void replyWithValues() {
    std::string line = "v";
    for (std::uint64_t number = 1; number <= variableCount_ && target.wantsMore(); ++number) {
      const auto found = variables_.find(number);
      const bool isTrue =
          found != variables_.end() && target.solver().getValue(found->second).getBooleanValue();
      line += (isTrue ? " " : " -") + std::to_string(number);
      if (line.size() > kLineWidth) target.reply(std::exchange(line, "v") + '\n');
    }
    target.reply(line + " 0\n");
  }

  std::uint32_t variableCount_ = 0;
  boost::unordered_flat_map<std::uint32_t, Term> variables_;  ///< Those that occur.
};

}  // namespace

void readDimacs(const Source& source, Target& target) { DimacsReader(source, target).run(); }

}  // namespace tollens::parser
