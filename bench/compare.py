"""Runs every .smt2 file under some folders on several solvers, and prints a table.

An answer is wrong if it contradicts the file's :status. Where a file has none, solvers that contradict each
other are all counted. The exit status is 1 if anything was wrong.
"""

import argparse
import math
import re
import shlex
import shutil
import statistics
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from timing import PEERS, TOLLENS, Run, run

SHIFT_SECONDS = 0.02


def contradicts(mine: list[str], theirs: list[str]) -> bool:
    return any({a, b} == {"sat", "unsat"} for a, b in zip(mine, theirs, strict=False))


def grade(path: Path, runs: dict[str, Run], limit: float) -> dict[str, str]:
    """For each solver: solved, wrong or unsolved."""
    text = path.read_text(errors="replace")
    stated = re.findall(r":status\s+(sat|unsat|unknown)", text)
    references = [stated] if set(stated) - {"unknown"} else [other.answers for other in runs.values()]
    checks = len(re.findall(r"\(\s*check-sat", re.sub(r";.*", "", text)))

    def verdict(own: Run) -> str:
        if any(contradicts(own.answers, reference) for reference in references):
            return "wrong"
        complete = len(own.answers) >= max(checks, 1) and "unknown" not in own.answers
        return "solved" if complete and own.seconds < limit else "unsolved"

    return {name: verdict(own) for name, own in runs.items()}


def print_table(times: dict[str, list[float]], wrong: dict[str, list[Path]], files: int, limit: float) -> None:
    """The mean is geometric, over times shifted by 20 ms; an unsolved file counts as twice the limit."""
    print(f"| solver | solved of {files} | wrong | seconds on solved | shifted mean, ms |\n|---|---|---|---|---|")
    for name, solved in times.items():
        padded = solved + [2 * limit] * (files - len(solved))
        mean = math.exp(statistics.fmean(math.log(t + SHIFT_SECONDS) for t in padded)) - SHIFT_SECONDS
        print(f"| {name} | {len(solved)} | {len(wrong[name])} | {sum(solved):.2f} | {1000 * mean:.1f} |")
    for name, paths in wrong.items():
        for path in paths:
            print(f"wrong: {name} on {path}")


def plot_cactus(times: dict[str, list[float]], path: Path) -> None:
    from matplotlib.figure import Figure  # Only plots need it.

    figure = Figure(figsize=(7, 4), layout="constrained")
    axes = figure.subplots()
    for name, solved in times.items():
        axes.plot(range(1, len(solved) + 1), sorted(solved), label=name)
    axes.set(xlabel="files solved", ylabel="CPU seconds for each file", yscale="log")
    axes.grid(alpha=0.3)
    axes.legend()
    figure.savefig(path)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", type=Path, nargs="+")
    parser.add_argument("-s", "--solver", action="append", metavar="NAME=COMMAND", help="default: all found on PATH")
    parser.add_argument("--limit", type=float, default=10, help="CPU seconds for each file")
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--plot", type=Path, metavar="FILE", help="save a cactus plot as .png, .svg or .pdf")
    arguments = parser.parse_args()
    found = {name: command for name, command in PEERS.items() if shutil.which(command.split()[0])}
    solvers = dict(s.split("=", 1) for s in arguments.solver or []) or {"tollens": shlex.quote(str(TOLLENS)), **found}
    paths = sorted(path for folder in arguments.folders for path in folder.rglob("*.smt2"))
    if not paths:
        parser.error("there is no .smt2 file in those folders")

    def run_all(path: Path) -> dict[str, Run]:
        return {name: run(shlex.split(command), path, arguments.limit) for name, command in solvers.items()}

    times: dict[str, list[float]] = {name: [] for name in solvers}
    wrong: dict[str, list[Path]] = {name: [] for name in solvers}
    with ThreadPoolExecutor(arguments.jobs) as pool:
        for path, runs in zip(paths, pool.map(run_all, paths), strict=True):
            for name, verdict in grade(path, runs, arguments.limit).items():
                times[name] += [runs[name].seconds] * (verdict == "solved")
                wrong[name] += [path] * (verdict == "wrong")
    print_table(times, wrong, len(paths), arguments.limit)
    if arguments.plot:
        plot_cactus(times, arguments.plot)
    return 1 if any(wrong.values()) else 0


if __name__ == "__main__":
    sys.exit(main())
