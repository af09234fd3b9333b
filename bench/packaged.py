"""Runs a script on cvc5 or Bitwuzla through its Python package, for neither package has a command.

The first line of the output has the CPU time that Python took to start, which `timing.run` leaves out.
"""

import ctypes
import os
import sys
import time


def report_start_up() -> None:
    print(f"; start-up {time.process_time()}", flush=True)


def run_cvc5(path: str) -> None:
    import cvc5

    report_start_up()
    solver = cvc5.Solver(cvc5.TermManager())
    for option in ("quiet", "strings-exp", "fp-exp"):
        solver.setOption(option, "true")
    solver.setOption("incremental", "false")  # As for the command. The library's default is slower.
    parser = cvc5.InputParser(solver)
    parser.setFileInput(cvc5.InputLanguage.SMT_LIB_2_6, path)
    while not (command := parser.nextCommand()).isNull():
        print(command.invoke(solver, parser.getSymbolManager()), end="", flush=True)


def run_bitwuzla(path: str) -> None:
    import bitwuzla

    report_start_up()
    bitwuzla.Parser(bitwuzla.TermManager(), bitwuzla.Options()).parse(path)


if __name__ == "__main__":
    {"cvc5": run_cvc5, "bitwuzla": run_bitwuzla}[sys.argv[1]](sys.argv[2])
    ctypes.CDLL(None).fflush(None)
    os._exit(0)  # Python's own way out takes several milliseconds.
