"""DPLL(T) with PySAT: CaDiCaL calls a nullsat `Host` as it searches. Needs `pip install python-sat`."""

from nullsat import BoolRef, Host, ModelRef, Reals, sat, unsat
from pysat.engines import Propagator
from pysat.solvers import Cadical195


class Theory(Propagator):  # type: ignore[misc]
    def __init__(self, atoms: dict[int, BoolRef]) -> None:
        super().__init__()
        self.host = Host()
        for variable, atom in atoms.items():
            self.host.bind(variable, atom)
        self.fixed: list[int] = []
        self.clauses: list[list[int]] = []
        self.model: ModelRef | None = None

    def on_assignment(self, lit: int, fixed: bool = False) -> None:
        self.host.assign(lit)
        if fixed:
            self.fixed.append(lit)

    def on_new_level(self) -> None:
        self.host.open_level()

    def on_backtrack(self, to: int) -> None:
        self.host.backtrack(min(to, self.host.level()))
        # CaDiCaL tells of a fixed literal only once, at whatever level it is.
        for literal in self.fixed:
            self.host.assign(literal)

    def propagate(self) -> list[int]:
        if not self.clauses and self.host.check("quick", steps=100_000) == unsat:
            self.clauses.append(self.host.conflict_clause())
        return self.host.take_implied()

    def provide_reason(self, lit: int) -> list[int]:
        return self.host.explain(lit)

    def decide(self) -> int:
        return 0

    def check_model(self, model: list[int]) -> bool:
        answer = self.host.check()
        if answer == unsat:
            self.clauses.append(self.host.conflict_clause())
        self.model = self.host.model() if answer == sat else None
        return answer != unsat

    def add_clause(self) -> list[int]:
        return self.clauses.pop() if self.clauses else []


def decide(atoms: dict[int, BoolRef], clauses: list[list[int]]) -> ModelRef | str:
    """A model, or else "unsat" or "unknown"."""
    theory = Theory(atoms)
    with Cadical195() as solver:
        solver.connect_propagator(theory)
        for variable in atoms:
            solver.observe(variable)
        solver.append_formula(clauses)
        return (theory.model or "unknown") if solver.solve() else "unsat"


if __name__ == "__main__":
    x, y = Reals("x y")
    atoms = dict(enumerate([x * y == 6, x == 0, x == 2, y == 0, y == x + 1, y > 5], 1))
    clauses = [[1], [2, 3], [4, 5]]
    print(decide(atoms, clauses))
    print("with y > 5:", decide(atoms, [*clauses, [6]]))
