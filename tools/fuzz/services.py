"""Gives a service of Tollens random problems, and has z3, which must be on PATH, confirm the replies.

The kinds alethe, lfsc and lean have their checkers confirm proofs, and forgery tries wrong ones on that of LFSC.

A run is clean, and exits 0, when it shows no fault and at least 90% of its trials are confirmed. The scripts of a
faulty trial are saved. Each trial has a seed of its own, so `--seed N --count 1` repeats it.
"""

import argparse
import shlex
import sys
from collections import Counter
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

from .checkers import CHECKERS
from .cubes import trial_split
from .explanations import trial_explain, trial_learned, trial_order
from .foreign import trial_forgery, trial_proof
from .implicants import trial_abduct, trial_interpolant
from .interpolants import trial_tree
from .judge import Fault
from .optima import trial_optimum, trial_pareto
from .solvers import Oracle
from .sygus import trial_sygus
from .trial import Trial, Unanswered, Undecided

LEAST_CONFIRMED = 0.9
MOST_FAULTS = 5  # Of one job.

# trial.py says what such a function does.
TRIALS: dict[str, Callable[[Trial], None]] = {
    # Synthesis.
    "sygus": trial_sygus,
    "abduct": trial_abduct,
    "interpolant": trial_interpolant,
    # Interpolants from proofs.
    "tree": trial_tree,
    # Optimisation.
    "optimum": trial_optimum,
    "pareto": trial_pareto,
    # Partitioning.
    "split": trial_split,
    # Explanations and stability.
    "explain": trial_explain,
    "learned": trial_learned,
    "order": trial_order,
    # Proofs, which their own checkers confirm.
    **{name: partial(trial_proof, name) for name in CHECKERS},
    "forgery": trial_forgery,
}


def outcome_of(trial: Trial, seed: int, arguments: argparse.Namespace) -> str:
    try:
        TRIALS[arguments.kind](trial)
    except Unanswered as reason:
        print(f"seed {seed}: unanswered {reason}".rstrip(), flush=True)
        return "unanswered"
    except Undecided:
        return "undecided"
    except Fault as fault:
        path = arguments.failures / f"{arguments.kind}-{seed}.txt"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text("".join(trial.scripts))
        print(f"seed {seed}: {fault}; saved in {path}", flush=True)
        return "fault"
    finally:
        if arguments.show:
            print("".join(trial.scripts), end="")
    return "confirmed"


def run_job(seeds: range, arguments: argparse.Namespace) -> tuple[Counter[str], Counter[str]]:
    """Counts the outcomes, and the notes of the confirmed trials."""
    oracle = Oracle("z3")
    outcomes: Counter[str] = Counter()
    notes: Counter[str] = Counter()
    try:
        for seed in seeds:
            trial = Trial(seed, shlex.split(arguments.solver), oracle)
            outcome = outcome_of(trial, seed, arguments)
            outcomes[outcome] += 1
            notes.update(trial.notes if outcome == "confirmed" else [])
            if outcomes["fault"] >= MOST_FAULTS:
                break
    finally:
        oracle.close()
    return outcomes, notes


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="scripts/fuzz-services", description=__doc__)
    parser.add_argument("kind", choices=TRIALS)
    parser.add_argument("--count", type=int, default=200)
    parser.add_argument("--seed", type=int, default=0, help="of the first trial")
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--solver", default="build/tollens", help="a command, which may have options")
    parser.add_argument("--failures", type=Path, default=Path("fuzz-failures"), metavar="FOLDER")
    parser.add_argument("--show", action="store_true", help="also print the scripts")
    return parser.parse_args()


def main() -> int:
    arguments = parse_arguments()
    seeds = range(arguments.seed, arguments.seed + arguments.count)
    with ThreadPoolExecutor(arguments.jobs) as pool:
        jobs = list(pool.map(lambda job: run_job(seeds[job :: arguments.jobs], arguments), range(arguments.jobs)))
    outcomes, notes = (sum(tallies, Counter[str]()) for tallies in zip(*jobs, strict=True))
    if notes:
        print("in the confirmed trials:", ", ".join(f"{note} {count}" for note, count in sorted(notes.items())))
    print(
        f"{outcomes.total()} trials, {outcomes['fault']} faults; {outcomes['confirmed']} confirmed, "
        f"{outcomes['unanswered']} unanswered, {outcomes['undecided']} undecided by z3"
    )
    return 0 if outcomes["fault"] == 0 and outcomes["confirmed"] >= LEAST_CONFIRMED * outcomes.total() else 1


if __name__ == "__main__":
    sys.exit(main())
