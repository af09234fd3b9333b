// The subsolver that instantiation asks.
#pragma once

#include "quantifier/subsolver.hpp"
#include "rewrite/rewriter.hpp"

namespace tollens::internal {

/// A formula without quantifiers gets an Engine, for its passes. Any other gets a search on the same store,
/// whose atoms then mean something to the asker.
class Subsearch final : public Subsolver {
 public:
  /// `depth` counts the subsolvers that the asker is inside.
  Subsearch(TermStore& store, Rewriter& rewriter, Environment& environment, std::uint32_t depth)
      : store_(store), rewriter_(rewriter), environment_(environment), depth_(depth) {}

  Reply solve(Term formula, Model& model, std::uint64_t workLimit) override;

 private:
  Reply solveGround(Term formula, Model& model, std::uint64_t workLimit);

  TermStore& store_;
  Rewriter& rewriter_;
  Environment& environment_;
  std::uint32_t depth_;
};

}  // namespace tollens::internal
