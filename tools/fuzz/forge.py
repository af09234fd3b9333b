"""Attacks the proof kernel with forged refutations of satisfiable problems. It needs z3 on PATH.

A valid proof is mutated, and its problem is then written anew from what the mutant assumes, so that the other
rules must catch the fault. Where the kernel rejects a step, that step is mutated in turn, to get past it.
"""

import argparse
import re
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from itertools import chain, count
from pathlib import Path
from random import Random

from .judge import check_evidence, queries
from .mutants import Mutant
from .scripts import Tables, draw_case
from .sexpr import Script, show_script
from .solvers import Oracle

MUTANTS_PER_PROOF = 12
REPAIRS_PER_MUTANT = 4
THEORIES = ("equality", "arithmetic", "words", "arrays")  # A proof does not say how a datatype was declared.
LONGEST_PROOF = 3000  # In lines.


def generated_problems(solver: str, seed: int) -> Iterator[str]:
    tables = Tables.of(solver)
    for number in count(seed):
        query = queries(draw_case(number, tables, THEORIES).script)[-1]
        yield show_script([*query.commands, ["check-sat-assuming", query.assumptions]])


def proof_of(solver: str, problem: str, path: Path) -> Mutant | None:
    command = [solver, "--timeout=1000", f"--proof={path}"]
    subprocess.run(command, input=problem, capture_output=True, text=True)
    answer, _, text = path.read_text().partition("\n")
    usable = answer == "unsat" and text.count("\n") < LONGEST_PROOF
    return Mutant.of(text) if usable else None


def misplace(rng: Random, problem: Script) -> Script:
    """Takes one assertion out of the check's reach, by a scope or by its place."""
    *before, assertion, check = problem
    return rng.choice([[*before, ["push", "1"], assertion, ["pop", "1"], check], [*before, check, assertion]])


class Forger:
    def __init__(self, solver: str, seed: int, evidence: Path) -> None:
        self.solver = solver
        self.rng = Random(seed)
        self.evidence = evidence
        self.oracle = Oracle("z3")
        self.rejections: Counter[str] = Counter()
        self.faults = 0

    def attack(self, original: Mutant) -> None:
        mutant = original.copy()
        misplaces = self.rng.random() < 0.1
        for _ in range(0 if misplaces else self.rng.randint(1, 3)):
            mutant.weaken_problem(self.rng)
        if not mutant.is_spellable():
            return
        problem = mutant.problem(self.rng)
        if misplaces and problem[-2][0] == "assert":
            problem = misplace(self.rng, problem)
        if self.oracle.answers(problem) != ["sat"]:
            return
        for _ in range(REPAIRS_PER_MUTANT):
            self.evidence.write_text(mutant.text())
            verdict = check_evidence(self.solver, show_script(problem), self.evidence)
            if not verdict.startswith("invalid"):
                self.faults += 1
                print(f"{verdict}\n{show_script(problem)}{mutant.text()}", flush=True)
            rejected = re.search(r"step s(\d+) \((\w+)", verdict)
            if not rejected:
                return
            self.rejections[rejected[2]] += 1
            mutant.mutate_step(self.rng, int(rejected[1]))


def main() -> int:
    parser = argparse.ArgumentParser(prog="scripts/forge", description=__doc__)
    parser.add_argument("files", nargs="*", type=Path, help="unsatisfiable problems, to go before generated ones")
    parser.add_argument("--solver", default="build/tollens")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--count", type=int, default=1000, help="well-formed forgeries")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        forger = Forger(arguments.solver, arguments.seed, Path(folder, "evidence"))
        given = (path.read_text(errors="replace") for path in arguments.files)
        problems = chain(given, generated_problems(arguments.solver, arguments.seed))
        while forger.rejections.total() < arguments.count and not forger.faults:
            if proof := proof_of(arguments.solver, next(problems), forger.evidence):
                for _ in range(MUTANTS_PER_PROOF):
                    forger.attack(proof)
        forger.oracle.close()
    rules = ", ".join(f"{rule} {number}" for rule, number in forger.rejections.most_common())
    print(f"{forger.rejections.total()} forgeries rejected, {forger.faults} not; by rule: {rules}")
    return 1 if forger.faults else 0


sys.exit(main())
