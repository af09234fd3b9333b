"""Tasks on a Dask cluster, each of which ends in a result or in a named failure."""

import queue
import time
import uuid
from collections.abc import Callable
from concurrent.futures import CancelledError
from dataclasses import dataclass
from typing import Generic, Self, TypeVar

from distributed import Future, KilledWorker

from .connection import Connect

Common = TypeVar("Common")
Item = TypeVar("Item")
Result = TypeVar("Result")

# Dask itself runs a task again when its worker dies, but gives up on all that were there for several such deaths.
MOST_ATTEMPTS = 2
SECONDS_PER_COUNT = 1
FIRST_ALLOWANCE = 1.0  # In seconds, for fetching a result.


@dataclass(frozen=True)
class Failure:
    cause: str


class Pool(Generic[Common, Item, Result]):
    """Runs `function(common, item)`. After a lost connection it connects again, and submits anew what is unfinished.

    If the scheduler stays away for Dask's connect timeout, a method raises OSError.
    """

    def __init__(self, connect: Connect, function: Callable[[Common, Item], Result], common: Common) -> None:
        self._connect = connect
        self._function = function
        self._common = common
        self._unfinished: dict[Future, tuple[Item, int]] = {}
        self._ended: queue.SimpleQueue[Future] = queue.SimpleQueue()
        self._allowances: dict[Future, float] = {}
        self._slots = 0
        self._counted_at = 0.0
        self._open()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        """The scheduler then cancels what is left."""
        self._client.close()

    def __len__(self) -> int:
        return len(self._unfinished)

    def slots(self) -> int:
        """How many tasks the workers run at once. One while there is no worker."""
        if time.monotonic() > self._counted_at + SECONDS_PER_COUNT or self._slots == 0:
            self._counted_at = time.monotonic()
            try:
                self._slots = sum(self._client.nthreads().values())
            except Exception:
                self._reconnect()
        return max(1, self._slots)

    def submit(self, item: Item, attempt: int = 1) -> None:
        try:
            future = self._start(item)
        except Exception:
            self._reconnect()
            future = self._start(item)
        self._unfinished[future] = item, attempt

    def cancel(self, item: Item) -> None:
        """It gives no result."""
        for future in [future for future, (other, _) in self._unfinished.items() if other == item]:
            del self._unfinished[future]
            future.release()

    def take(self, seconds: float) -> tuple[Item, Result | Failure] | None:
        """A task that has ended, or None if there is none yet."""
        try:
            future = self._ended.get(timeout=seconds)
            if future not in self._unfinished:
                return None
            allowance = self._allowances.pop(future, FIRST_ALLOWANCE)
            error = future.exception(timeout=allowance)
            result: Result | Failure = _failure_of(error) if error else future.result(timeout=allowance)
        except queue.Empty:
            return None
        except TimeoutError:  # The way is slow, or the worker died with the result, which is being computed again.
            self._allowances[future] = 2 * allowance
            self._ended.put(future)
            return None
        except (CancelledError, OSError):
            self._reconnect()
            return None
        except Exception as late:  # That computation failed.
            result = _failure_of(late)
        item, attempt = self._unfinished.pop(future)
        if isinstance(result, Failure) and attempt < MOST_ATTEMPTS:
            self.submit(item, attempt + 1)
            return None
        return item, result

    def _open(self) -> None:
        """As a task and not as scattered data, so that the scheduler can make it again when workers die."""
        self._client = self._connect()
        self._shared = self._client.submit(_identity, self._common, key=f"common-{uuid.uuid4().hex}")

    def _start(self, item: Item) -> Future:
        future: Future = self._client.submit(self._function, self._shared, item, pure=False)
        future.add_done_callback(self._ended.put)
        return future

    def _reconnect(self) -> None:
        self._client.close()
        self._open()
        self._unfinished = {self._start(item): (item, attempt) for item, attempt in self._unfinished.values()}


def _identity(value: Common) -> Common:
    return value


def _failure_of(error: BaseException) -> Failure:
    return Failure("its workers died" if isinstance(error, KilledWorker) else f"{type(error).__name__}: {error}")
