import itertools
from fractions import Fraction

import nullsat as ns
import pytest

x, y, z = ns.Reals("x y z")
IDEAL = [x**2 + y**2 - 1, x - 2 * y]


def is_zero(polynomial):
    return ns.is_true(ns.simplify(polynomial == 0))


def test_bases():
    assert str(ns.groebner(IDEAL, x, y)) == str(ns.groebner([x**2 + y**2 == 1, x == 2 * y])) == "[x - 2*y, 5*y**2 - 1]"
    assert str(ns.groebner([x / 2 - y], x, y)) == "[x - 2*y]"
    assert str(ns.groebner(IDEAL, y, x, modulus=7, algorithm="buchberger")) == "[y + 3*x, x**2 + 2]"
    assert str(ns.groebner([6 * x, 4 * x * y], integers=True)) == "[2*x*y, 6*x]"
    assert str(ns.groebner([z * x - 1, x * y - z], x, y)) == "[x*z - 1, y - z**2]"
    assert str(ns.groebner([[x, 1], [y, 0]])) == "[[x, 1], [y, 0], [0, y]]"
    a, b = ns.FiniteFieldElems("a b", 5)
    assert [each.sort() for each in ns.groebner([a * b - 1, 2 * a - b])] == [a.sort()] * 2


def test_membership():
    member = (x + z) * IDEAL[0] - y**3 * IDEAL[1]
    assert ns.normal_form(member + x * y, ns.groebner(IDEAL)) == Fraction(2, 5)
    assert is_zero(member - ns.Sum(c * f for c, f in zip(ns.cofactors(member, IDEAL), IDEAL, strict=True)))
    assert ns.cofactors(x, IDEAL) is None
    ((s, t),) = ns.syzygies(IDEAL)
    assert is_zero(s * IDEAL[0] + t * IDEAL[1]) and not is_zero(s)
    assert str(ns.eliminate([x - z**2, y - z**3], [z])) == "[x**3 - y**2]"


def test_real_solutions():
    equations = [x**4 == 4, 3 * y == x**2, (z - x) ** 2 == 0]
    found = ns.solutions(equations, certify=True)
    assert (found.dimension, found.count, found.count_with_multiplicity, len(found.points)) == (0, 4, 8, 2)
    assert all(ns.is_true(point.eval(ns.And(equations))) for point in found.points)
    near = ns.solutions(equations, z, y, x, digits=30).points
    assert all(abs(point[x].as_fraction() ** 2 - 2) < 3e-30 for point in near) and near[0][x] * near[1][x] < 0
    assert [ns.solutions(each, x, y).dimension for each in ([x * y], [x, x + 1], [])] == [1, -1, 2]


def test_solutions_in_a_field_are_those_of_brute_force():
    expected = {
        (u, v) for u, v in itertools.product(range(13), repeat=2) if (u * u + v * v - 4) % 13 == u * v % 13 == 0
    }
    for (u, v), options in ((ns.FiniteFieldElems("u v", 13), {}), (ns.Ints("u v"), {"modulus": 13})):
        points = ns.solutions([u * u + v * v == 4, u * v], **options).points
        assert {(int(point[u]), int(point[v])) for point in points} == expected


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        (lambda: ns.groebner([x / y]), "cannot hold x/y"),
        (lambda: ns.groebner([ns.Sqrt(x)]), "cannot hold"),
        (lambda: ns.groebner([x < y]), "an equation"),
        (lambda: ns.groebner([x], x, x), "twice"),
        (lambda: ns.groebner([x, [y]]), "not both"),
        (lambda: ns.groebner([x], order="best"), "grevlex, grlex, lex"),
        (lambda: ns.groebner([x, ns.FiniteFieldElem("a", 5)]), "one field"),
        (lambda: ns.solutions(IDEAL, x), "y is not among the unknowns"),
        (lambda: ns.solutions([ns.Int("n") - 1]), "integers"),
    ],
)
def test_mistakes(mistake, message):
    with pytest.raises(ns.UsageError, match=message):
        mistake()


def test_a_limit_raises():
    with pytest.raises(ns.BudgetExhausted):
        ns.groebner(IDEAL, steps=1)
