# ruff: noqa: F403, F405
from z3 import *

dog, cat, mouse = Ints("dog cat mouse")
s = Solver()
s.add(dog >= 1, cat >= 1, mouse >= 1, dog + cat + mouse == 100, 1500 * dog + 100 * cat + 25 * mouse == 10000)
print(s.check(), [s.model()[each].as_long() for each in (dog, cat, mouse)])


def all_solutions(solver, variables):
    found = []
    while solver.check() == sat:
        model = solver.model()
        found.append([model.eval(each, True).as_long() for each in variables])
        solver.add(Or([each != model.eval(each, True) for each in variables]))
    return sorted(found), solver.check()


queens = IntVector("q", 6)
s = Solver()
s.add([And(q >= 0, q < 6) for q in queens] + [Distinct(queens)])
s.add([Abs(queens[i] - queens[j]) != i - j for i in range(6) for j in range(i)])
print(all_solutions(s, queens))

a, b, c = Ints("a b c")
s = Solver()
s.add(a > 0, a < b, b < c, c < 18, a**2 + b**2 == c * c)
print(all_solutions(s, [a, b, c]))

s = Solver()
s.add(a / 4 == -2, a % 3 == 1, Sum([If(a == k, 1, 0) for k in range(-9, 0)]) == 1)
print(all_solutions(s, [a]))

solve(2 * a == 2 * b + 1)
solve(ToInt(Real("r")) == 2, Real("r") * 2 == 3)
prove(Implies(a > b, a >= b + 1))
prove(Implies(a * a == 49, a == 7))
