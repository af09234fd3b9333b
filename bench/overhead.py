"""Measures the fixed costs, beside the peers on PATH: a trivial query from start to exit, and parsing."""

import os
import shlex
import shutil
import statistics
import tempfile
import time
from pathlib import Path
from random import Random

from timing import PEERS, TOLLENS, run

TRIVIAL = "(set-logic QF_UF)(declare-const p Bool)(assert p)(check-sat)\n"


def large_script() -> str:
    """Declarations, definitions, applications and lets. Nothing is asserted, so nothing is simplified."""
    rng = Random(0)
    count = 20_000

    def term(depth: int) -> str:
        return f"(step {term(depth - 1)} {term(depth - 1)})" if depth else f"state_{rng.randrange(count)}"

    lines = ["(set-logic QF_UF)(declare-sort U 0)(declare-fun step (U U) U)(declare-fun good (U) Bool)"]
    lines += [f"(declare-fun state_{i} () U)" for i in range(count)]
    lines += [
        f"(define-fun lemma_{i} () Bool (let ((?x {term(2)}) (?y {term(1)})) "
        f"(or (not (= ?x ?y)) (and (good ?x) (= (step ?y ?x) {term(1)})))))"
        for i in range(3 * count)
    ]
    return "\n".join(lines) + "\n"


def wall_seconds(command: list[str], path: Path) -> float:
    silence = [(os.POSIX_SPAWN_OPEN, 1, os.devnull, os.O_WRONLY, 0)]
    start = time.perf_counter()
    os.waitpid(os.posix_spawnp(command[0], [*command, str(path)], os.environ, file_actions=silence), 0)
    return time.perf_counter() - start


def main() -> None:
    solvers = {"tollens": [str(TOLLENS)]} | {name: shlex.split(command) for name, command in PEERS.items()}
    print("| solver | trivial query, ms | parsing, MB/s |\n|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        trivial, large = Path(folder, "trivial.smt2"), Path(folder, "large.smt2")
        trivial.write_text(TRIVIAL)
        megabytes = large.write_text(large_script()) / 1e6
        for name, command in solvers.items():
            if shutil.which(command[0]):
                start_up = statistics.median(wall_seconds(command, trivial) for _ in range(200))
                parsing = statistics.median(run(command, large, 60).seconds for _ in range(5))
                print(f"| {name} | {1000 * start_up:.1f} | {megabytes / parsing:.0f} |", flush=True)


if __name__ == "__main__":
    main()
