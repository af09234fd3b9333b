"""Writes unsatisfiable problems that take one core about ten seconds into a folder. They are the same each time."""

import sys
from collections.abc import Callable
from itertools import combinations
from pathlib import Path
from random import Random


def script(sort: str, names: list[str], formulas: list[str]) -> str:
    lines = [f"(declare-const {name} {sort})" for name in names] + [f"(assert {formula})" for formula in formulas]
    return "\n".join([*lines, "(check-sat)\n"])


def job_shop(size: int, deadline: int) -> str:
    """Each of so many jobs visits each of as many machines."""
    rng = Random(1)
    formulas = []
    uses: list[list[tuple[str, int]]] = [[] for _ in range(size)]
    for job in range(size):
        formulas.append(f"(>= s{job}_0 0)")
        for step, machine in enumerate(rng.sample(range(size), size)):
            start, length = f"s{job}_{step}", rng.randint(1, 99)
            uses[machine].append((start, length))
            formulas.append(f"(<= (+ {start} {length}) {f's{job}_{step + 1}' if step + 1 < size else deadline})")
    for tasks in uses:
        formulas += [f"(or (<= (+ {a} {m}) {b}) (<= (+ {b} {n}) {a}))" for (a, m), (b, n) in combinations(tasks, 2)]
    return script("Int", [start for tasks in uses for start, _ in tasks], formulas)


def random_inequalities(unknowns: int, clauses: int) -> str:
    rng = Random(1)
    names = [f"x{i}" for i in range(unknowns)]

    def atom() -> str:
        a, b, c = rng.sample(names, 3)
        return f"(<= (+ {a} {b} {rng.randint(0, 50)}) (+ (* 2 {c}) {rng.randint(0, 50)}))"

    return script("Real", names, [f"(or {atom()} {atom()})" for _ in range(clauses)])


def factors_of(prime: int) -> str:
    width = prime.bit_length()
    short = (width + 1) // 2
    x, y = f"((_ zero_extend {short}) x)", f"((_ zero_extend {short}) y)"
    formulas = [f"(= (bvmul {x} {y}) (_ bv{prime} {2 * short}))"]
    return script(f"(_ BitVec {short})", ["x", "y"], formulas)


PROBLEMS: dict[str, Callable[[], str]] = {
    "job-shop": lambda: job_shop(15, 1130),
    "inequalities": lambda: random_inequalities(17, 260),
    "factors": lambda: factors_of(3298534883417),
}

if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(f"Usage: hard_problems.py FOLDER. {__doc__}")
    Path(sys.argv[1]).mkdir(parents=True, exist_ok=True)
    for name, make in PROBLEMS.items():
        Path(sys.argv[1], f"{name}.smt2").write_text(make())
