#include "engine/profiler.hpp"

#include <algorithm>
#include <boost/unordered/unordered_flat_set.hpp>
#include <numeric>

#include "base/format.hpp"
#include "engine/attribution.hpp"
#include "term/printer.hpp"
#include "term/skolem.hpp"
#include "term/substitution.hpp"
#include "term/traversal.hpp"

namespace tollens::internal {
namespace {

constexpr std::size_t kLongestExcerpt = 160;
constexpr std::size_t kMostLoops = 5;

}  // namespace

void Profiler::popScope() {
  assertions_.resize(scopes_.back());
  scopes_.pop_back();
}

void Profiler::startCheck() {
  work_ = 0;
  assumptions_.clear();
  witnessNumbers_.clear();
  ledger_.clear();
  genealogy_.clear();
}

void Profiler::report(Report& report) {
  std::vector<Term> roots;
  Positions positions;
  for (const std::vector<Source>* sources : {&assertions_, &assumptions_}) {
    for (const auto [original, imported] : *sources) {
      const Term normal = rewriter_.knownFormOf(imported);
      roots.push_back(normal ? normal : imported);
      positions.push_back(report.positionOf(original));
    }
  }
  Attribution attribution(store_, roots, [&](Term term) { return genealogy_.quantifierBehind(term); });
  const std::vector<double> shares = attribution.divide(static_cast<double>(work_), ledger_.costs());
  for (std::size_t i = 0; i < roots.size(); ++i) {
    if (const auto position = positions[i])
      report.profile.difficulty[*position] += static_cast<std::uint64_t>(shares[i]);
  }
  if (report.profile.quantifiers.empty()) reportQuantifiers(attribution, positions, report.profile);
}

void Profiler::reportQuantifiers(const Attribution& attribution, const Positions& positions,
                                 Profile& profile) {
  const std::vector<Genealogy::Family>& families = genealogy_.families();
  std::vector<std::size_t> order(families.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater{}, [&](std::size_t i) { return families[i].instances; });
  std::vector<std::size_t> ranks(families.size());
  for (const std::size_t i : order) {
    const Genealogy::Family& family = families[i];
    const std::optional<std::size_t> root = attribution.rootOf(family.atoms[0]);
    double work = 0;
    for (const Term atom : family.atoms) work += attribution.workOn(atom);
    ranks[i] = profile.quantifiers.size();
    profile.quantifiers.push_back({.name = family.name ? user_.name(bridge_.exportTerm(family.name)) : "",
                                   .text = textOf(family.atoms[0]),
                                   .formula = root ? positions[*root] : std::nullopt,
                                   .instances = family.instances,
                                   .work = static_cast<std::uint64_t>(work),
                                   .depth = genealogy_.depthOf(family)});
  }
  for (const auto& [ends, edge] : genealogy_.edges())
    profile.edges.push_back({ranks[ends.first], ranks[ends.second], edge.instances});
  reportLoops(ranks, profile);
}

/// One is left out if costlier ones have all its quantifiers.
void Profiler::reportLoops(std::span<const std::size_t> ranks, Profile& profile) {
  std::vector<Genealogy::Loop> loops = genealogy_.loops();
  std::ranges::stable_sort(loops, std::greater{}, [&](const Genealogy::Loop& loop) {
    std::uint64_t work = 0;
    for (const std::uint32_t family : loop.families) work += profile.quantifiers[ranks[family]].work;
    return std::pair(work, loop.turns);
  });
  std::vector<bool> isCovered(ranks.size());
  for (const Genealogy::Loop& loop : loops) {
    if (std::ranges::all_of(loop.families, [&](std::uint32_t family) { return isCovered[family]; })) continue;
    for (const std::uint32_t family : loop.families) isCovered[family] = true;
    if (profile.loops.size() < kMostLoops) profile.loops.push_back(describe(loop, ranks));
  }
}

Profile::Loop Profiler::describe(const Genealogy::Loop& loop, std::span<const std::size_t> ranks) {
  Profile::Loop described{.turns = loop.turns};
  std::uint32_t previous = loop.families.back();
  for (std::size_t i = 0; i < loop.families.size(); previous = loop.families[i++]) {
    Profile::Loop::Step& step = described.steps.emplace_back();
    step.quantifier = ranks[loop.families[i]];
    for (const Term pattern : genealogy_.edges().at({previous, loop.families[i]}).trigger)
      step.trigger += (step.trigger.empty() ? "" : " ") + textOf(pattern);
    for (const Term term : loop.matched[i]) step.terms.push_back(textOf(term));
  }
  return described;
}

/// A witness is named after its variable, as in `k!3`.
std::string Profiler::textOf(Term term) {
  const Term exported = bridge_.exportTerm(term);
  std::vector<Term> witnesses;
  std::vector<Term> constants;
  boost::unordered_flat_set<Term> seen;
  visit(user_, exported, [&](Term part) {
    if (!user_.has(part, kHasSkolem) || !seen.insert(part).second) return false;
    if (!isSkolemFor(user_, part, Purpose::Witness)) return true;
    const Terms key = keyOf(user_, part);
    const Term variable = user_.child(user_.child(key[0], 0), user_.number(key[1]).toSmallInteger());
    const std::size_t number = witnessNumbers_.emplace(part, witnessNumbers_.size() + 1).first->second;
    witnesses.push_back(part);
    constants.push_back(
        user_.makeSymbol(Kind::CONSTANT, user_.sort(part), format("{}!{}", user_.name(variable), number)));
    return false;
  });
  Budget unlimited;
  return abbreviate(user_, substitute(user_, exported, witnesses, constants, unlimited), kLongestExcerpt);
}

}  // namespace tollens::internal
