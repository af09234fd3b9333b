#include "service/interpolation/interpolator.hpp"

#include "service/interpolation/by_projection.hpp"
#include "service/interpolation/by_proof.hpp"
#include "service/interpolation/sequence.hpp"
#include "service/interpolation/verification.hpp"
#include "service/spelling.hpp"

namespace tollens::internal {
namespace {

using interpolation::Node;
using interpolation::Tree;
using Outcome = std::variant<std::vector<Term>, NoInterpolants>;

/// In ticks. The shares double with each round.
constexpr std::uint64_t kFirstShare = 4'000'000;
/// Projection starts anew in each round, and gets this fraction of the search's share.
constexpr std::uint64_t kSharesPerProjection = 4;
constexpr std::uint64_t kShareForWords = 10'000'000;
/// Arrays and datatypes may have no interpolant without quantifiers, and then the cubes never end.
constexpr std::uint64_t kShareForStructures = 200'000'000;

/// The node of each position. Siblings keep their order.
std::vector<Node> postOrderOf(std::span<const std::uint32_t> parents) {
  std::vector<Node> sizes(parents.size() + 1, 1);
  for (std::size_t i = 0; i < parents.size(); ++i) sizes[parents[i]] += sizes[i];
  std::vector<Node> nodes(sizes.size(), parents.size());
  std::vector<Node> lowestTaken = nodes;
  for (std::size_t i = parents.size(); i-- > 0;) {
    lowestTaken[i] = nodes[i] = lowestTaken[parents[i]] - 1;
    lowestTaken[parents[i]] -= sizes[i];
  }
  return nodes;
}

class Interpolator {
 public:
  Interpolator(TermStore& user, Environment& environment, const Tree& tree, Terms parts,
               std::uint64_t workLimit)
      : bench_(user, environment), tree_(tree), route_(tree), workLimit_(workLimit) {
    for (const Term part : parts) parts_.push_back(bench_.rewriter.rewrite(bench_.bridge.importTerm(part)));
  }

  Outcome run() {
    if (has(kNeedsInstances)) return NoInterpolants::Quantified;
    if (auto sequence = interpolation::sequenceOf(bench_, tree_, parts_)) {
      parts_ = std::move(sequence->parts);
      spans_ = std::move(sequence->spans);
      route_ = Tree::chain(parts_.size());
    }
    return find();
  }

 private:
  using Found = std::optional<std::vector<Term>>;

  bool has(Trait trait) const {
    return std::ranges::any_of(parts_, [&](Term part) { return bench_.store.has(part, trait); });
  }

  /// Projection takes turns with a search that may diverge, and takes over if the proof is of no use.
  Outcome find() {
    // Its interpolants are over words, where those of a proof are over bits.
    if (auto found = has(kHasBitVector) ? byProjection(kShareForWords) : std::nullopt) return *found;
    interpolation::ProofSearch search(bench_, route_, parts_);
    Answer answer = Answer::Unknown;
    for (std::uint64_t share = kFirstShare; (answer = search.solve(limitAfter(share))) == Answer::Unknown;
         share *= 2) {
      if (bench_.budget.work() >= workLimit_) return NoInterpolants::NotFound;
      if (auto found = search.mayDiverge() ? byProjection(share / kSharesPerProjection) : std::nullopt)
        return *found;
    }
    if (answer == Answer::Sat && !search.abstracts()) return NoInterpolants::Satisfiable;
    if (auto found = answer == Answer::Unsat ? finish(search.interpolants(workLimit_)) : std::nullopt)
      return *found;
    if (auto found = byProjection(has(kHasStructure) ? kShareForStructures : workLimit_)) return *found;
    return NoInterpolants::NotFound;
  }

  std::uint64_t limitAfter(std::uint64_t share) const {
    return std::min(workLimit_, bench_.budget.work() + share);
  }

  Found byProjection(std::uint64_t share) {
    return finish(interpolation::interpolateByProjection(bench_, route_, parts_, limitAfter(share)));
  }

  /// From the route to the tree and the user.
  Found finish(const Found& found) {
    if (!found) return std::nullopt;
    std::vector<Term> interpolants;
    for (Node cut = 0; cut < tree_.root(); ++cut) {
      const auto [first, last] = spans_.empty() ? std::pair(Node{0}, cut) : spans_[cut];
      const Term before = first == 0 ? kTrue : (*found)[first - 1];
      interpolants.push_back(bench_.rewriter.make(Kind::IMPLIES, {before, (*found)[last]}));
      interpolants.back() = spellForUser(bench_, interpolants.back());
      if (!interpolants.back()) return std::nullopt;
    }
    return interpolants;
  }

  Workbench bench_;
  const Tree& tree_;
  Tree route_;  ///< That for which interpolants are sought.
  std::uint64_t workLimit_;
  std::vector<Term> parts_;                   ///< Of the route.
  std::vector<std::pair<Node, Node>> spans_;  ///< If that is a sequence.
};

}  // namespace

Outcome interpolateOrExplain(TermStore& user, Environment& environment, Terms parts,
                             std::span<const std::uint32_t> parents, std::uint64_t work) {
  constexpr std::uint64_t kMostWork = std::uint64_t{1} << 62;
  const std::uint64_t workLimit = environment.budget.work() + std::min(work, kMostWork);
  const TermStore::Hold hold(user);
  const std::vector<Node> nodes = postOrderOf(parents);
  std::vector<Term> ordered(parts.size());
  std::vector<Node> above(parents.size());
  for (std::size_t i = 0; i < parts.size(); ++i) ordered[nodes[i]] = parts[i];
  for (std::size_t i = 0; i < parents.size(); ++i) above[nodes[i]] = nodes[parents[i]];
  const Tree tree(std::move(above));

  Outcome outcome = Interpolator(user, environment, tree, ordered, workLimit).run();
  const auto* const found = std::get_if<std::vector<Term>>(&outcome);
  if (found == nullptr) return outcome;
  using interpolation::Validity;
  const Validity validity = interpolation::verify(user, environment, tree, ordered, *found, workLimit);
  if (validity != Validity::Valid)
    return validity == Validity::Invalid ? NoInterpolants::FailedCheck : NoInterpolants::NotFound;
  std::vector<Term> interpolants;
  interpolants.reserve(parents.size());
  for (std::size_t i = 0; i < parents.size(); ++i) interpolants.push_back((*found)[nodes[i]]);
  return interpolants;
}

std::optional<std::vector<Term>> interpolate(TermStore& user, Environment& environment, Terms parts,
                                             std::span<const std::uint32_t> parents, std::uint64_t work) {
  Outcome outcome = interpolateOrExplain(user, environment, parts, parents, work);
  auto* const found = std::get_if<std::vector<Term>>(&outcome);
  return found != nullptr ? std::optional(std::move(*found)) : std::nullopt;
}

}  // namespace tollens::internal
