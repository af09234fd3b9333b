// Runs the passes over each batch of new facts.
#pragma once

#include "preprocess/pass.hpp"

namespace tollens::internal {

std::span<const PassSpec* const> allPasses();

class Preprocessor {
 public:
  /// With `oneShot` there is only one batch, and passes that preserve only satisfiability may run.
  Preprocessor(TermStore& store, Rewriter& rewriter, Environment& environment, bool oneShot, bool runsPasses,
               ClaimLog* claims);

  /// Afterwards no fact is a conjunction, `true` or a repeat, except for conjunctions under several guards.
  void run(Facts& facts);

  /// For a term that the search is to see, such as an assumption.
  Term simplify(Term term);

  /// About how many atoms of the last batch were restated as decision diagrams.
  std::size_t diagrams() const { return diagrams_; }
  std::span<const Repair> repairs() const { return definitions_.repairs(); }
  void pushScope() { definitions_.pushScope(); }
  void popScope() { definitions_.popScope(); }

 private:
  bool runPass(const PassSpec& spec, Facts& facts);
  void replace(Fact& fact, Term formula) const;
  void split(Facts& facts);

  Definitions definitions_;
  PassContext context_;
  bool appliesDefinitions_;
  bool runsPasses_;
  bool oneShot_;
  std::size_t diagrams_ = 0;
  std::vector<std::pair<const PassSpec*, std::unique_ptr<Pass>>> passes_;
  TermMap<Term> guardOf_;  ///< Of the facts that `split` has met; `true` for none.
};

}  // namespace tollens::internal
