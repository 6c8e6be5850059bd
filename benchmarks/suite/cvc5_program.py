"""Runs an SMT-LIB file through cvc5's Python package. Debian's cvc5 program lacks the complete procedure for QF_NRA."""

import importlib
import sys

cvc5 = importlib.import_module("cvc5")
solver = cvc5.Solver(cvc5.TermManager())
solver.setOption("incremental", "false")  # the program's default, which allows more preprocessing
parser = cvc5.InputParser(solver)
parser.setFileInput(cvc5.InputLanguage.SMT_LIB_2_6, sys.argv[1])
while not (command := parser.nextCommand()).isNull():
    print(command.invoke(solver, parser.getSymbolManager()), end="", flush=True)
