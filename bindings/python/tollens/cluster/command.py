"""The command `tollens-cluster`."""

import sys
from importlib.util import find_spec
from typing import NoReturn

from tollens import ApiException

from .arguments import CLUSTER_ERROR, INPUT_ERROR, INTERRUPTED, USAGE_ERROR, parse
from .problem import solver_with
from .results import ResultsError


def _fail(message: object, status: int) -> NoReturn:
    print(f"tollens-cluster: {message}", file=sys.stderr)
    sys.exit(status)


def main() -> NoReturn:
    arguments = parse()
    if not (find_spec("distributed") and find_spec("tqdm")):
        _fail("this needs the package's extra 'cluster', as from: pip install '.[cluster]'", USAGE_ERROR)
    options = dict(arguments.option)
    if arguments.verb == "batch" and arguments.timeout:
        options["timeout"] = str(arguments.timeout)
    try:
        solver_with(options)
    except ApiException as error:
        _fail(error, USAGE_ERROR)
    try:
        from .verbs import run_batch, solve_file

        sys.exit((solve_file if arguments.verb == "solve" else run_batch)(arguments, options))
    except KeyboardInterrupt:
        _fail("interrupted" + ("; the same command resumes" if arguments.verb == "batch" else ""), INTERRUPTED)
    except (ApiException, ResultsError) as error:
        _fail(error, INPUT_ERROR)
    except ValueError as error:  # Of an address.
        _fail(error, USAGE_ERROR)
    except OSError as error:
        _fail(error, INPUT_ERROR if error.filename else CLUSTER_ERROR)
