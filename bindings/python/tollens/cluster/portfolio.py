"""The searches of the whole problem that run beside the cubes."""

from .orders import Member, Outcome

SHARE = 4  # They get one part in so many: of the slots, or in a small cluster of the time.
MOST_CRASHES = 3


class Portfolio:
    def __init__(self, first_turn: float) -> None:
        self._first_turn = first_turn
        self._started = 0
        self._crashes = 0
        self.running: set[Member] = set()
        self.has_given_up = False
        self.has_refuted = False

    @property
    def is_spent(self) -> bool:
        """Not before the command would give up."""
        return self.has_given_up and all(member.number > 0 for member in self.running)

    def next_member(self, slots: int, cube_seconds: float, takes_all: bool) -> Member | None:
        """With `takes_all`, the cubes have no use for a free slot."""
        if self.has_given_up:
            return None
        if takes_all or len(self.running) < slots // SHARE:
            return self._start(None)
        if slots >= SHARE or self.running:
            return None
        turn = self._first_turn * SHARE**self._started
        return self._start(turn) if self._started == 0 or cube_seconds >= SHARE * turn else None

    def record(self, member: Member, outcome: Outcome) -> None:
        """A model that did not end the run counts as giving up."""
        self.running.remove(member)
        self._crashes += outcome.status == "crashed"
        self.has_refuted |= outcome.status == "unsat"
        self.has_given_up |= outcome.status in ("sat", "unknown") or self._crashes >= MOST_CRASHES

    def _start(self, seconds: float | None) -> Member:
        member = Member(self._started, seconds)
        self._started += 1
        self.running.add(member)
        return member
