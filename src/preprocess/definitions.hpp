// The symbols that preprocessing eliminated.
#pragma once

#include <span>
#include <vector>

#include "proof/claim_log.hpp"
#include "rewrite/rewriter.hpp"

namespace tollens::internal {

/// In a model, `symbol` takes the value of `meaning`; a function takes it everywhere.
struct Repair {
  Term symbol;
  Term meaning;
};

/// Only a symbol that is new in the current batch of facts may be defined. So no clause mentions a defined
/// symbol, and a definition lives exactly as long as the scope of the fact that it came from.
class Definitions {
 public:
  Definitions(TermStore& store, Rewriter& rewriter, Budget& budget, ClaimLog* claims)
      : store_(store), rewriter_(rewriter), budget_(budget), claims_(claims) {}

  /// The normal form of `term` without defined symbols. Every term that reaches the search of an
  /// incremental Engine must pass through here, which is how its symbols stop being new.
  Term apply(Term term);

  bool mayDefine(Term term) const { return store_.kind(term) == Kind::CONSTANT && !old_.contains(term); }
  /// Meanings may mention each other's symbols, but not in a cycle. Each must be claimed to equal its symbol.
  void define(std::span<const Repair> solved);
  void endBatch();

  /// For a symbol that no later fact can mention.
  void addRepair(Term symbol, Term meaning) { repairs_.push_back({symbol, meaning}); }
  /// To be applied last to first.
  std::span<const Repair> repairs() const { return repairs_; }

  void pushScope() { scopes_.push_back({meanings_.size(), images_.size(), old_.size(), repairs_.size()}); }
  void popScope();

 private:
  struct Scope {
    std::size_t meanings, images, old, repairs;
  };

  TermStore& store_;
  Rewriter& rewriter_;
  Budget& budget_;
  ClaimLog* claims_;
  TermMap<Term> meanings_;
  TermMap<Term> images_;
  std::size_t imagesBeforeBatch_ = 0;
  TermSet old_;
  std::vector<Repair> repairs_;
  std::vector<Scope> scopes_;
  std::vector<Term> buffer_;
};

}  // namespace tollens::internal
