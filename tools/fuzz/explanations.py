"""Trials of `tollens explain`, of learned literals, and of the canonical order."""

import json
from typing import Any

from .cubes import LIMIT, draw_problem
from .judge import Fault
from .sexpr import Script, Sexpr, items, parse, substitute, tokens
from .signature import in_older_names
from .trial import Trial

LITERAL_TYPES = (":preprocess_solved", ":preprocess", ":input", ":solvable", ":constant_prop", ":internal")
# z3 cannot read these values, and under a quantifier there is no promise.
UNCONFIRMABLE = ("@", "root-obj", "define-fun-rec", "forall", "exists")


def confirm_core(trial: Trial, declarations: Script, script: Script, section: dict[str, Any]) -> None:
    """One with a recursive definition is taken on trust."""
    lines = {row["line"] - 1 for row in section["rows"]}
    plain = [command for command in declarations if command[0] != "assert"]
    if any(script[line][0] != "assert" for line in lines):
        return
    core = [script[line][1] for line in sorted(lines)]
    trial.require("unsat", "no core", plain, *core)
    if section["title"].startswith("A minimal"):
        trial.notes.append("minimal")
        for i in range(len(core)):
            trial.require("sat", "not minimal", plain, *core[:i], *core[i + 1 :])


def confirm_values(trial: Trial, declarations: Script, assertions: Script, rows: list[dict[str, Any]]) -> None:
    """Whatever else the symbols mean, these values must make the assertions true."""
    equations: list[Sexpr] = [["=", *parse(row["text"]), *parse(row["value"])] for row in rows]
    if any(word.startswith(UNCONFIRMABLE) for word in tokens([*declarations, *assertions, *equations])):
        return
    if any(row["value"].count("(as const ") > 1 for row in rows):  # z3 takes equal nested ones for different.
        return
    trial.notes.append("values")
    failure: Sexpr = ["not", ["and", "true", *(command[1] for command in assertions)]]
    trial.require("unsat", "a value is missing", declarations, *equations, failure)
    trial.require("sat", "wrong values", declarations, *equations)


def trial_explain(trial: Trial) -> None:
    declarations, assertions = draw_problem(trial)
    script: Script = [*declarations, *assertions, ["check-sat"]]
    limit = trial.rng.choice([LIMIT, LIMIT, f"--rlimit={trial.rng.randint(1, 30000)}"])
    account = json.loads(trial.output_of(script, "explain", "--json", "--html=/dev/null", limit))
    sections = {section["kind"]: section for section in account["sections"]}
    trial.notes.append(account["cause"])
    if "core" in sections:
        confirm_core(trial, declarations, script, sections["core"])
    elif account["answer"] == "unsat":
        raise Fault("no core")
    if account["answer"] == "sat":
        confirm_values(trial, declarations, assertions, sections["model"]["rows"] if "model" in sections else [])


def trial_learned(trial: Trial) -> None:
    """The literals of a check must not rest on a popped scope."""
    rng = trial.rng
    declarations, assertions = draw_problem(trial)
    kept = rng.choice([len(assertions), rng.randint(0, len(assertions))])
    popped: Script = [["push", "1"], *assertions[kept:], ["check-sat"], ["pop", "1"]] if assertions[kept:] else []
    queries: Script = [["get-learned-literals", keyword] for keyword in LITERAL_TYPES]
    script: Script = [*declarations, *assertions[:kept], *popped, ["check-sat"], *queries]
    options = ["--produce-learned-literals", "--produce-difficulty", LIMIT]
    replies = trial.run(script, *options, *["--frequent-maintenance"] * rng.randint(0, 1))[-len(queries) :]
    trial.notes += [keyword[1:] for keyword, reply in zip(LITERAL_TYPES, replies, strict=True) if reply]
    literals = [in_older_names(literal) for reply in replies for literal in items(reply)]
    literals = [literal for literal in literals if "sqrt" not in tokens(literal)]  # z3 has none.
    trial.require("unsat", "not implied", [*declarations, *assertions[:kept]], ["not", ["and", "true", *literals]])


def trial_order(trial: Trial) -> None:
    """With other names and in another order, the search must be the same."""
    rng = trial.rng
    declarations, assertions = draw_problem(trial)
    cut = rng.choice([len(assertions), rng.randint(0, len(assertions))])
    cores = ["--produce-unsat-cores"] * rng.randint(0, 1)

    def outcome_with(outer: Script, inner: Script, names: dict[str, Sexpr]) -> list[Sexpr]:
        scope: Script = [["push", "1"], *inner] if inner else []
        script = items(substitute([*declarations, *outer, *scope, ["check-sat"]], names))
        commands: Script = [items(command) for command in script]
        answer, counters = trial.run([*commands, ["get-info", ":all-statistics"]], LIMIT, *cores)
        words = tokens(counters)
        return [answer, words[words.index(":sat.decisions") + 1], words[words.index(":sat.propagations") + 1]]

    symbols = [str(command[1]) for command in declarations if command[0] in ("declare-fun", "declare-const")]
    names: dict[str, Sexpr] = {symbol: f"n{rng.getrandbits(64)}" for symbol in symbols}
    outer, inner = assertions[:cut], assertions[cut:]
    before = outcome_with(outer, inner, {})
    if before != outcome_with(rng.sample(outer, len(outer)), rng.sample(inner, len(inner)), names):
        raise Fault("another search")
