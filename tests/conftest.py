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
