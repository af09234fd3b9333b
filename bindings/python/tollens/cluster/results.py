"""The results of a batch, as JSON Lines that are only ever appended to."""

import fcntl
import json
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Literal, Self

FORMAT = 1
LINE_START = b'{"format": '

Status = Literal["done", "error", "self-check-failed", "crashed"]


@dataclass(frozen=True)
class Record:
    file: str
    sha256: str
    options: dict[str, str]
    version: str  # Of Tollens.
    status: Status
    answers: list[str]
    output: str
    seconds: float


class ResultsError(Exception):
    pass


class Results:
    """Of the lines for one file, the last stands. Only one batch can have them open."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.latest: dict[str, Record] = {}
        self._file = path.open("a+b")
        try:
            self._lock()
            self._read()
        except BaseException:
            self._file.close()
            raise

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._file.close()

    def append(self, record: Record) -> None:
        self._file.write(json.dumps({"format": FORMAT, **asdict(record)}).encode() + b"\n")
        self._file.flush()
        self.latest[record.file] = record

    def _lock(self) -> None:
        try:
            fcntl.flock(self._file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise ResultsError(f"another batch is writing to {self.path}") from None

    def _read(self) -> None:
        """A last line that a crash has cut short is dropped. Any other fault leaves the file as it is."""
        self._file.seek(0)
        length = 0
        for number, line in enumerate(self._file, 1):
            if not line.endswith(b"\n") and LINE_START.startswith(line[: len(LINE_START)]):
                self._file.truncate(length)
                break
            record = _parse(line, f"{self.path}:{number}")
            self.latest[record.file] = record
            length += len(line)


def _parse(line: bytes, place: str) -> Record:
    try:
        fields = json.loads(line)
        if (version := fields.pop("format")) != FORMAT:
            raise ResultsError(f"{place}: this result has format {version}, and this release reads {FORMAT}")
        return Record(**fields)
    except (ValueError, TypeError, KeyError, AttributeError):
        raise ResultsError(f"{place}: this is no result of a batch") from None
