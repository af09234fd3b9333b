"""The project's own tools notice what they are there to notice."""

import shutil
import subprocess
import sys
from collections import Counter
from fractions import Fraction

import pytest
from conftest import ROOT
from fuzz.brute import Problem
from fuzz.collection_scripts import COLLECTION_MIXES
from fuzz.judge import queries
from fuzz.scripts import Tables, draw_case
from fuzz.sexpr import parse, show_script
from fuzz.shrink import as_case, as_text, suits_oracles
from fuzz.signature import for_oracles
from fuzz.sorts import Unsupported
from fuzz.structure import subsets

needs_oracles = pytest.mark.skipif(not (shutil.which("z3") and shutil.which("cvc5")), reason="needs z3 and cvc5")


def run(*command):
    return subprocess.run(list(map(str, command)), capture_output=True, text=True)


@needs_oracles
def test_a_short_fuzz_run_is_clean(binary, tmp_path):
    result = run(ROOT / "scripts/fuzz", "--solver", binary, "--count", 300, "--failures", tmp_path)
    assert result.returncode == 0, result.stdout + result.stderr


@needs_oracles
def test_the_fuzzer_finds_and_shrinks_a_planted_fault(binary, tmp_path):
    faulty = tmp_path / "faulty"
    faulty.write_text(
        f'#!/bin/sh\n[ "$1" = --describe -o "$1" = check -o "$1" = shrink ] && exec "{binary}" "$@"\n'
        f'sed -u "s/(xor /(or /g" | "{binary}" "$@"\n'
    )
    faulty.chmod(0o755)
    flags = ["--theories", "equality", "--max-faults", 1, "--failures", tmp_path / "found"]
    result = run(ROOT / "scripts/fuzz", "--solver", faulty, *flags)
    assert result.returncode == 1
    [found] = (tmp_path / "found").iterdir()
    assert "(xor " in found.read_text()
    assert len(found.read_text()) < 200
    assert "set-option" not in found.read_text()


def test_a_case_means_the_same_to_the_oracles_after_the_reducer_has_read_it(binary):
    def for_them(case):
        return case.options, show_script([for_oracles(command) for command in case.script])

    tables = Tables.of(binary)
    cases = [draw_case(seed, tables) for seed in range(200)]
    assert any("(_ update " in as_text(case) for case in cases)
    for case in cases:
        again = as_case(as_text(case), case)
        assert suits_oracles(again)
        assert for_them(again) == for_them(case)
    assert not suits_oracles(as_case("(assert (bvuaddo #b0 #b1))", cases[0]))


def brute_force(text, model=""):
    return Problem(parse(text), model).solve()


PATH = "(set.insert (tuple 1 2) (tuple 1 3) (set.singleton (tuple 2 4)))"
ROWS = "(bag.union_disjoint (bag (tuple 1 5) 2) (bag (tuple 1 6) 1) (bag (tuple 2 5) 3))"
NO_ROWS = "(as bag.empty (Table Int Int))"
SUM = "(lambda ((row (Tuple Int Int)) (total Int)) (+ ((_ tuple.select 1) row) total))"


@pytest.mark.parametrize(
    "term, value",
    [
        ("(set.minus (set.insert 1 2 (set.singleton 3)) (set.singleton 1) (set.singleton 2))", "(set.singleton 3)"),
        (f"(rel.join {PATH} {PATH})", "(set.singleton (tuple 1 4))"),
        (f"(rel.tclosure {PATH})", f"(set.insert (tuple 1 4) {PATH})"),
        (f"(rel.join_image {PATH} 2)", "(set.singleton (tuple 1))"),
        (f"((_ rel.table_join 1 0) {PATH} {PATH})", "(set.singleton (tuple 1 2 2 4))"),
        (f"((_ rel.aggr 0) {SUM} 0 {PATH})", "(set.insert 4 (set.singleton 5))"),
        ("(set.comprehension ((x Int)) (set.member x (set.singleton 9)) (+ x 1))", "(set.singleton 10)"),
        ("(bag 1 (- 2))", "(as bag.empty (Bag Int))"),
        ("(bag.difference_subtract (bag 1 3) (bag 1 1))", "(bag 1 2)"),
        ("(bag.difference_remove (bag 1 3) (bag 1 1))", "(bag 1 0)"),
        (f"((_ table.project 0) {ROWS})", "(bag.union_disjoint (bag (tuple 1) 3) (bag (tuple 2) 3))"),
        (f"(bag.card ((_ table.join 1 1) {ROWS} {ROWS}))", "26"),
        (f"((_ table.group 0) {NO_ROWS})", f"(bag {NO_ROWS} 1)"),
        (f"((_ table.aggr 0) {SUM} 0 {ROWS})", "(bag.union_disjoint (bag 16 1) (bag 15 1))"),
    ],
)
def test_the_reference_evaluator_gives_known_values(term, value):
    assert brute_force(f"(assert (= {term} {value}))") == "sat"
    assert brute_force(f"(assert (distinct {term} {value}))") == "unsat"


SETS = "(declare-fun a () (Set Bool)) (declare-fun b () (Set Bool))"
BAG = "(declare-fun a () (Bag Int))"
FLAGS = "(declare-heap (Bool Bool)) (declare-fun x () Bool)"
NUMBERS = "(declare-heap (Int Int)) (declare-fun x () Int)"
DIGITS = "(set.fold (lambda ((x Int) (total Int)) (+ x (* 10 total))) 0 (set.insert 1 (set.singleton 2)))"


@pytest.mark.parametrize(
    "declarations, formula, answer",
    [
        (SETS, "(> (set.card (set.union a b)) 2)", "unsat"),
        (SETS, "(not (set.subset a (as set.universe (Set Bool))))", "unsat"),
        (SETS, "(not (set.member true (set.union a (set.complement a))))", "sat"),
        (SETS, "(and (= a b) (distinct (set.choose a) (set.choose b)))", "unsat"),
        (SETS, "(not (set.member (set.choose a) a))", "sat"),
        ("", f"(= {DIGITS} 12)", "sat"),
        ("", f"(= {DIGITS} 21)", "sat"),
        ("", f"(distinct {DIGITS} 12 21)", "unsat"),
        (BAG, "(> (bag.card a) 1000)", "unknown"),
        (BAG, "(and (bag.subbag a (bag 7 2)) (> (bag.card a) 2))", "unsat"),
        ("(declare-sort U 0)", "(exists ((x U) (y U) (z U) (w U)) (distinct x y z w))", "unknown"),
        ("", "(forall ((x Int)) (< x (* 9 9)))", "unknown"),
        (FLAGS, "(pto (as sep.nil Bool) x)", "unsat"),
        (FLAGS, "(sep (not sep.emp) (not sep.emp))", "unsat"),
        (FLAGS, "(wand (not sep.emp) false)", "sat"),
        (NUMBERS, "(sep (not sep.emp) (not sep.emp))", "sat"),
        (NUMBERS, "(wand (not sep.emp) false)", "unknown"),
    ],
)
def test_brute_force_claims_only_what_it_has_shown(declarations, formula, answer):
    assert brute_force(f"{declarations} (assert {formula})") == answer


A_IS_TRUE = "(define-fun a () (Set Bool) (set.singleton true))"
UNIVERSE = "(define-fun |@universe of (Set Bool)| () (Set Bool) (set.union (set.singleton false) (set.singleton true)))"
CHOOSE = "(define-fun |@choose of (Bag Int)| ((_arg_1 (Bag Int))) Int 4)"
HEAP = "((define-fun x () Int 1)) (heap {} (= (as sep.nil Int) 0))"


@pytest.mark.parametrize(
    "declarations, formula, good, bad",
    [
        (SETS, "(not (set.member true (set.complement a)))", f"({A_IS_TRUE} {UNIVERSE})", f"({A_IS_TRUE})"),
        (
            BAG,
            "(= (bag.choose a) 5)",
            f"((define-fun a () (Bag Int) (bag.union_disjoint (bag 3 1) (bag 5 2))) {CHOOSE})",
            f"((define-fun a () (Bag Int) (bag.union_disjoint (bag 4 1) (bag 5 2))) {CHOOSE})",
        ),
        (NUMBERS, "(sep (pto x 2) true)", HEAP.format("(sep (pto 1 2) (pto 3 2))"), HEAP.format("(pto 1 3)")),
        (NUMBERS, "(not sep.emp)", HEAP.format("(pto 1 2)"), HEAP.format("(pto 0 2)")),
        (NUMBERS, "(wand (pto x 2) false)", HEAP.format("(pto 1 5)"), HEAP.format("sep.emp")),
    ],
)
def test_the_reference_evaluator_tells_good_models_from_bad(declarations, formula, good, bad):
    assert [brute_force(f"{declarations} (assert {formula})", model) for model in (good, bad)] == ["sat", "unsat"]


@pytest.mark.parametrize("formula", ["(set.member 1 a)", "(set.union a b)", "(= a (rel.transpose b))", "(= a c)"])
def test_the_reference_evaluator_rejects_ill_sorted_formulas(formula):
    with pytest.raises(Unsupported):
        brute_force(f"{SETS} (assert {formula})")


@pytest.mark.parametrize("theory", COLLECTION_MIXES)
def test_scripts_on_collections_and_heaps_are_well_sorted_and_have_both_answers(theory):
    cases = (draw_case(seed, Tables([], []), [theory]) for seed in range(40))
    answers = Counter(Problem(queries(case.script)[-1].commands).solve() for case in cases)
    assert min(answers["sat"], answers["unsat"]) >= 5


def test_layers_are_respected_and_a_breach_is_reported(tmp_path):
    assert run(sys.executable, ROOT / "tools/layers.py", ROOT).returncode == 0
    for folder, included in [("term", "sat/core.hpp"), ("cli", "base/budget.hpp")]:
        (tmp_path / "src" / folder).mkdir(parents=True)
        (tmp_path / "src" / folder / "bad.cpp").write_text(f'#include "{included}"\n')
    assert len(run(sys.executable, ROOT / "tools/layers.py", tmp_path).stdout.splitlines()) == 2


def test_the_page_of_options_is_current(binary):
    assert run(sys.executable, ROOT / "tools/options_page.py", binary).stdout == (ROOT / "docs/options.md").read_text()


def compare(folder, *arguments):
    result = run(sys.executable, ROOT / "bench/compare.py", folder, *arguments)
    lines = [line for line in result.stdout.splitlines() if line.startswith("| ")]
    heading, *rows = ([cell.strip() for cell in line.split("|")[1:-1]] for line in lines)
    return result, {row[0]: dict(zip(heading, row, strict=True)) for row in rows}


def test_the_benchmark_runner_counts_answers_and_disagreements(binary, tmp_path):
    (tmp_path / "one.smt2").write_text("(set-logic QF_BV)(set-info :status unsat)(assert false)(check-sat)")
    (tmp_path / "two.smt2").write_text("(set-logic UFLIA)(check-sat)")
    result, rows = compare(tmp_path, "-s", "bad=sh -c 'echo sat'", "-s", f"good={binary}", "-s", f"yices={binary}")
    columns = ["bad", "good", "yices", "lost"]
    assert [rows["QF_Bitvec"][column] for column in columns] == ["0", "1", "1", "1"]
    assert [rows["Equality+LinearArith"][column] for column in columns] == ["1", "1", "", "0"]
    assert float(rows["QF_Bitvec"]["time ratio"]) > 10
    assert result.stdout.endswith(f"wrong: bad on {tmp_path / 'one.smt2'}\n") and result.returncode == 1


def test_the_benchmark_runner_charges_no_peer_for_a_file_that_it_rejects(binary, tmp_path):
    (tmp_path / "one.smt2").write_text("(check-sat)")
    (tmp_path / "two.smt2").write_text("(check-sat) ; rejected")
    _, rows = compare(tmp_path, "-s", f"own={binary}", "-s", "peer=sh -c 'grep -q rejected $0 || echo sat'")
    assert rows["all"]["peer"] == "1 of 1" and float(rows["all"]["time ratio"]) > 0.2


def test_the_benchmark_runner_repeats_a_run_only_if_something_has_changed(tmp_path):
    (tmp_path / "one.smt2").write_text("(check-sat)")
    solver, log = tmp_path / "solver", tmp_path / "log"
    for limit, rebuilds, runs in [("5", True, 1), ("5", False, 1), ("6", False, 2), ("6", True, 3)]:
        if rebuilds:
            solver.write_text(f"#!/bin/sh\necho sat | tee -a {log}\n")
            solver.chmod(0o755)
        _, rows = compare(tmp_path, "-s", f"own={solver}", "--limit", limit, "--keep", tmp_path / "kept")
        assert (rows["all"]["own"], len(log.read_text().split())) == ("1", runs)


def test_the_reference_keeps_the_domains_of_equal_values_apart():
    for one in (Fraction(1), 1, True):
        assert {type(element) for subset in subsets((one,)).values for element in subset} == {type(one)}
