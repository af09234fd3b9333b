"""Fuzzes Tollens against z3 and cvc5, which must be on PATH, and on collections and heaps against brute force.

A run is clean, and exits 0, when it shows no fault and Tollens answers at least 95% of the scripts that
the oracles decide. Each fault is shrunk and saved. To resume a run, pass the next seed that it printed.
"""

import argparse
import sys
from collections import Counter
from pathlib import Path

from .judge import Fault, Judge
from .referee import Referee, has_collections_or_heaps
from .scripts import MIXES, Case, Tables, draw_case
from .shrink import as_text, shrink

LEAST_ANSWERED = 0.95
DEEPEST_MODEL = 20_000


def save_shrunk(judge: Judge, solver: str, reducer: str, case: Case, fault: Fault, path: Path) -> None:
    def fails(candidate: Case) -> bool:
        again = judge.run(solver, candidate).fault
        return again is not None and again.kind == fault.kind

    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f"; {fault.kind}\n{as_text(shrink(reducer, case, fails))}")


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="scripts/fuzz", description=__doc__)
    parser.add_argument("--solver", default="build/tollens")
    parser.add_argument("--sanitized", metavar="SOLVER", help="a debug build, for every tenth script")
    parser.add_argument("--seed", type=int, default=0, help="of the first script")
    parser.add_argument("--count", type=int, default=1000)
    parser.add_argument("--theories", nargs="+", choices=MIXES, default=list(MIXES))
    parser.add_argument("--option", action="append", default=[], metavar="NAME=VALUE", help="for every script")
    parser.add_argument("--failures", type=Path, default=Path("fuzz-failures"), metavar="FOLDER")
    parser.add_argument("--max-faults", type=int, default=3, metavar="N", help="stop after so many")
    parser.add_argument("--show", action="store_true", help="print the script of --seed instead")
    return parser.parse_args()


def main() -> int:
    arguments = parse_arguments()
    sys.setrecursionlimit(DEEPEST_MODEL)
    tables = Tables.of(arguments.solver)

    def case_of(seed: int) -> Case:
        case = draw_case(seed, tables, arguments.theories)
        return Case(case.options | dict(option.split("=", 1) for option in arguments.option), case.script)

    if arguments.show:
        print(as_text(case_of(arguments.seed)), end="")
        return 0
    by_oracles, referee = Judge(), Referee()
    tally: Counter[str] = Counter()
    try:
        for seed in range(arguments.seed, arguments.seed + arguments.count):
            solver = arguments.sanitized if arguments.sanitized and seed % 10 == 0 else arguments.solver
            case = case_of(seed)
            judge = referee if has_collections_or_heaps(case.script) else by_oracles
            outcome = judge.run(solver, case)
            tally.update(outcome.answers, scripts=1, decided=outcome.decided, faults=outcome.fault is not None)
            tally["answered"] += outcome.decided and "unknown" not in outcome.answers
            if outcome.decided and outcome.reason:
                print(f"seed {seed}: unanswered, {outcome.reason}", flush=True)
            if outcome.fault:
                path = arguments.failures / f"{seed}.smt2"
                print(f"seed {seed}: {outcome.fault}; shrinking to {path}", flush=True)
                save_shrunk(judge, solver, arguments.solver, case, outcome.fault, path)
            if tally["faults"] >= arguments.max_faults:
                break
    finally:
        by_oracles.close()
        referee.close()
        if referee.sources:
            print("queries decided by", ", ".join(f"{name}: {count}" for name, count in referee.sources.most_common()))
        print(
            f"{tally['scripts']} scripts, {tally['faults']} faults; answered {tally['answered']} of the "
            f"{tally['decided']} that the oracles decide; checks: {tally['sat']} sat, {tally['unsat']} unsat, "
            f"{tally['unknown']} unknown; {(by_oracles.models + referee.models)['sat']} models confirmed; "
            f"next seed {arguments.seed + tally['scripts']}"
        )
    clean = tally["faults"] == 0 and tally["answered"] >= LEAST_ANSWERED * tally["decided"] > 0
    return 0 if clean else 1


sys.exit(main())
