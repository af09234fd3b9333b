// The command `tollens`.
#include <cstdlib>
#include <iostream>

#include "cli/dialects.hpp"
#include "cli/help.hpp"
#include "cli/json.hpp"
#include "cli/verbs.hpp"

namespace tollens::cli {
namespace {

/// Empty unless an option asks about the command itself.
std::string informationFor(const Arguments& arguments, Solver& solver) {
  if (arguments.has("help")) return shortHelp(solver);
  if (arguments.has("help-all")) return fullHelp(solver);
  if (arguments.has("version")) return versionText(solver) + '\n';
  return arguments.has("describe") ? jsonOfTables(solver) : "";
}

ExitStatus run(std::string_view program, std::vector<std::string> words, parser::InputParser& input) {
  Solver& solver = *input.getSolver();
  try {
    const std::string dialect = chooseDialect(program, words);
    solver.setOption("dialect", dialect);
    const Arguments arguments = parseArguments(translateWords(dialect, words), solver);
    const std::string information = informationFor(arguments, solver);
    if (information.empty()) return arguments.verb->run(arguments, input);
    std::cout << information;
    return kSuccess;
  } catch (const ApiException& exception) {
    std::cerr << "tollens: " << exception.what() << "\nTry 'tollens --help'.\n";
    return kUsageError;
  }
}

}  // namespace
}  // namespace tollens::cli

int main(int argc, char** argv) {
  std::ios::sync_with_stdio(false);
  tollens::TermManager manager;
  tollens::Solver solver(manager);
  tollens::parser::InputParser input(&solver);
  const int status = tollens::cli::run(argv[0], {argv + 1, argv + argc}, input);
  std::cout.flush();
#ifdef NDEBUG
  std::_Exit(status);  // Freeing a large problem piece by piece only delays the user.
#endif
  return status;
}
