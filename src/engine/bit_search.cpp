// A read, an application and an equality of arrays or elements are inputs of the circuit. Each assignment is
// checked against what they mean, and lemmas exclude what it gets wrong (Brummayer and Biere, 2009).
#include "engine/bit_search.hpp"

#include <map>
#include "bitblast/bit_level.hpp"
#include "egraph/theory.hpp"
#include "engine/element_graph.hpp"
#include "theory/array/store_graph.hpp"

namespace tollens::internal {
namespace {

/// Of a function or an array with no more applications, all pairs get their lemma at once.
constexpr std::size_t kMostAckermannized = 6;

std::unique_ptr<sat::Backend> makeBackend(Environment& environment, const Tactics& tactics, ProofLog* log) {
#ifdef TOLLENS_CRYPTOMINISAT
  if (tactics.backend == Backend::CryptoMiniSat) return sat::makeCryptoMiniSatBackend(environment);
#endif
  return tactics.backend == Backend::Cadical ? sat::makeCadicalBackend(environment, tactics.sat, log)
                                             : sat::makeCoreBackend(environment, tactics.sat, log);
}

class BitSearch final : public ClauseSearch {
 public:
  BitSearch(TermStore& store, Rewriter& rewriter, Environment& environment, const Tactics& tactics,
            ProofLog* log)
      : store_(store),
        rewriter_(rewriter),
        budget_(environment.budget),
        statistics_(environment.statistics),
        log_(log),
        ackermannizes_(tactics.ackermann),
        backend_(makeBackend(environment, tactics, log)),
        bits_(store, environment, *backend_, log),
        domains_(store),
        elements_(store),
        arrays_(store, environment, domains_,
                [this](Term term) { return store_.isArray(term) ? term : plainValue(term); }) {}

  void add(const Facts& facts) override {
    for (const Fact& fact : facts) assertFact(fact, Inference::Assertion);
    if (!facts.empty() && std::exchange(ackermannizes_, false)) ackermannize();
  }

  Lit literalOf(Term formula) override {
    survey(formula);
    return bits_.literalOf(formula);
  }

  void pushScope() override {
    backend_->pushScope();
    bits_.pushScope();
    if (log_ != nullptr) log_->claims.pushScope();
    scopes_.push_back({seen_.size(), symbols_.size(), applications_.size(), arrayTerms_.size(),
                       elementLinks_.size(), witnessed_.size()});
  }

  void popScope() override {
    backend_->popScope();
    bits_.popScope();
    if (log_ != nullptr) log_->claims.popScope();
    const Scope scope = scopes_.back();
    scopes_.pop_back();
    seen_.truncate(scope.seen);
    symbols_.resize(scope.symbols);
    applications_.resize(scope.applications);
    arrayTerms_.resize(scope.arrayTerms);
    elementLinks_.resize(scope.elementLinks);
    witnessed_.truncate(scope.witnessed);
  }

  sat::Status solve(Lits assumptions, std::uint64_t workLimit) override {
    while (true) {
      const sat::Status status = backend_->solve(assumptions, workLimit);
      if (status != sat::Status::Sat || isModel()) return status;
      if (budget_.exhausted() || budget_.work() >= workLimit) return sat::Status::Paused;
    }
  }

  Lits failedAssumptions() const override { return backend_->failedAssumptions(); }

  void buildModel(Model& model) override {
    TermMap<Term>& arrayValues = scratch_;
    arrayValues.clear();
    const auto valueOf = [&](Term term) {
      return store_.isArray(term) ? arrayValues[term] : plainValue(term);
    };
    for (const Term symbol : symbols_) {
      if (store_.isArray(symbol) && !arrayValues.contains(symbol)) {
        const Term fallback = domains_.defaultValue(store_.child(store_.sort(symbol), 1));
        arrays_.buildValues(symbol, valueOf, fallback,
                            [&](Term array, Term value) { arrayValues.set(array, value); });
      }
      model.assign(symbol, valueOf(symbol));
    }
    for (const Term application : applications_)
      model.addRow(store_.child(application, 0), argumentValues(application), valueOf(application));
  }

  bool abstracts() const override { return false; }

  bitblast::BitLevel* completeLog() override {
    backend_->completeLog();
    return &bits_;
  }

  Terms formulas() const override { return {}; }
  bitblast::BitLevel* bits() override { return &bits_; }
  sat::Core* core() override { return backend_->core(); }
  Lit knownLiteral(Term formula) override {
    return bits_.blaster().isBlasted(formula) ? bits_.cnf().known(bits_.blaster().known(formula)[0]) : Lit{};
  }

 private:
  struct Scope {
    std::size_t seen, symbols, applications, arrayTerms, elementLinks, witnessed;
  };
  struct PendingLemma {
    Term formula;
    Inference inference;
    std::vector<Term> unfolded = {};
  };

  void assertFact(Fact fact, Inference origin) {
    const Lit guard = fact.guard ? literalOf(fact.guard) : Lit{};
    survey(fact.formula);
    bits_.assertFact(fact, guard, origin);
  }

  /// Also below the leaves, where nothing is blasted until a lemma needs it.
  void survey(Term root) {
    const auto enter = [&](Term term) {
      return store_.sort(term) && !store_.isFunction(term) && seen_.insert(term);
    };
    traverse(store_, root, enter, [&](Term term) {
      budget_.spend(4);
      if (!suitsBits(store_, term)) throw OutsideFragment{};
      const Kind kind = store_.kind(term);
      if (store_.isUninterpreted(term)) symbols_.push_back(term);
      if (kind == Kind::APPLY_UF) applications_.push_back(term);
      if ((kind == Kind::EQUAL || kind == Kind::ITE) && isElement(store_.child(term, 1)))
        elementLinks_.push_back(term);
      if (kind == Kind::SELECT || store_.isArray(term) ||
          (kind == Kind::EQUAL && store_.isArray(store_.child(term, 0))))
        arrayTerms_.push_back(term);
    });
  }

  void ackermannize() {
    std::map<Term, std::vector<Term>> byHead;
    for (const Term application : applications_) byHead[store_.child(application, 0)].push_back(application);
    for (const Term term : arrayTerms_) {
      if (store_.kind(term) == Kind::SELECT && store_.isUninterpreted(store_.child(term, 0)))
        byHead[store_.child(term, 0)].push_back(term);
    }
    for (const auto& [head, uses] : byHead) {
      for (std::size_t i = 1; uses.size() <= kMostAckermannized && i < uses.size(); ++i) {
        for (const Term earlier : Terms(uses).first(i))
          send({congruenceLemma(store_, earlier, uses[i]), Inference::Ackermann});
      }
    }
  }

  bool isElement(Term term) const { return store_.isDeclaredSort(store_.sort(term)); }
  /// Of any term but an array.
  Term plainValue(Term term) { return isElement(term) ? elements_.valueOf(term) : bits_.valueTerm(term); }

  std::vector<Term> argumentValues(Term application) {
    std::vector<Term> values;
    for (const Term argument : store_.arguments(application)) values.push_back(plainValue(argument));
    return values;
  }

  bool isModel() {
    ++statistics_[Counter::FinalChecks];
    bits_.forgetValues();
    checkElements();
    if (lemmas_.empty()) {
      checkFunctions();
      checkArrays();
    }
    const bool isExact = !bits_.refine() && lemmas_.empty();
    for (const PendingLemma& lemma : std::exchange(lemmas_, {})) send(lemma);
    return isExact;
  }

  /// The branch that an `ite` takes, and the condition under which it does.
  TermPair branchOf(Term ite) {
    const Terms operands = store_.children(ite);
    if (bits_.valueOf(operands[0]).bit(0)) return {operands[1], operands[0]};
    return {operands[2], store_.negate(operands[0])};
  }

  void checkElements() {
    elements_.clear();
    budget_.spend(40 * elementLinks_.size());
    std::vector<Terms> apart;
    for (const Term term : elementLinks_) {
      if (store_.kind(term) == Kind::ITE) {
        const auto [branch, condition] = branchOf(term);
        elements_.addEdge(term, branch, condition);
      } else if (bits_.valueOf(term).bit(0)) {
        elements_.addEdge(store_.child(term, 0), store_.child(term, 1), term);
      } else {
        apart.push_back(store_.children(term));
      }
    }
    for (const Terms sides : apart) {
      if (elements_.valueOf(sides[0]) != elements_.valueOf(sides[1])) continue;
      PendingLemma& lemma = lemmas_.emplace_back(PendingLemma{{}, Inference::Transitivity});
      lemma.formula = elements_.transitivity(sides[0], sides[1], lemma.unfolded);
    }
  }

  void checkFunctions() {
    TermMap<Term>& firstAtPoint = scratch_;
    firstAtPoint.clear();
    for (const Term application : applications_) {
      std::vector<Term> point = argumentValues(application);
      point.insert(point.begin(), store_.child(application, 0));
      const Term key = store_.make(Kind::APPLY_UF, point);
      const Term first = firstAtPoint[key];
      firstAtPoint.set(key, application);
      if (first && plainValue(first) != plainValue(application))
        lemmas_.push_back({congruenceLemma(store_, first, application), Inference::Ackermann});
    }
  }

  void checkArrays() {
    arrays_.clear();
    for (const Term term : arrayTerms_) {
      const Terms operands = store_.children(term);
      if (store_.kind(term) != Kind::EQUAL) arrays_.add(term);
      if (store_.kind(term) == Kind::ITE) {
        const auto [branch, condition] = branchOf(term);
        arrays_.addEquality(term, branch, condition);
      } else if (store_.kind(term) == Kind::EQUAL && bits_.valueOf(term).bit(0)) {
        arrays_.addEquality(operands[0], operands[1], term);
      } else if (Term witness; store_.kind(term) == Kind::EQUAL && witnessed_.insert(term)) {
        const Term formula = StoreGraph::extensionality(store_, operands[0], operands[1], witness);
        lemmas_.push_back({formula, Inference::Extensionality, {witness}});
      }
    }
    for (StoreGraph::Lemma& lemma : arrays_.check())
      lemmas_.push_back({lemma.formula, Inference::ReadOverWrite, std::move(lemma.reads)});
  }

  void send(const PendingLemma& lemma) {
    const Term formula = rewriter_.rewrite(lemma.formula);
    if (log_ != nullptr) {
      log_->claims.setAuthor(nameOf(lemma.inference));
      log_->claims.derived({lemma.formula}).unfolding(lemma.formula);
      for (const Term term : lemma.unfolded) log_->claims.unfolding(term);
      log_->claims.converted({lemma.formula}, formula);
    }
    assertFact({formula}, lemma.inference);
  }

  TermStore& store_;
  Rewriter& rewriter_;
  Budget& budget_;
  Statistics& statistics_;
  ProofLog* log_;
  bool ackermannizes_;
  std::unique_ptr<sat::Backend> backend_;
  bitblast::BitLevel bits_;
  Domains domains_;
  ElementGraph elements_;
  StoreGraph arrays_;
  TermSet seen_;
  std::vector<Term> symbols_;
  std::vector<Term> applications_;
  std::vector<Term> arrayTerms_;    ///< Arrays, reads and equalities of arrays.
  std::vector<Term> elementLinks_;  ///< Equalities and `ite`s of declared sorts.
  TermSet witnessed_;               ///< The equalities that have their lemma of extensionality.
  std::vector<Scope> scopes_;
  std::vector<PendingLemma> lemmas_;
  TermMap<Term> scratch_;
};

}  // namespace

std::unique_ptr<ClauseSearch> makeBitSearch(TermStore& store, Rewriter& rewriter, Environment& environment,
                                            const Tactics& tactics, ProofLog* log) {
  return std::make_unique<BitSearch>(store, rewriter, environment, tactics, log);
}

}  // namespace tollens::internal
