#include "engine/trader.hpp"

#include "bitblast/bit_level.hpp"
#include "engine/exchange.hpp"

namespace tollens::internal {
namespace {

using bitblast::Edge;
using bitblast::NodeId;
using sat::Lit;
using sat::Lits;

/// In literals. So many wait for an engine that is still preprocessing.
constexpr std::size_t kMostWaiting = 1 << 17;
/// Named under one lock.
constexpr NodeId kNodesAtOnce = 4096;

/// Calls `each` with the clauses of a list in which a null literal follows each.
template <class Each>
void forEachClause(Lits list, Each each) {
  while (!list.empty()) {
    const Lits clause(list.begin(), std::ranges::find(list, Lit{}));
    each(clause);
    list = list.subspan(clause.size() + 1);
  }
}

/// Literals by the variables of others.
class Dictionary {
 public:
  Lit operator[](Lit key) const {
    return key && key.var() < entries_.size() && entries_[key.var()] ? entries_[key.var()] ^ key.negated()
                                                                     : Lit{};
  }
  /// The first entry for a variable stands.
  void add(Lit key, Lit value) {
    if (entries_.size() <= key.var()) entries_.resize(key.var() + 1);
    if (!entries_[key.var()]) entries_[key.var()] = value ^ key.negated();
  }
  /// Returns whether all literals have an entry.
  bool translate(Lits clause, std::vector<Lit>& result) const {
    result.clear();
    for (const Lit lit : clause) result.push_back((*this)[lit]);
    return std::ranges::count(result, Lit{}) == 0;
  }

 private:
  std::vector<Lit> entries_;
};

class Trader final : public sat::Peers {
 public:
  Trader(Exchange& exchange, TermStore& store, Bridge& bridge, Environment& environment, Facts facts,
         ClauseSearch& search)
      : exchange_(exchange),
        store_(store),
        bridge_(bridge),
        environment_(environment),
        search_(search),
        facts_(std::move(facts)) {}

  void offer(Lits clause) override {
    if (offered_.size() >= kMostWaiting) return;
    offered_.insert(offered_.end(), clause.begin(), clause.end());
    offered_.emplace_back();
  }

  void trade(const std::function<void(Lits)>& take) override {
    if (!facts_.empty()) join(std::exchange(facts_, {}));
    if (circle_ == nullptr || !circle_->hasCompany()) return;
    if (!nameFormulas()) {
      circle_ = nullptr;
      return;
    }
    if (search_.bits() != nullptr) nameCircuit(*search_.bits());
    postAndFetch();
    forEachClause(fetched_, [&](Lits clause) {
      if (literals_.translate(clause, buffer_)) take(buffer_);
    });
  }

 private:
  /// Not before the first trade, which most checks never reach.
  void join(const Facts& facts) {
    std::vector<Term> parts;
    for (const Fact& fact : facts) parts.insert(parts.end(), {fact.formula, fact.guard ? fact.guard : kTrue});
    const Term all = store_.make(Kind::INTERNAL_TUPLE, parts);
    if ((store_.traits(all) & kLemmasMayChoose) != 0 || !bridge_.canExport(all)) return;
    for (const Term part : parts) {  // One by one, so that limits and other threads get their turn.
      environment_.budget.spend(100);
      bridge_.exportTerm(part);
    }
    visit(store_, all, [&](Term term) {
      if (!store_.has(term, kHasSkolem) || isAgreed_.contains(term)) return false;
      isAgreed_.set(term, kTrue);
      return true;
    });
    circle_ = &exchange_.circleOf(bridge_.exportTerm(all));
    member_ = circle_->join();
  }

  /// A Skolem that the search has made may be keyed by a number, which means something else in another
  /// engine.
  bool hasOnlySkolemsOfFacts(Term root) {
    const auto isAgreed = [&](Term term) { return isAgreed_[term] != kFalse; };
    traverse(
        store_, root, [&](Term term) { return store_.has(term, kHasSkolem) && !isAgreed_.contains(term); },
        [&](Term term) {
          const Terms children = store_.children(term);
          isAgreed_.set(term, booleanValue(!children.empty() && std::ranges::all_of(children, isAgreed)));
        });
    return isAgreed(root);
  }

  /// Null for a term that is the engine's own.
  Name nameOf(Term term, std::uint32_t bit) {
    if (!term || !hasOnlySkolemsOfFacts(term) || !bridge_.canExport(term)) return {};
    const Term exported = bridge_.exportTerm(term);
    const std::scoped_lock lock(circle_->mutex());
    return circle_->nameOfBit(exported, bit);
  }

  void pair(Lit lit, Name name) {
    if (!name) return;
    names_.add(lit, name);
    literals_.add(name, lit);
  }

  /// False once the search has met something untradable, as in a field of a datatype.
  bool nameFormulas() {
    for (const Term formula : search_.formulas().subspan(namedFormulas_)) {
      if (formula && (store_.traits(formula) & kLemmasMayChoose) != 0) return false;
      environment_.budget.spend(20);
      pair(Lit::of(namedFormulas_++), nameOf(formula, 0));
    }
    return true;
  }

  void nameCircuit(const bitblast::BitLevel& bits) {
    while (namedNodes_ < bits.aig().size()) {
      const NodeId end = std::min(namedNodes_ + kNodesAtOnce, bits.aig().size());
      environment_.budget.spend(std::uint64_t{8} * (end - namedNodes_));
      nameNodes(bits.aig(), std::exchange(namedNodes_, end), end);
    }
    const std::span<const NodeId> encoded = bits.cnf().encoded();
    for (const NodeId id : encoded.subspan(std::exchange(pairedNodes_, encoded.size())))
      pair(bits.cnf().known(Edge::of(id)), nameOf(Edge::of(id)));
  }

  Name nameOf(Edge edge) const { return nodeNames_[Lit::of(edge.node(), edge.negated())]; }

  void nameNodes(const bitblast::Aig& aig, NodeId first, NodeId end) {
    for (NodeId id = first; id < end; ++id) {
      if (aig.isGate(id)) continue;
      const Name name = id == 0 ? nameOf(kFalse, 0) : nameOf(aig.input(id).term, aig.input(id).bit);
      if (name) nodeNames_.add(Lit::of(id), name);
    }
    const std::scoped_lock lock(circle_->mutex());
    for (NodeId id = first; id < end; ++id) {
      if (!aig.isGate(id)) continue;
      const auto [a, b] = aig.operands(id);
      if (nameOf(a) && nameOf(b))
        nodeNames_.add(Lit::of(id), circle_->nameOfConjunction(nameOf(a), nameOf(b)));
    }
  }

  void postAndFetch() {
    const std::scoped_lock lock(circle_->mutex());
    forEachClause(offered_, [&](Lits clause) {
      if (!names_.translate(clause, buffer_)) return;
      ++environment_.statistics[Counter::SentClauses];
      circle_->post(member_, buffer_);
    });
    fetched_.clear();
    circle_->fetch(member_, position_, fetched_);
    environment_.budget.charge(offered_.size() + fetched_.size());
    offered_.clear();
  }

  Exchange& exchange_;
  TermStore& store_;
  Bridge& bridge_;
  Environment& environment_;
  ClauseSearch& search_;
  Facts facts_;  ///< Until it has tried to join.
  Circle* circle_ = nullptr;
  std::uint32_t member_ = 0;
  std::uint64_t position_ = 0;

  TermMap<Term> isAgreed_;  ///< Truth values, for terms with Skolems.
  Dictionary names_;        ///< Of the search's literals.
  Dictionary literals_;     ///< The reverse.
  Dictionary nodeNames_;
  sat::Var namedFormulas_ = 0;
  NodeId namedNodes_ = 0;
  std::size_t pairedNodes_ = 0;

  std::vector<Lit> offered_;
  std::vector<Name> fetched_;
  std::vector<Lit> buffer_;
};

}  // namespace

std::unique_ptr<sat::Peers> makeTrader(Exchange& exchange, TermStore& store, Bridge& bridge,
                                       Environment& environment, const Facts& facts, ClauseSearch& search) {
  return std::make_unique<Trader>(exchange, store, bridge, environment, facts, search);
}

}  // namespace tollens::internal
