// The options of one solver, and the table that the command line, set-option, the API, the manual and the
// fuzzer derive from.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace tollens::internal {

struct Options {
  std::uint64_t timeout = 0;
  std::uint64_t rlimit = 0;
  std::uint64_t memory = 0;
  std::uint64_t timeoutCoreTimeout = 10'000;
  std::uint64_t jobs = 1;
  std::uint64_t randomSeed = 0;
  std::uint64_t verbosity = 0;
  bool produceUnsatCores = false;
  bool minimalUnsatCores = false;
  bool produceProofs = false;
  bool produceDifficulty = false;
  bool produceLearnedLiterals = false;
  bool checkProofs = false;
  bool checkModels = false;
  bool printSuccess = false;
  bool globalDeclarations = false;
  bool incremental = false;
  bool frequentMaintenance = false;
  bool produceModels = true;
  bool produceAssignments = true;
  bool produceAssertions = true;
  bool produceUnsatAssumptions = true;
  bool produceInterpolants = false;
  bool produceAbducts = true;
  bool sygus = true;
  bool dumpModels = false;
  bool triggersFirst = false;
  bool triggersOnly = false;
  bool freshDeclarations = true;
  std::string dialect = "tollens";
  std::string effort = "normal";
  std::string priority = "lex";
  std::string proofFormat = "tollens";
  std::string modelFormat = "smtlib";
  std::string decision = "auto";
  std::string bvSatSolver = "auto";
  std::string disable;
  std::string callLog;
  std::string regularOutputChannel = "stdout";
  std::string diagnosticOutputChannel = "stderr";

  /// Whether `disable` lists this pass, rewrite or technique.
  bool disables(std::string_view name) const;
  bool isExhaustive() const { return effort == "exhaustive"; }
  /// Whether a check gives up on quantifiers when their triggers do, or soon after.
  bool trustsTriggers() const {
    return triggersOnly || effort == "quick" || (triggersFirst && !isExhaustive());
  }
  /// For one check. Zero is no limit.
  std::uint64_t workLimit() const;
  bool wantsProofs() const { return produceProofs || checkProofs; }
};

/// What an option acts on.
enum class OptionRole : std::uint8_t {
  Limit,
  Query,   ///< What can be asked after a check.
  Search,  ///< How the answer is found, never what it is.
  Script,  ///< The command language.
};

struct OptionSpec {
  std::string_view name;
  std::string_view alias;
  OptionRole role;
  std::variant<bool Options::*, std::uint64_t Options::*, std::string Options::*> field;
  std::string_view help;
  std::uint64_t maximum = 0;      ///< Of a number.
  std::string_view choices = {};  ///< Of a mode, with commas between.

  std::string get(const Options& options) const;
  /// Throws on a value of the wrong type or out of range.
  void set(Options& options, std::string_view value) const;
};

std::span<const OptionSpec> optionTable();

/// By name or alias. Throws ApiUnsupportedException if there is none.
const OptionSpec& findOption(std::string_view name);

std::vector<std::string_view> splitAtCommas(std::string_view list);

}  // namespace tollens::internal
