"""What the plan asks of a worker, and what comes back."""

from dataclasses import dataclass
from typing import Literal

Cube = tuple[str, ...]  # Formulas. A part of a cube has one more, and the whole problem has none.


@dataclass(frozen=True)
class Member:
    """A search of the whole problem. Each number searches differently, and zero as the command does."""

    number: int
    seconds: float | None = None


@dataclass(frozen=True)
class Search:
    cube: Cube
    seconds: float | None = None


@dataclass(frozen=True)
class Split:
    cube: Cube
    count: int


Order = Member | Search | Split


@dataclass(frozen=True)
class Outcome:
    status: Literal["sat", "unsat", "timeout", "unknown", "split", "crashed"]
    seconds: float = 0
    text: str = ""  # The model, or why there is no answer.
    pieces: tuple[str, ...] = ()  # Of a split: none, or formulas whose disjunction is valid.
