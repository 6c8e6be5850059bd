import random

import nullsat as ns
import pytest
import sympy as sp

x, y, z, a = sp.symbols("x y z a")


def test_relations_stand_for_terms():
    assert ns.prove(x**2 + y**2 >= 2 * x * y).verify()
    point = ns.prove(x**2 + y**2 > 2 * x * y)
    assert not point and point[x] == point[y]
    p = sp.Symbol("p")
    model = ns.solve(sp.Eq(x**2, 2) & (x > 0), p >> sp.Eq(y, ns.Real("x") / 2), p, ns.Real("z") == x + sp.Float(0.1))
    assert [sp.sympify(model[each]) for each in (x, y, p)] == [sp.sqrt(2), sp.sqrt(2) / 2, sp.true]
    assert sp.simplify(model[z].as_sympy() - sp.sqrt(2)) == sp.Rational(1, 10)
    assert isinstance(x + ns.Real("y"), ns.ArithRef)


def test_what_symbols_assume_holds():
    u, k = sp.Symbol("u", positive=True), sp.Symbol("k", integer=True)
    assert ns.prove(u + 1 / u >= 2)
    assert not ns.prove(x + 1 / x >= 2)
    assert ns.solve(sp.Eq(u**2, 4))[u] == 2
    assert ns.solve(k > 0, k < 1) is None
    assert ns.solve(sp.Eq(k / 2, sp.Rational(3, 2)))[k] == 3
    solver = ns.Solver()
    assert solver.check(u + 1 < x, x < 0) == ns.unsat and len(solver.unsat_core()) == 2
    assert ns.solve(sp.Dummy("d") > 0, sp.Dummy("d") < 0) is not None


@pytest.mark.parametrize(
    "expression",
    [
        sp.Abs(x - y) + sp.sign(x) * sp.Max(x, y, 1) - sp.Min(x, y),
        sp.floor(x / y) + 3 * sp.ceiling(x / y) + sp.Mod(x, y) + sp.Mod(x, -2),
        sp.Piecewise((x**-2, x < 0), (sp.sqrt(x), (y > 0) | sp.Eq(x, 2)), (sp.cbrt(2), True)),
        sp.Poly(x**3 - y / 7, x, y) * 2,
        sp.CRootOf(z**5 - z - 1, 0) + x,
    ],
)
def test_values_agree_with_substitution(expression):
    for point in ({x: sp.Rational(-7, 2), y: 3}, {x: 5, y: -2}, {x: 2, y: sp.Rational(1, 3)}):
        expected = float(expression.as_expr().subs(point))
        model = ns.solve([sp.Eq(*pair) for pair in point.items()])
        assert float(model.eval(expression)) == pytest.approx(expected)
        assert float(sp.sympify(model.eval(expression))) == pytest.approx(expected)
        assert float(ns.simplify(expression).as_sympy().subs(point)) == pytest.approx(expected)


@pytest.mark.parametrize("foreign", [sp.sin(x), sp.pi * x, sp.I * x, x + sp.oo, sp.Symbol("c", imaginary=True)])
def test_other_expressions_are_refused(foreign):
    with pytest.raises(ns.UsageError):
        ns.Real("x") + foreign


@pytest.mark.parametrize("order", ["lex", "grlex", "grevlex"])
@pytest.mark.parametrize("options", [{}, {"modulus": 101}, {"domain": "QQ"}])
def test_random_bases_are_sympys(order, options):
    draw = random.Random(1)
    for _ in range(8):
        ideal = [
            sum(draw.randint(-4, 4) * x ** draw.randint(0, 2) * draw.choice([1, y, z, y * z]) for _ in range(3)) + y
            for _ in range(draw.randint(2, 3))
        ]
        ours, theirs = (each.groebner(ideal, y, x, z, order=order, **options) for each in (ns, sp))
        assert ours == theirs and ours.exprs == theirs.exprs and repr(ours) == repr(theirs)


@pytest.mark.parametrize(
    ("ideal", "gens"),
    [
        ([x**2 + y**2 - 1, x - 2 * y], ()),
        ([x**2 / 3 - y, sp.Eq(x * y, 1)], ([x, y],)),
        ([a * x**2 - y, 2 * x * y - a - 1], (x, y)),
        ([x / a - y, y**2 - 1 / (a + 1)], (x, y)),
        ([sp.sin(x) ** 2 + sp.cos(x) ** 2 - 1, sp.sin(x) - y], ()),
        ([sp.Poly(x**2 - 1, x, y), sp.Poly(x - y, x, y)], ()),
        ([0.5 * x - y, y**2 - 4], (x, y)),
        ([x, x + 1], (x,)),
        ([0], (x,)),
        ([], (x,)),
    ],
)
def test_special_bases_are_sympys(ideal, gens):
    ours, theirs = ns.groebner(ideal, *gens), sp.groebner(ideal, *gens)
    assert ours == theirs and repr(ours) == repr(theirs)


def test_results_keep_the_callers_symbols():
    u, t = sp.Symbol("u", positive=True), sp.Dummy()
    assert ns.eliminate([u - t**2, y - t**3], [t]) == [u**3 - y**2]
    assert ns.normal_form(x**3 * t, [x**2 - u], x, t, u) == x * t * u
