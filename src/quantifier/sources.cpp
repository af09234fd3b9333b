// The instances that relevant terms suggest: by triggers, by conflicts, and by enumeration.
#include <algorithm>
#include <bit>

#include "quantifier/instantiator.hpp"

namespace tollens::internal {
namespace {

using enum Kind;

// For one quantifier in one round, while other sources make progress.
constexpr std::size_t kMostProposals = 1000;
constexpr std::uint64_t kMostTriggerSteps = 100'000;
constexpr std::uint64_t kMostStepsBesideConflict = 1000;  ///< Of a trigger, when the assignment falls anyway.
constexpr std::uint64_t kMostConflictSteps = 10'000;
constexpr std::uint64_t kMostTuples = 2000;
// Past so many instances, each doubling of them delays a quantifier by some generations. Else a loop that
// branches would use up the limit before the other quantifiers get deep enough.
constexpr std::uint32_t kFreeInstances = 128;
constexpr std::uint32_t kCostPerDoubling = 4;

/// The next tuple of positions that are at most `top` and below their sizes.
bool advance(std::vector<std::size_t>& positions, const std::vector<Terms>& pools, std::size_t top) {
  for (std::size_t i = 0; i < positions.size(); positions[i++] = 0) {
    if (++positions[i] <= std::min(top, pools[i].size() - 1)) return true;
  }
  return false;
}

}  // namespace

void Instantiator::addMatchers(Entry& entry) {
  const Quantifier& quantifier = entry.quantifier;
  for (const Trigger& trigger : chooseTriggers(store_, rewriter_, budget_, quantifier)) {
    entry.triggers.emplace_back(store_, budget_, ground_, quantifier.variables, trigger);
    readsArrays_ |=
        std::ranges::any_of(trigger, [&](Term pattern) { return store_.has(pattern, kHasArray); });
  }
  const bool obeysPatterns =
      aim_ != Instantiation::Models && attributeOf(store_, quantifier.annotations, INST_PATTERN);
  if (obeysPatterns || !uses("conflicts")) return;
  if (const ConflictPattern pattern = conflictPatternOf(store_, budget_, quantifier); !pattern.terms.empty())
    entry.conflicts.emplace(store_, budget_, ground_, quantifier.variables, pattern.terms, pattern.equations);
}

std::uint64_t Instantiator::keyByValues(const Entry& entry, Terms terms) {
  std::uint64_t key = mix(0, entry.number + 1);
  budget_.spend(4 * terms.size());
  for (const Term term : terms) {
    const Term value = ground_.computedValueOf(term);
    key = mix(key, value ? value.id : term.id);
  }
  return key;
}

/// Only the user's patterns get any, since inferred triggers are chosen not to loop.
std::uint32_t Instantiator::delayOf(const Entry& entry) {
  if (!attributeOf(store_, entry.quantifier.annotations, INST_PATTERN)) return 0;
  return kCostPerDoubling * std::bit_width(sentByBinder_[binderOf(entry)] / kFreeInstances);
}

/// An instance that the relevant terms make true says nothing new, and one that they make false is a
/// conflict (Reynolds, Tinelli and de Moura, 2014).
Instantiator::Proposal Instantiator::propose(Entry& entry, Terms terms, Terms matched, Inference source,
                                             bool onlyIfFalse) {
  budget_.spend(20);
  if (sentKeys_.contains(keyOf(entry, terms))) return Proposal::Sent;
  const Term truth = ground_.evaluate(entry.program, terms);
  if (truth == kTrue || (onlyIfFalse && !truth)) return Proposal::Useless;
  if (!truth && std::exchange(entry.instancesHashedIn, ground_.round()) != ground_.round()) {
    for (std::size_t i = 0; i < entry.instances.size(); i += terms.size())
      proposed_.insert(keyByValues(entry, Terms(entry.instances).subspan(i, terms.size())));
  }
  if (!proposed_.insert(keyByValues(entry, terms)).second) return Proposal::Useless;
  const std::uint32_t generation = generationOf(entry, matched);
  candidates_.push_back({&entry,
                         {terms.begin(), terms.end()},
                         truth ? 0 : generation + entry.weight - 1 + delayOf(entry),
                         generation,
                         truth ? Inference::ConflictingInstance : source});
  return Proposal::Queued;
}

void Instantiator::match(Entry& entry, Matcher& matcher, bool onlyIfFalse, std::uint64_t steps) {
  const Ledger::Item item(ledger_, entry.quantifier.atom);
  std::vector<Term> terms;
  std::size_t proposals = 0;
  const auto handle = [&](Terms bindings, Terms matched) {
    terms.assign(bindings.begin(), bindings.end());
    for (std::size_t i = 0; i < terms.size(); ++i)
      terms[i] = terms[i] ? terms[i] : ground_.termsOf(store_.sort(entry.quantifier.variables[i]))[0];
    const Proposal proposal = propose(entry, terms, matched, Inference::MatchingInstance, onlyIfFalse);
    if (proposal == Proposal::Queued && genealogy_ != nullptr)
      candidates_.back().match = genealogy_->matchOf(matcher.trigger(), matched);
    if (proposal == Proposal::Queued && ++proposals >= kMostProposals + relevance_.terms().size() / 2)
      return Matcher::Verdict::Stop;
    return proposal == Proposal::Sent ? Matcher::Verdict::Drop : Matcher::Verdict::Keep;
  };
  wasCutShort_ |= !matcher.run(handle, steps << patience_);
}

/// A search for models takes only the false instances, which make no new applications.
void Instantiator::matchAll() {
  const bool seeksModels = aim_ == Instantiation::Models;
  const bool usesTriggers = uses("matching");
  for (Entry* entry : active_) {
    if (entry->quantifier.variables.empty()) propose(*entry, {}, {}, Inference::MatchingInstance, false);
    if (entry->conflicts) match(*entry, *entry->conflicts, true, kMostConflictSteps);
  }
  const bool hasConflict = std::ranges::count(candidates_, 0U, &Candidate::cost) > 0;
  const std::uint64_t steps = seeksModels   ? kMostConflictSteps
                              : hasConflict ? kMostStepsBesideConflict
                                            : kMostTriggerSteps;
  for (Entry* entry : active_) {
    if (!usesTriggers || (seeksModels && entry->conflicts)) continue;
    for (Matcher& trigger : entry->triggers) match(*entry, trigger, seeksModels, steps);
  }
  if (readsArrays_ && usesTriggers && !seeksModels) readThroughStores();
}

/// The array solver reasons along chains of stores without naming the reads in between, but a trigger may
/// need them.
void Instantiator::readThroughStores() {
  for (const Term write : relevance_.terms()) {
    if (store_.kind(write) != STORE) continue;
    const Terms parts = store_.children(write);
    const std::uint64_t op = ground_.operatorOfReads(write);
    const auto readsOf = [&](Term array) {
      return ground_.rowsWith(op, 1, ground_.termWith(ground_.valueOf(array)));
    };
    for (const auto& [from, to] : {std::pair(write, parts[0]), std::pair(parts[0], write)}) {
      for (const std::uint32_t number : readsOf(from)) {
        const GroundModel::Row& read = ground_.row(number);
        const auto isTwin = [&](std::uint32_t other) {
          return ground_.cell(ground_.row(other), 2) == ground_.cell(read, 2);
        };
        budget_.spend(10 + readsOf(to).size());
        const Term index = store_.child(read.application, 1);
        if (ground_.valueOf(index) == ground_.valueOf(parts[1]) || std::ranges::any_of(readsOf(to), isTwin))
          continue;
        sendSplit(store_.make(EQUAL, {read.application, store_.make(SELECT, {to, index})}),
                  Inference::ReadOverWrite, std::max(generations_[read.application], generations_[write]),
                  read.application);
      }
    }
  }
}

/// Tuples of the oldest terms first, up to the first new instance (Reynolds, Barbosa and Fontaine, 2018).
/// A body without applications is left to its counterexamples.
void Instantiator::enumerate(Entry& entry, bool onlyIfFalse) {
  const Quantifier& quantifier = entry.quantifier;
  const auto isInterpreted = [&](Term variable) {
    return store_.isNumeric(variable) || store_.hasBits(variable);
  };
  if (entry.triggers.empty() && !store_.has(quantifier.body, kHasApplication) &&
      std::ranges::all_of(quantifier.variables, isInterpreted))
    return;
  const Ledger::Item item(ledger_, quantifier.atom);
  std::vector<Terms> pools;
  std::size_t largest = 0;
  for (const Term variable : quantifier.variables)
    largest = std::max(largest, pools.emplace_back(ground_.termsOf(store_.sort(variable))).size());
  std::vector<std::size_t> positions(pools.size());
  std::vector<Term> terms(pools.size());
  for (std::size_t top = 0, tried = 0; top < largest; ++top) {
    do {
      budget_.spend(positions.size());
      if (std::ranges::count(positions, top) == 0) continue;
      for (std::size_t i = 0; i < terms.size(); ++i) terms[i] = pools[i][positions[i]];
      if (propose(entry, terms, terms, Inference::EnumeratedInstance, onlyIfFalse) == Proposal::Queued)
        return;
      if (++tried < kMostTuples << patience_) continue;
      wasCutShort_ = true;
      return;
    } while (advance(positions, pools, top));
  }
}

}  // namespace tollens::internal
