"""The help, the progress line and the prompt, the last two through a pseudo-terminal."""

import fcntl
import os
import pty
import re
import select
import signal
import struct
import subprocess
import termios
import time
from itertools import combinations

import pytest
from test_command import pigeons

PROMPT, MORE = "tollens> ", "    ...> "
CTRL_C, CTRL_D, CTRL_R, UP, LEFT = "\x03", "\x04", "\x12", "\x10", "\x02"
PROGRESS = r"\d+\.\d s, \d+ MB"
PATIENCE = 120


def pigeons_in_dimacs(holes):
    clauses = [[i * holes + h + 1 for h in range(holes)] for i in range(holes + 1)]
    clauses += [[-a[h], -b[h]] for a, b in combinations(clauses, 2) for h in range(holes)]
    return f"p cnf {holes * (holes + 1)} {len(clauses)}\n" + "".join(f"{' '.join(map(str, c))} 0\n" for c in clauses)


class Terminal:
    """A process whose controlling terminal this is. Streams that are not named go to the terminal."""

    def __init__(self, command, folder, columns, environment, streams):
        self.master, self.slave = pty.openpty()
        fcntl.ioctl(self.slave, termios.TIOCSWINSZ, struct.pack("HHHH", 24, columns, 0, 0))
        self.raw, self.seen = b"", 0
        self.process = subprocess.Popen(
            command,
            cwd=folder,
            env=os.environ | {"TERM": "xterm", "LC_ALL": "C", "HOME": str(folder), "XDG_STATE_HOME": ""} | environment,
            start_new_session=True,
            preexec_fn=lambda: fcntl.ioctl(self.slave, termios.TIOCSCTTY, 0),
            **dict.fromkeys(["stdin", "stdout", "stderr"], self.slave) | streams,
        )

    @property
    def output(self):
        return self.raw.decode(errors="ignore")

    def read(self, seconds):
        if is_ready := bool(select.select([self.master], [], [], seconds)[0]):
            self.raw += os.read(self.master, 1 << 16)
        return is_ready

    def expect(self, pattern):
        """What came since the last call, up to the end of the match."""
        deadline = time.monotonic() + PATIENCE
        while not (match := re.search(pattern, fresh := self.output[self.seen :])):
            assert time.monotonic() < deadline, f"no {pattern!r} in {fresh!r}"
            self.read(0.1)
        self.seen += match.end()
        return fresh[: match.end()]

    def type(self, keys):
        os.write(self.master, keys.encode())

    def enter(self, keys, prompt=PROMPT):
        """The lines between this one and the next prompt."""
        self.type(keys + "\n")
        return self.expect(r"\n" + re.escape(prompt)).split("\r\n")[1:-1]

    def finish(self):
        deadline = time.monotonic() + PATIENCE
        while self.process.poll() is None:
            assert time.monotonic() < deadline, self.output
            self.read(0.02)
        while self.read(0.1):
            pass
        return self.process.returncode

    def screen(self):
        """The lines that are left, of a program that only writes lines and erases whole ones."""
        return [line.split("\r\x1b[K")[-1] for line in self.output.split("\r\n")]

    def is_cooked(self):
        modes = termios.tcgetattr(self.slave)
        return bool(modes[3] & termios.ICANON and modes[3] & termios.ECHO) and modes[6][termios.VINTR] == b"\x03"


@pytest.fixture
def start(binary, tmp_path):
    terminals = []

    def start(*words, columns=80, environment=None, **streams):
        terminals.append(Terminal([binary, *words], tmp_path, columns, environment or {}, streams))
        return terminals[-1]

    (tmp_path / "hard.smt2").write_text(pigeons(16) + "(check-sat)")
    (tmp_path / "hard.cnf").write_text(pigeons_in_dimacs(16))
    yield start
    for terminal in terminals:
        terminal.process.kill()
        terminal.process.communicate()
        os.close(terminal.master)
        os.close(terminal.slave)


@pytest.fixture
def prompt(start):
    terminal = start()
    terminal.expect(PROMPT)
    return terminal


def test_the_help_fits_a_screen_and_begins_with_examples(binary):
    lines = subprocess.check_output([binary, "--help"], text=True).splitlines()
    assert len(lines) <= 24
    assert max(map(len, lines)) <= 80
    assert lines[0] == "Examples:"
    assert lines[1].split()[:2] == ["tollens", "problem.smt2"]


def test_the_full_help_has_each_verb_and_option_of_the_short_one(binary):
    short, full = (subprocess.check_output([binary, flag], text=True) for flag in ("--help", "--help-all"))
    words = re.findall(r"--[a-z-]+ |tollens [a-z]+ ", short)
    assert {"tollens shrink ", "--json "} <= set(words)
    assert [word for word in [*words, "--random-seed ", "--while "] if word not in full] == []


@pytest.mark.parametrize(
    ("words", "complaint"),
    [
        (["--cubes=2"], "--cubes is no option of a plain run"),
        (["convert", "--json"], "--json is no option of convert"),
        (["--json=yes"], "--json takes no value"),
        (["--proof="], "--proof needs a value"),
    ],
)
def test_a_wrong_option_is_named(solve, words, complaint):
    run = solve("(check-sat)", *words)
    assert (run.returncode, run.stdout) == (2, "")
    assert complaint in run.stderr


@pytest.mark.parametrize(("file", "answer"), [("hard.smt2", "unknown"), ("hard.cnf", "s UNKNOWN")])
def test_progress_is_one_line_that_gives_way_to_the_answer(start, file, answer):
    terminal = start(file)
    assert float(re.search(r"([\d.]+) s", terminal.expect(PROGRESS))[1]) >= 1
    terminal.expect(PROGRESS + r".* work")
    terminal.type(CTRL_C)
    assert terminal.finish() == 130
    assert terminal.screen() == [answer, ""]


def test_progress_fits_a_narrow_terminal(start):
    terminal = start("hard.smt2", columns=20)
    terminal.expect(f"{PROGRESS}.*\r.*\r")
    assert 0 < max(map(len, terminal.output.split("\r\x1b[K"))) < 20


def test_progress_stays_out_of_piped_replies(start):
    terminal = start("hard.smt2", stdout=subprocess.PIPE)
    terminal.expect(PROGRESS)
    terminal.process.send_signal(signal.SIGINT)
    terminal.finish()
    assert (terminal.process.stdout.read(), terminal.screen()) == (b"unknown\n", [""])


@pytest.mark.parametrize(
    ("ending", "status", "screen"), [(signal.SIGTERM, -signal.SIGTERM, [""]), (signal.SIGALRM, 0, ["timeout", ""])]
)
def test_progress_is_erased_when_the_run_is_ended(start, ending, status, screen):
    terminal = start("--total-timeout=1000000", "hard.smt2")
    terminal.expect(PROGRESS)
    terminal.process.send_signal(ending)
    assert (terminal.finish(), terminal.screen()) == (status, screen)


def test_short_checks_show_nothing_however_many(start, tmp_path):
    quiet = '(set-option :regular-output-channel "log")'
    (tmp_path / "many.smt2").write_text(quiet + pigeons(16) + "(check-sat)" * 15)
    terminal = start("--timeout=100", "many.smt2")
    assert (terminal.finish(), terminal.output) == (0, "")


@pytest.mark.parametrize("settings", [{"stderr": subprocess.PIPE}, {"environment": {"TERM": "dumb"}}])
def test_progress_needs_a_terminal_on_standard_error(start, settings):
    terminal = start("--timeout=1500", "hard.smt2", **settings)
    assert (terminal.finish(), terminal.output) == (0, "unknown\r\n")
    assert terminal.process.stderr is None or terminal.process.stderr.read() == b""


def test_progress_leaves_the_work_as_it_is(start, binary, tmp_path):
    words = ["--json", "--stats", "--rlimit=50000000", "hard.smt2"]
    terminal = start(*words, stdout=subprocess.PIPE)
    terminal.finish()
    watched = terminal.process.stdout.read()
    assert b"resourceout" in watched
    assert watched == subprocess.run([binary, *words], cwd=tmp_path, capture_output=True).stdout


def test_the_prompt_answers_and_ends_at_ctrl_d(prompt):
    assert prompt.enter("(declare-const p Bool)(assert p)") == []
    assert prompt.enter("") == []
    assert prompt.enter("(check-sat)(get-value (p))") == ["sat", "((p true))"]
    prompt.type(CTRL_D)
    assert prompt.finish() == 0
    assert prompt.is_cooked()


@pytest.mark.parametrize(
    ("lines", "replies"),
    [
        (["(check-sat", "", ")"], ["sat"]),
        (["(check-sat ; )", ") ; ("], ["sat"]),
        (['(echo ")', '"";(")'], ['")', '"";("']),
        (["(declare-const |)", '";| Bool)(check-sat)'], ["sat"]),
        (["(check-sat)(check-sat", ")"], ["sat", "sat"]),
    ],
)
def test_input_goes_on_until_its_parentheses_close(prompt, lines, replies):
    for line in lines[:-1]:
        assert prompt.enter(line, MORE) == []
    assert prompt.enter(lines[-1]) == replies


def test_ctrl_c_drops_unfinished_input(prompt):
    prompt.enter("(assert false) (assert (and", MORE)
    prompt.type("true (not" + LEFT + CTRL_C)
    assert "true (not" in prompt.expect("\n" + PROMPT)
    assert prompt.enter("(check-sat)") == ["sat"]


def test_pasted_lines_are_all_read(prompt):
    prompt.type("".join(f"(declare-const v{i}\nInt)\n" for i in range(50)) + "(assert (> v49 v0))(check-sat)\n")
    assert "error" not in prompt.expect("\nsat")


def test_ctrl_c_stops_the_check_and_not_the_dialogue(prompt):
    prompt.enter("(declare-const kept Bool)(push 1)")
    prompt.enter("(declare-const x (_ BitVec 2048))(declare-const y (_ BitVec 2048))(declare-const z (_ BitVec 2048))")
    prompt.enter("(define-fun low ((v (_ BitVec 2048))) (_ BitVec 256) ((_ zero_extend 128) ((_ extract 127 0) v)))")
    prompt.enter(f"(assert (= (bvmul (low x) (low y)) (_ bv{(2**127 - 1) * (2**107 - 1)} 256)))")
    prompt.enter("(assert (bvugt (low x) (_ bv1 256)))(assert (bvugt (low y) (_ bv1 256)))")
    prompt.type("(check-sat)\n")
    prompt.expect(PROGRESS)
    prompt.type(CTRL_C)
    prompt.expect(PROMPT)
    assert prompt.screen()[-2:] == ["unknown", PROMPT]
    assert prompt.enter("(get-info :reason-unknown)") == ["(:reason-unknown interrupted)"]
    assert prompt.enter("(pop 1)(assert kept)(check-sat)") == ["sat"]


def test_an_error_keeps_its_place_and_caret(prompt):
    prompt.enter("(declare-const größe Int)")
    prompt.enter("(assert (and", MORE)
    assert prompt.enter("(> größe 1) (< große 3)))") == [
        "(error \"<stdin>:3:16: unknown symbol 'große'\")",
        "  (> größe 1) (< große 3)))",
        "                 ^",
        "  did you mean 'größe'?",
    ]
    assert prompt.enter("(check-sat)") == ["sat"]


def test_editing_goes_by_characters(prompt):
    assert prompt.enter('(echo "αβγ")' + LEFT * 3 + "\x7fδ") == ['"αδγ"']


@pytest.mark.parametrize(
    ("keys", "reply"),
    [
        ("(get-inf\t:assertion-s\t)", "(:assertion-stack-levels 0)"),
        ("get-inf\t:na\t)", '(:name "Tollens")'),
        ("(set-option :opt.pr\tpar\t)(get-option :opt.p\t)", "pareto"),
        ("(simplify (bvxn\t#b1 #b1))", "#b1"),
        ("(simplify (+ überg\t1))", "8"),
        ("(simplify (+ two\t1))", "3"),
        ("(simplify (+ |two w\t1))", "3"),
        ("(simplify (+ üb\tall 1))", "6"),
    ],
)
def test_completion(prompt, keys, reply):
    prompt.enter("(define-const übergroß Int 7)(define-const überall Int 5)(define-const |two words| Int 2)")
    assert prompt.enter(keys) == [reply]


def test_completion_lists_the_names_in_scope(prompt):
    prompt.enter("(declare-const mine1 Int)(declare-sort mine2 0)(push 1)(declare-const mine3 Int)(pop 1)")
    prompt.enter("(assert (and", MORE)
    prompt.type("mine\t")
    assert prompt.expect(re.escape(MORE)).split("\r\n")[1].split() == ["mine1", "mine2"]


@pytest.mark.parametrize(("state", "place"), [("", ".local/state"), ("{}/elsewhere", "elsewhere")])
def test_history_lasts_between_runs_and_has_whole_commands(start, tmp_path, state, place):
    first, second = (start(environment={"XDG_STATE_HOME": state.format(tmp_path)}) for _ in range(2))
    first.expect(PROMPT)
    second.expect(PROMPT)
    first.enter("(echo ; é", MORE)
    first.enter('"één")')
    second.enter('(echo "two")')
    assert (tmp_path / place / "tollens/history").exists()
    third = start(environment={"XDG_STATE_HOME": state.format(tmp_path)})
    third.expect(PROMPT)
    assert third.enter(UP + UP)[-1] == '"één"'
    third.type(CTRL_R + "tw\n")
    third.expect('\n"two"\r\n')


def test_the_prompt_works_without_a_place_for_history(start):
    terminal = start(environment={"HOME": "/dev/null"})
    terminal.expect(PROMPT)
    terminal.enter("(check-sat)")
    assert terminal.enter(UP) == ["sat"]


@pytest.mark.parametrize("ending", [signal.SIGTERM, signal.SIGALRM])
def test_a_signal_at_the_prompt_restores_the_terminal(start, ending):
    terminal = start("--total-timeout=1000000")
    terminal.expect(PROMPT)
    assert not terminal.is_cooked()
    terminal.process.send_signal(ending)
    terminal.finish()
    assert terminal.is_cooked()


def test_there_is_no_prompt_if_the_replies_are_piped(start):
    terminal = start(stdout=subprocess.PIPE)
    terminal.type("(check-sat)\n" + CTRL_D)
    assert (terminal.finish(), terminal.process.stdout.read()) == (0, b"sat\n")
    assert terminal.screen() == ["(check-sat)", ""]


def test_shrink_shows_its_progress_and_gives_the_best_so_far(start, tmp_path):
    (tmp_path / "hard.smt2").write_text("(set-info :source |padding|)" * 5000 + pigeons(16) + "(check-sat)")
    terminal = start("shrink", "--slower-than=300", "--output=small.smt2", "hard.smt2")
    terminal.expect(r"\d+ s, 2\d\d\.\dk -> 1?\d\d\.\dk bytes, \d+ tests")
    terminal.type(CTRL_C)
    assert terminal.finish() == 130
    assert [line.split(", ")[-1] for line in terminal.screen()] == ["keeping a run of over 300 ms", ""]
    assert 0 < (tmp_path / "small.smt2").stat().st_size < 200_000
