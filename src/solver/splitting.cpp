// Cutting the solver's problem into cubes.
#include "base/format.hpp"
#include "egraph/theory.hpp"
#include "engine/strategy.hpp"
#include "solver/solver.hpp"

namespace tollens::internal {

/// With an engine of its own, so the last answer stands.
std::vector<Term> Solver::split(std::uint32_t count, bool looksAhead) {
  constexpr std::uint32_t kMostCubes = 1 << 20;
  if (count == 0 || count > kMostCubes) reject("the number of cubes must be from 1 to {}", kMostCubes);
  requirePlain(kTrue, "splitting");
  const bool instantiates = (stack_.traits() & kNeedsInstances) != 0;
  Configuration configuration{.oneShot = true,
                              .general = instantiates,
                              .instantiation = instantiates ? Instantiation::Matching : Instantiation::None,
                              .isSubsolver = true,
                              .splits = true};
  std::vector<Assertion> batch;
  for (const Term formula : stack_.formulas()) batch.push_back({formula});
  std::vector<Term> cubes{kTrue};
  serve([&] {
    for (;; configuration.general = true) {
      try {
        Engine engine(store_, environment_, configuration);
        engine.add(batch);
        cubes = engine.split(count, looksAhead);
        return;
      } catch (const OutsideFragment&) {  // NOLINT(bugprone-empty-catch): a general engine never throws it.
      }
    }
  });
  return cubes;
}

}  // namespace tollens::internal
