// The clauses of eliminated variables, kept to complete a model and to bring a variable back.
#pragma once

#include <vector>

#include "sat/clause_arena.hpp"

namespace tollens::internal::sat {

class EliminatedClauses {
 public:
  struct Mark {
    std::size_t entries;
    std::size_t restorations;
  };

  bool contains(Var var) const { return var < entryOf_.size() && entryOf_[var] != kNone; }

  /// Follow it with `save` for each clause that mentions the variable.
  void add(Var var);
  void save(const Clause& clause);

  /// Makes the variable ordinary again, until the current scope is popped. The result indexes `clauses()`.
  std::pair<ClauseRef, ClauseRef> restore(Var var);
  const ClauseArena& clauses() const { return clauses_; }

  /// Gives each eliminated variable a value that satisfies its clauses (Eén and Biere, 2005).
  void extend(std::vector<Truth>& valueOfLiteral) const;
  bool empty() const { return entries_.empty(); }

  Mark mark() const { return {entries_.size(), restorations_.size()}; }
  void backtrack(Mark mark);

 private:
  static constexpr std::uint32_t kNone = UINT32_MAX;

  struct Entry {
    Var var;
    ClauseRef begin;
    ClauseRef end;
  };

  ClauseArena clauses_;
  std::vector<Entry> entries_;
  std::vector<std::uint32_t> entryOf_;
  std::vector<std::uint32_t> restorations_;  ///< Entries.
};

}  // namespace tollens::internal::sat
