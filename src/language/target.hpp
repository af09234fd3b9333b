// What the reader of a language talks to: a solver, or a printer of SMT-LIB 2.
#pragma once

#include <iosfwd>
#include <memory>
#include <string>
#include <vector>

#include "language/reply.hpp"

namespace tollens::parser {

/// Declarations outlive `pop`. Readers keep their own tables of names, since a target may respell them.
class Target {
 public:
  Target(Solver& solver, std::ostream& diagnostics) : solver_(solver), diagnostics_(diagnostics) {}
  virtual ~Target() = default;

  Solver& solver() { return solver_; }
  const RunSummary& summary() const { return summary_; }
  virtual void reportError(const ParserException& error);

  /// The spelling of a new sort or symbol.
  virtual std::string newName(const std::string& name) { return name; }
  virtual std::string variableName(const std::string& name) { return name; }
  /// Of a new constant, function or uninterpreted sort.
  virtual void declare(const Term& /*symbol*/) {}
  virtual void declare(const Sort& /*sort*/) {}
  virtual void declareDatatypes(const std::vector<Sort>& /*sorts*/) {}
  virtual void define(const Term& /*symbol*/, const std::vector<Term>& /*parameters*/, const Term& /*body*/) {
  }
  /// Functions may be values from here on. It must come before the first check.
  virtual void allowHigherOrder() {}
  /// Something that whoever reads a converted script should know.
  virtual void remark(const std::string& /*text*/) {}

  virtual void assertFormula(const Term& formula) = 0;
  virtual void push(std::uint64_t levels) = 0;
  virtual void pop(std::uint64_t levels) = 0;
  virtual void resetAssertions() = 0;
  /// Null unless `solves`.
  virtual Result check(const std::vector<Term>& assumptions) = 0;
  virtual bool solves() const = 0;
  /// Output in the language's own words, with its line ends.
  virtual void reply(const std::string& /*text*/) {}
  /// The same, for text that gives this answer.
  virtual void answer(const Reply& /*parts*/, const std::string& /*text*/) {}
  /// False after an interrupt, or when nobody reads the output.
  virtual bool wantsMore() const = 0;
  /// After the last command.
  virtual void finish() {}

 protected:
  RunSummary summary_;

 private:
  Solver& solver_;
  std::ostream& diagnostics_;
};

/// In a dialogue, an interrupt ends only the check.
std::unique_ptr<Target> makeSolvingTarget(Solver& solver, std::ostream& out, std::ostream& diagnostics,
                                          const RunSettings& settings);
/// The solver only makes terms.
std::unique_ptr<Target> makePrintingTarget(Solver& solver, std::ostream& out, std::ostream& diagnostics);

}  // namespace tollens::parser
