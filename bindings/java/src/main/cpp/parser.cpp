// The native methods of the parser.
#include "natives.hpp"
#include "streams.hpp"

namespace tollens::java {

using parser::Command;
using parser::InputLanguage;
using parser::SymbolManager;

struct Parser : parser::InputParser {
  using InputParser::InputParser;
  std::unique_ptr<Input> stream;
};

namespace {

Box* newParser(BoxOf<SymbolManager>& self, BoxOf<Solver>& solver) {
  Box* const box = self.domain().make<Parser>(&solver.value(), &self.value());
  box->borrowFrom(self);
  box->borrowFrom(solver);
  return box;
}

std::string invoke(Command& self, Solver& solver, SymbolManager& symbols) {
  std::ostringstream reply;
  self.invoke(&solver, &symbols, reply);
  return std::move(reply).str();
}

void setStream(Parser& self, InputLanguage language, InputStream stream, const std::string& name) {
  auto input = std::make_unique<Input>(stream);
  self.setStreamInput(language, *input, name);
  self.stream = std::move(input);
}

parser::RunSummary run(Parser& self, OutputStream out, OutputStream diagnostics, bool dialogue,
                       bool showSource, OutputStream evidence) {
  Output outStream(out);
  Output diagnosticStream(diagnostics);
  Output evidenceStream(evidence);
  return self.run(outStream, diagnosticStream,
                  {dialogue, showSource, evidence.object != nullptr ? &evidenceStream : nullptr});
}

parser::RunSummary convert(Parser& self, OutputStream out, OutputStream diagnostics) {
  Output outStream(out);
  Output diagnosticStream(diagnostics);
  return self.convert(outStream, diagnosticStream);
}

CheckReport check(Parser& self, InputStream evidence, const std::string& name) {
  Input input(evidence);
  return self.check(input, name);
}

}  // namespace

void bindSymbolManager(Natives<SymbolManager> natives) {
  natives.add<newParser>("newParser");
  natives.add<&SymbolManager::getNamedTerms>("namedTerms");
  natives.add("bind",
              [](SymbolManager& self, const std::string& name, const Term& term) { self.bind(name, term); });
  natives.add("bind",
              [](SymbolManager& self, const std::string& name, const Sort& sort) { self.bind(name, sort); });
  TOLLENS_BIND(getDeclaredSorts);
  TOLLENS_BIND(getDeclaredTerms);
  TOLLENS_BIND(getFunctionsToSynthesize);
}

void bindCommand(Natives<Command> natives) {
  natives.add<invoke>("invoke");
  TOLLENS_BIND(isNull);
  TOLLENS_BIND(getCommandName);
}

void bindParser(Natives<Parser> natives) {
  natives.add<setStream>("setStream");
  natives.add<run>("run");
  natives.add<convert>("convertTo");
  natives.add<check>("checkAgainst");
  TOLLENS_BIND(setFileInput);
  TOLLENS_BIND(setStringInput);
  TOLLENS_BIND(setIncrementalStringInput);
  TOLLENS_BIND(appendIncrementalStringInput);
  TOLLENS_BIND(nextCommand);
  TOLLENS_BIND(nextTerm);
  TOLLENS_BIND(done);
  TOLLENS_BIND(readUpToCheck);
}

}  // namespace tollens::java
