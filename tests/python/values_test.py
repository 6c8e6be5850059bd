import copy
import math
from decimal import Decimal
from fractions import Fraction

import nullsat as ns
import pytest

x, y = ns.Reals("x y")
n = ns.Int("n")


def test_fractions_convert_and_compare():
    model = ns.solve(3 * x == -7, n == 2**70)
    assert Fraction(model[x]) == model[x].as_fraction() == Fraction(-7, 3) == model[x]
    assert (int(model[x]), float(model[x]), int(model[n]), hex(model[n])) == (-2, -7 / 3, 2**70, hex(2**70))
    assert (math.floor(model[n] + 1), math.ceil(model[x]), round(model[x], 1)) == (2**70 + 1, -2, Fraction(-23, 10))
    assert -3 < model[x] < -2.25 and model[x] != 0 and not model[x] > model[n]
    assert {model[n], model[x]} == {2**70, Fraction(-7, 3)}
    assert repr(model[x] * 3 + Fraction(1, 2)) == "-13/2"
    assert copy.deepcopy([model[x]]) == [model[x]]
    with pytest.raises(ns.UsageError, match="not a whole number"):
        model[x].as_long()


def test_irrationals_convert_and_compare():
    model = ns.solve(x * x == 2, x < 0, y**3 == 10**-60)
    root = model[x]
    assert (float(root), int(root), root.as_decimal(3)) == (-math.sqrt(2), -1, "-1.414?")
    assert -1.5 < root < -1.4 and root == -ns.Sqrt(2) and root != -1.4142135623730951 and root * root == 2
    assert sorted([ns.RealVal(-1), root, ns.RealVal(-2)])[1].eq(root)
    assert 0 < Fraction(root.approx(40)) - Fraction(root.approx(80)) < Fraction(1, 10**40)
    assert float(ns.simplify(ns.Sqrt(ns.Q(2, 10**60)))) == pytest.approx(math.sqrt(2) * 1e-30, rel=1e-15, abs=0)
    assert ns.solve(y == root + 1, y > 0) is None
    assert (float(2 * root), int(root * 100)) == (-math.sqrt(8), -141)
    with pytest.raises(TypeError, match="not a number"):
        float(root + x)
    with pytest.raises(ns.UsageError, match="irrational"):
        root.as_fraction()


def test_numbers_are_read_exactly():
    assert ns.RealVal(0.1) == ns.RealVal("1e-1") == ns.RealVal(Decimal("0.10")) == ns.RealVal(" 1 / 10") == ns.Q(1, 10)
    huge = -(7**20_000)
    assert ns.IntVal(huge).as_long() == huge == ns.IntVal(str(ns.IntVal(huge))).as_long()
    assert ns.RealVal(Fraction(1, huge)).as_fraction() == Fraction(1, huge)
    assert [ns.IntVal(k).as_long() for k in (-(2**63), 2**63)] == [-(2**63), 2**63]
    for bad in (math.inf, math.nan, "1/0", "two", ""):
        with pytest.raises(ns.InputError, match="not a finite number"):
            ns.RealVal(bad)
    with pytest.raises(ns.LimitError):
        ns.RealVal("1e999999999")


def test_what_is_undefined_has_no_value_without_a_model():
    for term in (ns.RealVal(1) / 0, ns.IntVal(1) / 0, ns.IntVal(1) % 0, ns.Sqrt(1 - ns.Sqrt(2))):
        assert not ns.is_true(ns.simplify(term == 0))
        assert ns.solve(term == 5).eval(term) == 5


def test_fields():
    a, b = ns.FiniteFieldElems("a b", 2**255 - 19)
    model = ns.solve(a * b == 1, a**3 == 8, a - 2 == 0)
    assert (model[a].as_long(), int(model[b])) == (2, pow(2, -1, 2**255 - 19))
    assert ns.FiniteFieldVal(-1, 7) == 6 == ns.FiniteFieldVal("1/6", 7)
    c = ns.FiniteFieldElem("c", ns.FiniteFieldSort(7))
    assert ns.solve(c**2 == 3) is None
    assert ns.prove(c**7 - c == 0).verify()
    for mistake in (lambda: a + c, lambda: c + x, lambda: ns.FiniteFieldSort(6), lambda: c + Fraction(1, 7)):
        with pytest.raises(ns.UsageError):
            mistake()


def test_a_model_is_written_as_definitions():
    f = ns.Function("my f", ns.RealSort(), ns.IntSort(), ns.RealSort())
    model = ns.solve(f(x, 1) == 2, f(x, 2) == x, x * x == 3)
    (check,) = ns.parse_smt2_string(model.sexpr() + "(assert (and (= (|my f| x 1) 2) (= (* x (|my f| x 2)) 3)))")
    assert check
    assert model[f].entry(0).as_list() == model[f].as_list()[0] and model[f].entry(0).arg_value(1) == 1


def test_deep_and_shared_terms():
    deep = sum(ns.Real(f"v{index}") for index in range(20_000))
    assert ns.solve(deep == 1).eval(deep) == 1
    assert str(deep).startswith("0 + v0 + v1")
    shared = x
    for _ in range(100):
        shared = ns.If(shared > 0, shared, y)
    assert str(shared).endswith("...")
