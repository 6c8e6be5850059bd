# ruff: noqa: F403, F405
from z3 import *

x, y, z = Reals("x y z")
s = Solver()
s.add(x**2 + y**2 == 3, x**3 == 2, y > 0, 3 * z == -1)
print(s, s.check(), s.check() == sat)
m = s.model()
print(sorted((d.name(), str(m[d])) for d in m), len(m), sorted(map(str, m.decls())), m[Real("other")])
print(m[x].as_decimal(30), m[x].poly(), m[x].index(), is_algebraic_value(m[x]), is_rational_value(m[z]))
print(0 < m[x].approx(20).as_fraction() ** 3 - 2 < 1e-19, m.eval(x**3), m.evaluate(x * y), is_true(m.eval(x > y)))
print(m[z].as_fraction(), m[z].as_decimal(3), m[z].as_string(), m[z].numerator(), m[z].denominator_as_long())
print(Q(1, 4).as_decimal(5), Q(4, 1).as_decimal(5), Q(-2, 3).as_decimal(1), Q(200, 1).as_long())
print(m.eval(Real("other")), m.eval(Real("other") + 1, model_completion=True))

s.push()
s.add(x < y)
print(s.check(), s.num_scopes(), len(s.assertions()))
s.pop()
print(s.check(), s.check(x < 1), s.check([x > 1, y > 1]))
s.reset()
print(s, s.check(), s.model())

set_option(precision=20)
solve(x**2 == 2, x < 0)
set_option(rational_to_decimal=True)
solve(3 * x == 1)
set_option(rational_to_decimal=False, precision=10)
solve(x > 4, x < 0)
prove(x**2 + y**2 >= 2 * x * y)
prove(Implies(And(x > 0, y > 0), x / y + y / x >= 2))
prove(Implies(x * x == 4, x == 2))
prove(Implies(x >= 0, Sqrt(x) ** 2 == x))

# A car that brakes from 30 m/s at 8 m/s².
d, t = Reals("d t")
s += [d == 30 * t - 8 * t**2 / 2, 30 - 8 * t == 0]
print(s.check(), s.model()[d], s.model()[t])
