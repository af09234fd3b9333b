"""Cube and conquer: what to run next, and what the outcomes add up to. It knows nothing of Dask, and reads no clock.

The cubes form a tree, and one is refuted when its search or all its parts say so. The parts together cost more than
the whole, so a cube is split only for idle slots or after a long search, and its own search goes on meanwhile.
"""

import math
from collections import deque
from dataclasses import dataclass, field
from enum import Enum, auto

from .orders import Cube, Member, Order, Outcome, Search, Split
from .portfolio import Portfolio

CUBES_PER_SLOT = 2
MOST_PIECES_AT_ONCE = 8  # So that the first splits spread over the workers too.
PIECES_OF_A_LONG_CUBE = 4
# In units of patience. After so long a search makes room for the cubes that wait, one of which may have a model.
LONGEST_SEARCH = 16


class Shape(Enum):
    WHOLE = auto()
    SPLIT = auto()  # Or about to be.
    UNSPLITTABLE = auto()


@dataclass
class Node:
    owed: int = 1  # How many cubes it is to become before any is searched.
    limit: int = LONGEST_SEARCH
    shape: Shape = Shape.WHOLE
    is_searched: bool = False  # Whether a search waits, runs or has given up.
    parts: set[Cube] = field(default_factory=set)  # Those that are not refuted.


class Plan:
    def __init__(self, slots: int, patience: float) -> None:
        self._patience = patience
        self._portfolio = Portfolio(patience)
        self._nodes: dict[Cube, Node] = {(): Node(CUBES_PER_SLOT * slots)}  # Those that are not refuted.
        self._waiting: deque[Search | Split] = deque()
        self._running: dict[Search | Split, float] = {}  # Since when, the oldest first.
        self._cube_seconds = 0.0
        self.refuted_cubes = 0
        self._queue(())

    @property
    def open_cubes(self) -> int:
        return len(self._waiting) + len(self._running)

    @property
    def is_refuted(self) -> bool:
        return self._portfolio.has_refuted or () not in self._nodes

    @property
    def is_over(self) -> bool:
        return self.is_refuted or (self._portfolio.is_spent and self.open_cubes == 0)

    def next_order(self, slots: int, now: float) -> Order | None:
        """None while all slots are busy, or nothing can be done yet."""
        if len(self._running) + len(self._portfolio.running) >= slots:
            return None
        may_grow = self._waiting or any(self._may_yield_parts(order) for order in self._running)
        if member := self._portfolio.next_member(slots, self._cube_seconds, takes_all=not may_grow):
            return member
        if not self._waiting:
            self._split_oldest(now - self._patience)
        if not self._waiting:
            return None
        order = self._waiting.popleft()
        self._running[order] = now
        return order

    def record(self, order: Order, outcome: Outcome) -> list[Order]:
        """Gives the running orders that no longer matter, and forgets them."""
        if isinstance(order, Member):
            self._portfolio.record(order, outcome)
            return []
        del self._running[order]
        self._cube_seconds += outcome.seconds
        if isinstance(order, Split):
            self._record_split(order, outcome.pieces)
        elif outcome.status == "timeout":
            self._record_timeout(order.cube)
        elif outcome.status == "unsat":
            return self._refute(order.cube)
        return []

    def _may_yield_parts(self, order: Search | Split) -> bool:
        return isinstance(order, Split) or self._nodes[order.cube].shape == Shape.WHOLE

    def _queue(self, cube: Cube) -> None:
        node = self._nodes[cube]
        if node.shape == Shape.WHOLE and node.owed > 1:
            self._queue_split(cube, min(node.owed, MOST_PIECES_AT_ONCE))
        else:
            node.is_searched = True
            self._waiting.append(Search(cube, self._patience * node.limit if node.shape == Shape.WHOLE else None))

    def _queue_split(self, cube: Cube, count: int = PIECES_OF_A_LONG_CUBE) -> None:
        self._nodes[cube].shape = Shape.SPLIT
        self._waiting.append(Split(cube, count))

    def _split_oldest(self, started_by: float) -> None:
        for order, start in self._running.items():
            if start <= started_by and self._nodes[order.cube].shape == Shape.WHOLE:
                return self._queue_split(order.cube)

    def _record_split(self, order: Split, pieces: tuple[str, ...]) -> None:
        node = self._nodes[order.cube]
        if len(set(pieces)) < 2:
            node.shape = Shape.UNSPLITTABLE
            if not node.is_searched:
                self._queue(order.cube)
            return
        for part in dict.fromkeys((*order.cube, piece) for piece in pieces):
            node.parts.add(part)
            self._nodes[part] = Node(math.ceil(node.owed / order.count), node.limit)
            self._queue(part)

    def _record_timeout(self, cube: Cube) -> None:
        """That search is wasted, so its parts get longer."""
        node = self._nodes[cube]
        node.is_searched = False
        node.limit *= PIECES_OF_A_LONG_CUBE
        if node.shape == Shape.WHOLE:
            self._queue_split(cube)
        elif node.shape == Shape.UNSPLITTABLE:
            self._queue(cube)

    def _refute(self, cube: Cube) -> list[Order]:
        self.refuted_cubes += 1
        while cube and self._nodes[cube[:-1]].parts == {cube}:
            cube = cube[:-1]
        if cube:
            self._nodes[cube[:-1]].parts.remove(cube)
        below = [cube]
        while below:
            below += self._nodes.pop(below.pop()).parts
        self._waiting = deque(order for order in self._waiting if order.cube in self._nodes)
        needless = [order for order in self._running if order.cube not in self._nodes]
        for order in needless:
            del self._running[order]
        return [*needless]
