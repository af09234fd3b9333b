"""Tables and plots of how the solvers did. The first solver is the one that the ratios are about."""

import math
import statistics
from dataclasses import dataclass
from pathlib import Path

SHIFT_SECONDS = 0.02


@dataclass(frozen=True)
class Outcome:
    """One file."""

    path: Path
    division: str
    readers: list[str]  # The solvers that were given it, and did not reject it.
    seconds: dict[str, float]  # Of those that solved it.
    wrong: list[str]


def by_division(outcomes: list[Outcome]) -> dict[str, list[Outcome]]:
    return {name: [o for o in outcomes if o.division == name] for name in sorted({o.division for o in outcomes})}


def times_of(solver: str, outcomes: list[Outcome]) -> list[float]:
    return sorted(o.seconds[solver] for o in outcomes if solver in o.seconds)


def count_of(solver: str, outcomes: list[Outcome]) -> str:
    solved, read = len(times_of(solver, outcomes)), sum(solver in o.readers for o in outcomes)
    return "" if read == 0 else str(solved) if read == len(outcomes) else f"{solved} of {read}"


def best_of(peers: list[str], outcomes: list[Outcome]) -> str:
    """The one that solves most, and the faster on a tie."""
    return max(peers, key=lambda peer: (len(times := times_of(peer, outcomes)), -sum(times)))


def time_ratio(own: str, rivals: list[tuple[Outcome, str]], limit: float) -> str:
    """A geometric mean of shifted times, over the files that the peer reads and either solves.

    A failure counts as twice the limit.
    """

    def cost(outcome: Outcome, solver: str) -> float:
        return outcome.seconds.get(solver, 2 * limit) + SHIFT_SECONDS

    ratios = [cost(o, own) / cost(o, peer) for o, peer in rivals if peer in o.readers and {own, peer} & set(o.seconds)]
    return f"{statistics.geometric_mean(ratios):.2f}" if ratios else ""


def print_table(rows: list[list[str]]) -> None:
    lines = ["| " + " | ".join(row) + " |" for row in rows]
    print(lines[0], "|" + "---|" * len(rows[0]), *lines[1:], sep="\n")


def print_divisions(outcomes: list[Outcome], solvers: list[str], limit: float) -> None:
    own, *peers = solvers
    divisions = by_division(outcomes)
    best = {name: best_of(peers or solvers, members) for name, members in divisions.items()}

    def row(name: str, members: list[Outcome]) -> list[str]:
        solved = [count_of(solver, members) for solver in solvers]
        lost = sum(bool(o.seconds) and own not in o.seconds for o in members)
        ratio = time_ratio(own, [(o, best[o.division]) for o in members], limit)
        return [name, str(len(members)), *solved, str(lost), best.get(name, "of each"), ratio]

    heading = ["Division", "Files", *solvers, "lost", "best peer", "time ratio"]
    print_table([heading, *(row(name, members) for name, members in (divisions | {"all": outcomes}).items())])


def plot_cacti(outcomes: list[Outcome], solvers: list[str], path: Path) -> None:
    from matplotlib.figure import Figure  # Only plots need it.

    divisions = by_division(outcomes)
    columns = min(3, len(divisions))
    rows = math.ceil(len(divisions) / columns)
    figure = Figure(figsize=(4 * columns, 0.5 + 2.6 * rows), layout="constrained")
    lines = {}
    for place, (name, members) in enumerate(divisions.items(), 1):
        axes = figure.add_subplot(rows, columns, place, title=name, yscale="log")
        axes.grid(alpha=0.3)
        for colour, solver in enumerate(solvers):
            times = [max(seconds, 0.001) for seconds in times_of(solver, members)]
            width = 2.2 if colour == 0 else 1.2
            (lines[solver],) = axes.plot(range(1, len(times) + 1), times, color=f"C{colour}", linewidth=width)
    figure.supxlabel("files solved")
    figure.supylabel("CPU seconds for each file")
    figure.legend(lines.values(), lines.keys(), loc="outside upper center", ncols=len(lines))
    figure.savefig(path, dpi=80)
