"""Many files on a cluster, each run as the command would run it."""

import hashlib
from collections.abc import Iterator
from pathlib import Path

import tollens

from .connection import Connect
from .pool import Failure, Pool
from .problem import Options
from .results import Record, Results, Status
from .tasks import Query, Reply, run_query

PATTERNS = ("*.smt2", "*.smt2.gz")
TASKS_PER_SLOT = 3  # So that no worker waits for the client.
SECONDS_PER_WAIT = 0.5


def find_files(folder: Path, patterns: tuple[str, ...] = PATTERNS) -> list[str]:
    """At any depth, relative to the folder."""
    paths = {path for pattern in patterns for path in folder.rglob(pattern) if path.is_file()}
    return sorted(str(path.relative_to(folder)) for path in paths)


def unfinished(folder: Path, names: list[str], options: Options, results: Results) -> list[str]:
    """Those without a result for this content, these options and this release. A crash is none."""

    def is_finished(name: str) -> bool:
        record = results.latest.get(name)
        if (
            record is None
            or record.status == "crashed"
            or (record.options, record.version) != (options, tollens.__version__)
        ):
            return False
        return record.sha256 == hashlib.sha256((folder / name).read_bytes()).hexdigest()

    return [name for name in names if not is_finished(name)]


def run(folder: Path, names: list[str], options: Options, results: Results, connect: Connect) -> Iterator[Record]:
    """Yields each result once it is stored. The workers need no access to the folder."""
    waiting = names[::-1]
    with Pool(connect, run_query, options) as pool:
        while waiting or len(pool):
            while waiting and len(pool) < TASKS_PER_SLOT * pool.slots():
                name = waiting.pop()
                pool.submit(Query(name, (folder / name).read_bytes()))
            if (ended := pool.take(SECONDS_PER_WAIT)) is not None:
                record = _record_of(*ended, options)
                results.append(record)
                yield record


def _record_of(query: Query, reply: Reply | Failure, options: Options) -> Record:
    head = query.name, hashlib.sha256(query.content).hexdigest(), dict(options), tollens.__version__
    if isinstance(reply, Failure):
        return Record(*head, "crashed", [], reply.cause, 0)
    status: Status = "self-check-failed" if reply.self_check_failed else "error" if reply.errors else "done"
    answers = [line for line in reply.output.splitlines() if line in ("sat", "unsat", "unknown")]
    return Record(*head, status, answers, reply.output, round(reply.seconds, 3))
