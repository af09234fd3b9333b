"""The Python package as its users get it: in fresh environments, outside the checkout."""

import re
import zipfile
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
# It takes FLINT to find where the curves meet.
SCRIPT = """(declare-const x Real) (declare-const y Real)
(assert (= (+ (* x x) (* y y)) 3)) (assert (= (* x y y) 1)) (check-sat)"""
PROGRAM = """
import tollens, tollens.pythonic
parser = tollens.InputParser(tollens.Solver())
parser.setFileInput(tollens.InputLanguage.SMT_LIB_2_6, "curves.smt2")
parser.run()
"""


@pytest.fixture
def in_venv(shell, tmp_path):
    shell("/usr/bin/python3 -m venv venv", cwd=tmp_path)
    (tmp_path / "curves.smt2").write_text(SCRIPT)
    (tmp_path / "solve.py").write_text(PROGRAM)
    return lambda line: shell(f"unset PYTHONPATH; . venv/bin/activate; {line}", cwd=tmp_path)


def solve_both_ways(in_venv):
    """With the package and with the command. Gives the paths of the arithmetic libraries that they load."""
    paths = []
    for command in ("python solve.py", "tollens curves.smt2"):
        assert in_venv(f"LD_DEBUG=libs {command} 2>loader.log") == "sat\n"
        loaded = re.findall(r"calling init: (\S*/lib(gmp|mpfr|flint|ntl|gf2x)\b\S*)", in_venv("cat loader.log"))
        assert {"gmp", "mpfr", "flint"} <= {name for _, name in loaded}
        paths += [Path(path).resolve() for path, _ in loaded]
    return paths


@pytest.fixture(scope="module")
def wheel(shell, tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheels")
    shell(f"scripts/build-wheel {folder}")
    [path] = folder.glob("tollens-*-manylinux*.whl")
    return path


def test_the_wheel_brings_its_own_libraries(wheel, in_venv, tmp_path):
    in_venv(f"pip install --no-index {wheel}")
    assert [path for path in solve_both_ways(in_venv) if not path.is_relative_to(tmp_path)] == []
    assert in_venv("python -c 'import tollens; print(tollens.__version__)'").strip() == wheel.name.split("-")[1]


def test_the_extra_brings_the_cluster(wheel, in_venv):
    in_venv(f"pip install --no-index {wheel}")
    assert "extra 'cluster'" in in_venv("tollens-cluster solve curves.smt2 2>&1 || true")
    in_venv(f"pip install '{wheel}[cluster]'")
    assert in_venv("tollens-cluster solve curves.smt2") == "sat\n"


def test_the_wheel_has_its_stubs_and_a_notice_for_each_library(wheel):
    names = zipfile.ZipFile(wheel).namelist()
    assert {"tollens/py.typed", "tollens/_native.pyi"} <= set(names)
    carried = set(re.findall(r"tollens\.libs/lib(\w+)-", " ".join(names)))
    assert {"flint"} <= carried <= {Path(name).name for name in names if ".dist-info/licenses/" in name}


def test_pip_installs_the_last_commit_from_git(in_venv):
    in_venv(f"pip install git+{ROOT.as_uri()}")
    assert solve_both_ways(in_venv)
