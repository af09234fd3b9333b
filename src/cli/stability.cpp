// `tollens stability`. A seed changes the order of the assertions and all random choices, much as a small
// edit to a query does.
#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <iostream>
#include <nlohmann/json.hpp>

#include "cli/json.hpp"
#include "cli/progress.hpp"
#include "cli/script_run.hpp"
#include "cli/verbs.hpp"

namespace tollens::cli {
namespace {

constexpr std::uint32_t kDefaultSeeds = 8;
/// Work is uneven if it varies by this factor, unless even the most is over in the blink of an eye.
constexpr std::uint64_t kUnevenFactor = 10;
constexpr std::uint64_t kNegligibleWork = 20'000'000;

struct Attempt {
  std::string answer;
  std::uint64_t work;
  double seconds;
};

struct Check {
  std::size_t line;
  std::vector<Attempt> attempts = {};  ///< By seed.

  std::size_t count(std::string_view answer) const {
    return std::ranges::count(attempts, answer, &Attempt::answer);
  }
};

struct Judgement {
  std::string_view verdict;
  std::string reason;
};

Judgement judge(const Check& check) {
  const std::size_t seeds = check.attempts.size();
  const std::size_t unknown = check.count("unknown");
  if (check.count("sat") > 0 && check.count("unsat") > 0)
    return {"contradictory", "both sat and unsat were given, which is a fault of the solver"};
  if (unknown == seeds) return {"unsolved", "no seed gives an answer"};
  if (unknown > 0) return {"fragile", fmt::format("there is no answer with {} of {} seeds", unknown, seeds)};
  const auto [least, most] = std::ranges::minmax(check.attempts, {}, &Attempt::work);
  const bool isUneven = most.work > kNegligibleWork && most.work > kUnevenFactor * least.work;
  return {isUneven ? "uneven" : "stable",
          fmt::format("always {}, and the work varies by a factor of {:.1f}", least.answer,
                      static_cast<double>(most.work + 1) / static_cast<double>(least.work + 1))};
}

void runWithSeed(const Source& source, const Solver& configured, std::uint32_t seed,
                 std::vector<Check>& checks) {
  using Clock = std::chrono::steady_clock;
  TermManager manager;
  Solver solver(configured, manager);
  const Progress progress(solver, fmt::format("seed {}: ", seed));
  const auto workSoFar = [&] { return solver.getStatistics().at("solver.work"); };
  ScriptRun run(source, solver);
  for (std::size_t i = 0; run.advanceToCheck(); ++i) {
    if (i == checks.size()) checks.push_back({run.currentCommand().firstLine});
    solver.setOption("random-seed", std::to_string(seed));
    const std::uint64_t work = workSoFar();
    const Clock::time_point start = Clock::now();
    checks[i].attempts.push_back(
        {run.check(), workSoFar() - work, std::chrono::duration<double>(Clock::now() - start).count()});
  }
}

void writeJson(const Check& check) {
  nlohmann::ordered_json runs;
  for (const auto& [answer, work, seconds] : check.attempts)
    runs.push_back({{"seed", runs.size()}, {"answer", answer}, {"work", work}, {"seconds", seconds}});
  const auto [verdict, reason] = judge(check);
  std::cout << jsonLine("stability",
                        {{"line", check.line}, {"verdict", verdict}, {"reason", reason}, {"runs", runs}});
}

void writeText(const Check& check) {
  const auto [verdict, reason] = judge(check);
  std::cout << fmt::format("line {}: {}: {}\n  seed  answer     work  seconds\n", check.line, verdict,
                           reason);
  for (std::size_t seed = 0; const auto& [answer, work, seconds] : check.attempts)
    std::cout << fmt::format("  {:4}  {:7}  {:>6}  {:7.2f}\n", seed++, answer, abbreviated(work), seconds);
}

/// Of several checks, only those that are not stable get a table.
void writeText(const std::vector<Check>& checks) {
  std::size_t stable = 0;
  for (const Check& check : checks) {
    const bool isStable = judge(check).verdict == "stable";
    stable += isStable ? 1 : 0;
    if (!isStable || checks.size() == 1) writeText(check);
  }
  if (checks.size() > 1) std::cout << fmt::format("stable: {} of {} checks\n", stable, checks.size());
}

}  // namespace

ExitStatus stability(const Arguments& arguments, parser::InputParser& input) {
  const std::uint32_t seeds = arguments.number("seeds", kDefaultSeeds);
  if (seeds < 2) throw ApiException("--seeds takes at least 2");
  const std::optional<Source> source = readSource(arguments, input);
  if (!source) return kInputError;
  std::vector<Check> checks;
  try {
    for (std::uint32_t seed = 0; seed < seeds; ++seed) runWithSeed(*source, *input.getSolver(), seed, checks);
    if (checks.empty()) throw ApiException(source->name + " has no check");
  } catch (const ApiException& error) {
    std::cerr << error.what() << '\n';
    return kInputError;
  }
  if (arguments.has("json")) {
    std::ranges::for_each(checks, writeJson);
  } else {
    writeText(checks);
  }
  const auto isContradictory = [](const Check& check) { return judge(check).verdict == "contradictory"; };
  return std::ranges::any_of(checks, isContradictory) ? kSelfCheckFailed : kSuccess;
}

}  // namespace tollens::cli
