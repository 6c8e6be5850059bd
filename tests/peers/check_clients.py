"""Real clients drive the program: pySMT through its generic wrapper, Why3 through our driver, and GNU parallel.

check_clients.py PROGRAM
"""

import os
import re
import subprocess
import sys
import tempfile
from fractions import Fraction
from pathlib import Path

from pysmt.logics import QF_NRA, QF_UFNIA
from pysmt.shortcuts import GE, GT, LT, And, Equals, Iff, Int, Ite, Or, Pow, Real, Solver, Symbol, get_env
from pysmt.typing import INT, REAL, FunctionType

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = Path(sys.argv[1]).resolve()

get_env().enable_infix_notation = True
get_env().factory.add_generic_solver("nullsat", [str(PROGRAM), "--timeout", "20"], [QF_NRA, QF_UFNIA])
x, y, odd, flag = Symbol("x", REAL), Symbol("y", REAL), Symbol("an odd name", REAL), Symbol("flag")


def solver(**options):
    return Solver(name="nullsat", logic=QF_NRA, **options)


def pysmt_reads_a_model():
    formula = And(Equals(x * y, Real(-6)), Equals(x, Real(Fraction(8, 3))), Equals(odd, x * x), Iff(flag, LT(y, x)))
    with solver(random_seed=7) as s:
        s.add_assertion(formula)
        assert s.solve()
        values = [s.get_value(symbol) for symbol in (x, y, odd)]
        assert values == [Real(Fraction(8, 3)), Real(Fraction(-9, 4)), Real(Fraction(64, 9))], values
        assert s.get_value(flag).is_true()


def pysmt_accepts_the_model_of_a_disjunction():
    formula = And(Or(GT(x * y, Real(3)), LT(x * x, Real(-1))), GT(Ite(LT(x, Real(0)), -x, Real(0)), Real(2)))
    with solver() as s:
        s.add_assertion(formula)
        assert s.solve()
        assert s.get_model().get_value(formula).is_true()


def pysmt_pushes_and_pops():
    with solver() as s:
        s.add_assertion(Equals(x * y, Real(1)))
        for addition, expected in ((Equals(x, Real(0)), False), (GT(x, y), True), (LT(x * y * y * x, Real(1)), False)):
            s.push()
            s.add_assertion(addition)
            assert s.solve() == expected, addition
            s.pop()
        assert s.solve()


def pysmt_keeps_its_symbols_after_a_reset():
    with solver() as s:
        s.add_assertion(LT(Pow(x, Real(2)), Real(0)))
        assert not s.solve()
        s.reset_assertions()
        s.add_assertion(Equals(Pow(x, Real(3)), Real(-8)))
        assert s.solve()
        assert s.get_value(x) == Real(-2)


def pysmt_decides_validity():
    with solver() as s:
        assert s.is_valid(GE(x * x + y * y, 2 * x * y))
        assert not s.is_valid(GT(x * x + y * y, 2 * x * y))


def pysmt_sends_deeply_nested_lets():
    term = x
    for _ in range(3000):
        term = term + Real(1)
    with solver() as s:
        s.add_assertion(Equals(term * term, Real(0)))
        assert s.solve()
        assert s.get_value(x) == Real(-3000)


def pysmt_reads_integers_under_a_function():
    i, f = Symbol("i", INT), Symbol("f", FunctionType(INT, [INT]))
    with Solver(name="nullsat", logic=QF_UFNIA) as s:
        s.add_assertion(And(Equals(f(Int(2)), Int(-3)), Equals(i, f(Int(2)) + Int(5))))
        assert not s.is_sat(GT(f(i), Int(0)))
        assert s.solve()
        assert [s.get_value(i), s.get_value(f(i) * i)] == [Int(2), Int(-6)]


def prove(path, *flags):
    """Each goal's verdict."""
    with tempfile.NamedTemporaryFile(suffix=".conf") as configuration:
        subprocess.run([ROOT / "solver/share/why3/print-config"], stdout=configuration, check=True)
        done = subprocess.run(
            ["why3", "--extra-config", configuration.name, "prove", "-P", "nullsat", "-t", "20", *flags, path],
            env=os.environ | {"PATH": f"{PROGRAM.parent}:{os.environ['PATH']}"},
            capture_output=True,
            text=True,
        )
    verdicts = dict(re.findall(r"Goal (\S+)\.\nProver result is: (Valid|Unknown \(\w+\)|\w+)", done.stdout))
    assert verdicts, done.stdout + done.stderr
    return verdicts


def prove_text(text):
    with tempfile.NamedTemporaryFile("w", suffix=".mlw") as file:
        file.write(text)
        file.flush()
        return prove(file.name)


def why3_proves_the_example():
    verdicts = prove(ROOT / "docs/examples/goals.why")
    assert verdicts == {"cauchy_schwarz": "Valid", "reciprocal": "Valid"}, verdicts


def why3_proves_true_goals_and_no_others():
    verdicts = prove_text("""
        module M
          use real.Real use real.Abs use real.MinMax
          constant c: real
          axiom large: c > 1.5
          goal premise: c * c > 2.25
          goal pieces: forall x y: real. abs (x * y) <= max (x * x) (y * y) /\\ min x y <= x
          goal branches: forall x: real, b: bool. (if b then x * x else inv 4.0) >= 0.0
          goal too_strong: forall x: real. x * x > 0.0
          goal by_zero: forall x: real. x / x = 1.0
        end""")
    proved = dict.fromkeys(("premise", "pieces", "branches"), "Valid")
    assert verdicts == proved | dict.fromkeys(("too_strong", "by_zero"), "Unknown (sat)"), verdicts


def why3_proves_true_goals_over_the_integers_and_no_others():
    verdicts = prove_text("""
        module M
          use int.Int use int.Abs use int.MinMax use int.EuclideanDivision as E use int.ComputerDivision as C
          use real.FromInt use real.Truncate use real.RealInfix
          goal gap: forall i j: int. i < j -> i + 1 <= max j (- abs j)
          goal product: forall i j: int. 0 <= i < j -> i * j + j <= j * j
          goal remainder: forall i j: int. j < 0 -> 0 <= E.mod i j < - j /\\ i = j * E.div i j + E.mod i j
          goal towards_zero: C.div (-7) 2 = -3 /\\ C.mod (-7) 2 = -1 /\\ C.div 7 (-2) = -3 /\\ C.mod (-7) (-2) = -1
          goal rounding: forall x: real. from_int (floor x) <=. x <=. from_int (ceil x) /\\ truncate (-. 1.5) = -1
          goal too_strong: forall i: int. i * i > i
          goal signs: forall i: int. C.mod i 2 >= 0
          goal by_zero: C.div 1 0 = E.div 1 0 \\/ C.mod (-1) 0 = - C.mod 1 0
        end""")
    proved = dict.fromkeys(("gap", "product", "remainder", "towards_zero", "rounding"), "Valid")
    assert {goal: verdict.split()[0] for goal, verdict in verdicts.items()} == proved | dict.fromkeys(
        ("too_strong", "signs", "by_zero"), "Unknown"
    ), verdicts


def why3_proves_a_program():
    verdicts = prove_text("""
        module M
          use real.Real
          let newton (a x: real) : real
            requires { a > 0.0 /\\ x > 0.0 }
            ensures { result * result >= a }
          = (x + a / x) / 2.0
        end""")
    assert verdicts == {"newton'vc": "Valid"}, verdicts


def why3_proves_arithmetic_beside_other_theories():
    verdicts = prove_text("""
        module M
          use int.Int use real.RealInfix use list.List use list.Length use array.Array
          function f real : real
          goal beside: forall l: list 'a, a: array real, x: real. l <> Nil /\\ x >. 1.0 -> x *. x >. x
          goal element: forall a: array real. a[0] *. a[0] >=. 0.0
          goal matched: forall x: real. match Cons x Nil with Nil -> false | Cons y _ -> y *. y >=. 0.0 end
          goal lists: forall l: list real. l = Nil
          goal elements: forall a: array real. a[0] = a[1]
          goal uninterpreted: (exists x: real. f x >. 0.0) -> forall y: real. f y >. 0.0
          goal quantified: exists x: real. x *. x <. 0.0
        end""")
    expected = dict.fromkeys(("beside", "element", "matched"), "Valid")
    expected |= dict.fromkeys(("lists", "elements", "uninterpreted", "quantified"), "Unknown")
    assert {goal: verdict.split()[0] for goal, verdict in verdicts.items()} == expected, verdicts


def why3_limits_steps():
    for steps, expected in (("1", "Unknown (unknown)"), ("10000000", "Valid")):
        verdicts = prove(ROOT / "docs/examples/goals.why", "--stepslimit", steps)
        assert set(verdicts.values()) == {expected}, verdicts


def z3_parameters_are_all_accepted():
    module, keys = "", []
    for line in subprocess.run(["z3", "-p"], capture_output=True, text=True).stdout.splitlines():
        if line.startswith("[module]"):
            module = line.split()[1].rstrip(",") + "."
        elif match := re.match(r"    (\S+) \((bool|unsigned int)?.*default: (.*)\)", line):
            keys.append((module + match[1], match[3] if match[2] else "word"))
    assert len(keys) > 500, keys
    script = "".join(f"(set-option :{key} {value})" for key, value in keys) + "(check-sat)"
    flags = [f"{key.upper()}={value}" for key, value in keys]
    done = subprocess.run([PROGRAM, *flags], input=script, capture_output=True, text=True)
    assert (done.stdout, done.stderr) == ("sat\n", ""), done


def run_cubes(assertion, program=PROGRAM):
    """Runs the manual's own command line, with this machine as the only host."""
    (line,) = re.findall(r"```sh\n(nullsat split .*?)```", (ROOT / "docs/cli.md").read_text(), re.S)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "hosts").write_text(":\n")
        (folder / "problem.smt2").write_text(
            f"(declare-const x Real)(declare-const y Real)(assert {assertion})(check-sat)"
        )
        (folder / "nullsat").write_text(f'#!/bin/sh\n{program} "$@"\n')
        (folder / "nullsat").chmod(0o755)
        environment = os.environ | {"PATH": f"{folder}:{os.environ['PATH']}", "PARALLEL_HOME": name}
        done = subprocess.run(["sh", "-c", line], cwd=folder, env=environment, capture_output=True, text=True)
        assert len(list(folder.glob("cubes/*.smt2"))) > 1, done.stderr
        return done.stdout


def parallel_finds_the_one_cube_with_a_solution():
    assert run_cubes("(and (= (* x y) 6) (or (= x 0) (= x (- 2))))") == "sat\n"


def parallel_says_unsat_only_if_every_cube_does():
    assertion = "(and (= (* x y) 6) (or (= x 0) (= y 0)))"
    assert run_cubes(assertion) == "unsat\n"
    assert run_cubes(assertion, f'case "$1" in *2.smt2) exit 1;; esac; {PROGRAM}') == "unknown\n"


def main():
    checks = [check for name, check in globals().items() if name.startswith(("pysmt_", "why3_", "z3_", "parallel_"))]
    failed = 0
    for check in checks:
        try:
            check()
        except Exception as fault:
            failed += 1
            print(f"FAILED {check.__name__}: {type(fault).__name__}: {fault}")
    print(f"{len(checks) - failed} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
