#include "sat/simplifier.hpp"

namespace tollens::internal::sat {
namespace {

constexpr std::size_t kMostOccurrences = 100;
constexpr std::size_t kLongestResolvent = 24;
constexpr std::uint64_t kTicksPerClauseWord = 20;

}  // namespace

Simplifier::Simplifier(Core& core)
    : core_(core),
      workLimit_(core.budget_.work() +
                 kTicksPerClauseWord * (core.clauses_.end() - core.scopes_.back().clauses)),
      occurrences_(core.values_.size()),
      present_(core.values_.size()) {}

void Simplifier::run() {
  ClauseArena& clauses = core_.clauses_;
  const ClauseRef first = core_.scopes_.back().clauses;
  core_.dropSatisfied();
  for (ClauseRef ref = first; ref != clauses.end(); ref = clauses.next(ref)) {
    if (!at(ref).learned && !at(ref).garbage) connect(ref);
  }
  subsumeQueued();
  eliminateVariables();
  const auto eliminated = [&](Lit lit) { return core_.eliminated_.contains(lit.var()); };
  for (ClauseRef ref = first; ref != clauses.end(); ref = clauses.next(ref)) {
    if (at(ref).learned && std::ranges::any_of(at(ref), eliminated)) at(ref).garbage = true;
  }
  core_.collectGarbage();
}

bool Simplifier::mayContinue() {
  return !core_.inconsistent_ && core_.budget_.work() < workLimit_ && !core_.budget_.exhausted();
}

void Simplifier::connect(ClauseRef ref) {
  for (const Lit lit : at(ref)) occurrences_[lit.code].push_back(ref);
  queue_.push_back(ref);
}

std::vector<ClauseRef>& Simplifier::occurrences(Lit lit) {
  std::vector<ClauseRef>& list = occurrences_[lit.code];
  core_.budget_.charge(1 + list.size());
  std::erase_if(list, [&](ClauseRef ref) { return at(ref).garbage; });
  return list;
}

/// Adds a resolvent of two clauses. A unit is assigned now, and propagated after the round.
void Simplifier::derive(std::vector<Lit>& literals, ClauseRef first, ClauseRef second) {
  if (!core_.dropRootLiterals(literals)) return;
  const StepId antecedents[] = {at(first).step, at(second).step};
  const StepId step = core_.logStep(Inference::Resolution, literals, antecedents);
  if (literals.empty()) {
    core_.inconsistent_ = true;
    core_.logRefutation({}, {&step, 1});
  } else if (literals.size() == 1) {
    core_.assign(literals[0], Core::kNoReason);
  } else {
    connect(core_.clauses_.add(literals, step));
  }
}

void Simplifier::subsumeQueued() {
  while (!queue_.empty() && mayContinue()) {
    const ClauseRef ref = queue_.back();
    queue_.pop_back();
    if (!at(ref).garbage) subsumeWith(ref);
  }
}

/// Whatever `small` subsumes or strengthens contains its rarest variable.
void Simplifier::subsumeWith(ClauseRef small) {
  const auto count = [&](Lit lit) {
    return occurrences_[lit.code].size() + occurrences_[(~lit).code].size();
  };
  const Lit rarest = *std::ranges::min_element(at(small), {}, count);
  if (count(rarest) > kMostOccurrences) return;
  for (const Lit lit : at(small)) present_[lit.code] = true;
  for (const Lit lit : {rarest, ~rarest}) {
    const std::size_t known = occurrences(lit).size();
    for (std::size_t i = 0; i < known; ++i) trySubsume(small, occurrences_[lit.code][i]);
  }
  for (const Lit lit : at(small)) present_[lit.code] = false;
}

void Simplifier::trySubsume(ClauseRef small, ClauseRef large) {
  if (small == large || at(large).garbage || at(large).size < at(small).size) return;
  core_.budget_.charge(1 + at(large).size / 4);
  std::uint32_t shared = 0;
  Lit opposed;
  for (const Lit lit : at(large)) {
    if (present_[lit.code]) ++shared;
    if (present_[(~lit).code]) opposed = lit;
  }
  if (shared == at(small).size) {
    ++core_.statistics_[Counter::SubsumedClauses];
    at(large).garbage = true;
  } else if (opposed && shared + 1 == at(small).size) {
    ++core_.statistics_[Counter::StrengthenedClauses];
    at(large).garbage = true;
    resolvent_.assign(at(large).begin(), at(large).end());
    std::erase(resolvent_, opposed);
    derive(resolvent_, small, large);
  }
}

/// Those with the fewest possible resolvents first.
void Simplifier::eliminateVariables() {
  std::vector<std::pair<std::size_t, Var>> candidates;
  for (Var var = core_.scopes_.back().variables; var < core_.variables(); ++var) {
    if (core_.frozen_[var] || core_.eliminated_.contains(var)) continue;
    candidates.emplace_back(occurrences(Lit::of(var)).size() * occurrences(~Lit::of(var)).size(), var);
  }
  std::ranges::sort(candidates);
  for (const auto& [cost, var] : candidates) {
    if (!mayContinue()) return;
    if (core_.value(Lit::of(var)) == Truth::Unset) tryEliminate(var);
    subsumeQueued();
  }
}

/// Succeeds if that adds no more clauses than it removes.
void Simplifier::tryEliminate(Var var) {
  const std::vector<ClauseRef>& positives = occurrences(Lit::of(var));
  const std::vector<ClauseRef>& negatives = occurrences(~Lit::of(var));
  const std::size_t removed = positives.size() + negatives.size();
  if (removed > kMostOccurrences) return;
  std::vector<std::pair<ClauseRef, ClauseRef>> pairs;
  for (const ClauseRef positive : positives) {
    for (const ClauseRef negative : negatives) {
      if (!resolve(positive, negative, var)) continue;
      if (pairs.size() == removed || resolvent_.size() > kLongestResolvent) return;
      pairs.emplace_back(positive, negative);
    }
  }
  ++core_.statistics_[Counter::EliminatedVariables];
  for (const auto& [positive, negative] : pairs) {
    if (resolve(positive, negative, var)) derive(resolvent_, positive, negative);
  }
  core_.eliminated_.add(var);
  for (const std::vector<ClauseRef>* side : {&positives, &negatives}) {
    for (const ClauseRef ref : *side) {
      core_.eliminated_.save(at(ref));
      at(ref).garbage = true;
    }
  }
}

/// Into `resolvent_`. False if it holds anyway.
bool Simplifier::resolve(ClauseRef positive, ClauseRef negative, Var pivot) {
  resolvent_.clear();
  for (const ClauseRef ref : {positive, negative}) {
    std::ranges::copy_if(at(ref), std::back_inserter(resolvent_),
                         [&](Lit lit) { return lit.var() != pivot; });
  }
  core_.budget_.charge(2 + resolvent_.size());
  return core_.dropRootLiterals(resolvent_);
}

}  // namespace tollens::internal::sat
