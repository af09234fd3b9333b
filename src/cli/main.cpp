// The command `tollens`.
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <cstdlib>
#include <iostream>

#include <filesystem>
#include <fstream>
#include "cli/arguments.hpp"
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

/// Standard input is a dialogue unless a file was redirected to it.
bool isDialogue(const Arguments& arguments) {
  struct stat status{};
  return arguments.file.empty() && (fstat(STDIN_FILENO, &status) != 0 || !S_ISREG(status.st_mode));
}

void openInput(const Arguments& arguments, parser::InputParser& input) {
  constexpr auto kLanguage = parser::InputLanguage::SMT_LIB_2_6;
  if (arguments.file.empty()) {
    input.setStreamInput(kLanguage, std::cin, "<stdin>");
  } else {
    input.setFileInput(kLanguage, arguments.file);
  }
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
  interruptible = input.getSolver();
  std::signal(SIGINT, onInterrupt);
  const parser::RunSummary summary = input.run(std::cout, std::cerr, settings);
  interruptible = nullptr;
  if (arguments.statistics) {
    for (const auto& [name, count] : input.getSolver()->getStatistics())
      std::cerr << name << " = " << count << '\n';
  }
  if (summary.selfCheckFailed) return kSelfCheckFailed;
  if (!evidence.flush()) throw ApiException("cannot write to " + arguments.evidence);
  if (summary.interrupted && !settings.dialogue) return kInterrupted;
  return summary.errors > 0 ? kInputError : kSuccess;
}

ExitStatus run(std::span<char* const> words, parser::InputParser& input) {
  Solver& solver = *input.getSolver();
  try {
    const Arguments arguments = parseArguments(words, solver);
    switch (arguments.task) {
      case Arguments::Task::Solve: return solve(arguments, input);
      case Arguments::Task::Check: return check(arguments, input);
      case Arguments::Task::Help: std::cout << helpText(solver); break;
      case Arguments::Task::Version: std::cout << "Tollens " << solver.getVersion() << '\n'; break;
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
  const int status = tollens::cli::run(std::span(argv, argc).subspan(1), input);
  std::cout.flush();
#ifdef NDEBUG
  std::_Exit(status);  // Freeing a large problem piece by piece only delays the user.
#endif
  return status;
}
