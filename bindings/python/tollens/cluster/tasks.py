"""What runs on the workers."""

import io
import tempfile
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from distributed import get_worker

from tollens import (
    ApiException,
    InputLanguage,
    InputParser,
    Kind,
    Solver,
    Term,
    UnknownExplanation,
    languageOfFile,
)

from .orders import Member, Order, Outcome, Split
from .problem import Options, Problem, limit_time, solver_with

DECISIONS = {2: "justification", 3: "activity"}  # Of each four members.
SECONDS_PER_LOOK = 0.05
WORK_FOR_COVER = 10**9


class Cancelled(Exception):
    """The task was stopped, so what it found is no result."""


@dataclass(frozen=True)
class Query:
    name: str
    content: bytes


@dataclass(frozen=True)
class Reply:
    output: str
    errors: int
    self_check_failed: bool
    seconds: float


@contextmanager
def stopping_with_task(solver: Solver) -> Iterator[None]:
    """Dask cannot stop a running task. It marks one that no client wants any more, as after a lost connection."""
    worker = get_worker()
    key = worker.get_current_task()
    ended, cancelled = threading.Event(), threading.Event()

    def watch() -> None:
        while not ended.wait(SECONDS_PER_LOOK):
            task = worker.state.tasks.get(key)
            if cancelled.is_set() or task is None or task.state == "cancelled":
                cancelled.set()
                solver.interrupt()

    threading.Thread(target=watch, daemon=True).start()
    try:
        yield
    finally:
        ended.set()
    if cancelled.is_set():
        raise Cancelled


def attempt(problem: Problem, order: Order) -> Outcome:
    parser = problem.load()
    with stopping_with_task(parser.getSolver()):
        return carry_out(parser, order)


def carry_out(parser: InputParser, order: Order) -> Outcome:
    """The parser is that of a problem that was just loaded."""
    start = time.monotonic()
    solver = parser.getSolver()
    solver.setOption("dialect", "tollens")  # For the model.
    if isinstance(order, Member):
        _vary(solver, order)
    else:
        for formula in order.cube:
            solver.assertUntracked(_parse(parser, formula))
    if isinstance(order, Split):
        pieces = _split(parser, order.count)
        return Outcome("split", time.monotonic() - start, pieces=pieces)
    limit_time(solver, order.seconds)
    result = solver.checkSat()
    seconds = time.monotonic() - start
    if result.isUnsat():
        return Outcome("unsat", seconds)
    if result.isSat():
        return Outcome("sat", seconds, solver.getModel([], parser.getSymbolManager().getDeclaredTerms()))
    reason = result.getUnknownExplanation()
    if reason == UnknownExplanation.TIMEOUT and order.seconds is not None:
        return Outcome("timeout", seconds)
    return Outcome("unknown", seconds, reason.name.lower().replace("_", "-"))


def _vary(solver: Solver, member: Member) -> None:
    solver.setOption("random-seed", (int(solver.getOption("random-seed")) + member.number) % 2**64)
    if decision := DECISIONS.get(member.number % 4):
        solver.setOption("decision", decision)


def _parse(parser: InputParser, formula: str) -> Term:
    parser.setStringInput(InputLanguage.SMT_LIB_2_6, formula, "a cube")
    return parser.nextTerm()


def _split(parser: InputParser, count: int) -> tuple[str, ...]:
    """No pieces unless their texts, read as other workers will read them, are shown to leave no case out."""
    solver = parser.getSolver()
    limit_time(solver, None)
    manager = solver.getTermManager()
    try:
        pieces = tuple(str(cube) for cube in solver.split(count))
        some = manager.mkTerm(Kind.OR, manager.mkFalse(), *(_parse(parser, piece) for piece in pieces))
    except ApiException:
        return ()
    judge = Solver(manager)
    judge.setOption("rlimit", WORK_FOR_COVER)
    return pieces if judge.checkSatAssuming(some.notTerm()).isUnsat() else ()


def run_query(options: Options, query: Query) -> Reply:
    """As the command would."""
    start = time.monotonic()
    parser = InputParser(solver_with(options))
    output = io.StringIO()
    with tempfile.TemporaryDirectory() as folder, stopping_with_task(parser.getSolver()):
        path = Path(folder, Path(query.name).name)
        path.write_bytes(query.content)
        try:
            parser.setFileInput(languageOfFile(path), path)
            summary = parser.run(output, output)
            errors, failed = summary.errors, summary.selfCheckFailed
        except ApiException as error:
            print(error, file=output)
            errors, failed = 1, False
    return Reply(output.getvalue().replace(str(path), query.name), errors, failed, time.monotonic() - start)
