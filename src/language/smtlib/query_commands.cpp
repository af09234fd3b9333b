// The commands that ask about the assertions or the last answer.
#include <set>

#include "language/smtlib/command.hpp"
#include "language/smtlib/evidence.hpp"
#include "language/smtlib/replies.hpp"

namespace tollens::parser::smtlib {
namespace {

std::string listOf(const std::vector<std::string>& items, const char* separator) {
  std::string text = "(";
  for (const std::string& item : items) text.append(text.size() == 1 ? "" : separator).append(item);
  return text + ')';
}

std::vector<std::string> textsOf(const std::vector<Term>& terms) {
  std::vector<std::string> texts;
  texts.reserve(terms.size());
  for (const Term& term : terms) texts.push_back(term.toString());
  return texts;
}

std::string formatCore(Session& session, const std::vector<std::string>& members) {
  if (session.format) session.parts = {.type = Reply::Type::CORE, .core = members};
  return listOf(members, " ");
}

/// A term is echoed as it was written, unless that spans lines.
Action getValue(Reader& reader) {
  std::vector<Term> terms;
  std::vector<std::string> texts;
  reader.expectOpen();
  do {
    const Offset begin = reader.peek().begin;
    terms.push_back(reader.term());
    const std::string_view source = reader.lexer().text(begin, reader.lexer().offset());
    texts.push_back(source.find_first_of("\r\n") == std::string_view::npos ? std::string(source)
                                                                           : terms.back().toString());
  } while (!reader.closes());
  return [terms = std::move(terms), texts = std::move(texts)](Session& session) {
    return formatValues(session, texts, terms);
  };
}

/// Z3 takes the position of an objective.
Action getModel(Reader& reader) {
  if (reader.peek().type != TokenType::Numeral) return formatModel;
  return [objective = reader.numeral(UINT64_MAX)](Session& session) {
    return formatModelOf(session, objective);
  };
}

Action getAssignment(Reader& /*reader*/) {
  return [](Session& session) {
    std::vector<Term> formulas;
    std::vector<std::string> names;
    for (const auto& binding : session.script.terms.bindings()) {
      if (binding.meaning.origin != TermMeaning::Origin::Named || !binding.meaning.term.getSort().isBoolean())
        continue;
      formulas.push_back(binding.meaning.term);
      names.push_back(quoteSymbol(binding.name));
    }
    return formatValues(session, names, formulas);
  };
}

Action getAssertions(Reader& /*reader*/) {
  return [](Session& session) { return listOf(textsOf(session.solver.getAssertions()), "\n "); };
}

Action getUnsatAssumptions(Reader& /*reader*/) {
  return [](Session& session) {
    return formatCore(session, textsOf(answeringSolver(session).getUnsatAssumptions()));
  };
}

/// Of assertions of one formula, the first stands for all.
Action getUnsatCore(Reader& /*reader*/) {
  return [](Session& session) {
    const std::vector<Term> core = answeringSolver(session).getUnsatCore();
    std::multiset<Term> unlisted(core.begin(), core.end());
    for (const Term& assumption : session.solver.getUnsatAssumptions()) unlisted.extract(assumption);
    std::vector<std::string> names;
    for (const NamedAssertion& assertion : session.script.namedAssertions) {
      if (unlisted.erase(assertion.formula) > 0) names.push_back(quoteSymbol(assertion.name));
    }
    return formatCore(session, names);
  };
}

Action getProof(Reader& /*reader*/) { return formatProof; }

Action getInstantiations(Reader& /*reader*/) {
  return [](Session& session) { return session.solver.getInstantiations(); };
}

Action getQe(Reader& reader) {
  return [formula = reader.term()](Session& session) {
    return session.solver.getQuantifierElimination(formula).toString();
  };
}

Action getQeDisjunct(Reader& reader) {
  return [formula = reader.term()](Session& session) {
    return session.solver.getQuantifierEliminationDisjunct(formula).toString();
  };
}

constexpr CommandSpec kCommands[] = {
    {"get-value", getValue},
    {"get-model", getModel},
    {"get-assignment", getAssignment},
    {"get-assertions", getAssertions},
    {"get-unsat-assumptions", getUnsatAssumptions},
    {"get-unsat-core", getUnsatCore},
    {"get-proof", getProof},
    {"get-instantiations", getInstantiations},
    {"get-qe", getQe},
    {"get-qe-disjunct", getQeDisjunct},
};

}  // namespace

std::span<const CommandSpec> queryCommands() { return kCommands; }

}  // namespace tollens::parser::smtlib
