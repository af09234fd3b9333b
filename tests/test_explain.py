"""`tollens explain`, and the commands that tell the same to programs."""

import gzip
import json
import signal
import subprocess
from pathlib import Path

import pytest
from fuzz.sexpr import parse

# The first line of each names the kind of its cause, and "; cause" marks the assertions at fault.
CAUSES = sorted((Path(__file__).parent / "causes").glob("*.smt2"))
LIMIT = "--rlimit=30000000"
CUBES = """(declare-const x Int)(declare-const y Int)(declare-const z Int)(declare-const w Int)
(assert (! (> w 3) :named easy))
(assert (! (= (+ (* x x x) (* y y y) (* z z z)) 42) :named cubes))
(assert (< (* w w) 50))
"""


def cause_named(name):
    return (Path(__file__).parent / f"causes/{name}.smt2").read_text()


@pytest.fixture
def explain(binary, tmp_path):
    def run(script, *flags):
        data = script if isinstance(script, bytes) else script.encode()
        return subprocess.run([binary, "explain", LIMIT, *flags], input=data, cwd=tmp_path, capture_output=True)

    return run


@pytest.fixture
def account(explain):
    def run(script, *flags):
        done = explain(script, "--json", *flags)
        assert (done.returncode, done.stderr) == (0, b"")
        return json.loads(done.stdout)

    return run


def rows(account, kind):
    return next(section["rows"] for section in account["sections"] if section["kind"] == kind)


@pytest.mark.parametrize("path", CAUSES, ids=lambda path: path.stem)
def test_the_planted_cause_is_named_first(account, explain, path):
    lines = path.read_text().splitlines()
    planted = [number for number, line in enumerate(lines, 1) if line.endswith("; cause")]
    bare = "\n".join(line.split(";")[0] for line in lines)
    found = account(bare)
    assert (found["cause"], sorted(row["line"] for row in found["culprits"])) == (lines[0][2:], planted)
    assert explain(bare).stdout.decode().splitlines()[1] == found["summary"]
    assert all(f"line {number}" in found["summary"] for number in planted)


def test_a_loop_has_its_triggers_and_growing_terms(account):
    found = account(cause_named("loop-of-two"))
    steps = {row["name"]: row for row in rows(found, "loop")}
    assert {name: row["trigger"] for name, row in steps.items()} == {
        "father-first": "(age p)",
        "mother-older": "(born p)",
    }
    first, second, third = steps["father-first"]["matches"]
    assert len(first) < len(second) < len(third) and third.startswith("(age (mother (father (mother (father ")
    assert {row["name"] for row in rows(found, "quantifiers")[:2]} == set(steps)
    assert "quantifiers" in [row["name"] for row in rows(found, "theories")]


def test_a_witness_is_named_after_its_variable(account):
    assert rows(account(cause_named("loop-through-a-witness")), "loop")[0]["matches"][-1].startswith("(start k!")


def test_a_loop_is_found_when_triggers_give_up_too(account):
    found = account(cause_named("loop-of-one"), "--triggers-only")
    assert (found["reason"], found["cause"]) == ("incomplete", "matching-loop")


def test_a_missing_trigger_is_no_loop(account):
    script = (
        "(declare-fun p (Int) Bool)(declare-fun q (Int) Bool)(assert (forall ((x Int)) (! (p x) :pattern ((q x)))))"
    )
    assert account(script + "(assert (not (p 1)))(check-sat)", "--triggers-only")["cause"] == "incomplete"


def test_the_shares_add_up_and_single_out_the_hard_assertion(account):
    found = account(CUBES + "(check-sat)")
    assert [row["name"] for row in rows(found, "timeout-core")] == ["cubes"]
    assert rows(found, "assertions")[0]["name"] == "cubes"
    assert "nonlinear arithmetic" in [row["name"] for row in rows(found, "theories")]
    for kind in ("assertions", "theories"):
        assert 0.9 < sum(row["share"] for row in rows(found, kind)) < 1.001


def test_a_core_is_minimal_and_quotes_the_source(explain):
    script = """(declare-const x Int)(declare-const y Int)
(assert (> x 0))
(assert (> y 0))
(assert (=> (> x 0)
            (> y 5)))
(assert (! (< y 2) :named goal))
(check-sat)"""
    assert explain(script).stdout.decode().splitlines()[1:] == [
        "No model satisfies line 2, line 4 and goal (line 6) together.",
        "",
        "A minimal core: 3 of 4 assertions",
        "      2 | (assert (> x 0))",
        "      4 | (assert (=> (> x 0)",
        "      5 |             (> y 5)))",
        "      6 | (assert (! (< y 2) :named goal))",
    ]


def test_only_the_values_that_matter_are_shown(account):
    script = """(declare-const unused Int)(declare-const x Int)(declare-const y Int)(declare-const z Int)
(declare-fun f (Int) Int)
(declare-const a (Array Int Int))
(define-fun pick ((n Int)) Int (ite (> n 0) (f n) z))
(assert (or (< y y) (= x 2)))
(assert (= (pick x) (select a 7) 5))
(check-sat)"""
    found = {(row["line"], row["text"], row["value"]) for row in rows(account(script), "model")}
    assert found == {(1, "x", "2"), (2, "(f 2)", "5"), (3, "(select a 7)", "5")}


def test_a_division_by_zero_is_shown(account):
    found = account("(declare-const n Int)(assert (= (div 6 2) 3))(assert (= (div 6 n) 7))(check-sat)")
    assert [(row["text"], row["value"]) for row in rows(found, "model")] == [("(div 6 0)", "7"), ("n", "0")]


def test_a_function_under_a_quantifier_is_shown_whole(account):
    script = "(declare-fun f (Int) Int)(assert (= (f 0) 1))(assert (forall ((y Int)) (> (f y) 0)))(check-sat)"
    assert [row["text"] for row in rows(account(script), "model")] == ["f"]


@pytest.mark.parametrize(
    "script, flags, summary",
    [
        (
            "(declare-const p Bool)(check-sat-assuming (p (not p)))",
            [],
            "No model satisfies p (line 1) and (not p) (",
        ),
        ("(assert (< 1 0))(define-fun-rec f ((n Int)) Int n)(check-sat)", [], "No model satisfies line 1."),
        ("(check-sat)(get-value ((! false :named no)))(assert no)(check-sat)", [], "No model satisfies no (line 1)."),
        ("(check-sat)", ["--rlimit=1"], "The check was stopped before"),
        (CUBES + "(check-sat)", ["--rlimit=1"], "The check was stopped before"),
    ],
)
def test_the_summary_blames_nothing_wrongly(account, script, flags, summary):
    assert account(script, *flags)["summary"].startswith(summary)


def test_the_first_unknown_is_chosen_or_the_last_check_or_the_one_asked_for(account):
    script = f"(check-sat)\n(push 1){CUBES}(check-sat)(pop 1)\n(assert false)(check-sat)(exit)(check-sat)"
    assert account(script)["line"] == 6
    assert [account(script, f"--check={number}")["answer"] for number in (1, 3)] == ["sat", "unsat"]
    assert account(script.replace("42", "3"))["line"] == 7


def test_lines_survive_pops_definitions_and_sort_parameters(account):
    script = """(declare-sort-parameter T)(declare-fun p (T) Bool)
(push 1)(assert false)(pop 1)
(assert (forall ((x T)) (p x)))
(define-fun-rec f ((n Int)) Int n)
(assert (> 1 0))
(check-sat-assuming ((not (p (f 1)))))"""
    assert [(row["line"], row["text"]) for row in account(script)["culprits"]] == [
        (3, "(assert (forall ((x T)) (p x)))"),
        (6, "(not (p (f 1)))"),
    ]


@pytest.mark.parametrize("encode", [gzip.compress, lambda data: b"\xef\xbb\xbf" + data.replace(b"\n", b"\r\n")])
def test_other_forms_of_a_file_have_the_same_lines(account, encode):
    script = cause_named("contradictory-bounds")
    assert account(encode(script.encode()))["summary"] == account(script)["summary"]


def test_another_language_is_converted(account):
    assert len(account("p cnf 2 3\n1 0\n2 0\n-1 0\n", "--lang=dimacs")["culprits"]) == 2


def test_names_cannot_steer_the_terminal(explain):
    assert b"\x1b" not in explain("(assert (! false :named |a\tb|) ; \x1b[2J\n)(check-sat)").stdout


def test_no_output_channel_is_opened(account, tmp_path):
    assert account('(set-option :regular-output-channel "log")(check-sat)')["answer"] == "sat"
    assert not (tmp_path / "log").exists()


@pytest.mark.parametrize(
    "script, flags, status, message",
    [
        ("", [], 1, "has no check"),
        ("(check-sat)", ["--check=2"], 1, "has no check number 2"),
        ("\n(assert 1)(check-sat)", [], 1, "<stdin>:2:1: a formula is expected"),
        ("(assert (and true", [], 1, "<stdin>:1:"),
        (") (check-sat)", [], 1, "<stdin>:1:1: "),
        ("(check-sat)", ["--html=absent/out.html"], 2, "cannot open absent/out.html"),
    ],
)
def test_bad_input(explain, script, flags, status, message):
    run = explain(script, *flags)
    assert (run.returncode, run.stdout) == (status, b"") and message in run.stderr.decode()


def test_an_interrupt_is_explained_like_a_time_out(binary, tmp_path):
    (tmp_path / "in.smt2").write_text(CUBES + "(check-sat)")
    command = [binary, "explain", "--json", "--timeout=600000", tmp_path / "in.smt2"]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        with pytest.raises(subprocess.TimeoutExpired):
            process.wait(1.5)
        process.send_signal(signal.SIGINT)
        found = json.loads(process.stdout.read())
    assert (found["reason"], found["culprits"][0]["name"]) == ("interrupted", "cubes")


@pytest.mark.parametrize("before", ["", "(check-sat)(push 1)"])
@pytest.mark.parametrize("flags", [[], ["--produce-unsat-cores"], ["--jobs=2"]])
def test_get_difficulty_ranks_by_name(solve, before, flags):
    run = solve(before + CUBES + "(check-sat)(get-difficulty)", LIMIT, "--produce-difficulty", *flags)
    ranking = parse(run.stdout)[-1]
    assert ranking[0][0] == "cubes" and int(ranking[0][1]) > 15_000_000


def test_get_timeout_core_leaves_the_last_answer(solve):
    hard = "(= (+ (* x x x) (* y y y) (* z z z)) 114)"
    script = (
        CUBES.replace("42", "3")
        + """(check-sat)(get-timeout-core)(get-timeout-core-assuming ((< w 0) (> x 0)))
(get-value ((> w 3)))(reset-assertions)"""
        + CUBES
        + "(get-timeout-core)(reset-assertions)"
    )
    script += CUBES.splitlines()[0] + f"(get-timeout-core-assuming ((> w 0) {hard}))"
    expected = "sat sat () unsat ((< w 0)) (((> w 3) true)) unknown (cubes) unknown"
    assert parse(solve(script, LIMIT).stdout) == [*parse(expected), parse(hard)]


def test_get_learned_literals_by_type(solve):
    script = """(declare-const x Int)(declare-const y Int)(declare-const z Int)(declare-fun p (Int) Bool)
(assert (= z (+ y 1)))(assert (p z))(assert (or (not (p x)) (p 1)))(assert (= x z))
(assert (or (p 2) (p 3)))(assert (or (p 2) (not (p 3))))(assert (or (not (p 2)) (p 4)))
(assert (or (p 5) (p 6)))
(check-sat)(get-learned-literals)(get-learned-literals :preprocess)(get-learned-literals :preprocess_solved)"""
    answer, found, units, solved = parse(solve(script, "--produce-learned-literals").stdout)
    assert (answer, sorted(found)) == ("sat", [["p", "2"], ["p", "4"]])
    assert ["p", "1"] in units and len(solved) == 2


def test_learned_literals_keep_the_encoding_of_a_heap_to_themselves(solve):
    script = (
        "(declare-heap (Int Int))(declare-const x Int)(assert (pto x 1))(check-sat)"
        "(get-learned-literals :preprocess)"
    )
    assert solve(script, "--produce-learned-literals").stdout == "sat\n()\n"


@pytest.mark.parametrize(
    "script, message",
    [
        ("(check-sat)(get-difficulty)", "set produce-difficulty before"),
        ("(check-sat)(get-learned-literals)", "set produce-learned-literals before"),
        ("(check-sat)(set-option :produce-difficulty true)(get-difficulty)", "have not been checked"),
        ("(get-learned-literals :all)", ":constant_prop or :internal"),
    ],
)
def test_a_query_out_of_place_says_what_it_needs(solve, script, message):
    assert message in solve(script).stdout
