"""Families of assertions on strings and sequences."""

from collections.abc import Callable

from .nonlinear import few_clauses
from .sexpr import Sexpr
from .shapes import definitions, trees
from .signature import REGEX
from .terms import TermGenerator


def text_sort(terms: TermGenerator) -> str:
    return terms.rng.choice(list(terms.signature.texts))


def concatenation(terms: TermGenerator, sort: str) -> Sexpr:
    parts = [terms.leaf(sort) for _ in range(terms.rng.randint(1, 4))]
    return parts[0] if len(parts) == 1 else [f"{terms.signature.prefix_of(sort)}.++", *parts]


def lengths(terms: TermGenerator, sort: str) -> list[Sexpr]:
    rng, length = terms.rng, f"{terms.signature.prefix_of(sort)}.len"

    def side() -> Sexpr:
        return (
            ["+", [length, terms.leaf(sort)], str(rng.randint(0, 3))] if rng.random() < 0.6 else str(rng.randint(0, 9))
        )

    return [terms.comparison([length, name], side()) for name in terms.constants(sort) if rng.random() < 0.4]


def word_equations(terms: TermGenerator) -> list[Sexpr]:
    rng, sort = terms.rng, text_sort(terms)
    relations = rng.choices(["=", "distinct"], [3, 1], k=rng.randint(1, 3))
    return [
        *([name, concatenation(terms, sort), concatenation(terms, sort)] for name in relations),
        *lengths(terms, sort),
    ]


def memberships(terms: TermGenerator) -> list[Sexpr]:
    rng, sort = terms.rng, text_sort(terms)
    if terms.signature.texts[sort]:
        return []
    subjects = [
        rng.choice([terms.leaf(sort), concatenation(terms, sort), terms.term(sort, 1)])
        for _ in range(rng.randint(1, 4))
    ]
    atoms: list[Sexpr] = [["str.in_re", subject, terms.term(REGEX, 3)] for subject in subjects]
    return [*(atom if rng.random() < 0.7 else ["not", atom] for atom in atoms), *lengths(terms, sort)]


def planted(terms: TermGenerator) -> list[Sexpr]:
    """Has a solution, so that any `unsat` is wrong."""
    rng, sort = terms.rng, text_sort(terms)
    solution: Sexpr = [[name, terms.text(sort)] for name in terms.constants(sort)]
    sides = [terms.term(rng.choice([sort, sort, "Int", "Bool"]), 2) for _ in range(rng.randint(1, 4))]
    return [["=", side, ["let", solution, side]] for side in sides]


STRING_SHAPES: dict[Callable[[TermGenerator], list[Sexpr]], float] = {
    trees: 3,
    few_clauses: 3,
    word_equations: 3,
    memberships: 3,
    planted: 3,
    definitions: 1,
}
