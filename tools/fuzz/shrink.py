"""Has `tollens shrink` reduce a case. Its test asks this process, whose oracles are already running."""

import os
import subprocess
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from tempfile import NamedTemporaryFile

from .scripts import Case
from .sexpr import TOKEN, items, parse, show, show_script
from .signature import MEANINGS, for_oracles

# A verdict bears the number of the process that asked, since the reducer kills one that waits too long.
ASK = """echo "$$ $1" >/dev/fd/{requests}
while read -r asker status; do [ "$asker" = $$ ] && exit "$status"; done </dev/fd/{verdicts}
exit 1"""


def as_text(case: Case) -> str:
    return "".join(f"(set-option :{name} {value})\n" for name, value in case.options.items()) + show_script(case.script)


def as_case(text: str, original: Case) -> Case:
    """A command that has not changed is the original's own, which may know what it means to the oracles."""
    known = {show(command): command for command in original.script if command[0] == "define-fun"}
    commands = [known.get(show(command), items(command)) for command in parse(text)]
    options = {show(c[1]).removeprefix(":"): show(c[2]) for c in commands if c[0] == "set-option"}
    return Case(options, [command for command in commands if command[0] != "set-option"])


def suits_oracles(case: Case) -> bool:
    """They get an operator that they lack by another body for its definition, which must thus stay as it is."""
    return {"update", *MEANINGS}.isdisjoint(TOKEN.findall(show_script([for_oracles(c) for c in case.script])))


def shrink(reducer: str, case: Case, fails: Callable[[Case], bool]) -> Case:
    """The case itself if the fault does not show again."""
    (requests, their_requests), (their_verdicts, verdicts) = os.pipe(), os.pipe()
    theirs = (their_requests, their_verdicts)
    command = [reducer, "shrink", "--while", ASK.format(requests=their_requests, verdicts=their_verdicts)]
    with (
        NamedTemporaryFile("r") as result,
        subprocess.Popen([*command, "--output", result.name], stdin=subprocess.PIPE, text=True, pass_fds=theirs) as run,
        open(requests) as asked,
        open(verdicts, "wb", buffering=0) as answered,
    ):
        assert run.stdin
        os.close(their_requests)
        os.close(their_verdicts)
        with run.stdin:
            run.stdin.write(as_text(case))
        for request in asked:
            asker, path = request.rstrip("\n").split(" ", 1)
            with suppress(FileNotFoundError, BrokenPipeError):  # The reducer has ended meanwhile.
                candidate = as_case(Path(path).read_text(), case)
                answered.write(f"{asker} {0 if suits_oracles(candidate) and fails(candidate) else 1}\n".encode())
        run.wait()
        text = result.read()
    return as_case(text, case) if text else case
