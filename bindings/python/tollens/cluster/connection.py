"""The way to a Dask scheduler."""

import logging
import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from distributed import Client, LocalCluster, Security
from distributed.comm import get_address_host_port

LOOPBACK = "127.0.0.1"
# Ctrl-C reaches the workers too, but it is for the client to end them.
IGNORE_INTERRUPTS = "import signal; signal.signal(signal.SIGINT, signal.SIG_IGN)"

Connect = Callable[[], Client]


def to_scheduler(address: str, security: Security | None = None) -> Connect:
    """Without `security`, Dask's own configuration of TLS holds. Raises ValueError if it is no address."""
    get_address_host_port(address)
    return lambda: Client(address, security=security, set_as_default=False)


@contextmanager
def local_cluster(workers: int | None = None) -> Iterator[Connect]:
    """A process for each worker, so that a crash takes one task along. It is reachable from this machine alone."""
    with LocalCluster(
        n_workers=workers or len(os.sched_getaffinity(0)),
        threads_per_worker=1,
        host=LOOPBACK,
        dashboard_address=f"{LOOPBACK}:0",
        scheduler_kwargs={"dashboard": False},
        preload=[IGNORE_INTERRUPTS],
        silence_logs=logging.CRITICAL,
    ) as cluster:
        yield to_scheduler(cluster.scheduler_address)
