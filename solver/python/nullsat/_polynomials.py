"""Terms as the library's polynomials and constraints, and back."""

from __future__ import annotations

import functools
import operator
from collections.abc import Sequence
from typing import Any

from nullsat import _native
from nullsat._builders import Product
from nullsat._native import Order, Polynomial, Relation, SortKind, TermKind, UsageError
from nullsat._sorts import BOOL, INT, REAL, SortRef
from nullsat._terms import TERMS, BoolRef, ExprRef, fold, formula, term, value, wrap

_RELATIONS = {
    "<": Relation.lt,
    "=": Relation.eq,
    "<=": Relation.le,
    ">": Relation.gt,
    "distinct": Relation.ne,
    ">=": Relation.ge,
}
_SPELLINGS = {relation: name for name, relation in _RELATIONS.items()}


def difference(comparison: BoolRef) -> tuple[Any, Relation]:
    """A term, and how the comparison relates it to zero."""
    if comparison._is_value():
        return value(int(not comparison), INT), Relation.eq
    name, sides = wrap(comparison._native)._parts()
    if name not in _RELATIONS or sides[0]._sort is BOOL or sides[0]._sort._kind is SortKind.declared:
        raise UsageError(f"expected one comparison of polynomials, not {comparison}")
    return sides[0] - sides[1], _RELATIONS[name]


class Space:
    """A ring, whose variables stand for constants. Its polynomials must not be used once it is gone."""

    def __init__(self, order: Order = Order.grevlex, keeps_sorts: bool = True) -> None:
        self.ring = _native.Ring(order)
        self.constants: dict[int, Any] = {}  # by the variable's index
        self._variables: dict[int, _native.Variable] = {}  # by the constant's id
        self._keeps_sorts = keeps_sorts

    def variable(self, constant: ExprRef) -> _native.Variable:
        if constant.get_id() not in self._variables:
            sort = constant._sort
            if constant._native.kind() is not TermKind.constant or sort is BOOL or sort._kind is SortKind.declared:
                raise UsageError(
                    f"a polynomial is made of fractions and numeric constants, so it cannot hold {constant}"
                )
            if sort is REAL or not self._keeps_sorts:
                variable = self.ring.real_variable()
            else:
                variable = self.ring.integer_variable() if sort is INT else self.ring.field_variable(sort._order)
            self.constants[variable.index()] = constant
            self._variables[constant.get_id()] = variable
        return self._variables[constant.get_id()]

    def polynomial(self, given: ExprRef) -> Polynomial:
        # Simplifying flattens long sums, which would else be copied at each step.
        result: Polynomial = fold(wrap(given._native.simplified()), _operands, self._combine)
        return result

    def _combine(self, node: Any, operands: list[Polynomial]) -> Polynomial:
        if not operands:
            number = node._native.value().rational() if node._is_value() else None
            return Polynomial(self.variable(node)) if number is None else Polynomial(number)
        name, parts = node._parts()
        if name == "+":
            return self.ring.sum(operands)
        if name == "^" and len(operands[0]) < 2:
            return operands[0] ** int(parts[1])
        # One factor at a time, so that Ctrl-C can end it.
        factors = operands * int(parts[1]) if name == "^" else operands
        return functools.reduce(operator.mul, factors, Polynomial(-1 if name == "-" else 1))

    def term(self, polynomial: Polynomial, sort: SortRef | None = None) -> Any:
        """Of the sort of its constants, unless one is given or there is a fraction."""
        terms = polynomial.terms()
        sorts = {self.constants[index]._sort for _, powers in terms for index, _ in powers}
        if sort is None:
            is_whole = all(coefficient.denominator == 1 for coefficient, _ in terms)
            sort = sorts.pop() if len(sorts) == 1 and is_whole else REAL
        summands = [
            Product(term(coefficient, sort), *(self.constants[index] ** exponent for index, exponent in powers))._native
            for coefficient, powers in terms
        ]
        plus = "ff.add" if sort._kind is SortKind.field else "+"
        return wrap(TERMS.apply(plus, [*summands, value(0, sort)._native], []))

    def constraint(self, given: Any) -> _native.Constraint:
        comparison = term(given, BOOL)
        if not isinstance(comparison, BoolRef):
            raise UsageError(f"expected one comparison of polynomials, not {comparison}")
        side, relation = difference(comparison)
        return _native.constraint(self.ring, self.polynomial(side), relation, side._sort._order)

    def comparison(self, constraint: _native.Constraint) -> BoolRef:
        return formula(_SPELLINGS[constraint.relation()], self.term(constraint.polynomial()), 0)


def _operands(node: Any) -> Sequence[ExprRef]:
    """Those of an operation of polynomials."""
    name, operands = node._parts()
    if name == "^" and operands[1].is_int_value():
        return operands[:1]  # type: ignore[no-any-return]
    return operands if name in ("+", "*", "-", "to_real") else ()
