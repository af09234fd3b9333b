// `tollens explain`.
#include <iostream>

#include "cli/explain/account.hpp"
#include "cli/files.hpp"
#include "cli/progress.hpp"
#include "cli/signals.hpp"
#include "cli/verbs.hpp"

namespace tollens::cli {
namespace {

/// Runs the script up to the check that is wanted; or, if that is zero, to the first that gives unknown, or
/// else the last. Returns its number.
std::size_t runToCheck(ScriptRun& run, Solver& solver, std::size_t wanted, const std::string& name) {
  const Progress progress(solver);
  std::size_t number = 0;
  while (run.advanceToCheck()) {
    solver.setOption("produce-difficulty", "true");
    const bool isUnknown = run.check() == "unknown";
    ++number;
    if (number == wanted || (wanted == 0 && (isUnknown || number == run.checksInAll()))) return number;
  }
  throw ApiException(name + " has no check" + (wanted > 0 ? " number " + std::to_string(wanted) : ""));
}

Account investigate(const Arguments& arguments, const Source& source, Solver& solver) {
  const SignalWatch watch(arguments, solver);
  ScriptRun run(source, solver);
  const std::size_t number = runToCheck(run, solver, arguments.number("check"), source.name);
  const Progress progress(solver, "trying subsets: ");
  return accountFor(solver.explain(), source, run, number);
}

}  // namespace

ExitStatus explain(const Arguments& arguments, parser::InputParser& input) {
  const std::optional<Source> source = readSource(arguments, input);
  if (!source) return kInputError;
  std::ofstream page = openOutput(arguments, "html");
  std::optional<Account> account;
  try {
    account.emplace(investigate(arguments, *source, *input.getSolver()));
  } catch (const ApiException& error) {
    std::cerr << error.what() << '\n';
    return kInputError;
  }
  std::cout << (arguments.has("json") ? asJson(*account) : asText(*account));
  if (page.is_open() && !(page << asPage(*account)).flush()) failTo("write to " + arguments.text("html"));
  return account->reason == toString(UnknownExplanation::INTERNAL_ERROR) ? kSelfCheckFailed : kSuccess;
}

}  // namespace tollens::cli
