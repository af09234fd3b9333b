"""The fuzzer of the services: short runs are clean, and wrong replies are caught."""

import shutil
import subprocess
from pathlib import Path

import pytest
from fuzz.checkers import PROGRAMS
from fuzz.grammars import INTEGERS, Grammar, plain
from fuzz.services import TRIALS
from fuzz.sexpr import parse

FUZZER = Path(__file__).resolve().parents[1] / "scripts/fuzz-services"
needs_z3 = pytest.mark.skipif(not shutil.which("z3"), reason="z3 is the oracle")


def fuzz(kind, solver, folder):
    command = [FUZZER, kind, "--solver", solver, "--count", 30, "--failures", folder]
    return subprocess.run(list(map(str, command)), capture_output=True, text=True)


@needs_z3
@pytest.mark.parametrize("kind", TRIALS)
def test_a_short_run_has_no_fault(binary, tmp_path, kind):
    if not shutil.which(program := PROGRAMS.get("lfsc" if kind == "forgery" else kind, "z3")):
        pytest.skip(f"{program} is not on PATH")
    result = fuzz(kind, binary, tmp_path)
    assert "30 trials, 0 faults" in result.stdout and " 0 confirmed" not in result.stdout, result.stdout + result.stderr


@needs_z3
def test_an_order_that_matters_is_caught(binary, tmp_path):
    assert ": another search" in fuzz("order", f"{binary} --disable canonical-order", tmp_path).stdout


@needs_z3
def test_a_missing_cube_is_caught(binary, tmp_path):
    faulty = tmp_path / "faulty"
    faulty.write_text(f'#!/bin/sh\n[ "$1" = split ] || exec \'{binary}\' "$@"\n\'{binary}\' "$@" | sed 2d\n')
    faulty.chmod(0o755)
    assert ": no cover" in fuzz("split", faulty, tmp_path / "found").stdout


@needs_z3
@pytest.mark.parametrize(
    "kind, edit, fault",
    [
        ("sygus", "/^(constraint/d", "no solution"),
        ("sygus", "s/^(check-synth)/(constraint false)&/", "infeasible"),
        ("abduct", "/^(assert/d", "no abduct"),
        ("interpolant", "s/^(get-interpolant /(assert false)&/", "no interpolant"),
        ("explain", "s/^(assert .*/(assert false)/", "no core"),
        ("explain", "s/^(assert .*/(assert true)/", "a value is missing"),
        ("learned", "/^(pop/d", "not implied"),
    ],
)
def test_a_solver_that_gets_another_problem_is_caught(binary, tmp_path, kind, edit, fault):
    faulty = tmp_path / "faulty"
    faulty.write_text(f"#!/bin/sh\nsed '{edit}' | '{binary}' \"$@\"\n")
    faulty.chmod(0o755)
    result = fuzz(kind, faulty, tmp_path / "found")
    assert result.returncode == 1 and any((tmp_path / "found").iterdir())
    assert f": {fault}" in result.stdout, result.stdout


@pytest.mark.parametrize(
    "text, derives",
    [
        ("(+ x (- 7))", True),
        ("(let ((v (+ x 1))) (+ v 2))", True),
        ("(+ 1 x)", False),
        ("(+ x 1 1)", False),
        ("y", False),
    ],
)
def test_derivation(text, derives):
    grammar = Grammar({"S": "Int", "C": "Int"}, {"S": parse("x (+ S C)"), "C": parse("(Constant Int)")})
    assert grammar.derives(plain(parse(text)[0])) == derives


def test_enumeration_goes_by_size():
    grammar = INTEGERS.full_grammar({"x": "T"}).starting_at("T")
    terms = list(grammar.smallest(1000, below=4))
    assert terms[:4] == ["x", "0", "1", "2"] and len(terms) == 4 + 2 * 16 + 4
    assert all(map(grammar.derives, terms))
