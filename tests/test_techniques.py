"""Each technique fires where it should, can be switched off by name, and leaves the answer as it is."""

import json
import subprocess
from itertools import combinations
from random import Random

import pytest
from test_command import pigeons

PRELUDE = "(declare-sort U 0)(declare-fun f (U) U)(declare-const p Bool)(declare-const q Bool)" + "".join(
    f"(declare-const {letter}{i} U)" for letter in "xyz" for i in range(13)
)
DIAMONDS = "".join(
    f"(assert (or (and (= x{i} y{i}) (= y{i} x{i + 1})) (and (= x{i} z{i}) (= z{i} x{i + 1}))))" for i in range(9)
)
CROWD = "".join(f"(assert (or {' '.join(f'(= (f x{i}) y{h})' for h in range(6))}))" for i in range(7)) + "".join(
    f"(assert (distinct (f x{i}) (f x{j})))" for i, j in combinations(range(7), 2)
)
CONGRUENT_DIAMONDS = "".join(
    f"(assert (or (and (= x{i} y{i}) (= (f y{i}) x{i + 1})) (and (= x{i} z{i}) (= (f z{i}) x{i + 1}))))"
    for i in range(12)
)

CASES = [
    ("solve-equalities", "preprocess.solved-symbols", "(assert (= x0 (f x1)))(assert (= x1 (f x0)))", "sat"),
    (
        "propagate-constants",
        "preprocess.propagated-constants",
        "(assert (distinct x0 x1))(assert (or p (= x0 x1)))",
        "sat",
    ),
    ("lift-ites", "preprocess.lifted-ites", "(assert (distinct (f x0) (ite p x1 (ite q x2 x3))))", "sat"),
    ("drop-unconstrained", "preprocess.unconstrained-terms", "(assert (distinct x0 (ite p (f x1) x1)))", "sat"),
    ("learn-equalities", "lemmas.common-equality", DIAMONDS + "(assert (distinct x0 x9))", "unsat"),
    ("break-symmetries", "lemmas.symmetry-breaking", CROWD, "unsat"),
    (
        "ackermann",
        "lemmas.ackermann",
        CONGRUENT_DIAMONDS + f"(assert (distinct x12 {'(f ' * 12}x0{')' * 12}))",
        "unsat",
    ),
    ("eliminate-variables", "sat.eliminated-variables", pigeons(8), "unsat"),
]


NUMBERS = (
    "".join(f"(declare-const {letter} Int)" for letter in "abcde") + "(declare-const r Real)(declare-const s Real)"
)
WIDE_CONE = (
    "(assert (and (> (+ (* 5 a) (* 7 b) (* 9 c)) 1) (> (- (* 9 a) (* 4 b)) 2) (> (- (* 11 c) (* 6 a) (* 5 b)) 3)))"
)
CASES += [
    (name, counter, NUMBERS + assertions, answer)
    for name, counter, assertions, answer in [
        (
            "propagate-bounds",
            "preprocess.decided-by-bounds",
            "(assert (and (> a 0) (> b 0) (or (< (+ a b) 2) (< a 0))))",
            "unsat",
        ),
        (
            "recover-ites",
            "preprocess.recovered-ites",
            "(assert (and (=> p (= a (+ b 1))) (or p (= a b)) (< a b)))",
            "unsat",
        ),
        ("constant-ites", "lemmas.ite-range", "(assert (> (+ (ite p 1 2) (ite q 3 4)) 6))", "unsat"),
        ("name-ites", "preprocess.named-ites", "(assert (> (+ a (ite p a (ite q b c))) (* 3 b) (* 5 c) a))", "sat"),
        (
            "pseudo-boolean",
            "lemmas.pseudo-boolean",
            "(assert (and (<= 0 a 1) (<= 0 b 1) (<= 0 c 1) (= (+ a b c) 2) (<= (+ a (* 2 b) (* 3 c)) 2)))",
            "unsat",
        ),
        (
            "eliminate-unknowns",
            "preprocess.eliminated-unknowns",
            "(assert (and (or p (< r s)) (or (not p) (< s r)) (< 0 r 1)))",
            "sat",
        ),
        ("cube-test", "arith.cubes", WIDE_CONE, "sat"),
    ]
]


WORDS = "".join(f"(declare-const {letter} (_ BitVec 64))" for letter in "abc")
HIGH, LOW = "((_ extract 63 32) {})".format, "((_ extract 31 0) {})".format
CASES += [
    (name, counter, WORDS + assertions, answer)
    for name, counter, assertions, answer in [
        (
            "local-search",
            "bitvec.moves",
            "(assert (bvult (bvxor a b) (bvadd a b (_ bv9 64))))(assert (bvult b a))",
            "sat",
        ),
        (
            "abstraction",
            "lemmas.refinement",
            "(assert (= (bvmul (bvshl a (_ bv1 64)) (bvor a b)) (bvor (bvand b c) (_ bv1 64))))",
            "unsat",
        ),
        (
            "slicing",
            "lemmas.slicing",
            f"(assert (or (= a (concat {LOW('b')} {HIGH('b')})) (= a b c)))(assert (distinct {LOW('a')} {HIGH('b')}))"
            f"(assert (distinct {HIGH('a')} {HIGH('c')}))",
            "unsat",
        ),
        (
            "eager-bits",
            "lemmas.transitivity",
            "(assert (or (= x0 x1) (bvult (bvor a b) (bvand a b))))"
            "(assert (and (or (= x1 x2) (bvult (bvor a b) (bvxor a b))) (distinct x0 x2)))",
            "unsat",
        ),
    ]
]


def statistics(run):
    return {name: int(count) for name, count in (line.split(" = ") for line in run.stderr.splitlines())}


@pytest.mark.parametrize(("name", "counter", "assertions", "answer"), CASES, ids=[case[0] for case in CASES])
def test_technique(solve, name, counter, assertions, answer):
    script = f"{PRELUDE}{assertions}(check-sat)"
    on, off = solve(script, "--stats"), solve(script, "--stats", f"--disable={name}")
    assert on.stdout == off.stdout == answer + "\n"
    assert statistics(on)[counter] > 0 == statistics(off)[counter]


def test_every_back_end_serves_scopes_assumptions_and_proofs(binary, solve):
    described = json.loads(subprocess.run([binary, "--describe"], capture_output=True, check=True).stdout)
    (modes,) = (row["modes"] for row in described["options"] if row["name"] == "bv-sat-solver")
    script = "(declare-const a (_ BitVec 6))(declare-const b (_ BitVec 6))(declare-const p Bool)"
    script += "(assert (=> p (distinct (bvadd (bvmul (bvudiv a b) b) (bvurem a b)) a)))"
    scoped = "(push 1)(assert p)(check-sat)(pop 1)(check-sat)(check-sat-assuming (p))(get-unsat-assumptions)"
    for mode in modes:
        assert solve(script + scoped, f"--bv-sat-solver={mode}").stdout == "unsat\nsat\nunsat\n(p)\n"
        assert solve(script + "(assert p)(check-sat)", f"--bv-sat-solver={mode}", "--check-proofs").stdout == "unsat\n"


def test_a_scope_does_not_cost_the_symmetry(solve):
    elements = " ".join(f"(= x{{0}} h{h})" for h in range(12))
    script = "(declare-sort U 0)" + "".join(f"(declare-const x{i} U)(declare-const h{i} U)" for i in range(13))
    script += "(push 1)" + "".join(f"(assert (or {elements.format(i)}))" for i in range(13))
    script += f"(assert (distinct {' '.join(f'x{i}' for i in range(13))}))(check-sat)"
    assert solve(script, "--rlimit=20000000").stdout == "unsat\n"
    hard = f"(push 1){pigeons(8)}(check-sat)(pop 1)"
    assert solve(hard + script, "--rlimit=20000000").stdout == "unsat\nunsat\n"


def test_justification_ignores_what_no_assertion_needs(solve):
    irrelevant = " ".join(f"(xor (= x{i} y{j}) (= (f x{i}) z{j}))" for i in range(10) for j in range(10))
    script = f"{PRELUDE}(assert (or p (and {irrelevant})))(check-sat-assuming (p))"
    decisions = {
        mode: statistics(solve(script, "--stats", f"--decision={mode}"))["sat.decisions"]
        for mode in ("activity", "justification")
    }
    assert decisions["justification"] == 0 < decisions["activity"]


def test_differences_bypass_the_simplex_until_an_assertion_needs_it(solve):
    script = NUMBERS + "(push 1)(assert (or (< a b c) (< c b a)))(assert (< a c))(check-sat)"
    within = solve(script, "--stats")
    beyond = solve(script + "(assert (> (+ a a) (+ b c)))(check-sat)(pop 1)(check-sat)", "--stats")
    assert (within.stdout, beyond.stdout) == ("sat\n", "sat\nunsat\nsat\n")
    assert (statistics(within)["solver.engines"], statistics(within)["arith.pivots"]) == (1, 0)
    assert statistics(beyond)["solver.engines"] == 2


@pytest.mark.parametrize(("edges", "answer"), [(300, "sat"), (400, "unsat")])
def test_the_simplex_does_not_hold_up_a_colouring_in_bits(solve, edges, answer):
    rng = Random(2)
    nodes = [[f"x{i}_{colour}" for colour in range(4)] for i in range(70)]
    script = "".join(f"(declare-const {bit} Int)(assert (<= 0 {bit} 1))" for node in nodes for bit in node)
    script += "".join(f"(assert (= (+ {' '.join(node)}) 1))" for node in nodes)
    for _ in range(edges):
        script += "".join(f"(assert (<= (+ {a} {b}) 1))" for a, b in zip(*rng.sample(nodes, 2), strict=True))
    assert solve(script + "(check-sat)", "--rlimit=100000000", "--check-proofs").stdout == answer + "\n"


def test_an_incremental_engine_is_built_for_the_theories_of_all_levels(solve):
    script = "(declare-const p Bool)(declare-const a (_ BitVec 8))(assert p)(push 1)(assert (bvult (bvmul a a) a))"
    run = solve(script + "(check-sat)", "--stats")
    assert (run.stdout, statistics(run)["solver.engines"]) == ("sat\n", 1)


@pytest.mark.parametrize(("relation", "answer"), [("<=", "sat"), ("<", "unsat")])
def test_floating_point_finds_the_basis_of_a_dense_system(solve, relation, answer):
    """The rows sum to zero, and so do their bounds. So only strictness decides, which a double cannot tell."""
    rng = Random(1)
    rows = [[rng.randint(-(10**6), 10**6) for _ in range(60)] for _ in range(80)]
    rows.append([-sum(column) for column in zip(*rows, strict=True)])
    point = [rng.randint(-99, 99) for _ in range(60)]
    script = "".join(f"(declare-const r{i} Real)" for i in range(60))
    for row in rows:
        terms = " ".join(f"(* (- 0 {-a}) r{i})" if a < 0 else f"(* {a} r{i})" for i, a in enumerate(row))
        value = sum(a * x for a, x in zip(row, point, strict=True))
        script += f"(assert ({relation} (+ {terms}) (- {max(value, 0)} {max(-value, 0)})))"
    run = solve(script + "(check-sat)", "--stats", "--check-proofs")
    assert run.stdout == answer + "\n" and statistics(run)["arith.approximate-bases"] > 0


def test_a_sum_over_bits_is_bounded_under_quantifiers_too(solve):
    bits = " ".join(f"(ite (= ((_ extract {i} {i}) w) #b1) {2**i} 0)" for i in range(64))
    script = f"""(declare-fun g (Int) Int)(declare-const v (_ BitVec 64))
        (define-fun natural ((w (_ BitVec 64))) Int (+ {bits}))
        (assert (forall ((n Int)) (>= (g n) n)))(assert (< (g (natural v)) 0))(check-sat)"""
    assert solve(script, "--rlimit=5000000").stdout == "unsat\n"


def test_words_with_equal_numbers_are_equal_by_congruence(solve):
    script = """(declare-fun g ((_ BitVec 64)) Int)(declare-const v (_ BitVec 64))(declare-const w (_ BitVec 64))
        (declare-const c Bool)(assert (= (ubv_to_int v) (ite c (ubv_to_int w) (g v))))
        (assert (distinct (g v) (g w) (ubv_to_int v)))(check-sat)"""
    assert solve(script, "--rlimit=5000000", "--check-proofs").stdout == "unsat\n"


def test_a_long_instantiation_is_retried_and_still_gives_up(solve):
    script = """(declare-fun d (U) Int)(assert (forall ((u U)) (! (> (d (f u)) (d u)) :pattern ((d u)))))
        (assert (= (d x0) 0))(check-sat)(get-info :reason-unknown)"""
    flags = ["--stats", "--triggers-only", "--frequent-maintenance"]
    on, off = solve(PRELUDE + script, *flags), solve(PRELUDE + script, *flags, "--disable=retries")
    assert on.stdout == off.stdout == "unknown\n(:reason-unknown incomplete)\n"
    assert statistics(on)["solver.engines"] > 2 > statistics(off)["solver.engines"]
