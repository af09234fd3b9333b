// The property that a reduction keeps, and its test.
#pragma once

#include <filesystem>

#include "cli/arguments.hpp"
#include "cli/shrink/supervisor.hpp"

namespace tollens::cli::reduction {

/// The script has an error, or lacks the property.
struct Unfit {
  std::string cause;
};

class Goal {
 public:
  /// The solver has the options and nothing else. Only child processes use it.
  Goal(const Arguments& arguments, Solver& solver, Supervisor& supervisor);
  ~Goal();
  Goal(const Goal&) = delete;
  Goal& operator=(const Goal&) = delete;

  /// Finds out what to keep, and returns the script to start from. Throws Unfit.
  std::string establish(const std::string& script);
  bool holds(const std::string& candidate);
  /// Such as "the answer unsat". Empty until it is established.
  const std::string& description() const { return description_; }

 private:
  enum class Mode : std::uint8_t { Answers, Symptom, Slowness, Command };

  /// A run ends at its first error or symptom.
  struct Observation {
    std::string answers;  ///< With commas between.
    std::string symptom;  ///< A crash, a limit or a failed self-check.
    std::string error;
    std::uint64_t polls = 0;  ///< Of the terminator, which measure work. Only of a run that got to its end.
    bool wasKilled = false;
  };

  void establishCommand(const std::string& script);
  void adopt(const Observation& first);
  /// Only parses it unless `solves`.
  Observation observe(const std::string& script, bool solves, Clock::duration limit);
  bool commandAccepts(const std::string& script);

  const Arguments& arguments_;
  Solver& solver_;
  Supervisor& supervisor_;
  Mode mode_;
  std::string description_;
  std::string expected_;  ///< The answers, or the symptom.
  bool toleratesErrors_ = false;
  Clock::duration patience_ = Clock::duration::max();  ///< After which a candidate counts as hanging.
  std::uint64_t mostPolls_ = UINT64_MAX;               ///< The same in work, where the answers are kept.
  Clock::duration slowness_;
  std::filesystem::path folder_;  ///< Of the command's file.
};

}  // namespace tollens::cli::reduction
