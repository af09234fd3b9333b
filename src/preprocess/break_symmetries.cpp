// Symmetry breaking, after Déharbe, Fontaine, Merz and Woltzenlogel Paleo, "Exploiting symmetry in SMT
// problems". If the facts say `t = c1 or ... or t = cn`, and are invariant under permuting some of those
// constants, then of the interchangeable constants that nothing has singled out yet, t needs only one.
#include <algorithm>

#include "preprocess/pass.hpp"
#include "term/operators.hpp"

namespace tollens::internal {
namespace {

/// The pass gives up after this much work for each subterm of the facts.
constexpr std::uint64_t kTicksPerTerm = 400;

/// A fact that `term` equals one of `constants`.
struct Domain {
  Term term;
  std::vector<Term> constants;
  std::vector<Term> mentioned = {};  ///< The interchangeable constants inside `term`.
};

class BreakSymmetries final : public Pass {
 public:
  using Pass::Pass;

  bool run(Facts& facts) override {
    const auto isGuarded = [](const Fact& fact) { return static_cast<bool>(fact.guard); };
    const auto offersChoice = [&](const Fact& fact) {
      return chosenTerm(fact.formula, 0) || chosenTerm(fact.formula, 1);
    };
    if (std::ranges::any_of(facts, isGuarded) || std::ranges::none_of(facts, offersChoice)) return false;
    countUses(facts, uses_);
    workLimit_ = budget_.work() + kTicksPerTerm * uses_.size();
    flattenFully(facts);
    std::vector<Domain> domains = findDomains();
    findClasses(domains);
    const std::size_t given = facts.size();
    if (classOf_.size() > 0) restrictDomains(domains, facts);
    return facts.size() > given;
  }

 private:
  bool mayContinue() const { return budget_.work() < workLimit_; }

  /// Shared junctions too, since association must not hide a symmetry.
  void flattenFully(const Facts& facts) {
    flat_ = facts;
    images_.clear();
    const auto imageOf = [&](Term term) {
      const Kind kind = store_.kind(term);
      if (!isJunction(kind) || !mayContinue()) return withImages(term, images_);
      buffer_.clear();
      for (const Term child : store_.children(term)) {
        const Term image = images_[child];
        const Terms operands = store_.kind(image) == kind ? store_.children(image) : Terms(&image, 1);
        buffer_.insert(buffer_.end(), operands.begin(), operands.end());
      }
      budget_.spend(buffer_.size());
      return rewriter_.make(kind, buffer_);
    };
    replaceFormulas(flat_, [&](Term formula) { return mapBottomUp(formula, images_, imageOf); });
    isFact_.clear();
    std::erase_if(flat_, [&](const Fact& fact) { return !isFact_.insert(fact.formula); });
    countUses(flat_, uses_);
  }

  Term constantOpposite(Term equality, Term term) const {
    if (store_.kind(equality) != Kind::EQUAL) return {};
    const Terms sides = store_.children(equality);
    const Term other = sides[0] == term ? sides[1] : sides[0];
    const bool matches = (sides[0] == term || sides[1] == term) && store_.kind(other) == Kind::CONSTANT;
    return matches ? other : Term{};
  }

  /// The given side of a disjunction's first equality, if all its equalities compare that with a constant.
  Term chosenTerm(Term formula, int side) const {
    if (store_.kind(formula) != Kind::OR) return {};
    Term term;
    for (const Term operand : store_.children(formula)) {
      if (store_.kind(operand) == Kind::OR) continue;
      if (!term && store_.kind(operand) == Kind::EQUAL) term = store_.child(operand, side);
      if (!constantOpposite(operand, term)) return {};
    }
    return term;
  }

  std::vector<Domain> findDomains() const {
    std::vector<Domain> domains;
    for (const Fact& fact : flat_) {
      Domain domain{chosenTerm(fact.formula, 0), {}};
      if (!domain.term) domain.term = chosenTerm(fact.formula, 1);
      if (!domain.term) continue;
      for (const Term operand : store_.children(fact.formula)) {
        domain.constants.push_back(constantOpposite(operand, domain.term));
      }
      if (std::ranges::count(domain.constants, Term{}) == 0) domains.push_back(std::move(domain));
    }
    return domains;
  }

  /// Interchangeable constants have the same sort and are used equally often.
  void findClasses(const std::vector<Domain>& domains) {
    std::vector<Term> constants;
    for (const Domain& domain : domains)
      constants.insert(constants.end(), domain.constants.begin(), domain.constants.end());
    const auto look = [&](Term constant) { return std::pair(store_.sort(constant), uses_[constant]); };
    std::ranges::sort(constants, {}, [&](Term constant) { return std::pair(look(constant), constant); });
    constants.erase(std::unique(constants.begin(), constants.end()), constants.end());
    classOf_.clear();
    for (auto first = constants.begin(); first != constants.end() && mayContinue();) {
      const auto last = std::find_if(first, constants.end(), [&](Term c) { return look(c) != look(*first); });
      partition({first, last});
      first = last;
    }
  }

  /// A swap and a rotation generate all permutations, so the common case costs two tests.
  void partition(std::vector<Term> alike) {
    if (alike.size() > 2 && isInvariant(Terms(alike).first(2)) && isInvariant(alike)) {
      for (const Term constant : alike) classOf_.set(constant, alike[0]);
      return;
    }
    while (alike.size() > 1 && mayContinue()) {
      const Term first = alike.back();
      alike.pop_back();
      std::erase_if(alike, [&](Term other) {
        if (!isInvariant(std::array{first, other})) return false;
        classOf_.set(first, first);
        classOf_.set(other, first);
        return true;
      });
    }
  }

  /// Under sending each constant of `cycle` to the next.
  bool isInvariant(Terms cycle) {
    if (!mayContinue()) return false;
    images_.clear();
    for (std::size_t i = 0; i < cycle.size(); ++i) images_.set(cycle[i], cycle[(i + 1) % cycle.size()]);
    const auto imageOf = [&](Term term) { return withImages(term, images_); };
    return std::ranges::all_of(flat_, [&](const Fact& fact) {
      budget_.spend(1);
      return isFact_.contains(mapBottomUp(fact.formula, images_, imageOf));
    });
  }

  bool isUnused(Term constant) const { return classOf_.contains(constant) && !used_.contains(constant); }

  /// Always takes the term that singles out the fewest new constants, and among those the most used.
  void restrictDomains(std::vector<Domain>& domains, Facts& facts) {
    used_.clear();
    for (Domain& domain : domains) {
      if (!mayContinue()) return;
      domain.mentioned = interchangeableIn(domain.term);
    }
    const auto cost = [&](const Domain& domain) {
      budget_.spend(1 + domain.mentioned.size());
      const auto fresh =
          std::ranges::count_if(domain.mentioned, [&](Term constant) { return isUnused(constant); });
      return std::pair(fresh, -std::int64_t{uses_[domain.term]});
    };
    while (!domains.empty() && used_.size() + 1 < classOf_.size() && mayContinue()) {
      const auto best = std::ranges::min_element(domains, {}, cost);
      if (const Term clause = restrict(*best)) facts.push_back({clause, {}});
      domains.erase(best);
    }
  }

  std::vector<Term> interchangeableIn(Term root) {
    std::vector<Term> found;
    seen_.clear();
    visit(store_, root, [&](Term term) {
      budget_.spend(1);
      if (!seen_.insert(term)) return false;
      if (classOf_.contains(term)) found.push_back(term);
      return true;
    });
    return found;
  }

  /// The domain's fact with only one unused constant of each class; null if that drops none. The result
  /// mentions only used constants, so the unused ones stay interchangeable.
  Term restrict(const Domain& domain) {
    const std::size_t usedBefore = used_.size();
    for (const Term constant : domain.mentioned) used_.insert(constant);
    seen_.clear();
    std::vector<Term> kept;
    for (const Term constant : domain.constants) {
      if (isUnused(constant) && !seen_.insert(classOf_[constant])) continue;
      if (isUnused(constant)) used_.insert(constant);
      kept.push_back(store_.make(Kind::EQUAL, {domain.term, constant}));
    }
    if (kept.size() == domain.constants.size()) {
      used_.truncate(usedBefore);
      return {};
    }
    ++statistics_[Inference::SymmetryBreaking];
    return rewriter_.make(Kind::OR, kept);
  }

  std::uint64_t workLimit_ = 0;
  Facts flat_;
  TermSet isFact_;
  TermMap<std::uint32_t> uses_;
  TermMap<Term> images_;
  TermMap<Term> classOf_;  ///< For each interchangeable constant, one member of its class.
  TermSet used_;
  TermSet seen_;
};

}  // namespace

const PassSpec kBreakSymmetries{"break-symmetries", Preserves::Satisfiability, makePass<BreakSymmetries>,
                                /*isProvable=*/false};

}  // namespace tollens::internal
