"""`nullsat solve` as its users run it."""

import json
import os
import subprocess
import unittest
from decimal import Decimal, localcontext
from fractions import Fraction

PROGRAM = os.environ["NULLSAT"]


def solve(text, *arguments):
    return subprocess.run([PROGRAM, "solve", *arguments], input=text, capture_output=True, text=True, timeout=60)


def value_at(coefficients, point):
    return sum(Fraction(coefficient) * point**power for power, coefficient in enumerate(coefficients))


class Results(unittest.TestCase):
    def check(self, text, arguments, expected):
        run = solve(text, *arguments.split())
        self.assertEqual((run.returncode, run.stdout, run.stderr), (0, expected, ""))

    def test_real_solutions_are_exact_and_rounded(self):
        self.check(
            "x,y,z\n0\nx^4-4, 3*y-x^2, z+1",
            "--digits 4 --certify --threads 2",
            "dimension: 0\nsolutions: 4\nreal solutions: 2\n"
            "\nsolution 1:\n  x = root 1 of x^2-2 ~ -1.4142\n  y = 2/3 ~ 0.6667\n  z = -1\n"
            "\nsolution 2:\n  x = root 2 of x^2-2 ~ 1.4142\n  y = 2/3 ~ 0.6667\n  z = -1\n",
        )

    def test_empty_infinite_and_multiple(self):
        self.check("x\n0\nx, x-1", "", "dimension: -1\nsolutions: 0\nreal solutions: 0\n")
        self.check("x,y,z\n0\nx^2+1", "", "dimension: 2\nsolutions: infinitely many\n")
        self.check("x\n0\n(x^2+1)^3", "", "dimension: 0\nsolutions: 2\nwith multiplicity: 6\nreal solutions: 0\n")

    def test_a_prime_field(self):
        self.check(
            "x,y\n7\n(x^2+1)*(2*x-1), y-x^2",
            "",
            "dimension: 0\nsolutions: 3\nsolutions in the field: 1\n\nsolution 1:\n  x = 4\n  y = 2\n",
        )
        prime = 2**255 - 19
        answer = json.loads(solve(f"x\n{prime}\nx^2-9", "--json").stdout)
        self.assertEqual(answer["solutions"], [{"values": {"x": str(value)}} for value in (3, prime - 3)])

    def test_a_high_degree_is_printed_as_a_parametrisation(self):
        self.check(
            "x,t\n0\nt^17-2, x-t^2",
            "--digits 2",
            "dimension: 0\nsolutions: 17\nreal solutions: 1\n"
            "\nsolution 1:\n  t_ = root 1 of f1\n  x ~ 1.08\n  t ~ 1.04\n"
            "\nat each root of f1 = t_^17-2:\n  t_ = t\n  x = (34*t_) / f1'\n  t = (34) / f1'\n",
        )

    def test_json_holds_many_digits_and_the_parametrisation(self):
        answer = json.loads(solve("x,y\n0\nx^2-2, (x*y-1)*(x-y)", "--json", "--digits", "300").stdout)
        self.assertEqual((answer["version"], answer["dimension"], answer["count"]), (1, 0, 4))
        with localcontext(prec=301):
            root = Decimal(2).sqrt()
        self.assertEqual({s["values"]["x"]["decimal"] for s in answer["solutions"]}, {str(root), f"-{root}"})
        for solution in answer["solutions"]:
            near = {name: Fraction(value["lower"]) for name, value in solution["values"].items()}
            part, t = answer["parts"][solution["part"]], eval(answer["form"], {}, near)
            slope = value_at([power * int(c) for power, c in enumerate(part["polynomial"])][1:], t)
            for name, value in solution["values"].items():
                ends = [value_at(value["polynomial"], Fraction(value[end])) for end in ("lower", "upper")]
                self.assertLess(ends[0] * ends[1], 0)
                self.assertLess(abs(value_at(part["numerators"][name], t) / slope - near[name]), 1e-290)


class Failures(unittest.TestCase):
    def check(self, text, arguments, status, message):
        run = solve(text, *arguments.split())
        self.assertEqual((run.returncode, run.stdout), (status, ""))
        self.assertIn(message, run.stderr)

    def test_bad_input_and_usage(self):
        self.check("x\n0\nx+y", "", 1, "line 3, column 3")
        self.check("x\n0\n[x, 1]", "", 1, "found vectors")
        self.check("x\n0\nx", "--digits -1", 2, "--digits")
        self.check("x\n0\nx", "--order lex", 2, "nullsat gb")

    def test_limits(self):
        self.check("x,y\n0\nx^200-2, y^200-3", "", 1, "more than 16384")
        self.check("x,y\n0\nx^70+y^3-2, y^70+x*y-3", "--timeout 0.05", 1, "the time limit ran out")


if __name__ == "__main__":
    unittest.main()
