// Delta debugging on the tree of a script: Zeller and Hildebrandt's halving, level by level as in Misherghi
// and Su's HDD, over several kinds of mutation as in ddSMT.
#pragma once

#include <functional>
#include <memory>
#include <unordered_set>

#include "cli/shrink/mutations.hpp"

namespace tollens::cli::reduction {

class Reducer {
 public:
  /// Says whether a candidate has the property to keep.
  using Test = std::function<bool(const std::string& candidate)>;

  explicit Reducer(std::string_view script);

  /// Goes on until no single mutation gives a smaller script that passes. `poll` is called before each
  /// candidate. Either function may throw, and leaves `best` intact.
  void run(const Test& test, const std::function<void()>& poll);
  const std::string& best() const { return mutator_->tree().text(); }

 private:
  using Kind = Mutations (Mutator::*)() const;

  void halve(std::vector<Kind> kinds);
  /// Returns the size of the chunks.
  std::size_t sweep(Kind kind, std::size_t parts);
  bool attempt(std::span<const Mutation> chunk);

  Operators operators_;
  std::unique_ptr<const Mutator> mutator_;  ///< Of the best script.
  std::unordered_set<std::size_t> tried_;   ///< Hashes, since a collision only skips a candidate.
  Test test_;
  std::function<void()> poll_;
};

}  // namespace tollens::cli::reduction
