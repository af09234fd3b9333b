// What a check spent its time on. `tollens.hpp` includes this.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace tollens {

namespace modes {
enum class LearnedLitType : std::uint8_t {
  PREPROCESS_SOLVED,  ///< An equation by which preprocessing replaced a symbol.
  PREPROCESS,         ///< A literal that stands alone once the assertions are preprocessed.
  INPUT,              ///< One that the search found, over an atom of the preprocessed assertions.
  SOLVABLE,           ///< One over another atom, which equates a symbol with a term.
  CONSTANT_PROP,      ///< One over another atom, which equates an application with a value.
  INTERNAL,           ///< Any other that the search found.
};
}  // namespace modes

/// Of the calling thread. A formula is named by its position among the assertions and then the assumptions.
/// Work is as `rlimit` counts it.
struct Profile {
  /// All counts are from the start of the check.
  struct Sample {
    double seconds = 0;
    std::vector<double> secondsByArea;
    std::uint64_t conflicts = 0;
    std::uint64_t instances = 0;
  };

  /// A quantifier stands for all its copies in the instances of an outer one.
  struct Quantifier {
    std::string name;  ///< Its `:qid`, if it has one.
    std::string text;  ///< Cut short.
    std::optional<std::size_t> formula;
    std::uint64_t instances = 0;
    std::uint64_t work = 0;
    std::uint32_t depth = 0;  ///< Of the longest chain of instances that ends in one of its own.
  };

  /// So many instances of one quantifier matched a term that an instance of another had made.
  struct Edge {
    std::size_t from = 0;
    std::size_t to = 0;
    std::uint64_t instances = 0;
  };

  /// Each step makes a term that the next one matches, and the last one for the first.
  struct Loop {
    struct Step {
      std::size_t quantifier = 0;
      std::string trigger;
      std::vector<std::string> terms;  ///< What it matched in the first few turns.
    };

    std::vector<Step> steps;
    std::uint32_t turns = 0;  ///< In one chain of instances, with those of the loops that it is tangled with.
  };

  std::uint64_t work = 0;
  std::vector<std::string> areas;         ///< The theories, and the other parts of the solver.
  std::vector<Sample> samples;            ///< A few hundred at most. The last has the totals.
  std::vector<std::uint64_t> difficulty;  ///< The work, by the formula that it is put down to.
  std::vector<Quantifier> quantifiers;    ///< The one with the most instances first.
  std::vector<Edge> edges;
  std::vector<Loop> loops;  ///< The costliest first.
};

}  // namespace tollens
