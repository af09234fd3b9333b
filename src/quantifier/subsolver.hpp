// A solver for the questions that instantiation asks.
#pragma once

#include "eval/model.hpp"
#include "sat/core.hpp"

namespace tollens::internal {

/// It works on the asker's store and budget.
class Subsolver {
 public:
  struct Reply {
    sat::Status status = sat::Status::Paused;
    /// After Sat on a quantified formula: the atoms that it met, those of its own instances included.
    std::vector<Term> atoms = {};
  };

  virtual ~Subsolver() = default;
  /// Only Unsat can be relied on. After Sat, `model` has values that may satisfy the formula.
  virtual Reply solve(Term formula, Model& model, std::uint64_t workLimit) = 0;
};

}  // namespace tollens::internal
