"""What one trial of a service works with.

A trial is a function of a `Trial`. It draws a problem from `rng`, gives it to `run`, and checks the replies with
`require`. If it returns, it is confirmed; otherwise it raises `Fault`, `Unanswered` or `Undecided`.
"""

import re
import subprocess
from random import Random

from .judge import Fault
from .sexpr import Script, Sexpr, parse, show, show_script
from .solvers import HANG_SECONDS, Oracle

# A command that asks for a next answer may then be refused.
GIVES_UP_FIRST = re.compile(r"\A((?!\(error).*\n)*(fail|infeasible)\n")


class Unanswered(Exception):
    """The solver gave up on something that has an answer, or may have one."""


class Undecided(Exception):
    """z3 can neither confirm nor refute a reply."""


class Trial:
    def __init__(self, seed: int, solver: list[str], oracle: Oracle) -> None:
        self.rng = Random(seed)
        self.solver = solver
        self.oracle = oracle
        self.scripts: list[str] = []  # All that the solver was given; they are saved after a fault.
        self.notes: list[str] = []  # Words that the summary counts, such as "unbounded".

    def run(self, script: Script, *options: str) -> list[Sexpr]:
        """The replies of a fresh process of the solver. A crash, a hang or an error is a fault."""
        return parse(self.output_of(script, *options))

    def output_of(self, script: Script, *options: str) -> str:
        text = show_script(script)
        self.scripts.append(f"; {' '.join(options)}\n{text}")
        command = [*self.solver, *options]
        try:
            done = subprocess.run(command, input=text, capture_output=True, text=True, timeout=HANG_SECONDS)
        except subprocess.TimeoutExpired:
            raise Fault("hang") from None
        if done.returncode != 0 and not (done.returncode == 1 and GIVES_UP_FIRST.search(done.stdout)):
            raise Fault(f"exit status {done.returncode}", (done.stdout + done.stderr).strip()[-500:])
        return done.stdout

    def is_satisfiable(self, declarations: Script, *formulas: Sexpr) -> bool:
        """By z3. The commands before the formulas may assert too; they have no `set-logic` and no check."""
        script: Script = [*declarations, *(["assert", formula] for formula in formulas), ["check-sat"]]
        answers = self.oracle.answers(script)
        if answers is None:
            raise Fault("z3 rejects", show_script(script))
        if answers == ["unknown"]:
            raise Undecided
        return answers == ["sat"]

    def require(self, answer: str, fault: str, declarations: Script, *formulas: Sexpr) -> None:
        """Raises that fault unless z3 gives that answer, `sat` or `unsat`."""
        if self.is_satisfiable(declarations, *formulas) != (answer == "sat"):
            raise Fault(fault, f"not {answer}: {' '.join(map(show, formulas))}")
