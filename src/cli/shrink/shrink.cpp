// The verb `shrink`.
#include <unistd.h>

#include <iostream>

#include "cli/files.hpp"
#include "cli/shrink/goal.hpp"
#include "cli/shrink/reducer.hpp"
#include "cli/signals.hpp"
#include "cli/status_line.hpp"
#include "cli/verbs.hpp"

namespace tollens::cli {
namespace {

using namespace reduction;

/// One run of the reducer, with its line on the terminal.
class Reduction {
 public:
  Reduction(const Arguments& arguments, Solver& solver, std::string script)
      : script_(std::move(script)),
        supervisor_([this] { showProgress(); }),
        goal_(arguments, solver, supervisor_) {}

  /// Throws Unfit or Stopped.
  void run() {
    const auto test = [&](const std::string& candidate) {
      ++tests_;
      return goal_.holds(candidate);
    };
    reducer_.emplace(goal_.establish(script_)).run(test, [&] { supervisor_.poll(); });
  }

  const std::string& best() const { return reducer_ ? reducer_->best() : script_; }

  void summarize() const {
    if (line_.isVisible() && reducer_) std::cerr << describe() << '\n';
  }

 private:
  std::string describe() const {
    if (!reducer_) return "running the script as it is";
    return abbreviated(script_.size()) + " -> " + abbreviated(best().size()) + " bytes, " +
           abbreviated(tests_) + " tests, keeping " + goal_.description();
  }

  void showProgress() const {
    const auto seconds = std::chrono::floor<std::chrono::seconds>(Clock::now() - start_).count();
    if (seconds > 0) line_.show(std::to_string(seconds) + " s, " + describe());
  }

  std::string script_;
  StatusLine line_;
  Clock::time_point start_ = Clock::now();
  Supervisor supervisor_;
  Goal goal_;
  std::optional<Reducer> reducer_;
  std::uint64_t tests_ = 0;
};

}  // namespace

ExitStatus shrink(const Arguments& arguments, parser::InputParser& input) {
  const parser::InputLanguage language = languageOf(arguments);
  if (language != parser::InputLanguage::SMT_LIB_2_6 && language != parser::InputLanguage::SYGUS_2_1)
    throw ApiException("shrink takes SMT-LIB 2; 'tollens convert' makes that of another language");
  if (arguments.has("while") && arguments.has("slower-than"))
    throw ApiException("--while and --slower-than exclude each other");
  Reduction reduction(arguments, *input.getSolver(), readInput(arguments));
  std::ofstream file = openOutput(arguments, "output");
  setAlarm(arguments.number("total-timeout"));
  ExitStatus status = kSuccess;
  try {
    reduction.run();
  } catch (const Unfit& unfit) {
    std::cerr << "tollens: " << unfit.cause << '\n';
    return kInputError;
  } catch (const Stopped& stopped) {
    if (stopped.signal != SIGALRM) status = kInterrupted;
  }
  if (!((file.is_open() ? file : std::cout) << reduction.best()).flush()) failTo("write the result");
  reduction.summarize();
  return status;
}

}  // namespace tollens::cli
