// The hints that search leaves for a proof.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/statistics.hpp"

namespace tollens::internal {

using StepId = std::uint32_t;

/// A list of clauses, each with the inference that gave it. A clause by Resolution follows by unit
/// propagation from its antecedents, in some order, and from the earlier unit clauses. Any other clause
/// is a leaf for which its tag names the rule.
class ProofLog {
 public:
  /// `literals` are anything with a `code`: twice the variable, plus one if negated.
  template <class Literals>
  StepId append(Inference inference, const Literals& literals, std::span<const StepId> antecedents = {}) {
    const std::size_t start = words_.size();
    for (const auto literal : literals) words_.push_back(literal.code);
    words_.insert(words_.end(), antecedents.begin(), antecedents.end());
    steps_.push_back({start, static_cast<std::uint32_t>(std::size(literals)),
                      static_cast<std::uint32_t>(antecedents.size()), inference});
    return static_cast<StepId>(steps_.size() - 1);
  }

  std::size_t size() const { return steps_.size(); }
  Inference inference(StepId id) const { return steps_[id].inference; }
  std::span<const std::uint32_t> literals(StepId id) const {
    return std::span(words_).subspan(steps_[id].start, steps_[id].literals);
  }
  std::span<const StepId> antecedents(StepId id) const {
    return std::span(words_).subspan(steps_[id].start + steps_[id].literals, steps_[id].antecedents);
  }

  /// Drops the steps of a popped scope.
  void truncate(std::size_t size) {
    if (size < steps_.size()) words_.resize(steps_[size].start);
    steps_.resize(size);
  }

 private:
  struct Step {
    std::size_t start;
    std::uint32_t literals;
    std::uint32_t antecedents;
    Inference inference;
  };

  std::vector<Step> steps_;
  std::vector<std::uint32_t> words_;
};

}  // namespace tollens::internal
