#include "engine/engine.hpp"

#include "base/meter.hpp"
#include "engine/bit_search.hpp"
#include "engine/cdcl_search.hpp"
#include "engine/learned_literals.hpp"
#include "engine/portfolio_search.hpp"
#include "engine/profiler.hpp"
#include "engine/refutation.hpp"
#include "engine/splitter.hpp"
#include "engine/subsearch.hpp"
#include "engine/trader.hpp"
#include "engine/walking_search.hpp"
#include "eval/evaluator.hpp"
#include "preprocess/preprocessor.hpp"
#include "quantifier/elimination.hpp"
#include "term/bridge.hpp"
#include "term/canonical_order.hpp"
#include "term/public_operators.hpp"
#include "term/skolem.hpp"

namespace tollens::internal {
namespace {

/// The order in which verifiers write them, which also serves instantiation best.
enum class Stage : std::uint8_t { Axiom, Fact, Goal };

Stage stageOf(const TermStore& store, Term formula) {
  while (store.kind(formula) == Kind::INTERNAL_DEFINITION) formula = store.child(formula, 0);
  const Kind kind = store.kind(formula);
  return kind == Kind::FORALL ? Stage::Axiom : kind == Kind::NOT ? Stage::Goal : Stage::Fact;
}

}  // namespace

struct Engine::Parts {
  Parts(TermStore& user, Environment& environment, const Configuration& configuration, Exchange* exchange)
      : environment(environment),
        configuration(configuration),
        exchange(exchange),
        user(user),
        order(user, environment.budget),
        bridge(user, store, environment.budget),
        rewriter(store, environment),
        logs(environment.options.wantsProofs() && !configuration.isSubsolver),
        preprocessor(store, rewriter, environment, configuration.oneShot,
                     configuration.instantiation == Instantiation::None && configuration.plugins == nullptr,
                     logs ? &claims : nullptr),
        model(store),
        evaluator(store, model, environment) {
    if (environment.options.produceDifficulty && isOwn())
      profiler = std::make_unique<Profiler>(user, store, bridge, rewriter, environment.budget);
  }

  /// Whether its assertions are a solver's, and not what another engine has made of them.
  bool isOwn() const { return !configuration.isSubsolver && !configuration.isTranslation; }

  /// The first facts decide which search it is.
  Search& search(const Facts& first = {}) {
    if (!chosenSearch) chooseSearch(first);
    for (; deferredScopes > 0; --deferredScopes) chosenSearch->pushScope();
    return *chosenSearch;
  }

  void chooseSearch(const Facts& first) {
    const bool instantiates = configuration.instantiation != Instantiation::None;
    FormulaFeatures features =
        instantiates ? FormulaFeatures{} : featuresOf(store, first, environment, configuration.traits);
    features.diagrams = preprocessor.diagrams();
    const Tactics tactics = chooseTactics(configuration, features, environment.options);
    ProofLog* const wanted = logs ? &log : nullptr;
    std::unique_ptr<ClauseSearch> complete =
        tactics.backend != Backend::None ? makeBitSearch(store, rewriter, environment, tactics, wanted)
                                         : makeCdclSearch(tactics, wanted);
    clauseSearch = complete.get();
    area = tactics.backend != Backend::None ? Area::Bits : Area::Search;
    if (mayTrade()) {
      trader = makeTrader(*exchange, store, bridge, environment, first, *complete);
      complete->core()->connect(*trader);
    }
    chosenSearch = std::move(complete);
    if (tactics.localSearch) chosenSearch = withLocalSearch(store, environment, std::move(chosenSearch));
    chosenSearch = withRivals(store, rewriter, environment, tactics, wanted, std::move(chosenSearch));
  }

  /// A proof could not justify a clause from elsewhere, and instances are mostly an engine's own. CaDiCaL
  /// takes clauses only between searches, and stopping it costs more than they earn.
  bool mayTrade() const {
    return exchange != nullptr && configuration.oneShot && clauseSearch->core() != nullptr &&
           configuration.instantiation == Instantiation::None && !logs &&
           !environment.options.disables("sharing");
  }

  std::unique_ptr<ClauseSearch> makeCdclSearch(const Tactics& tactics, ProofLog* wanted) {
    auto search = std::make_unique<CdclSearch>(store, rewriter, environment, tactics, wanted);
    if (configuration.plugins != nullptr) search->host(*configuration.plugins, bridge);
    if (profiler) search->recordIn(profiler->ledger(), profiler->genealogy());
    return search;
  }

  Term guardOf(Term formula) { return makeSkolem(store, Purpose::Guard, formula, kBooleanSort); }

  Fact factOf(const Assertion& assertion) {
    const Term formula = bridge.importTerm(assertion.formula);
    if (profiler) profiler->addAssertion(assertion.formula, formula);
    const Fact fact{formula, assertion.tracked ? guardOf(formula) : Term{}};
    if (!logs) return fact;
    claims.setAuthor("guard");
    if (fact.guard) {
      claims.derived(fact).unfolding(fact.guard).equated(formula, fact.guard).unfolding(fact.guard);
    } else {
      claims.asserted(formula);
    }
    return fact;
  }

  /// From the search, and then the symbols that preprocessing eliminated.
  void buildModel() {
    model.clear();
    evaluator.forgetAll();
    search().buildModel(model);
    const auto repairs = preprocessor.repairs();
    for (auto repair = repairs.rbegin(); repair != repairs.rend(); ++repair) {
      model.assign(repair->symbol, evaluator.evaluate(repair->meaning));
    }
  }

  Environment& environment;
  Configuration configuration;
  Exchange* exchange;
  TermStore& user;
  CanonicalOrder order;
  TermStore store;
  Bridge bridge;
  Rewriter rewriter;
  bool logs;
  ClaimLog claims;
  ProofLog log;
  Preprocessor preprocessor;
  std::unique_ptr<Profiler> profiler;
  std::unique_ptr<sat::Peers> trader;
  std::unique_ptr<Search> chosenSearch;
  ClauseSearch* clauseSearch = nullptr;  ///< That one, or the one among its rivals.
  Area area = Area::Search;
  Facts keptFacts;                 ///< Only for splitting, and for learned literals.
  std::size_t deferredScopes = 0;  ///< Not yet pushed on the search, which may not exist.
  Model model;
  Evaluator evaluator;
};

Engine::Engine(TermStore& user, Environment& environment, const Configuration& configuration,
               Exchange* exchange)
    : parts_(std::make_unique<Parts>(user, environment, configuration, exchange)),
      oneShot_(configuration.oneShot) {
  ++environment.statistics[Counter::Engines];
}

Engine::~Engine() = default;

bool Engine::instantiates() const { return parts_->configuration.instantiation != Instantiation::None; }

std::vector<Instances> Engine::instances() {
  std::vector<Instances> all =
      parts_->chosenSearch ? parts_->chosenSearch->instances() : std::vector<Instances>{};
  const auto toUser = [&](Term& term) { term = term ? parts_->bridge.exportTerm(term) : term; };
  for (Instances& instances : all) {
    toUser(instances.quantifier);
    toUser(instances.name);
    std::ranges::for_each(instances.variables, toUser);
    std::ranges::for_each(instances.terms, toUser);
  }
  return all;
}

void Engine::startCheck() {
  if (parts_->profiler) parts_->profiler->startCheck();
}

/// The searches for models and for proofs by induction add what does not follow.
void Engine::report(Report& report) {
  Parts& parts = *parts_;
  if (parts.profiler) parts.profiler->report(report);
  if (parts.environment.options.produceLearnedLiterals &&
      parts.configuration.instantiation <= Instantiation::Matching)
    reportLearnedLiterals(parts.store, parts.bridge, parts.keptFacts, parts.preprocessor.repairs(),
                          parts.clauseSearch, report);
}

std::size_t Engine::size() const { return parts_->store.size(); }

bool Engine::abstracts() const { return parts_->search().abstracts(); }

Term Engine::assignedTruthOf(Term formula) {
  if (!instantiates()) return {};
  const Term normal = parts_->rewriter.rewrite(parts_->bridge.importTerm(formula));
  return parts_->store.isValue(normal) ? normal : parts_->search().assignedTruthOf(normal);
}

bool Engine::isCluttered() const {
  constexpr std::size_t kTolerable = 500;
  return assumedTerms_ > kTolerable + 4 * mostAssumedAtOnce_ && 2 * assumedTerms_ > size() - garbage_;
}

void Engine::arrange(std::vector<Assertion>& assertions) {
  const Options& options = parts_->environment.options;
  if (assertions.size() < 2 || options.disables("canonical-order")) return;
  const InArea area(parts_->environment.budget, Area::Preprocessing);
  std::vector<CanonicalOrder::Item> items;
  items.reserve(assertions.size());
  for (const auto& [formula, tracked, level] : assertions) items.push_back({formula, 2 * level + tracked});
  const TermStore::Lock lock(parts_->user);
  const std::vector<std::uint32_t> ranks = parts_->order.rank(
      items, [&](Term term) { return parts_->bridge.knownCopyOf(term).id; },
      options.randomSeed + parts_->configuration.shuffle);
  std::vector<std::tuple<std::uint64_t, Stage, std::uint32_t, bool, Term>> keys;
  keys.reserve(assertions.size());
  for (std::size_t i = 0; const auto& [formula, tracked, level] : assertions)
    keys.emplace_back(level, instantiates() ? stageOf(parts_->user, formula) : Stage::Fact, ranks[i++],
                      tracked, formula);
  std::ranges::sort(keys);
  assertions.clear();
  for (const auto& [level, stage, rank, tracked, formula] : keys)
    assertions.push_back({formula, tracked, level});
}

void Engine::add(std::span<const Assertion> batch) {
  const InArea area(parts_->environment.budget, Area::Preprocessing);
  const Profiler::Turn turn(parts_->profiler.get());
  Facts facts;
  facts.reserve(batch.size());
  for (const Assertion& assertion : batch) facts.push_back(parts_->factOf(assertion));
  parts_->preprocessor.run(facts);
  if (parts_->configuration.splits || parts_->environment.options.produceLearnedLiterals)
    std::ranges::copy(facts, std::back_inserter(parts_->keptFacts));
  parts_->search(facts).add(facts);
}

void Engine::pushScope() {
  parts_->preprocessor.pushScope();
  parts_->claims.pushScope();
  ++parts_->deferredScopes;
  if (parts_->profiler) parts_->profiler->pushScope();
  scopes_.push_back({size(), garbage_, assumedTerms_, parts_->keptFacts.size()});
}

void Engine::popScope() {
  parts_->preprocessor.popScope();
  parts_->claims.popScope();
  if (parts_->deferredScopes > 0) {
    --parts_->deferredScopes;
  } else {
    parts_->search().popScope();
  }
  if (parts_->profiler) parts_->profiler->popScope();
  parts_->keptFacts.resize(scopes_.back().keptFacts);
  garbage_ = scopes_.back().garbage + (size() - scopes_.back().size);
  assumedTerms_ = scopes_.back().assumedTerms;
  scopes_.pop_back();
}

/// The search gets the guards in the order of their import, which is canonical, and then the others.
std::vector<sat::Lit> Engine::assume(std::span<const Hypothesis> hypotheses) {
  constexpr Term kLast{UINT32_MAX};
  std::vector<std::pair<Term, std::size_t>> guards;
  for (std::size_t i = 0; i < hypotheses.size(); ++i) {
    const bool isGuarded = hypotheses[i].tracked || oneShot_;
    guards.emplace_back(isGuarded ? parts_->guardOf(parts_->bridge.importTerm(hypotheses[i].formula)) : kLast,
                        i);
  }
  std::ranges::sort(guards);
  assumed_.resize(hypotheses.size());
  assumedFormulas_.resize(parts_->logs ? hypotheses.size() : 0);
  if (parts_->profiler) parts_->profiler->forgetAssumptions();
  std::vector<sat::Lit> literals;
  for (const auto& [guard, i] : guards) {
    const Term formula = parts_->bridge.importTerm(hypotheses[i].formula);
    if (parts_->profiler && guard == kLast) parts_->profiler->addAssumption(hypotheses[i].formula, formula);
    const Term assumed = guard != kLast ? guard : parts_->preprocessor.simplify(formula);
    literals.push_back(assumed_[i] = parts_->search().literalOf(assumed));
    if (parts_->logs) assumedFormulas_[i] = {formula, assumed};
  }
  return literals;
}

Answer Engine::solve(std::span<const Hypothesis> hypotheses, std::uint64_t workLimit) {
  const InArea area(parts_->environment.budget, parts_->area);
  const Profiler::Turn turn(parts_->profiler.get());
  const std::size_t sizeBefore = size();
  const std::vector<sat::Lit> literals = assume(hypotheses);
  assumedTerms_ += size() - sizeBefore;
  mostAssumedAtOnce_ = std::max(mostAssumedAtOnce_, size() - sizeBefore);
  const sat::Status status = parts_->search().solve(literals, workLimit);
  if (status == sat::Status::Paused) return Answer::Unknown;
  return status == sat::Status::Sat ? Answer::Sat : Answer::Unsat;
}

std::vector<Term> Engine::split(std::uint32_t count, bool looksAhead) {
  Parts& parts = *parts_;
  std::vector<Term> formulas;
  for (const Cube& cube : splitIntoCubes(parts.store, parts.rewriter, parts.bridge, parts.environment,
                                         *parts.clauseSearch, parts.keptFacts, count, looksAhead)) {
    const Term conjunction = cube.empty()       ? kTrue
                             : cube.size() == 1 ? cube[0]
                                                : parts.store.make(Kind::AND, cube);
    formulas.push_back(parts.bridge.exportTerm(withPublicOperators(parts.store, conjunction)));
  }
  return formulas;
}

/// Of hypotheses with the same literal, the first stands for all.
std::vector<std::size_t> Engine::usedHypotheses() const {
  const Lits failed = parts_->search().failedAssumptions();
  std::vector<Lit> sorted(failed.begin(), failed.end());
  std::ranges::sort(sorted);
  std::vector<bool> reported(sorted.size());
  std::vector<std::size_t> used;
  for (std::size_t i = 0; i < assumed_.size(); ++i) {
    const std::size_t place = std::ranges::lower_bound(sorted, assumed_[i]) - sorted.begin();
    if (place == sorted.size() || sorted[place] != assumed_[i] || reported[place]) continue;
    reported[place] = true;
    used.push_back(i);
  }
  return used;
}

Refutation Engine::refutation() {
  Refutation refutation{parts_->store,
                        parts_->bridge,
                        parts_->rewriter,
                        parts_->claims,
                        parts_->log,
                        parts_->search().completeLog(),
                        {}};
  for (const std::size_t used : usedHypotheses()) refutation.hypotheses.push_back(assumedFormulas_[used]);
  return refutation;
}

void Engine::exportModel(Model& model) {
  parts_->buildModel();
  Bridge& bridge = parts_->bridge;
  const auto exportValue = [&](Term value) {
    if (parts_->store.kind(value) == Kind::LAMBDA) return bridge.exportTerm(value);
    const std::size_t before = size();
    const Term spelt = parts_->model.domains().spell(value);
    parts_->environment.budget.spend(10 * (size() - before));
    const Term exported = bridge.exportTerm(spelt);
    parts_->environment.budget.spend(10 * (size() - before));
    return model.domains().unspell(exported);
  };
  for (const Term element : parts_->model.universe) model.universe.push_back(exportValue(element));
  for (const Term function : parts_->model.recursive) model.recursive.push_back(bridge.exportTerm(function));
  std::vector<Term> arguments;
  for (const Term symbol : parts_->model.symbols()) {
    if (!bridge.isImported(symbol) && parts_->store.kind(symbol) != Kind::INTERNAL_UNDEFINED_CASE) continue;
    const Term original = bridge.exportTerm(symbol);
    model.assign(original, exportValue(parts_->model.value(symbol)));
    const FunctionTable* table = parts_->model.table(symbol);
    for (std::size_t row = 0; table != nullptr && row < table->rows(); ++row) {
      arguments.clear();
      for (const Term argument : table->arguments(row)) arguments.push_back(exportValue(argument));
      model.addRow(original, arguments, exportValue(table->result(row)));
    }
  }
}

Term eliminateAlone(TermStore& user, Environment& environment, Term formula, Term context) {
  TermStore store;
  Bridge bridge(user, store, environment.budget);
  Rewriter rewriter(store, environment);
  Subsearch subsolver(store, rewriter, environment, 0);
  const Term imported = bridge.importTerm(formula);
  return bridge.exportTerm(eliminateQuantifiers(store, rewriter, environment, subsolver, imported,
                                                context ? bridge.importTerm(context) : context));
}

}  // namespace tollens::internal
