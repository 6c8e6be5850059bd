"""The same scripts and formulas under z3py and nullsat."""

import random
import re
import subprocess
import sys
from pathlib import Path

import nullsat
import pytest
import z3


def output_of(source):
    done = subprocess.run([sys.executable, "-c", source], capture_output=True, text=True, timeout=60)
    assert done.returncode == 0 and not done.stderr, done.stderr
    # z3py breaks long terms into lines.
    return re.sub(r"\n +", " ", done.stdout).splitlines()


@pytest.mark.parametrize("script", sorted(Path(__file__).with_name("scripts").glob("*.py")), ids=lambda path: path.stem)
def test_a_script_prints_the_same(script):
    source = script.read_text()
    assert "from z3 import" in source
    assert output_of(source.replace("from z3 import", "from nullsat import")) == output_of(source)


def random_formula(library, seed, over_integers):
    draw = random.Random(seed)
    variables = library.Ints("i j") if over_integers else library.Reals("x y")

    def number(depth):
        if depth == 0:
            return draw.choice(variables) + draw.randint(-3, 3)
        left, right, small = number(depth - 1), number(depth - 1), draw.choice([-3, -2, 2, 3])
        rest = left % small if over_integers else small - left
        return draw.choice(
            [left + right, left - right, left * right, left / small, -left, rest, library.If(left < right, left, small)]
        )

    def formula(depth):
        if depth == 0:
            left, right = number(draw.randint(0, 2)), number(0)
            return draw.choice([left < right, left <= right, left == right, left != right, left > 1, left >= -1])
        left, right = formula(depth - 1), formula(depth - 1)
        return draw.choice([left & right, left & ~right, left | right, library.Implies(left, right), left == right])

    bounds = [library.Abs(each) <= 4 for each in variables]
    return library.And(formula(1), formula(1), formula(1), *bounds), variables


@pytest.mark.parametrize("over_integers", [False, True])
def test_random_formulas_get_z3s_answers(over_integers):
    answers = set()
    for seed in range(40):
        ours, variables = random_formula(nullsat, seed, over_integers)
        theirs, their_variables = random_formula(z3, seed, over_integers)
        solver, peer = nullsat.Solver(), z3.Solver()
        solver.add(ours)
        peer.add(theirs)
        answers.add(answer := solver.check())
        assert str(answer) == str(peer.check()), seed
        if answer == nullsat.sat:
            model = solver.model()
            assert nullsat.is_true(model.eval(ours, True))
            for variable in their_variables:
                known = model.eval(variables[their_variables.index(variable)], True).sexpr()
                peer.add(z3.parse_smt2_string(f"(assert (= v {known}))", decls={"v": variable}))
            assert peer.check() == z3.sat, seed
    assert answers == {nullsat.sat, nullsat.unsat}


def test_printed_terms_read_back_as_equal_ones():
    for seed in range(30):
        formula, (x, y) = random_formula(nullsat, seed, over_integers=False)
        for term in (formula, nullsat.simplify(formula)):
            text = re.sub(r"(?<![\w*])(\d+)/(\d+)", r"Q(\1, \2)", str(term))
            again = eval(text, vars(nullsat) | {"x": x, "y": y})
            for point in [(0, 1), (-2, 3), (1, -1), (2, 2)]:
                values = list(zip((x, y), point, strict=True))
                assert bool(nullsat.substitute(again, values)) == bool(nullsat.substitute(formula, values)), text
