"""Measures verification conditions on Float32 and Float64, such as a verifier of numerical code asks for.

Each condition is valid, so each answer should be `unsat`.
"""

import argparse
import shlex
import shutil
import tempfile
from pathlib import Path

from timing import PEERS, TOLLENS, run

FORMATS = {"Float32": "8 24", "Float64": "11 53"}
PRELUDE = """(set-logic QF_FP)
(define-sort F () (_ FloatingPoint {format}))
(declare-const a F)(declare-const b F)(declare-const c F)(declare-const d F)
(define-fun zero () F (_ +zero {format}))
(define-fun half () F ((_ to_fp {format}) RNE 0.5))
(define-fun one () F ((_ to_fp {format}) RNE 1.0))
(define-fun two () F ((_ to_fp {format}) RNE 2.0))
(define-fun ten () F ((_ to_fp {format}) RNE 10.0))
(define-fun thousand () F ((_ to_fp {format}) RNE 1000.0))
(define-fun add ((x F) (y F)) F (fp.add RNE x y))
(define-fun sub ((x F) (y F)) F (fp.sub RNE x y))
(define-fun mul ((x F) (y F)) F (fp.mul RNE x y))
(define-fun over ((x F) (y F)) F (fp.div RNE x y))
(define-fun root ((x F)) F (fp.sqrt RNE x))
(define-fun finite ((x F)) Bool (not (or (fp.isNaN x) (fp.isInfinite x))))
(define-fun small ((x F)) Bool (fp.leq (fp.neg ten) x ten))
(define-fun unit ((x F)) Bool (fp.leq zero x one))
"""

# Each has its hypotheses, and then its conclusion.
CONDITIONS = {
    "range: a dot product": (
        "(small a) (small b) (small c) (small d)",
        "(fp.leq (fp.abs (add (mul a b) (mul c d))) thousand)",
    ),
    "range: a polynomial by Horner's rule": (
        "(unit a) (small b) (small c)",
        "(fp.leq (add (mul (add (mul (add (mul b a) c) a) b) a) c) thousand)",
    ),
    "range: a ratio": ("(fp.leq zero a b) (fp.lt zero b) (finite b)", "(unit (over a b))"),
    "range: a scaled value": ("(unit a) (fp.leq zero b) (finite b)", "(fp.leq zero (mul a b) b)"),
    "range: a mean": ("(small a) (small b) (fp.leq a b)", "(fp.leq a (mul (add a b) half) b)"),
    "range: a square root": ("(fp.leq one a) (finite a)", "(fp.leq one (root a) a)"),
    "monotone: a sum": ("(fp.leq a b) (finite c)", "(fp.leq (add a c) (add b c))"),
    "monotone: a product": ("(fp.leq a b) (fp.lt zero c) (finite c)", "(fp.leq (mul a c) (mul b c))"),
    "monotone: a quotient": ("(fp.lt zero a) (fp.leq a b) (unit c)", "(fp.leq (over c b) (over c a))"),
    "monotone: a line": (
        "(small a) (small b) (fp.leq a b) (unit c) (small d)",
        "(fp.leq (add (mul c a) d) (add (mul c b) d))",
    ),
    "no NaN: a norm": ("(finite a) (finite b)", "(not (fp.isNaN (root (add (mul a a) (mul b b)))))"),
    "no NaN: a guarded slope": (
        "(small a) (small b) (small c) (small d) (not (fp.eq c d))",
        "(not (fp.isNaN (over (sub a b) (sub c d))))",
    ),
    "no NaN: a discriminant": (
        "(small a) (small b) (small c) (fp.leq (mul a c) (mul b b))",
        "(not (fp.isNaN (root (sub (mul b b) (mul a c)))))",
    ),
    "exact: a doubling": ("(finite a)", "(= (add a a) (mul two a))"),
    "exact: Sterbenz's lemma": ("(fp.leq one a two) (fp.leq one b two)", "(fp.eq (add (sub a b) b) a)"),
}


def measure(solvers: list[str], script: str, limit: float) -> list[float | None]:
    with tempfile.NamedTemporaryFile("w", suffix=".smt2") as file:
        print(script, file=file, flush=True)
        results = [run(shlex.split(line), Path(file.name), limit) for line in solvers]
    assert all("sat" not in result.answers for result in results), f"refuted: {script}"
    return [result.seconds if result.answers == ["unsat"] else None for result in results]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--limit", type=float, default=10, help="CPU seconds for each condition")
    parser.add_argument("--peers", nargs="*", choices=PEERS, default=["cvc5"])
    arguments = parser.parse_args()
    solvers = {"tollens": str(TOLLENS)}
    solvers |= {name: PEERS[name] for name in arguments.peers if shutil.which(PEERS[name].split()[0])}
    print(f"| condition | format | {' | '.join(solvers)} |\n|{'---|' * (2 + len(solvers))}")
    for name, (hypotheses, conclusion) in CONDITIONS.items():
        for sort, widths in FORMATS.items():
            script = f"{PRELUDE.format(format=widths)}(assert (and {hypotheses} (not {conclusion})))(check-sat)"
            times = measure(list(solvers.values()), script, arguments.limit)
            print(f"| {name} | {sort} | {' | '.join('–' if t is None else f'{t:.2f} s' for t in times)} |", flush=True)


if __name__ == "__main__":
    main()
