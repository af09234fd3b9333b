// The functions of the C++ interface that solve or parse.
#include "cpp_arguments.hpp"
#include "plugin.hpp"

namespace tollens::calls {
namespace {

using parser::Command;
using parser::InputParser;
using parser::SymbolManager;

std::shared_ptr<Solver> copy(const Solver& solver) { return std::make_shared<Solver>(solver); }
std::shared_ptr<Enumeration> newEnumeration(const std::vector<Term>& terms) {
  return std::make_shared<Enumeration>(terms);
}
std::shared_ptr<SymbolManager> newSymbols(TermManager& manager) {
  return std::make_shared<SymbolManager>(manager);
}

CheckReport checkProof(Solver& solver, const std::string& text, const std::vector<Term>& assumptions) {
  return solver.checkProof(text, assumptions);
}

void stopAfter(Solver& solver, std::uint32_t polls) {
  const auto shouldStop = [&solver, polls]() mutable {
    if (polls == 1) solver.push();  // Refused, which counts as yes.
    return polls-- == 2 && solver.interrupt();
  };
  solver.setTerminator(polls == 0 ? std::function<bool()>() : shouldStop);
}

void addTheory(CppArguments& arguments) {
  auto& solver = arguments.draw<Solver>();
  const auto& symbols = arguments.draw<std::vector<Term>>();
  arguments.session.journal.trace("  with", solver, symbols);
  solver.addTheory(symbols, arguments.session.random.oneIn(8) ? nullptr : pluginFactory(arguments.session));
}

template <class T>
std::shared_ptr<T> shareOrNull(CppArguments& arguments) {
  const std::shared_ptr<T> object = arguments.share<T>();
  return arguments.session.random.oneIn(8) ? nullptr : object;
}

void newParser(CppArguments& arguments) {
  const auto solver = shareOrNull<Solver>(arguments);
  arguments.keep(CppSession::newParser(solver, shareOrNull<SymbolManager>(arguments)));
}

void setStreamInput(CppArguments& arguments) {
  auto& parser = arguments.draw<InputParser>();
  const parser::InputLanguage language = arguments.texts.language();
  const std::string script = arguments.texts.script();
  arguments.session.journal.trace("  with", parser, language, script);
  parser.setStreamInput(language, arguments.session.streamOf(script), "stream");
}

void invoke(CppArguments& arguments) {
  auto& command = arguments.draw<Command>();
  const auto solver = shareOrNull<Solver>(arguments);
  const auto symbols = shareOrNull<SymbolManager>(arguments);
  arguments.session.journal.trace("  with", command, solver, symbols);
  std::ostringstream reply;
  command.invoke(solver.get(), symbols.get(), reply);
}

void run(InputParser& parser, bool dialogue, bool showSource, bool keepsEvidence) {
  std::ostringstream out;
  const parser::RunSummary summary =
      parser.run(out, out, {dialogue, showSource, keepsEvidence ? &out : nullptr});
  expect(!summary.selfCheckFailed, "a self-check has failed in a script");
}

void convert(InputParser& parser) {
  std::ostringstream out;
  parser.convert(out, out);
}

CheckReport check(InputParser& parser, const std::string& text) {
  std::istringstream evidence(text);
  return parser.check(evidence, "evidence");
}

void addSolverMethods(CppTable& table) {
  CALL(Solver::getTermManager);
  CALL(Solver::setOption);
  CALL(Solver::getOption);
  CALL(Solver::getOptionNames);
  CALL(Solver::getOptionInfo);
  CALL(Solver::setLogic);
  CALL(Solver::isLogicSet);
  CALL(Solver::getLogic);
  CALL(Solver::getVersion);
  CALL(Solver::declareSort);
  CALL(Solver::declareFun);
  CALL(Solver::declareDatatype);
  CALL(Solver::defineFun);
  CALL(Solver::defineFunRec);
  CALL(Solver::defineFunsRec);
  CALL(Solver::declareSepHeap);
  CALL(Solver::assertFormula);
  CALL(Solver::assertUntracked);
  CALL(Solver::getAssertions);
  CALL(Solver::toString);
  CALL(Solver::push);
  CALL(Solver::pop);
  CALL(Solver::getNumAssertions);
  CALL(Solver::getNumLevels);
  CALL(Solver::resetAssertions);
  CALL(Solver::reset);
  CALL(Solver::checkSat);
  OVERLOAD(Solver::checkSatAssuming, const Term&);
  OVERLOAD(Solver::checkSatAssuming, const std::vector<Term>&);
  CALL(Solver::checkSatNext);
  CALL(Solver::interrupt);
  OVERLOAD(Solver::getValue, const Term&);
  OVERLOAD(Solver::getValue, const std::vector<Term>&);
  CALL(Solver::getModelDomainElements);
  CALL(Solver::getJustification);
  CALL(Solver::blockModel);
  CALL(Solver::blockModelValues);
  CALL(Solver::getValueSepHeap);
  CALL(Solver::getValueSepNil);
  CALL(Solver::getModel);
  CALL(Solver::getUnsatCore);
  CALL(Solver::getUnsatAssumptions);
  CALL(Solver::getProof);
  CALL(Solver::proofToString);
  CALL(Solver::checkModel);
  CALL(Solver::explain);
  CALL(Solver::getProfile);
  CALL(Solver::getDifficulty);
  CALL(Solver::getLearnedLiterals);
  CALL(Solver::getTimeoutCore);
  CALL(Solver::getTimeoutCoreAssuming);
  CALL(Solver::getInstantiations);
  CALL(Solver::getQuantifierElimination);
  CALL(Solver::getQuantifierEliminationDisjunct);
  CALL(Solver::split);
  CALL(Solver::simplify);
  CALL(Solver::getStatistics);
  add(table, "Solver::Solver", copy);
  add(table, "Solver::checkProof", checkProof);
  add(table, "Solver::setTerminator", stopAfter);
  add(table, "Solver::addTheory", typeid(Solver), addTheory);
}

void addResultMethods(CppTable& table) {
  CALL(Result::isNull);
  CALL(Result::isSat);
  CALL(Result::isUnsat);
  CALL(Result::isUnknown);
  CALL(Result::getUnknownExplanation);
  CALL(Result::getUnknownDetail);
  CALL(Result::toString);
  CALL(Proof::isNull);
  CALL(Proof::getId);
  CALL(Proof::getRule);
  CALL(Proof::getName);
  CALL(Proof::getClause);
  CALL(Proof::getResult);
  CALL(Proof::getChildren);
  CALL(Proof::getArguments);
  CALL(Enumeration::getTerms);
  CALL(Enumeration::getValues);
  CALL(Enumeration::getCount);
  add(table, "Enumeration::Enumeration", newEnumeration);
}

void addParserMethods(CppTable& table) {
  addWith<std::string>(table, "languageNamed", parser::languageNamed);
  addWith<std::string>(table, "languageOfFile", parser::languageOfFile);
  CALL(SymbolManager::getDeclaredSorts);
  CALL(SymbolManager::getDeclaredTerms);
  CALL(SymbolManager::getFunctionsToSynthesize);
  CALL(SymbolManager::getNamedTerms);
  OVERLOAD(SymbolManager::bind, const std::string&, const Term&);
  OVERLOAD(SymbolManager::bind, const std::string&, const Sort&);
  CALL(Command::isNull);
  CALL(Command::getCommandName);
  CALL(InputParser::getSolver);
  CALL(InputParser::getSymbolManager);
  CALL(InputParser::setFileInput);
  CALL(InputParser::setStringInput);
  CALL(InputParser::setIncrementalStringInput);
  CALL(InputParser::appendIncrementalStringInput);
  CALL(InputParser::nextCommand);
  CALL(InputParser::nextTerm);
  CALL(InputParser::done);
  CALL(InputParser::readUpToCheck);
  add(table, "SymbolManager::SymbolManager", newSymbols);
  add(table, "Command::invoke", typeid(Command), invoke);
  add(table, "InputParser::InputParser", typeid(Solver), newParser);
  add(table, "InputParser::setStreamInput", typeid(InputParser), setStreamInput);
  add(table, "InputParser::run", run);
  add(table, "InputParser::convert", convert);
  add(table, "InputParser::check", check);
}

}  // namespace

void addSolverCalls(CppTable& table) {
  addSolverMethods(table);
  addResultMethods(table);
  addParserMethods(table);
}

}  // namespace tollens::calls
