"""Measures a symbolic executor's work: branch queries over byte arrays, along a tree of paths.

The program under test is random. It reads an input buffer at fixed and at computed offsets, writes to a scratch
buffer, and branches on what it has read. Each side of a branch is one `push`, `assert` and `check-sat`, and each
`sat` is followed by `get-value`. The paths are explored once, with Tollens; then each solver runs that script.
"""

import argparse
import shlex
import shutil
import subprocess
import tempfile
from pathlib import Path
from random import Random

from timing import PEERS, TOLLENS, run

INPUT_BYTES = 64
DEEPEST_PATH = 60
PRELUDE = """(set-option :produce-models true)(set-logic QF_ABV)
(declare-const input (Array (_ BitVec 32) (_ BitVec 8)))(declare-const scratch0 (Array (_ BitVec 32) (_ BitVec 8)))"""


def number(value: int, width: int = 32) -> str:
    return f"(_ bv{value} {width})"


class Explorer:
    def __init__(self, queries: int, seed: int) -> None:
        self.rng = Random(seed)
        self.remaining = queries
        self.lines: list[str] = []
        self.solver = subprocess.Popen([TOLLENS], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
        self.say(PRELUDE)

    def say(self, line: str, replies: bool = False) -> str:
        assert self.solver.stdin and self.solver.stdout
        self.lines.append(line)
        print(line, file=self.solver.stdin, flush=replies)
        return self.solver.stdout.readline().strip() if replies else ""

    def field(self, size: int) -> str:
        """A little-endian number in the input, widened to 32 bits."""
        start = self.rng.randrange(INPUT_BYTES - size + 1)
        word, *higher = (f"(select input {number(start + i)})" for i in range(size))
        for byte in higher:
            word = f"(concat {byte} {word})"
        return f"((_ zero_extend {32 - 8 * size}) {word})"

    def offset(self) -> str:
        return f"(bvadd {number(self.rng.randrange(INPUT_BYTES - 16))} (bvand {self.field(1)} {number(15)}))"

    def condition(self, writes: int) -> str:
        rng = self.rng
        buffer = rng.choice(["input", f"scratch{writes}"])
        order = rng.choice(["bvult", "bvule", "bvsgt"])
        stride = number(rng.randint(2, 24))
        forms = {
            f"(= {self.field(1)} {number(rng.randrange(128))})": 4,
            f"({order} {self.field(1)} {number(rng.randrange(256))})": 4,
            f"({order} {self.field(rng.choice([2, 4]))} {number(rng.randrange(1 << 16))})": 3,
            f"(= (bvand {self.field(2)} {number(1 << rng.randrange(16))}) {number(0)})": 2,
            f"({order} (bvadd {self.field(2)} (bvmul {stride} {self.field(1)})) {self.field(2)})": 2,
            f"(= (select {buffer} {self.offset()}) {number(rng.randrange(128), 8)})": 2,
        }
        return rng.choices(list(forms), list(forms.values()))[0]

    def explore(self, depth: int, writes: int, allowance: int) -> None:
        """Depth first, for about `allowance` queries."""
        rng, end = self.rng, max(0, self.remaining - allowance)
        if rng.random() < 0.15:
            write = f"(store scratch{writes} {self.offset()} ((_ extract 7 0) {self.field(1)}))"
            writes += 1
            self.say(f"(define-fun scratch{writes} () (Array (_ BitVec 32) (_ BitVec 8)) {write})")
        condition = self.condition(writes)
        sides = rng.sample([condition, f"(not {condition})"], 2)
        for side, share in zip(sides, (rng.choice([0.05, 0.1, 0.5, 0.9]), 1), strict=True):
            if self.remaining == 0:
                return
            self.remaining -= 1
            if self.say(f"(push 1)(assert {side})(check-sat)", replies=True) == "sat":
                self.say(f"(get-value ({self.field(4)} {self.field(4)}))", replies=True)
                if depth < DEEPEST_PATH and (rest := int(share * (self.remaining - end))) > 1:
                    self.explore(depth + 1, writes, rest)
            self.say("(pop 1)")

    def script(self) -> str:
        while self.remaining > 0:
            self.say("(push 1)")
            self.explore(0, 0, self.remaining)
            self.say("(pop 1)")
        self.solver.communicate()
        return "\n".join(self.lines) + "\n"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--queries", type=int, default=20_000)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--save", type=Path, metavar="FILE", help="write the script there, and measure nothing")
    arguments = parser.parse_args()
    script = Explorer(arguments.queries, arguments.seed).script()
    if arguments.save:
        arguments.save.write_text(script)
        return
    flags = {"cvc5": ["--incremental"], "yices": ["--incremental"]}
    print("| solver | queries answered | of them sat | queries a second |\n|---|---|---|---|")
    with tempfile.NamedTemporaryFile("w", suffix=".smt2") as file:
        print(script, file=file, flush=True)
        expected: list[str] = []
        for name, command in ({"tollens": str(TOLLENS)} | PEERS).items():
            if shutil.which(shlex.split(command)[0]):
                result = run(shlex.split(command) + flags.get(name, []), Path(file.name), 120)
                count, expected = len(result.answers), expected or result.answers
                assert result.answers == expected[:count], f"{name} disagrees"
                print(
                    f"| {name} | {count} | {result.answers.count('sat')} | {count / result.seconds:.0f} |", flush=True
                )


if __name__ == "__main__":
    main()
