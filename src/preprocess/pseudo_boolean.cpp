// Restates an atom over integers that range from zero to one as a decision diagram over their truth values
// (Eén and Sörensson, 2006), if that is small: clauses, at-most-one constraints and the like. Unit
// propagation then does what would need the simplex. The atom stays, for its linear relaxation.
#include <map>

#include "preprocess/known_bounds.hpp"
#include "term/skolem.hpp"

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
        facts.push_back({rewriteClaimed({store_.make(Kind::EQUAL, {atom, diagram})})});
      }
    }
    return facts.size() > given;
  }

 private:
  bool isBit(Term term) const {
    const auto& [lower, upper] = bounds_[term];
    return store_.sort(term) == kIntegerSort && lower && upper && lower->value == 0 && upper->value == 1;
  }

  /// What the bits from some position on can add up to, and the diagram's nodes for them, by what remains of
  /// the
  /// constant.
  struct Level {
    Rational least;
    Rational most;
    std::map<Rational, Term> nodes;
  };

  /// Null if there are too many nodes.
  Term diagramOf(Term atom, const std::vector<Monomial>& bits) {
    const bool isEquation = store_.kind(atom) == Kind::EQUAL;
    std::vector<Level> levels(bits.size() + 1);
    for (std::size_t i = bits.size(); i-- > 0;) {
      levels[i].least = levels[i + 1].least + std::min<Rational>(bits[i].coefficient, 0);
      levels[i].most = levels[i + 1].most + std::max<Rational>(bits[i].coefficient, 0);
    }
    const auto reach = [&](std::size_t i, const Rational& rest) {
      const bool fails = rest < levels[i].least || (isEquation && rest > levels[i].most);
      const bool holds = isEquation ? i == bits.size() : rest >= levels[i].most;
      levels[i].nodes.emplace(rest, fails ? kFalse : holds ? kTrue : Term{});
    };
    const Rational& constant = store_.number(store_.child(atom, 1));
    reach(0, constant);
    std::size_t nodes = 0;
    for (std::size_t i = 0; i < bits.size(); ++i) {
      for (const auto& [rest, known] : levels[i].nodes) {
        if (known) continue;
        budget_.spend(30);
        if (++nodes > kMostNodesPerUnknown * bits.size()) return {};
        reach(i + 1, rest);
        reach(i + 1, rest - bits[i].coefficient);
      }
    }
    for (std::size_t i = bits.size(); i-- > 0;) {
      const Term isZero = store_.make(Kind::LEQ, {bits[i].term, integer(0)});
      std::map<Rational, Term>& below = levels[i + 1].nodes;
      for (auto& [rest, node] : levels[i].nodes) {
        if (!node) node = store_.make(Kind::ITE, {isZero, below[rest], below[rest - bits[i].coefficient]});
      }
    }
    if (claims_ != nullptr) claim(atom, bits, levels);
    return levels[0].nodes[constant];
  }

  Term integer(const Rational& value) { return store_.makeNumber(kIntegerSort, value); }

  /// From the last bit to the first: the sum of the later ones gets a name, so that each claim is small.
  void claim(Term atom, const std::vector<Monomial>& bits, const std::vector<Level>& levels) {
    std::vector<Term> sums(levels.size(), integer(0));
    const auto range = [&](std::size_t i) {
      return Fact{store_.make(Kind::AND, {store_.make(Kind::GEQ, {sums[i], integer(levels[i].least)}),
                                          store_.make(Kind::LEQ, {sums[i], integer(levels[i].most)})})};
    };
    const auto meaning = [&](std::size_t i, const Rational& rest) {
      return Fact{store_.make(
          Kind::EQUAL, {store_.make(store_.kind(atom), {sums[i], integer(rest)}), levels[i].nodes.at(rest)})};
    };
    const auto conclude = [&](Fact fact) { claims_->derived(fact).unfolding(fact.formula); };
    const auto use = [&](Fact fact) { claims_->from(fact).unfolding(fact.formula); };
    conclude(range(bits.size()));
    Term unnamed = sums.back();
    for (std::size_t i = levels.size(); i-- > 0;) {
      if (i < bits.size()) {
        sums[i] = nameSum(bits[i], sums[i + 1], unnamed);
        conclude(range(i));
        use(range(i + 1));
        bounds_.cite(bits[i].term, claims_->unfolding(sums[i]));
      }
      for (const auto& [rest, node] : levels[i].nodes) {
        conclude(meaning(i, rest));
        if (store_.isValue(node)) {
          use(range(i));
          continue;
        }
        use(meaning(i + 1, rest));
        use(meaning(i + 1, rest - bits[i].coefficient));
        bounds_.cite(bits[i].term, claims_->unfolding(sums[i]).unfolding(node));
      }
    }
    const auto& [constant, root] = *levels[0].nodes.begin();
    conclude({store_.make(Kind::EQUAL, {atom, root})});
    use(meaning(0, constant));
    claims_->fromEquality(sums[0], unnamed);
  }

  /// Names the sum of a bit and of `later`. `unnamed` was claimed to equal the latter, and becomes the same
  /// for the result.
  Term nameSum(const Monomial& bit, Term later, Term& unnamed) {
    const Term summand = store_.make(Kind::MULT, {integer(bit.coefficient), bit.term});
    const Term sum = store_.make(Kind::ADD, {summand, later});
    const Term name = makeSkolem(store_, Purpose::Name, sum, kIntegerSort);
    unnamed = store_.make(Kind::ADD, {summand, unnamed});
    claims_->equated(name, sum).unfolding(name).congruent(sum, unnamed, unnamed);
    claims_->chained(name, sum, unnamed);
    return name;
  }

  KnownBounds bounds_;
  TermMap<std::uint32_t> uses_;
};

}  // namespace

const PassSpec kPseudoBoolean{"pseudo-boolean", Preserves::Equivalence, makePass<PseudoBoolean>};

}  // namespace tollens::internal
