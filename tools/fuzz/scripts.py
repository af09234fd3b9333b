"""Random scripts and options. One seed always gives the same case."""

import json
import re
import subprocess
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from random import Random
from typing import Any

from .collection_scripts import COLLECTION_MIXES, generator_for
from .floats import FLOAT_SHAPES
from .nonlinear import NONLINEAR_SHAPES
from .quantified import QUANTIFIED_SHAPES
from .sexpr import Script, Sexpr
from .shapes import SHAPES
from .signature import Operator, Signature, Symbol
from .steps import Steps
from .strings import STRING_SHAPES
from .terms import TermGenerator

# As `Signature.draw` reads them, or for collections and heaps `generator_for`.
MIXES = {
    "equality": ["", "U", "U", "U V"],
    "arithmetic": ["Int", "Int", "Int", "Int", "Real", "Real", "Int Real", "Real Int", "U Int", "Real U"],
    "words": ["B", "B", "B", "B", "B", "U B", "U B", "Int B"],
    "conversions": ["Int B", "U Int B", "Int B A", "Q Int B"],
    "arrays": ["U A", "U V A", "Int A", "Int A", "Int A A", "B A", "B A", "B A", "B A A", "A A", "Real U A"],
    "datatypes": ["D", "D D", "U D", "Int D", "Int D", "B D"],
    "codatatypes": ["C", "C", "Int C", "C D", "D C", "U C A"],
    "mixed": ["Int A D", "Int D A", "B D A", "U B A", "Int B A D", "U Real Int B D A D"],
    "quantified": [f"Q {mix}" for mix in "U,U,U V,Int,Int,Real,B,U Int,Int A,U A,D,U D,Int D".split(",")],
    "higher-order": ["Q U F", "Q Int F", "Q F", "Q U F F"],
    "nonlinear": [
        f"N {mix}"
        for mix in "Int,Int,Int,Int,Real,Real,Real,Real,Int Real,U Int,Real U,Int A,Real D,Q Int,Q Real".split(",")
    ],
    "transcendental": ["N E Real", "N E Real", "N E Int", "N E Int Real", "N E Real U"],
    "floats": ["P", "P", "P", "P", "B P", "B P", "Real P", "Real P", "U P", "P A", "P D", "Q P"],
    "strings": ["S"] * 12 + ["U S", "S A", "S D", "Q S"],
    "sequences": ["Int L", "Int L", "Int L", "L", "U L", "S L", "Int L L", "D L", "Int L A", "Q Int L"],
    **COLLECTION_MIXES,
}
OWN_GENERATORS = re.compile(r"set\.|bag|rel\.|table\.|tuple\.|sep|pto$|wand$")  # Of operators that have them.
UNDECIDABLE_MILLISECONDS = 500
NONLINEAR_PROCEDURES = ["coverings", "nlsat", "linearization", "bit-blasting", "local-search"]


@dataclass(frozen=True)
class Tables:
    operators: list[Operator]
    options: list[dict[str, Any]]

    @staticmethod
    def of(solver: str) -> "Tables":
        described = json.loads(subprocess.run([solver, "--describe"], capture_output=True, check=True).stdout)
        operators = []
        for row in described["operators"]:
            if OWN_GENERATORS.match(row["symbol"]):
                continue
            *arguments, _, result = row["signature"].split()
            operators.append(Operator(row["symbol"], tuple(arguments), result, row["min_arity"], row["max_arity"]))
        return Tables(operators, [row for row in described["options"] if row["role"] in ("search", "query")])


@dataclass(frozen=True)
class Case:
    options: dict[str, str]  # For Tollens alone.
    script: Script

    def is_undecidable(self) -> bool:
        """Only such a case has a limit of its own."""
        return "timeout" in self.options


def draw_options(rng: Random, tables: Tables) -> dict[str, str]:
    # Proofs switch off some techniques, so some scripts must go without.
    options = {"check-proofs": "true"}
    for row in tables.options:
        if row["name"] == "proof-format" or rng.random() < 0.4:
            continue
        if row["type"] == "bool":
            options[row["name"]] = rng.choice(["true", "true", "false"])
        elif row["type"] == "number":
            options[row["name"]] = str(rng.randint(0, min(row["maximum"], 1000)))
        elif row["type"] == "mode":
            options[row["name"]] = rng.choice(row["modes"])
        elif row["modes"]:
            share = rng.choice([0.05, 0.3, 1])
            options[row["name"]] = '"' + ",".join(name for name in row["modes"] if rng.random() < share) + '"'
    return options


def shapes_for(signature: Signature) -> dict[Callable[[TermGenerator], list[Sexpr]], float]:
    if signature.is_quantified:
        return QUANTIFIED_SHAPES
    if signature.texts:
        return STRING_SHAPES
    return NONLINEAR_SHAPES if signature.is_nonlinear else FLOAT_SHAPES if signature.has_floats else SHAPES


class ScriptGenerator(Steps):
    def __init__(self, rng: Random, tables: Tables, mix: str) -> None:
        signature = Signature.draw(rng, mix, tables.operators)
        terms = TermGenerator(rng, tables.operators, signature)
        self.has_functions = not (terms.numeric or signature.operators) or (
            rng.random() < 0.5 and not terms.only_differences
        )
        super().__init__(rng, terms, shapes_for(signature))
        self.is_quantified = signature.is_quantified
        self.is_hard = self.shapes is not SHAPES

    def generate(self) -> Script:
        rng = self.rng
        for sort in self.terms.sorts:
            for _ in range(rng.randint(2, 3 if self.is_hard else rng.choice([4, 8, 20]))):
                self.declare((), sort)
        for _ in range(rng.randint(0, 5)):
            self.declare_function()
        steps = [self.add_assertions, self.check, self.push, self.pop, self.declare_more, self.define]
        count = rng.choice([0, 0, 1, 2, 7] if self.is_hard else [0, 0, 1, 8, 20])
        if self.is_quantified and "Int" in self.terms.sorts and rng.random() < 0.1:
            self.define_recursively()
        for step in rng.choices(steps, [5, 4, 2.5, 2.5, 1, 0.7], k=count):
            step()
        self.add_assertions()
        self.check()
        return self.script

    def declare_function(self) -> None:
        if not self.has_functions:
            return
        sorts = self.terms.sorts if self.rng.random() < 0.5 else self.terms.sorts[-1:]
        self.declare(tuple(self.rng.choices(sorts, k=self.rng.choice([1, 1, 2, 2, 3]))), self.rng.choice(sorts))

    def declare_more(self) -> None:
        for sort in self.rng.choices(self.terms.sorts, k=3):
            self.declare((), sort)
        self.declare_function()

    def define(self) -> None:
        *arguments, result = self.rng.choices(self.terms.sorts, k=self.rng.randint(1, 3))
        parameters = [Symbol(f"v{i}{sort}", (), sort) for i, sort in enumerate(arguments)]
        body = self.terms.under(parameters, result, 2)
        symbol = Symbol(self.fresh("d"), tuple(arguments), result)
        self.terms.scope.symbols.append(symbol)
        self.script.append(["define-fun", symbol.name, [[p.name, p.result] for p in parameters], result, body])

    def define_recursively(self) -> None:
        symbol = Symbol(self.fresh("r"), ("Int",), self.rng.choice(self.terms.sorts))
        with self.terms.binding([Symbol("n", (), "Int")]) as parameters:
            base = self.terms.term(symbol.result, 1)
            with self.terms.binding([Symbol("before", (), symbol.result)]):
                step: Sexpr = ["let", [["before", [symbol.name, ["-", "n", "1"]]]], self.terms.term(symbol.result, 2)]
        self.terms.scope.symbols.append(symbol)
        body: Sexpr = ["ite", ["<=", "n", "0"], base, step]
        self.script.append(["define-fun-rec", symbol.name, parameters, symbol.result, body])

    def add_assertions(self) -> None:
        self.assert_all(self.draw_formulas())


def draw_case(seed: int, tables: Tables, theories: Iterable[str] = MIXES) -> Case:
    rng = Random(seed)
    options = draw_options(rng, tables)
    name, mix = rng.choice([(name, mix) for name in theories for mix in MIXES[name]])
    generator = generator_for(rng, name, mix) if name in COLLECTION_MIXES else ScriptGenerator(rng, tables, mix)
    if generator.is_hard:
        options["timeout"] = str(UNDECIDABLE_MILLISECONDS)
        if rng.random() < (
            0.5 if generator.terms.signature.has_floats else 0.8
        ):  # Here a technique may be all that stands between an answer and `unknown`.
            options.pop("disable", None)
    if generator.terms.signature.is_nonlinear and rng.random() < 0.6:  # Else the quickest would hide the others.
        alone = rng.choice(NONLINEAR_PROCEDURES[:2] * 2 + NONLINEAR_PROCEDURES)
        options["disable"] = '"' + ",".join(name for name in NONLINEAR_PROCEDURES if name != alone) + '"'
        options["check-proofs"] = str(alone == "linearization").lower()
    return Case(options, generator.generate())
