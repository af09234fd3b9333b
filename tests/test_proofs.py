"""Proofs and their checks, through the command."""

import subprocess
from itertools import combinations
from random import Random

import pytest
from conftest import ROOT
from test_command import pigeons
from test_techniques import CASES, NUMBERS, PRELUDE, statistics
from test_tools import needs_oracles

SCOPES = """(declare-const x Int)(declare-const y Int)(declare-const p Bool)
(assert (< x y))
(push 1)(assert (=> p (> x y)))(check-sat-assuming (p))(check-sat)
(assert (= x (+ y 1)))(check-sat)(pop 1)
(check-sat)(get-value (x))
"""


@pytest.mark.parametrize("name", ["words", "arrays", "datatypes"])
def test_evidence_of_each_theory_can_be_saved_and_checked(solve, check, name):
    lines = (ROOT / f"tests/scripts/{name}.smt2").read_text().splitlines()
    script = "\n".join(line for line in lines if "(error" not in line)
    assert "unknown" not in solve(script, "--proof", "out").stdout
    assert check(script) == "valid\n"


def test_a_value_that_only_congruence_reaches_leaves_no_hole(solve):
    script = """(declare-datatype Cell ((cell (count Int))))(declare-fun g (Cell) Int)
    (declare-const c Cell)(declare-const x Int)(declare-const p Bool)(assert (> (g (cell 0)) 0))
    (assert (or p (= x 0)))(assert (or p (= c (cell x))))(assert (or p (= c (cell 2))))(check-sat-assuming ((not p)))"""
    assert solve(script, "--check-proofs").stdout == "unsat\n"


def test_saved_evidence_covers_every_check_in_its_own_scope(solve, check):
    assert solve(SCOPES, "--proof", "out").stdout.split()[:4] == ["unsat", "sat", "unsat", "sat"]
    assert check(SCOPES) == "valid\n"
    assert check(SCOPES.replace("(check-sat-assuming (p))", "(check-sat)")).startswith(
        "invalid\nfor the check on line 3: step s"
    )
    assert "(assume)" in check(SCOPES.replace("(check-sat)(pop 1)", "(pop 1)(check-sat)"))
    assert "is false" in check(SCOPES.replace("(pop 1)", ""))
    assert check(SCOPES + "(check-sat)").startswith("incomplete\n")
    assert "goes on after" in check(SCOPES.replace("(check-sat)(get-value (x))", ""))
    assert check(SCOPES.replace("(< x y)", "(< x w)")).startswith("invalid\nproblem.smt2:2:14: ")
    assert "has no check" in check("(assert false)")


def test_replies_to_get_proof_and_get_model_are_evidence(solve, check):
    problem = "(declare-sort U 0)(declare-fun f (U) Int)(declare-const a U)(assert (> (div (f a) 0) (f a) 1))"
    for more, query in [("", "(get-model)"), ("(assert (< (f a) 1))", "(get-proof)")]:
        script = f"(set-option :produce-proofs true){problem}{more}(check-sat){query}"
        replies = solve(script).stdout
        for evidence in (replies, replies.partition("\n")[2], "\ufeff" + replies.replace("\n", "\r\n")):
            assert check(script, evidence) == "valid\n"


@pytest.mark.parametrize(
    ("model", "verdict"),
    [
        ("((define-fun x () Int 0) (define-fun f ((v Int)) Int (+ v x 3)))", "valid\n"),
        ("(model (define-fun x () Int 0) (define-fun f ((v Int)) Int 2))", "assertion 1 is false"),
        ("((define-fun x () Int (div 0 (- 3))) (define-fun f ((v Int)) Int (ite (= v 1) 0 (+ v 3))))", "valid\n"),
        ("((define-fun x () Int 0) (define-fun f ((v Int)) Int (ite (= v 0) 4 (ite (= v 0) 3 3))))", "is false"),
        ("unknown ()", "no evidence for unknown"),
        ("\n(proof 1\n(t0 oops))", "out:2:1: line 2 of the proof"),
        ("((define-fun x () Int 0))", "does not define f"),
        ("((define-fun x () Real 0.0) (define-fun f ((v Int)) Int 3))", "gives x another sort"),
        ("((define-fun f ((v Int)) Int (+ x 3)) (define-fun x () Int 0))", "out:1:33: unknown symbol"),
        ("((define-fun x () Int 1) (define-fun f ((v Int)) Int 3))", "incomplete\n"),
        ("((define-fun @int_div_by_zero ((v Int)) Int (div v 0)))", "no value of its own"),
        ("((define-fun @int_div_by_zero ((v Int)) Int (to_int (sqrt (- 2.0)))))", "no value of its own"),
        ("((define-fun @int_div_by_zero ((v Int)) Int (div 4 (+ 1 1))))", "does not define"),
        ("((assert false))", "define-fun commands"),
        ("unsat ()", "no evidence for unsat"),
        ("unknown", "incomplete\n"),
        ("nonsense", "out:1:1: expected an answer"),
    ],
)
def test_a_saved_model(check, model, verdict):
    problem = "(declare-const x Int)(declare-fun f (Int) Int)(assert (= (f x) 3))(assert (= x (div x 0)))(check-sat)"
    assert verdict in check(problem, model)


def test_a_proof_with_a_hole_is_incomplete(check):
    assert check("(check-sat)", '(proof 1 (s0 hole "magic" () ()))') == (
        "incomplete\nfor the check on line 1: step s0 (hole magic) is not checked; holes in all: 1\n"
    )


def test_a_short_proof_cannot_demand_huge_numbers_or_terms(check):
    product = f"(t0 integer {'9' * 200_000})(t1 * {'t0 ' * 2000})(t2 = t0 t1)(s0 polynomial (t2) () t0 t1)"
    entries = ["Int", "integer 0", 'variable "x" 0 t0', 'variable "y" 0 t0', "variables t2", "variables t2 t3", "+ t3"]
    for n in range(6, 6 * 40, 6):
        entries += [f"negate t{n}", f"lambda t4 t{n}", f"lambda t4 t{n + 1}", f"apply t{n + 2} t1"]
        entries += [f"apply t{n + 3} t1", f"+ t{n + 4} t{n + 5}"]
    entries += [f"lambda t5 t{len(entries) - 1}", f"apply t{len(entries)} t1 t1"]
    nest = "".join(f"(t{i} {entry})" for i, entry in enumerate(entries)) + f"(s0 definition () () t{len(entries) - 1})"
    for steps in (product, nest):
        assert "a limit" in check("(check-sat)", f"(proof 1 {steps})")


def test_an_answer_whose_proof_is_stopped_is_unknown_in_both_places(solve, tmp_path):
    bits = "".join(f"(declare-const b{i} Int)(assert (<= 0 b{i} 1))" for i in range(3000))
    script = f"{bits}(assert (<= (+ {' '.join(f'b{i}' for i in range(3000))}) 1))(assert (< 0 b1 (* 2 b2)))(check-sat)"
    for milliseconds in (1, 30, 100, 0):
        run = solve(script, "--proof=out", f"--timeout={milliseconds}")
        assert run.returncode == 0 and run.stdout.split() == (tmp_path / "out").read_text().split()[:1]
    assert run.stdout == "unsat\n"


def test_a_proof_of_the_first_format_stays_valid(check):
    folder = ROOT / "tests/proofs"
    assert check((folder / "version-1.smt2").read_text(), (folder / "version-1.proof").read_text()) == "valid\n"


def test_files_that_cannot_be_used_are_reported(solve, binary, tmp_path):
    for flags in (["--proof", "in.smt2"], ["--proof", "no/such/folder"], ["--proof=/dev/full"], ["check"]):
        result = solve("(check-sat)", *flags)
        assert result.returncode == 2 and result.stderr.startswith("tollens: ")
        assert (tmp_path / "in.smt2").read_text() == "(check-sat)"


def test_a_core_is_read_off_the_proof(solve):
    named = ["(< a b)", "(> c 0)", "(< b a)"]
    script = NUMBERS + "".join(f"(assert (! {formula} :named n{i}))" for i, formula in enumerate(named))
    assert solve(script + "(check-sat)(get-unsat-core)", "--produce-proofs").stdout == "unsat\n(n0 n2)\n"


WIDE = [f"x{i}" for i in range(13)] + [f"y{i}" for i in range(5)]
APART = "".join(f"(assert (distinct {s} {t}))" for s, t in combinations(WIDE, 2))
MANY_DISTINCTS = "".join(f"(assert (or p (distinct z0 {s} {t})))" for s, t in combinations(WIDE[:13], 2))
TABLE = "(ite p (ite q 1 2) (ite (< a b) 2 (ite (< b c) 5 7)))"
REFUTATIONS = [(name, counter, text) for name, counter, text, answer in CASES if answer == "unsat"] + [
    (name, counter, NUMBERS + text)
    for name, counter, text in [
        ("solve", "preprocess.solved-symbols", "(assert (and (= (+ a b) 3) (xor p q) p (=> (not q) (> (+ b a) 3))))"),
        ("constants", "preprocess.propagated-constants", "(assert (and (< a b) (or (>= a b) (< c d)) (< d c)))"),
        ("lift", "preprocess.lifted-ites", "(assert (and (= (f x0) (ite p x1 x2)) (distinct (f x0) x1 x2)))"),
        ("free", "preprocess.unconstrained-terms", "(assert (let ((t (+ a b))) (< (ite (< c t) d (+ d 1)) d)))"),
        ("cases", "preprocess.lifted-ites", f"(assert (and (or (= {TABLE} 5) (>= {TABLE} 6)) (or p (< a b))))"),
        ("common-leaf", "preprocess.rewrites", f"(assert (and (= {TABLE} (ite (< d e) 7 9)) (< b c)))"),
        ("names", "preprocess.named-ites", "(assert (< (+ d (ite p a (ite q b c))) (+ a d) (+ b d) (+ c d)))"),
        (
            "fourier",
            "preprocess.eliminated-unknowns",
            "(assert (and (< 0 r) (or p (< r s)) (or q (< s 0)) (= p q (< a a))))",
        ),
        ("gap", "lemmas.pseudo-boolean", "(assert (and (<= 0 a 1) (<= 0 b 1) (= (+ (* 2 a) (* 175 b)) 144)))"),
        ("repeat", "lemmas.distinct-definition", f"{APART}(assert (not (distinct {' '.join(WIDE)})))"),
        (
            "positions",
            "lemmas.distinct-definition",
            f"{MANY_DISTINCTS}(assert (or (= x3 y1) (= y2 x1)))(assert (distinct {' '.join(WIDE)}))",
        ),
    ]
]


@pytest.mark.parametrize(("name", "counter", "assertions"), REFUTATIONS, ids=[case[0] for case in REFUTATIONS])
def test_each_technique_has_a_proof(solve, check, name, counter, assertions):
    script = f"{PRELUDE}{assertions}(check-sat)"
    run = solve(script, "--check-proofs", "--stats", "--proof=out")
    assert run.stdout == "unsat\n"
    assert (statistics(run)[counter] > 0) == (name != "break-symmetries")
    assert check(script) == "valid\n"


def test_each_kind_of_arithmetic_lemma_has_a_proof(solve):
    rng = Random(1)
    unknowns = ["a", "b", "c", "(g a)", "(g b)", "r"]

    def slab():
        low = rng.randint(0, 9)
        total = " ".join(f"(* {rng.randint(1, 9)} {rng.choice([x, f'(- {x})'])})" for x in rng.sample(unknowns, 3))
        return f"(<= {low} (+ {total}) {low + rng.randint(0, 3)})"

    script = NUMBERS + "(declare-fun g (Int) Int)(push 1)(assert (= (g a) (+ (g b) 1) (+ (g c) 2)))(assert (<= b c b))"
    script += "(check-sat)(pop 1)"
    for _ in range(150):
        script += "(push 1)" + "".join(f"(assert (or {slab()} {slab()}))" for _ in range(6)) + "(check-sat)(pop 1)"
    run = solve(script, "--check-proofs", "--frequent-maintenance", "--stats")
    assert set(run.stdout.split()) == {"sat", "unsat"}
    for lemma in ("farkas-conflict", "farkas-propagation", "gcd-test", "diophantine-cut", "gomory-cut", "trichotomy"):
        assert statistics(run)[f"lemmas.{lemma}"] > 0


def test_depth_costs_no_stack(solve, check):
    depth = 50_000
    script = (
        f"{PRELUDE}(assert (= x0 x1))(assert (distinct {'(f ' * depth}x0{')' * depth} {'(f ' * depth}x1{')' * depth}))"
    )
    for flags in ([], ["--disable=solve-equalities"]):
        assert solve(script + "(check-sat)", "--proof=out", *flags).stdout == "unsat\n"
        assert check(script + "(check-sat)") == "valid\n"


def test_a_limit_may_strike_anywhere_and_the_next_check_is_proved(solve):
    limits = range(1000, 400_000, 7919)
    script = pigeons(5) + "".join(f"(set-option :rlimit {n})(check-sat)" for n in [*limits, 0])
    answers = solve(script, "--check-proofs").stdout.split()
    assert set(answers) == {"unknown", "unsat"} and answers[-1] == "unsat"


@needs_oracles
def test_forged_proofs_are_rejected(binary):
    result = subprocess.run(
        [ROOT / "scripts/forge", "--solver", binary, "--count", "500"], capture_output=True, text=True
    )
    assert result.returncode == 0, result.stdout + result.stderr


def test_the_manual_states_the_kernels_size():
    lines = sum(len(path.read_text().splitlines()) for path in (ROOT / "src/check").iterdir())
    assert f"{round(lines, -2):,} lines" in (ROOT / "docs/proofs.md").read_text()
