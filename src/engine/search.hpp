// What an Engine asks of the search that decides its preprocessed facts.
#pragma once

#include "eval/model.hpp"
#include "preprocess/pass.hpp"
#include "quantifier/instantiation.hpp"
#include "sat/core.hpp"

namespace tollens::internal {

namespace bitblast {
class BitLevel;
}

/// Some lemmas on these choose among models, and so do not follow from the facts.
inline constexpr std::uint32_t kLemmasMayChoose = kHasString | kHasCollection;

/// Any method may throw OutsideFragment.
class Search {
 public:
  virtual ~Search() = default;

  virtual void add(const Facts& facts) = 0;
  /// Of a formula in normal form.
  virtual sat::Lit literalOf(Term formula) = 0;
  virtual void pushScope() = 0;
  virtual void popScope() = 0;
  virtual sat::Status solve(sat::Lits assumptions, std::uint64_t workLimit) = 0;
  virtual sat::Lits failedAssumptions() const = 0;
  /// After Sat: interprets every symbol that the search has seen.
  virtual void buildModel(Model& model) = 0;
  /// After Sat. Null unless the formula has a literal.
  virtual Term assignedTruthOf(Term /*formula*/) const { return {}; }
  virtual std::vector<Instances> instances() const { return {}; }
  /// Whether it ignores the meaning of some term, so that its model may be none.
  virtual bool abstracts() const = 0;
  /// After Unsat: finishes the log for a proof, and gives the circuits that it speaks of, if any.
  virtual bitblast::BitLevel* completeLog() = 0;
};

/// A search on clauses, whose variables stand for formulas or for nodes of a circuit.
class ClauseSearch : public Search {
 public:
  /// By variable. Null, or past the end, where it is of a circuit.
  virtual Terms formulas() const = 0;
  /// Null without words.
  virtual bitblast::BitLevel* bits() = 0;
  /// Null if the solver is not ours.
  virtual sat::Core* core() = 0;
  /// No literal unless it has one already.
  virtual sat::Lit knownLiteral(Term formula) = 0;
};

}  // namespace tollens::internal
