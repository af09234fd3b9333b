"""Runs one case on Tollens, and checks its answers, models and cores with the oracles, and its proofs."""

import re
import subprocess
import tempfile
from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path

from .scripts import Case
from .sexpr import Command, Script, Sexpr, items, parse, show, show_script
from .signature import has_weak_oracles, in_older_names, is_beyond_z3, is_higher_order
from .solvers import CHECK_MILLISECONDS, ORACLES, Dialogue, Died, Oracle

MOST_MINIMALITY_CHECKS = 4
ALLOWED_HOLES = (
    *("covering", "model-construction", "bit-blasting", "int-blasting"),
    *("word-blasting", "float-", "real-conversion"),
    *("text-", "regex-", "word-loop", "context-simplification"),
)


class Fault(Exception):
    def __init__(self, kind: str, detail: str = "") -> None:
        super().__init__(f"{kind}: {detail}" if detail else kind)
        self.kind = kind


@dataclass
class Outcome:
    decided: bool = False  # The oracles gave the same definite answer to every check.
    answers: list[str] = field(default_factory=list)
    reason: str = ""  # Of the last `unknown`.
    fault: Fault | None = None


@dataclass
class Query:
    """What is in force at one check."""

    commands: Script
    assumptions: list[Sexpr]

    def of(self, *names: str) -> Script:
        return [command for command in self.commands if command[0] in names]


def name_of(assertion: Command) -> Sexpr | None:
    formula = assertion[1]
    return formula[3] if isinstance(formula, list) and formula[0] == "!" else None


def queries(script: Script) -> list[Query]:
    levels: list[Script] = [[]]
    found = []
    for command in script:
        if command[0] == "push":
            levels += [[] for _ in range(int(str(command[1])))]
        elif command[0] == "pop":
            del levels[-int(str(command[1])) :]
        elif str(command[0]).startswith("check-sat"):
            found.append(Query([c for level in levels for c in level], items(command[1]) if command[1:] else []))
        else:
            levels[-1].append(command)
    return found


def name_elements(expr: Sexpr, sorts: dict[str, Sexpr]) -> Sexpr:
    """Replaces each (as @U_0 U) by a constant, and notes its sort."""
    if isinstance(expr, str):
        return expr
    if expr[:1] == ["as"] and str(expr[1]).startswith("@"):
        name = "element" + str(expr[1])
        sorts[name] = expr[2]
        return name
    return [name_elements(part, sorts) for part in expr]


def with_declared_rank(definition: Command, query: Query) -> Command:
    """A model gives a function all its parameters, also those that were declared as part of its result."""
    for _, name, arguments, result in query.of("declare-fun"):
        if definition[:2] == ["define-fun", name] and (more := items(definition[2])[len(arguments) :]):
            return [*definition[:2], definition[2][: len(arguments)], result, ["lambda", more, definition[4]]]
    return definition


def without_patterns(expr: Sexpr) -> Sexpr:
    """Z3 rejects one that a definition turns into a variable."""
    if isinstance(expr, str):
        return expr
    return without_patterns(expr[1]) if expr[2:3] == [":pattern"] else [without_patterns(part) for part in expr]


def axiom_of(definition: Command) -> Sexpr:
    _, name, parameters, _, body = definition
    return ["forall", parameters, ["=", [name, *(parameter[0] for parameter in parameters)], body]]


def has_stray_hole(verdict: str) -> bool:
    return "hole" in verdict and not any(name in verdict for name in ALLOWED_HOLES)


def check_evidence(solver: str, problem: str, evidence: Path) -> str:
    """All that `check` prints."""
    run = subprocess.run([solver, "check", "-", evidence], input=problem, capture_output=True, text=True)
    if run.returncode not in (0, 1) or run.stderr:
        return f"crash: {run.stderr[:2000]}"
    return run.stdout.strip()


class Judge:
    def __init__(self) -> None:
        self.oracles = [Oracle(name) for name in ORACLES]
        self.models: Counter[str] = Counter()  # By the oracle's verdict.
        self.folder = tempfile.TemporaryDirectory()

    def close(self) -> None:
        for oracle in self.oracles:
            oracle.close()
        self.folder.cleanup()

    def expectations(self, script: Script) -> list[list[str] | None] | None:
        """The answers of each oracle; None if the script is ill-formed."""
        answers = [oracle.answers(script) for oracle in self.oracles]
        return None if answers == [None, None] and not is_beyond_z3(script) else answers

    def trusts_models(self, script: Script) -> bool:
        """Whether a confirmed model outranks an `unsat` of the oracles."""
        return has_weak_oracles(script)

    def run(self, solver: str, case: Case) -> Outcome:
        if (expected := self.expectations(case.script)) is None:
            return Outcome()
        first, second = expected[0], expected[-1]
        is_weakened = case.is_undecidable() and "disable" in case.options
        outcome = Outcome(decided=first == second and "unknown" not in (first or []) and not is_weakened)
        evidence = Path(self.folder.name, "evidence")
        saves = case.options.get("produce-proofs") == "true"
        dialogue = Dialogue([solver, f"--timeout={CHECK_MILLISECONDS}", *([f"--proof={evidence}"] if saves else [])])
        try:
            self.converse(dialogue, case, [answers for answers in expected if answers], outcome)
        except Fault as fault:
            outcome.fault = fault
        except Died:
            outcome.fault = Fault("crash")
        status, errors = dialogue.close()
        if status not in (0, 1) or errors:
            outcome.fault = Fault("failed self-check" if status == 3 else "crash", errors[:2000])
        if saves and not outcome.fault and outcome.answers and "unknown" not in outcome.answers:
            verdict = check_evidence(solver, show_script(case.script), evidence)
            is_beyond = case.is_undecidable() and verdict.startswith("incomplete") and not has_stray_hole(verdict)
            outcome.fault = Fault("bad evidence", verdict) if verdict != "valid" and not is_beyond else None
        return outcome

    def converse(self, dialogue: Dialogue, case: Case, expected: list[list[str]], outcome: Outcome) -> None:
        pending: Script = [["set-option", f":{name}", value] for name, value in case.options.items()]
        remaining = iter(queries(case.script))
        for command in case.script:
            pending.append(command)
            if not str(command[0]).startswith("check-sat"):
                continue
            answer, pending = dialogue.ask(pending), []
            if answer not in ("sat", "unsat", "unknown"):
                raise Fault("error", answer)
            theirs = {answers[len(outcome.answers)] for answers in expected} - {"unknown"}
            outcome.answers.append(answer)
            query = next(remaining)
            verdict = self.check_model(dialogue, query) if answer == "sat" else ""
            is_shown = verdict == "sat" and self.trusts_models(case.script)
            if answer != "unknown" and theirs and answer not in theirs and not is_shown:
                raise Fault("wrong answer", f"check {len(outcome.answers)} is not {answer}")
            if answer == "unsat":
                self.check_core(dialogue, query, case.options)
            elif answer == "unknown":
                outcome.reason = dialogue.ask([["get-info", ":reason-unknown"]])
                if case.is_undecidable() and "hole" in outcome.reason and not has_stray_hole(outcome.reason):
                    outcome.decided = False
                elif "step s" in outcome.reason:
                    raise Fault("bad proof", outcome.reason)

    def decide(self, commands: Script, formulas: list[Sexpr], expected: str) -> str:
        """Where each oracle is at times wrong, the second is asked unless the first finds what we expect."""
        script: Script = [*commands, *(["assert", f] for f in formulas), ["check-sat"]]
        verdict = (self.oracles[1 if is_beyond_z3(commands) else 0].answers(script) or ["error"])[0]
        if verdict not in (expected, "unknown") and has_weak_oracles(commands):
            return (self.oracles[1].answers(script) or [verdict])[0]
        return verdict

    def check_model(self, dialogue: Dialogue, query: Query) -> str:
        """The oracle's verdict."""
        if query.of("declare-codatatypes"):  # No oracle reads a cyclic value.
            return "unknown"
        sorts: dict[str, Sexpr] = {}
        if (reply := dialogue.ask([["get-model"]])).startswith("(error"):
            raise Fault("no model", reply)
        name_elements(parse(" ".join(re.findall(r"; rep: (.*)", reply))), sorts)
        finite = {show(sort) for sort in sorts.values()}
        entries = items(name_elements(parse(re.sub(r";.*", "", reply))[0], sorts))
        model = [with_declared_rank(items(in_older_names(entry)), query) for entry in entries]
        commands = query.of("declare-sort", "define-sort", "declare-datatypes")
        commands += [["declare-const", name, sort] for name, sort in sorts.items()]
        for sort in {show(sort) for sort in sorts.values()}:
            elements = [name for name in sorts if show(sorts[name]) == sort]
            commands += [["assert", ["distinct", *elements]]] if len(elements) > 1 else []
            cases: list[Sexpr] = [["=", "x", element] for element in elements]
            commands += [["assert", ["forall", [["x", sort]], ["or", "false", *cases]]]] if sort in finite else []
        axioms = [axiom_of(definition) for definition in query.of("define-fun-rec")]
        problem = [c if c[0] != "assert" else items(without_patterns(c)) for c in query.of("define-fun", "assert")]
        verdict = self.decide(commands + model + problem, query.assumptions + axioms, "sat")
        self.models[verdict] += 1
        if verdict == "unsat" or (verdict == "error" and not is_higher_order(commands) and not is_beyond_z3(problem)):
            raise Fault("bad model", verdict)
        return verdict

    def check_core(self, dialogue: Dialogue, query: Query, options: dict[str, str]) -> None:
        """The core and the unsat assumptions must be refuted together."""
        minimal = options.get("minimal-unsat-cores") == "true"
        from_proof = "true" in (options.get("produce-proofs"), options.get("check-proofs")) and not minimal
        tracking = options.get("produce-unsat-cores") == "true" or from_proof
        if not tracking and not query.assumptions:
            return
        requests: Script = [["get-unsat-assumptions"], ["get-unsat-core"]]
        reply = dialogue.ask(requests if tracking else requests[:1])
        if "a limit or an interrupt" in reply:
            return
        assumptions, names, *_ = [*map(items, parse(reply)), []]
        named = {show(name): c[1] for c in query.of("assert") if tracking and (name := name_of(c))}
        if any(a not in query.assumptions for a in assumptions) or any(show(n) not in named for n in names):
            raise Fault("bad core", reply)
        members = assumptions + [named[show(name)] for name in names]
        background = [c for c in query.commands if c[0] != "assert" or not (tracking and name_of(c))]
        if self.decide(background, members, "unsat") in ("sat", "error"):
            raise Fault("bad core", reply)
        if minimal and "timeout" not in options:  # With quantifiers, a member stays unless it is shown needless.
            for i in range(len(members))[:: 1 + len(members) // MOST_MINIMALITY_CHECKS]:
                if self.decide(background, members[:i] + members[i + 1 :], "sat") == "unsat":
                    raise Fault("core is not minimal", reply)
