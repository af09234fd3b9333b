"""Families of nonlinear assertions, small enough for the oracles to decide."""

from collections.abc import Callable

from .sexpr import Sexpr
from .shapes import definitions, linear_system, pinned, trees
from .terms import TermGenerator


def polynomial(terms: TermGenerator, sort: str, unknowns: list[Sexpr], degree: int) -> Sexpr:
    rng = terms.rng
    summands: list[Sexpr] = [
        ["*", terms.number(sort, zero=0), *rng.choices(unknowns, k=rng.randint(1, degree))]
        for _ in range(rng.randint(1, 3))
    ]
    return ["+", terms.number(sort), *summands]


def unknowns_of(terms: TermGenerator, sort: str) -> list[Sexpr]:
    return [*terms.constants(sort), *(terms.term(sort, 1) for _ in range(terms.rng.choice([0, 0, 1, 2])))]


def polynomial_system(terms: TermGenerator) -> list[Sexpr]:
    rng = terms.rng
    sort = rng.choice(terms.numeric)
    unknowns, degree = unknowns_of(terms, sort), rng.choice([2, 2, 3, 4])

    def literal() -> Sexpr:
        return terms.literal(terms.comparison(polynomial(terms, sort, unknowns, degree), terms.number(sort)))

    return [literal() if rng.random() < 0.7 else ["or", literal(), literal()] for _ in range(rng.randint(2, 6))]


def degenerate_system(terms: TermGenerator) -> list[Sexpr]:
    """Over a few shared factors, so that roots coincide, curves touch and coefficients vanish together."""
    rng = terms.rng
    sort = rng.choice(terms.numeric)
    zero = "0" if sort == "Int" else "0.0"
    names = unknowns_of(terms, sort)
    factors = [*names, *(polynomial(terms, sort, rng.sample(names, 2), 2) for _ in range(2))]

    def product() -> Sexpr:
        return ["*", *rng.choices(factors, k=2)]

    def side() -> Sexpr:
        return rng.choice([product(), [rng.choice("+-"), product(), product()], rng.choice(factors)])

    return [[rng.choice(["=", "=", "<", "<=", ">", ">=", "distinct"]), side(), zero] for _ in range(rng.randint(2, 6))]


def planted_system(terms: TermGenerator) -> list[Sexpr]:
    """Has a solution, though few others, so that any `unsat` is wrong."""
    rng = terms.rng
    sort = rng.choice(terms.numeric)
    names = terms.constants(sort)
    solution: Sexpr = [[name, terms.number(sort)] for name in names]
    sides = [polynomial(terms, sort, [*names], rng.choice([2, 3])) for _ in range(rng.randint(1, 5))]
    return [[rng.choice(["=", "=", "<=", ">="]), side, ["let", solution, side]] for side in sides]


def box(terms: TermGenerator) -> list[Sexpr]:
    rng = terms.rng
    sort = rng.choice(terms.numeric)
    bounds: list[Sexpr] = []
    for name in terms.constants(sort):
        low, size = terms.number(sort), f"{rng.choice([1, 2, 7, 40])}{'.0' if sort == 'Real' else ''}"
        bounds.append([rng.choice(["<", "<="]), low, name, ["+", low, size]])
    return bounds + polynomial_system(terms)[:3]


def few_clauses(terms: TermGenerator) -> list[Sexpr]:
    rng = terms.rng
    atoms = [terms.atom() for _ in range(rng.randint(3, 10))]
    return [["or", *map(terms.literal, rng.sample(atoms, 2))] for _ in range(rng.randint(3, 2 * len(atoms)))]


NONLINEAR_SHAPES: dict[Callable[[TermGenerator], list[Sexpr]], float] = {
    polynomial_system: 5,
    degenerate_system: 4,
    planted_system: 3,
    box: 3,
    few_clauses: 3,
    trees: 3,
    definitions: 1,
    linear_system: 0.5,
    pinned: 0.5,
}
