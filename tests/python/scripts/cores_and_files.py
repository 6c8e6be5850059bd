# ruff: noqa: F403, F405
import tempfile

from z3 import *

x, y = Reals("x y")
p, q, r = Bools("p q r")

s = Solver()
s.set(unsat_core=True, timeout=60_000)
s.set("random_seed", 1)
s.set("smt.core.minimize", True)
s.assert_and_track(x * y > 1, "product")
s.assert_and_track(y < 100, "idle")
s.assert_and_track(x == 0, p)
print(s.check(), sorted(map(str, s.unsat_core())), s)

s = SolverFor("QF_NRA")
s.add(Implies(p, x > 10), Implies(q, x * x < 4), Implies(r, y > 0))
print(s.check(p, q, r), sorted(map(str, s.unsat_core())), s.check(p, r), is_true(s.model()[p]), bool(s.model()[r]))
with s:
    s.add(AtLeast(p, q, r, 3))
    print(s.check(), s.num_scopes())
print(s.check(PbEq([(p, 1), (q, 2), (r, 4)], 6)), [s.model()[each] for each in (p, q, r)])
print(s.check(AtMost(p, q, 0), p))
prove(And(p, q) == Not(Or(Not(p), Not(q))))

U = DeclareSort("U")
f = Function("f", U, U)
u, v = Consts("u v", U)
solve(f(f(u)) == u, f(f(f(u))) == u, f(u) != u)
g = Function("g", RealSort(), RealSort())
s = Solver()
s.add(g(x) == 3, g(x + 1) == 5, x * x == 4, x > 0, u != v)
print(s.check(), s.model().eval(g(2) * g(3)), s.model()[g].arity(), s.model().eval(u == v))

with tempfile.NamedTemporaryFile("w", suffix=".smt2") as file:
    file.write(s.to_smt2())
    file.flush()
    again = Solver()
    again.from_file(file.name)
print(again.check(), again.model()[x], again.check(g(2) > 3))
again = Solver()
again.from_string("(declare-const x Real) (assert (= (* 2 x) 5))")
again.add(parse_smt2_string("(assert (= w (h (+ x 1))))", decls={"x": x, "w": y, "h": g}), g(3.5) == 1)
print(again.check(), again.model()[x], again.model()[y])
