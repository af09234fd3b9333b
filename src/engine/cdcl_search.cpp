#include "engine/cdcl_search.hpp"

#include <utility>

#include "base/meter.hpp"
#include "engine/plugin_host.hpp"
#include "engine/structures.hpp"
#include "engine/subsearch.hpp"
#include "eval/codata.hpp"
#include "quantifier/instantiator.hpp"

#include "term/datatype.hpp"
#include "term/ledger.hpp"
#include "theory/arith/difference_theory.hpp"
#include "theory/arith/linear_theory.hpp"
#include "theory/bitvec/bitvec_theory.hpp"
#include "theory/collection/collection_theory.hpp"
#include "theory/float/real_conversions.hpp"
#include "theory/nonlinear/nonlinear_theory.hpp"
#include "theory/string/string_theory.hpp"

namespace tollens::internal {

namespace {

/// Each round of combination adds at most this many equalities, and one for every so many terms.
constexpr std::size_t kEqualitiesPerRound = 30;
constexpr std::size_t kTermsPerExtraEquality = 200;
constexpr int kSeparationAttempts = 3;
constexpr std::uint64_t kWorkPerSideQuestion = 1'000'000;
constexpr std::uint64_t kNonlinearChecksPerRound = 3;
constexpr std::uint64_t kLeastRation = 1'000'000;  ///< In ticks, for one check of the simplex.
/// In ticks. Activity goes first, and keeps two thirds of the time.
constexpr std::uint64_t kFirstTurn = 5'000'000;

std::unique_ptr<Theory> makeArithmetic(const Tactics& tactics, TheoryContext& context, EGraph& egraph) {
  switch (tactics.arithmetic) {
    case ArithmeticSolver::None: return nullptr;
    case ArithmeticSolver::DenseDifference:
      return arith::makeDenseDifferenceTheory(context, egraph, tactics.unknowns);
    case ArithmeticSolver::SparseDifference: return arith::makeSparseDifferenceTheory(context, egraph);
    case ArithmeticSolver::Simplex: break;
  }
  return std::make_unique<arith::LinearTheory>(context, egraph, tactics.propagateRows);
}

}  // namespace

CdclSearch::CdclSearch(TermStore& store, Rewriter& rewriter, Environment& environment, const Tactics& tactics,
                       ProofLog* log)
    : rewriter_(rewriter),
      tactics_(tactics),
      core_(*this, environment, tactics_.sat, log),
      context_{store, environment, core_, {}, {}},
      egraph_(context_, tactics_.ackermann),
      arithmetic_(makeArithmetic(tactics_, context_, egraph_)),
      nonlinear_(tactics.isNonlinear
                     ? std::make_unique<nonlinear::NonlinearTheory>(
                           context_, rewriter, egraph_, static_cast<arith::LinearTheory&>(*arithmetic_))
                     : nullptr),
      words_(tactics.hasWords
                 ? std::make_unique<BitVectorTheory>(
                       context_, egraph_, [this](Term formula) { return clausifier_.knownLiteral(formula); })
                 : nullptr),
      conversions_(std::make_unique<RealConversions>(context_)),
      structures_(tactics.hasStructures ? std::make_unique<Structures>(
                                              context_, egraph_, tactics.instantiation != Instantiation::None)
                                        : nullptr),
      theories_{&egraph_},
      justifier_(mayJustify() || nonlinear_ || tactics.hasStrings
                     ? std::make_optional<Justifier>(core_, environment.budget)
                     : std::nullopt),
      clausifier_(context_, rewriter, egraph_,
                  {arithmetic_.get(), nonlinear_.get(), words_.get(), conversions_.get(),
                   tactics.hasStructures, tactics.hasStrings},
                  justifier_ ? &*justifier_ : nullptr) {
  if (arithmetic_) {
    theories_.push_back(arithmetic_.get());
    egraph_.setPartner(*arithmetic_);
  }
  if (words_) {
    theories_.push_back(words_.get());
    egraph_.setWords(*words_);
  }
  if (tactics_.instantiation != Instantiation::None) startInstantiator();
}

void CdclSearch::host(const std::vector<PluginSpec>& plugins, Bridge& bridge) {
  clausifier_.expectFunctions();
  for (const PluginSpec& spec : plugins)
    plugins_.push_back(std::make_unique<PluginHost>(spec, bridge, context_, clausifier_, egraph_));
}

void CdclSearch::recordIn(Ledger& ledger, Genealogy& genealogy) {
  ledger_ = &ledger;
  if (instantiator_) instantiator_->recordIn(ledger, genealogy);
}

template <class Task>
bool CdclSearch::within(const Theory* theory, Task task) {
  const Area area = theory == &egraph_            ? Area::Equality
                    : theory == arithmetic_.get() ? Area::Linear
                                                  : Area::Bits;
  return inArea(context_.environment.budget, area, task);
}

void CdclSearch::startInstantiator() {
  clausifier_.expectFunctions();
  subsolver_ = std::make_unique<Subsearch>(context_.store, rewriter_, context_.environment, tactics_.depth);
  Instantiator::Host host{[this](Term formula) { return clausifier_.knownLiteral(formula); },
                          [this](Term term) { return valueOf(term); },
                          [this](Model& model) { buildGroundModel(model); }, *subsolver_};
  instantiator_ = std::make_unique<Instantiator>(context_, rewriter_, egraph_, std::move(host),
                                                 tactics_.instantiation, tactics_.omittedSource);
}

void CdclSearch::startStrings() {
  const auto atoms = [this] {
    std::vector<Term> found;
    for (const Lit lit : support(true)) {
      if (clausifier_.ownerOf(lit.var()) != nullptr) found.push_back(clausifier_.atomOf(lit.var()));
    }
    return found;
  };
  strings_ = std::make_unique<strings::StringTheory>(
      context_, rewriter_, egraph_,
      strings::StringTheory::Host{[this](Term formula) { return clausifier_.knownLiteral(formula); }, atoms});
  for (std::size_t i = 0; i < sentBeforeScope_.size(); ++i) strings_->pushScope();
  structures_->setStrings(*strings_);
}

void CdclSearch::startCollections() {
  if (!subsolver_)
    subsolver_ = std::make_unique<Subsearch>(context_.store, rewriter_, context_.environment, tactics_.depth);
  const auto solve = [this](Term formula, Model& model) {
    Budget& budget = context_.environment.budget;
    const sat::Status status =
        subsolver_->solve(rewriter_.rewrite(formula), model, budget.work() + kWorkPerSideQuestion).status;
    budget.spend(1);  // A pause at the end of the budget is no answer to be kept.
    return status;
  };
  collections_ = std::make_unique<collections::CollectionTheory>(context_, rewriter_, egraph_, solve,
                                                                 instantiator_ != nullptr);
  for (std::size_t i = 0; i < sentBeforeScope_.size(); ++i) collections_->pushScope();
  structures_->setCollections(*collections_);
}

Lit CdclSearch::literalOf(Term formula) {
  const Lit lit = clausifier_.literalOf(formula);
  if (instantiator_) instantiator_->relevance().require(formula, lit);
  return lit;
}

std::vector<Term> CdclSearch::relevantAtoms() const {
  std::vector<Term> atoms;
  std::ranges::copy_if(instantiator_->relevance().terms(), std::back_inserter(atoms), [&](Term term) {
    return context_.store.isBoolean(term) && !context_.store.has(term, kHasQuantifier);
  });
  return atoms;
}

std::vector<Instances> CdclSearch::instances() const {
  return instantiator_ ? instantiator_->instances() : std::vector<Instances>{};
}

Term CdclSearch::valueOf(Term term) const {
  if (!clausifier_.knownLiteral(term)) return {};
  if (context_.store.isBoolean(term)) return booleanValue(core_.modelValue(clausifier_.knownLiteral(term)));
  const auto owner =
      std::ranges::find_if(theories_, [&](const Theory* theory) { return theory->contains(term); });
  return owner != theories_.end() ? (*owner)->value(term) : Term{};
}

CdclSearch::~CdclSearch() = default;

bool CdclSearch::abstracts() const {
  return isUndecided_ || (instantiator_ && !instantiator_->vouches()) ||
         (hasStructures() && structures_->gaveUp());
}

bitblast::BitLevel* CdclSearch::bits() { return words_ ? &words_->bits() : nullptr; }

void CdclSearch::add(const Facts& facts) {
  const auto applies = [&](const Fact& fact) {
    return context_.store.has(fact.formula, kHasApplication) ||
           context_.store.has(fact.formula, kHasStructure);
  };
  if (tactics_.equatesWords || std::ranges::any_of(facts, applies)) clausifier_.expectFunctions();
  for (const Fact& fact : facts) {
    clausifier_.assertFact(fact, Inference::Assertion);
    if (instantiator_) instantiator_->relevance().require(fact.formula, clausifier_.knownLiteral(fact.guard));
  }
}

void CdclSearch::pushScope() {
  core_.pushScope();
  if (core_.log() != nullptr) core_.log()->claims.pushScope();
  for (Theory* theory : theories_) theory->pushScope();
  if (justifier_) justifier_->pushScope();
  if (nonlinear_) nonlinear_->pushScope();
  conversions_->pushScope();
  if (strings_) strings_->pushScope();
  if (collections_) collections_->pushScope();
  clausifier_.pushScope();
  if (instantiator_) instantiator_->pushScope();
  sentBeforeScope_.push_back(sentLemmas_.size());
}

void CdclSearch::popScope() {
  core_.popScope();
  if (core_.log() != nullptr) core_.log()->claims.popScope();
  for (Theory* theory : theories_) theory->popScope();
  if (justifier_) justifier_->popScope();
  if (nonlinear_) nonlinear_->popScope();
  conversions_->popScope();
  if (strings_) strings_->popScope();
  if (collections_) collections_->popScope();
  clausifier_.popScope();
  if (instantiator_) instantiator_->popScope();
  for (const auto& plugin : plugins_) plugin->onPopScope();
  egraph_.prefer({});
  sentLemmas_.truncate(sentBeforeScope_.back());
  sentBeforeScope_.pop_back();
  context_.lemmas.clear();
  context_.interfaceEqualities.clear();
}

sat::Status CdclSearch::solve(Lits assumptions, std::uint64_t workLimit) {
  if (justifier_) justifier_->start(assumptions);
  if (instantiator_) instantiator_->startCheck();
  if (ledger_ != nullptr) ledger_->resume();
  justifies_ = false;
  turnLength_ = context_.environment.options.frequentMaintenance ? 100 : kFirstTurn;
  turnEnds_ = context_.environment.budget.work() + turnLength_;
  return core_.solve(assumptions, workLimit_ = workLimit);
}

void CdclSearch::addRow(Model& model, Term function, Term application) {
  std::vector<Term> arguments;
  for (const Term argument : context_.store.arguments(application))
    arguments.push_back(egraph_.value(argument));
  model.addRow(function, arguments, egraph_.value(application));
}

void CdclSearch::buildModel(Model& model) {
  if (instantiator_ && instantiator_->model() != nullptr) {
    model = *instantiator_->model();
  } else {
    if (!hasStructures() && !instantiator_) {  // Else the final check has built the values.
      if (arithmetic_) arithmetic_->buildModel();
      egraph_.buildModel();
    }
    buildGroundModel(model);
  }
  for (const auto& plugin : plugins_) {
    if (instantiator_ || abstracts()) plugin->requireAgreement(model);
  }
}

void CdclSearch::buildGroundModel(Model& model) {
  TermStore& store = context_.store;
  for (const Term term : clausifier_.encoded()) {
    context_.environment.budget.spend(1);
    if (store.kind(term) == Kind::APPLY_UF) {
      if (!egraph_.contains(store.child(term, 0)) && !store.isFunction(term))
        addRow(model, store.child(term, 0), term);
    } else if (store.kind(term) == Kind::APPLY_SELECTOR) {
      const bool isWrong = constructorIndex(store, unfoldValue(store, egraph_.value(store.child(term, 1)))) !=
                           constructorIndex(store, term);
      if (isWrong) addRow(model, undefinedCaseOf(store, term), term);
    } else if (store.kind(term) == Kind::SEQ_NTH && !store.isString(store.child(term, 0))) {
      const Term read[] = {egraph_.value(store.child(term, 0)), egraph_.value(store.child(term, 1))};
      if (store.number(read[1]) < 0 || store.number(read[1]) >= std::ssize(store.text(read[0])))
        model.addRow(undefinedCaseOf(store, term), read, egraph_.value(term));
    } else if (isChoice(store.kind(term))) {
      const Term collection = egraph_.value(store.child(term, 0));
      model.addRow(undefinedCaseOf(store, term), {&collection, 1}, egraph_.value(term));
    } else if (const Term value = store.isUninterpreted(term) ? valueOf(term) : Term{}) {
      model.assign(term, value);
    }
  }
}

/// Returns to unit propagation as soon as a theory implies something, since that is cheaper.
bool CdclSearch::propagate() {
  sendLemmas();
  const std::size_t end = core_.trail().size();
  for (Theory* theory : theories_) {
    if (!within(theory, [&] { return theory->propagate(); })) return false;
  }
  while (dispatched_ < end && core_.trail().size() == end) {
    const Lit lit = core_.trail()[dispatched_++];
    Theory* const owner = clausifier_.ownerOf(lit.var());
    if (owner != nullptr && (!core_.wasImplied(lit.var()) || implierOf(lit.var()) != nullptr) &&
        !within(owner, [&] { return owner->assign(lit); }))
      return false;
  }
  for (const auto& plugin : plugins_) {
    if (!plugin->propagate()) return false;
  }
  if (!strings_ && clausifier_.hasStrings()) startStrings();
  if (strings_ && context_.lemmas.empty() && core_.isAtRest())
    inArea(context_.environment.budget, Area::Strings, [&] { strings_->checkEarly(); });
  sendLemmas();
  if (arithmetic_ && core_.isAtRest() && !checkArithmetic(tactics_.rationsSimplex)) return false;
  context_.environment.statistics[Counter::TheoryPropagations] += core_.trail().size() - end;
  return true;
}

/// A rationed check is followed by a pause as long as itself. It is cut short, at a limit that grows.
bool CdclSearch::checkArithmetic(bool isRationed) {
  if (!isRationed) return within(arithmetic_.get(), [&] { return arithmetic_->check(); });
  const Budget& budget = context_.environment.budget;
  const std::uint64_t start = budget.work();
  if (start < nextArithmeticCheck_) return true;
  auto& linear = static_cast<arith::LinearTheory&>(*arithmetic_);
  const bool passes = within(&linear, [&] { return linear.checkUntil(start + kLeastRation + start / 8); });
  nextArithmeticCheck_ = 2 * budget.work() - start;
  return passes;
}

void CdclSearch::sendLemmas() {
  do {
    for (const Lemma& lemma : context_.lemmas) send(lemma);
    context_.lemmas.clear();
    if (!collections_ && clausifier_.hasCollections()) startCollections();
  } while (collections_ && collections_->defineNewTerms());
  for (const auto& [a, b] : context_.interfaceEqualities) clausifier_.addInterfaceEquality(a, b);
  context_.interfaceEqualities.clear();
  if (ledger_ != nullptr) ledger_->settle();
}

void CdclSearch::suspectAtomsOf(Lits literals) {
  for (const Lit lit : literals) {
    if (lit.var() < clausifier_.variables()) ledger_->suspect(clausifier_.atomOf(lit.var()));
  }
}

void CdclSearch::send(const Lemma& lemma) {
  if (admits_ && lemma.inference == Inference::Ackermann &&
      !std::ranges::all_of(context_.store.children(lemma.formula), admits_))
    return;
  const Term formula = rewriter_.rewrite(lemma.formula);
  if (ledger_ != nullptr)
    context_.store.isValue(formula) ? suspectAtomsOf(lemma.premises) : ledger_->suspect(formula);
  if (lemma.isSplit) {
    ++context_.environment.statistics[lemma.inference];
    const Lit lit = clausifier_.literalOf(formula);
    core_.setPhase(lit);
    if (justifier_) justifier_->addClause({}, std::array{lit, ~lit}, lemma.inference);
  } else if (lemma.isClause) {
    clausifier_.assertClause(lemma, formula);
    const bool makesTerms =
        lemma.inference == Inference::Extensionality || lemma.inference == Inference::DatatypeInstance;
    if (instantiator_ && makesTerms) instantiator_->relevance().require(formula);
  } else if (!lemma.premises.empty() || !lemma.witness.empty()) {
    clausifier_.assertImplied(lemma, formula);
  } else if (formula != kTrue && sentLemmas_.insert(formula)) {
    if (ProofLog* const log = core_.log()) {
      log->claims.setAuthor(nameOf(lemma.inference));
      if (lemma.axiom != nullptr) log->claims.axiom(lemma.formula, lemma.axiom, lemma.arguments);
      if (lemma.axiom == nullptr) log->claims.derived({lemma.formula}).unfolding(lemma.formula);
      log->claims.converted({lemma.formula}, formula);
    }
    clausifier_.assertFact({formula}, lemma.inference);
    if (instantiator_ && isOfCollections(lemma.inference)) instantiator_->relevance().require(formula);
  }
}

/// Null unless a plug-in implied its value.
PluginHost* CdclSearch::implierOf(sat::Var var) const {
  for (const auto& plugin : plugins_) {
    if (plugin->hasImplied(var)) return plugin.get();
  }
  return nullptr;
}

Inference CdclSearch::explain(Lit lit, std::vector<Lit>& reasons) {
  if (PluginHost* const plugin = implierOf(lit.var())) return plugin->explain(lit, reasons);
  return clausifier_.ownerOf(lit.var())->explain(lit, reasons);
}

void CdclSearch::pushLevel() {
  for (Theory* theory : theories_) theory->pushLevel();
  if (mayJustify()) justifier_->pushLevel();
}

void CdclSearch::popLevels(std::uint32_t count) {
  dispatched_ = std::min(dispatched_, core_.trail().size());
  grantedWishes_ = {};
  for (Theory* theory : theories_) theory->popLevels(count);
  if (mayJustify()) justifier_->popLevels(count);
  for (const auto& plugin : plugins_) plugin->onBacktrack();
}

Lit CdclSearch::nextWish() {
  const Terms lists[] = {strings_ ? strings_->wishes() : Terms{},
                         nonlinear_ ? nonlinear_->wishes() : Terms{}};
  for (std::size_t i = 0; i < grantedWishes_.size(); ++i) {
    for (std::size_t& granted = grantedWishes_[i]; granted < lists[i].size(); ++granted) {
      const Lit lit = clausifier_.knownLiteral(rewriter_.rewrite(lists[i][granted]));
      if (lit && core_.value(lit) == Truth::Unset) return lit;
    }
  }
  return {};
}

/// The least bound on the sum of all declared lengths that is not refuted, unless it holds already.
Lit CdclSearch::nextLengthBound() {
  TermStore& store = context_.store;
  if (!totalLength_) {
    std::vector<Term> lengths{store.makeNumber(kIntegerSort, 0)};
    for (const Term term : clausifier_.encoded()) {
      if (store.kind(term) == Kind::CONSTANT && store.hasText(term))
        lengths.push_back(store.make(Kind::STRING_LENGTH, {term}));
    }
    totalLength_ = lengths.size() > 1 ? store.make(Kind::ADD, lengths) : lengths[0];
  }
  for (;; lengthLimit_ += (lengthLimit_ / 2).ceil()) {
    const Lit bound = clausifier_.literalOf(
        rewriter_.make(Kind::LEQ, {totalLength_, store.makeNumber(kIntegerSort, lengthLimit_)}));
    if (core_.value(bound) != Truth::False) return core_.value(bound) == Truth::Unset ? bound : Lit{};
  }
}

/// When the heuristics alternate, each turn is longer than the last, and they share what they learn.
std::optional<Lit> CdclSearch::decide() {
  if (const Lit first = instantiator_ ? instantiator_->decision() : Lit{}) return first;
  if (const Lit bound = tactics_.boundsLengths && clausifier_.hasStrings() ? nextLengthBound() : Lit{})
    return bound;
  if (const Lit wish = nextWish()) return wish;
  for (const auto& plugin : plugins_) {
    if (const Lit hint = plugin->decide()) return hint;
  }
  if (!mayJustify() || (words_ && words_->hasAtoms()))
    return std::nullopt;  // The justifier knows no circuits.
  if (tactics_.decisions == Decisions::Alternating) {
    const std::uint64_t work = context_.environment.budget.work();
    if (work >= turnEnds_) {
      justifies_ = !justifies_;
      if (!justifies_) turnLength_ += turnLength_ / 2;
      turnEnds_ = work + (justifies_ ? turnLength_ / 2 : turnLength_);
      core_.requestRestart();
    }
    if (!justifies_) return std::nullopt;
  }
  return justifier_->decide([&](Lit lit) { return choosePhase(lit) == lit; });
}

/// An equation follows its two inequalities.
Lit CdclSearch::choosePhase(Lit saved) {
  for (const auto& plugin : plugins_) {
    if (plugin->prefersNegation(saved)) return ~saved;
  }
  if (!tactics_.asksTheoryForPhase) return saved;
  const auto suggested = [&](Lit lit) {
    const Theory* const owner = clausifier_.ownerOf(lit.var());
    return owner != nullptr ? owner->suggestPhase(lit) : lit;
  };
  const auto [atMost, atLeast] = clausifier_.halvesOf(saved.var());
  if (!atMost) return suggested(saved);
  return Lit::of(saved.var(), suggested(atMost) != atMost || suggested(atLeast) != atLeast);
}

bool CdclSearch::finalCheck() {
  ++context_.environment.statistics[Counter::FinalChecks];

  isUndecided_ = false;
  if (tactics_.rationsSimplex && !(checkArithmetic(false) && core_.isAtRest())) return false;
  const auto accepts = [&](Theory* theory) { return within(theory, [&] { return theory->finalCheck(); }); };
  const auto haveShapes = [&] { return !hasStructures() || structures_->checkShapes(); };
  return std::ranges::all_of(theories_, accepts) && checkPlugins() &&
         inArea(context_.environment.budget, Area::Structures, haveShapes) &&
         within(&egraph_, [&] { return modelsAgree(); }) && checkConversions() && checkNonlinear() &&
         completeModel() && pluginsAcceptModel();
}

/// A lemma that was sent before holds already, and so is no objection.
bool CdclSearch::checkPlugins() {
  if (plugins_.empty()) return true;
  std::vector<TermPair> preferred;
  for (const auto& plugin : plugins_) {
    const std::size_t sent = sentLemmas_.size();
    if (!plugin->finalCheck()) return false;
    sendLemmas();
    if (sentLemmas_.size() > sent) return false;
    plugin->proposeValues(preferred);
  }
  egraph_.prefer(std::move(preferred));
  return true;
}

/// A value that is only approximate may leave the same point wrong again.
bool CdclSearch::pluginsAcceptModel() {
  if (std::ranges::all_of(plugins_, [](const auto& plugin) { return plugin->checkModel(); })) return true;
  const std::size_t sent = sentLemmas_.size();
  const bool asksForEqualities = !context_.interfaceEqualities.empty();
  sendLemmas();
  if (asksForEqualities || sentLemmas_.size() > sent || !core_.isAtRest()) return false;
  return isUndecided_ = true;
}

bool CdclSearch::checkConversions() {
  const auto valueOf = [&](Term term) {
    return context_.store.isNumeric(term) ? arithmetic_->value(term) : words_->value(term);
  };
  const bool areRight = conversions_->check(valueOf);
  isUndecided_ = !areRight;
  return areRight || context_.lemmas.empty();
}

bool CdclSearch::completeModel() {
  if (!hasStructures() || structures_->completeModel())
    return !instantiator_ || instantiator_->finalCheck(workLimit_);
  if (!instantiator_ || !structures_->seeksWitnesses()) return false;
  // That may go on for ever, unless an instance refutes it.
  std::vector<Lemma> witnesses = std::exchange(context_.lemmas, {});
  instantiator_->finalCheck(workLimit_);
  std::ranges::move(witnesses, std::back_inserter(context_.lemmas));
  return false;
}

/// Refinement may go on for ever, so every so often the strings and the quantifiers see the model as it is.
bool CdclSearch::checkNonlinear() {
  using Finding = nonlinear::NonlinearTheory::Finding;
  if (!nonlinear_ || !nonlinear_->hasTerms()) return true;
  const bool yields = (instantiator_ || strings_) && nonlinearChecks_++ % kNonlinearChecksPerRound == 0;
  if (yields && (!completeModel() || !context_.lemmas.empty() || !modelsAgree())) return false;
  std::vector<Lit> ofArithmetic = support(false);
  std::erase_if(ofArithmetic, [&](Lit lit) { return clausifier_.ownerOf(lit.var()) != arithmetic_.get(); });
  const Finding finding = inArea(context_.environment.budget, Area::Nonlinear,
                                 [&] { return nonlinear_->check(ofArithmetic, hasStructures()); });
  grantedWishes_.back() = 0;
  isUndecided_ |= finding == Finding::Undecided;
  return finding != Finding::Refuted &&
         (finding != Finding::Repaired || (modelsAgree() && checkConversions()));
}

/// Instantiation has its own idea of which atoms matter, and those must keep their truth too.
std::vector<Lit> CdclSearch::support(bool forStrings) {
  std::vector<Lit> roots;
  if (instantiator_) instantiator_->relevance().update();
  for (const Term atom : instantiator_ ? relevantAtoms() : std::vector<Term>{}) {
    if (const Lit lit = clausifier_.knownLiteral(atom))
      roots.push_back(lit ^ (core_.value(lit) != Truth::True));
  }
  for (const auto& plugin : plugins_) plugin->appendSupport(roots);
  return justifier_->supportOf(roots, forStrings);
}

/// Model-based combination (de Moura and Bjørner, 2007). Values that coincide by accident are first moved
/// apart; only those that will not move become case splits.
bool CdclSearch::modelsAgree() {
  if (!egraph_.hasSharedTerms() && !(words_ && words_->hasTerms()) && !hasStructures() && !instantiator_ &&
      plugins_.empty())
    return true;
  std::vector<EGraph::Disagreement> disagreements;
  std::vector<TermPair> coinciding;
  for (int attempt = 0; attempt == 0 || (attempt <= kSeparationAttempts && !coinciding.empty() &&
                                         arithmetic_->separate(coinciding));
       ++attempt) {
    if (arithmetic_) arithmetic_->buildModel();
    egraph_.buildModel();
    disagreements = egraph_.disagreements();
    if (disagreements.empty()) return true;
    coinciding.clear();
    for (const EGraph::Disagreement& disagreement : disagreements) {
      if (disagreement.sharedMembers.first) coinciding.push_back(disagreement.sharedMembers);
    }
  }
  disagreements.resize(std::min(disagreements.size(),
                                kEqualitiesPerRound + clausifier_.encoded().size() / kTermsPerExtraEquality));
  for (const EGraph::Disagreement& disagreement : disagreements)
    context_.interfaceEqualities.push_back(disagreement.terms);
  return false;
}

void CdclSearch::onConflict() {
  if (mayJustify()) justifier_->onConflict();
  if (nonlinear_) nonlinear_->onConflict();
}

void CdclSearch::onLearned(Lits clause) {
  if (ledger_ == nullptr) return;
  suspectAtomsOf(clause);
  ledger_->settle();
}

void CdclSearch::onRestart() {
  for (Theory* theory : theories_) theory->onRestart();
  if (mayJustify()) justifier_->onRestart();
}

}  // namespace tollens::internal
