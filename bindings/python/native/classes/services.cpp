// Optimisation, synthesis, interpolation and abduction.
#include "module.hpp"
#include "solver_binder.hpp"

namespace tollens::python {
namespace {

using Terms = std::vector<Term>;
using AnyGrammar = std::optional<Grammar>;

/// A grammar can change, so unlike a term it is compared under its lock.
bool areEqual(const Guarded<Grammar>& one, const Guarded<Grammar>& other) {
  const LockBoth locks(one.guard(), other.guard());
  return one.value() == other.value();
}

bool areEqual(const Guarded<Bound>& one, const Guarded<Bound>& other) {
  const auto partsOf = [](const Bound& bound) {
    return std::tie(bound.infinity, bound.value, bound.epsilon);
  };
  return partsOf(one.value()) == partsOf(other.value());
}

/// The class, with `areEqual` as its `==`, and so without a hash.
template <class T>
Binder<Guarded<T>> comparableClass(nb::module_& module, const char* name, const char* doc) {
  nb::class_<Guarded<T>> type(module, name, doc, nb::is_final());
  type.def(
      "__eq__", [](const Guarded<T>& one, const Guarded<T>& other) { return areEqual(one, other); },
      nb::is_operator(), nb::sig("def __eq__(self, other: object, /) -> bool"));
  type.def("__hash__",
           [](const Guarded<T>& /*self*/) -> std::size_t { throw nb::type_error("it has no hash"); });
  return Binder(type);
}

void bindGrammar(nb::module_& module) {
  comparableClass<Grammar>(module, "Grammar", "The terms that a synthesised result may be.")
      .raw(nb::init<>(), "The null one.")
      .printedBy(&Grammar::toString)
      .def("isNull", &Grammar::isNull)
      .def("addRule", &Grammar::addRule, "ntSymbol"_a, "rule"_a)
      .def("addRules", &Grammar::addRules, "ntSymbol"_a, "rules"_a)
      .def("addAnyConstant", &Grammar::addAnyConstant, "ntSymbol"_a)
      .def("addAnyVariable", &Grammar::addAnyVariable, "ntSymbol"_a);
}

void bindObjective(nb::module_& module) {
  const auto textOf = +[](Bound& bound) { return toString(bound); };
  comparableClass<Bound>(module, "Bound",
                         "A number, one that is infinitely little beside it, or an infinity.")
      .field("infinity", &Bound::infinity)
      .field("value", &Bound::value)
      .field("epsilon", &Bound::epsilon)
      .def("__str__", textOf)
      .def("__repr__", textOf);
  Binder(nb::class_<Guarded<Objective>>(module, "Objective", "Its optimum lies between its bounds.",
                                        nb::is_final()))
      .field("term", &Objective::term)
      .field("isSoft", &Objective::isSoft)
      .field("group", &Objective::group)
      .field("isMaximum", &Objective::isMaximum)
      .field("lower", &Objective::lower)
      .field("upper", &Objective::upper);
}

std::size_t assertSoft(Solver& solver, const Term& formula, const std::optional<Term>& weight,
                       const std::string& group) {
  return solver.assertSoft(formula, weight ? *weight : solver.getTermManager().mkInteger(1), group);
}

Term synthFun(Solver& solver, const std::string& symbol, const Terms& parameters, const Sort& sort,
              const AnyGrammar& grammar) {
  return grammar ? solver.synthFun(symbol, parameters, sort, *grammar)
                 : solver.synthFun(symbol, parameters, sort);
}

void bindProblems(QuickBinder binder) {
  binder.def("minimize", &Solver::minimize, "term"_a)
      .def("maximize", &Solver::maximize, "term"_a)
      .def("assertSoft", assertSoft, "formula"_a, "weight"_a = nb::none(), "group"_a = "")
      .def("getObjectives", &Solver::getObjectives)
      .def("declareSygusVar", &Solver::declareSygusVar, "symbol"_a, "sort"_a)
      .def("mkGrammar", &Solver::mkGrammar, "boundVars"_a, "ntSymbols"_a)
      .def("synthFun", synthFun, "symbol"_a, "bound_vars"_a, "sort"_a, "grammar"_a = nb::none())
      .def("addSygusConstraint", &Solver::addSygusConstraint, "t"_a)
      .def("addSygusAssume", &Solver::addSygusAssume, "t"_a)
      .def("addSygusInvConstraint", &Solver::addSygusInvConstraint, "inv_f"_a, "pre_f"_a, "trans_f"_a,
           "post_f"_a)
      .def("getSygusConstraints", &Solver::getSygusConstraints)
      .def("getSygusAssumptions", &Solver::getSygusAssumptions)
      .def("getSynthSolution", &Solver::getSynthSolution, "term"_a)
      .def("getSynthSolutions", &Solver::getSynthSolutions, "terms"_a);
}

Term findSynth(Solver& solver, modes::FindSynthTarget target, const AnyGrammar& grammar) {
  return grammar ? solver.findSynth(target, *grammar) : solver.findSynth(target);
}

Term getInterpolant(Solver& solver, const Term& goal, const AnyGrammar& grammar) {
  return grammar ? solver.getInterpolant(goal, *grammar) : solver.getInterpolant(goal);
}

Term getAbduct(Solver& solver, const Term& goal, const AnyGrammar& grammar) {
  return grammar ? solver.getAbduct(goal, *grammar) : solver.getAbduct(goal);
}

void bindSearches(SolvingBinder binder) {
  binder.def("checkSynth", &Solver::checkSynth)
      .def("checkSynthNext", &Solver::checkSynthNext)
      .def("findSynth", findSynth, "fst"_a, "grammar"_a = nb::none())
      .def("findSynthNext", &Solver::findSynthNext)
      .def("getInterpolant", getInterpolant, "conj"_a, "grammar"_a = nb::none())
      .def("getInterpolantNext", &Solver::getInterpolantNext)
      .def("getAbduct", getAbduct, "conj"_a, "grammar"_a = nb::none())
      .def("getAbductNext", &Solver::getAbductNext)
      .def("split", &Solver::split, "count"_a, "mode"_a = modes::SplitMode::LOOKAHEAD)
      .def("getInterpolants", &Solver::getInterpolants, "partitions"_a, "parents"_a = nb::tuple());
}

}  // namespace

void bindServices(nb::module_& module) {
  bindGrammar(module);
  bindObjective(module);
  const auto solver = nb::borrow<nb::class_<PySolver>>(nb::type<PySolver>());
  bindProblems(QuickBinder(solver));
  bindSearches(SolvingBinder(solver));
}

}  // namespace tollens::python
