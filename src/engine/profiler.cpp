#include "engine/profiler.hpp"

#include <algorithm>
#include <numeric>

#include "engine/attribution.hpp"
#include "term/printer.hpp"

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
  for (const Genealogy::Loop& loop : genealogy_.loops()) profile.loops.push_back(describe(loop, ranks));
  std::ranges::stable_sort(profile.loops, std::greater{}, [&](const Profile::Loop& loop) {
    std::uint64_t work = 0;
    for (const Profile::Loop::Step& step : loop.steps) work += profile.quantifiers[step.quantifier].work;
    return std::pair(work, loop.turns);
  });
  profile.loops.resize(std::min(profile.loops.size(), kMostLoops));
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

std::string Profiler::textOf(Term term) {
  return abbreviate(user_, bridge_.exportTerm(term), kLongestExcerpt);
}

}  // namespace tollens::internal
