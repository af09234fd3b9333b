"""One run of a solver, measured in CPU time."""

import math
import os
import re
import resource
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

# The peers that are compared by default, where they are on PATH.
PEERS = {"z3": "z3", "cvc5": "cvc5 --quiet", "yices": "yices-smt2", "opensmt": "opensmt", "bitwuzla": "bitwuzla"}
TOLLENS = Path(__file__).resolve().parent.parent / "build/tollens"


@dataclass(frozen=True)
class Run:
    answers: list[str]
    seconds: float
    output: str


def run(command: list[str], path: Path, limit: float) -> Run:
    with tempfile.TemporaryFile("w+", errors="replace") as output:
        child = subprocess.Popen(
            [*command, str(path)], stdin=subprocess.DEVNULL, stdout=output, stderr=subprocess.DEVNULL
        )
        resource.prlimit(child.pid, resource.RLIMIT_CPU, (math.ceil(limit), math.ceil(limit)))
        _, child.returncode, usage = os.wait4(child.pid, 0)
        output.seek(0)
        text = output.read()
        answers = [line for line in text.split("\n") if line in ("sat", "unsat", "unknown")]
        start_up = float(match[1]) if (match := re.match(r"; start-up ([\d.]+)\n", text)) else 0  # See packaged.py.
        return Run(answers, usage.ru_utime + usage.ru_stime - start_up, text)


def peak_megabytes(command: list[str], path: Path, limit: float) -> float:
    """By GNU time, since the peak that is reported for a child includes that of its parent."""
    with tempfile.NamedTemporaryFile("r") as report:
        run(["time", "--format=%M", f"--output={report.name}", "timeout", str(limit), *command], path, 2 * limit)
        return int(report.read().split()[-1]) / 1024
