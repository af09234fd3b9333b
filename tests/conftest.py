import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent


@pytest.fixture(scope="session")
def binary():
    return str(Path(os.environ.get("TOLLENS", ROOT / "build/tollens")).resolve())


@pytest.fixture
def solve(binary, tmp_path):
    """Runs the command on a script, given as text or bytes, from a file."""

    def run(script, *flags):
        (tmp_path / "in.smt2").write_bytes(script if isinstance(script, bytes) else script.encode())
        return subprocess.run([binary, *flags, "in.smt2"], cwd=tmp_path, capture_output=True, text=True, timeout=300)

    return run


@pytest.fixture
def check(binary, tmp_path):
    """Verifies evidence, by default what the last run saved, against a problem."""

    def run(problem, evidence=None):
        if evidence is not None:
            (tmp_path / "out").write_bytes(evidence.encode())
        (tmp_path / "problem.smt2").write_text(problem)
        result = subprocess.run([binary, "check", "problem.smt2", "out"], cwd=tmp_path, capture_output=True, text=True)
        assert result.returncode == (0 if result.stdout == "valid\n" else 1)
        assert result.stderr == ""
        return result.stdout

    return run
