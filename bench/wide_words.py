"""Measures properties of 256-bit arithmetic, such as the verifier of a smart contract asks for.

Each property is valid, so each answer should be `unsat`. Tollens runs with no flag, and then with bit-blasting alone.
"""

import argparse
import shlex
import shutil
import tempfile
from pathlib import Path

from timing import PEERS, TOLLENS, run

PRELUDE = """(set-logic QF_BV)
(define-sort Word () (_ BitVec {width}))
(declare-const a Word)(declare-const b Word)(declare-const c Word)(declare-const d Word)
(define-fun zero () Word (_ bv0 {width}))
(define-fun one () Word (_ bv1 {width}))
(define-fun wad () Word (_ bv1000000000000000000 {width}))
(define-fun small ((x Word)) Bool (bvult x (bvshl one (_ bv{third} {width}))))
(define-fun fits ((x Word) (y Word)) Bool
  (= ((_ extract {top} {width}) (bvmul ((_ zero_extend {width}) x) ((_ zero_extend {width}) y))) zero))
"""

# Each has its hypotheses, and then its conclusion.
PROPERTIES = {
    "a checked product divides back": ("(fits a b) (distinct a zero)", "(= (bvudiv (bvmul a b) a) b)"),
    "a product that divides back fits": ("(distinct a zero) (= (bvudiv (bvmul a b) a) b)", "(fits a b)"),
    "a share is at most the whole": (
        "(fits a b) (bvule b c) (distinct c zero)",
        "(bvule (bvudiv (bvmul a b) c) a)",
    ),
    "a product grows with its factor": ("(fits b c) (bvule a b)", "(bvule (bvmul a c) (bvmul b c))"),
    "a quotient grows with its dividend": ("(bvule a b)", "(bvule (bvudiv a c) (bvudiv b c))"),
    "two fees are at most the fee of the sum": (
        "(small a) (small b) (small c)",
        "(bvule (bvadd (bvudiv (bvmul a c) wad) (bvudiv (bvmul b c) wad)) (bvudiv (bvmul (bvadd a b) c) wad))",
    ),
    "a deposit and a withdrawal gain nothing": (
        "(small a) (small b) (small c) (distinct b zero) (distinct c zero)",
        "(bvule (bvudiv (bvmul (bvudiv (bvmul a b) c) c) b) a)",
    ),
    "a swap keeps the product of the reserves": (
        "(small a) (small b) (small c) (distinct a zero) (= d (bvudiv (bvmul b c) (bvadd a c)))",
        "(bvuge (bvmul (bvadd a c) (bvsub b d)) (bvmul a b))",
    ),
    "rounding up covers the amount": (
        "(small a) (small b) (distinct b zero)",
        "(bvuge (bvmul (bvudiv (bvsub (bvadd a b) one) b) b) a)",
    ),
    "a multiple leaves no remainder": ("(fits a b) (distinct b zero)", "(= (bvurem (bvmul a b) b) zero)"),
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--width", type=int, default=256)
    parser.add_argument("--limit", type=float, default=10, help="CPU seconds for each property")
    parser.add_argument("--alone", action="store_true", help="without the other solvers")
    arguments = parser.parse_args()
    solvers = {"tollens": str(TOLLENS), "bit-blasting": f"{TOLLENS} --disable int-blasting"}
    solvers |= {name: line for name, line in PEERS.items() if shutil.which(line.split()[0]) and not arguments.alone}
    prelude = PRELUDE.format(width=arguments.width, third=arguments.width // 3, top=2 * arguments.width - 1)
    print(f"| property | {' | '.join(solvers)} |\n|{'---|' * (1 + len(solvers))}")
    for name, (hypotheses, conclusion) in PROPERTIES.items():
        with tempfile.NamedTemporaryFile("w", suffix=".smt2") as file:
            print(f"{prelude}(assert (and {hypotheses} (not {conclusion})))(check-sat)", file=file, flush=True)
            results = [run(shlex.split(line), Path(file.name), arguments.limit) for line in solvers.values()]
        assert all("sat" not in result.answers for result in results), f"{name} is refuted"
        cells = [f"{result.seconds:.2f} s" if result.answers == ["unsat"] else "–" for result in results]
        print(f"| {name} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
