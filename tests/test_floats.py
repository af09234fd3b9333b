"""Each technique of floating point, its proofs, and its limits."""

from random import Random

import pytest
from test_techniques import statistics

PRELUDE = """(declare-const x Float64)(declare-const y Float64)(declare-const z Float64)(declare-const r Real)
(declare-const a (_ FloatingPoint 3 4))(declare-const b (_ FloatingPoint 3 4))(declare-const m RoundingMode)
(define-fun of ((n Real)) Float64 ((_ to_fp 11 53) RNE n))"""


def script_of(conjuncts):
    return f"{PRELUDE}(assert (and {conjuncts}))(check-sat)"


@pytest.mark.parametrize(
    "conjuncts",
    [
        "(fp.leq (of 1) x (of 2)) (fp.leq (of 3) y (of 4)) (fp.gt (fp.div RNE x (fp.sqrt RTZ y)) (of 1.2))",
        "(fp.leq x y) (fp.gt (fp.mul m x (fp.abs z)) (fp.mul m y (fp.abs z)))",
        "(fp.lt x y) (fp.isZero (fp.sub m x y))",
        "(fp.gt (fp.rem x y) (fp.abs y))",
    ],
    ids=["ranges", "order", "no underflow", "remainder"],
)
def test_lemmas_refute_without_a_circuit(solve, conjuncts):
    run = solve(script_of(conjuncts), "--stats", "--rlimit=500000000")
    assert run.stdout == "unsat\n"
    assert statistics(run)["lemmas.word-blasting"] == 0


def test_an_operation_that_nothing_rests_on_gets_no_circuit(solve):
    script = script_of("(fp.isZero x) (= y (ite (fp.isNormal x) (fp.rem z (fp.sqrt m z)) z)) (fp.lt y x)")
    run = solve(script, "--stats", "--disable=local-search,float-lemmas")
    assert run.stdout == "sat\n"
    assert statistics(run)["lemmas.word-blasting"] == 0


def test_local_search_inverts_operators(solve):
    run = solve(
        script_of("(= (fp.fma RNE x y (fp.sqrt RTP (fp.div RTZ z (of 3)))) (of 1.7)) (fp.gt x y (of 0.1))"), "--stats"
    )
    assert run.stdout == "sat\n"
    assert statistics(run)["lemmas.bit-gate"] == 0


def test_reals_guess_the_solution_of_a_narrow_system(solve):
    rng, names = Random(1), [f"v{i}" for i in range(8)]
    script = PRELUDE + "".join(f"(declare-const {name} Float64)" for name in names)
    for _ in range(6):
        total = "(of 0)"
        for name in names:
            total = f"(fp.add RNE {total} (fp.mul RNE (of {rng.randint(2, 99)}.3) {name}))"
        low = rng.randint(1, 99)
        script += f"(assert (fp.leq (of {low}) {total} (of {low}.1)))"
    assert solve(script + "(check-sat)", "--rlimit=30000000").stdout == "sat\n"
    assert solve(script + "(check-sat)", "--rlimit=30000000", "--disable=real-guesses").stdout == "unknown\n"


@pytest.mark.parametrize(
    ("conjuncts", "verdict"),
    [
        ("(distinct (fp.sub m a b) (fp.add m (fp.neg b) (fp.neg (fp.neg a))))", "valid"),
        ("(= x (of 0.1)) (fp.eq (fp.add RNE x (of 0.2)) (of 0.3))", "valid"),
        (
            "(fp.isNaN x) (= ((_ fp.to_ubv 4) m x) #x9) (= (fp.to_real x) 2.5) (distinct (fp.max a b) (fp.max b a))",
            "valid",
        ),
        ("(distinct (fp.add m a a) (fp.mul m a ((_ to_fp 3 4) RNE 2)))", "incomplete"),
        ("(> r 1) (fp.lt ((_ to_fp 11 53) m r) (of 1))", "incomplete"),
    ],
)
def test_saved_evidence_is_checked(solve, check, conjuncts, verdict):
    script = script_of(conjuncts)
    assert solve(script, "--proof=out").returncode == 0
    assert check(script).split()[0] == verdict


@pytest.mark.parametrize("operator", ["fp.rem", "fp.div RNE", "fp.mul RNE", "fp.add RNE"])
def test_a_limit_stops_a_huge_format(solve, operator):
    script = "".join(f"(declare-const {name} (_ FloatingPoint 4000 90000))" for name in "xyz")
    script += (
        f"(assert (and (fp.isNormal x) (fp.lt x ({operator} y z) y) (= ({operator} x y) ({operator} z x))))(check-sat)"
    )
    assert solve(script, "--rlimit=3000000").stdout in ("sat\n", "unknown\n")


@pytest.mark.parametrize(
    ("conjuncts", "answer"),
    [
        ("(fp.gt ((_ to_fp 11 53) RTN r) ((_ to_fp 11 53) m r))", "unsat"),
        ("(fp.isNormal x) (distinct (fp.to_real (fp.neg x)) (- (fp.to_real x)))", "unsat"),
        ("(fp.isNormal x) (distinct (fp.to_real ((_ to_fp 15 113) m x)) (fp.to_real x))", "unsat"),
        ("(< 0 r 100000) (is_int r) (distinct (fp.to_real ((_ to_fp 11 53) m r)) r)", "unsat"),
        ("(< 1 r 100000) (> (fp.to_real (of r)) (* 1.000001 r))", "unsat"),
        ("(< 1 r 100000) (> (fp.to_real (of r)) (* 1.0000000000000001 r))", "sat"),
        ("(exists ((v (_ FloatingPoint 40 24))) (and (fp.isNormal v) (< 3 (fp.to_real v) 4)))", "sat"),
    ],
)
def test_conversions_of_reals(solve, conjuncts, answer):
    assert solve(script_of(conjuncts), "--rlimit=300000000").stdout == answer + "\n"


def test_an_open_result_cannot_be_defined_by_itself(check):
    problem = "(assert (= (fp.to_real (_ NaN 8 24)) 1))(check-sat)"
    assert "no value of its own" in check(
        problem, "((define-fun @undefined_fp.to_real_8_24 ((a Float32)) Real (fp.to_real a)))"
    )
