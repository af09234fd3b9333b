#include "tollens/parser.hpp"

#include <filesystem>
#include <sstream>

#include <nanobind/stl/filesystem.h>

#include "binder.hpp"
#include "module.hpp"
#include "solver.hpp"
#include "streams.hpp"

namespace tollens::python {
namespace {

using parser::Command;
using parser::InputLanguage;
using parser::InputParser;
using parser::RunSummary;
using parser::SymbolManager;

struct Symbols : SymbolManager {
  using SymbolManager::SymbolManager;
  bool isBusy = false;
};
using PySymbols = Guarded<std::unique_ptr<Symbols>>;
using PyCommand = Guarded<Command>;

/// Keeps a plug-in from pulling the input or the names from under the command that calls it.
class Exclusive {
 public:
  explicit Exclusive(Symbols& symbols) : symbols_(symbols) {
    if (std::exchange(symbols.isBusy, true))
      throw ApiException("the SymbolManager is in the middle of a command");
  }
  ~Exclusive() { symbols_.isBusy = false; }
  Exclusive(const Exclusive&) = delete;
  Exclusive& operator=(const Exclusive&) = delete;

 private:
  Symbols& symbols_;
};

struct OnSymbols {
  template <class Action>
  static auto call(PySymbols& self, Action action) {
    const Exclusive exclusive(*self.value());
    return action(*self.value());
  }
};

PySymbols makeSymbols(Guard& guard) {
  const Lock lock(guard);
  return {guard, std::make_unique<Symbols>(guard.manager())};
}

/// Each member needs those before it.
struct Parsing {
  nb::object solverObject;
  nb::object symbolsObject;
  nb::object inputObject;
  std::unique_ptr<InputStream> input;
  std::optional<InputParser> parser;

  const PySolver& solver() const { return nb::cast<const PySolver&>(solverObject); }
  Symbols& symbols() const { return *nb::cast<const PySymbols&>(symbolsObject).in(solver().guard()); }
};
using PyParser = Guarded<std::unique_ptr<Parsing>>;

/// Any call may read from a stream, which leaves what it raises with the solver.
struct OnParser {
  template <class Action>
  static auto call(const PyParser& self, Action action) {
    Parsing& parsing = *self.value();
    const Exclusive exclusive(parsing.symbols());
    return parsing.solver().solve([&](Solver& /*solver*/) { return action(*parsing.parser); });
  }
};

void constructParser(PyParser* self, nb::handle_t<PySolver> solver,
                     std::optional<nb::handle_t<PySymbols>> symbols) {
  const auto& target = nb::cast<const PySolver&>(solver);
  const Lock lock(target.guard());
  auto parsing = std::make_unique<Parsing>();
  parsing->solverObject = nb::borrow(solver);
  parsing->symbolsObject = symbols ? nb::borrow(*symbols) : nb::cast(makeSymbols(target.guard()));
  parsing->parser.emplace(&*target.state().solver, &parsing->symbols());
  new (self) PyParser(target.guard(), std::move(parsing));
}

/// It needs no `tp_clear`: the solver's or the stream's breaks any cycle.
int traverseParser(PyObject* self, visitproc visit, void* arg) {
  Py_VISIT(Py_TYPE(self));
  if (!nb::inst_ready(self)) return 0;
  const Parsing& parsing = *nb::inst_ptr<PyParser>(self)->value();
  Py_VISIT(parsing.solverObject.ptr());
  Py_VISIT(parsing.inputObject.ptr());
  return 0;
}

void setStreamInput(const PyParser& self, InputLanguage language, nb::handle stream,
                    const std::string& name) {
  if (!nb::hasattr(stream, "readline")) throw nb::type_error("a stream needs a method readline");
  const Lock lock(self.guard());
  Parsing& parsing = *self.value();
  const Exclusive exclusive(parsing.symbols());
  // The old stream outlives the reader of it.
  const nb::object oldObject = std::exchange(parsing.inputObject, nb::borrow(stream));
  const auto oldInput =
      std::exchange(parsing.input, std::make_unique<InputStream>(parsing.solver().state(), stream));
  parsing.solver().solve(
      [&](Solver& /*solver*/) { parsing.parser->setStreamInput(language, *parsing.input, name); });
}

nb::object orStandard(nb::handle stream, const char* name) {
  return stream.is_none() ? nb::module_::import_("sys").attr(name) : nb::borrow(stream);
}

/// Calls `action(parser, out, diagnostics)`.
template <class Action>
RunSummary withOutput(const PyParser& self, nb::handle out, nb::handle diagnostics, Action action) {
  const Lock lock(self.guard());
  PySolver::State& state = self.value()->solver().state();
  const nb::object outObject = orStandard(out, "stdout");
  const nb::object diagnosticsObject = orStandard(diagnostics, "stderr");
  return OnParser::call(self, [&](InputParser& parser) {
    OutputStream outStream(state, outObject);
    OutputStream diagnosticsStream(state, diagnosticsObject);
    return action(parser, outStream, diagnosticsStream);
  });
}

RunSummary run(const PyParser& self, nb::handle out, nb::handle diagnostics, bool dialogue, bool showSource,
               nb::handle evidence) {
  PySolver::State& state = self.value()->solver().state();
  return withOutput(self, out, diagnostics, [&](InputParser& parser, auto&... streams) {
    OutputStream evidenceStream(state, evidence);
    return parser.run(streams..., {dialogue, showSource, evidence.is_none() ? nullptr : &evidenceStream});
  });
}

RunSummary convert(const PyParser& self, nb::handle out, nb::handle diagnostics) {
  return withOutput(self, out, diagnostics,
                    [](InputParser& parser, auto&... streams) { return parser.convert(streams...); });
}

CheckReport check(InputParser& parser, const std::string& evidence, const std::string& name) {
  std::istringstream text(evidence);
  return parser.check(text, name);
}

PyCommand nextCommand(const PyParser& self) {
  const Lock lock(self.guard());
  return {self.guard(), OnParser::call(self, [](InputParser& parser) { return parser.nextCommand(); })};
}

nb::str invoke(PyCommand& self, const PySolver& solver, const PySymbols& symbols) {
  const Lock lock(solver.guard());
  Command command = self.in(solver.guard());
  Symbols& names = *symbols.in(solver.guard());
  const Exclusive exclusive(names);
  std::ostringstream reply;
  solver.solve([&](Solver& target) { command.invoke(&target, &names, reply); });
  return textFrom(reply.view());
}

void bindSymbolManager(nb::module_& module) {
  Binder<PySymbols, OnSymbols>(
      nb::class_<PySymbols>(module, "SymbolManager", "The names that a script has declared.", nb::is_final()))
      .raw(
          "__init__",
          [](PySymbols* self, const PyTermManager& manager) {
            new (self) PySymbols(makeSymbols(manager.guard()));
          },
          "tm"_a)
      .raw(
          "__init__",
          [](PySymbols* self, const PySolver& solver) { new (self) PySymbols(makeSymbols(solver.guard())); },
          "solver"_a)
      .def("getDeclaredSorts", &SymbolManager::getDeclaredSorts)
      .def("getDeclaredTerms", &SymbolManager::getDeclaredTerms)
      .def("getFunctionsToSynthesize", &SymbolManager::getFunctionsToSynthesize)
      .def("getNamedTerms", &SymbolManager::getNamedTerms)
      .def("bind", nb::overload_cast<const std::string&, const Term&>(&SymbolManager::bind), "name"_a,
           "term"_a)
      .def("bind", nb::overload_cast<const std::string&, const Sort&>(&SymbolManager::bind), "name"_a,
           "sort"_a);
}

void bindInputParser(nb::module_& module) {
  static const PyType_Slot kSlots[] = {{Py_tp_traverse, reinterpret_cast<void*>(traverseParser)},
                                       {0, nullptr}};
  Binder<PyParser, OnParser>(
      nb::class_<PyParser>(module, "InputParser", nb::type_slots(kSlots), nb::is_final()))
      .raw("__init__", constructParser, "solver"_a, "sm"_a = nb::none())
      .raw("getSolver",
           [](const PyParser& self) { return nb::typed<nb::object, PySolver>(self.value()->solverObject); })
      .raw("getSymbolManager",
           [](const PyParser& self) { return nb::typed<nb::object, PySymbols>(self.value()->symbolsObject); })
      .def(
          "setFileInput",
          +[](InputParser& parser, InputLanguage language, const std::filesystem::path& file) {
            parser.setFileInput(language, file);
          },
          "lang"_a, "filename"_a,
          nb::sig("def setFileInput(self, lang: InputLanguage, filename: str | os.PathLike[str]) -> None"))
      .raw("setStreamInput", setStreamInput, "lang"_a, "stream"_a, "name"_a = "stream",
           nb::sig("def setStreamInput(self, lang: InputLanguage, stream: typing.TextIO, name: str = "
                   "'stream') -> None"))
      .def("setStringInput", &InputParser::setStringInput, "lang"_a, "input"_a, "name"_a = "string")
      .def("setIncrementalStringInput", &InputParser::setIncrementalStringInput, "lang"_a,
           "name"_a = "string")
      .def("appendIncrementalStringInput", &InputParser::appendIncrementalStringInput, "input"_a)
      .raw("nextCommand", nextCommand)
      .def("nextTerm", &InputParser::nextTerm)
      .def("done", &InputParser::done)
      .def("readUpToCheck", &InputParser::readUpToCheck)
      .raw("run", run, "out"_a = nb::none(), "diagnostics"_a = nb::none(), nb::kw_only(),
           "dialogue"_a = false, "showSource"_a = false, "evidence"_a = nb::none(),
           "Invokes all remaining commands.",
           nb::sig(
               "def run(self, out: typing.TextIO | None = None, diagnostics: typing.TextIO | None = None, *, "
               "dialogue: bool = False, showSource: bool = False, evidence: typing.TextIO | None = None) -> "
               "RunSummary"))
      .raw("convert", convert, "out"_a = nb::none(), "diagnostics"_a = nb::none(),
           "Writes the input as SMT-LIB 2.",
           nb::sig("def convert(self, out: typing.TextIO | None = None, diagnostics: typing.TextIO | None = "
                   "None) -> RunSummary"))
      .def("check", check, "evidence"_a, "name"_a = "evidence",
           "Verifies each check against the text that `run` saved.");
}

}  // namespace

void bindParser(nb::module_& module) {
  bindSymbolManager(module);
  Binder(nb::class_<PyCommand>(module, "Command", nb::is_final()))
      .def("isNull", &Command::isNull)
      .def("getCommandName", &Command::getCommandName)
      .raw("invoke", invoke, "solver"_a, "sm"_a, "Returns the reply, which may be an error.");
  nb::class_<RunSummary>(module, "RunSummary", nb::is_final())
      .def_ro("errors", &RunSummary::errors)
      .def_ro("selfCheckFailed", &RunSummary::selfCheckFailed)
      .def_ro("interrupted", &RunSummary::interrupted);
  bindInputParser(module);
  module.def("languageNamed", [](const std::string& name) { return parser::languageNamed(name); }, "name"_a);
  module.def(
      "languageOfFile",
      [](const std::filesystem::path& file) { return parser::languageOfFile(file.native()); }, "filename"_a,
      nb::sig("def languageOfFile(filename: str | os.PathLike[str]) -> InputLanguage"));
}

}  // namespace tollens::python
