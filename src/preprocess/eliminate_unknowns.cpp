// Fourier-Motzkin elimination on clauses (Bruttomesso, "An extension of the Davis-Putnam procedure and its
// application to preprocessing in SMT"). If a symbol occurs only in inequalities, one to a clause, then the
// clauses that bound it from below are resolved with those that bound it from above, unless that makes more.
#include <algorithm>

#include "preprocess/known_bounds.hpp"

namespace tollens::internal {
namespace {

constexpr std::size_t kLongestClause = 6;
constexpr std::size_t kMostClauses = 6;
/// Resolvents of sums of two are sums of two, so that the problem stays as sparse.
constexpr std::size_t kLongestSum = 2;

class EliminateUnknowns final : public Pass {
 public:
  using Pass::Pass;

  bool run(Facts& facts) override {
    if (!anyHas(facts, kHasArithmetic)) return false;
    frozen_.clear();
    numbers_.clear();
    occurrences_.assign(1, {});
    for (std::uint32_t i = 0; i < facts.size(); ++i) index(facts, i);
    const std::uint64_t before = statistics_[Counter::EliminatedUnknowns];
    for (int round = 0; round < 2; ++round) {
      for (std::size_t i = 0; i < numbers_.size(); ++i) tryEliminate(facts, numbers_.keys()[i]);
    }
    return statistics_[Counter::EliminatedUnknowns] > before;
  }

 private:
  /// A clause, as `rest or x <= bound` or the like.
  struct Bounding {
    Term formula;
    std::vector<Term> rest;
    Term bound;
    bool strict = false;
  };

  Terms literalsOf(const Term& formula) const {
    return store_.kind(formula) == Kind::OR ? store_.children(formula) : Terms(&formula, 1);
  }

  void freeze(Term root) {
    visit(store_, root, [&](Term term) {
      budget_.spend(1);
      return store_.has(term, kHasArithmetic) && frozen_.insert(term);
    });
  }

  void index(const Facts& facts, std::uint32_t position) {
    const Fact& fact = facts[position];
    for (const Term literal : literalsOf(fact.formula)) {
      const auto inequality = Inequality::of(store_, literal);
      if (!inequality || fact.guard || literalsOf(fact.formula).size() > kLongestClause ||
          store_.children(inequality->sum).size() > kLongestSum) {
        freeze(literal);
        continue;
      }
      budget_.spend(20);
      for (const auto& [unknown, coefficient] : LinearSum::of(store_, inequality->sum).monomials) {
        // Between two integer bounds there must be an integer.
        const bool isExact = store_.sort(unknown) == kRealSort ||
                             (coefficient.abs() == 1 && store_.sort(inequality->sum) == kIntegerSort);
        if (store_.kind(unknown) != Kind::CONSTANT || !isExact) freeze(unknown);
        if (!numbers_.contains(unknown)) {
          numbers_.set(unknown, occurrences_.size());
          occurrences_.emplace_back();
        }
        occurrences_[numbers_[unknown]].push_back(position);
      }
    }
  }

  void tryEliminate(Facts& facts, Term x) {
    std::vector<std::uint32_t>& uses = occurrences_[numbers_[x]];
    budget_.spend(1 + uses.size());
    std::erase_if(uses, [&](std::uint32_t position) { return facts[position].formula == kTrue; });
    if (frozen_.contains(x) || uses.empty() || uses.size() > kMostClauses ||
        std::ranges::adjacent_find(uses) != uses.end())
      return;
    std::vector<Bounding> lowers;
    std::vector<Bounding> uppers;
    for (const std::uint32_t position : uses) sortClause(facts, position, x, lowers, uppers);
    if (lowers.size() * uppers.size() > uses.size()) return;

    ++statistics_[Counter::EliminatedUnknowns];
    definitions_.addRepair(x, valueBetween(store_.sort(x), lowers, uppers));
    for (const std::uint32_t position : uses) facts[position].formula = kTrue;
    for (const Bounding& lower : lowers) {
      for (const Bounding& upper : uppers) {
        facts.push_back({resolve(lower, upper)});
        index(facts, facts.size() - 1);
      }
    }
  }

  Term resolve(const Bounding& lower, const Bounding& upper) {
    buffer_ = lower.rest;
    buffer_.insert(buffer_.end(), upper.rest.begin(), upper.rest.end());
    buffer_.push_back(
        store_.make(lower.strict || upper.strict ? Kind::LT : Kind::LEQ, {lower.bound, upper.bound}));
    const Fact resolvent{store_.make(Kind::OR, buffer_)};
    if (claims_ != nullptr) {
      claims_->derived(resolvent).unfolding(resolvent.formula);
      for (const Term clause : {lower.formula, upper.formula}) claims_->from({clause}).unfolding(clause);
    }
    return rewriteClaimed(resolvent);
  }

  void sortClause(const Facts& facts, std::uint32_t position, Term x, std::vector<Bounding>& lowers,
                  std::vector<Bounding>& uppers) {
    Bounding clause{facts[position].formula, {kFalse}, {}};
    bool isUpper = false;
    for (const Term literal : literalsOf(facts[position].formula)) {
      const auto inequality = Inequality::of(store_, literal);
      LinearSum sum = inequality ? LinearSum::of(store_, inequality->sum) : LinearSum{};
      const Rational coefficient = sum.coefficientOf(x);
      budget_.spend(20);
      if (coefficient.isZero()) {
        clause.rest.push_back(literal);
        continue;
      }
      sum.constant = -inequality->limit.value;
      clause.bound = sum.solvedFor(x).toTerm(store_, store_.sort(x));
      clause.strict = inequality->limit.strict;
      isUpper = inequality->isUpper == (coefficient.sign() > 0);
    }
    (isUpper ? uppers : lowers).push_back(std::move(clause));
  }

  /// Between the bounds of the clauses that nothing else satisfies, starting from outside all bounds.
  Term valueBetween(Sort sort, const std::vector<Bounding>& lowers, const std::vector<Bounding>& uppers) {
    const auto extreme = [&](Kind order, Term a, Term b) {
      return store_.make(Kind::ITE, {store_.make(order, {a, b}), a, b});
    };
    const auto tightest = [&](const std::vector<Bounding>& own, Kind outward, Kind inward, int step) {
      Term outside = store_.makeNumber(sort, 0);
      for (const auto* side : {&lowers, &uppers}) {
        for (const Bounding& clause : *side) outside = extreme(outward, outside, clause.bound);
      }
      Term result = store_.make(Kind::ADD, {outside, store_.makeNumber(sort, step)});
      for (const Bounding& clause : own) {
        result = store_.make(
            Kind::ITE, {store_.make(Kind::OR, clause.rest), result, extreme(inward, result, clause.bound)});
      }
      return result;
    };
    const Term lower = tightest(lowers, Kind::LEQ, Kind::GEQ, -1);
    if (sort == kIntegerSort) return lower;
    const Term total = store_.make(Kind::ADD, {lower, tightest(uppers, Kind::GEQ, Kind::LEQ, 1)});
    return store_.make(Kind::MULT, {store_.makeNumber(kRealSort, Rational(1, 2)), total});
  }

  TermSet frozen_;
  TermMap<std::uint32_t> numbers_;
  std::vector<std::vector<std::uint32_t>> occurrences_;  ///< Positions of facts, in order.
};

}  // namespace

const PassSpec kEliminateUnknowns{"eliminate-unknowns", Preserves::Satisfiability,
                                  makePass<EliminateUnknowns>};

}  // namespace tollens::internal
