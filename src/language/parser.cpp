// The public parser: its inputs, its errors, and the loop that runs a script.
#include "tollens/parser.hpp"

#include <sstream>
#include <utility>

#include "language/conversion.hpp"
#include "language/input_file.hpp"
#include "language/readers.hpp"
#include "language/smtlib/command.hpp"
#include "language/smtlib/evidence.hpp"

namespace tollens::parser {
namespace {

using smtlib::InputError;
using smtlib::ParsedCommand;
using smtlib::Reader;
using smtlib::Session;

/// SyGuS only adds commands, which any script may use.
bool isScript(InputLanguage language) {
  return language == InputLanguage::SMT_LIB_2_6 || language == InputLanguage::SYGUS_2_1;
}

/// Turns an InputError into a ParserException, and leaves the reader ready to go on.
template <class Read>
auto readOrThrow(Reader& reader, Read read) {
  try {
    return read();
  } catch (const InputError& error) {
    const ParserException located = reader.locate(error);
    reader.recover(error);
    throw located;  // NOLINT(misc-throw-by-value-catch-by-reference): recovering drops the text.
  }
}

/// Keeps a plug-in, a terminator or a stream from pulling the input or the names from under a call.
class Use {
 public:
  explicit Use(smtlib::Script& script) : script_(script) {
    if (std::exchange(script.isBusy, true))
      throw ApiException("a callback cannot use the parser or the symbols that are waiting for it");
  }
  ~Use() { script_.isBusy = false; }
  Use(const Use&) = delete;
  Use& operator=(const Use&) = delete;

 private:
  smtlib::Script& script_;
};

class ScriptVocabulary final : public Vocabulary {
 public:
  explicit ScriptVocabulary(const smtlib::Script& script) : script_(script) {}

  std::vector<std::string> getCommands() const override {
    std::vector<std::string> names;
    append(smtlib::allCommands(), names);
    return names;
  }

  std::vector<std::string> getNames() const override {
    std::vector<std::string> names;
    append(script_.terms.bindings(), names);
    append(script_.sorts.bindings(), names);
    append(script_.indexedOperators.bindings(), names);
    return names;
  }

 private:
  static void append(const auto& rows, std::vector<std::string>& names) {
    for (const auto& row : rows) names.emplace_back(row.name);
  }

  const smtlib::Script& script_;
};

class Runner {
 public:
  Runner(Reader& reader, Session& session, const RunSettings& settings)
      : reader_(reader), session_(session), settings_(settings) {}

  /// Runs one command. Returns whether to go on.
  bool step() {
    bool parsed = false;
    try {
      parsed = parseCommand(reader_, command_);
      return parsed && execute(command_, session_);
    } catch (const InputError& error) {
      return reject(error, parsed);
    } catch (const ApiException& exception) {
      return reject({command_.offset, exception.what()}, parsed);
    } catch (const std::bad_alloc&) {
      return reject({reader_.lexer().offset(), "the memory limit was reached"}, parsed);
    }
  }

 private:
  /// The reply waits for the end of the command, as any other does.
  bool reject(const InputError& error, bool parsed) {
    const ParserException located = reader_.locate(error);
    std::string help = settings_.showSource ? reader_.lexer().excerpt(error.offset) : "";
    if (!error.suggestion.empty()) help += "  did you mean " + smtlib::quoted(error.suggestion) + "?\n";
    const bool swallowedCommand = !parsed && reader_.recover(error);
    const bool leavesOldDefinition = error.nameIsTaken && command_.name.starts_with("define-");
    session_.command = command_.name;
    if (!settings_.dialogue) {
      session_.script.doubts.noteRejected(swallowedCommand || leavesOldDefinition ? "" : session_.command,
                                          session_.solver.getNumLevels());
    }
    const bool heard = session_.replyError(located);
    if (!help.empty()) session_.diagnose(help);
    return heard;
  }

  Reader& reader_;
  Session& session_;
  const RunSettings& settings_;
  ParsedCommand command_;
};

}  // namespace

ParserException::ParserException(const std::string& cause, const std::string& filename, std::uint64_t line,
                                 std::uint64_t column)
    : ApiException(filename + ":" + std::to_string(line) + ":" + std::to_string(column) + ": " + cause),
      filename_(filename),
      line_(line),
      column_(column) {}

SymbolManager::SymbolManager(TermManager& manager) : script_(std::make_unique<smtlib::Script>(manager)) {}
SymbolManager::~SymbolManager() = default;
std::vector<Sort> SymbolManager::getDeclaredSorts() const { return script_->declaredSorts(); }
std::vector<Term> SymbolManager::getDeclaredTerms() const { return script_->declaredTerms(); }

std::vector<Term> SymbolManager::getFunctionsToSynthesize() const {
  std::vector<Term> functions;
  for (const auto& [function, level] : script_->functionsToSynthesize) functions.push_back(function);
  return functions;
}

std::map<Term, std::string> SymbolManager::getNamedTerms() const {
  std::map<Term, std::string> named;
  for (const auto& binding : script_->terms.bindings()) {
    if (binding.meaning.origin == smtlib::TermMeaning::Origin::Named)
      named.emplace(binding.meaning.term, binding.name);
  }
  return named;
}

void SymbolManager::bind(const std::string& name, const Term& term) {
  const Use use(*script_);
  if (term.getSort().isNull() || !term.isClosed())
    throw ApiException("only a closed term can be bound to a name");
  script_->bindFunction(name, {term, smtlib::TermMeaning::Origin::Defined}, script_->innermostLevel());
}

void SymbolManager::bind(const std::string& name, const Sort& sort) {
  const Use use(*script_);
  if (sort.isNull()) throw ApiException("a null sort cannot be bound to a name");
  const bool hasMembers = sort.isDatatype() && sort.hasSymbol() && !sort.isTuple();
  if (hasMembers) script_->bindDatatype(sort, script_->innermostLevel());
  script_->sorts.bind(name, {sort}, script_->innermostLevel());
}

std::string Command::getCommandName() const { return isNull() ? "" : parsed_->name; }

void Command::invoke(Solver* solver, SymbolManager* symbols, std::ostream& out) {
  if (isNull() || solver == nullptr || symbols == nullptr)
    throw ApiException("invoke needs a command, a solver and symbols");
  const Use use(*symbols->script_);
  Session session(*solver, *symbols->script_, out, out);
  session.readOptions();
  try {
    execute(*parsed_, session);
  } catch (const ApiException& exception) {
    session.replyError(ParserException(exception.what(), parsed_->inputName, parsed_->position.line,
                                       parsed_->position.column));
  }
}

InputParser::InputParser(Solver* solver, SymbolManager* symbols) : solver_(solver), symbols_(symbols) {
  if (solver == nullptr) throw ApiException("a parser needs a solver");
  if (symbols != nullptr) return;
  ownSymbols_ = std::make_unique<SymbolManager>(solver->getTermManager());
  symbols_ = ownSymbols_.get();
}

InputParser::~InputParser() = default;

void InputParser::setFileInput(InputLanguage language, const std::string& filename) {
  std::unique_ptr<std::istream> file = openInputFile(filename);
  setStreamInput(language, *file, filename);
  ownInput_ = std::move(file);
}

void InputParser::setStreamInput(InputLanguage language, std::istream& input, const std::string& name) {
  const Use use(*symbols_->script_);
  language_ = language;
  input_ = &input;
  inputName_ = name;
  reader_.reset();
  if (isScript(language)) reader_ = std::make_unique<Reader>(input, name, *solver_, *symbols_->script_);
}

void InputParser::setStringInput(InputLanguage language, const std::string& input, const std::string& name) {
  auto text = std::make_unique<std::istringstream>(input);
  setStreamInput(language, *text, name);
  ownInput_ = std::move(text);
}

void InputParser::setIncrementalStringInput(InputLanguage language, const std::string& name) {
  if (!isScript(language)) throw ApiException("only SMT-LIB 2 and SyGuS can be read piece by piece");
  auto text = std::make_unique<std::stringstream>();
  setStreamInput(language, *text, name);
  ownInput_ = std::move(text);
}

void InputParser::appendIncrementalStringInput(const std::string& input) {
  const Use use(*symbols_->script_);
  auto* const text = input_ == ownInput_.get() ? dynamic_cast<std::stringstream*>(input_) : nullptr;
  if (text == nullptr) throw ApiException("the parser has no incremental input");
  *text << input;
  reader().lexer().resume();
}

Reader& InputParser::reader() const {
  if (input_ == nullptr) throw ApiException("the parser has no input");
  if (!reader_) throw ApiException("this needs input in SMT-LIB 2");
  return *reader_;
}

Command InputParser::nextCommand() {
  const Use use(*symbols_->script_);
  auto parsed = std::make_shared<ParsedCommand>();
  parsed->inputName = reader().inputName();
  Command command;
  if (readOrThrow(reader(), [&] { return parseCommand(reader(), *parsed); }))
    command.parsed_ = std::move(parsed);
  return command;
}

Term InputParser::nextTerm() {
  const Use use(*symbols_->script_);
  return readOrThrow(reader(), [&] {
    const smtlib::Token first = reader().begin();
    if (first.type == smtlib::TokenType::End) return Term();
    reader().lexer().unread(first);
    return Reader::at(first.begin, [&] { return reader().term(); });
  });
}

bool InputParser::done() const {
  const Use use(*symbols_->script_);
  return reader().lexer().atEnd();
}

CheckReport InputParser::check(std::istream& evidence, const std::string& name) {
  const Use use(*symbols_->script_);
  symbols_->script_->exited = false;
  return checkEvidence(reader(), evidence, name);
}

bool InputParser::readUpToCheck() {
  const Use use(*symbols_->script_);
  return readOrThrow(reader(), [&] { return parser::readUpToCheck(reader()); });
}

RunSummary InputParser::convert(std::ostream& out, std::ostream& diagnostics) {
  const Use use(*symbols_->script_);
  if (isScript(language_)) return reprintScript(reader(), out, diagnostics);
  return readInto(*makePrintingTarget(*solver_, out, diagnostics), language_, {*input_, inputName_});
}

RunSummary InputParser::run(std::ostream& out, std::ostream& diagnostics, const RunSettings& settings) {
  const Use use(*symbols_->script_);
  if (!isScript(language_)) {
    if (settings.evidence != nullptr)
      throw ApiException("proofs and models are saved only for SMT-LIB 2; convert the input first");
    return readInto(*makeSolvingTarget(*solver_, out, diagnostics, settings), language_,
                    {*input_, inputName_});
  }
  smtlib::Script& script = *symbols_->script_;
  Session session(*solver_, script, out, diagnostics);
  session.readOptions();
  session.evidence = settings.evidence;
  session.format = settings.format;
  script.exited = false;
  script.summary = {};
  const ScriptVocabulary vocabulary(script);
  if (settings.onStart) settings.onStart(vocabulary);
  reader().setSuggesting(settings.showSource);
  Runner runner(reader(), session, settings);
  while (runner.step() && !script.exited && (settings.dialogue || !script.summary.interrupted)) {
  }
  return script.summary;
}

}  // namespace tollens::parser
