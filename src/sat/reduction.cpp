// Forgetting learned clauses, in three tiers by glue (Oh, 2015), and compacting the arena.
#include "sat/core.hpp"

namespace tollens::internal::sat {
namespace {

/// Clauses up to this glue are kept for good.
constexpr std::uint32_t kCoreTierGlue = 2;

}  // namespace

bool Core::isReason(ClauseRef ref) const {
  return std::ranges::any_of(clauses_[ref].literals().first(2), [&](Lit lit) {
    return value(lit) == Truth::True && variables_[lit.var()].reason == ref;
  });
}

/// Of the clauses whose grace has run out, the worse three quarters go.
void Core::reduce() {
  ++statistics_[Counter::Reductions];
  dropSatisfied();
  std::vector<std::pair<std::uint64_t, ClauseRef>> candidates;
  for (ClauseRef ref = 0; ref != clauses_.end(); ref = clauses_.next(ref)) {
    Clause& clause = clauses_[ref];
    if (!clause.learned || clause.garbage || clause.glue <= kCoreTierGlue || isReason(ref)) continue;
    if (clause.grace > 0) {
      --clause.grace;
    } else {
      candidates.emplace_back(packPair(clause.glue, clause.size), ref);
    }
  }
  std::ranges::sort(candidates);
  for (std::size_t i = candidates.size() / 4; i < candidates.size(); ++i) {
    clauses_[candidates[i].second].garbage = true;
  }
  collectGarbage();
}

/// Only in the innermost scope, where no clause outlives a unit.
void Core::dropSatisfied() {
  const auto trueAtRoot = [&](Lit lit) { return value(lit) == Truth::True && levelOf(lit.var()) == 0; };
  for (ClauseRef ref = scopes_.back().clauses; ref != clauses_.end(); ref = clauses_.next(ref)) {
    if (std::ranges::any_of(clauses_[ref], trueAtRoot)) clauses_[ref].garbage = true;
  }
}

/// Keeps the order of clauses, on which scopes rely, and the literals that each one watches.
void Core::collectGarbage() {
  budget_.charge(clauses_.end() / 4 + watches_.size());
  dropExplanations();
  for (const Lit unit : Lits(trail_).first(level() == 0 ? trail_.size() : levelStarts_[0])) {
    if (!wasImplied(unit.var())) variables_[unit.var()].reason = kNoReason;
  }

  auto scope = scopes_.begin();
  ClauseRef write = 0;
  for (ClauseRef read = 0;;) {
    for (; scope != scopes_.end() && scope->clauses == read; ++scope) scope->clauses = write;
    if (read == clauses_.end()) break;
    const ClauseRef after = clauses_.next(read);
    if (!clauses_[read].garbage) {
      for (const Lit lit : clauses_[read].literals().first(2)) {
        if (variables_[lit.var()].reason == read) variables_[lit.var()].reason = write;
      }
      write = clauses_.slide(read, write);
    }
    read = after;
  }
  clauses_.truncate(write);

  for (std::vector<Watch>& list : watches_) list.clear();
  for (const bool binaries : {true, false}) {
    for (ClauseRef ref = 0; ref != clauses_.end(); ref = clauses_.next(ref)) {
      if ((clauses_[ref].size == 2) == binaries) watch(ref);
    }
  }
}

}  // namespace tollens::internal::sat
