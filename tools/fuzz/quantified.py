"""Families of assertions for a script with quantifiers. They are small, or no oracle would decide them."""

from collections.abc import Callable

from .sexpr import Sexpr, substitute
from .shapes import definitions
from .signature import Symbol
from .terms import TermGenerator


def facts(terms: TermGenerator) -> list[Sexpr]:
    return [terms.literal(terms.atom()) for _ in range(terms.rng.randint(1, 3))]


def alternation(terms: TermGenerator, depth: int = 0) -> Sexpr:
    rng = terms.rng
    with terms.binding(terms.variables(rng.choice([1, 1, 2]))) as variables:
        parts = [terms.literal(terms.atom()) for _ in range(rng.randint(1, 2))]
        parts.append(alternation(terms, depth + 1) if rng.random() < 0.35 and depth < 2 else terms.atom())
    connective = rng.choice(["or", "or", "or", "and", "=>", "xor"])
    return terms.literal([rng.choice(["forall", "exists"]), variables, [connective, *parts]])


def alternations(terms: TermGenerator) -> list[Sexpr]:
    formula = alternation(terms)
    return [formula if terms.rng.random() < 0.7 else [terms.rng.choice(["or", "="]), terms.atom(), formula]]


def axiom(terms: TermGenerator) -> list[Sexpr]:
    """A clause, perhaps with a pattern, and facts that deny most of an instance."""
    rng = terms.rng
    symbols = terms.variables(rng.randint(1, 3))
    with terms.binding(symbols) as variables:
        literals = [terms.literal(terms.atom()) for _ in range(rng.randint(2, 3))]
    body: Sexpr = ["or", *literals]
    takers = [s for s in terms.scope.symbols if s.arguments == tuple(v.result for v in symbols) and s.name[0] == "f"]
    if takers:
        body = ["!", body, ":pattern", [[rng.choice(takers).name, *(v.name for v in symbols)]]]
    instance: list[Sexpr] = [[v.name, terms.term(v.result, rng.randint(0, 1))] for v in symbols]
    denied: list[Sexpr] = [["let", instance, ["not", literal]] for literal in literals if rng.random() < 0.75]
    return [["forall", variables, body], *denied]


def macro(terms: TermGenerator) -> list[Sexpr]:
    """Its body may well call it, with or without an end."""
    functions = [s for s in terms.scope.symbols if s.arguments and s.name[0] == "f"]
    if not functions:
        return []
    function = terms.rng.choice(functions)
    symbols = [Symbol(f"q{i}{sort}", (), sort) for i, sort in enumerate(function.arguments)]
    with terms.binding(symbols) as variables:
        equation: Sexpr = ["=", [function.name, *(v.name for v in symbols)], terms.term(function.result, 2)]
        return [["forall", variables, equation if terms.rng.random() < 0.6 else ["=>", terms.atom(), equation]]]


def small_universe(terms: TermGenerator) -> list[Sexpr]:
    declared = [sort for sort in terms.sorts if sort in "UV"]
    if not declared:
        return []
    sort = terms.rng.choice(declared)
    cases: list[Sexpr] = [["=", "x", terms.term(sort, 1)] for _ in range(terms.rng.randint(2, 3))]
    return [["forall", [["x", sort]], ["or", *cases]]]


def bounded(terms: TermGenerator) -> list[Sexpr]:
    if "Int" not in terms.sorts:
        return []
    lowest, highest = terms.leaf("Int"), terms.leaf("Int")
    with terms.binding([Symbol("i", (), "Int")]) as variables:
        claim = terms.literal(terms.atom())
    return [["forall", variables, ["=>", ["<=", lowest, "i", highest], claim]], ["<", lowest, highest]]


def renamed(terms: TermGenerator) -> list[Sexpr]:
    """Two quantifiers that differ in one constant at most."""
    formula = alternation(terms)
    constants = terms.constants(terms.rng.choice(terms.sorts))
    return [formula, ["not", substitute(formula, {terms.rng.choice(constants): terms.rng.choice(constants)})]]


QUANTIFIED_SHAPES: dict[Callable[[TermGenerator], list[Sexpr]], float] = {
    facts: 2,
    definitions: 0.5,
    alternations: 5,
    axiom: 4,
    macro: 1.5,
    small_universe: 1,
    bounded: 1,
    renamed: 0.3,
}
