// The commands that ask where the work of a check went.
#include <algorithm>

#include "language/smtlib/command.hpp"

namespace tollens::parser::smtlib {
namespace {

/// An item a line.
std::string listOf(const std::vector<std::string>& items) {
  std::string text = "(";
  for (const std::string& item : items) text += "\n  " + item;
  return text + (items.empty() ? ")" : "\n)");
}

/// Of assertions of one formula, the first stands for all.
class Spelling {
 public:
  explicit Spelling(const Script& script) {
    for (const NamedAssertion& assertion : script.namedAssertions)
      names_.emplace(assertion.formula, assertion.name);
  }

  std::string operator()(const Term& formula) const {
    const auto named = names_.find(formula);
    return named != names_.end() ? quoteSymbol(named->second) : formula.toString();
  }

 private:
  std::map<Term, std::string> names_;
};

/// The hardest first.
Action getDifficulty(Reader& /*reader*/) {
  return [](Session& session) {
    const Spelling spelling(session.script);
    std::vector<std::pair<std::uint64_t, std::string>> ranked;
    for (const auto& [formula, work] : session.solver.getDifficulty())
      ranked.emplace_back(work.getUInt64Value(), spelling(formula));
    std::ranges::sort(ranked, std::greater{});
    std::vector<std::string> items;
    items.reserve(ranked.size());
    for (const auto& [work, formula] : ranked)
      items.push_back("(" + formula + " " + std::to_string(work) + ")");
    return listOf(items);
  };
}

std::string timeoutCoreOf(Session& session, const std::vector<Term>& assumptions) {
  const auto [result, core] = session.solver.getTimeoutCoreAssuming(assumptions);
  if (session.script.doubts.spoil(result)) return "unknown\n()";
  if (result.isUnknown()) noteUnknown(result.getUnknownExplanation(), session.script.summary);
  std::vector<std::string> items;
  std::ranges::transform(core, std::back_inserter(items), Spelling(session.script));
  return result.toString() + "\n" + listOf(items);
}

Action getTimeoutCore(Reader& /*reader*/) {
  return [](Session& session) { return timeoutCoreOf(session, {}); };
}

Action getTimeoutCoreAssuming(Reader& reader) {
  std::vector<Term> assumptions;
  for (reader.expectOpen(); !reader.closes();) assumptions.push_back(reader.term());
  return [assumptions = std::move(assumptions)](Session& session) {
    return timeoutCoreOf(session, assumptions);
  };
}

modes::LearnedLitType readLiteralType(Reader& reader) {
  constexpr std::string_view kKeywords[] = {":preprocess_solved", ":preprocess",    ":input",
                                            ":solvable",          ":constant_prop", ":internal"};
  if (reader.peek().type == TokenType::Close) return modes::LearnedLitType::INPUT;
  const Token token = reader.next();
  const auto* const found = std::ranges::find(kKeywords, reader.lexer().text(token));
  if (found == std::end(kKeywords))
    reader.failExpecting(token,
                         ":preprocess_solved, :preprocess, :input, :solvable, :constant_prop or :internal");
  return static_cast<modes::LearnedLitType>(found - std::begin(kKeywords));
}

Action getLearnedLiterals(Reader& reader) {
  return [type = readLiteralType(reader)](Session& session) {
    std::vector<std::string> items;
    for (const Term& literal : answeringSolver(session).getLearnedLiterals(type))
      items.push_back(literal.toString());
    return listOf(items);
  };
}

constexpr CommandSpec kCommands[] = {
    {"get-difficulty", getDifficulty},
    {"get-timeout-core", getTimeoutCore},
    {"get-timeout-core-assuming", getTimeoutCoreAssuming},
    {"get-learned-literals", getLearnedLiterals},
};

}  // namespace

std::span<const CommandSpec> diagnosisCommands() { return kCommands; }

}  // namespace tollens::parser::smtlib
