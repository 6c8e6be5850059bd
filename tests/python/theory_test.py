import itertools
import random
import runpy
from pathlib import Path

import nullsat as ns
import pytest
import sympy
import z3

x, y, z = ns.Reals("x y z")
EXAMPLE = Path(__file__).parents[2] / "docs/examples/with_pysat.py"


def test_a_module_adds_and_removes():
    module = ns.Module()
    product, _, zero = map(module.add, [x * y == 1, z > 0, sympy.Eq(sympy.Symbol("x"), 0)])
    assert module.check() == ns.unsat and module.infeasible_subset(None) == [product, zero]
    assert ns.find_witness(map(module.constraint, module.infeasible_subset())).verify()
    module.remove(zero)
    module.add(ns.Not(x * x != 2))
    assert module.check(steps=0) == ns.unknown and module.reason_unknown() == "steps"
    assert module.check(seconds=60) == ns.sat and module.model().eval(y * y) == 0.5
    assert module.statistics().keys()
    for mistake in (lambda: module.remove(zero), lambda: ns.Module().remove(product), module.infeasible_subset):
        with pytest.raises(ns.UsageError):
            mistake()


@pytest.mark.parametrize("bad", [ns.Or(x > 0, y > 0), ns.Bool("p"), x, x / y > 0, ns.If(x > 0, x, y) == 1])
def test_a_constraint_compares_polynomials(bad):
    with pytest.raises(ns.UsageError, match="polynomial"):
        ns.Module().add(bad)


def test_each_comparison_keeps_its_meaning():
    module = ns.Module()
    for atom in (x < 2 * y, -x <= 3, x * y > 1, x / 2 >= y, x == 1, x != y, ~(x < 1), ~(x == y), x == x, x + 1 < x):
        assert ns.prove(module.constraint(module.add(atom)) == atom)


def test_integers_and_fields():
    module, n, a = ns.Module(), ns.Int("n"), ns.FiniteFieldElem("a", 7)
    for constraint in (2 * n > 3, 2 * n < 5, 3 * a == 1, a + 3 != a - 3):
        module.add(constraint)
    assert module.check() == ns.sat and (module.model()[n], module.model()[a]) == (2, 5)
    module.add(a + 7 != a)
    assert module.check() == ns.unsat


def test_propagations_and_lemmas_are_valid():
    module = ns.Module()
    module.inform(x < 0)
    reason = module.add(x > 1)
    module.add(y > 1)
    module.check("quick")
    assert ("x >= 0", [reason]) in [(str(implied), reasons) for implied, reasons in module.take_propagations()]
    module.withdraw(x < 0)
    module = ns.Module("groebner")
    module.add(x * y == 0)
    module.add(x * x + y * y * z > 1)
    module.check("refining")
    lemmas = module.take_lemmas()
    assert lemmas and all(ns.prove(ns.Or(lemma)) for lemma in lemmas)


def test_a_witness_has_farkas_factors():
    assert ns.find_witness(x - y >= 1, y >= 0, x <= 0).farkas == [1, 1, -1]
    with pytest.raises(ns.Error, match="no witness"):
        ns.find_witness(x > 0)


def test_a_host_follows_levels_and_scopes():
    host = ns.Host()
    host.bind(1, x > 1)
    host.open_scope()
    host.bind(-2, x >= 0)
    assert (host.find(x < 0), host.is_bound(2), str(host.constraint(2))) == (2, True, "x < 0")
    host.assign(1)
    host.check("quick")
    assert host.take_implied() == [-2] and host.explain(-2) == [-2, -1]
    host.open_level()
    host.assign(2)
    assert host.check() == ns.unsat and sorted(host.conflict_clause()) == [-2, -1]
    assert host.check(needed=[2]) == ns.sat and host.model()[x] < 0
    host.backtrack(0)
    assert (host.level(), host.check(), host.phase(2), host.close_scope()) == (0, ns.sat, -2, [2])
    host.bind(2, (x - y) ** 2 == 0)
    host.assign(2)
    assert host.check() == ns.sat
    ((left, right, reasons),), _ = host.equalities([x, y])
    assert ({left, right}, 2 in reasons) == ({x, y}, True)


def test_a_host_gets_an_integers_bounds_and_value():
    host, n = ns.Host(), ns.Int("n")
    host.bind(1, 2 * n > 5)
    host.bind(2, n * n < 15)
    host.assign(1)
    host.assign(2)
    assert host.check() == ns.sat
    assert (host.bounds(n), int(host.guess()[n])) == (((3, False, 1), None), 3)


def test_lemmas_get_fresh_variables():
    fresh = itertools.count(10)
    host = ns.Host("groebner", lambda: next(fresh))
    host.bind(1, x * y == 0)
    host.bind(2, x * x + y * y * z > 1)
    host.assign(1)
    host.assign(2)
    host.check("refining")
    lemmas = host.take_lemmas()
    assert any(abs(literal) >= 10 for lemma in lemmas for literal in lemma)
    assert all(ns.prove(ns.Or(map(host.constraint, lemma))) for lemma in lemmas)


def test_the_pysat_example_prints(capsys):
    runpy.run_path(str(EXAMPLE), run_name="__main__")
    assert capsys.readouterr().out == "[x = 2, y = 3]\nwith y > 5: unsat\n"


def test_the_pysat_example_agrees_with_z3():
    decide = runpy.run_path(str(EXAMPLE))["decide"]
    draw, answers = random.Random(3), set()
    for _ in range(25):
        sides = [draw.choice([x, y, x * y, x * x]) - draw.randint(-2, 2) * draw.choice([x, y, 1]) for _ in range(8)]
        atoms = {index: draw.choice([side > 1, side == -1, side <= 0]) for index, side in enumerate(sides, 1)}
        clauses = [[draw.choice([-1, 1]) * each for each in draw.sample(range(1, 9), 2)] for _ in range(9)]
        formula = ns.And([ns.Or([atoms[each] if each > 0 else ~atoms[-each] for each in clause]) for clause in clauses])
        solver, peer = ns.Solver(), z3.Solver()
        solver.add(formula)
        peer.from_string(solver.sexpr())
        result = decide(atoms, clauses)
        answers.add(result == "unsat")
        assert result == "unsat" if peer.check() == z3.unsat else ns.is_true(result.eval(formula))
    assert answers == {False, True}
