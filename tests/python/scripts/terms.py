# ruff: noqa: F403, F405
from z3 import *

x, y = Ints("x y")
a, b = Reals("a b")
p, q = Bools("p q")
f = Function("f", IntSort(), RealSort(), IntSort())

for each in [
    *(x + 0.5, x > 0.5, x / 2, x + a, -x, -(x + y), x - (y - 1), x - y - 1, x + (y + 1), x - (y + 1), x + -3, a - -2),
    *(x * (y * 2), (x + y) * 2, x / (y * 2), x * y / 2, x * (y / 2), a / (b / 2), a / b / 2, a * (1 / b), x % 2),
    *((a**2) ** 3, (-a) ** 2, -(a**2), -(a * b), -a * b, a * -2, a * Q(1, 3), x**2, Sqrt(a), Cbrt(a), abs(x), 1 - a),
    *(x != y, p == q, (x > 1) == p, Not(p) == q, x >= 2, a == "1/3", Distinct(x, y, 1), Sum([x, y, 1]), Product(x, y)),
    *(And(p), Or(p, x < y), Xor(p, q), Implies(p, q), p & q, p | q, ~p, p + q, Sum([p, q]), If(p, 1, 2), If(p, x, a)),
    *(ToReal(x), ToInt(a), IsInt(a), f(x, 1), f(f(1, a), b), RealVal(0.1), RealVal("1e3"), IntVal("12"), Q(2, 4)),
]:
    print(each, each.sort(), each.num_args(), each.children(), is_bool(each), is_real(each), is_const(each))

print(Sum([]), Sum([1, 2]), IntVector("v", 2), RealVector("r", 1), BoolVector("c", 1), Int(3), Consts("s t", IntSort()))
print((x + y).decl(), (x >= y).decl().name(), x.decl().name(), f, f.arity(), f.domain(1), f.range(), (x + y).arg(1))
print(is_add(x + y), is_sub(x - y), is_mul(x + y), is_gt(x > y), is_lt(x > y), is_or(p | q), is_not(~p), is_eq(x == y))
print(eq(x + y, x + y), eq(x, y), x.eq(Int("x")), x in [y, x], x in [y], {x: 1, y: 2}[Int("y")], len({x + 1, x + 1}))
print(simplify(x + 1 > x), simplify(Q(1, 3) + 1), simplify(x - x), simplify(And(p, False)), simplify(If(True, x, y)))
print(simplify(Sqrt(2)), simplify(Sqrt(2) * Sqrt(8)), simplify(IntVal(-7) / 2), simplify(IntVal(-7) % -2))
print(is_rational_value(simplify(RealVal(1) / 0)), is_true(simplify(RealVal(1) / 0 == 0)), is_false(simplify(p)))
print(simplify(substitute(x * x + y, (x, IntVal(3)), (y, IntVal(1)))), simplify(substitute(x, [(x, y), (y, x)])))

for mistake in [lambda: bool(x < y), lambda: a % 2, lambda: f(1), lambda: f(a, a), lambda: And(x, p), Solver().pop]:
    try:
        mistake()
    except Z3Exception:
        print("refused")
