// The justification heuristic: decide only what some assertion still needs, and stop when none needs more.
#pragma once

#include <functional>
#include <vector>

#include "sat/core.hpp"

namespace tollens::internal {

/// A clause is a *goal* if it always needs a true literal, or is *owed* by a literal: it needs one once that
/// literal is what satisfies a goal or another owed clause. A gate owes the clauses that define it.
/// The walk is depth first, and backtracks with the search. Goals that met conflicts move to the front.
class Justifier {
 public:
  /// Whether deciding a literal would suit the theories.
  using Preference = std::function<bool(sat::Lit)>;

  explicit Justifier(const sat::Core& core, Budget& budget) : core_(core), budget_(budget) {}

  /// A goal if there is no `debtor`.
  void addClause(sat::Lit debtor, sat::Lits literals, Inference origin = Inference::Assertion);
  /// The assumptions of the next search are relevant from its start.
  void start(sat::Lits assumptions);

  /// No literal once everything is justified.
  sat::Lit decide(const Preference& isPreferred);

  /// Once all is justified, or assigned: true literals that justify these, the assumptions, and all goals but
  /// the auxiliary ones; `forStrings`, also without those that stay within that theory.
  std::vector<sat::Lit> supportOf(sat::Lits roots, bool forStrings) const;

  void onConflict();
  void onRestart();
  void pushLevel() { levels_.push_back({cursor_, agenda_.size(), relevant_.size()}); }
  void popLevels(std::uint32_t count);
  void pushScope() { scopes_.push_back(clauses_.size()); }
  void popScope();

 private:
  static constexpr std::uint32_t kNone = UINT32_MAX;

  struct Clause {
    sat::Lit debtor;
    std::uint32_t nextOwed = kNone;
    std::uint32_t begin = 0;
    std::uint32_t end = 0;
    float conflicts = 0;  ///< Of a goal: a decaying count.
    Inference origin = Inference::Assertion;
  };

  /// A cell of a stack that shares its tail with its earlier states.
  struct Task {
    std::uint32_t clause;
    std::uint32_t next;
  };

  struct Cursor {
    std::uint32_t task = kNone;
    std::uint32_t assumption = 0;
    std::uint32_t goal = 0;
  };

  struct Level {
    Cursor cursor;
    std::size_t agenda;
    std::size_t relevant;
  };

  void rewind();
  void schedule(std::uint32_t clause);
  void makeRelevant(sat::Lit lit);
  sat::Lit bestLiteral(const Clause& clause, const Preference& isPreferred) const;
  bool isRelevant(sat::Lit lit) const { return lit.code < isRelevant_.size() && isRelevant_[lit.code]; }

  const sat::Core& core_;
  Budget& budget_;
  std::vector<Clause> clauses_;
  std::vector<sat::Lit> literals_;
  std::vector<std::uint32_t> firstOwed_;  ///< By literal.
  std::vector<std::uint32_t> goals_;
  std::vector<sat::Lit> assumptions_;

  Cursor cursor_;
  std::vector<Task> agenda_;
  std::vector<sat::Lit> relevant_;
  std::vector<bool> isRelevant_;
  std::vector<Level> levels_;
  std::vector<std::size_t> scopes_;
};

}  // namespace tollens::internal
