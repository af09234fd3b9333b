"""The type stubs: complete, and strict enough to catch mistakes."""

import re
from pathlib import Path

import pytest
import tollens
from mypy import api

ROOT = Path(__file__).resolve().parents[2]
MISTAKES = """\
import tollens
tm = tollens.TermManager()
solver = tollens.Solver(tm)
total: int = solver.getValue([tm.mkInteger(1)])[0].getIntegerValue()
solver.assertFormula(tm.getBooleanSort())  # wrong
solver.checksat()  # wrong
tm.mkTerm(tollens.Kind.ADD, 1, 2)  # wrong
text: str = tm.mkReal(1, 2).getRealValue()  # wrong
solver.addTheory([], lambda tm, symbols: None)  # wrong
best: tollens.Term = solver.getObjectives()[solver.minimize(solver.getAbduct(tm.mkTrue(), None))].lower.value
solver.getAbduct(best, solver.checkSynth())  # wrong
"""


def test_mypy_finds_the_mistakes_and_nothing_else(monkeypatch, tmp_path):
    monkeypatch.chdir(ROOT)
    (tmp_path / "mistakes.py").write_text(MISTAKES)
    report, _, _ = api.run(["bindings/python/tollens", "examples/python", str(tmp_path / "mistakes.py")])
    wrong = {f"mistakes.py:{number}" for number, line in enumerate(MISTAKES.splitlines(), 1) if "# wrong" in line}
    assert set(re.findall(r"([\w.]+:\d+): error", report)) == wrong, report


@pytest.mark.parametrize(
    "header", ["tollens.hpp", "term.hpp", "datatype.hpp", "parser.hpp", "theory.hpp", "services.hpp"]
)
def test_each_public_method_of_the_library_is_bound(header):
    excused = {"begin", "end", "getU32StringValue"}
    excused |= {"explain", "getProfile"}  # Not bound: the command gives these as JSON.
    text = re.sub(r"//.*", "", (ROOT / "include/tollens" / header).read_text())
    classes = re.findall(r"^class TOLLENS_EXPORT (\w+).*?public:(.*?)^(?: private:|};)", text, re.DOTALL | re.MULTILINE)
    methods = {
        (owner, name)
        for name, body in classes
        for owner in (["Term", "Sort"] if name == "Handle" else [name])
        for name in re.findall(r"^  \w[^(\n]* ([a-z]\w*)\(", body, re.MULTILINE)
    }
    assert methods
    assert {(owner, name) for owner, name in methods if name not in excused | {*dir(getattr(tollens, owner))}} == set()
