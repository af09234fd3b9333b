"""`tollens-cluster` on real local clusters, with real faults."""

import gzip
import json
import os
import signal
import socket
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from itertools import combinations
from pathlib import Path

import psutil
import pytest
from distributed import LocalCluster, Security
from tollens.cluster import batch, conquest, pool
from tollens.cluster.connection import LOOPBACK, local_cluster, to_scheduler
from tollens.cluster.orders import Member, Outcome, Split
from tollens.cluster.problem import Problem
from tollens.cluster.results import Results, ResultsError

COMMAND = [sys.executable, "-m", "tollens.cluster"]
# As the first release wrote it.
FORMAT_1 = (
    '{"format": 1, "file": "a.smt2", "sha256": "00", "options": {"timeout": "5"}, "version": "0.1.0", '
    '"status": "done", "answers": ["sat"], "output": "sat\\n", "seconds": 0.001}\n'
)


def pigeons(count, holes):
    lines = [f"(declare-const p{i}_{h} Bool)" for i in range(count) for h in range(holes)]
    lines += [f"(assert (or {' '.join(f'p{i}_{h}' for h in range(holes))}))" for i in range(count)]
    lines += [f"(assert (not (and p{i}_{h} p{j}_{h})))" for h in range(holes) for i, j in combinations(range(count), 2)]
    return "\n".join([*lines, "(check-sat)\n"])


def problem_of(script):
    return Problem("problem", script, {})


def wait_until(condition):
    deadline = time.monotonic() + 120
    while not (value := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.01)
    return value


def busy_workers(client):
    """Their process numbers."""

    def own_number(dask_worker):
        return any(str(task.key).startswith("attempt") for task in dask_worker.state.executing) and os.getpid()

    return [number for number in client.run(own_number, on_error="ignore").values() if number]


def run(*words, cwd):
    return subprocess.run([*COMMAND, *words], cwd=cwd, capture_output=True, text=True, timeout=300)


def lines_of(path):
    return [json.loads(line) for line in path.read_text().splitlines()]


def write_queries(folder, count):
    """Gives the answer of each."""
    (folder / "deep").mkdir(parents=True)
    answers = {f"{'deep/' * (i % 2)}{i}.smt2": ["sat" if i % 3 else "unsat"] for i in range(count)}
    for name, [answer] in answers.items():
        (folder / name).write_text(pigeons(7 + (answer == "unsat"), 7))
    return answers


@pytest.fixture(scope="module")
def running():
    with local_cluster(2) as connect, connect() as client:
        yield connect, client


@pytest.fixture
def client(running):
    running[1].wait_for_workers(2)
    return running[1]


@pytest.fixture
def connect(running, client):
    return running[0]


@contextmanager
def relay_to(address, delay=0):
    """Gives an address on loopback, and a function that breaks the connections through it."""
    ends = []

    def pump(source, sink):
        with suppress(OSError):
            while data := source.recv(65536):
                time.sleep(delay)
                sink.sendall(data)

    def serve():
        with suppress(OSError):
            while True:
                near, far = server.accept()[0], socket.create_connection((LOOPBACK, int(address.rsplit(":")[-1])))
                ends.extend([near, far])
                for pair in (near, far), (far, near):
                    threading.Thread(target=pump, args=pair, daemon=True).start()

    def cut():
        for _ in range(len(ends)):
            with ends.pop(0) as end, suppress(OSError):
                end.shutdown(socket.SHUT_RDWR)

    with socket.create_server((LOOPBACK, 0)) as server:
        threading.Thread(target=serve, daemon=True).start()
        yield f"tcp://{LOOPBACK}:{server.getsockname()[1]}", cut
        cut()


def test_a_local_cluster_listens_on_loopback_alone(client):
    processes = [psutil.Process(), *psutil.Process().children(recursive=True)]
    listening = [
        each.laddr.ip for process in processes for each in process.net_connections() if each.status == "LISTEN"
    ]
    assert set(listening) == {LOOPBACK}


@pytest.fixture
def no_portfolio(monkeypatch):
    attempt = conquest.attempt
    monkeypatch.setattr(
        conquest, "attempt", lambda *task: attempt(*task) if not isinstance(task[1], Member) else Outcome("unknown")
    )


def test_cubes_that_run_long_are_split_until_all_are_refuted(connect, no_portfolio):
    plans = []
    assert conquest.solve(problem_of(pigeons(10, 9)), connect, patience=0.002, observe=plans.append).answer == "unsat"
    assert plans[-1].refuted_cubes > 4


def test_a_model_is_checked_against_the_problem(connect, monkeypatch):
    problem = problem_of("(declare-const x Int)(assert (> x 5))(check-sat-assuming ((< x 7)))")
    verdict = conquest.solve(problem, connect)
    assert verdict.answer == "sat" and "(define-fun x () Int 6)" in verdict.text
    monkeypatch.setattr(conquest, "attempt", lambda *_: Outcome("sat", text="((define-fun x () Int 7))"))
    verdict = conquest.solve(problem, connect)
    assert (verdict.answer, verdict.self_check_failed) == ("unknown", True)


def test_a_cube_that_always_fails_is_not_taken_for_refuted(connect, monkeypatch):
    def attempt(problem, order):
        if isinstance(order, Member):
            return Outcome("unknown", text="incomplete")
        if order.cube[:1] == ("b",):
            raise MemoryError
        return Outcome("split", pieces=("a", "b")) if isinstance(order, Split) else Outcome("unsat")

    monkeypatch.setattr(conquest, "attempt", attempt)
    assert conquest.solve(problem_of("(check-sat)"), connect).answer == "unknown"


def test_the_workers_stop_when_the_time_is_up(connect, client):
    verdict = conquest.solve(problem_of(pigeons(16, 15)), connect, seconds=1, patience=1000)
    assert (verdict.answer, verdict.text) == ("unknown", "timeout")
    wait_until(lambda: not busy_workers(client))


@pytest.mark.parametrize("victims", [1, 2])
def test_workers_that_are_killed_in_mid_solve_lose_nothing(connect, client, victims):
    with ThreadPoolExecutor() as threads:
        solving = threads.submit(conquest.solve, problem_of(pigeons(10, 9)), connect)
        for number in wait_until(lambda: len(busy := busy_workers(client)) == 2 and busy)[:victims]:
            os.kill(number, signal.SIGKILL)
        assert not solving.done()
        assert solving.result().answer == "unsat"


def test_a_lost_connection_loses_nothing(client, tmp_path):
    answers = write_queries(tmp_path, 60)
    connections = []
    with relay_to(client.scheduler.address) as (address, cut), Results(tmp_path / "out") as results:

        def connect():
            connections.append(address)
            return to_scheduler(address)()

        for number, _ in enumerate(batch.run(tmp_path, sorted(answers), {}, results, connect)):
            if number in (10, 30):
                cut()
    assert len(connections) >= 3
    assert sorted((line["file"], line["answers"]) for line in lines_of(tmp_path / "out")) == sorted(answers.items())


def test_a_task_that_is_cancelled_stops(connect, client):
    with pool.Pool(connect, conquest.attempt, problem_of(pigeons(16, 15))) as tasks:
        tasks.submit(Member(0))
        wait_until(lambda: busy_workers(client))
        tasks.cancel(Member(0))
        wait_until(lambda: not busy_workers(client))
        assert (len(tasks), tasks.take(0.01)) == (0, None)


def test_a_result_arrives_over_a_slow_way(client, monkeypatch):
    monkeypatch.setattr(pool, "FIRST_ALLOWANCE", 0.01)
    with (
        relay_to(client.scheduler.address, delay=0.03) as (address, _),
        pool.Pool(to_scheduler(address), pow, 2) as tasks,
    ):
        tasks.submit(10)
        assert wait_until(lambda: tasks.take(0.01)) == (10, 1024)


def test_a_file_that_kills_its_workers_takes_no_other_along(connect, tmp_path, monkeypatch):
    answers = write_queries(tmp_path, 12)
    run_query = batch.run_query
    monkeypatch.setattr(
        batch,
        "run_query",
        lambda *task: os.kill(os.getpid(), signal.SIGKILL) if task[1].name == "2.smt2" else run_query(*task),
    )
    with Results(tmp_path / "out") as results:
        records = list(batch.run(tmp_path, sorted(answers), {}, results, connect))
        assert {record.file: record.answers for record in records} == answers | {"2.smt2": []}
        assert results.latest["2.smt2"].status == "crashed"
        assert batch.unfinished(tmp_path, sorted(answers), {}, results) == ["2.smt2"]


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGKILL])
def test_an_interrupted_batch_resumes(client, tmp_path, stop):
    answers = write_queries(tmp_path / "in", 150)
    results = tmp_path / "results.jsonl"
    words = "batch", "in", *(["--workers=2"] if stop == signal.SIGINT else ["--scheduler", client.scheduler.address])
    with subprocess.Popen([*COMMAND, *words], cwd=tmp_path, stderr=subprocess.PIPE, start_new_session=True) as first:
        wait_until(lambda: first.poll() or (results.exists() and results.read_text().count("\n") >= 10))
        os.killpg(first.pid, stop)
        errors = first.communicate()[1].decode()
    if stop == signal.SIGINT:
        assert (first.returncode, errors) == (130, "tollens-cluster: interrupted; the same command resumes\n")
    assert len(lines_of(results)) < len(answers)
    with results.open("a") as file:
        file.write(FORMAT_1[:40])
    second = run(*words, cwd=tmp_path)
    assert (second.returncode, second.stdout, second.stderr) == (
        0,
        "150 files in results.jsonl: 100 sat, 50 unsat\n",
        "",
    )
    assert sorted((line["file"], line["answers"]) for line in lines_of(results)) == sorted(answers.items())


def test_a_batch_runs_again_what_has_changed(client, tmp_path):
    (tmp_path / "a.smt2").write_text("(check-sat)(assert false)(check-sat)")
    (tmp_path / "b.smt2.gz").write_bytes(gzip.compress(b"(assert nothing)"))
    words = "batch", ".", "--scheduler", client.scheduler.address
    assert run(*words, cwd=tmp_path).returncode == 1
    (tmp_path / "b.smt2.gz").write_bytes(gzip.compress(b"(check-sat)"))
    assert run(*words, cwd=tmp_path).stdout == "2 files in results.jsonl: 2 sat, 1 unsat\n"
    run(*words, "--timeout=9000", cwd=tmp_path)
    lines = lines_of(tmp_path / "results.jsonl")
    assert sorted(line["file"][0] for line in lines) == ["a", "a", "b", "b", "b"]
    assert [line["output"][:22] for line in lines if line["status"] == "error"] == ['(error "b.smt2.gz:1:9:']


def test_results_of_the_first_format_open(tmp_path):
    (tmp_path / "out").write_text(FORMAT_1)
    with Results(tmp_path / "out") as results:
        assert results.latest["a.smt2"].answers == ["sat"]
        with pytest.raises(ResultsError, match="another batch"):
            Results(tmp_path / "out")


@pytest.mark.parametrize("text, cause", [("my notes", "no result"), (FORMAT_1.replace("1", "2", 1), "has format 2")])
def test_a_file_that_is_not_ours_stays_as_it_is(tmp_path, text, cause):
    (tmp_path / "out").write_text(text)
    with pytest.raises(ResultsError, match=f"out:1: .*{cause}"):
        Results(tmp_path / "out")
    assert (tmp_path / "out").read_text() == text


def test_the_command_solves_other_languages_over_tls(tmp_path):
    (tmp_path / "a.cnf").write_text("p cnf 2 2\n1 2 0\n-1 0\n")
    security = Security.temporary()
    (tmp_path / "cert").write_text(security.tls_client_cert)
    (tmp_path / "key").write_text(security.tls_client_key)
    settings = {"host": LOOPBACK, "dashboard_address": f"{LOOPBACK}:0", "threads_per_worker": 1}
    with LocalCluster(n_workers=1, security=security, **settings) as cluster:
        files = "--tls-ca-file=cert", "--tls-cert=cert", "--tls-key=key"
        result = run("solve", "a.cnf", "--model", "--scheduler", cluster.scheduler_address, *files, cwd=tmp_path)
    assert result.stdout.startswith("sat\n(") and result.stdout.count("define-fun") == 2


@pytest.mark.parametrize(
    "script, flags, status, cause",
    [
        ("(assert nothing)", [], 1, "a.smt2:1:9"),
        ("(assert true)", [], 1, "has no check"),
        ("(check-sat)(check-sat)", [], 1, "several checks"),
        ("(declare-const x Int)(minimize x)(check-sat)", [], 1, "has objectives"),
        ("(check-sat)", ["--option", "luck=1"], 2, "no option 'luck'"),
        ("(check-sat)", ["--workers=0"], 2, "no positive"),
        ("(check-sat)", ["--tls-cert=cert"], 2, "need --scheduler tls"),
        ("(check-sat)", ["--scheduler=pigeon://x"], 2, "pigeon"),
    ],
)
def test_the_command_names_what_is_wrong(tmp_path, script, flags, status, cause):
    Path(tmp_path, "a.smt2").write_text(script)
    result = run("solve", "a.smt2", *flags, cwd=tmp_path)
    assert (result.returncode, result.stdout) == (status, "") and cause in result.stderr
    assert "Traceback" not in result.stderr


def test_a_scheduler_that_is_away_is_reported(tmp_path, monkeypatch):
    monkeypatch.setenv("DASK_DISTRIBUTED__COMM__TIMEOUTS__CONNECT", "0.2s")
    (tmp_path / "a.smt2").write_text("(check-sat)")
    with socket.socket() as unheard:
        unheard.bind((LOOPBACK, 0))
        result = run("solve", "a.smt2", f"--scheduler={LOOPBACK}:{unheard.getsockname()[1]}", cwd=tmp_path)
    assert (result.returncode, result.stdout) == (4, "") and "connect" in result.stderr
