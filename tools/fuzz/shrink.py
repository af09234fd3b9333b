"""Delta debugging: drops options and commands, and replaces terms by their parts, while a fault stays."""

from collections.abc import Callable, Iterator

from .scripts import Case
from .sexpr import Script, Sexpr, show_script


def is_balanced(script: Script) -> bool:
    depth = 0
    for command in script:
        if command[0] in ("push", "pop"):
            depth += int(str(command[1])) * (1 if command[0] == "push" else -1)
        if depth < 0:
            return False
    return True


def smaller_terms(term: Sexpr) -> Iterator[Sexpr]:
    """Ill-sorted results are harmless, since the oracles reject them."""
    if isinstance(term, str) or not term:
        return
    if term[0] == "!":
        yield term[1]
        yield from (["!", part, *term[2:]] for part in smaller_terms(term[1]))
        return
    yield from term[1:]
    for i in range(1, len(term)):
        if len(term) > 3:
            yield term[:i] + term[i + 1 :]
        yield from ([*term[:i], part, *term[i + 1 :]] for part in smaller_terms(term[i]))


def drop_commands(case: Case, fails: Callable[[Case], bool]) -> Case:
    size = len(case.script)
    while size := size // 2:
        for start in reversed(range(0, len(case.script), size)):
            candidate = Case(case.options, case.script[:start] + case.script[start + size :])
            if is_balanced(candidate.script) and fails(candidate):
                case = candidate
    return case


def simplify_assertions(case: Case, fails: Callable[[Case], bool]) -> Case:
    for i in range(len(case.script)):
        while case.script[i][0] == "assert":
            before, after = case.script[:i], case.script[i + 1 :]
            candidates = (
                Case(case.options, [*before, ["assert", t], *after]) for t in smaller_terms(case.script[i][1])
            )
            if (smaller := next(filter(fails, candidates), None)) is None:
                break
            case = smaller
    return case


def shrink(case: Case, fails: Callable[[Case], bool]) -> Case:
    while True:
        size = len(case.options) + len(show_script(case.script))
        for name in list(case.options):
            candidate = Case({key: value for key, value in case.options.items() if key != name}, case.script)
            case = candidate if fails(candidate) else case
        case = simplify_assertions(drop_commands(case, fails), fails)
        if len(case.options) + len(show_script(case.script)) == size:
            return case
