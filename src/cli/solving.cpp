// The verbs that hand a whole input to the parser.
#include <sys/stat.h>
#include <unistd.h>

#include <iostream>

#include "cli/dialects.hpp"
#include "cli/files.hpp"
#include "cli/json.hpp"
#include "cli/progress.hpp"
#include "cli/prompt.hpp"
#include "cli/signals.hpp"
#include "cli/verbs.hpp"

namespace tollens::cli {
namespace {

using parser::InputLanguage;

/// Standard input is a dialogue unless a file was redirected to it.
bool isDialogue(const Arguments& arguments) {
  struct stat status{};
  return arguments.file().empty() && (fstat(STDIN_FILENO, &status) != 0 || !S_ISREG(status.st_mode));
}

bool wantsPrompt(const Arguments& arguments) {
  const InputLanguage language = languageOf(arguments);
  return arguments.file().empty() && isatty(STDIN_FILENO) != 0 && isCapableTerminal(STDOUT_FILENO) &&
         (language == InputLanguage::SMT_LIB_2_6 || language == InputLanguage::SYGUS_2_1);
}

void reportStatistics(const Arguments& arguments, const Solver& solver) {
  if (!arguments.has("stats")) return;
  if (!arguments.has("json")) return printStatistics(solver);
  std::cout << jsonOfReply({.type = parser::Reply::Type::STATISTICS, .statistics = solver.getStatistics()});
}

}  // namespace

ExitStatus solve(const Arguments& arguments, parser::InputParser& input) {
  Solver& solver = *input.getSolver();
  openInput(arguments, input);
  std::ofstream evidence = openOutput(arguments, "proof");
  parser::RunSettings settings{.dialogue = isDialogue(arguments),
                               .showSource = isatty(STDERR_FILENO) != 0,
                               .evidence = evidence.is_open() ? &evidence : nullptr};
  if (arguments.has("json")) settings.format = jsonOfReply;
  const bool prompts = wantsPrompt(arguments);
  const SignalWatch watch(arguments, solver, prompts);
  std::optional<Prompt> prompt;
  if (prompts) {
    input.setStreamInput(languageOf(arguments), prompt.emplace(solver).stream(), inputName(arguments));
    settings.onStart = [&](const parser::Vocabulary& vocabulary) { prompt->completeFrom(vocabulary); };
  }
  const Progress progress(solver);
  const parser::RunSummary summary = input.run(std::cout, std::cerr, settings);
  reportStatistics(arguments, solver);
  if (summary.selfCheckFailed) return kSelfCheckFailed;
  if (!evidence.flush()) throw ApiException("cannot write to " + arguments.text("proof"));
  if (summary.interrupted && !settings.dialogue) return kInterrupted;
  return summary.errors > 0 ? kInputError : kSuccess;
}

ExitStatus check(const Arguments& arguments, parser::InputParser& input) {
  constexpr const char* kVerdicts[] = {"valid", "incomplete", "invalid"};
  if (arguments.files.size() != 2)
    throw ApiException("check takes two files: the problem, and its proof or model");
  openInput(arguments, input);
  std::ifstream evidence(arguments.files[1], std::ios::binary);
  if (!evidence) failTo("open " + arguments.files[1]);
  const CheckReport report = input.check(evidence, arguments.files[1]);
  const std::string verdict = kVerdicts[static_cast<int>(report.status)];
  const bool isValid = report.status == CheckReport::Status::VALID;
  if (arguments.has("json")) {
    std::cout << jsonOfVerdict(verdict, isValid ? "" : report.reason);
  } else {
    std::cout << verdict << '\n' << (isValid ? "" : report.reason + '\n');
  }
  return isValid ? kSuccess : kInputError;
}

ExitStatus convert(const Arguments& arguments, parser::InputParser& input) {
  openInput(arguments, input);
  return input.convert(std::cout, std::cerr).errors > 0 ? kInputError : kSuccess;
}

/// A cube a line, for the first check. Another language is converted first, so the cubes use the names of
/// `convert`.
ExitStatus split(const Arguments& arguments, parser::InputParser& input) {
  Solver& solver = *input.getSolver();
  const std::string mode = arguments.text("by");
  if (arguments.has("by") && mode != "lookahead" && mode != "activity")
    throw ApiException("--by takes lookahead or activity, not '" + mode + "'");
  if (languageOf(arguments) == InputLanguage::SMT_LIB_2_6) {
    openInput(arguments, input);
  } else if (const std::optional<std::string> script = convertInput(arguments, input)) {
    input.setStringInput(InputLanguage::SMT_LIB_2_6, *script, "<converted>");
  } else {
    return kInputError;
  }
  try {
    input.readUpToCheck();
  } catch (const parser::ParserException& error) {
    std::cerr << error.what() << '\n';
    return kInputError;
  }
  const SignalWatch watch(arguments, solver);
  const Progress progress(solver);
  const modes::SplitMode by = mode == "activity" ? modes::SplitMode::ACTIVITY : modes::SplitMode::LOOKAHEAD;
  for (const Term& cube : solver.split(arguments.number("cubes", 16), by)) std::cout << cube << '\n';
  std::cout.flush();
  reportStatistics(arguments, solver);
  return kSuccess;
}

}  // namespace tollens::cli
