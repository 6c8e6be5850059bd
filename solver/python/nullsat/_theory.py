"""The theory solver, for those who write a DPLL(T) loop of their own."""

from __future__ import annotations

import weakref
from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import Any

from nullsat import _native
from nullsat._calls import Exclusive, choose, exclusive, limits
from nullsat._models import ModelRef
from nullsat._native import CheckSatResult, ConstraintId, Effort
from nullsat._polynomials import Space
from nullsat._proofs import Proof
from nullsat._solver import Statistics
from nullsat._terms import BoolRef, ExprRef, flat, term

Bound = tuple[Fraction, bool, int]


class _Theory(Exclusive):
    def __init__(self, strategy: str) -> None:
        super().__init__()
        self._space = Space()
        self._module = _native.make_module(self._space.ring, strategy)

    def _conflict(self, shrink_steps: int | None) -> list[ConstraintId]:
        if shrink_steps == 0:
            return self._module.infeasible_subset()
        return self._module.shrink(limits(shrink_steps, None))

    @exclusive
    def model(self) -> ModelRef:
        """After `sat`, until the constraints change."""
        constants = self._space.constants.values()
        return ModelRef._of(constants, self._module.values([self._space.variable(each) for each in constants]))

    @exclusive
    def reason_unknown(self) -> str:
        """After `unknown`: steps, time, memory, interrupt, too_large or incomplete."""
        return self._module.reason_unknown().name

    @exclusive
    def statistics(self) -> Statistics:
        """The counters so far."""
        return Statistics(self._module.statistics())


class Module(_Theory):
    """An incremental solver for a conjunction of constraints, each of which compares two polynomials."""

    def __init__(self, strategy: str = "default") -> None:
        super().__init__(strategy)

    @exclusive
    def inform(self, constraint: Any) -> None:
        """Announces a constraint that may be added later, so that it or its negation can be propagated."""
        self._module.inform(self._space.constraint(constraint))

    @exclusive
    def withdraw(self, constraint: Any) -> None:
        """Takes that back."""
        self._module.withdraw(self._space.constraint(constraint))

    @exclusive
    def add(self, constraint: Any) -> ConstraintId:
        """Adds a constraint, and returns its id."""
        return self._module.add(self._space.constraint(constraint))

    @exclusive
    def remove(self, id: ConstraintId) -> None:
        """Removes in any order; the newest is the cheapest."""
        self._module.remove(id)

    @exclusive
    def constraint(self, id: ConstraintId) -> BoolRef:
        """A present constraint, as a polynomial compared with 0."""
        return self._space.comparison(self._module.constraint(id))

    @exclusive
    def check(self, effort: str = "full", *, steps: int | None = None, seconds: float | None = None) -> CheckSatResult:
        """The effort is quick, refining or full. At a limit it says `unknown`, and the next check goes on."""
        return self._module.check(choose(Effort, effort, "effort"), limits(steps, seconds))

    @exclusive
    def infeasible_subset(self, shrink_steps: int | None = 0) -> list[ConstraintId]:
        """After `unsat`: constraints without a common solution. With None for the steps, none of them is needless."""
        return self._conflict(shrink_steps)

    @exclusive
    def take_propagations(self) -> list[tuple[BoolRef, list[ConstraintId]]]:
        """Announced constraints, or their negations, that the last check found to follow, each with its reasons."""
        return [(self._space.comparison(each.implied), each.reasons) for each in self._module.take_propagations()]

    @exclusive
    def take_lemmas(self) -> list[list[BoolRef]]:
        """Disjunctions that the last check found to hold at every point."""
        return [[self._space.comparison(each) for each in lemma] for lemma in self._module.take_lemmas()]


class Host(_Theory):
    """A module as a SAT solver sees it: literals as in DIMACS, decision levels and clauses.

    `fresh_variable` gives an unused Boolean variable when a lemma needs a new atom. Else such lemmas are dropped.
    """

    def __init__(self, strategy: str = "default", fresh_variable: Callable[[], int] | None = None) -> None:
        super().__init__(strategy)
        self._fresh_variable: Any = fresh_variable
        # The collector cannot see what the library holds, so a cycle must not pass through there.
        proxy = weakref.proxy(self)
        self._host = _native.Host(self._module, None if fresh_variable is None else lambda: proxy._fresh_variable())

    @exclusive
    def bind(self, literal: int, constraint: Any) -> None:
        """Lets a literal stand for a constraint, and its negative for the negation."""
        self._host.bind(literal, self._space.constraint(constraint))

    @exclusive
    def withdraw(self, literal: int) -> None:
        """Unbinds its variable. Before you bind that again, drop every clause that has it."""
        self._host.withdraw(literal)

    @exclusive
    def open_scope(self) -> None:
        """Scopes nest, and are independent of levels."""
        self._host.open_scope()

    @exclusive
    def close_scope(self) -> list[int]:
        """Withdraws what was bound since the matching `open_scope`, and returns those variables."""
        return self._host.close_scope()

    @exclusive
    def is_bound(self, literal: int) -> bool:
        """Whether it stands for a constraint."""
        return self._host.is_bound(literal)

    @exclusive
    def constraint(self, literal: int) -> BoolRef:
        """What a bound literal stands for, as a polynomial compared with 0."""
        return self._space.comparison(self._host.constraint(literal))

    @exclusive
    def find(self, constraint: Any) -> int:
        """A literal that stands for it, or 0."""
        return self._host.find(self._space.constraint(constraint))

    @exclusive
    def assign(self, literal: int) -> None:
        """Makes it true at the current level. One that is unbound or already true is ignored."""
        self._host.assign(literal)

    @exclusive
    def open_level(self) -> None:
        """Opens a decision level."""
        self._host.open_level()

    @exclusive
    def backtrack(self, level: int) -> None:
        """Undoes every level above this one. Level 0 is the one before any `open_level`."""
        self._host.backtrack(level)

    @exclusive
    def level(self) -> int:
        """The current level."""
        return self._host.level()

    @exclusive
    def check(
        self,
        effort: str = "full",
        *,
        needed: Iterable[int] | None = None,
        steps: int | None = None,
        seconds: float | None = None,
    ) -> CheckSatResult:
        """As `Module.check`, for the assigned literals, or only for those of them that are `needed`."""
        return self._host.check(
            None if needed is None else list(needed), choose(Effort, effort, "effort"), limits(steps, seconds)
        )

    @exclusive
    def conflict_clause(self, shrink_steps: int | None = 0) -> list[int]:
        """After `unsat`: a valid clause whose literals are all false. More steps may make it shorter."""
        return self._host.conflict_clause(self._conflict(shrink_steps))

    @exclusive
    def take_propagations(self) -> list[list[int]]:
        """Valid clauses in which all literals are false but the first, which is unassigned or false."""
        return self._host.take_propagations()

    @exclusive
    def take_implied(self) -> list[int]:
        """In place of `take_propagations`: their first literals, each given once until its level is undone."""
        return self._host.take_implied()

    @exclusive
    def explain(self, implied: int) -> list[int]:
        """The clause that implies such a literal."""
        return self._host.explain(implied)

    @exclusive
    def take_lemmas(self) -> list[list[int]]:
        """Valid clauses, each given once."""
        return self._host.take_lemmas()

    @exclusive
    def forget(self, lemma: Iterable[int]) -> None:
        """Lets a lemma that you have deleted be given again."""
        self._host.forget(list(lemma))

    @exclusive
    def phase(self, literal: int) -> int:
        """The literal or its negative, whichever holds at the module's guess: a good one to decide."""
        return self._host.phase(literal)

    @exclusive
    def guess(self) -> ModelRef:
        """The values that the module would try first."""
        constants = self._space.constants.values()
        return ModelRef._of(constants, self._host.guess([self._space.variable(each) for each in constants]))

    @exclusive
    def bounds(self, constant: Any) -> tuple[Bound | None, Bound | None]:
        """Its lower and upper bound among the literals of the last check, each as (value, is strict, literal)."""
        return self._host.bounds(self._space.variable(term(constant)))

    @exclusive
    def equalities(
        self, shared: Iterable[Any], *, steps: int | None = None, seconds: float | None = None
    ) -> tuple[list[tuple[ExprRef, ExprRef, list[int]]], list[tuple[ExprRef, ExprRef]]]:
        """After `sat`: the pairs of shared constants that true literals make equal, and those that happen to be."""
        variables = [self._space.variable(term(each)) for each in shared]
        implied, coincident = self._host.equalities(variables, limits(steps, seconds))
        constants = self._space.constants
        return (
            [(constants[left.index()], constants[right.index()], reasons) for left, right, reasons in implied],
            [(constants[left.index()], constants[right.index()]) for left, right in coincident],
        )


def find_witness(*constraints: Any, steps: int | None = None, seconds: float | None = None) -> Proof:
    """A proof that the constraints cannot all hold. Raises `Error` if none is found.

    If a linear combination refutes them, `farkas` has a factor for each, as `Module.constraint` would write it.
    """
    space = Space()
    script, text, farkas = _native.find_witness(
        [space.constraint(each) for each in flat(constraints)], limits(steps, seconds)
    )
    return Proof(script, lambda: text, farkas)
