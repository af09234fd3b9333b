// The target that solves.
#include "language/target.hpp"

#include <ostream>

namespace tollens::parser {
namespace {

class SolvingTarget : public Target {
 public:
  SolvingTarget(Solver& solver, std::ostream& out, std::ostream& diagnostics, const RunSettings& settings)
      : Target(solver, diagnostics), out_(out), settings_(settings) {}

  void assertFormula(const Term& formula) override { solver().assertUntracked(formula); }
  void push(std::uint64_t levels) override { solver().push(levels); }
  void pop(std::uint64_t levels) override { solver().pop(levels); }
  void resetAssertions() override { solver().resetAssertions(); }
  bool solves() const override { return true; }
  void reply(const std::string& text) override { write({}, text); }
  void answer(const Reply& parts, const std::string& text) override { write(parts, text); }
  bool wantsMore() const override { return out_.good() && (settings_.dialogue || !summary_.interrupted); }

  Result check(const std::vector<Term>& assumptions) override {
    Result result = solver().checkSatAssuming(assumptions);
    if (result.isUnknown()) noteUnknown(result.getUnknownExplanation(), summary_);
    return result;
  }

  void reportError(const ParserException& error) override {
    if (!settings_.format) return Target::reportError(error);
    ++summary_.errors;
    write(errorReply(error), error.what());
  }

 private:
  void write(Reply parts, const std::string& text) {
    parts.text = text.substr(0, text.size() - (text.ends_with('\n') ? 1 : 0));
    (out_ << (settings_.format ? settings_.format(parts) : text)).flush();
  }

  std::ostream& out_;
  const RunSettings& settings_;
};

}  // namespace

void Target::reportError(const ParserException& error) {
  ++summary_.errors;
  (diagnostics_ << error.what() << '\n').flush();
}

std::unique_ptr<Target> makeSolvingTarget(Solver& solver, std::ostream& out, std::ostream& diagnostics,
                                          const RunSettings& settings) {
  return std::make_unique<SolvingTarget>(solver, out, diagnostics, settings);
}

}  // namespace tollens::parser
