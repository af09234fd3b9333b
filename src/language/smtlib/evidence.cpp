#include "language/smtlib/evidence.hpp"

#include <ostream>

namespace tollens::parser::smtlib {
namespace {

using enum CheckReport::Status;

/// Its own names are the problem's sorts and datatypes, and what the model at hand has defined, so that no
/// definition can refer to a symbol of the problem.
class EvidenceReader {
 public:
  EvidenceReader(Reader& problem, std::istream& input, const std::string& name)
      : problem_(problem),
        names_(problem.solver().getTermManager()),
        reader_(input, name, problem.solver(), names_) {}

  CheckReport checkNext(const std::vector<Term>& assumptions) {
    try {
      return checkItem(assumptions);
    } catch (const InputError& error) {
      return {INVALID, reader_.locate(error).what()};
    }
  }

  bool isAtEnd() {
    try {
      return reader_.begin().type == TokenType::End;
    } catch (const InputError&) {
      return false;
    }
  }

 private:
  /// The answer may be left out.
  CheckReport checkItem(const std::vector<Term>& assumptions) {
    Lexer& lexer = reader_.lexer();
    Token first = reader_.begin();
    const std::string answer(first.type == TokenType::Symbol ? lexer.text(first) : "");
    if (answer == "sat" || answer == "unsat" || answer == "unknown") {
      first = reader_.begin();
    } else if (first.type != TokenType::Open && first.type != TokenType::End) {
      reader_.failExpecting(first, "an answer, a proof or a model");
    }
    if (first.type != TokenType::Open) {
      lexer.unread(first);
      return {INCOMPLETE, "there is neither a proof nor a model"};
    }
    const bool isProof = lexer.text(reader_.peek()) == "proof";
    if (!answer.empty() && answer != (isProof ? "unsat" : "sat"))
      throw InputError{first.begin, "this is no evidence for " + answer};
    if (!isProof) {
      std::optional<std::vector<Term>> model = readModel();
      const std::vector<Term> heap = readHeap();
      if (!model) return {INCOMPLETE, "a model with recursive definitions cannot be checked"};
      model->insert(model->end(), heap.begin(), heap.end());
      return Reader::at(lexer.offset(), [&] { return reader_.solver().checkModel(*model, assumptions); });
    }
    while (!reader_.closes()) reader_.expression();
    CheckReport report = reader_.solver().checkProof(lexer.text(first.begin, lexer.offset()), assumptions);
    if (report.reason.starts_with("line "))
      report.reason = reader_.locate({first.begin, report.reason}).what();
    return report;
  }

  /// Nothing if it has recursive definitions.
  std::optional<std::vector<Term>> readModel() {
    names_.clear(false);
    names_.numeralsAreReal = problem_.script().numeralsAreReal;
    for (const auto& binding : problem_.script().sorts.bindings().subspan(names_.theorySorts)) {
      names_.sorts.bind(binding.name, binding.meaning);
    }
    for (const auto& binding : problem_.script().terms.bindings()) {
      if (binding.meaning.origin == TermMeaning::Origin::Member)
        names_.terms.bind(binding.name, binding.meaning);
    }
    std::ostream nowhere(nullptr);
    Session session(reader_.solver(), names_, nowhere, nowhere);
    std::vector<Term> definitions;
    if (reader_.lexer().text(reader_.peek()) == "model") reader_.next();
    for (ParsedCommand command; !reader_.closes() && parseCommand(reader_, command);) {
      if (command.name == "define-fun-rec" || command.name == "define-funs-rec") {
        while (!reader_.closes()) reader_.expression();
        return std::nullopt;
      }
      if (command.name != "define-fun")
        throw InputError{command.offset, "a model consists of define-fun commands"};
      command.action(session);
      definitions.push_back(names_.terms.bindings().back().meaning.term);
      // It may be defined again, at another sort.
      names_.terms.bind(definitions.back().getSymbol(), {definitions.back(), TermMeaning::Origin::Theory});
    }
    return definitions;
  }

  /// The formulas of the block that may follow a model.
  std::vector<Term> readHeap() {
    const Token open = reader_.begin();
    if (open.type != TokenType::Open || reader_.lexer().text(reader_.peek()) != "heap") {
      reader_.lexer().unread(open);
      return {};
    }
    reader_.next();
    std::vector<Term> formulas;
    while (!reader_.closes()) formulas.push_back(reader_.term());
    return formulas;
  }

  Reader& problem_;
  Script names_;
  Reader reader_;
};

/// In our own dialect, which is the one that is read back.
std::string ownModelOf(Session& session) {
  Solver& solver = session.solver;
  if (session.script.dialect != Dialect::Z3) return solver.getModel({}, session.script.declaredTerms());
  solver.setOption("dialect", "tollens");
  const std::unique_ptr<Solver, void (*)(Solver*)> restore(
      &solver, [](Solver* own) { own->setOption("dialect", "z3"); });
  return solver.getModel({}, session.script.declaredTerms());
}

/// Keeps the first of the worst findings.
void combine(CheckReport& total, const CheckReport& next, std::uint64_t line) {
  total.holes += next.holes;
  if (next.status <= total.status) return;
  total.status = next.status;
  total.reason = "for the check on line " + std::to_string(line) + ": " + next.reason;
}

}  // namespace

std::string formatProof(Session& session) {
  Solver& solver = answeringSolver(session);
  std::string text = solver.proofToString(solver.getProof()[0]);
  if (text.ends_with('\n')) text.pop_back();
  const std::string format = solver.getOption("proof-format");
  if (const std::uint64_t holes = format == "tollens" ? 0 : solver.getStatistics().at("proof.written-holes"))
    session.diagnose("warning: holes in the " + format + " proof: " + std::to_string(holes) + "\n");
  return text;
}

/// Another checker takes one proof, and nothing else.
void writeEvidence(Session& session, std::string& answer, std::ostream& out) {
  const bool isOwn = session.solver.getOption("proof-format") == "tollens";
  if (!isOwn && answer == "unsat" && out.tellp() > 0)
    return session.diagnose("warning: only the first proof is saved\n");
  std::string evidence;
  try {
    if (answer == "sat" && isOwn) evidence = ownModelOf(session);
    if (answer == "unsat") evidence = formatProof(session) + '\n';
  } catch (const ApiException& obstacle) {
    answer = "unknown";
    session.parts = unknownReply("incomplete", obstacle.what());
    session.script.reasonUnknown = "(incomplete " + quoteString(obstacle.what()) + ")";
    if (!isOwn) session.diagnose("warning: " + obstacle.getMessage() + "\n");
  }
  (out << (isOwn ? answer + '\n' : "") << evidence).flush();
}

CheckReport checkEvidence(Reader& problem, std::istream& evidence, const std::string& name) {
  EvidenceReader items(problem, evidence, name);
  std::ostream nowhere(nullptr);
  Session session(problem.solver(), problem.script(), nowhere, nowhere);
  session.readOptions();
  ParsedCommand command;
  CheckReport total;
  bool hasCheck = false;
  session.insteadOfCheck = [&](const std::vector<Term>& assumptions) {
    hasCheck = true;
    combine(total, items.checkNext(assumptions), command.position.line);
  };
  try {
    while (total.status != INVALID && !problem.script().exited && parseCommand(problem, command)) {
      if (needsAnswer(command.name) && !command.name.starts_with("block-model"))
        command.action = [](Session& /*session*/) { return std::string(); };
      Reader::at(command.offset, [&] { return execute(command, session); });
    }
  } catch (const InputError& error) {
    return {INVALID, problem.locate(error).what()};
  }
  if (total.status == INVALID) return total;
  if (!hasCheck) return {INVALID, problem.inputName() + " has no check"};
  return items.isAtEnd() ? total
                         : CheckReport{INVALID, name + " goes on after the evidence for the last check"};
}

}  // namespace tollens::parser::smtlib
