#include "sat/eliminated.hpp"

#include <utility>

namespace tollens::internal::sat {

void EliminatedClauses::add(Var var) {
  if (var >= entryOf_.size()) entryOf_.resize(var + 1, kNone);
  entryOf_[var] = entries_.size();
  entries_.push_back({var, clauses_.end(), clauses_.end()});
}

void EliminatedClauses::save(const Clause& clause) {
  clauses_.add(clause.literals(), clause.step);
  entries_.back().end = clauses_.end();
}

std::pair<ClauseRef, ClauseRef> EliminatedClauses::restore(Var var) {
  restorations_.push_back(std::exchange(entryOf_[var], kNone));
  const Entry& entry = entries_[restorations_.back()];
  return {entry.begin, entry.end};
}

void EliminatedClauses::extend(std::vector<Truth>& valueOfLiteral) const {
  const auto makeTrue = [&](Lit lit) {
    valueOfLiteral[lit.code] = Truth::True;
    valueOfLiteral[(~lit).code] = Truth::False;
  };
  const auto isTrue = [&](Lit lit) { return valueOfLiteral[lit.code] == Truth::True; };
  for (std::size_t i = entries_.size(); i-- > 0;) {
    const Entry& entry = entries_[i];
    if (entryOf_[entry.var] != i) continue;
    makeTrue(~Lit::of(entry.var));
    for (ClauseRef ref = entry.begin; ref != entry.end; ref = clauses_.next(ref)) {
      if (std::ranges::none_of(clauses_[ref], isTrue)) makeTrue(Lit::of(entry.var));
    }
  }
}

void EliminatedClauses::backtrack(Mark mark) {
  for (; restorations_.size() > mark.restorations; restorations_.pop_back()) {
    entryOf_[entries_[restorations_.back()].var] = restorations_.back();
  }
  for (; entries_.size() > mark.entries; entries_.pop_back()) {
    entryOf_[entries_.back().var] = kNone;
    clauses_.truncate(entries_.back().begin);
  }
}

}  // namespace tollens::internal::sat
