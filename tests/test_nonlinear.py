"""Each nonlinear procedure alone, the proofs of lemmas, and the limits."""

import shutil
import subprocess
from random import Random

import pytest
from test_techniques import statistics

PRELUDE = "".join(f"(declare-const {r} Real)(declare-const {n} Int)" for r, n in zip("xyz", "ijk", strict=True))
PROCEDURES = ["linearization", "coverings", "nlsat", "bit-blasting", "local-search"]
CIRCLE_AND_HYPERBOLA = "(< (+ (* x x) (* y y)) 2) (> (* x y) 1)"
FACTORS = "(= (* i j) 221) (< 1 i j 40)"
NO_FACTORS = "(= (* i j) 223) (< 1 i 40) (< 1 j 200)"


def script_of(conjuncts):
    return f"{PRELUDE}(assert (and {conjuncts}))(check-sat)"


def only(procedure):
    return "--disable=" + ",".join(name for name in PROCEDURES if name != procedure)


@pytest.mark.parametrize(
    ("procedure", "conjuncts", "answer"),
    [
        ("linearization", CIRCLE_AND_HYPERBOLA, "unsat"),
        ("linearization", FACTORS, "sat"),
        *(
            case
            for complete in ("coverings", "nlsat")
            for case in [
                (complete, CIRCLE_AND_HYPERBOLA, "unsat"),
                (complete, "(= (+ (* x x) (* y y)) 3) (= (* x y) 1) (> x y 0)", "sat"),
                (complete, "(= (* x x) 2) (= (* y y) 3) (= (* z z) 6) (> (* x y z) 6)", "unsat"),
                (complete, "(= (+ (* x z) y) 0) (<= (+ (* x x) (* y y)) 0) (> (* z z) 3)", "sat"),
                (complete, NO_FACTORS, "unsat"),
                (complete, "(= (+ (* i i i) (* j j j)) 341) (< 0 i j 9)", "sat"),
            ]
        ),
        ("bit-blasting", FACTORS, "sat"),
        ("bit-blasting", "(= (+ (* i i i) (* j j)) (- 200)) (distinct i j)", "sat"),
        ("bit-blasting", NO_FACTORS, "unsat"),
        ("bit-blasting", f"{FACTORS} (<= (* i i) {2**500})", "sat"),
        ("local-search", "(> (* x y z) 100) (< (+ (* x x) y) 3) (< z (- 1))", "sat"),
    ],
)
def test_a_procedure_answers_alone(solve, procedure, conjuncts, answer):
    assert solve(script_of(conjuncts), only(procedure), "--rlimit=500000000").stdout == answer + "\n"


@pytest.mark.parametrize("procedure", PROCEDURES)
def test_a_solution_out_of_reach_is_not_denied(solve, procedure):
    """33 is a sum of three cubes of sixteen digits."""
    script = script_of("(= (+ (* i i i) (* j j j) (* k k k)) 33)")
    assert solve(script, only(procedure), "--rlimit=20000000").stdout == "unknown\n"


@pytest.mark.parametrize(
    ("inference", "conjuncts"),
    [
        ("product-sign", "(> x 0) (< y 0) (>= (* x y z z) 1)"),
        ("product-order", "(> i j 0) (> k 0) (<= (* i k) (* j k))"),
        ("product-bound", "(< (+ (* x x) (* y y) (* z z)) 1) (> (* x y z) 1)"),
        ("monotonicity", "(> x y 0) (> z 0) (> i 0) (< (* x x) (* y y))"),
        ("tangent-plane", "(< (* i i) (- (* 1000 i) 250000))"),
        ("scaled-comparison", "(<= (+ x y) 1) (> z 0) (> (+ (* x z) (* y z)) z)"),
        ("factoring", "(> j 0) (distinct (mod (+ i (mod k j)) j) (mod (+ i k) j))"),
        ("square", "(< (+ (* x x) (* y y)) (* 2 x y))"),
        ("operator-definition", "(> j 0) (>= (mod i j) j)"),
        ("function-range", "(> (sin x) 1)"),
        ("function-bound", "(< 1 x 2) (> (exp x) 7.4)"),
        ("function-bound", "(= i 5) (= j 6) (distinct ((_ iand 4) (+ i k) (+ j k)) 4) (<= 0 (* k k) 0)"),
        ("function-relation", "(< x y) (> (arctan x) (arctan y))"),
        ("function-relation", "(>= i 0) (distinct (int.pow2 (+ i 1)) (* 2 (int.pow2 i)))"),
    ],
)
def test_a_lemma_has_a_proof(solve, check, inference, conjuncts):
    run = solve(script_of(conjuncts), "--proof=out", "--stats")
    assert run.stdout == "unsat\n"
    assert statistics(run)[f"lemmas.{inference}"] > 0
    assert check(script_of(conjuncts)) == "valid\n"


@pytest.mark.parametrize(("procedure", "hole"), [("coverings", "covering"), ("nlsat", "model-construction")])
def test_a_cell_is_a_named_hole(solve, procedure, hole):
    script = script_of(CIRCLE_AND_HYPERBOLA) + "(get-info :reason-unknown)"
    answer, reason = solve(script, only(procedure), "--check-proofs").stdout.splitlines()
    assert answer == "unknown"
    assert f"(hole {hole})" in reason


@pytest.mark.parametrize("conjuncts", ["(= (* x x x) 2) (= (* y y) x)", "(= x 2) (= y (+ (sin x) real.pi))"])
def test_a_saved_model_with_irrationals_is_checked(solve, check, conjuncts):
    assert solve(script_of(conjuncts), "--proof=out").stdout == "sat\n"
    assert check(script_of(conjuncts)) == "valid\n"
    assert check(script_of(conjuncts + " (> x 5)")).startswith("invalid")


def test_a_number_too_wide_for_a_circuit_is_not_cut(solve):
    script = script_of(f"{FACTORS} (<= (* i i) {2**600})")
    assert solve(script, only("bit-blasting"), "--rlimit=20000000").stdout == "unknown\n"


@pytest.mark.parametrize("conjuncts", ["(= (select a (sin 1)) 2)", "(= x (select a (exp y))) (> y 1)"])
def test_a_model_that_cannot_be_evaluated_is_unknown(solve, conjuncts):
    run = solve("(declare-const a (Array Real Real))" + script_of(conjuncts) + "(get-info :reason-unknown)")
    assert run.stdout == "unknown\n(:reason-unknown incomplete)\n"


def test_instances_are_sent_before_products_are_checked(solve):
    script = "(declare-fun f (Real) Real)(declare-fun p (Real) Bool)" + script_of(
        "(or (= (/ (f 1.0) i) (f 0.0)) (= (ite (= 0.5 y) x 1.0) 0)) (distinct (f z) (* (sqrt x) 2.0)) (= (* y y) x)"
        "(not (p (mod 2 0))) (forall ((u Real)) (or (= (- (- 1.0) u u) (f (- u 0.5))) (not (p (f u)))))"
    )
    assert solve(script).stdout == "sat\n"


def test_int_blasting_proves_what_bit_blasting_cannot(solve):
    script = "".join(f"(declare-const {name} (_ BitVec 256))" for name in "abc")
    script += "(assert (and (bvule a b) (bvugt (bvudiv a c) (bvudiv b c))))(check-sat)"
    assert solve(script, "--rlimit=50000000").stdout == "unsat\n"
    assert solve(script, "--rlimit=50000000", "--disable=int-blasting").stdout == "unknown\n"


@pytest.mark.parametrize("procedure", ["coverings", "nlsat"])
def test_the_limit_on_work_holds_inside_the_algebra(solve, procedure):
    rng = Random(1)

    def dense():
        summands = (f"(* {rng.randint(1, 99)} {' '.join(rng.choices('xyz', k=rng.randint(1, 8)))})" for _ in range(30))
        return f"(= (- {' '.join(summands)}) 1)"

    run = solve(script_of(dense() + dense() + dense()), only(procedure), "--rlimit=20000000", "--stats")
    assert run.stdout == "unknown\n"
    assert statistics(run)["nonlinear.resultants"] > 0


def test_only_algebra_needs_the_module(binary, tmp_path):
    alone = shutil.copy(binary, tmp_path)
    script = f"{PRELUDE}(check-sat-assuming ((> x y)))(get-value ((sqrt 2)))(check-sat-assuming ((< x x)))"
    run = subprocess.run([alone, "--produce-models"], input=script, capture_output=True, text=True)
    first, error, last = run.stdout.splitlines()
    assert (first, last) == ("sat", "unsat")
    assert "libtollens_flint.so" in error
