// The commands that change or check the assertion stack.
#include "language/smtlib/command.hpp"
#include "language/smtlib/evidence.hpp"
#include "language/smtlib/replies.hpp"

namespace tollens::parser::smtlib {
namespace {

Action assertFormula(Reader& reader) {
  Term formula = reader.term();
  const auto named = reader.namedTerms().bindings();
  if (named.empty() || named.back().meaning.term != formula) {
    return [formula = std::move(formula)](Session& session) {
      session.solver.assertUntracked(formula);
      return std::string();
    };
  }
  return [formula, name = named.back().name](Session& session) {
    session.solver.assertFormula(formula);
    session.script.namedAssertions.push_back({name, formula, session.solver.getNumLevels()});
    return std::string();
  };
}

std::uint64_t readLevels(Reader& reader) {
  return reader.peek().type == TokenType::Close ? 1 : reader.numeral(UINT64_MAX);
}

Action push(Reader& reader) {
  return [levels = readLevels(reader)](Session& session) {
    session.solver.push(levels);
    return std::string();
  };
}

void restoreGlobalAxioms(Session& session, std::uint64_t lowestLost) {
  for (auto& [axiom, level] : session.script.globalAxioms) {
    if (level < lowestLost) continue;
    session.solver.assertUntracked(axiom);
    level = session.solver.getNumLevels();
  }
}

Action pop(Reader& reader) {
  return [levels = readLevels(reader)](Session& session) {
    session.solver.pop(levels);
    session.script.popTo(session.solver.getNumLevels());
    restoreGlobalAxioms(session, session.solver.getNumLevels() + 1);
    return std::string();
  };
}

Action resetAssertions(Reader& /*reader*/) {
  return [](Session& session) {
    session.solver.resetAssertions();
    session.script.clear(session.script.globalDeclarations);
    restoreGlobalAxioms(session, 0);
    return std::string();
  };
}

/// The values are our own, and so is the dialect while they are set.
void restoreOptions(Session& session) {
  const auto& start = session.script.startOptions;
  if (start.empty()) return;
  session.solver.setOption("dialect", "tollens");
  for (const auto& [name, value] : start) {
    if (name != "dialect") session.solver.setOption(name, value);
  }
  for (const char* name : {"dialect", "triggers-first"}) session.solver.setOption(name, start.at(name));
}

Action reset(Reader& /*reader*/) {
  return [](Session& session) {
    session.solver.reset();
    session.script.clear(false);
    session.script.numeralsAreReal = session.script.appliesPartially = false;
    if (session.script.dialect != Dialect::Z3) restoreOptions(session);
    session.readOptions();
    return std::string();
  };
}

/// Z3 takes assumptions here too.
Action checkSat(Reader& reader) {
  std::vector<Term> assumptions;
  while (reader.script().dialect == Dialect::Z3 && reader.peek().type != TokenType::Close)
    assumptions.push_back(reader.term());
  return [assumptions = std::move(assumptions)](Session& session) { return check(session, assumptions); };
}

Action checkSatAssuming(Reader& reader) {
  std::vector<Term> assumptions;
  for (reader.expectOpen(); !reader.closes();) assumptions.push_back(reader.term());
  return [assumptions = std::move(assumptions)](Session& session) { return check(session, assumptions); };
}

constexpr CommandSpec kCommands[] = {
    {"assert", assertFormula},
    {"check-sat", checkSat},
    {"check-sat-assuming", checkSatAssuming},
    {"push", push},
    {"pop", pop},
    {"reset-assertions", resetAssertions},
    {"reset", reset},
};

}  // namespace

std::string check(Session& session, const std::vector<Term>& assumptions) {
  Script& script = session.script;
  if (session.insteadOfCheck) {
    session.insteadOfCheck(assumptions);
    return {};
  }
  if (session.evidence != nullptr) session.solver.setOption("produce-proofs", "true");
  const Result result = session.solver.checkSatAssuming(assumptions);
  script.lastAssumptions = assumptions;
  if (script.verbose) session.diagnose(formatStatistics(session) + "\n");
  script.answerWithheld = script.doubts.spoil(result);
  script.reasonUnknown = script.answerWithheld ? "rejected-command" : "";
  if (result.isUnknown()) {
    script.reasonUnknown = formatReason(session, result);
    noteUnknown(result.getUnknownExplanation(), script.summary);
  }
  session.parts = script.answerWithheld ? unknownReply(script.reasonUnknown) : answerReply(result);
  std::string answer = session.parts.answer;
  if (session.evidence != nullptr) writeEvidence(session, answer, *session.evidence);
  if (answer != "sat" || session.solver.getOption("dump-models") != "true") return answer;
  session.reply(answer);
  return formatModel(session);
}

std::span<const CommandSpec> assertionCommands() { return kCommands; }

}  // namespace tollens::parser::smtlib
