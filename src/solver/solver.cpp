#include "solver/solver.hpp"

#include "base/dialects.hpp"
#include "base/format.hpp"
#include "base/meter.hpp"
#include "base/system.hpp"
#include "engine/strategy.hpp"
#include "preprocess/preprocessor.hpp"
#include "proof/simple_rules.hpp"
#include "solver/justification.hpp"
#include "term/printer.hpp"
#include "term/public_operators.hpp"

namespace tollens::internal {
namespace {

constexpr std::uint32_t kNotPlain = kNeedsMeaning | kHasUniverse | kHasCyclicValue;

[[noreturn]] void refuseService(std::string_view service) {
  throw ApiUnsupportedException(format(
      "{} takes no plug-in, heap, comprehension, universe set, cyclic value or sort parameter", service));
}

constexpr std::uint64_t kMostLevels = std::uint64_t{1} << 62;

std::vector<Hypothesis> select(const std::vector<Hypothesis>& hypotheses,
                               const std::vector<std::size_t>& positions) {
  std::vector<Hypothesis> selected;
  selected.reserve(positions.size());
  for (const std::size_t position : positions) selected.push_back(hypotheses[position]);
  return selected;
}

}  // namespace

std::vector<std::string_view> optionalTechniques() {
  std::vector<std::string_view> names(optionalSearchTechniques().begin(), optionalSearchTechniques().end());
  for (const PassSpec* pass : allPasses()) names.emplace_back(pass->name);
  for (const SimpleRule& rule : simpleRules()) {
    if (rule.optional) names.push_back(rule.name);
  }
  return names;
}

Solver::Solver(TermStore& store)
    : store_(store),
      stack_(store),
      schemas_(store),
      plugins_(store),
      scheduler_(store, environment_, stack_, plugins_.specs()),
      model_(store, environment_),
      assumptions_(store),
      writtenAssumptions_(store) {}

void Solver::setOption(std::string_view name, std::string_view value) {
  Options changed = options();
  setOptionInDialect(changed, name, value);
  const auto changesSearch = [&](const OptionSpec& spec) {
    return spec.role == OptionRole::Search && spec.get(changed) != spec.get(options());
  };
  for (const std::string_view technique :
       splitAtCommas(changed.disable != options().disable ? std::string_view(changed.disable) : "")) {
    if (std::ranges::count(optionalTechniques(), technique) == 0) {
      reject("'{}' is no pass, rewrite or technique that can be disabled", technique);
    }
  }
  const bool trackingChanges = changed.produceUnsatCores != options().produceUnsatCores ||
                               changed.wantsProofs() != options().wantsProofs() ||
                               changed.produceDifficulty != options().produceDifficulty ||
                               changed.produceLearnedLiterals != options().produceLearnedLiterals;
  if (trackingChanges) verdict_.reset();
  if (trackingChanges || std::ranges::any_of(optionTable(), changesSearch)) dropEngines();
  environment_.options = std::move(changed);
}

void Solver::setTerminator(std::unique_ptr<Terminator> terminator) {
  environment_.budget.setTerminator(terminator.get());
  terminator_ = std::move(terminator);
}

void Solver::addPlugin(PluginSpec spec) {
  plugins_.add(std::move(spec));
  verdict_.reset();
  dropEngines();
  if (plugins_.haveSymbols()) model_.setInterpreter(&plugins_);
}

void Solver::requireSupported(Term term, bool maybeSchema) const {
  if (!store_.sort(term)) reject("{} is not a term", abbreviate(store_, term));
  if (store_.has(term, kHasFreeVariable)) {
    reject("variable {} is not bound", abbreviate(store_, store_.freeVariables(term)[0]));
  }
  if (store_.has(term, kHasSkolem)) reject("a Skolem has no meaning outside its proof");
  if (store_.has(term, kHasSortParameter) && !maybeSchema)
    reject("{} has a sort parameter, which only an assertion or a definition may have",
           abbreviate(store_, term));
}

void Solver::requireFormula(Term term, bool maybeSchema) const {
  requireSupported(term, maybeSchema);
  if (store_.has(term, kHasCyclicValue))
    throw ApiUnsupportedException(
        "a cyclic value cannot be asserted of; declare a constant with its equation");
  if (!store_.isBoolean(term)) {
    reject("a formula is expected, but {} has sort {}", abbreviate(store_, term),
           abbreviate(store_, store_.sort(term)));
  }
}

void Solver::assertFormula(Term formula, bool trackable) {
  requireFormula(formula, true);
  const Term meaning = meaningOf(formula);
  if (written_.size() == written_.capacity()) written_.reserve(2 * written_.size() + 1);
  (store_.has(meaning, kHasSortParameter) ? schemas_.stack() : stack_)
      .add(meaning, trackable, store_.traits(meaning) | (store_.traits(formula) & kNeedsMeaning), formula);
  written_.push_back({formula, level(), trackable, meaning});
  verdict_.reset();
}

std::unique_ptr<Solver> Solver::emptyTwin(Options options) const {
  auto twin = std::make_unique<Solver>(store_);
  twin->adopt(std::move(options));
  if (heap_) twin->declareHeap(heap_->locationSort(), heap_->dataSort());
  for (const PluginSpec& spec : plugins_.specs()) twin->addPlugin(spec);
  return twin;
}

void Solver::push(std::uint64_t count) {
  if (count > kMostLevels - stack_.level()) reject("too many levels: the limit is {}", kMostLevels);
  stack_.push(count);
  schemas_.stack().push(count);
  verdict_.reset();
}

void Solver::pop(std::uint64_t count) {
  if (count > stack_.level()) reject("cannot pop {} of {} pushed levels", count, stack_.level());
  stack_.pop(count);
  schemas_.stack().pop(count);
  while (!written_.empty() && written_.back().level > level()) written_.pop_back();
  verdict_.reset();
  try {
    scheduler_.followPop();
    if (options().frequentMaintenance) store_.sweep();
  } catch (const std::bad_alloc&) {
    dropEngines();
  }
}

void Solver::resetAssertions() {
  stack_.clear();
  schemas_.stack().clear();
  written_.clear();
  verdict_.reset();
  scheduler_.reset();
}

void Solver::reset() {
  resetAssertions();
  heap_.reset();
  model_.setInterpreter(nullptr);
  plugins_.clear();
}

void Solver::dropEngines() {
  scheduler_.dropEngines();
  engineHasRefutation_ = false;
}

/// Returns why the task was cut short, if it was.
std::optional<UnknownExplanation> Solver::withinLimits(std::uint64_t work,
                                                       const std::function<bool()>& task) {
  Budget& budget = environment_.budget;
  const TermStore::Hold hold(store_);
  const Budget::Run run(budget, {options().timeout, work, options().memory});
  UnknownExplanation reason = UnknownExplanation::MEMOUT;
  try {
    if (task()) return std::nullopt;
    if (budget.reason() != UnknownExplanation::MEMOUT) return budget.reason();  // The engines only paused.
  } catch (const BudgetExhausted&) {
    reason = budget.reason();
  } catch (const std::bad_alloc&) {  // NOLINT(bugprone-empty-catch): `reason` is right as it is.
  }
  scheduler_.retireEngines();
  engineHasRefutation_ = false;
  if (reason != UnknownExplanation::MEMOUT) return reason;
  dropEngines();
  releaseFreedMemory();
  return reason;
}

void Solver::finishOrReject(std::string_view what, std::uint64_t work, const std::function<void()>& task) {
  const auto completes = [&] {
    task();
    return true;
  };
  if (withinLimits(work, completes)) reject("a limit or an interrupt stopped {}", what);
}

std::optional<UnknownExplanation> Solver::serve(const std::function<void()>& task) {
  return withinLimits(options().workLimit(), [&] {
    task();
    return true;
  });
}

void Solver::requirePlain(Term term, std::string_view service) const {
  requirePlainTerm(term, service);
  if ((stack_.traits() & kNotPlain) != 0 || !plugins_.specs().empty() || schemas_.stack().size() > 0)
    refuseService(service);
}

void Solver::requirePlainTerm(Term term, std::string_view service) const {
  requireSupported(term);
  if ((store_.traits(term) & kNotPlain) != 0) refuseService(service);
}

std::vector<Hypothesis> Solver::trackedAssertions() const {
  std::vector<Hypothesis> tracked;
  for (std::size_t i = 0; options().produceUnsatCores && i < stack_.size(); ++i) {
    if (stack_.isTrackable(i)) tracked.push_back({stack_.formulas()[i], true});
  }
  return tracked;
}

Verdict Solver::check(Terms written, Improver* improver) {
  const std::vector<Term> assumptions = meaningsOf(written);
  ++environment_.statistics[Counter::Checks];
  certificate_.reset();
  hasModel_ = false;
  verdict_.reset();
  const Options& asked = options();
  report_ =
      asked.produceDifficulty || asked.produceLearnedLiterals ? std::make_unique<Report>(store_) : nullptr;
  std::optional<Meter> meter;
  if (asked.produceDifficulty) meter.emplace(environment_.budget, environment_.statistics, report_->profile);
  const std::uint64_t start = environment_.budget.work();
  Verdict verdict;
  bool improves = false;
  const auto cutShort = withinLimits(options().workLimit(), [&] {
    assumptions_.assign(assumptions);
    writtenAssumptions_.assign(written);
    addImplicitAssertions(assumptions);
    std::vector<Hypothesis> hypotheses = trackedAssertions();
    for (const Term assumption : assumptions) hypotheses.push_back({assumption, false});
    verdict = decideAndReport(hypotheses);
    improves = improver != nullptr && verdict.answer == Answer::Sat;
    if (improves) {
      if (scheduler_.answerer().instantiates()) scheduler_.retireEngines();  // Its assignment will be stale.
      verdict = improver->improve(problemWith(assumptions), model_.current());
    }
    return verdict.answer != Answer::Unknown || verdict.reason != UnknownExplanation::UNKNOWN_REASON;
  });
  if (cutShort) verdict = {Answer::Unknown, *cutShort};
  if (improves && verdict.answer != Answer::Unsat) verdict = adoptModelOf(*improver, verdict);
  work_ = environment_.budget.work() - start;
  if (report_) {
    report_->profile.work = work_;
    report_->profile.difficulty.resize(written_.size() + written.size());
  }
  verdict_ = verdict;
  return verdict;
}

/// Sat only once the user's own formulas have evaluated to true; for a quantified one, once the engine has
/// found that it has no counterexample.
Verdict Solver::decide(const std::vector<Hypothesis>& hypotheses) {
  const Answer answer = scheduler_.solve(hypotheses);
  if (answer == Answer::Unsat) {
    core_ = select(hypotheses, scheduler_.answerer().usedHypotheses());
    coreIsMinimal_ = false;
    engineHasRefutation_ = true;
    if (options().checkProofs) return checkOwnProof();
  } else if (answer == Answer::Sat) {
    try {
      return checkOwnModel();
    } catch (const ApiUnsupportedException&) {  // It has a transcendental number that cannot be evaluated.
      hasModel_ = false;
      return {Answer::Unknown, UnknownExplanation::INCOMPLETE};
    }
  }
  return {answer};
}

Verdict Solver::checkOwnModel() {
  scheduler_.answerer().exportModel(model_.prepare());
  model_.commit();
  hasModel_ = true;
  if (!satisfiesProblem(!scheduler_.answerer().abstracts())) {
    if (scheduler_.answerer().abstracts()) return {Answer::Unknown, UnknownExplanation::INCOMPLETE};
    hasModel_ = false;
    dropEngines();
    return {Answer::Unknown, UnknownExplanation::INTERNAL_ERROR};
  }
  // Instances speak of a function's table, and not of what a plug-in makes it mean elsewhere.
  const bool isUnvouched = plugins_.haveSymbols() && scheduler_.answerer().instantiates();
  if (schemas_.stack().size() > 0 || isUnvouched || !hasAllElements())
    return {Answer::Unknown, UnknownExplanation::INCOMPLETE};
  return {Answer::Sat};
}

/// Outside the limits, which may have been reached: it only evaluates.
Verdict Solver::adoptModelOf(Improver& improver, Verdict verdict) {
  const TermStore::Hold hold(store_);
  try {
    if (!improver.exportModel(model_.prepare())) return verdict;
    hasModel_ = false;
    model_.commit();
    hasModel_ = satisfiesProblem(true) && improver.confirms(model_);
  } catch (const ApiUnsupportedException&) {
    hasModel_ = false;
    return {Answer::Unknown, UnknownExplanation::INCOMPLETE};
  } catch (const std::bad_alloc&) {
    hasModel_ = false;
    return {Answer::Unknown, UnknownExplanation::MEMOUT};
  }
  if (!hasModel_) return {Answer::Unknown, UnknownExplanation::INTERNAL_ERROR};
  if (verdict.answer == Answer::Sat && !hasAllElements())
    return {Answer::Unknown, UnknownExplanation::INCOMPLETE};
  return verdict;
}

bool Solver::satisfiesProblem(bool isVouchedFor) {
  const auto holds = [&](Term formula) { return isSatisfied(formula, isVouchedFor); };
  return std::ranges::all_of(stack_.formulas(), holds) && std::ranges::all_of(assumptions_.terms(), holds);
}

/// An engine does not see the elements that rewriting removed, so its universe may lack them.
bool Solver::hasAllElements() {
  const Terms universe = model_.universe();
  if (universe.empty()) return true;
  bool hasAll = true;
  TermSet seen;
  visit(store_, store_.make(Kind::INTERNAL_TUPLE, problemWith(assumptions_.terms())), [&](Term term) {
    if (!store_.has(term, kHasElement) || !seen.insert(term)) return false;
    const auto isPeer = [&](Term element) { return store_.sort(element) == store_.sort(term); };
    hasAll &= !store_.isValue(term) || std::ranges::count(universe, term) > 0 ||
              std::ranges::none_of(universe, isPeer);
    return true;
  });
  return hasAll;
}

/// For a quantifier, and where a function as a value cannot be evaluated, the engine's word stands.
bool Solver::isSatisfied(Term formula, bool isVouchedFor) {
  if (!store_.has(formula, kNeedsInstances)) return model_.satisfies(formula);
  const auto holdsIfGround = [&](Term part) {
    return store_.has(part, kNeedsInstances) || model_.satisfies(part);
  };
  if (store_.kind(formula) == Kind::AND && !std::ranges::all_of(store_.children(formula), holdsIfGround))
    return false;
  if (store_.has(formula, kHasQuantifier) && !(isVouchedFor && options().checkModels)) return isVouchedFor;
  try {
    return model_.satisfies(formula);
  } catch (const ApiUnsupportedException&) {
    return isVouchedFor;
  }
}

void Solver::requireModel() const {
  if (!verdict_ || verdict_->answer != Answer::Unknown || !hasModel_) requireAnswer(Answer::Sat, "model");
}

std::vector<Instances> Solver::instances() {
  if (!verdict_) requireAnswer(Answer::Unsat, "instantiation");
  return scheduler_.instances();
}

Term Solver::eliminateQuantifiers(Term formula, bool onlyOnePart) {
  requireFormula(formula);
  if (store_.has(formula, kNeedsMeaning))
    reject("no quantifier can be eliminated beside a heap or a comprehension");
  if (onlyOnePart && !isQuantifier(store_.kind(formula)))
    reject("{} is no quantifier", abbreviate(store_, formula));
  Term result;
  finishOrReject("the elimination", options().workLimit(), [&] {
    result = eliminateAlone(store_, environment_, formula,
                            onlyOnePart ? store_.make(Kind::AND, problemWith({&kTrue, 1})) : Term{});
  });
  return result;
}

void Solver::requireAnswer(Answer answer, std::string_view wanted) const {
  constexpr const char* kNames[] = {"sat", "unsat", "unknown"};
  if (!verdict_) reject("there is no {}: the current assertions have not been checked", wanted);
  if (verdict_->answer != answer)
    reject("there is no {}: the last answer was {}", wanted, kNames[static_cast<int>(verdict_->answer)]);
  if (answer == Answer::Unsat && hasModel_)
    reject("there is no {}: the assertions have models, but the Pareto front has no further point", wanted);
}

Term Solver::valueOf(Term term) {
  requireModel();
  requireSupported(term);
  Term value = meaningOf(term, false);
  finishOrReject("the evaluation", 0, [&] { value = model_.valueOf(value); });
  return store_.isValue(value) ? value : withPublicOperators(store_, value);
}

/// The search's word comes first, since a candidate need not agree with it.
std::vector<Term> Solver::justification() {
  requireModel();
  std::vector<Term> literals;
  finishOrReject("the evaluation", 0, [&] {
    const auto truthOf = [&](Term atom) {
      if (store_.has(atom, kNeedsMeaning)) return booleanValue(model_.satisfies(meaningOf(atom, false)));
      const Term assigned = scheduler_.assignedTruthOf(atom);
      if (assigned || (verdict_->answer != Answer::Sat && store_.has(atom, kHasQuantifier))) return assigned;
      try {
        return booleanValue(model_.satisfies(atom));
      } catch (const ApiUnsupportedException&) {
        if (!store_.has(atom, kHasQuantifier)) throw;
        return Term{};
      }
    };
    std::vector<Term> roots;
    for (std::size_t i = 0; i < stack_.size(); ++i) {
      if (stack_.writtenAt(i)) roots.push_back(stack_.writtenAt(i));
    }
    std::ranges::copy(writtenAssumptions_.terms(), std::back_inserter(roots));
    literals = justify(store_, roots, truthOf, environment_.budget);
  });
  return literals;
}

std::vector<Term> Solver::domainOf(Sort sort) {
  requireModel();
  return model_.domainOf(sort);
}

std::vector<Term> Solver::unsatCore() {
  if (!options().produceUnsatCores && options().wantsProofs() && !options().minimalUnsatCores)
    return asWritten(schemas_.originsOf(coreOfProof()), false);
  if (!options().produceUnsatCores)
    reject("there is no unsat core: set produce-unsat-cores before the check");
  std::vector<Term> formulas;
  for (const Hypothesis& member : core()) formulas.push_back(member.formula);
  return asWritten(schemas_.originsOf(formulas), false);
}

std::vector<Term> Solver::unsatAssumptions() {
  std::vector<Term> formulas;
  for (const Hypothesis& member : core()) {
    if (!member.tracked) formulas.push_back(member.formula);
  }
  return asWritten(formulas, true);
}

const std::vector<Hypothesis>& Solver::core() {
  requireAnswer(Answer::Unsat, "unsat core");
  if (options().minimalUnsatCores && !coreIsMinimal_) {
    finishOrReject("the minimisation of the core", options().workLimit(), [&] { minimizeCore(); });
  }
  return core_;
}

/// First the assumptions, given all assertions; then the assertions, given the assumptions that are left.
void Solver::minimizeCore() {
  engineHasRefutation_ = false;
  const auto membersThatAre = [&](bool tracked) {
    std::vector<Hypothesis> members = core_;
    std::erase_if(members, [&](const Hypothesis& member) { return member.tracked != tracked; });
    return members;
  };
  for (const bool tracked : {false, true}) {
    const std::vector<Hypothesis> given = tracked ? membersThatAre(false) : trackedAssertions();
    // Each refutation shrinks the core to what it used. A needed member is needed in every subset, so it
    // keeps its place at the front.
    for (std::size_t needed = 0; needed < membersThatAre(tracked).size();) {
      std::vector<Hypothesis> rest = membersThatAre(tracked);
      rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(needed));
      rest.insert(tracked ? rest.end() : rest.begin(), given.begin(), given.end());
      environment_.budget.spend(rest.size());
      switch (scheduler_.solve(rest)) {
        case Answer::Sat: ++needed; break;
        case Answer::Unsat: core_ = select(rest, scheduler_.answerer().usedHypotheses()); break;
        case Answer::Unknown: throw BudgetExhausted{};
      }
    }
  }
  coreIsMinimal_ = true;
}

Term Solver::simplify(Term term) {
  requireSupported(term);
  Term result;
  finishOrReject("the simplification", options().workLimit(),
                 [&] { result = simplifyAlone(store_, environment_, term); });
  return result;
}

std::vector<std::pair<std::string, std::uint64_t>> Solver::statistics() const {
  auto all = environment_.statistics.list();
  all.emplace_back("solver.work", environment_.budget.work());
  if (options().dialect != "tollens")
    all.emplace_back("solver.resource-units", environment_.budget.work() / workPerResourceUnit(options()));
  return all;
}

}  // namespace tollens::internal
