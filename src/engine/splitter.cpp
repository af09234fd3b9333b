#include "engine/splitter.hpp"

#include <deque>

#include "bitblast/bit_level.hpp"
#include "term/writability.hpp"

namespace tollens::internal {
namespace {

using sat::Lit;

// In ticks. Before each decision a short search brings the activities up to date.
constexpr std::uint64_t kWorkAtRoot = 10'000'000;
constexpr std::uint64_t kWorkAtNode = 1'000'000;
constexpr std::uint64_t kWorkForProbes = 2'000'000;
/// Lookahead tries only so many of the most active formulas.
constexpr std::size_t kPreselected = 40;
/// How often one node chooses anew, because all its choices had a side that propagation refutes.
constexpr int kMostRounds = 8;

class Splitter {
 public:
  Splitter(TermStore& store, Rewriter& rewriter, Bridge& bridge, Environment& environment,
           ClauseSearch& search, const Facts& facts, bool looksAhead)
      : store_(store),
        rewriter_(rewriter),
        writability_(store, bridge),
        environment_(environment),
        budget_(environment.budget),
        search_(search),
        core_(*search.core()),
        width_(looksAhead ? kPreselected : 1) {
    TermSet seen;
    for (const Fact& fact : facts) {
      traverse(
          store, fact.formula, [&](Term term) { return !isBinder(store.kind(term)) && seen.insert(term); },
          [&](Term term) { subterms_.push_back(term); });
    }
  }

  /// Breadth first. A node leaves the queue only once its children are known.
  std::vector<Cube> run(std::uint32_t count) {
    std::deque<Node> open(1);
    std::vector<Cube> cubes;
    try {
      for (; !open.empty() && open.size() + cubes.size() < count; open.pop_front()) {
        const Choice choice = choose(open.front());
        if (!choice.lit) {
          cubes.push_back(open.front().cube);
          continue;
        }
        const Term formula = formulaOf(choice);
        open.push_back(open.front().with(formula, choice.lit));
        open.push_back(open.front().with(store_.negate(formula), ~choice.lit));
      }
    } catch (const BudgetExhausted&) {  // NOLINT(bugprone-empty-catch): the tree is complete at any time.
    }
    for (Node& node : open) cubes.push_back(std::move(node.cube));
    return cubes;
  }

 private:
  struct Node {
    Cube cube;
    std::vector<Lit> assumed;  ///< Its literals, and the negations of those that failed under them.

    Node with(Term formula, Lit lit) const {
      Node child = *this;
      child.cube.push_back(formula);
      child.assumed.push_back(lit);
      return child;
    }
  };

  /// A formula, or one bit of a word.
  struct Choice {
    Term term;
    std::uint32_t bit = 0;
    Lit lit;
  };

  Term formulaOf(const Choice& choice) {
    return store_.isBoolean(choice.term) ? choice.term
                                         : store_.makeIndexed(Kind::BITVECTOR_BIT, choice.bit, choice.term);
  }

  /// No literal if the node is refuted, or nothing is left to decide.
  Choice choose(Node& node) {
    const std::uint64_t work = environment_.options.frequentMaintenance ? 0
                               : node.cube.empty()                      ? kWorkAtRoot
                                                                        : kWorkAtNode;
    const sat::Status status = search_.solve(node.assumed, budget_.work() + work);
    budget_.spend(1);
    if (status == sat::Status::Unsat) return {};
    gatherChoices();
    for (int round = 0; round < kMostRounds; ++round) {
      const std::optional<std::size_t> assigned = probe(node, {});
      if (!assigned) break;
      const std::vector<Choice> choices = mostActive();
      if (choices.empty() && !addSigns()) break;
      if (const Choice best = bestOf(choices, node, *assigned); best.lit) return best;
    }
    return {};
  }

  /// By the product of what the two sides propagate, which favours a balanced tree. Where one side fails, the
  /// node assumes the other.
  Choice bestOf(const std::vector<Choice>& choices, Node& node, std::size_t assigned) {
    const std::uint64_t workLimit = budget_.work() + kWorkForProbes;
    const auto gainOf = [&](std::size_t count) { return count - std::min(count, assigned); };
    struct Rated {
      Choice choice;
      std::uint64_t score = 0;
    } best;
    for (const Choice& choice : choices) {
      if (best.score > 0 && budget_.work() >= workLimit) break;
      const std::optional<std::size_t> ifTrue = probe(node, choice.lit);
      const std::optional<std::size_t> ifFalse = ifTrue ? probe(node, ~choice.lit) : std::nullopt;
      if (ifFalse) {
        if (const std::uint64_t score = gainOf(*ifTrue) * gainOf(*ifFalse); score > best.score)
          best = {choice, score};
        continue;
      }
      node.assumed.push_back(ifTrue ? choice.lit : ~choice.lit);
      const std::optional<std::size_t> now = probe(node, {});
      if (!now) return {};
      assigned = *now;
      if (best.score > 0 && core_.value(best.choice.lit) != sat::Truth::Unset) best = {};
    }
    return best.choice;
  }

  std::optional<std::size_t> probe(const Node& node, Lit lit) {
    ++environment_.statistics[Counter::Probes];
    std::vector<Lit> assumed = node.assumed;
    if (lit) assumed.push_back(lit);
    const std::optional<std::size_t> assigned = core_.probe(assumed);
    budget_.spend(1);
    return assigned;
  }

  /// Of those without a value.
  std::vector<Choice> mostActive() {
    budget_.spend(2 * choices_.size());
    std::vector<Choice> free;
    std::ranges::copy_if(choices_, std::back_inserter(free),
                         [&](const Choice& choice) { return core_.value(choice.lit) == sat::Truth::Unset; });
    const auto middle = free.begin() + static_cast<std::ptrdiff_t>(std::min(width_, free.size()));
    std::ranges::partial_sort(free, middle, {}, [&](const Choice& choice) {
      return std::pair(-core_.activity(choice.lit.var()), choice.lit);
    });
    free.erase(middle, free.end());
    return free;
  }

  /// The search adds atoms and circuits as it goes.
  void gatherChoices() {
    const Terms formulas = search_.formulas();
    for (; gatheredFormulas_ < formulas.size(); ++gatheredFormulas_) {
      if (formulas[gatheredFormulas_]) consider({formulas[gatheredFormulas_], 0, Lit::of(gatheredFormulas_)});
    }
    bitblast::BitLevel* const bits = search_.bits();
    if (bits == nullptr ||
        std::exchange(gatheredNodes_, bits->cnf().encoded().size()) == bits->cnf().encoded().size())
      return;
    for (const Term term : subterms_) {
      if (!bits->blaster().isBlasted(term) || (!store_.isBoolean(term) && !store_.isBitVector(term)))
        continue;
      const bitblast::Edges edges = bits->blaster().known(term);
      budget_.spend(edges.size());
      for (std::uint32_t i = 0; i < edges.size(); ++i) consider({term, i, bits->cnf().known(edges[i])});
    }
  }

  /// For a problem without enough Boolean structure: whether its symbols are negative. Returns whether it
  /// added any.
  bool addSigns() {
    if (std::exchange(hasSigns_, true)) return false;
    const std::size_t before = choices_.size();
    for (const Term term : subterms_) {
      if (store_.kind(term) != Kind::CONSTANT || (!store_.isNumeric(term) && !store_.isFloat(term))) continue;
      const Term sign = store_.isFloat(term)
                            ? store_.make(Kind::FLOATINGPOINT_IS_NEG, {term})
                            : store_.make(Kind::LT, {term, store_.makeNumber(store_.sort(term), 0)});
      consider({sign, 0, search_.literalOf(rewriter_.rewrite(sign))});
    }
    return choices_.size() > before;
  }

  void consider(const Choice& choice) {
    if (!choice.lit) return;
    isChoice_.resize(core_.variables());
    if (isChoice_[choice.lit.var()] || (store_.traits(choice.term) & kNeedsInstances) != 0 ||
        !writability_.isWritable(choice.term))
      return;
    isChoice_[choice.lit.var()] = true;
    choices_.push_back(choice);
  }

  TermStore& store_;
  Rewriter& rewriter_;
  Writability writability_;
  Environment& environment_;
  Budget& budget_;
  ClauseSearch& search_;
  sat::Core& core_;
  std::size_t width_;
  std::vector<Term> subterms_;  ///< Of the facts, the smaller first.
  std::vector<Choice> choices_;
  std::vector<bool> isChoice_;  ///< By variable.
  sat::Var gatheredFormulas_ = 0;
  std::size_t gatheredNodes_ = 0;
  bool hasSigns_ = false;
};

}  // namespace

std::vector<Cube> splitIntoCubes(TermStore& store, Rewriter& rewriter, Bridge& bridge,
                                 Environment& environment, ClauseSearch& search, const Facts& facts,
                                 std::uint32_t count, bool looksAhead) {
  return Splitter(store, rewriter, bridge, environment, search, facts, looksAhead).run(count);
}

}  // namespace tollens::internal
