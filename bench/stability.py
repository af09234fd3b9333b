"""Measures how often renaming the symbols and shuffling the assertions changes what a solver does.

Each .smt2 file under the folders is run in several scrambled forms. A file counts if some run ends in time
and decides a check. Its outcome changes if the answers differ, and its time if that varies twofold and by 0.1 s.
"""

import argparse
import random
import re
import shlex
import shutil
import tempfile
from concurrent.futures import ThreadPoolExecutor
from itertools import groupby
from pathlib import Path

from timing import PEERS, TOLLENS, Run, run

TOKEN = re.compile(r';[^\n]*|"(?:[^"]|"")*"|\|[^|]*\||[()]|[^\s()";|]+')
DECLARING = ("declare-fun", "declare-const")
WORK = re.compile(r":solver.work (\d+)")


def commands_of(text: str) -> list[list[str]]:
    """Each as its tokens."""
    commands: list[list[str]] = []
    depth = 0
    for token in TOKEN.findall(text):
        if depth == 0 and token == "(":
            commands.append([])
        depth += (token == "(") - (token == ")")
        if not token.startswith(";"):
            commands[-1].append(token)
    return commands


def scrambled(text: str, seed: int) -> str:
    rng = random.Random(seed)
    commands = [command for command in commands_of(text) if command[1] != "set-info"]
    symbols = [command[2].strip("|") for command in commands if command[1] in (*DECLARING, "define-fun")]
    names = {symbol: f"v{rng.getrandbits(48):x}" for symbol in symbols if not symbol.isdigit()}
    lines = []
    for kind, neighbours in groupby(commands, lambda command: command[1]):
        group = list(neighbours)
        for command in rng.sample(group, len(group)) if kind in (*DECLARING, "assert") else group:
            lines.append(" ".join(command[:2] + [names.get(token.strip("|"), token) for token in command[2:]]))
    return "\n".join(lines)


def runs_of(command: list[str], forms: list[Path], limit: float) -> list[Run | None]:
    """None where it runs out of time or decides nothing."""
    runs = [run(command, form, limit) for form in forms]
    return [each if each.seconds < 0.98 * limit and set(each.answers) - {"unknown"} else None for each in runs]


def table_row(name: str, files: list[list[Run | None]]) -> str:
    counted = [runs for runs in files if any(runs)]
    agreeing = [runs for runs in counted if len({tuple(each.answers) if each else None for each in runs}) == 1]
    solved = [[each for each in runs if each] for runs in agreeing]
    spans = [sorted(each.seconds for each in runs) for runs in solved]
    uneven = sum(span[-1] > max(2 * span[0], span[0] + 0.1) for span in spans)
    works = [{tuple(WORK.findall(each.output)) for each in runs} for runs in solved]
    same = str(sum(len(work) == 1 for work in works)) if any(work != {()} for work in works) else "-"
    return f"| {name} | {len(counted)} | {len(counted) - len(solved)} | {uneven} | {same} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="+", type=Path)
    parser.add_argument("--solver", action="append", metavar="NAME=COMMAND", help="else Tollens, z3 and cvc5")
    parser.add_argument("--forms", type=int, default=3)
    parser.add_argument("--limit", type=float, default=5, help="CPU seconds")
    parser.add_argument("--jobs", type=int, default=2)
    arguments = parser.parse_args()
    defaults = {
        "tollens": f"{TOLLENS} --verbosity=1 --diagnostic-output-channel=stdout",
        "z3": PEERS["z3"],
        "cvc5": PEERS["cvc5"] + " --incremental",
    }
    solvers = dict(solver.split("=", 1) for solver in arguments.solver) if arguments.solver else defaults
    commands = {name: shlex.split(line) for name, line in solvers.items() if shutil.which(shlex.split(line)[0])}

    def measure(path: Path) -> dict[str, list[Run | None]]:
        text = path.read_text(errors="surrogateescape")
        with tempfile.TemporaryDirectory() as folder:
            forms = [Path(folder, f"{seed}.smt2") for seed in range(arguments.forms)]
            for seed, form in enumerate(forms):
                form.write_text(scrambled(text, seed), errors="surrogateescape")
            return {name: runs_of(command, forms, arguments.limit) for name, command in commands.items()}

    with ThreadPoolExecutor(arguments.jobs) as pool:
        files = list(pool.map(measure, sorted(path for top in arguments.folders for path in top.rglob("*.smt2"))))
    print("| solver | files | outcome changes | time changes | same work |\n|---|---|---|---|---|")
    for name in commands:
        print(table_row(name, [runs[name] for runs in files]))


if __name__ == "__main__":
    main()
