"""Families of assertions. Random trees alone are decided by preprocessing, and reach little else."""

from collections.abc import Callable
from itertools import permutations, product

from .sexpr import Sexpr
from .terms import TermGenerator


def trees(terms: TermGenerator) -> list[Sexpr]:
    return [terms.term("Bool", terms.rng.randint(1, 4)) for _ in range(terms.rng.randint(1, 4))]


def clauses(terms: TermGenerator) -> list[Sexpr]:
    """Near the threshold of satisfiability, so that the search has conflicts."""
    rng = terms.rng
    atoms = [terms.atom() for _ in range(rng.randint(5, 30))]
    count = int(len(atoms) * rng.uniform(0.7, 3.5))
    widths = rng.choices([2, 3, 4], [1, 8, 1], k=count)
    return [["or", *map(terms.literal, rng.sample(atoms, width))] for width in widths]


def definitions(terms: TermGenerator) -> list[Sexpr]:
    """Equalities to solve, which may form cycles."""
    sorts = terms.rng.choices(terms.sorts, k=terms.rng.randint(1, 4))
    return [["=", terms.leaf(sort), terms.term(sort, terms.rng.randint(0, 2))] for sort in sorts]


def diamonds(terms: TermGenerator) -> list[Sexpr]:
    sort = terms.rng.choice(terms.sorts)
    ends = [terms.term(sort, 1) for _ in range(terms.rng.randint(2, 4))]

    def path(start: Sexpr, end: Sexpr) -> Sexpr:
        middle = terms.term(sort, 1)
        return ["and", ["=", start, middle], ["=", middle, end if terms.rng.random() < 0.85 else terms.leaf(sort)]]

    links: list[Sexpr] = [["or", path(a, b), path(a, b)] for a, b in zip(ends, ends[1:], strict=False)]
    return [*links, terms.literal(["=", ends[0], ends[-1]])]


def distincts(terms: TermGenerator) -> list[Sexpr]:
    """Sometimes more, or wider, than the e-graph handles natively."""
    rng = terms.rng
    sort = terms.sorts[-1]
    candidates = list({str(term): term for term in (terms.term(sort, rng.randint(0, 2)) for _ in range(90))}.values())
    if len(candidates) < 3:
        return []

    def distinct(width: int) -> Sexpr:
        return ["distinct", *rng.sample(candidates, min(width, len(candidates)))]

    narrow: list[Sexpr] = [["or", distinct(3), terms.atom()] for _ in range(rng.choice([1, 3, 70]))]
    return [*narrow, terms.literal(distinct(rng.choice([3, 5, 18])))]


def finite_domain(terms: TermGenerator) -> list[Sexpr]:
    """Invariant under permuting some constants, unless other assertions single them out."""
    rng = terms.rng
    sort = terms.sorts[-1]
    elements = terms.constants(sort)[: rng.randint(2, 4)]
    if sort == "Bool" or len(elements) < 2:
        return []
    functions = [s for s in terms.scope.symbols if s.result == sort and set(s.arguments) == {sort}][:2]
    cells: list[Sexpr] = [
        [f.name, *point]
        for f in functions
        if len(f.arguments) < 3
        for point in product(elements, repeat=len(f.arguments))
    ]
    cells += terms.constants(sort)[len(elements) :][:2]
    facts: list[Sexpr] = [["or", *(["=", cell, element] for element in elements)] for cell in cells]
    facts.append(["distinct", *elements])

    def pattern(depth: int) -> Sexpr:
        if depth == 0 or not functions:
            return rng.choice(elements[:2])
        function = rng.choice(functions)
        return [function.name, *(pattern(rng.randrange(depth)) for _ in function.arguments)]

    def renamed(expr: Sexpr, names: dict[str, str]) -> Sexpr:
        return names.get(expr, expr) if isinstance(expr, str) else [renamed(part, names) for part in expr]

    for _ in range(rng.randint(1, 2)):
        law = terms.literal(["=", pattern(2), pattern(rng.randint(0, 1))])
        facts += [renamed(law, dict(zip(elements, pair, strict=False))) for pair in permutations(elements, 2)]
    return facts


def linear_system(terms: TermGenerator) -> list[Sexpr]:
    """Few unknowns, often unbounded, in thin slabs and equations that need integer reasoning."""
    if not terms.numeric:
        return []
    rng = terms.rng
    sort = rng.choice(terms.numeric)
    unknowns = terms.constants(sort)[: rng.randint(2, 6)]
    if sort == "Real" and "Int" in terms.numeric:
        unknowns += terms.constants("Int")[:2]

    suffix = ".0" if sort == "Real" else ""

    def constraint() -> Sexpr:
        total = terms.linear_sum(sort, unknowns)
        if rng.random() < 0.25:
            return ["<=", "0" + suffix, total, str(rng.randint(0, 9)) + suffix]
        return terms.comparison(total, terms.number(sort))

    return [
        constraint() if rng.random() < 0.7 else ["or", constraint(), constraint()] for _ in range(rng.randint(1, 7))
    ]


def bits(terms: TermGenerator) -> list[Sexpr]:
    if "Int" not in terms.numeric:
        return []
    unknowns = terms.constants("Int")[:6]
    bounds: list[Sexpr] = [["<=", "0", name, "1"] for name in unknowns]
    if terms.rng.random() < 0.4:
        bounds.append(["=", terms.linear_sum("Int", unknowns), "0"])
    return bounds + [["or", terms.comparison(terms.linear_sum("Int", unknowns), "0"), terms.atom()] for _ in range(4)]


def tables(terms: TermGenerator) -> list[Sexpr]:
    """Trees of ites over numbers, or over one term that wraps around."""
    if not terms.numeric:
        return []
    rng = terms.rng
    sort = rng.choice(terms.numeric)
    base = terms.leaf(sort) if sort == "Int" and rng.random() < 0.3 else None

    def tree(depth: int) -> Sexpr:
        if depth == 0 or rng.random() < 0.2:
            return ["+", base, str(16 * rng.randrange(4))] if base else terms.number(sort)
        return ["ite", terms.atom(), tree(depth - 1), tree(depth - 1)]

    pool = [tree(3), tree(2), tree(0), terms.leaf(sort)]
    pool.append(["+", *rng.sample(pool, 2)])
    return [terms.literal(terms.comparison(*rng.sample(pool, 2))) for _ in range(3)]


def pinned(terms: TermGenerator) -> list[Sexpr]:
    """Gives every numeric constant a value, so that the evaluator decides the other assertions."""
    return [["=", name, terms.number(sort)] for sort in terms.numeric for name in terms.constants(sort)]


SHAPES: dict[Callable[[TermGenerator], list[Sexpr]], float] = {
    trees: 4,
    clauses: 4,
    definitions: 1.5,
    diamonds: 0.7,
    distincts: 0.4,
    finite_domain: 1.2,
    linear_system: 4,
    bits: 0.7,
    tables: 1,
    pinned: 0.4,
}
