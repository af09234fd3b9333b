#include "api/call_log.hpp"
#include "api/resolved_sort.hpp"
#include "api/synthesis_state.hpp"
#include "service/optimization/optimizer.hpp"
#include "term/operators.hpp"
#include "term/printer.hpp"

namespace tollens {
namespace {

using internal::Access;
using internal::format;
using internal::Manager;
using internal::reject;

constexpr const char* kPluginRemark = "a plug-in takes part, which this script lacks";

class FunctionTerminator final : public internal::Terminator {
 public:
  explicit FunctionTerminator(std::function<bool()> function) : function_(std::move(function)) {}

  bool shouldStop() noexcept override {
    try {
      return function_();
    } catch (...) {
      return true;
    }
  }

 private:
  std::function<bool()> function_;
};

/// That the function equals its body, to be instantiated at each application.
Term axiomOf(TermManager& manager, const Term& function, std::vector<Term> variables, const Term& body) {
  if (function.getKind() != Kind::CONSTANT || !function.getDefinition().isNull())
    reject("only a declared function can be defined recursively");
  if (body.mentionsHeap()) reject("a recursive definition cannot mention the heap");
  if (variables.empty()) return function.eqTerm(body);
  const Term list = manager.mkTerm(Kind::VARIABLE_LIST, variables);
  variables.insert(variables.begin(), function);
  const Term call = manager.mkTerm(Kind::APPLY_UF, variables);
  const Term patterns = manager.mkTerm(Kind::INST_PATTERN_LIST, {manager.mkTerm(Kind::INST_PATTERN, {call})});
  return manager.mkTerm(Kind::FORALL, {list, call.eqTerm(body), patterns});
}

}  // namespace

Solver::Solver(TermManager& manager)
    : manager_(manager), solver_(std::make_unique<internal::Solver>(Access::managerOf(manager).store)) {}

Solver::Solver(const Solver& original) : Solver(original, const_cast<Solver&>(original).manager_) {}

Solver::Solver(const Solver& original, TermManager& manager) : Solver(manager) {
  Manager& source = Access::managerOf(original.manager_);
  Manager& target = Access::managerOf(manager);
  const internal::Solver& state = *original.solver_;
  internal::TwinTranslator translator(source, target);
  const auto twinOf = [&](internal::Term term) {
    return &source == &target ? term : translator.translate(term);
  };
  internal::Options options = state.options();
  options.callLog.clear();
  solver_->adopt(std::move(options));
  logic_ = original.logic_;
  if (state.hasHeap())
    solver_->declareHeap(twinOf(state.heap().locationSort()), twinOf(state.heap().dataSort()));
  for (auto [symbols, factory] : original.theories_) {
    for (Term& symbol : symbols) symbol = Access::wrap<Term>(target, twinOf(Access::unwrap(source, symbol)));
    addTheory(symbols, std::move(factory));
  }
  internal::replay(
      state, original.optimizer_.get(), [&](std::uint64_t levels) { solver_->push(levels); },
      [&](const auto& assertion) { solver_->assertFormula(twinOf(assertion.formula), assertion.trackable); },
      [&](internal::Optimizer::Entry entry) {
        entry.term = twinOf(entry.term);
        if (entry.weight) entry.weight = twinOf(entry.weight);
        optimizer().restore(std::move(entry));
      });
  if (original.synthesis_) synthesis_ = original.synthesis_->copyFor(manager);
}

Solver::~Solver() = default;

internal::Solver& Solver::idle() const {
  if (solver_->isBusy()) reject("a plug-in or a terminator cannot use the solver that calls it");
  return *solver_;
}

void Solver::setOption(const std::string& name, const std::string& value) {
  const internal::Options before = idle().options();
  solver_->setOption(name, value);
  if (solver_->options().callLog == before.callLog) {
    if (log_) log_->writeOptions(before);
    return;
  }
  try {
    startLog(solver_->options().callLog);
  } catch (...) {
    solver_->adopt(before);
    throw;
  }
}

void Solver::startLog(const std::string& filename) {
  log_ = filename.empty() ? nullptr
                          : std::make_unique<internal::CallLog>(filename, Access::managerOf(manager_),
                                                                *solver_, optimizer_.get());
  if (log_ && !theories_.empty()) log_->remark(kPluginRemark);
}

std::string Solver::getOption(const std::string& name) const {
  return internal::findOption(name).get(solver_->options());
}

std::vector<std::string> Solver::getOptionNames() const {
  std::vector<std::string> names;
  for (const internal::OptionSpec& spec : internal::optionTable()) names.emplace_back(spec.name);
  return names;
}

OptionInfo Solver::getOptionInfo(const std::string& name) const {
  constexpr const char* kTypes[] = {"bool", "number", "string"};
  constexpr const char* kRoles[] = {"limit", "query", "search", "script"};
  const internal::OptionSpec& spec = internal::findOption(name);
  const auto aliases = internal::splitAtCommas(spec.alias);
  const auto modes =
      spec.name == "disable" ? internal::optionalTechniques() : internal::splitAtCommas(spec.choices);
  return {.name = std::string(spec.name),
          .aliases = {aliases.begin(), aliases.end()},
          .type = spec.choices.empty() ? kTypes[spec.field.index()] : "mode",
          .role = kRoles[static_cast<int>(spec.role)],
          .defaultValue = spec.get({}),
          .currentValue = spec.get(solver_->options()),
          .maximum = spec.maximum,
          .modes = {modes.begin(), modes.end()},
          .help = std::string(spec.help)};
}

void Solver::setLogic(const std::string& logic) {
  idle();
  if (isLogicSet()) reject("the logic is already set to {}", logic_);
  logic_ = logic;
}

/// In a dialect, that of the release which it follows, since clients choose what to send by it.
std::string Solver::getVersion() const {
  const std::string& dialect = solver_->options().dialect;
  return dialect == "z3" ? "4.8.12" : dialect == "cvc5" ? "1.0.3" : TOLLENS_VERSION;
}

Sort Solver::declareSort(const std::string& symbol, std::uint32_t arity, bool fresh) {
  if (!fresh || !solver_->options().freshDeclarations) return manager_.getUninterpretedSort(symbol, arity);
  return arity == 0 ? manager_.mkUninterpretedSort(symbol)
                    : manager_.mkUninterpretedSortConstructorSort(arity, symbol);
}

Term Solver::declareFun(const std::string& symbol, const std::vector<Sort>& domain, const Sort& sort,
                        bool fresh) {
  const Sort whole = domain.empty() ? sort : manager_.mkFunctionSort(domain, sort);
  return fresh && solver_->options().freshDeclarations ? manager_.mkConst(whole, symbol)
                                                       : manager_.getConst(whole, symbol);
}

Sort Solver::declareDatatype(const std::string& symbol,
                             const std::vector<DatatypeConstructorDecl>& constructors) {
  DatatypeDecl declaration = manager_.mkDatatypeDecl(symbol);
  for (const DatatypeConstructorDecl& constructor : constructors) declaration.addConstructor(constructor);
  return manager_.mkDatatypeSort(declaration);
}

Term Solver::defineFun(const std::string& symbol, const std::vector<Term>& variables, const Sort& sort,
                       const Term& body) {
  Manager& manager = Access::managerOf(manager_);
  internal::TermStore& store = manager.store;
  const internal::Sort declared = Access::unwrapProperSort(manager, sort);
  const Term result = Access::wrap<Term>(manager, promote(store, Access::unwrap(manager, body), declared));
  const internal::Sort actual = store.sort(Access::unwrap(manager, result));
  if (actual != declared) {
    reject("the body of '{}' must have sort {}, not {}", symbol, abbreviate(store, declared),
           abbreviate(store, actual));
  }
  const Term meaning =
      variables.empty()
          ? result
          : manager_.mkTerm(Kind::LAMBDA, {manager_.mkTerm(Kind::VARIABLE_LIST, variables), result});
  if (!meaning.isClosed()) reject("the body of '{}' has a variable that is not a parameter", symbol);
  return Access::wrap<Term>(manager, store.makeDefinition(symbol, Access::unwrap(manager, meaning)));
}

Term Solver::defineFunRec(const Term& function, const std::vector<Term>& variables, const Term& body) {
  defineFunsRec({function}, {variables}, {body});
  return function;
}

void Solver::defineFunsRec(const std::vector<Term>& functions,
                           const std::vector<std::vector<Term>>& variables, const std::vector<Term>& bodies) {
  if (variables.size() != functions.size() || bodies.size() != functions.size())
    reject("each recursive function needs one list of variables and one body");
  std::vector<Term> axioms;
  axioms.reserve(functions.size());
  for (std::size_t i = 0; i < functions.size(); ++i)
    axioms.push_back(axiomOf(manager_, functions[i], variables[i], bodies[i]));
  for (const Term& axiom : axioms)
    idle().requireFormula(Access::unwrap(Access::managerOf(manager_), axiom), true);
  for (const Term& axiom : axioms) assertUntracked(axiom);
}

void Solver::addTheory(const std::vector<Term>& symbols, TheoryFactory factory) {
  theories_.reserve(theories_.size() + 1);
  idle().addPlugin(internal::specOf(manager_, symbols, factory));
  theories_.emplace_back(symbols, std::move(factory));
  if (log_) log_->remark(kPluginRemark);
}

void Solver::declareSepHeap(const Sort& location, const Sort& data) {
  const Manager& manager = Access::managerOf(manager_);
  idle().declareHeap(unwrapResolvedSort(manager, location), unwrapResolvedSort(manager, data));
  if (log_) log_->writeHeap();
}

void Solver::add(const Term& formula, bool isTracked) {
  const internal::Term inner = Access::unwrap(Access::managerOf(manager_), formula);
  idle().assertFormula(inner, isTracked);
  if (log_) log_->writeAssertion(inner, isTracked);
}

void Solver::assertFormula(const Term& formula) { add(formula, true); }
void Solver::assertUntracked(const Term& formula) { add(formula, false); }

std::vector<Term> Solver::getAssertions() const {
  std::vector<Term> formulas;
  for (const auto& assertion : solver_->assertions())
    formulas.push_back(Access::wrap<Term>(Access::managerOf(manager_), assertion.formula));
  return formulas;
}

void Solver::push(std::uint64_t levels) {
  idle().push(levels);
  if (log_) log_->write(format("push {}", levels));
}

void Solver::pop(std::uint64_t levels) {
  idle().pop(levels);
  if (optimizer_) optimizer_->followPop();
  if (synthesis_) synthesis_->popTo(solver_->level());
  if (log_) log_->write(format("pop {}", levels));
}

std::uint64_t Solver::getNumLevels() const { return solver_->level(); }

void Solver::resetAssertions() {
  idle().resetAssertions();
  optimizer_.reset();
  synthesis_.reset();
  if (log_) log_->write("reset-assertions");
}

void Solver::reset() {
  idle().reset();
  optimizer_.reset();
  synthesis_.reset();
  logic_.clear();
  theories_.clear();
  if (log_) log_->restart();
}

/// The log has the command before it runs, in case it never ends.
Result Solver::checkSatAssuming(const std::vector<Term>& assumptions) {
  const std::vector<internal::Term> inner = Access::unwrapAll(Access::managerOf(manager_), assumptions);
  for (const internal::Term assumption : inner) idle().requireFormula(assumption);
  if (optimizer_) optimizer_->requireSupported(inner);
  if (log_) inner.empty() ? log_->write("check-sat") : log_->write("check-sat-assuming (", inner, ")");
  internal::Solver& solver = idle();
  Result result = resultOf(optimizer_ ? optimizer_->check(inner) : solver.check(inner));
  if (log_) log_->remark(result.toString());
  return result;
}

Result Solver::resultOf(const internal::Verdict& verdict) {
  Result result;
  result.status_ = verdict.answer == internal::Answer::Sat     ? Result::Status::Sat
                   : verdict.answer == internal::Answer::Unsat ? Result::Status::Unsat
                                                               : Result::Status::Unknown;
  result.explanation_ = verdict.reason;
  result.detail_ = verdict.detail;
  return result;
}

std::size_t Solver::getNumAssertions() const { return solver_->assertions().size(); }

bool Solver::interrupt() { return solver_->interrupt(); }

void Solver::setTerminator(std::function<bool()> shouldStop) {
  idle().setTerminator(shouldStop ? std::make_unique<FunctionTerminator>(std::move(shouldStop)) : nullptr);
}

Term Solver::getValue(const Term& term) {
  Manager& manager = Access::managerOf(manager_);
  const internal::Term inner = Access::unwrap(manager, term);
  Term value = Access::wrap<Term>(manager, idle().valueOf(inner));
  if (log_) log_->write("get-value (", {&inner, 1}, ")");
  return value;
}

std::vector<Term> Solver::getValue(const std::vector<Term>& terms) {
  idle().requireModel();
  std::vector<Term> values;
  values.reserve(terms.size());
  for (const Term& term : terms) values.push_back(getValue(term));
  return values;
}

std::vector<Term> Solver::getModelDomainElements(const Sort& sort) {
  if (!sort.isUninterpretedSort()) reject("only an uninterpreted sort has domain elements");
  Manager& manager = Access::managerOf(manager_);
  return Access::wrapAll<Term>(manager, idle().domainOf(Access::unwrap(manager, sort)));
}

std::vector<Term> Solver::getJustification() {
  return Access::wrapAll<Term>(Access::managerOf(manager_), idle().justification());
}

Term Solver::getValueSepHeap() {
  return Access::wrap<Term>(Access::managerOf(manager_), idle().valueOfHeap());
}

Term Solver::getValueSepNil() {
  Manager& manager = Access::managerOf(manager_);
  return Access::wrap<Term>(manager, idle().valueOf(solver_->heap().nil()));
}

std::vector<Term> Solver::getUnsatCore() {
  std::vector<Term> core = Access::wrapAll<Term>(Access::managerOf(manager_), idle().unsatCore());
  if (log_) log_->write("get-unsat-core");
  return core;
}

std::vector<Term> Solver::getUnsatAssumptions() {
  std::vector<Term> core = Access::wrapAll<Term>(Access::managerOf(manager_), idle().unsatAssumptions());
  if (log_) log_->write("get-unsat-assumptions");
  return core;
}

std::string Solver::getInstantiations() {
  const internal::TermStore& store = Access::managerOf(manager_).store;
  std::string text = "(\n";
  for (const auto& [quantifier, name, count, variables, terms] : idle().instances()) {
    text +=
        format("  (instantiations {} :count {}", internal::toString(store, name ? name : quantifier), count);
    for (std::size_t i = 0; i < terms.size(); ++i) {
      const std::size_t position = i % variables.size();
      text += format("{}({} {}){}", position == 0 ? "\n    (" : " ",
                     internal::toString(store, variables[position]), internal::toString(store, terms[i]),
                     position + 1 == variables.size() ? ")" : "");
    }
    text += ")\n";
  }
  return text + ")";
}

Term Solver::getQuantifierElimination(const Term& formula) {
  Manager& manager = Access::managerOf(manager_);
  const internal::Term inner = Access::unwrap(manager, formula);
  Term result = Access::wrap<Term>(manager, idle().eliminateQuantifiers(inner, false));
  if (log_) log_->write("get-qe ", {&inner, 1});
  return result;
}

Term Solver::getQuantifierEliminationDisjunct(const Term& quantifier) {
  Manager& manager = Access::managerOf(manager_);
  const internal::Term inner = Access::unwrap(manager, quantifier);
  Term result = Access::wrap<Term>(manager, idle().eliminateQuantifiers(inner, true));
  if (log_) log_->write("get-qe-disjunct ", {&inner, 1});
  return result;
}

std::vector<Term> Solver::split(std::uint32_t count, modes::SplitMode mode) {
  return Access::wrapAll<Term>(Access::managerOf(manager_),
                               idle().split(count, mode == modes::SplitMode::LOOKAHEAD));
}

Term Solver::simplify(const Term& term) {
  Manager& manager = Access::managerOf(manager_);
  const internal::Term inner = Access::unwrap(manager, term);
  Term result = Access::wrap<Term>(manager, idle().simplify(inner));
  if (log_) log_->write("simplify ", {&inner, 1});
  return result;
}

Statistics Solver::getStatistics() const {
  const auto counters = solver_->statistics();
  return {counters.begin(), counters.end()};
}

}  // namespace tollens
