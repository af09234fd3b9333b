#include "base/options.hpp"

#include <algorithm>
#include <charconv>

#include "base/format.hpp"

namespace tollens::internal {
namespace {

using enum OptionRole;

// Far above any use, yet safe to scale to microseconds or bytes.
constexpr std::uint64_t kLargeQuantity = std::uint64_t{1} << 40;
constexpr std::uint64_t kMostJobs = 256;
/// A few tenths of a second.
constexpr std::uint64_t kQuickWork = 25'000'000;

#ifdef TOLLENS_CRYPTOMINISAT
constexpr std::string_view kBackends = "auto,core,cadical,cryptominisat";
#else
constexpr std::string_view kBackends = "auto,core,cadical";
#endif

constexpr OptionSpec kOptions[] = {
    {"timeout", "tlimit-per", Limit, &Options::timeout, "milliseconds for each check; 0 is no limit",
     kLargeQuantity},
    {"rlimit", "reproducible-resource-limit", Limit, &Options::rlimit,
     "deterministic work for each check; 0 is no limit", std::uint64_t{1} << 62},
    {"memory", "", Limit, &Options::memory, "resident megabytes at which a check gives up; 0 is no limit",
     kLargeQuantity},
    {"timeout-core-timeout", "", Limit, &Options::timeoutCoreTimeout,
     "milliseconds that get-timeout-core takes for a time-out, unless timeout is less", kLargeQuantity},
    {"effort", "", Limit, &Options::effort, "quick gives up early; exhaustive goes on with other methods", 0,
     "normal,quick,exhaustive"},
    {"jobs", "", Limit, &Options::jobs, "threads for each check; 0 is one for each core", kMostJobs},
    {"triggers-first", "", Limit, &Options::triggersFirst,
     "give up on quantifiers soon after their triggers do"},
    {"triggers-only", "", Limit, &Options::triggersOnly,
     "give up on quantifiers as soon as their triggers do"},
    {"produce-unsat-cores", "", Query, &Options::produceUnsatCores, "track assertions for get-unsat-core"},
    {"minimal-unsat-cores", "", Query, &Options::minimalUnsatCores,
     "shrink cores and unsat assumptions until every member is needed"},
    {"produce-proofs", "", Query, &Options::produceProofs, "log what get-proof needs"},
    {"produce-difficulty", "", Query, &Options::produceDifficulty, "profile each check for get-difficulty"},
    {"produce-learned-literals", "", Query, &Options::produceLearnedLiterals,
     "keep to methods whose findings get-learned-literals can report"},
    {"check-proofs", "", Query, &Options::checkProofs,
     "answer unsat only once the kernel has accepted a proof"},
    {"check-models", "", Query, &Options::checkModels,
     "have a second search look for a quantified assertion that the model fails"},
    {"produce-models", "", Query, &Options::produceModels, "no effect: models are always available"},
    {"produce-assignments", "", Query, &Options::produceAssignments,
     "no effect: get-assignment is always available"},
    {"produce-assertions", "interactive-mode", Query, &Options::produceAssertions,
     "no effect: get-assertions is always available"},
    {"produce-unsat-assumptions", "", Query, &Options::produceUnsatAssumptions,
     "no effect: get-unsat-assumptions is always available"},
    {"produce-interpolants", "", Query, &Options::produceInterpolants,
     "a hint that get-interpolants follows; never needed"},
    {"produce-abducts", "", Query, &Options::produceAbducts, "no effect: get-abduct is always available"},
    {"sygus", "", Query, &Options::sygus, "no effect: synthesis is always available"},
    {"proof-format", "proof-format-mode", Query, &Options::proofFormat,
     "whose checker a proof is written for", 0, "tollens,alethe,lfsc,lean"},
    {"opt.priority", "", Query, &Options::priority, "how several objectives are combined", 0,
     "lex,box,pareto"},
    {"random-seed", "seed", Search, &Options::randomSeed, "varies the search", UINT64_MAX},
    {"incremental", "", Search, &Options::incremental, "a hint that more checks follow; never needed"},
    {"decision", "", Search, &Options::decision, "the decision heuristic", 0, "auto,activity,justification"},
    {"bv-sat-solver", "", Search, &Options::bvSatSolver, "the back end for problems that are blasted to bits",
     0, kBackends},
    {"disable", "", Search, &Options::disable,
     "passes, rewrites and techniques to skip, with commas between"},
    {"frequent-maintenance", "", Search, &Options::frequentMaintenance,
     "for testing: restart, reduce, simplify and rebuild at every chance"},
    {"dialect", "", Script, &Options::dialect, "whose options are taken, and whose replies are given", 0,
     "tollens,z3,cvc5"},
    {"model-format", "", Script, &Options::modelFormat, "tables are what Boogie reads", 0, "smtlib,tables"},
    {"dump-models", "", Script, &Options::dumpModels, "print the model after each sat"},
    {"print-success", "", Script, &Options::printSuccess, "answer success to commands with no other reply"},
    {"global-declarations", "", Script, &Options::globalDeclarations, "declarations outlive pop"},
    {"fresh-declarations", "", Script, &Options::freshDeclarations,
     "if false, declarations of one name and sort give one symbol throughout a TermManager"},
    {"call-log", "", Script, &Options::callLog, "a file for a script that replays the calls of the solver"},
    {"regular-output-channel", "", Script, &Options::regularOutputChannel,
     "where replies go: stdout, stderr or a file"},
    {"diagnostic-output-channel", "", Script, &Options::diagnosticOutputChannel,
     "where diagnostics go: stdout, stderr or a file"},
    {"verbosity", "", Script, &Options::verbosity, "above 0, statistics follow each check as diagnostics",
     UINT32_MAX},
};

bool lists(std::string_view list, std::string_view item) {
  const auto items = splitAtCommas(list);
  return std::ranges::find(items, item) != items.end();
}

std::uint64_t parseNumber(const OptionSpec& spec, std::string_view text) {
  std::uint64_t number = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), number);
  if (error != std::errc() || end != text.end() || number > spec.maximum) {
    reject("option {} takes a number from 0 to {}, not '{}'", spec.name, spec.maximum, text);
  }
  return number;
}

}  // namespace

bool Options::disables(std::string_view name) const { return lists(disable, name); }

std::uint64_t Options::workLimit() const { return rlimit == 0 && effort == "quick" ? kQuickWork : rlimit; }

std::string OptionSpec::get(const Options& options) const {
  if (const auto* flag = std::get_if<bool Options::*>(&field)) return options.**flag ? "true" : "false";
  if (const auto* text = std::get_if<std::string Options::*>(&field)) return options.**text;
  return std::to_string(options.*std::get<std::uint64_t Options::*>(field));
}

void OptionSpec::set(Options& options, std::string_view value) const {
  if (const auto* flag = std::get_if<bool Options::*>(&field)) {
    // Scripts for OpenSMT ask for what they need with a digit.
    if (role == Query && (value == "1" || value == "0")) value = value == "1" ? "true" : "false";
    if (value != "true" && value != "false") reject("option {} takes true or false, not '{}'", name, value);
    options.** flag = value == "true";
  } else if (const auto* text = std::get_if<std::string Options::*>(&field)) {
    if (!choices.empty() && !lists(choices, value)) {
      reject("option {} takes one of {}, not '{}'", name, choices, value);
    }
    options.** text = value;
  } else {
    options.*std::get<std::uint64_t Options::*>(field) = parseNumber(*this, value);
  }
}

std::span<const OptionSpec> optionTable() { return kOptions; }

const OptionSpec& findOption(std::string_view name) {
  for (const OptionSpec& spec : kOptions) {
    if (spec.name == name || (spec.alias == name && !name.empty())) return spec;
  }
  throw ApiUnsupportedException(format("there is no option '{}'", name));
}

std::vector<std::string_view> splitAtCommas(std::string_view list) {
  std::vector<std::string_view> items;
  while (!list.empty()) {
    items.push_back(list.substr(0, list.find(',')));
    list.remove_prefix(std::min(list.size(), items.back().size() + 1));
  }
  return items;
}

}  // namespace tollens::internal
