#include "quantifier/genealogy.hpp"

#include <algorithm>
#include <functional>
#include <numeric>
#include <utility>

namespace tollens::internal {
namespace {

/// A few turns are common in any proof.
constexpr std::uint32_t kLeastTurns = 4;
/// But a loop that branches widely uses up the limit before it gets deep.
constexpr std::uint64_t kManyInstances = 500;
/// A cycle that a chain takes so many times less often than another is only a detour.
constexpr std::uint32_t kRarity = 4;
constexpr std::size_t kTurnsShown = 3;
constexpr std::size_t kChainsFollowed = 32;

}  // namespace

/// Of equally deep terms the last, which is the outermost.
Genealogy::Match Genealogy::matchOf(const Trigger& trigger, Terms matched) const {
  Match match{&trigger};
  for (const Term term : matched) {
    if (depthOf(term) >= depthOf(match.term)) match.term = term;
  }
  return match;
}

/// Only a trigger, or the instance of an outer quantifier, links it to a parent: the other sources take any
/// term, and would make every quantifier look like a loop.
void Genealogy::beginInstance(const Quantifier& quantifier, Match match) {
  const Term cause = depthOf(quantifier.atom) > depthOf(match.term) ? quantifier.atom : match.term;
  const Instance instance{familyOf(quantifier), origins_[cause].instance, depthOf(cause) + 1, match.term};
  current_ = {static_cast<std::uint32_t>(instances_.size()), quantifier.atom};
  instances_.push_back(instance);
  Family& family = families_[instance.family];
  ++family.instances;
  if (instance.depth > depthOf(family)) family.deepest = current_.instance;
  if (instance.parent == 0) return;
  Edge& edge = edges_[{instances_[instance.parent].family, instance.family}];
  if (edge.trigger.empty() && match.trigger != nullptr) edge.trigger = *match.trigger;
  ++edge.instances;
}

void Genealogy::beginLemma(Term subject) {
  current_ = origins_[subject];
  if (!isQuantifier(store_.kind(subject))) return;
  outermost_.set(subject, current_.atom ? outermost_[current_.atom] : subject);
  current_.atom = subject;
}

std::uint32_t Genealogy::familyOf(const Quantifier& quantifier) {
  const Term atom = quantifier.atom;
  if (!familyOfAtom_.contains(atom)) {
    const Term outer = quantifierBehind(atom);
    outermost_.set(atom, outer ? outermost_[outer] : atom);
    const auto [known, isNew] =
        familyOfBinder_.try_emplace({outermost_[atom], store_.child(atom, 0)}, families_.size());
    if (isNew) families_.push_back({.name = attributeOf(store_, quantifier.annotations, Kind::INST_NAME)});
    families_[known->second].atoms.push_back(atom);
    familyOfAtom_.set(atom, known->second + 1);
  }
  return familyOfAtom_[atom] - 1;
}

void Genealogy::clear() {
  instances_.resize(1);
  families_.clear();
  familyOfAtom_.clear();
  familyOfBinder_.clear();
  outermost_.clear();
  edges_.clear();
  origins_.clear();
}

std::vector<Genealogy::Loop> Genealogy::loops() const {
  std::vector<std::uint32_t> ends;
  ends.reserve(families_.size());
  for (const Family& family : families_) ends.push_back(family.deepest);
  std::ranges::stable_sort(ends, std::greater{}, [&](std::uint32_t end) { return instances_[end].depth; });
  ends.resize(std::min(ends.size(), kChainsFollowed));
  Cycles longest;
  for (const std::uint32_t end : ends) {
    const Cycles cycles = cyclesAbove(end);
    const std::vector<std::uint32_t> turns = turnsByTangle(cycles);
    std::uint32_t most = 0;
    for (const auto& [families, loop] : cycles) most = std::max(most, loop.turns);
    for (const auto& [families, loop] : cycles) {
      if (kRarity * loop.turns < most) continue;
      if (turns[families[0]] < kLeastTurns && !isWide(families)) continue;
      if (turns[families[0]] <= longest[families].turns) continue;
      longest[families] = loop;
      longest[families].turns = turns[families[0]];
    }
  }
  std::vector<Loop> loops;
  for (auto& [families, loop] : longest) loops.push_back(std::move(loop));
  return loops;
}

bool Genealogy::isWide(const std::vector<std::uint32_t>& cycle) const {
  std::uint32_t previous = cycle.back();
  return std::ranges::all_of(cycle, [&](std::uint32_t family) {
    return edges_.at({std::exchange(previous, family), family}).instances >= kManyInstances;
  });
}

/// By family: the turns of all cycles that share families with its own, directly or not. A loop that branches
/// seldom takes the same way twice.
std::vector<std::uint32_t> Genealogy::turnsByTangle(const Cycles& cycles) const {
  std::vector<std::uint32_t> leaders(families_.size());
  std::iota(leaders.begin(), leaders.end(), 0);
  const auto leaderOf = [&](std::uint32_t family) {
    while (leaders[family] != family) family = leaders[family] = leaders[leaders[family]];
    return family;
  };
  for (const auto& [families, loop] : cycles) {
    for (const std::uint32_t family : families) leaders[leaderOf(family)] = leaderOf(families[0]);
  }
  std::vector<std::uint32_t> turns(families_.size());
  for (const auto& [families, loop] : cycles) turns[leaderOf(families[0])] += loop.turns;
  for (std::uint32_t family = 0; family < turns.size(); ++family) turns[family] = turns[leaderOf(family)];
  return turns;
}

/// Walks the chain from its start, and cuts out a cycle whenever it meets a family again.
Genealogy::Cycles Genealogy::cyclesAbove(std::uint32_t instance) const {
  std::vector<std::uint32_t> chain;
  for (; instance != 0; instance = instances_[instance].parent) chain.push_back(instance);
  Cycles cycles;
  std::vector<std::uint32_t> path;
  std::vector<std::size_t> lengthUpTo(families_.size());  // Of the path; zero if a family is not on it.
  for (auto next = chain.rbegin(); next != chain.rend(); ++next) {
    const std::uint32_t family = instances_[*next].family;
    if (const std::size_t length = lengthUpTo[family]) {
      countTurn({path.begin() + static_cast<std::ptrdiff_t>(length - 1), path.end()}, cycles);
      for (; path.size() >= length; path.pop_back()) lengthUpTo[instances_[path.back()].family] = 0;
    }
    path.push_back(*next);
    lengthUpTo[family] = path.size();
  }
  return cycles;
}

void Genealogy::countTurn(std::vector<std::uint32_t> turn, Cycles& cycles) const {
  const auto familyOfInstance = [&](std::uint32_t instance) { return instances_[instance].family; };
  std::ranges::rotate(turn, std::ranges::min_element(turn, {}, familyOfInstance));
  std::vector<std::uint32_t> families;
  std::ranges::transform(turn, std::back_inserter(families), familyOfInstance);
  Loop& loop = cycles[families];
  loop.families = std::move(families);
  loop.matched.resize(turn.size());
  ++loop.turns;
  for (std::size_t i = 0; i < turn.size() && loop.turns <= kTurnsShown; ++i) {
    if (const Term term = instances_[turn[i]].matched) loop.matched[i].push_back(term);
  }
}

}  // namespace tollens::internal
