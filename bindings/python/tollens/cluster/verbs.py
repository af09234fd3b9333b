"""What `tollens-cluster` does and prints. Each verb returns the exit status."""

import sys
from argparse import Namespace
from collections import Counter
from contextlib import AbstractContextManager, nullcontext

from distributed import Security
from tqdm import tqdm

from tollens import ApiException

from . import batch, conquest
from .arguments import CLUSTER_ERROR, INPUT_ERROR, SELF_CHECK_FAILED, SUCCESS
from .connection import Connect, local_cluster, to_scheduler
from .plan import Plan
from .problem import Options, Problem
from .results import Results


def cluster_of(arguments: Namespace) -> AbstractContextManager[Connect]:
    if arguments.scheduler is None:
        return local_cluster(arguments.workers)
    files = {
        "tls_ca_file": arguments.tls_ca_file,
        "tls_client_cert": arguments.tls_cert,
        "tls_client_key": arguments.tls_key,
    }
    given = {name: path for name, path in files.items() if path}
    return nullcontext(to_scheduler(arguments.scheduler, Security(require_encryption=True, **given) if given else None))


def solve_file(arguments: Namespace, options: Options) -> int:
    problem = Problem.read(arguments.file, options)
    seconds = arguments.timeout / 1000 if arguments.timeout else None
    with cluster_of(arguments) as connect, tqdm(unit=" cubes", disable=None, leave=False) as bar:

        def show(plan: Plan) -> None:
            bar.total = plan.refuted_cubes + plan.open_cubes
            bar.update(plan.refuted_cubes - bar.n)

        verdict = conquest.solve(problem, connect, seconds, arguments.patience / 1000, show)
        bar.close()
        print(verdict.answer, flush=True)
    if verdict.answer == "unknown":
        print(f"reason: {verdict.text}", file=sys.stderr)
    elif verdict.answer == "sat" and arguments.model:
        print(verdict.text.rstrip())
    return SELF_CHECK_FAILED if verdict.self_check_failed else SUCCESS


def run_batch(arguments: Namespace, options: Options) -> int:
    names = batch.find_files(arguments.folder, tuple(arguments.pattern or batch.PATTERNS))
    if not names:
        raise ApiException(
            f"no file below {arguments.folder} matches {' or '.join(arguments.pattern or batch.PATTERNS)}"
        )
    with Results(arguments.results) as results:
        if left := batch.unfinished(arguments.folder, names, options, results):
            progress = tqdm(total=len(names), initial=len(names) - len(left), unit=" files", disable=None)
            with cluster_of(arguments) as connect, progress:
                for _ in batch.run(arguments.folder, left, options, results, connect):
                    progress.update()
        records = [results.latest[name] for name in names]
    statuses = Counter(record.status for record in records)
    counts = Counter(answer for record in records for answer in record.answers)
    counts.update(record.status for record in records if record.status != "done")
    print(
        f"{len(names)} files in {results.path}:", ", ".join(f"{count} {word}" for word, count in sorted(counts.items()))
    )
    if statuses["self-check-failed"]:
        return SELF_CHECK_FAILED
    return CLUSTER_ERROR if statuses["crashed"] else INPUT_ERROR if statuses["error"] else SUCCESS
