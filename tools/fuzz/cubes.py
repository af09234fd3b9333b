"""Trials of `tollens split`."""

from itertools import combinations

from .collection_scripts import COLLECTION_MIXES
from .judge import Fault
from .optima import tables_of
from .scripts import MIXES, ScriptGenerator
from .sexpr import Script, Sexpr
from .signature import is_higher_order
from .trial import Trial

LIMIT = "--rlimit=20000000"
OWN_MIXES = [mix for name, mixes in MIXES.items() if name not in COLLECTION_MIXES for mix in mixes]


def draw_problem(trial: Trial) -> tuple[Script, Script]:
    """Its declarations, and its assertions. They are in z3's reach."""
    rng = trial.rng
    while True:
        generator = ScriptGenerator(rng, tables_of(trial.solver[0]), rng.choice(OWN_MIXES))
        for sort in generator.terms.sorts:
            for _ in range(rng.randint(3, 6)):
                generator.declare((), sort)
        for _ in range(rng.randint(0, 3)):
            generator.declare_function()
        generator.define()
        assertions: Script = [["assert", formula] for formula in generator.draw_formulas()]
        if not is_higher_order(generator.script) and trial.oracle.answers([*generator.script, *assertions]) is not None:
            return generator.script, assertions


def trial_split(trial: Trial) -> None:
    rng = trial.rng
    declarations, assertions = draw_problem(trial)
    problem: Script = [["set-logic", "ALL"], *declarations, *assertions]
    count = rng.choice([2, 3, 8, 20])
    options = [f"--cubes={count}", "--by=" + rng.choice(["lookahead", "activity"]), LIMIT]
    cubes = trial.run([*problem, ["check-sat"]], "split", *options, *["--frequent-maintenance"] * rng.randint(0, 1))
    if not 1 <= len(cubes) <= count:
        raise Fault("wrong number of cubes", str(len(cubes)))
    trial.notes.append("whole" if len(cubes) == 1 else "split")

    checks: Script = [["check-sat-assuming", [cube]] for cube in ["true", *cubes]]
    whole, *parts = trial.run([*problem, *checks], "--timeout=200")
    if "unknown" not in (whole, *parts) and (whole == "sat") != ("sat" in parts):
        raise Fault("the cubes have another answer")
    trial.require("unsat", "no cover", declarations, *(["not", cube] for cube in cubes))
    overlaps: list[Sexpr] = [["and", first, second] for first, second in combinations(cubes, 2)]
    trial.require("unsat", "overlap", declarations, ["or", "false", "false", *overlaps])
