"""Effort, jobs and cubes, through the command."""

import re

import pytest
from test_command import pigeons
from test_dialects import LOOPS, NEEDS_A_GUESS

REASON = "(get-info :reason-unknown)"
CHOICES = "".join(f"(declare-const {name} Int)" for name in "abcd") + (
    "(assert (or (< a b) (< b c) (= c d)))(assert (or (> a d) (> (+ b c) 7)))(assert (distinct a (+ b d) (* 2 c)))"
)
# Only a model search settles it; the triggers loop.
FINITE = """(declare-sort U 0)(declare-fun f (U) U)(declare-fun r (U U) Bool)(declare-const a U)
(assert (forall ((x U)) (! (and (r x (f x)) (not (r x x))) :pattern ((f x)))))
(assert (r a (f a)))(check-sat)"""


def statistic(result, name):
    found = re.search(rf"{re.escape(name)}\D+(\d+)", result.stderr)
    return int(found[1]) if found else 0


def test_quick_effort_ends_any_search(solve):
    result = solve(pigeons(13) + "(check-sat)" + REASON, "--effort=quick")
    assert result.stdout == "unknown\n(:reason-unknown resourceout)\n"


def test_a_work_limit_replaces_that_of_quick_effort(solve):
    script = pigeons(13) + "(check-sat)"
    own, given = (solve(script, "--effort=quick", "--stats", *flags) for flags in ([], ["--rlimit=60000000"]))
    assert statistic(own, "solver.work") < 60_000_000 <= statistic(given, "solver.work")


def test_trusting_triggers_sets_no_work_limit(solve):
    assert solve(pigeons(9) + "(check-sat)", "--triggers-first").stdout == "unsat\n"
    assert solve(LOOPS + "(assert (= (f 0) 0))(check-sat)", "--triggers-first").stdout in ("unknown\n", "sat\n")


@pytest.mark.parametrize(
    "script", [pigeons(8) + "(check-sat)", FINITE, NEEDS_A_GUESS + "(assert (= (f 0) 0))(check-sat)"]
)
def test_exhaustive_effort_first_does_the_work_of_normal_effort(solve, script):
    normal, exhaustive = (solve(script, "--stats", f"--effort={effort}") for effort in ("normal", "exhaustive"))
    assert normal.stdout != "unknown\n" and (exhaustive.stdout, exhaustive.stderr) == (normal.stdout, normal.stderr)


def test_exhaustive_effort_goes_on_where_the_others_give_up(solve):
    flags = "--stats", "--triggers-only"
    normal, exhaustive = (solve(FINITE, *flags, f"--effort={effort}") for effort in ("normal", "exhaustive"))
    assert (normal.stdout, exhaustive.stdout) == ("unknown\n", "sat\n")


def test_exhaustive_effort_brings_in_more_engines_after_a_long_run(solve):
    result = solve(pigeons(7) + "(check-sat)", "--effort=exhaustive", "--frequent-maintenance", "--stats")
    assert result.stdout == "unsat\n" and statistic(result, "solver.engines") > 3


@pytest.mark.parametrize("jobs", [0, 2, 3, 7])
def test_jobs_give_the_answers_of_one(solve, jobs):
    assert solve(pigeons(8) + "(check-sat)", f"--jobs={jobs}").stdout == "unsat\n"
    assert solve(FINITE, f"--jobs={jobs}", "--check-models").stdout == "sat\n"


def test_a_check_ends_when_the_engines_of_one_job_would(solve):
    script = NEEDS_A_GUESS + "(assert (= (f 0) 0))(check-sat)" + REASON
    assert solve(script, "--jobs=4", "--triggers-only").stdout == solve(script, "--triggers-only").stdout


@pytest.mark.parametrize("flags, trades", [([], True), (["--disable=sharing"], False), (["--check-proofs"], False)])
def test_clauses_are_traded_unless_a_proof_is_wanted(solve, flags, trades):
    result = solve(pigeons(8) + "(check-sat)", "--jobs=2", "--stats", *flags)
    assert result.stdout == "unsat\n" and (statistic(result, "jobs.received-clauses") > 0) == trades


@pytest.mark.parametrize("mode", ["lookahead", "activity"])
@pytest.mark.parametrize(
    "problem",
    [
        CHOICES,
        pigeons(10),
        "(declare-const x (_ BitVec 24))(declare-const y (_ BitVec 24))(assert (= (bvmul x y) (bvadd x y #x000123)))",
        "".join(f"(declare-const {x} Real)" for x in "xyzw") + "(assert (> (* x y z w) (+ x y z w)))",
    ],
    ids=["integers", "booleans", "words", "no-structure"],
)
def test_cubes_are_as_many_as_asked_and_leave_no_case_out(solve, problem, mode):
    cubes = solve(problem + "(check-sat)", "split", "--cubes=6", "--by", mode).stdout.splitlines()
    assert len(set(cubes)) == 6
    declarations = "".join(re.findall(r"\(declare-const \S+ (?:\w+|\(_ BitVec \d+\))\)", problem))
    assert solve(f"{declarations}(assert (not (or {' '.join(cubes)})))(check-sat)").stdout == "unsat\n"


def test_split_takes_the_first_check_with_its_assumptions(solve):
    assert solve(CHOICES + "(check-sat-assuming ((< a a)))(get-model)(check-sat)", "split").stdout == "true\n"


def test_split_reads_other_languages(solve):
    cubes = solve("p cnf 4 2\n1 2 3 0\n-1 -2 4 0\n", "split", "--lang=dimacs", "--cubes=2").stdout.splitlines()
    assert len(cubes) == 2 and cubes[1] == f"(not {cubes[0]})"


def test_a_limit_leaves_fewer_cubes(solve):
    result = solve(pigeons(12), "split", "--cubes=1000", "--rlimit=20000000")
    assert result.returncode == 0 and 1 < len(result.stdout.splitlines()) < 1000


@pytest.mark.parametrize(
    "script, flags, status, message",
    [
        ("(assert nothing)", [], 1, "in.smt2:1:9"),
        ("", ["--cubes=0"], 2, "number of cubes"),
        ("", ["--cubes=many"], 2, "--cubes takes a number"),
        ("", ["--by=luck"], 2, "lookahead or activity"),
    ],
)
def test_split_names_what_is_wrong(solve, script, flags, status, message):
    result = solve(script, "split", *flags)
    assert (result.returncode, result.stdout) == (status, "") and message in result.stderr
