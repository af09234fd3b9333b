// The commands of SyGuS 2.1, and cvc5's for the terms of a grammar.
#include <algorithm>

#include "language/smtlib/command.hpp"
#include "language/smtlib/synthesis_syntax.hpp"

namespace tollens::parser::smtlib {
namespace {

Action declareFunction(Reader& reader, bool isInvariant) {
  const std::string name = reader.newTermName();
  const std::vector<Term> parameters = reader.sortedVariables();
  const Sort sort = isInvariant ? reader.solver().getTermManager().getBooleanSort() : reader.sort();
  return [=, grammar = readGrammar(reader, parameters)](Session& session) {
    if (session.script.globalDeclarations)
      throw ApiException("a function to synthesise cannot be a global declaration");
    Solver& solver = session.solver;
    const Term function = grammar.isNull() ? solver.synthFun(name, parameters, sort)
                                           : solver.synthFun(name, parameters, sort, grammar);
    session.script.bindFunction(name, {function, TermMeaning::Origin::Defined}, solver.getNumLevels());
    session.script.functionsToSynthesize.emplace_back(function, solver.getNumLevels());
    return std::string();
  };
}

Action synthFun(Reader& reader) { return declareFunction(reader, false); }
Action synthInv(Reader& reader) { return declareFunction(reader, true); }

Action declareVar(Reader& reader) {
  const std::string name = reader.newTermName();
  return [name, variable = reader.solver().declareSygusVar(name, reader.sort())](Session& session) {
    session.script.bindFunction(name, {variable, TermMeaning::Origin::Defined}, session.declarationLevel());
    return std::string();
  };
}

Action addConstraint(Term formula) {
  return [formula = std::move(formula)](Session& session) {
    session.solver.addSygusConstraint(formula);
    return std::string();
  };
}

Action constraint(Reader& reader) { return addConstraint(reader.term()); }

Action chcConstraint(Reader& reader) {
  TermManager& manager = reader.solver().getTermManager();
  const std::vector<Term> variables = reader.sortedVariables();
  const Term body = reader.term();
  const Term clause = body.impTerm(reader.term());
  return addConstraint(
      variables.empty()
          ? clause
          : manager.mkTerm(Kind::FORALL, {manager.mkTerm(Kind::VARIABLE_LIST, variables), clause}));
}

Action assume(Reader& reader) {
  return [formula = reader.term()](Session& session) {
    session.solver.addSygusAssume(formula);
    return std::string();
  };
}

Action invConstraint(Reader& reader) {
  std::array<Term, 4> functions;
  for (Term& function : functions) {
    const Token name = reader.expectSymbol();
    const TermMeaning* const meaning = reader.script().terms.find(reader.lexer().name(name));
    if (meaning == nullptr || meaning->term.isNull())
      reader.failUnknown(name, "function", reader.script().terms.bindings());
    function = meaning->term;
  }
  return [functions](Session& session) {
    session.solver.addSygusInvConstraint(functions[0], functions[1], functions[2], functions[3]);
    return std::string();
  };
}

Action setFeature(Reader& reader) {
  const std::string feature(reader.lexer().text(reader.expect(TokenType::Keyword, "a feature")));
  const bool isOn = reader.attributeValue() == "true";
  return
      [=](Session& /*session*/) { return std::string(isOn && feature != ":grammars" ? "unsupported" : ""); };
}

/// After a rejected command the problem may not be the one that was meant.
std::string replyTo(Session& session, SynthResult (Solver::*search)()) {
  Script& script = session.script;
  script.reasonUnknown = script.doubts.any() ? "rejected-command" : "";
  if (script.doubts.any()) return "fail";
  const SynthResult result = (session.solver.*search)();
  if (result.isUnknown()) {
    script.reasonUnknown = toString(result.getUnknownExplanation());
    noteUnknown(result.getUnknownExplanation(), script.summary);
  }
  if (!result.hasSolution()) return result.toString();
  std::string reply = "(\n";
  for (const auto& [function, level] : script.functionsToSynthesize)
    reply +=
        definitionOf(session.solver.getTermManager(), function, session.solver.getSynthSolution(function)) +
        "\n";
  return reply + ")";
}

Action checkSynth(Reader& /*reader*/) {
  return [](Session& session) { return replyTo(session, &Solver::checkSynth); };
}

Action checkSynthNext(Reader& /*reader*/) {
  return [](Session& session) { return replyTo(session, &Solver::checkSynthNext); };
}

std::string textOf(const Term& found) { return found.isNull() ? "fail" : found.toString(); }

Action findSynth(Reader& reader) {
  constexpr std::string_view kTargets[] = {":enum", ":rewrite", ":rewrite_unsound"};
  const Token word = reader.next();
  const auto* const found = std::ranges::find(kTargets, reader.lexer().text(word));
  if (found == std::end(kTargets)) reader.failExpecting(word, "':enum', ':rewrite' or ':rewrite_unsound'");
  const auto target = static_cast<modes::FindSynthTarget>(found - kTargets);
  return [target, grammar = readGrammar(reader, {})](Session& session) {
    return textOf(grammar.isNull() ? session.solver.findSynth(target)
                                   : session.solver.findSynth(target, grammar));
  };
}

Action findSynthNext(Reader& /*reader*/) {
  return [](Session& session) { return textOf(session.solver.findSynthNext()); };
}

constexpr CommandSpec kCommands[] = {
    {"constraint", constraint},
    {"synth-fun", synthFun},
    {"synth-inv", synthInv},
    {"declare-var", declareVar},
    {"inv-constraint", invConstraint},
    {"chc-constraint", chcConstraint},
    {"assume", assume},
    {"set-feature", setFeature},
    {"check-synth", checkSynth},
    {"check-synth-next", checkSynthNext},
    {"find-synth", findSynth},
    {"find-synth-next", findSynthNext},
};

}  // namespace

std::span<const CommandSpec> synthesisCommands() { return kCommands; }

}  // namespace tollens::parser::smtlib
