#include "preprocess/ite_cases.hpp"

#include <algorithm>
#include <array>

namespace tollens::internal {

namespace {

class CaseFinder {
 public:
  CaseFinder(TermStore& store, Term ite, ClaimLog* claims) : store_(store), ite_(ite), claims_(claims) {}

  /// One for each leaf.
  std::vector<Case> paths(const TermMap<std::uint32_t>& uses, Budget& budget) {
    std::vector<Case> paths;
    for (std::vector<Case> open{{ite_, kTrue}}; !open.empty();) {
      const Case node = open.back();
      open.pop_back();
      budget.spend(20);
      const std::array branches{branchOf(node, 1), branchOf(node, 2)};
      if (claims_ != nullptr) claimFork(node, branches);
      for (const Case& branch : branches) {
        const bool isInner = store_.kind(branch.result) == Kind::ITE && uses[branch.result] == 1;
        (isInner ? open : paths).push_back(branch);
      }
    }
    return paths;
  }

  /// Of paths with one result.
  Case join(std::span<const Case> paths) {
    if (paths.size() == 1) return paths[0];
    std::vector<Term> conditions;
    for (const Case& path : paths) conditions.push_back(path.condition);
    const Case joined{paths[0].result, store_.make(Kind::OR, conditions)};
    if (claims_ == nullptr) return joined;
    claims_->derived(factOf(store_, ite_, joined)).unfolding(joined.condition);
    for (const Case& path : paths) claims_->from(factOf(store_, ite_, path));
    joins_.push_back(joined.condition);
    return joined;
  }

  void claimSomeCase(const std::vector<Case>& cases) {
    const Term some = someCase(store_, cases);
    claims_->derived({some}).unfolding(some);
    for (const Fact& fork : forks_) claims_->from(fork).unfolding(fork.formula);
    for (const Term joined : joins_) claims_->unfolding(joined);
  }

 private:
  Case branchOf(const Case& node, int branch) {
    const Terms parts = store_.children(node.result);
    const Term taken = branch == 1 ? parts[0] : store_.negate(parts[0]);
    return {parts[branch], node.condition == kTrue ? taken : store_.make(Kind::AND, {node.condition, taken})};
  }

  /// Each branch is the value if it is reached, and one is reached if the node is.
  void claimFork(const Case& node, const std::array<Case, 2>& branches) {
    const bool isNested = node.condition != kTrue;
    for (const Case& branch : branches) {
      claims_->derived(factOf(store_, ite_, branch)).unfolding(node.result);
      if (isNested) claims_->unfolding(branch.condition);
      if (node.result != ite_) claims_->from(factOf(store_, ite_, node));
    }
    forks_.push_back({store_.make(Kind::OR, {branches[0].condition, branches[1].condition}), node.condition});
    claims_->derived(forks_.back()).unfolding(forks_.back().formula);
    if (isNested) claims_->unfolding(branches[0].condition).unfolding(branches[1].condition);
  }

  TermStore& store_;
  Term ite_;
  ClaimLog* claims_;
  std::vector<Fact> forks_;
  std::vector<Term> joins_;
};

}  // namespace

std::vector<Case> casesOf(TermStore& store, Term ite, const TermMap<std::uint32_t>& uses, Budget& budget,
                          ClaimLog* claims) {
  CaseFinder finder(store, ite, claims);
  std::vector<Case> paths = finder.paths(uses, budget);
  std::ranges::sort(paths, {}, [](const Case& path) { return std::pair(path.result, path.condition); });
  std::vector<Case> cases;
  for (auto first = paths.begin(), last = first; first != paths.end(); first = last) {
    last = std::find_if(first, paths.end(), [&](const Case& path) { return path.result != first->result; });
    cases.push_back(finder.join({first, last}));
  }
  if (claims != nullptr) finder.claimSomeCase(cases);
  return cases;
}

Fact factOf(TermStore& store, Term ite, const Case& way) {
  return {store.make(Kind::EQUAL, {ite, way.result}), way.condition};
}

Term someCase(TermStore& store, const std::vector<Case>& cases) {
  std::vector<Term> conditions;
  conditions.reserve(cases.size());
  for (const Case& way : cases) conditions.push_back(way.condition);
  return store.make(Kind::OR, conditions);
}

}  // namespace tollens::internal
