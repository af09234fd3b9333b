"""Families of assertions. Random trees alone are decided by preprocessing, and reach little else."""

from collections.abc import Callable
from itertools import combinations, permutations, product

from .sexpr import Sexpr
from .signature import width_of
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
    """Gives every number and word a value, so that the evaluator decides the other assertions."""
    return [
        ["=", name, terms.word(width_of(sort)) if width_of(sort) else terms.number(sort)]
        for sort in terms.sorts
        if width_of(sort) or sort in terms.numeric
        for name in terms.constants(sort)
    ]


def store_chains(terms: TermGenerator) -> list[Sexpr]:
    """Two chains of nearly the same writes, in different orders."""
    if not terms.signature.arrays:
        return []
    rng = terms.rng
    sort, (index, element) = rng.choice(list(terms.signature.arrays.items()))
    base = terms.leaf(sort)
    writes = [(terms.term(index, rng.randint(0, 1)), terms.term(element, rng.randint(0, 1))) for _ in range(5)]

    def chain() -> Sexpr:
        array = base if rng.random() < 0.8 else terms.term(sort, 1)
        for where, what in rng.sample(writes, rng.choice([4, 5, 5])):
            array = ["store", array, where, what]
        return array

    differences: list[Sexpr] = [["distinct", a[0], b[0]] for a, b in combinations(writes, 2) if rng.random() < 0.7]
    return [terms.literal(["=", chain(), chain()]), *differences]


def slices(terms: TermGenerator) -> list[Sexpr]:
    """Equations between overlapping parts of a few words."""
    sorts = [sort for sort in terms.sorts if width_of(sort) > 1]
    if not sorts:
        return []
    rng, total = terms.rng, width_of(sorts[-1])
    names = terms.constants(sorts[-1])[:3]

    def part(width: int) -> Sexpr:
        if width > 1 and (width > total or rng.random() < 0.3):
            return ["concat", part(cut := rng.randint(1, width - 1)), part(width - cut)]
        low = rng.randint(0, total - width)
        return terms.word(width) if rng.random() < 0.1 else [f"(_ extract {low + width - 1} {low})", rng.choice(names)]

    def equation() -> Sexpr:
        return ["=", part(width := rng.randint(1, total)), part(width)]

    choices: list[Sexpr] = [["or", equation(), terms.literal(equation())] for _ in range(rng.randint(1, 5))]
    return [*choices, ["not", equation()]]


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
    pinned: 0.6,
    store_chains: 2,
    slices: 1,
}
