"""Python's own numbers, strings and containers, in and out."""

import copy
from collections import Counter
from decimal import Decimal
from fractions import Fraction

import pytest
import tollens
from problems import parser_of
from tollens import Kind, Term


@pytest.mark.parametrize(
    "number",
    [0, -1, 2**63 - 1, 2**63, -(2**63), -(2**63) - 1, 2**64, 7**20000, -(7**20000)],
    ids=lambda number: hex(number)[:20],
)
def test_integers_of_any_size(tm, number):
    assert tm.mkInteger(number).getIntegerValue() == number
    assert tm.mkReal(number, 3).getRealValue() == Fraction(number, 3)
    assert tm.mkBitVectorModulo(70, number).toPythonObj() == number % 2**70


@pytest.mark.parametrize(
    ("arguments", "value"),
    [
        ([0.1], "1/10"),
        ([-1e-30], f"-1/{10**30}"),
        ([Decimal("2.50")], "5/2"),
        ([Fraction(-2, 6)], "-1/3"),
        (["3.25"], "13/4"),
        ([1, -2], "-1/2"),
        ([Fraction(1, 2), "1/3"], "3/2"),
    ],
)
def test_reals(tm, arguments, value):
    term = tm.mkReal(*arguments)
    assert term.getSort().isReal() and term.toPythonObj() == Fraction(value)


@pytest.mark.parametrize(("size", "number"), [(4, 15), (4, -8), (64, 2**64 - 1), (200, 2**199), (200, -(2**150))])
def test_bit_vectors(tm, size, number):
    assert tm.mkBitVector(size, number).toPythonObj() == number % 2**size


@pytest.mark.parametrize("text", ["", 'a"\0b', "\\u{41}", "é\U0002ffff", "\ud800"], ids=ascii)
def test_strings(tm, text):
    assert tm.mkString(text).getStringValue() == text


def test_escapes(tm):
    assert tm.mkString("\\u{41}é\udc00", True).getStringValue() == "Aé\udc00"


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("(not true)", False),
        ('(tuple 1 "a" (/ 1 2))', (1, "a", Fraction(1, 2))),
        ("(seq.++ (seq.unit #x0f) (seq.unit #x10))", (15, 16)),
        ("(set.insert (set.singleton 1) (set.singleton (set.singleton 2)))", {frozenset({1}), frozenset({2})}),
        ('(bag.union_disjoint (bag "a" 2) (bag "b" 1))', Counter("aab")),
        ("(store (store ((as const (Array Int Int)) 0) 1 2) 3 4)", {1: 2, 3: 4}),
        ("RNE", None),
    ],
)
def test_values_as_python_objects(solver, text, value):
    term = parser_of(solver, text).nextTerm()
    assert solver.checkSat().isSat()
    assert solver.getValue(term).toPythonObj() == value


def test_children_come_one_by_one_or_as_a_list(tm, x):
    assert tm.mkTerm(Kind.ADD, x, x) == tm.mkTerm(Kind.ADD, [x, x]) == tm.mkTerm(tm.mkOp(Kind.ADD), (x, x))
    assert list(tm.mkTerm(Kind.ADD, x, x)) == [x, x]
    assert tm.mkTuple(x for _ in range(3)).getSort().getTupleLength() == 3


def test_terms_are_keys_and_their_own_copies(tm, x, p):
    assert {x: 1, p: 2}[p.notTerm()[0]] == 2
    assert x != "x" and x != x.getSort() and x != Term()
    assert sorted([x, p]) == sorted([p, x])
    assert copy.deepcopy({"term": x, "manager": tm}) == {"term": x, "manager": tm}


def test_a_deep_term_needs_no_stack(tm, solver, p):
    term = p
    for _ in range(200_000):
        term = term.notTerm()
    assert str(term).count("not") == 200_000
    assert solver.checkSatAssuming(term).isSat() and solver.getValue(p).getBooleanValue()


def test_options_take_python_values(solver):
    solver.setOption("timeout", 250)
    solver.setOption("produce-proofs", True)
    assert (solver.getOption("timeout"), solver.getOption("produce-proofs")) == ("250", "true")
    infos = {name: solver.getOptionInfo(name) for name in solver.getOptionNames()}
    changed = {name: info["current"] for name, info in infos.items() if info["current"] != info["default"]}
    assert changed == {"timeout": 250, "produce-proofs": True}
    assert (infos["timeout"]["type"], infos["effort"]["modes"]) == (int, ["normal", "quick", "exhaustive"])


def test_kinds_are_those_of_the_operator_table():
    symbols = {row.kind: row.symbol for row in tollens.getOperators()}
    assert (symbols[Kind.NOT], symbols[Kind.BITVECTOR_ADD], symbols[Kind.SEP_WAND]) == ("not", "bvadd", "wand")
