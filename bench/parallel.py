"""Wall-clock seconds on unsatisfiable files: one job, two jobs, and a local cluster of one and of two workers.

With --project, a projection to larger clusters instead. The real plan is replayed on a simulated clock: each of its
cubes is searched or split here, one after the other, and takes its CPU time on one of the imagined workers. The
portfolio occupies its workers and never answers. The package `tollens` must be importable, with its extra `cluster`.
"""

import argparse
import subprocess
import time
from pathlib import Path

from timing import TOLLENS
from tollens.cluster.connection import local_cluster
from tollens.cluster.conquest import PATIENCE, SECONDS_PER_WAIT, solve
from tollens.cluster.orders import Member, Order, Outcome
from tollens.cluster.plan import Plan
from tollens.cluster.problem import Problem
from tollens.cluster.tasks import carry_out

# In seconds for each task: what the one client spends on it, and what passes on the way besides.
CLIENT_COST = 0.005
LATENCY = 0.01


def with_jobs(path: Path, jobs: int) -> float:
    start = time.monotonic()
    if subprocess.run([TOLLENS, f"--jobs={jobs}", path], capture_output=True, text=True).stdout != "unsat\n":
        raise SystemExit(f"{path} was not refuted")
    return time.monotonic() - start


def on_cluster(path: Path, workers: int) -> float:
    """Without the start of the cluster."""
    with local_cluster(workers) as connect:
        start = time.monotonic()
        if solve(Problem.read(path, {}), connect).answer != "unsat":
            raise SystemExit(f"{path} was not refuted")
        return time.monotonic() - start


def project(path: Path, workers: int) -> str:
    problem = Problem.read(path, {})
    plan = Plan(workers, PATIENCE)
    running: dict[Order, tuple[float, Outcome]] = {}  # With the time at which it ends.
    now = 0.0
    while plan.open_cubes:
        while (order := plan.next_order(workers, now)) is not None:
            if not isinstance(order, Member):
                start = time.process_time()
                outcome = carry_out(problem.load(), order)
                now += CLIENT_COST
                running[order] = now + LATENCY + time.process_time() - start, outcome
        first = min(running, key=lambda order: running[order][0])
        now = max(now, min(running[first][0], now + SECONDS_PER_WAIT))
        if running[first][0] <= now:
            for needless in plan.record(first, running.pop(first)[1]):
                del running[needless]
    if not plan.is_refuted:
        raise SystemExit(f"{path} was not refuted")
    return f"{now:.1f} ({plan.refuted_cubes} cubes)"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--project", nargs="+", type=int, metavar="WORKERS", help="four or more each")
    arguments = parser.parse_args()
    for path in arguments.files:
        if arguments.project:
            cells = [project(path, workers) for workers in arguments.project]
        else:
            cells = [f"{measure(path, n):.1f}" for measure in (with_jobs, on_cluster) for n in (1, 2)]
        print("|", " | ".join([path.stem, *cells]), "|", flush=True)


if __name__ == "__main__":
    main()
