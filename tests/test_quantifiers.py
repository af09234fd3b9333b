"""Each way to instantiate solves a problem with the others switched off, and has a proof."""

import re
from itertools import product

import pytest
from test_techniques import statistics

SOURCES = {"conflicts", "matching", "enumeration", "model-based"}
PRELUDE = """(declare-sort U 0)(declare-fun f (U) U)(declare-fun p (U) Bool)(declare-const a U)
(declare-fun g (Int) Int)(declare-const n Int)(declare-const m Int)
(declare-datatype Nat ((zero) (succ (pred Nat))))(declare-fun plus (Nat Nat) Nat)"""
PLUS = """(assert (forall ((y Nat)) (= (plus zero y) y)))
(assert (forall ((x Nat) (y Nat)) (= (plus (succ x) y) (succ (plus x y)))))"""
LIMIT = "--rlimit=100000000"


@pytest.mark.parametrize(
    ("source", "counter", "assertions"),
    [
        ("conflicts", "conflicting-instance", "(assert (forall ((x U)) (p (f x))))(assert (not (p (f a))))"),
        ("matching", "matching-instance", "(assert (forall ((x Int)) (> (g x) (g 0) x)))(assert (< (g n) n))"),
        ("enumeration", "enumerated-instance", "(assert (forall ((x U)) (p x)))(assert (forall ((x U)) (not (p x))))"),
        ("model-based", "model-based-instance", "(assert (forall ((x Int)) (or (< x n) (> x m))))(assert (<= n m))"),
    ],
)
def test_source(solve, source, counter, assertions):
    script = f"{PRELUDE}{assertions}(check-sat)"
    alone = solve(script, "--stats", "--check-proofs", LIMIT, "--disable=" + ",".join(SOURCES - {source}))
    assert alone.stdout == "unsat\n"
    assert statistics(alone)[f"lemmas.{counter}"] > 0
    assert solve(script, LIMIT, "--disable=" + ",".join(SOURCES)).stdout == "unknown\n"


@pytest.mark.parametrize(
    ("technique", "claim"),
    [
        ("induction", "(forall ((x Nat)) (= (plus x zero) x))"),
        ("subgoals", "(forall ((x Nat)) (= (plus x (succ x)) (succ (plus x x))))"),
    ],
)
def test_induction(solve, technique, claim):
    script = f"{PRELUDE}{PLUS}(assert (not {claim}))(check-sat)"
    assert solve(script, "--check-proofs", LIMIT).stdout == "unsat\n"
    assert solve(script, "--rlimit=10000000", f"--disable={technique}").stdout == "unknown\n"


def test_a_false_conjecture_gets_a_counterexample(solve):
    script = f"{PRELUDE}{PLUS}(assert (not (forall ((x Nat)) (= (plus x x) x))))(check-sat)(get-model)"
    assert solve(script, LIMIT).stdout.startswith("sat\n(\n  (define-funs-rec ((plus ")


def test_a_pattern_that_misses_an_outer_variable_is_kept(solve):
    """An inferred trigger would be `(r x u)`, which each instance matches again."""
    script = f"""{PRELUDE}(declare-fun r (U U) Bool)(declare-const b U)(assert (r a b))
        (assert (forall ((u U)) (forall ((x U)) (! (=> (r x u) (r (f x) b)) :pattern ((r (f x) b))))))(check-sat)"""
    idle = solve(script, "--stats", "--triggers-only")
    assert (idle.stdout, statistics(idle)["lemmas.matching-instance"]) == ("unknown\n", 0)
    assert solve(script + "(assert (not (r (f a) b)))(check-sat)", "--triggers-only").stdout == "unknown\nunsat\n"


@pytest.mark.parametrize(
    ("conclusion", "annotations", "instances"),
    [
        ("(not (r (f y) x))", "", 1),
        ("(r x (f y))", "", 0),  # Matching `(r x y)` would loop.
        ("(p (f y))", ":no-pattern (r x y)", 0),
    ],
)
def test_a_pattern_is_completed_by_terms_that_are_allowed_and_do_not_loop(solve, conclusion, annotations, instances):
    script = f"""{PRELUDE}(declare-fun r (U U) Bool)(declare-const b U)(assert (p a))(assert (r a b))
        (assert (forall ((x U) (y U)) (! (=> (and (p x) (r x y)) {conclusion}) :pattern ((p x)) {annotations})))"""
    run = solve(script + "(check-sat)", "--stats", "--triggers-only")
    assert (run.stdout, statistics(run)["lemmas.matching-instance"]) == ("unknown\n", instances)


def test_an_array_takes_everywhere_what_its_reads_are_forced_to(solve):
    script = """(declare-const table (Array (_ BitVec 64) (_ BitVec 8)))(declare-const k (_ BitVec 64))
        (assert (forall ((i (_ BitVec 64))) (or (= i k) (bvugt (select table i) #x07))))
        (assert (= (select table k) #x00))(check-sat)"""
    assert solve(script, "--rlimit=5000000").stdout == "sat\n"


def test_arrays_over_a_declared_sort_keep_one_default(solve):
    script = f"""{PRELUDE}(declare-const s (Array U U))(declare-const t (Array U U))(declare-const b U)
        (assert (forall ((r (Array U U))) (or (= r s) (distinct (select r a) (select s a)) (p (select r b)))))
        (assert (distinct a b))(assert (= (select s a) b (select s b)))(assert (= (select t a) a))(check-sat)"""
    assert solve(script, LIMIT).stdout == "sat\n"


def test_saturation_gives_unknown_and_a_candidate(solve):
    script = f"{PRELUDE}(assert (forall ((x Int)) (! (> (g x) x) :pattern ((g x)))))(assert (= (g 1) 5))"
    run = solve(
        script + "(check-sat)(get-info :reason-unknown)(get-value ((g 1)))", "--disable=model-based,enumeration"
    )
    assert run.stdout == "unknown\n(:reason-unknown incomplete)\n(((g 1) 5))\n"


def test_a_matching_loop_does_not_starve_the_rest(solve):
    script = f"""{PRELUDE}(assert (forall ((x U)) (! (p (f x)) :pattern ((p x)))))(assert (p a))
    (assert (forall ((x Int)) (distinct (* 2 x) n)))(assert (= n (* 4 m)))(check-sat)"""
    assert solve(script, LIMIT).stdout == "unsat\n"


def test_a_finite_model_is_evidence(solve, check):
    script = f"{PRELUDE}(assert (forall ((x U)) (xor (p x) (p (f x)))))(check-sat)"
    assert solve(script, "--proof", "out").stdout == "sat\n"
    assert check(script) == "valid\n"
    assert check(script.replace("xor", "=")).startswith("incomplete\n")


@pytest.mark.parametrize(
    ("sort", "formula", "values"),
    [
        ("Int", "(exists ((x Int)) (and (<= s (* 3 x) t) (distinct x 1)))", [str(i) for i in range(8)]),
        ("Real", "(forall ((x Real)) (=> (< s x) (exists ((y Real)) (< t y x))))", ["0.0", "0.5", "1.0"]),
        ("(_ BitVec 3)", "(exists ((x (_ BitVec 3))) (= (bvmul x s) t))", [f"#b{i:03b}" for i in range(8)]),
    ],
)
def test_elimination_keeps_the_meaning(solve, sort, formula, values):
    declarations = f"(declare-const s {sort})(declare-const t {sort})"
    result = solve(f"{declarations}(get-qe {formula})").stdout
    assert not re.search("forall|exists|error", result)

    def truths(claim):
        points = product(values, repeat=2)
        return solve(declarations + "".join(f"(check-sat-assuming ((= s {s}) (= t {t}) {claim}))" for s, t in points))

    answers = truths(result).stdout
    assert answers == truths(formula).stdout
    assert set(answers.split()) == {"sat", "unsat"}


def test_quantifiers_that_differ_only_in_their_variables_are_one(solve):
    claim = "(forall (({0} Real)) (exists (({1} Int)) (forall (({2} Int)) (=> (> {2} {1}) (< (* (h {2}) {0}) 1.0)))))"
    script = f"(declare-fun h (Int) Real)(assert (xor {claim.format(*'abc')} {claim.format(*'xyz')}))(check-sat)"
    flags = ["--check-proofs", "--disable=matching,enumeration,model-based,conflicts"]
    assert solve(script, *flags).stdout == "unsat\n"
