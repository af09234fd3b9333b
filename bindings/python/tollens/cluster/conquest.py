"""One problem on a cluster."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from tollens import CheckStatus

from .connection import Connect
from .orders import Outcome
from .plan import Plan
from .pool import Failure, Pool
from .problem import Problem
from .tasks import attempt

PATIENCE = 1.0  # In seconds.
SECONDS_PER_WAIT = 0.1


@dataclass(frozen=True)
class Verdict:
    answer: Literal["sat", "unsat", "unknown"]
    text: str = ""  # The model, or why it is unknown.
    self_check_failed: bool = False


def solve(
    problem: Problem,
    connect: Connect,
    seconds: float | None = None,
    patience: float = PATIENCE,
    observe: Callable[[Plan], object] = lambda _: None,
) -> Verdict:
    """`sat` only with a model that passes a check here; `unsat` only if the problem, or each cube, is refuted.

    A cube that has run for `patience` seconds is split again for any slot that is idle.
    """
    start = time.monotonic()

    def time_left() -> float | None:
        return None if seconds is None else max(0, start + seconds - time.monotonic())

    reason = "timeout"
    with Pool(connect, attempt, problem) as pool:
        plan = Plan(pool.slots(), patience)
        while not plan.is_over:
            if time_left() == 0:
                return Verdict("unknown", "timeout")
            while (order := plan.next_order(pool.slots(), time.monotonic())) is not None:
                pool.submit(order)
            if (ended := pool.take(SECONDS_PER_WAIT)) is None:
                continue
            order, result = ended
            outcome = Outcome("crashed", text=result.cause) if isinstance(result, Failure) else result
            if verdict := _verdict_on(outcome, problem, time_left()):
                return verdict
            if outcome.status in ("sat", "unknown", "crashed"):
                reason = "a model could not be checked" if outcome.status == "sat" else outcome.text
            for needless in plan.record(order, outcome):
                pool.cancel(needless)
            observe(plan)
    return Verdict("unsat") if plan.is_refuted else Verdict("unknown", reason)


def _verdict_on(outcome: Outcome, problem: Problem, seconds: float | None) -> Verdict | None:
    """After a failed self-check, no other answer is to be trusted either."""
    if outcome.status == "unknown" and outcome.text == "internal-error":
        return Verdict("unknown", outcome.text, self_check_failed=True)
    if outcome.status != "sat":
        return None
    report = problem.check_model(outcome.text, seconds)
    if report.status == CheckStatus.INVALID:
        return Verdict("unknown", f"internal-error: {report.reason}", self_check_failed=True)
    return Verdict("sat", outcome.text) if report.status == CheckStatus.VALID else None
