// Learns the equalities that hold in all branches of a fact. Each formula, in each polarity, is abstracted
// to a partition of terms that it implies; a conjunction joins partitions and a disjunction meets them.
// Without this, a chain of n "diamonds" takes 2^n conflicts, since no atom states where a diamond ends.
#include <algorithm>
#include <array>
#include <tuple>

#include "preprocess/pass.hpp"
#include "proof/literal.hpp"
#include "term/operators.hpp"

namespace tollens::internal {
namespace {

struct Member {
  Term term;
  Term representative;
};

/// The members of the classes that have two or more, sorted by term.
using Partition = std::vector<Member>;

/// Equalities beyond this many terms are forgotten, which is sound and keeps the pass linear.
constexpr std::size_t kLargestPartition = 128;

Term representativeIn(const Partition& partition, Term term) {
  const auto found = std::ranges::lower_bound(partition, term, {}, &Member::term);
  return found != partition.end() && found->term == term ? found->representative : Term{};
}

void unite(Partition& partition, Term a, Term b) {
  const auto classOf = [&](Term term) {
    const auto place = std::ranges::lower_bound(partition, term, {}, &Member::term);
    return (place != partition.end() && place->term == term ? place : partition.insert(place, {term, term}))
        ->representative;
  };
  const Term absorbed = classOf(a);
  const Term kept = classOf(b);
  for (Member& member : partition) {
    if (member.representative == absorbed) member.representative = kept;
  }
}

Partition partitionOf(Term a, Term b) { return {{std::min(a, b), a}, {std::max(a, b), a}}; }

Partition join(Partition a, const Partition& b) {
  if (a.empty()) return b;
  for (const auto& [term, representative] : b) {
    if (term != representative && a.size() < kLargestPartition) unite(a, term, representative);
  }
  return a;
}

Partition meet(const Partition& a, const Partition& b) {
  std::vector<std::tuple<Term, Term, Term>> common;
  for (const auto& [term, inA] : a) {
    if (const Term inB = representativeIn(b, term)) common.emplace_back(inA, inB, term);
  }
  std::ranges::sort(common);
  Partition result;
  for (std::size_t i = 1; i < common.size(); ++i) {
    const auto& [inA, inB, term] = common[i];
    const auto& [previousInA, previousInB, previous] = common[i - 1];
    if (inA == previousInA && inB == previousInB) unite(result, term, previous);
  }
  return result;
}

class LearnEqualities final : public Pass {
 public:
  using Pass::Pass;

  bool run(Facts& facts) override {
    numbers_.clear();
    for (TermSet& claimed : claimed_) claimed.clear();
    partitions_.assign(2, {});
    const std::size_t given = facts.size();
    for (std::size_t i = 0; i < given; ++i) {
      const Fact fact = facts[i];
      if (!isConnective(fact.formula)) continue;
      abstract(fact.formula);
      for (const Term equation : equationsOf(implied(fact.formula, true))) {
        ++statistics_[Inference::CommonEquality];
        const Fact learned{equation, fact.guard};
        if (claims_ != nullptr) claimFrom(fact, learned);
        facts.push_back({rewriteClaimed(learned), fact.guard});
      }
    }
    return facts.size() > given;
  }

 private:
  static constexpr std::uint32_t kNothingImplied = 1;

  bool isConnective(Term formula) const {
    const Kind kind = store_.kind(formula);
    return kind == Kind::NOT || kind == Kind::AND || kind == Kind::OR || kind == Kind::ITE ||
           (kind == Kind::EQUAL && store_.isBoolean(store_.child(formula, 0)));
  }

  const Partition& implied(Term formula, bool polarity) {
    const Partition& partition = partitions_[numbers_[formula]][polarity ? 1 : 0];
    budget_.spend(1 + partition.size());
    return partition;
  }

  void abstract(Term root) {
    const auto record = [&](Term formula) {
      std::array<Partition, 2> both{compute(formula, false), compute(formula, true)};
      const bool nothing = both[0].empty() && both[1].empty();
      numbers_.set(formula, nothing ? kNothingImplied : partitions_.size());
      if (!nothing) partitions_.push_back(std::move(both));
    };
    const auto enter = [&](Term formula) {
      if (!numbers_.contains(formula) && !isConnective(formula)) record(formula);
      return !numbers_.contains(formula);
    };
    traverse(store_, root, enter, record);
  }

  Partition compute(Term formula, bool polarity) {
    const Terms operands = store_.children(formula);
    switch (store_.kind(formula)) {
      case Kind::NOT: return implied(operands[0], !polarity);
      case Kind::AND: return polarity ? inAny(operands, polarity) : inAll(operands, polarity);
      case Kind::OR: return polarity ? inAll(operands, polarity) : inAny(operands, polarity);
      case Kind::ITE:
        return inBothCases(operands[0], implied(operands[1], polarity), implied(operands[2], polarity));
      case Kind::EQUAL:
        if (isConnective(formula)) {
          return inBothCases(operands[0], implied(operands[1], polarity), implied(operands[1], !polarity));
        }
        return polarity ? partitionOf(operands[0], operands[1]) : Partition{};
      default: return {};
    }
  }

  Partition inAny(Terms operands, bool polarity) {
    Partition result;
    for (const Term operand : operands) result = join(std::move(result), implied(operand, polarity));
    return result;
  }

  Partition inAll(Terms operands, bool polarity) {
    Partition result = meet(implied(operands[0], polarity), implied(operands[1], polarity));
    for (std::size_t i = 2; i < operands.size() && !result.empty(); ++i) {
      result = meet(result, implied(operands[i], polarity));
    }
    return result;
  }

  Partition inBothCases(Term condition, const Partition& ifTrue, const Partition& ifFalse) {
    return meet(join(implied(condition, true), ifTrue), join(implied(condition, false), ifFalse));
  }

  std::vector<Term> equationsOf(const Partition& partition) {
    std::vector<Term> equations;
    for (const auto& [term, representative] : partition) {
      if (term != representative) equations.push_back(store_.make(Kind::EQUAL, {term, representative}));
    }
    return equations;
  }

  /// That a formula in one polarity implies its partition. Null if that is empty.
  Fact factOf(Literal literal) {
    const Term atom = literal.atom();
    const std::vector<Term> equations = equationsOf(implied(atom, !literal.negated()));
    if (equations.empty()) return {};
    return {store_.make(Kind::AND, equations), literal.negated() ? store_.negate(atom) : atom};
  }

  Literal literalOf(Term formula) const { return Literal::of(atomOf(formula), atomOf(formula) != formula); }

  void claimFrom(const Fact& fact, const Fact& learned) {
    for (std::vector<Literal> open{literalOf(fact.formula)}; !open.empty();) {
      const Literal next = open.back();
      open.pop_back();
      if (claimed_[next.negated() ? 1 : 0].insert(next.atom())) claimPartition(next, open);
    }
    const Fact all = factOf(literalOf(fact.formula));
    claims_->derived(learned).from(fact).from(all).unfolding(all.formula);
  }

  /// From the partitions of its operands, which are appended to `open`.
  void claimPartition(Literal literal, std::vector<Literal>& open) {
    const Term formula = literal.atom();
    const Fact own = factOf(literal);
    claims_->derived(own).unfolding(own.formula).unfolding(formula);
    if (!isConnective(formula)) return;
    for (const Term operand : store_.children(formula)) {
      for (const bool flip : {false, true}) {
        const Literal part = literalOf(operand) ^ literal.negated() ^ flip;
        const Fact premise = flip && isJunction(store_.kind(formula)) ? Fact{} : factOf(part);
        if (!premise.formula) continue;
        claims_->from(premise).unfolding(premise.formula);
        open.push_back(part);
      }
    }
  }

  TermSet claimed_[2];  ///< By polarity.
  TermMap<std::uint32_t> numbers_;
  std::vector<std::array<Partition, 2>> partitions_;  ///< By number, then by polarity.
};

}  // namespace

const PassSpec kLearnEqualities{"learn-equalities", Preserves::Equivalence, makePass<LearnEqualities>};

}  // namespace tollens::internal
