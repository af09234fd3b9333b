"""The canonical order, and `tollens stability`."""

import json
import random
import re
import subprocess

import pytest


def colouring(rng, order_seed):
    """Colours a random graph, with a name for each node that changes with the order."""
    edges = [rng.sample(range(60), 2) for _ in range(250)]
    order = random.Random(order_seed)
    names = [f"n{number}" for number in order.sample(range(1000), 60)]
    blocks = [
        [f"(declare-const {name} Int)" for name in names],
        [f"(assert (<= 1 {name} 4))" for name in names],
        [f"(assert (! (distinct {names[a]} {names[b]}) :named e{order.getrandbits(60)}))" for a, b in edges],
    ]
    return ["\n".join(order.sample(block, len(block))) for block in blocks]


def work_of(solve, script, *flags):
    run = solve(script, "--stats", "--rlimit=20000000", *flags)
    assert run.returncode == 0
    return re.search(r"solver.work\D+(\d+)", run.stderr)[1]


@pytest.mark.parametrize("flags", [[], ["--produce-unsat-cores"], ["--incremental"]])
@pytest.mark.parametrize("shape", ["{}{}{}(check-sat)", "{}{}(push 1){}(check-sat)(pop 1)(check-sat)"])
def test_names_and_order_leave_the_work_as_it_is(solve, shape, flags):
    scripts = [shape.format(*colouring(random.Random(1), seed)) for seed in range(3)]
    assert len({work_of(solve, script, *flags) for script in scripts}) == 1
    assert len({work_of(solve, script, "--disable=canonical-order", *flags) for script in scripts}) == 3


def test_a_profile_leaves_the_work_as_it_is(solve):
    script = "{}{}{}(check-sat)".format(*colouring(random.Random(1), 0))
    assert work_of(solve, script) == work_of(solve, script, "--produce-difficulty")


@pytest.fixture
def stability(binary):
    def run(script, *flags):
        return subprocess.run([binary, "stability", *flags], input=script, capture_output=True, text=True)

    return run


def test_a_limit_between_the_best_seed_and_the_worst_makes_a_query_fragile(stability):
    script = "(set-option :random-seed 7){}{}{}\n(check-sat)".format(*colouring(random.Random(1), 0))
    report = json.loads(stability(script, "--json", "--seeds=5", "--rlimit=1000000000").stdout)
    work = sorted(run["work"] for run in report["runs"])
    assert report["verdict"] in ("stable", "uneven") and len(set(work)) == 5
    assert report["line"] == script.count("\n") + 1

    text = stability(script, "--seeds=5", f"--rlimit={(work[0] + work[-1]) // 2}").stdout
    assert re.match(r"line \d+: fragile: there is no answer with [1-4] of 5 seeds\n", text), text
    assert text.count("\n") == 7
    assert ": unsolved: " in stability(script, "--rlimit=100").stdout


def test_stable_checks_are_only_counted(stability):
    run = stability("(declare-const p Bool)(assert p)(check-sat)(get-model)(assert (not p))(check-sat)")
    assert (run.returncode, run.stdout) == (0, "stable: 2 of 2 checks\n")


@pytest.mark.parametrize(
    "script, flags, status, message",
    [
        ("(assert true)", [], 1, "has no check"),
        ("\n(assert p)(check-sat)", [], 1, "<stdin>:2:9: "),
        ("(check-sat)", ["--seeds=1"], 2, "at least 2"),
    ],
)
def test_bad_input(stability, script, flags, status, message):
    run = stability(script, *flags)
    assert (run.returncode, run.stdout) == (status, "") and message in run.stderr
