// The part of a check's profile that one engine knows.
#pragma once

#include "engine/report.hpp"
#include "quantifier/genealogy.hpp"
#include "term/bridge.hpp"
#include "term/ledger.hpp"

namespace tollens::internal {

class Attribution;

/// It only watches: the search is the same without it.
class Profiler {
 public:
  /// The work of its lifetime is the engine's. The profiler may be null.
  class Turn {
   public:
    explicit Turn(Profiler* profiler) : profiler_(profiler) {
      if (profiler != nullptr) profiler->work_ -= profiler->budget_.work();
    }
    ~Turn() {
      if (profiler_ != nullptr) profiler_->work_ += profiler_->budget_.work();
    }
    Turn(const Turn&) = delete;
    Turn& operator=(const Turn&) = delete;

   private:
    Profiler* profiler_;
  };

  Profiler(TermStore& user, const TermStore& store, Bridge& bridge, const Rewriter& rewriter,
           const Budget& budget)
      : user_(user),
        bridge_(bridge),
        rewriter_(rewriter),
        store_(store),
        budget_(budget),
        ledger_(budget),
        genealogy_(store) {}

  Ledger& ledger() { return ledger_; }
  Genealogy& genealogy() { return genealogy_; }

  void addAssertion(Term original, Term imported) { assertions_.push_back({original, imported}); }
  void addAssumption(Term original, Term imported) { assumptions_.push_back({original, imported}); }
  void forgetAssumptions() { assumptions_.clear(); }
  void pushScope() { scopes_.push_back(assertions_.size()); }
  void popScope();
  /// Forgets the work so far.
  void startCheck();

  /// Adds to the difficulties. The quantifiers are those of the first engine that had instances.
  void report(Report& report);

 private:
  struct Source {
    Term original, imported;
  };
  using Positions = std::vector<std::optional<std::size_t>>;

  void reportQuantifiers(const Attribution& attribution, const Positions& positions, Profile& profile);
  void reportLoops(std::span<const std::size_t> ranks, Profile& profile);
  Profile::Loop describe(const Genealogy::Loop& loop, std::span<const std::size_t> ranks);
  std::string textOf(Term term);

  TermStore& user_;
  Bridge& bridge_;
  const Rewriter& rewriter_;
  const TermStore& store_;
  const Budget& budget_;
  Ledger ledger_;
  Genealogy genealogy_;
  std::uint64_t work_ = 0;
  std::vector<Source> assertions_;
  std::vector<Source> assumptions_;
  std::vector<std::size_t> scopes_;
  std::map<Term, std::size_t> witnessNumbers_;  ///< By terms of the user's store.
};

}  // namespace tollens::internal
