"""A script with one check, as the client and the workers read it."""

import io
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from tollens import ApiException, CheckReport, InputLanguage, InputParser, Solver, languageOfFile

Options = Mapping[str, str]


def solver_with(options: Options) -> Solver:
    solver = Solver()
    for name, value in options.items():
        solver.setOption(name, value)
    return solver


@dataclass(frozen=True)
class Problem:
    name: str
    script: str  # In SMT-LIB 2.
    options: Options

    @staticmethod
    def read(path: Path, options: Options) -> "Problem":
        """From a file in any language. Raises ApiException if it is faulty, or no single question."""
        parser = InputParser(solver_with(options))
        parser.setFileInput(languageOfFile(path), path)
        script, errors = io.StringIO(), io.StringIO()
        if parser.convert(script, errors).errors:
            raise ApiException(errors.getvalue().strip())
        problem = Problem(str(path), script.getvalue(), options)
        parser = problem.load()
        if parser.getSolver().getObjectives():
            raise ApiException(f"{path} has objectives, whose optimum no cube knows; use batch")
        if parser.readUpToCheck():
            raise ApiException(f"{path} has several checks; use batch")
        return problem

    def load(self) -> InputParser:
        """A parser just after the check, whose solver has the problem."""
        parser = self._parser()
        if not parser.readUpToCheck():
            raise ApiException(f"{self.name} has no check")
        return parser

    def check_model(self, model: str, seconds: float | None) -> CheckReport:
        parser = self._parser()
        limit_time(parser.getSolver(), seconds)
        return parser.check(f"sat\n{model}", "the model")

    def _parser(self) -> InputParser:
        parser = InputParser(solver_with(self.options))
        parser.setStringInput(InputLanguage.SMT_LIB_2_6, self.script, self.name)
        return parser


def limit_time(solver: Solver, seconds: float | None) -> None:
    solver.setOption("timeout", 0 if seconds is None else max(1, round(1000 * seconds)))
