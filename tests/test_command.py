"""The command as a process: its arguments, streams, signals and exit status."""

import os
import pty
import signal
import subprocess
from itertools import combinations

import pytest

PLAIN = "(declare-const |α β| Bool) ; é\n(assert |α β|)\n(check-sat)\n(assert (not |α β|))\n(check-sat)\n"


def pigeons(holes):
    lines = [f"(declare-const p{i}_{h} Bool)" for i in range(holes + 1) for h in range(holes)]
    lines += [f"(assert (or {' '.join(f'p{i}_{h}' for h in range(holes))}))" for i in range(holes + 1)]
    lines += [
        f"(assert (not (and p{i}_{h} p{j}_{h})))" for h in range(holes) for i, j in combinations(range(holes + 1), 2)
    ]
    return "".join(lines)


@pytest.fixture
def dialogue(binary):
    with subprocess.Popen([binary], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as process:

        def ask(text):
            process.stdin.write(text)
            process.stdin.flush()
            return process.stdout.readline().strip()

        yield process, ask
        process.kill()


@pytest.mark.parametrize("data", [PLAIN.encode(), PLAIN.encode("utf-8-sig"), PLAIN.replace("\n", "\r\n").encode()])
def test_line_ends_and_byte_order_mark_change_nothing(solve, data):
    assert solve(data).stdout == "sat\nunsat\n"


@pytest.mark.parametrize("encoding", ["utf-16", "utf-16-le", "utf-16-be"])
def test_utf16_is_told_to_be_utf8(binary, encoding):
    run = subprocess.run([binary], input=PLAIN.encode(encoding), capture_output=True)
    assert b"UTF-8 is expected" in run.stdout.splitlines()[0]
    assert run.returncode == 1


@pytest.mark.parametrize("flags", [["--no-such"], ["--timeout=soon"], ["-x"], ["other.smt2"], ["--disable", "nothing"]])
def test_wrong_command_line(solve, flags):
    run = solve("(check-sat)", *flags)
    assert (run.returncode, run.stdout) == (2, "")
    assert run.stderr.startswith("tollens: ")


def test_reset_keeps_the_options_of_the_command_line(solve):
    assert solve("(set-option :timeout 1)(reset)(get-option :timeout)", "--timeout", "5000").stdout == "5000\n"


def test_output_channel_takes_the_replies(solve, tmp_path):
    run = solve(
        '(set-option :regular-output-channel "log")(check-sat)(set-option :regular-output-channel "stdout")(echo "x")'
    )
    assert (run.stdout, (tmp_path / "log").read_text()) == ('"x"\n', "sat\n")


def test_a_dialogue_gets_each_reply_at_once_and_survives_errors(dialogue):
    _, ask = dialogue
    assert ask("(declare-const p Bool)(assert (and p #q (not p)))").startswith('(error "<stdin>:1:38: ')
    assert ask("(assert p)(check-sat)") == "sat"
    assert ask("(get-value (p))") == "((p true))"


def test_an_interrupt_stops_the_check_and_not_the_dialogue(dialogue):
    process, ask = dialogue
    assert ask(f'(push 1){pigeons(14)}(echo "go")(check-sat)') == '"go"'
    with pytest.raises(subprocess.TimeoutExpired):
        process.wait(0.5)
    process.send_signal(signal.SIGINT)
    assert ask("") == "unknown"
    assert ask("(get-info :reason-unknown)") == "(:reason-unknown interrupted)"
    assert ask("(pop 1)(check-sat)") == "sat"


def test_a_terminal_gets_the_source_line(binary):
    screen, terminal = pty.openpty()
    subprocess.run([binary], input=b"(chek-sat)\n", stdout=subprocess.PIPE, stderr=terminal)
    assert os.read(screen, 1000).decode().splitlines() == ["  (chek-sat)", "   ^", "  did you mean 'check-sat'?"]


def test_nesting_needs_no_call_stack(solve):
    depth = 200_000
    term = "(f " * depth + "a" + ")" * depth
    formula = "(let ((p (not p))) " * depth + f"(and p (distinct a {term}))" + ")" * depth
    prelude = "(declare-sort U 0)(declare-fun f (U) U)(declare-const a U)(declare-const p Bool)"
    run = solve(f"{prelude}(assert {formula})(check-sat)(get-assertions)(assert (= a (f a)))(check-sat)")
    lines = run.stdout.splitlines()
    assert (lines[0], lines[1].count("(f "), lines[2]) == ("sat", depth, "unsat")


@pytest.mark.parametrize(
    ("script", "answer"),
    [
        ("(declare-const p Bool)(assert p)(declare-const q) ; was: (assert (not p))\n", "sat"),
        ("(push 1)(assert false)(get-info) ; then (pop 1)\n", "unsat"),
        ("(get-proof)", "sat"),
        ("(assert false)(declare-datatype T ((c)))", "unsat"),
        ("(push 1)(assert false)(popp 1)", "unknown"),
        ("(push 1)(assert false) pop 1)", "unknown"),
        ("(declare-const p Bool (assert false))", "unknown"),
        ("(define-fun p () Bool true)(define-fun p () Bool false)(assert p)", "unknown"),
    ],
)
def test_an_error_in_a_file_spoils_just_the_answers_that_it_may_change(solve, script, answer):
    assert solve(script + "(check-sat)").stdout.splitlines()[-1] == answer


def test_an_exponentially_long_sort_is_refused_in_print(solve):
    sorts = "".join(f"(define-sort S{i + 1} () (P S{i} S{i}))" for i in range(40))
    run = solve(f"(declare-sort P 2)(declare-sort S0 0){sorts}(declare-const c S40)(check-sat)(get-model)")
    assert "too large to print" in run.stdout


def test_minimal_assumptions_take_all_assertions_for_granted(solve):
    script = """(declare-const p Bool)(declare-const q Bool)(declare-const r Bool)
        (assert (! (not (and p q)) :named a))
        (assert (! (or (not p) r) :named b))(assert (! (or (not p) (not r)) :named c))
        (check-sat-assuming (q p))(get-unsat-assumptions)(get-unsat-core)"""
    assert solve(script, "--produce-unsat-cores", "--minimal-unsat-cores").stdout == "unsat\n(p)\n(b c)\n"
