"""The project's own tools notice what they are there to notice."""

import shutil
import subprocess
import sys

import pytest
from conftest import ROOT

needs_oracles = pytest.mark.skipif(not (shutil.which("z3") and shutil.which("cvc5")), reason="needs z3 and cvc5")


def run(*command):
    return subprocess.run(list(map(str, command)), capture_output=True, text=True)


@needs_oracles
def test_a_short_fuzz_run_is_clean(binary, tmp_path):
    result = run(ROOT / "scripts/fuzz", "--solver", binary, "--count", 300, "--failures", tmp_path)
    assert result.returncode == 0, result.stdout + result.stderr


@needs_oracles
def test_the_fuzzer_finds_and_shrinks_a_planted_fault(binary, tmp_path):
    faulty = tmp_path / "faulty"
    faulty.write_text(
        f'#!/bin/sh\n[ "$1" = --describe -o "$1" = check ] && exec "{binary}" "$@"\n'
        f'sed -u "s/(xor /(or /g" | "{binary}" "$@"\n'
    )
    faulty.chmod(0o755)
    result = run(ROOT / "scripts/fuzz", "--solver", faulty, "--max-faults", 1, "--failures", tmp_path / "found")
    assert result.returncode == 1
    [found] = (tmp_path / "found").iterdir()
    assert "(xor " in found.read_text()
    assert len(found.read_text()) < 600


def test_layers_are_respected_and_a_breach_is_reported(tmp_path):
    assert run(sys.executable, ROOT / "tools/layers.py", ROOT).returncode == 0
    for folder, included in [("term", "sat/core.hpp"), ("cli", "base/budget.hpp")]:
        (tmp_path / "src" / folder).mkdir(parents=True)
        (tmp_path / "src" / folder / "bad.cpp").write_text(f'#include "{included}"\n')
    assert len(run(sys.executable, ROOT / "tools/layers.py", tmp_path).stdout.splitlines()) == 2


def test_the_page_of_options_is_current(binary):
    assert run(sys.executable, ROOT / "tools/options_page.py", binary).stdout == (ROOT / "docs/options.md").read_text()


def test_the_benchmark_runner_counts_answers_and_disagreements(binary, tmp_path):
    (tmp_path / "one.smt2").write_text("(set-info :status unsat)(assert false)(check-sat)")
    result = run(
        sys.executable, ROOT / "bench/compare.py", tmp_path, "-s", f"good={binary}", "-s", "bad=sh -c 'echo sat'"
    )
    rows = {line.split()[1]: line.split()[3:6:2] for line in result.stdout.splitlines()[2:4]}
    assert rows == {"good": ["1", "0"], "bad": ["0", "1"]}
    assert result.returncode == 1
