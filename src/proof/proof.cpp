#include "proof/proof.hpp"

#include <array>
#include <new>

namespace tollens::internal {
namespace {

constexpr std::array kRuleNames{"assume",      "expand",     "resolution",   "gate",        "junction",
                                "permutation", "congruence", "transitivity", "distinct",    "evaluate",
                                "rewrite",     "definition", "polynomial",   "farkas",      "antisymmetry",
                                "lemma",       "wiring",     "acyclic",      "coinduction", "instantiate",
                                "sign",        "axiom",      "hole"};
static_assert(kRuleNames.size() == static_cast<std::size_t>(ProofRule::LAST_RULE));

/// Returns the new end.
template <class Pool, class Items>
std::uint32_t append(Pool& pool, Items items) {
  if (pool.size() + items.size() > UINT32_MAX) throw std::bad_alloc();
  if (!items.empty()) pool.insert(pool.end(), items.begin(), items.end());
  return pool.size();
}

}  // namespace

StepId Proof::add(const Step& step) {
  entries_.push_back({append(literals_, step.clause), append(premises_, step.premises),
                      append(arguments_, step.arguments), append(names_, step.name), step.rule});
  return size() - 1;
}

Step Proof::operator[](StepId id) const {
  const Entry& begin = entries_[id];
  const Entry& end = entries_[id + 1];
  return {end.rule,
          {literals_.data() + begin.literals, literals_.data() + end.literals},
          {premises_.data() + begin.premises, premises_.data() + end.premises},
          {arguments_.data() + begin.arguments, arguments_.data() + end.arguments},
          {names_.data() + begin.name, names_.data() + end.name}};
}

void Proof::clear() {
  entries_.resize(1);
  literals_.clear();
  premises_.clear();
  arguments_.clear();
  names_.clear();
}

std::string_view nameOf(ProofRule rule) { return kRuleNames[static_cast<std::size_t>(rule)]; }

}  // namespace tollens::internal
