"""The reducer."""

import gzip
import json
import os
import resource
import signal
import subprocess
import time

import pytest
from test_command import pigeons

PADDING = "".join(f"(declare-const v{i} Int)(assert (> v{i} {i})) ; )\n" for i in range(40))
X = "(declare-const x Int)"


@pytest.fixture
def shrink(solve):
    def run(script, *flags):
        result = solve(script, "shrink", *flags)
        assert (result.returncode, result.stderr) == (0, "")
        return result.stdout

    return run


def has(*parts):
    return "--while=" + " && ".join(f"grep -qF -e '{part}' \"$1\"" for part in parts)


def test_it_keeps_the_answer(shrink):
    assert shrink(f"{PADDING}(assert (< v7 (- v8 v8)))(check-sat)") == "(assert false)\n(check-sat)\n"


def test_it_keeps_each_answer_and_the_scopes_that_they_need(shrink):
    script = f"(push 1){PADDING}(push 2)(assert (< v3 0))(check-sat)(pop 2)(check-sat)(pop 1)(push)(pop)"
    assert shrink(script).split("\n") == ["(push 2)", "(assert false)", "(check-sat)", "(pop 2)", "(check-sat)", ""]


def test_it_keeps_the_reason_for_unknown(shrink, solve):
    polymorphic = "(declare-sort-parameter T)(declare-fun f (T) Bool)(assert (forall ((t T)) (f t)))"
    small = shrink(f"{PADDING}{polymorphic}(check-sat)")
    assert "v1" not in small
    assert json.loads(solve(small, "--json").stdout)["reason"] == "incomplete"


@pytest.mark.parametrize(("option", "flags"), [("", ["--rlimit=10000"]), ("(set-option :rlimit 10000)", [])])
def test_it_keeps_a_script_at_its_limit(shrink, solve, option, flags):
    script = f"{option}(check-sat){PADDING}{pigeons(5)}(check-sat)(get-model)"
    small = shrink(script, *flags)
    assert len(small) < len(script) / 2
    assert json.loads(solve(small, "--json", *flags).stdout)["reason"] == "resourceout"


@pytest.mark.parametrize(
    ("script", "kept", "expected"),
    [
        (f"{X}(assert (and (> x 1) (< (mod (+ x 17 x) 12) x) (> x 2)))", ["mod"], "(assert (< (mod 0 0) 0))"),
        (f"{X}(assert (let ((a (abs x)) (b 2)) (let ((c (- a))) (> c b))))", ["abs"], "(assert (> (abs 0) 0))"),
        (
            f"{X}(define-fun f ((a Int) (b Int)) Bool (< (abs a) b))(assert (f (- x) 7))",
            ["(abs ", "(- ", "assert"],
            "(assert (< (abs (- 0)) 0))",
        ),
        (
            "(assert (forall ((a Int) (b Real) (c Bool)) (! (or c (> a 5) (= b 0.5)) :qid q)))",
            ["forall", "(> a "],
            "(assert (forall ((a Int)) (> a 0)))",
        ),
        (
            "(declare-const w (_ BitVec 12))(assert (bvult (concat ((_ extract 2 0) w) w) ((_ zero_extend 3) w)))",
            ["concat"],
            "(assert (bvult (concat #b000 #x000) #b000000000000000))",
        ),
        (
            "(declare-datatype D ((a) (b (s Int)) (c)))(declare-const d D)(assert (= (s d) 4))",
            ["(s d)"],
            "(declare-datatype D ((b (s Int))))\n(declare-const d D)\n(assert (= (s d) 0))",
        ),
        (
            "(declare-sort U 0)(declare-const a U)(declare-const b U)(declare-fun f (U) U)(assert (distinct (f b) a))",
            ["distinct"],
            "(declare-sort U 0)\n(declare-const a U)\n(assert (distinct a a))",
        ),
        (
            '(echo "a"";)\n|") ; "\n(declare-const |;"(| Bool)',
            ['a""', '|;"(|'],
            '(echo "a"";)\n|")\n(declare-const |;"(| Bool)',
        ),
    ],
)
def test_terms_shrink_as_far_as_they_stay_well_formed(shrink, script, kept, expected):
    assert shrink(script + "(check-sat)", has(*kept)) == expected + "\n"


def test_the_command_sees_no_candidate_twice_and_none_with_an_error(shrink, binary, tmp_path):
    log = f'cksum <"$1" >>sums; "{binary}" "$1" >>replies; grep -q "(> v3 " "$1"'
    assert shrink(f"(push 1){PADDING}(pop 1)", "--while", log) == "(declare-const v3 Int)\n(assert (> v3 0))\n"
    sums = (tmp_path / "sums").read_text().splitlines()
    assert 5 < len(sums) == len(set(sums))
    assert (tmp_path / "replies").read_text() == ""


def test_an_error_itself_can_be_kept(shrink, binary):
    command = f'"{binary}" "$1" | grep -q "symbol .oops"'
    assert shrink(f"{PADDING}(assert (or (> v1 2) oops))", "--while", command) == "(assert oops)\n"


@pytest.mark.parametrize("mishap", ["kill -SEGV $$", "sleep 1000"])
def test_it_survives_a_command_that_crashes_or_hangs(shrink, mishap):
    assert shrink("(check-sat)(exit)", "--while", f'grep -q . "$1" || {mishap}; grep -q exit "$1"') == "(exit)\n"


def test_it_survives_a_candidate_that_hangs(shrink):
    """Without its first command, the script has a long search for factors before it."""
    factors = f"(assert (= (bvmul (wide x) (wide y)) (_ bv{(2**61 - 1) * (2**63 - 25)} 126)))"
    declarations = "(declare-const x (_ BitVec 63))(declare-const y (_ BitVec 63))"
    wide = "(define-fun wide ((v (_ BitVec 63))) (_ BitVec 126) ((_ zero_extend 63) v))"
    script = f"(assert false){declarations}{wide}{factors}(check-sat)"
    assert shrink(script) == "(assert false)\n(check-sat)\n"


def test_it_keeps_a_crash(binary, tmp_path):
    """The system ends a run that writes more of its call log than it may."""
    long = "n" * 3000
    script = f'(set-option :call-log "log"){PADDING}(declare-const {long} Bool)(assert {long})'
    run = subprocess.run(
        [binary, "shrink"],
        input=script,
        cwd=tmp_path,
        capture_output=True,
        text=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000)),
    )
    assert run.stdout == f'(set-option :call-log "log")\n(declare-const {long} Bool)\n(assert {long})\n'


def test_nesting_needs_no_call_stack(shrink):
    depth = 50_000
    formula = "(let ((p (not p))) " * depth + "(not " * depth + "(xor p p)" + "))" * depth
    assert shrink(f"(declare-const p Bool)(assert {formula})", has("xor")) == "(assert (xor false false))\n"


def test_input_and_output(shrink, binary, tmp_path):
    script = b"(assert (> 1 2))(check-sat)(get-model)"
    assert shrink(gzip.compress(script), "--output=small") == ""
    piped = subprocess.run([binary, "shrink"], input=script, capture_output=True, text=False)
    assert piped.stdout == (tmp_path / "small").read_bytes() == b"(assert false)\n(check-sat)\n"


@pytest.mark.parametrize(("ending", "status"), [(signal.SIGINT, 130), (signal.SIGALRM, 0)])
def test_a_signal_gives_the_best_so_far_and_leaves_nothing(binary, tmp_path, ending, status):
    (tmp_path / "tmp").mkdir()
    (tmp_path / "in.smt2").write_text(PADDING)
    command = """[ -e accepted ] && { echo $$ >id; mv id waits; exec sleep 1000; }
        grep -q "(> v39 " "$1" && { grep -q "(> v0 " "$1" || touch accepted; }"""
    process = subprocess.Popen(
        [binary, "shrink", "--while", command, "in.smt2"],
        cwd=tmp_path,
        env=os.environ | {"TMPDIR": str(tmp_path / "tmp")},
        stdout=subprocess.PIPE,
        text=True,
    )
    while not (tmp_path / "waits").exists():
        assert process.poll() is None
        time.sleep(0.01)
    process.send_signal(ending)
    best = process.communicate()[0]
    assert (process.returncode, "v39" in best, "(> v0 " in best) == (status, True, False)
    assert list((tmp_path / "tmp").iterdir()) == []
    with pytest.raises(ProcessLookupError):
        os.kill(int((tmp_path / "waits").read_text()), 0)


@pytest.mark.parametrize(
    ("script", "flags", "status", "complaint"),
    [
        ("(check-sat)\n(assert q)", [], 1, "in.smt2:2:9: unknown symbol 'q'"),
        ("(check-sat", [], 1, "in.smt2:1:1: the input ends"),
        (X, [], 1, "no answer to keep"),
        ("(check-sat)", ["--while=false"], 1, "does not exit 0"),
        ("(check-sat)", ["--slower-than=1000000"], 1, "ends within 1000000 ms"),
        ("(check-sat)", ["--slower-than=1", "--while=true"], 2, "exclude each other"),
        ("(check-sat)", ["--output=in.smt2"], 2, "would overwrite"),
        ("(check-sat)", ["--output=/dev/full"], 2, "cannot write"),
        ("p cnf 0 0", ["--lang=dimacs"], 2, "tollens convert"),
    ],
)
def test_refusals(solve, script, flags, status, complaint):
    run = solve(script, "shrink", *flags)
    assert (run.returncode, run.stdout) == (status, "")
    assert complaint in run.stderr
