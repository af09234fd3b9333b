#include "module.hpp"
#include "solver_binder.hpp"

namespace tollens::python {
namespace {

using ManagerObject = nb::handle_t<PyTermManager>;
using PyEnumeration = Guarded<std::unique_ptr<Enumeration>>;
using TermList = In<std::vector<Term>>;

template <class... Original>
void construct(PySolver* self, const Original&... original, ManagerObject manager) {
  new (self) PySolver(original..., nb::cast<PyTermManager&>(manager).guard());
  self->state().manager = nb::borrow(manager);
}

/// cvc5's Solver still has the methods that moved to its TermManager.
nb::object managerMethod(const PySolver& self, const std::string& name) {
  if (name.starts_with("mk") || (name.starts_with("get") && name.ends_with("Sort")))
    return self.state().managerObject().attr(name.c_str());
  throw nb::attribute_error(("'Solver' object has no attribute '" + name + "'").c_str());
}

void bindLifeCycle(QuickBinder& binder) {
  const auto copy = [](const PySolver& self, const nb::args& /*memo*/) {
    return PySolver(self, self.guard());
  };
  binder.raw(
            "__init__", [](PySolver* self, ManagerObject manager) { construct<>(self, manager); }, "tm"_a)
      .raw("__init__", [](PySolver* self) { construct<>(self, nb::cast(PyTermManager())); })
      .raw(
          "__init__",
          [](PySolver* self, const PySolver& original) { new (self) PySolver(original, original.guard()); },
          "original"_a, "A copy of its options, plug-ins and assertions, with their levels.")
      .raw("__init__", construct<PySolver>, "original"_a, "tm"_a, "Likewise, translated for another manager.")
      .raw("__copy__", copy, nb::sig("def __copy__(self) -> Solver"))
      .raw("__deepcopy__", copy, nb::sig("def __deepcopy__(self, memo: object, /) -> Solver"))
      .raw("__getattr__", managerMethod)
      .raw("getTermManager",
           [](const PySolver& self) {
             return nb::typed<nb::object, PyTermManager>(self.state().managerObject());
           })
      .raw("reset",
           [](const PySolver& self) {
             self.use([&](Solver& solver) {
               solver.reset();
               std::exchange(self.state().factories, {});
             });
           })
      .raw(
          "interrupt", [](const PySolver& self) { return self.state().solver->interrupt(); },
          "Makes the running check answer unknown, from any thread. Returns whether one was running.")
      .raw(
          "setTerminator",
          [](const PySolver& self, const std::optional<nb::typed<nb::callable, bool()>>& shouldStop) {
            const Lock lock(self.guard());
            std::exchange(self.state().terminator, shouldStop ? nb::object(*shouldStop) : nb::object());
          },
          "shouldStop"_a.none(), "It is asked some 40 times a second during a check whether to give up.");
}

void setOption(Solver& solver, const std::string& name, nb::handle value) {
  if (nb::isinstance<nb::bool_>(value))
    return solver.setOption(name, value.ptr() == Py_True ? "true" : "false");
  solver.setOption(name, nb::isinstance<nb::str>(value) ? utf8Of(value) : digitsOf(value));
}

nb::dict optionInfo(Solver& solver, const std::string& name) {
  const OptionInfo info = solver.getOptionInfo(name);
  const auto typed = [&](const std::string& value) -> nb::object {
    if (info.type == "bool") return nb::bool_(value == "true");
    if (info.type == "number") return integerFrom(value);
    return textFrom(value);
  };
  nb::dict result;
  result["name"] = info.name;
  result["aliases"] = info.aliases;
  result["default"] = typed(info.defaultValue);
  result["current"] = typed(info.currentValue);
  result["type"] = info.type == "mode" ? nb::cast(info.type) : nb::borrow(typed(info.defaultValue).type());
  if (info.type == "number") result["maximum"] = info.maximum;
  if (!info.modes.empty()) result["modes"] = info.modes;
  result["role"] = info.role;
  result["help"] = info.help;
  return result;
}

nb::typed<nb::dict, std::string, int> statistics(Solver& solver) {
  nb::dict result;
  for (const auto& [name, count] : solver.getStatistics()) result[name.c_str()] = count;
  return result;
}

void bindSettings(QuickBinder& binder) {
  binder
      .def("setOption", setOption, "option"_a, "value"_a,
           nb::sig("def setOption(self, option: str, value: str | int) -> None"))
      .def("getOptionInfo", optionInfo, "option"_a,
           nb::sig("def getOptionInfo(self, option: str) -> dict[str, typing.Any]"))
      .def("getStatistics", statistics)
      .def("getOption", &Solver::getOption, "option"_a)
      .def("getOptionNames", &Solver::getOptionNames)
      .def("setLogic", &Solver::setLogic, "logic"_a)
      .def("isLogicSet", &Solver::isLogicSet)
      .def("getLogic", &Solver::getLogic)
      .def("getVersion", &Solver::getVersion);
}

PySort declareDatatype(const PySolver& self, const std::string& symbol, const nb::args& constructors) {
  return self.use([&](Solver& solver) {
    return PySort(self.guard(), solver.declareDatatype(symbol, fromArguments<DatatypeConstructorDecl>(
                                                                   self.guard(), constructors)));
  });
}

/// cvc5's `glbl` keeps a definition through `pop`. One that is not recursive always lasts.
Term defineFun(Solver& solver, const std::string& symbol, const std::vector<Term>& variables,
               const Sort& sort, const Term& body, bool /*isGlobal*/) {
  return solver.defineFun(symbol, variables, sort, body);
}

Term declareAndDefine(Solver& solver, const std::string& symbol, const std::vector<Term>& variables,
                      const Sort& sort, const Term& body) {
  std::vector<Sort> domain;
  domain.reserve(variables.size());
  for (const Term& variable : variables) domain.push_back(variable.getSort());
  return solver.defineFunRec(solver.declareFun(symbol, domain, sort), variables, body);
}

void bindAssertions(QuickBinder& binder) {
  binder.def("declareSort", &Solver::declareSort, "symbol"_a, "arity"_a, "fresh"_a = true)
      .def("declareFun", &Solver::declareFun, "symbol"_a, "sorts"_a, "sort"_a, "fresh"_a = true)
      .raw("declareDatatype", declareDatatype,
           nb::sig("def declareDatatype(self, symbol: str, /, *ctors: DatatypeConstructorDecl) -> Sort"))
      .def("defineFun", defineFun, "symbol"_a, "bound_vars"_a, "sort"_a, "term"_a, "glbl"_a = false)
      .def("defineFunRec", declareAndDefine, "symbol"_a, "bound_vars"_a, "sort"_a, "term"_a)
      .def("defineFunRec", &Solver::defineFunRec, "fun"_a, "bound_vars"_a, "term"_a)
      .def("defineFunsRec", &Solver::defineFunsRec, "funs"_a, "bound_vars"_a, "terms"_a)
      .def("declareSepHeap", &Solver::declareSepHeap, "locSort"_a, "dataSort"_a)
      .def("assertFormula", &Solver::assertFormula, "term"_a)
      .def("assertUntracked", &Solver::assertUntracked, "term"_a)
      .def("getAssertions", &Solver::getAssertions)
      .def("toString", &Solver::toString)
      .def("push", &Solver::push, "nscopes"_a = 1)
      .def("pop", &Solver::pop, "nscopes"_a = 1)
      .def("getNumAssertions", &Solver::getNumAssertions)
      .def("getNumLevels", &Solver::getNumLevels)
      .def("resetAssertions", &Solver::resetAssertions)
      .raw(
          "addTheory",
          [](const PySolver& self, const TermList& symbols, nb::callable factory) {
            const Lock lock(self.guard());
            self.addTheory(fromIterable<Term>(self.guard(), symbols), std::move(factory));
          },
          "symbols"_a, "factory"_a,
          nb::sig("def addTheory(self, symbols: collections.abc.Iterable[Term], factory: "
                  "collections.abc.Callable[[TermManager, list[Term]], tollens.theory.Theory]) -> None"));
}

void bindAnswers(QuickBinder& binder) {
  binder.def("getValue", nb::overload_cast<const Term&>(&Solver::getValue), "term"_a)
      .def("getValue", nb::overload_cast<const std::vector<Term>&>(&Solver::getValue), "terms"_a)
      .def("blockModel", &Solver::blockModel, "mode"_a = modes::BlockModelsMode::LITERALS)
      .def("blockModelValues", &Solver::blockModelValues, "terms"_a)
      .def("getModelDomainElements", &Solver::getModelDomainElements, "s"_a)
      .def("getJustification", &Solver::getJustification)
      .def("getValueSepHeap", &Solver::getValueSepHeap)
      .def("getValueSepNil", &Solver::getValueSepNil)
      .def("getModel", &Solver::getModel, "sorts"_a, "vars"_a)
      .def("proofToString", &Solver::proofToString, "proof"_a)
      .def("getDifficulty", &Solver::getDifficulty)
      .def("getLearnedLiterals", &Solver::getLearnedLiterals, "type"_a = modes::LearnedLitType::INPUT)
      .def("getInstantiations", &Solver::getInstantiations)
      .def("simplify", &Solver::simplify, "t"_a);
}

Result checkSatAssuming(const PySolver& self, const nb::args& assumptions) {
  const Lock lock(self.guard());
  const std::vector<Term> opened = fromArguments<Term>(self.guard(), assumptions);
  return self.solve([&](Solver& solver) { return solver.checkSatAssuming(opened); });
}

auto getTimeoutCoreAssuming(const PySolver& self, const nb::args& assumptions) {
  const Lock lock(self.guard());
  const std::vector<Term> opened = fromArguments<Term>(self.guard(), assumptions);
  return toPython(self.guard(),
                  self.solve([&](Solver& solver) { return solver.getTimeoutCoreAssuming(opened); }));
}

Result checkSatNext(const PySolver& self, const PyEnumeration& enumeration) {
  return self.solve(
      [&target = *enumeration.in(self.guard())](Solver& solver) { return solver.checkSatNext(target); });
}

void bindChecks(SolvingBinder binder) {
  binder.def("checkSat", &Solver::checkSat)
      .raw("checkSatAssuming", checkSatAssuming,
           nb::sig("def checkSatAssuming(self, *assumptions: Term | list[Term]) -> Result"))
      .raw("checkSatNext", checkSatNext, "enumeration"_a)
      .raw(
          "models",
          [](nb::handle_t<PySolver> self, const TermList& terms) {
            return callPython(imports().models, self, terms);
          },
          "terms"_a, "Yields each list of values that the terms can take together, once.",
          nb::sig("def models(self, terms: collections.abc.Iterable[Term]) -> "
                  "collections.abc.Generator[list[Term], None, None]"))
      .def("getTimeoutCore", &Solver::getTimeoutCore)
      .raw("getTimeoutCoreAssuming", getTimeoutCoreAssuming,
           nb::sig("def getTimeoutCoreAssuming(self, *assumptions: Term | list[Term]) -> tuple[Result, "
                   "list[Term]]"))
      .def("getUnsatCore", &Solver::getUnsatCore)
      .def("getUnsatAssumptions", &Solver::getUnsatAssumptions)
      .def("getProof", &Solver::getProof)
      .def("getQuantifierElimination", &Solver::getQuantifierElimination, "q"_a)
      .def("getQuantifierEliminationDisjunct", &Solver::getQuantifierEliminationDisjunct, "q"_a)
      .def(
          "checkProof",
          +[](Solver& solver, const std::string& text, const std::vector<Term>& assumptions) {
            return solver.checkProof(text, assumptions);
          },
          "text"_a, "assumptions"_a = nb::tuple())
      .def("checkModel", &Solver::checkModel, "definitions"_a, "assumptions"_a = nb::tuple());
}

/// It takes the manager, since there may be no terms to tell it.
void constructEnumeration(PyEnumeration* self, const PyTermManager& manager, const TermList& terms) {
  const Lock lock(manager.guard());
  new (self) PyEnumeration(manager.guard(),
                           std::make_unique<Enumeration>(fromIterable<Term>(manager.guard(), terms)));
}

struct Dereferenced {
  template <class Action>
  static auto call(PyEnumeration& self, Action action) {
    return action(*self.value());
  }
};

}  // namespace

void bindSolver(nb::module_& module) {
  Binder<PyEnumeration, Dereferenced>(nb::class_<PyEnumeration>(module, "Enumeration",
                                                                "How far `Solver.checkSatNext` has come.",
                                                                nb::is_final()))
      .raw("__init__", constructEnumeration, "tm"_a, "terms"_a)
      .def("getTerms", &Enumeration::getTerms)
      .def("getValues", &Enumeration::getValues)
      .def("getCount", &Enumeration::getCount);

  static const PyType_Slot kSlots[] = {{Py_tp_traverse, reinterpret_cast<void*>(PySolver::traverse)},
                                       {Py_tp_clear, reinterpret_cast<void*>(PySolver::clear)},
                                       {0, nullptr}};
  const nb::class_<PySolver> type(module, "Solver", "A stack of assertions, and checks of them.",
                                  nb::type_slots(kSlots), nb::is_weak_referenceable());
  QuickBinder binder(type);
  bindLifeCycle(binder);
  bindSettings(binder);
  bindAssertions(binder);
  bindAnswers(binder);
  bindChecks(SolvingBinder(type));
}

}  // namespace tollens::python
