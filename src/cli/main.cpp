// The command `tollens`.
#include <sys/stat.h>
#include <sys/time.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <cstdlib>
#include <iostream>

#include <filesystem>
#include <fstream>
#include <sstream>
#include "cli/arguments.hpp"
#include "cli/dialects.hpp"
#include "tollens/parser.hpp"

namespace tollens::cli {
namespace {

enum ExitStatus : std::uint8_t {
  kSuccess = 0,
  kInputError = 1,
  kUsageError = 2,
  kSelfCheckFailed = 3,
  kInterrupted = 128 + SIGINT,
};

/// A signal handler can be given no context.
std::atomic<Solver*> interruptible = nullptr;

/// Ctrl-C stops a check; outside one it ends the program.
void onInterrupt(int /*signal*/) {
  Solver* const solver = interruptible;
  if (solver == nullptr || !solver->interrupt()) _exit(kInterrupted);
}

/// As Z3 does, it says so and ends, whatever it is doing.
void onAlarm(int /*signal*/) {
  constexpr std::string_view kReply = "timeout\n";
  _exit(write(STDOUT_FILENO, kReply.data(), kReply.size()) > 0 ? kSuccess : kUsageError);
}

void endAfter(std::uint64_t milliseconds) {
  const itimerval timer{
      {}, {static_cast<time_t>(milliseconds / 1000), static_cast<suseconds_t>(milliseconds % 1000 * 1000)}};
  std::signal(SIGALRM, onAlarm);
  setitimer(ITIMER_REAL, &timer, nullptr);
}

void watchForSignals(const Arguments& arguments, Solver& solver) {
  interruptible = &solver;
  std::signal(SIGINT, onInterrupt);
  if (arguments.totalMilliseconds > 0) endAfter(arguments.totalMilliseconds);
}

/// Standard input is a dialogue unless a file was redirected to it.
bool isDialogue(const Arguments& arguments) {
  struct stat status{};
  return arguments.file.empty() && (fstat(STDIN_FILENO, &status) != 0 || !S_ISREG(status.st_mode));
}

parser::InputLanguage openInput(const Arguments& arguments, parser::InputParser& input) {
  const parser::InputLanguage language = arguments.language.empty()
                                             ? parser::languageOfFile(arguments.file)
                                             : parser::languageNamed(arguments.language);
  if (arguments.file.empty()) {
    input.setStreamInput(language, std::cin, "<stdin>");
  } else {
    input.setFileInput(language, arguments.file);
  }
  return language;
}

template <class File>
void openEvidence(File& file, const std::string& name) {
  file.open(name, std::ios::binary);
  if (!file) throw ApiException("cannot open " + name + ": " + std::generic_category().message(errno));
}

ExitStatus check(const Arguments& arguments, parser::InputParser& input) {
  constexpr const char* kVerdicts[] = {"valid", "incomplete", "invalid"};
  openInput(arguments, input);
  std::ifstream evidence;
  openEvidence(evidence, arguments.evidence);
  const CheckReport report = input.check(evidence, arguments.evidence);
  std::cout << kVerdicts[static_cast<int>(report.status)] << '\n';
  if (report.status == CheckReport::Status::VALID) return kSuccess;
  std::cout << report.reason << '\n';
  return kInputError;
}

ExitStatus convert(const Arguments& arguments, parser::InputParser& input) {
  openInput(arguments, input);
  return input.convert(std::cout, std::cerr).errors > 0 ? kInputError : kSuccess;
}

/// A cube a line, for the first check. Another language is converted first, so the cubes use the names of
/// `convert`.
ExitStatus split(const Arguments& arguments, parser::InputParser& input) {
  if (openInput(arguments, input) != parser::InputLanguage::SMT_LIB_2_6) {
    std::ostringstream script;
    if (input.convert(script, std::cerr).errors > 0) return kInputError;
    input.getSolver()->reset();
    input.setStringInput(parser::InputLanguage::SMT_LIB_2_6, script.str(), "<converted>");
  }
  try {
    input.readUpToCheck();
  } catch (const parser::ParserException& error) {
    std::cerr << error.what() << '\n';
    return kInputError;
  }
  watchForSignals(arguments, *input.getSolver());
  for (const Term& cube : input.getSolver()->split(arguments.cubes, arguments.splitMode))
    std::cout << cube << '\n';
  if (arguments.statistics) printStatistics(*input.getSolver());
  return kSuccess;
}

ExitStatus solve(const Arguments& arguments, parser::InputParser& input) {
  openInput(arguments, input);
  std::ofstream evidence;
  if (!arguments.evidence.empty()) {
    if (std::error_code absent; std::filesystem::equivalent(arguments.file, arguments.evidence, absent))
      throw ApiException("the proof would overwrite the problem");
    openEvidence(evidence, arguments.evidence);
  }
  const parser::RunSettings settings{.dialogue = isDialogue(arguments),
                                     .showSource = isatty(STDERR_FILENO) != 0,
                                     .evidence = evidence.is_open() ? &evidence : nullptr};
  watchForSignals(arguments, *input.getSolver());
  const parser::RunSummary summary = input.run(std::cout, std::cerr, settings);
  interruptible = nullptr;
  if (arguments.statistics) printStatistics(*input.getSolver());
  if (summary.selfCheckFailed) return kSelfCheckFailed;
  if (!evidence.flush()) throw ApiException("cannot write to " + arguments.evidence);
  if (summary.interrupted && !settings.dialogue) return kInterrupted;
  return summary.errors > 0 ? kInputError : kSuccess;
}

ExitStatus run(std::string_view program, std::vector<std::string> words, parser::InputParser& input) {
  Solver& solver = *input.getSolver();
  try {
    const std::string dialect = chooseDialect(program, words);
    solver.setOption("dialect", dialect);
    const Arguments arguments = parseArguments(translateWords(dialect, words), solver);
    switch (arguments.task) {
      case Arguments::Task::Solve: return solve(arguments, input);
      case Arguments::Task::Convert: return convert(arguments, input);
      case Arguments::Task::Check: return check(arguments, input);
      case Arguments::Task::Split: return split(arguments, input);
      case Arguments::Task::Help: std::cout << helpText(solver); break;
      case Arguments::Task::Version: std::cout << versionText(solver) << '\n'; break;
      case Arguments::Task::Describe: std::cout << describeTables(solver); break;
    }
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
