// What the back ends on other libraries share.
#pragma once

#include <vector>

#include "sat/backend.hpp"

namespace tollens::internal::sat {

/// Those have no scopes, so each clause of one carries an activation literal. The hooks take literals in the
/// library's own numbering.
class ExternalBackend : public Backend {
 public:
  explicit ExternalBackend(Environment& environment)
      : budget_(environment.budget), statistics_(environment.statistics) {}

  Var addVariable(bool isRead) final;
  void addClause(Lits literals, Inference origin) override;
  bool isTrue(Lit lit) const final { return holds(translate(lit)); }
  void pushScope() final { scopes_.push_back({Lit::of(count_++), numbers_.size()}); }
  void popScope() final;
  Status solve(Lits assumptions, std::uint64_t workLimit) final;
  Lits failedAssumptions() const final { return failed_; }

 protected:
  virtual void add(Lits clause) = 0;
  virtual Status search(Lits assumptions) = 0;
  /// Also of a variable that the library has never seen.
  virtual bool holds(Lit lit) const = 0;
  virtual bool hasFailed(Lit assumption) = 0;

  /// Charges the work, and tells whether `search` must pause.
  bool mustPause(std::uint64_t ticks);

  Budget& budget_;

 private:
  struct Scope {
    Lit activation;
    std::size_t variables;
  };

  Lit translate(Lit lit) const { return Lit::of(numbers_[lit.var()], lit.negated()); }

  Statistics& statistics_;
  std::vector<Var> numbers_;  ///< Never reused, as ours are after a pop.
  Var count_ = 0;
  std::vector<Scope> scopes_;
  std::vector<Lit> buffer_;
  std::vector<Lit> failed_;
  std::uint64_t workLimit_ = 0;
};

}  // namespace tollens::internal::sat
