"""Families of assertions on floats, which reach the lemmas on ranges and order as well as the circuits."""

from collections.abc import Callable

from .nonlinear import few_clauses
from .sexpr import Sexpr
from .shapes import definitions, trees
from .signature import format_of
from .terms import TermGenerator

ORDERS = ["fp.leq", "fp.lt", "fp.geq", "fp.gt"]


def float_sort(terms: TermGenerator) -> str:
    return terms.rng.choice([sort for sort in terms.sorts if format_of(sort)])


def bounded(terms: TermGenerator) -> list[Sexpr]:
    rng, sort = terms.rng, float_sort(terms)
    sides = [(name, order) for name in terms.constants(sort) for order in ("fp.geq", "fp.lt")]
    bounds: list[Sexpr] = [[order, name, terms.float_value(sort)] for name, order in sides if rng.random() < 0.5]
    return [*bounds, terms.literal([rng.choice(ORDERS), terms.term(sort, 3), terms.term(sort, rng.randint(0, 1))])]


def monotone(terms: TermGenerator) -> list[Sexpr]:
    """One term at two ordered values of a constant."""
    rng, sort = terms.rng, float_sort(terms)
    low, high = rng.sample(terms.constants(sort), 2)
    term = terms.term(sort, rng.randint(1, 3))
    return [["fp.leq", low, high], terms.literal([rng.choice([*ORDERS, "="]), term, ["let", [[low, high]], term]])]


def planted(terms: TermGenerator) -> list[Sexpr]:
    """Has a solution, so that any `unsat` is wrong."""
    rng, sort = terms.rng, float_sort(terms)
    solution: Sexpr = [[name, terms.float_value(sort)] for name in terms.constants(sort)]
    sides = [terms.term(rng.choice([sort, *terms.sorts[1:]]), 2) for _ in range(rng.randint(1, 4))]
    return [["=", side, ["let", solution, side]] for side in sides]


FLOAT_SHAPES: dict[Callable[[TermGenerator], list[Sexpr]], float] = {
    trees: 3,
    few_clauses: 3,
    bounded: 4,
    monotone: 2,
    planted: 2,
    definitions: 1,
}
