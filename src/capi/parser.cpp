// The functions of tollens/c/parser.h.
#include <cstdio>
#include <sstream>

#include "capi/convert.hpp"
#include "capi/streams.hpp"

using namespace tollens;
using namespace tollens::capi;
using namespace tollens::parser;

namespace {

std::shared_ptr<SymbolsBox> makeSymbols(Manager& m) {
  return std::make_shared<SymbolsBox>(std::in_place, m.terms);
}

bool writeToFile(void* data, const char* bytes, std::size_t size) {
  FILE* file = static_cast<FILE*>(data);
  return std::fwrite(bytes, 1, size, file) == size && std::fflush(file) == 0;
}

std::string replyTo(Command& command, Solver& solver, SymbolManager& symbols) {
  std::ostringstream reply;
  command.invoke(&solver, &symbols, reply);
  return std::move(reply).str();
}

}  // namespace

TollensWriter tollens_file_writer(TollensManager* m, FILE* file) {
  return guarded(m, [&] {
    if (file == nullptr) throw Error(TOLLENS_ERROR_USAGE, "the file is null");
    return TollensWriter{writeToFile, file};
  });
}

TollensInputLanguage tollens_language_named(TollensManager* m, const char* name) {
  return call(m, languageNamed, name);
}

TollensInputLanguage tollens_language_of_file(TollensManager* m, const char* filename) {
  return call(m, languageOfFile, filename);
}

TollensSymbolManager tollens_symbols_new(TollensManager* m) {
  return guarded(m, [&] { return out(*m, makeSymbols(*m)); });
}

TollensSorts tollens_symbols_get_declared_sorts(TollensManager* m, TollensSymbolManager symbols) {
  return call(m, &SymbolManager::getDeclaredSorts, symbols);
}

TollensTerms tollens_symbols_get_declared_terms(TollensManager* m, TollensSymbolManager symbols) {
  return call(m, &SymbolManager::getDeclaredTerms, symbols);
}

TollensTerms tollens_symbols_get_functions_to_synthesize(TollensManager* m, TollensSymbolManager symbols) {
  return call(m, &SymbolManager::getFunctionsToSynthesize, symbols);
}

TollensNamedTerms tollens_symbols_get_named_terms(TollensManager* m, TollensSymbolManager symbols) {
  return call(m, &SymbolManager::getNamedTerms, symbols);
}

TollensStatus tollens_symbols_bind_term(TollensManager* m, TollensSymbolManager symbols, const char* name,
                                        TollensTerm term) {
  return call(m, TOLLENS_ANY(bind), symbols, name, term);
}

TollensStatus tollens_symbols_bind_sort(TollensManager* m, TollensSymbolManager symbols, const char* name,
                                        TollensSort sort) {
  return call(m, TOLLENS_ANY(bind), symbols, name, sort);
}

TollensParser tollens_parser_new(TollensManager* m, TollensSolver solver, TollensSymbolManager symbols) {
  return guarded(m, [&] {
    ParserParts parts{find(*m, solver), symbols.id == 0 ? makeSymbols(*m) : find(*m, symbols)};
    return out(*m, std::make_shared<ParserBox>(std::move(parts)));
  });
}

TollensSolver tollens_parser_get_solver(TollensManager* m, TollensParser parser) {
  return guarded(m, [&] { return out(*m, find(*m, parser)->solver); });
}

TollensSymbolManager tollens_parser_get_symbol_manager(TollensManager* m, TollensParser parser) {
  return guarded(m, [&] { return out(*m, find(*m, parser)->symbols); });
}

TollensStatus tollens_parser_set_file_input(TollensManager* m, TollensParser parser,
                                            TollensInputLanguage language, const char* filename) {
  return call(m, &InputParser::setFileInput, parser, language, filename);
}

TollensStatus tollens_parser_set_stream_input(TollensManager* m, TollensParser parser,
                                              TollensInputLanguage language, TollensReader input,
                                              const char* name) {
  return guarded(m, [&] {
    const ParserLease lease = in(*m, parser);
    auto stream = std::make_unique<Input>(*m, input);
    lease->setStreamInput(in(*m, language), *stream, in(*m, name));
    lease.box()->input = std::move(stream);
  });
}

TollensStatus tollens_parser_set_string_input(TollensManager* m, TollensParser parser,
                                              TollensInputLanguage language, const char* input,
                                              const char* name) {
  return call(m, &InputParser::setStringInput, parser, language, input, name);
}

TollensStatus tollens_parser_set_incremental_string_input(TollensManager* m, TollensParser parser,
                                                          TollensInputLanguage language, const char* name) {
  return call(m, &InputParser::setIncrementalStringInput, parser, language, name);
}

TollensStatus tollens_parser_append_incremental_string_input(TollensManager* m, TollensParser parser,
                                                             const char* input) {
  return call(m, &InputParser::appendIncrementalStringInput, parser, input);
}

TollensCommand tollens_parser_next_command(TollensManager* m, TollensParser parser) {
  return call(m, &InputParser::nextCommand, parser);
}

TollensTerm tollens_parser_next_term(TollensManager* m, TollensParser parser) {
  return call(m, &InputParser::nextTerm, parser);
}

bool tollens_parser_done(TollensManager* m, TollensParser parser) {
  return call(m, &InputParser::done, parser);
}

const char* tollens_command_get_name(TollensManager* m, TollensCommand command) {
  return call(m, &Command::getCommandName, command);
}

const char* tollens_command_invoke(TollensManager* m, TollensCommand command, TollensSolver solver,
                                   TollensSymbolManager symbols) {
  return call(m, replyTo, command, solver, symbols);
}

TollensRunSummary tollens_parser_run(TollensManager* m, TollensParser parser, TollensRunSettings settings) {
  return guarded(m, [&] {
    Output replies(*m, settings.out);
    Output diagnostics(*m, settings.diagnostics);
    Output evidence(*m, settings.evidence);
    const RunSettings chosen{.dialogue = settings.dialogue,
                             .showSource = settings.show_source,
                             .evidence = settings.evidence.write != nullptr ? &evidence : nullptr};
    const RunSummary summary = in(*m, parser)->run(replies, diagnostics, chosen);
    for (Output* stream : {&replies, &diagnostics, &evidence}) stream->flush();
    return out(*m, summary);
  });
}

bool tollens_parser_read_up_to_check(TollensManager* m, TollensParser parser) {
  return call(m, &InputParser::readUpToCheck, parser);
}

TollensRunSummary tollens_parser_convert(TollensManager* m, TollensParser parser, TollensWriter out,
                                         TollensWriter diagnostics) {
  return guarded(m, [&] {
    Output script(*m, out);
    Output errors(*m, diagnostics);
    const RunSummary summary = in(*m, parser)->convert(script, errors);
    for (Output* stream : {&script, &errors}) stream->flush();
    return capi::out(*m, summary);
  });
}

TollensCheckReport tollens_parser_check(TollensManager* m, TollensParser parser, TollensReader evidence,
                                        const char* name) {
  return guarded(m, [&] {
    Input stream(*m, evidence);
    return out(*m, in(*m, parser)->check(stream, in(*m, name)));
  });
}
