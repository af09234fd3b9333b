#include "engine/attribution.hpp"

#include <numeric>

#include "rewrite/linear_sum.hpp"
#include "term/skolem.hpp"
#include "term/traversal.hpp"

namespace tollens::internal {
namespace {

/// Below this share, what is known of the work is no sample of the rest.
constexpr double kLeastKnownShare = 0.1;

/// Roughly in gates.
double hardnessOf(const TermStore& store, Term term) {
  constexpr double kNonlinear = 1000;
  constexpr double kUnbounded = 100;
  const Kind kind = store.kind(term);
  const auto operands = static_cast<double>(store.children(term).size());
  if (operands == 0) return 0;
  if (isNonlinear(store, term)) return kNonlinear * operands;
  if (store.isFloat(term)) return kNonlinear;
  if (store.isBitVector(term)) {
    const double width = store.width(term);
    return kind >= Kind::BITVECTOR_MULT && kind <= Kind::BITVECTOR_UREM ? width * width : width;
  }
  const bool isUnbounded =
      isQuantifier(kind) || store.hasText(term) || store.isRegex(term) || store.isCollection(term);
  return isUnbounded ? kUnbounded : operands;
}

double sumOf(const std::vector<double>& amounts) {
  return std::accumulate(amounts.begin(), amounts.end(), 0.0);
}

}  // namespace

Attribution::Attribution(const TermStore& store, Terms roots, QuantifierBehind quantifierBehind)
    : store_(store),
      roots_(roots),
      quantifierBehind_(std::move(quantifierBehind)),
      uses_(store.size()),
      firstRoots_(store.size()),
      work_(store.size()),
      ownWork_(store.size()) {
  for (std::uint32_t root = 0; root < roots.size(); ++root) {
    visit(store, roots[root], [&](Term term) {
      if (!carriesWork(term) || uses_[term.id]++ > 0) return false;
      firstRoots_[term.id] = root;
      return true;
    });
  }
}

std::vector<double> Attribution::divide(double total, const TermMap<double>& known) {
  for (const Term term : known.keys()) work_[term.id] = known[term];
  sink();
  if (const double explained = sumOf(work_); explained > kLeastKnownShare * total) {
    for (double& work : work_) work *= total / explained;
    for (double& work : ownWork_) work *= total / explained;
  } else {
    estimate(total - explained);
  }
  rise();
  std::vector<double> shares;
  for (const Term root : roots_) shares.push_back(carriesWork(root) ? work_[root.id] / uses_[root.id] : 0);
  return shares;
}

std::optional<std::size_t> Attribution::rootOf(Term term) const {
  while (term && uses_[term.id] == 0) term = quantifierBehind_(term);
  return term ? std::optional(firstRoots_[term.id]) : std::nullopt;
}

std::vector<Term> Attribution::partsOf(Term term) const {
  const Terms all = store_.kind(term) == Kind::SKOLEM ? keyOf(store_, term) : store_.children(term);
  std::vector<Term> parts;
  std::ranges::copy_if(all, std::back_inserter(parts), [&](Term part) { return carriesWork(part); });
  return parts;
}

void Attribution::sink() {
  std::vector<double> ofInner(work_.size());
  for (Term term{static_cast<std::uint32_t>(work_.size() - 1)}; term; --term.id) {
    if (work_[term.id] == 0) continue;
    ownWork_[term.id] = std::max(work_[term.id] - ofInner[term.id], 0.0);
    if (uses_[term.id] > 0) continue;
    const double work = std::exchange(work_[term.id], 0);
    if (const Term quantifier = quantifierBehind_(term); quantifier && quantifier < term) {
      work_[quantifier.id] += work;
      if (isQuantifier(store_.kind(term))) ofInner[quantifier.id] += work;
      continue;
    }
    const std::vector<Term> parts = partsOf(term);
    for (const Term part : parts) work_[part.id] += work / static_cast<double>(parts.size());
  }
}

void Attribution::estimate(double total) {
  std::vector<double> hardness(work_.size());
  for (Term term{1}; term.id < work_.size(); ++term.id)
    hardness[term.id] = uses_[term.id] > 0 ? hardnessOf(store_, term) : 0;
  const double workPerUnit = total / std::max(sumOf(hardness), 1.0);
  for (std::size_t i = 0; i < work_.size(); ++i) work_[i] += workPerUnit * hardness[i];
}

void Attribution::rise() {
  for (Term term{1}; term.id < work_.size(); ++term.id) {
    for (const Term child : uses_[term.id] > 0 ? store_.children(term) : Terms{}) {
      if (carriesWork(child)) work_[term.id] += work_[child.id] / uses_[child.id];
    }
  }
}

}  // namespace tollens::internal
