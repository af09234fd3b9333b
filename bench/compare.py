"""Runs every .smt2 file under some folders on several solvers, and prints a table by division.

An answer is wrong if it contradicts the file's :status. Where a file has none, solvers that contradict each
other are all counted. Files should have one check, as no peer is asked to be incremental.
The exit status is 1 if anything was wrong.
"""

import argparse
import dataclasses
import importlib.util
import json
import re
import shlex
import shutil
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from divisions import division_of, reads
from standings import Outcome, plot_cacti, print_divisions, print_table
from timing import PEERS, TOLLENS, Run, peak_megabytes, run


class Runs:
    """Runs solvers. With a folder, it keeps the results there, and does not repeat a run of the same program."""

    VERSION = 1

    def __init__(self, folder: Path | None, limit: float) -> None:
        self.folder = folder
        self.limit = limit
        self.kept: dict[str, Run] = {}
        if folder:
            folder.mkdir(parents=True, exist_ok=True)
            for file in folder.glob("*.jsonl"):
                for record in map(json.loads, file.read_text().splitlines()):
                    if record["version"] == self.VERSION:
                        self.kept[record["key"]] = Run(**record["run"])

    def of(self, solver: str, command: str, path: Path) -> Run:
        words = shlex.split(command)
        built = Path(shutil.which(words[0]) or words[0]).stat().st_mtime_ns
        key = f"{command} {path}, built at {built}, limit {self.limit}"
        if key in self.kept:
            return self.kept[key]
        result = dataclasses.replace(run(words, path, self.limit), output="")
        if self.folder:
            with (self.folder / f"{solver}.jsonl").open("a") as file:
                file.write(json.dumps({"version": self.VERSION, "key": key, "run": vars(result)}) + "\n")
        return result


def contradicts(mine: list[str], theirs: list[str]) -> bool:
    return any({a, b} == {"sat", "unsat"} for a, b in zip(mine, theirs, strict=False))


def measure(path: Path, solvers: dict[str, str], runs: Runs) -> Outcome:
    text = path.read_text(errors="replace")
    commands = re.sub(r'\|[^|]*\||"[^"]*"|;.*', "", text)
    logic = match[1] if (match := re.search(r"\(\s*set-logic\s+(\w+)", commands)) else "ALL"
    checks = max(1, len(re.findall(r"\(\s*check-sat", commands)))
    stated = re.findall(r":status\s+(sat|unsat|unknown)", commands)
    results = {name: runs.of(name, command, path) for name, command in solvers.items() if reads(name, logic)}
    references = [stated] if set(stated) - {"unknown"} else [result.answers for result in results.values()]
    wrong = [name for name, own in results.items() if any(contradicts(own.answers, other) for other in references)]
    seconds = {
        name: own.seconds
        for name, own in results.items()
        if name not in wrong
        and len(own.answers) >= checks
        and "unknown" not in own.answers
        and own.seconds < runs.limit
    }
    readers = [name for name, own in results.items() if own.answers or own.seconds > runs.limit / 2]
    return Outcome(path, division_of(logic), readers, seconds, wrong)


def print_memory(outcomes: list[Outcome], solvers: dict[str, str], limit: float) -> None:
    def cell(outcome: Outcome, solver: str) -> str:
        if solver not in outcome.readers:
            return ""
        peak = peak_megabytes(shlex.split(solvers[solver]), outcome.path, limit)
        return f"{peak:.0f}" + ("" if solver in outcome.seconds else " (unsolved)")

    print_table([["Peak MB", *solvers], *([o.path.stem, *(cell(o, name) for name in solvers)] for o in outcomes)])


def installed_solvers() -> dict[str, str]:
    """A peer's Python package goes before its command, as a distribution's command is often years older."""
    solvers = {"tollens": shlex.quote(str(TOLLENS))}
    for name, command in PEERS.items():
        if name in ("cvc5", "bitwuzla") and importlib.util.find_spec(name):
            solvers[name] = shlex.join([sys.executable, str(Path(__file__).with_name("packaged.py")), name])
        elif shutil.which(command.split()[0]):
            solvers[name] = command
    return solvers


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", type=Path, nargs="+")
    parser.add_argument("-s", "--solver", action="append", metavar="NAME=COMMAND", help="default: all installed")
    parser.add_argument("--limit", type=float, default=10, help="CPU seconds for each file")
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--every", type=int, default=1, metavar="N", help="take only every N-th file")
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="store results there, and reuse those it has")
    parser.add_argument("--memory", type=int, default=0, metavar="N", help="list peak memory on the N largest files")
    parser.add_argument("--plot", type=Path, metavar="FILE", help="save cactus plots as .png, .svg or .pdf")
    arguments = parser.parse_args()
    solvers = dict(s.split("=", 1) for s in arguments.solver or []) or installed_solvers()
    paths = sorted(path for folder in arguments.folders for path in folder.rglob("*.smt2"))[:: arguments.every]
    if not paths:
        parser.error("there is no .smt2 file in those folders")

    runs = Runs(arguments.keep, arguments.limit)
    with ThreadPoolExecutor(arguments.jobs) as pool:
        outcomes = list(pool.map(lambda path: measure(path, solvers, runs), paths))
    print_divisions(outcomes, list(solvers), arguments.limit)
    if arguments.memory:
        print()
        print_memory(
            sorted(outcomes, key=lambda o: -o.path.stat().st_size)[: arguments.memory], solvers, arguments.limit
        )
    if arguments.plot:
        plot_cacti(outcomes, list(solvers), arguments.plot)
    faults = [f"wrong: {solver} on {outcome.path}" for outcome in outcomes for solver in outcome.wrong]
    print(*faults, sep="\n", end="\n" if faults else "")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
