// Restates an atom over integers that range from zero to one as a decision diagram over their truth values
// (Eén and Sörensson, 2006), if that is small: clauses, at-most-one constraints and the like. Unit
// propagation then does what would need the simplex. The atom stays, for its linear relaxation.
#include <map>

#include "preprocess/known_bounds.hpp"

namespace tollens::internal {
namespace {

constexpr std::size_t kMostNodesPerUnknown = 3;

class PseudoBoolean final : public Pass {
 public:
  using Pass::Pass;

  bool run(Facts& facts) override {
    if (!bounds_.collect(store_, facts)) return false;
    if (std::ranges::none_of(bounds_.boundedTerms(), [&](Term term) { return isBit(term); })) return false;
    countUses(facts, uses_);
    const std::size_t given = facts.size();
    for (const Term atom : uses_.keys()) {
      if (!comparesWithNumber(store_, atom) || store_.kind(store_.child(atom, 0)) != Kind::ADD) continue;
      const LinearSum sum = LinearSum::of(store_, store_.child(atom, 0));
      budget_.spend(8 * sum.monomials.size());
      if (!std::ranges::all_of(sum.monomials, [&](const Monomial& monomial) { return isBit(monomial.term); }))
        continue;
      if (const Term diagram = diagramOf(atom, sum.monomials)) {
        ++statistics_[Inference::PseudoBoolean];
        facts.push_back({rewriter_.make(Kind::EQUAL, {atom, diagram}), {}});
      }
    }
    return facts.size() > given;
  }

 private:
  bool isBit(Term term) const {
    const auto& [lower, upper] = bounds_[term];
    return store_.sort(term) == kIntegerSort && lower && upper && lower->value == 0 && upper->value == 1;
  }

  /// A node is what remains of the constant after the earlier bits. Null if there are too many.
  Term diagramOf(Term atom, const std::vector<Monomial>& bits) {
    const bool isEquation = store_.kind(atom) == Kind::EQUAL;
    std::vector<Rational> least(bits.size() + 1);
    std::vector<Rational> most(bits.size() + 1);
    for (std::size_t i = bits.size(); i-- > 0;) {
      least[i] = least[i + 1] + std::min<Rational>(bits[i].coefficient, 0);
      most[i] = most[i + 1] + std::max<Rational>(bits[i].coefficient, 0);
    }
    const auto settled = [&](std::size_t level, const Rational& rest) {
      if (rest < least[level] || (isEquation && rest > most[level])) return kFalse;
      return (isEquation ? level == bits.size() : rest >= most[level]) ? kTrue : Term{};
    };

    std::vector<std::map<Rational, Term>> levels(bits.size() + 1);
    const Rational& constant = store_.number(store_.child(atom, 1));
    levels[0].emplace(constant, settled(0, constant));
    std::size_t nodes = 0;
    for (std::size_t i = 0; i < bits.size(); ++i) {
      for (const auto& [rest, known] : levels[i]) {
        if (known) continue;
        budget_.spend(30);
        if (++nodes > kMostNodesPerUnknown * bits.size()) return {};
        for (const Rational& next : {rest, rest - bits[i].coefficient})
          levels[i + 1].emplace(next, settled(i + 1, next));
      }
    }
    for (std::size_t i = bits.size(); i-- > 0;) {
      const Term isZero = store_.make(Kind::LEQ, {bits[i].term, store_.makeNumber(kIntegerSort, 0)});
      for (auto& [rest, node] : levels[i]) {
        if (!node)
          node = store_.make(Kind::ITE,
                             {isZero, levels[i + 1][rest], levels[i + 1][rest - bits[i].coefficient]});
      }
    }
    return levels[0][constant];
  }

  KnownBounds bounds_;
  TermMap<std::uint32_t> uses_;
};

}  // namespace

const PassSpec kPseudoBoolean{"pseudo-boolean", Preserves::Equivalence,
                              "a case split on each bit, with a Farkas sum at each leaf",
                              makePass<PseudoBoolean>};

}  // namespace tollens::internal
