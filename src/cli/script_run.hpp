// Runs a script from check to check, and knows where each assertion stands in it.
#pragma once

#include "cli/arguments.hpp"
#include "tollens/parser.hpp"

namespace tollens::cli {

/// A command of the script.
struct Span {
  std::string_view text;
  std::size_t firstLine = 0;
  std::size_t lastLine = 0;
};

struct Source {
  std::string name;
  std::string text;  ///< In SMT-LIB 2.
};

/// The input, converted if it is in another language. Nothing after an error, which it has reported.
std::optional<Source> readSource(const Arguments& arguments, parser::InputParser& input);

/// Queries are left out, and no output channel is opened. The first error ends it, as an ApiException.
class ScriptRun {
 public:
  /// Both must outlive it.
  ScriptRun(const Source& source, Solver& solver);

  /// False if there is no further check. That check gets ten seconds if it has no limit.
  bool advanceToCheck();
  /// Gives sat, unsat or unknown.
  std::string check();

  std::size_t checksInAll() const { return checksInAll_; }
  const Span& currentCommand() const { return commands_[next_ - 1]; }
  /// Of an assertion, or else of an assumption, by its position.
  const Span& sourceOf(std::size_t formula) const;
  /// Null if no command has declared it.
  const Span* declarationOf(const std::string& name) const;
  std::map<Term, std::string> namedTerms() { return parser_.getSymbolManager()->getNamedTerms(); }

 private:
  std::string invoke();

  Solver& solver_;
  parser::InputParser parser_;
  parser::Command command_;
  std::vector<Span> commands_;
  std::size_t next_ = 0;
  std::size_t checksInAll_ = 0;
  std::vector<std::size_t> commandOfAssertion_;
  std::map<std::string_view, std::size_t> declarations_;
};

}  // namespace tollens::cli
