"""The command line of `tollens-cluster`. It needs no Dask."""

import argparse
from pathlib import Path

DESCRIPTION = """\
Tollens on a Dask cluster.

  tollens-cluster solve hard.smt2                           cube and conquer, on this machine's cores
  tollens-cluster solve --scheduler tls://head:8786 hard.smt2    the same on a cluster that is running
  tollens-cluster batch --timeout 60000 queries/            each file, a minute for each check; run again to resume
"""
EXIT_STATUS = """\
Exit status: 0 whatever the answers, 1 after bad input, 2 for a wrong command line, 3 after a failed self-check,
4 if the scheduler cannot be reached or a file of a batch keeps crashing, 130 after an interrupt."""
SUCCESS, INPUT_ERROR, USAGE_ERROR, SELF_CHECK_FAILED, CLUSTER_ERROR = range(5)
INTERRUPTED = 130


def positive(text: str) -> int:
    if not text.isdecimal() or int(text) == 0:
        raise argparse.ArgumentTypeError(f"'{text}' is no positive whole number")
    return int(text)


def setting(text: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    return name, value if equals else "true"


def _add_common(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--option",
        type=setting,
        action="append",
        default=[],
        metavar="NAME=VALUE",
        help="of the solver; may be repeated",
    )
    where = parser.add_mutually_exclusive_group()
    where.add_argument("--workers", type=positive, metavar="N", help="of a local cluster; one for each core by default")
    where.add_argument("--scheduler", metavar="ADDRESS", help="of a running cluster, whose workers have this package")
    for name, meaning in (("ca-file", "the authority's certificate"), ("cert", "our certificate"), ("key", "its key")):
        parser.add_argument(f"--tls-{name}", metavar="FILE", help=f"{meaning}; else Dask's configuration decides")


def parse(words: list[str] | None = None) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        "tollens-cluster", description=DESCRIPTION, epilog=EXIT_STATUS, formatter_class=argparse.RawTextHelpFormatter
    )
    verbs = parser.add_subparsers(dest="verb", required=True)

    solve = verbs.add_parser("solve", help="one problem, by cube and conquer beside a portfolio")
    solve.add_argument("file", type=Path, help="with one check, in any language that tollens reads")
    solve.add_argument("--model", action="store_true", help="print the model after sat")
    solve.add_argument("--timeout", type=positive, metavar="N", help="milliseconds for the whole search")
    solve.add_argument(
        "--patience",
        type=positive,
        default=1000,
        metavar="N",
        help="milliseconds before a cube is split again",
    )

    batch = verbs.add_parser("batch", help="all files below a folder")
    batch.add_argument("folder", type=Path)
    batch.add_argument(
        "--results",
        type=Path,
        default=Path("results.jsonl"),
        metavar="FILE",
        help="to append to; results.jsonl by default",
    )
    batch.add_argument(
        "--pattern", action="append", metavar="GLOB", help="instead of *.smt2 and *.smt2.gz; may be repeated"
    )
    batch.add_argument("--timeout", type=positive, metavar="N", help="milliseconds for each check")

    for verb in (solve, batch):
        _add_common(verb)
    arguments = parser.parse_args(words)
    has_tls_files = arguments.tls_ca_file or arguments.tls_cert or arguments.tls_key
    if has_tls_files and not (arguments.scheduler or "").startswith("tls://"):
        parser.error("the files for TLS need --scheduler tls://...")
    return arguments
