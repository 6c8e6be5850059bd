"""Gröbner bases, and the solutions of equations."""

from __future__ import annotations

import dataclasses
import math
import operator
import re
from collections.abc import Iterable
from fractions import Fraction
from typing import Any

from nullsat import _native
from nullsat._calls import choose, limits
from nullsat._models import ModelRef
from nullsat._native import Algorithm, ModuleOrder, Order, Polynomial, Relation, TermKind, UsageError
from nullsat._polynomials import Space, difference
from nullsat._sorts import BOOL, INT
from nullsat._sympy import is_sympy, to_sympy
from nullsat._terms import ExprRef, flat, fold, term, wrap


def _as_polynomial(given: Any) -> Any:
    result = term(given)
    if result._sort is not BOOL:
        return result
    side, relation = difference(result)
    if relation is not Relation.eq:
        raise UsageError(f"expected a polynomial or an equation, not {result}")
    return side


def _constants_in(terms: Iterable[ExprRef]) -> list[ExprRef]:
    """By name, with x2 before x10."""
    found = {}

    def note(node: ExprRef, _: object) -> None:
        if node._native.kind() is TermKind.constant:
            found[node.get_id()] = wrap(node._native)

    for each in terms:
        fold(each, ExprRef.children, note)
    return sorted(found.values(), key=lambda each: re.sub(r"\d+", lambda digits: digits[0].zfill(20), str(each)))


class _System:
    """Polynomials or vectors in one ring. Constants that are not among the generators are parameters."""

    def __init__(
        self,
        members: Iterable[Any],
        gens: Iterable[Any],
        order: str = "lex",
        modulus: int | None = None,
        integers: bool = False,
        module_order: str = "pot",
        algorithm: str = "auto",
        certify: bool = False,
        threads: int = 1,
        steps: int | None = None,
        seconds: float | None = None,
    ) -> None:
        given = [list(each) if isinstance(each, Iterable) else each for each in members]
        if len({isinstance(each, list) for each in given}) > 1:
            raise UsageError("expected either polynomials or vectors, not both")
        named = list(flat(gens))
        from_sympy = [each for each in flat([given, named]) if is_sympy(each)]
        self._symbols = {term(symbol).get_id(): symbol for each in from_sympy for symbol in each.free_symbols}
        self._is_sympy = bool(from_sympy)

        terms = [list(map(_as_polynomial, each)) if isinstance(each, list) else _as_polynomial(each) for each in given]
        constants = _constants_in(flat(terms))
        self.gens = [term(each) for each in named] or constants
        if len({each.get_id() for each in self.gens}) < len(self.gens):
            raise UsageError("a generator is given twice")
        self.space = Space(choose(Order, order, "order"), keeps_sorts=False)
        self.variables = [self.space.variable(each) for each in self.gens]
        self.members = [
            list(map(self.space.polynomial, each)) if isinstance(each, list) else self.space.polynomial(each)
            for each in terms
        ]

        fields = {each._sort for each in flat([terms, self.gens]) if each._sort._order}
        moduli = {field._order for field in fields} | ({operator.index(modulus)} if modulus else set())
        if len(moduli) > 1 or (fields and any(not each._sort._order for each in constants + self.gens)):
            raise UsageError("all polynomials must be over one field")
        self._field = fields.pop() if fields else None
        self.options = options = _native.BasisOptions()
        options.modulus = moduli.pop() if moduli else 0
        options.integers = bool(integers)
        options.module_order = choose(ModuleOrder, module_order, "module order")
        options.algorithm = choose(Algorithm, algorithm, "algorithm")
        options.certify = bool(certify)
        options.threads = max(1, threads)
        options.parameters = [
            self.space.variable(each) for each in list(self.space.constants.values())[len(self.gens) :]
        ]
        self.limits = limits(steps, seconds)

    def back(self, result: Any) -> Any:
        """Polynomials, or lists of them, in the form that they were given in."""
        if isinstance(result, list):
            return [self.back(each) for each in result]
        polynomial = self.space.term(result, self._field)
        return to_sympy(polynomial, self._symbols) if self._is_sympy else polynomial

    def as_basis(self, basis: list[Any]) -> Any:
        """As SymPy has it: descending, and without fractions if it was given none."""
        if all(each.denominator == 1 for each in _coefficients(self.members)):
            basis = [_scaled(each, math.lcm(*(c.denominator for c in _coefficients([each])))) for each in basis]
        return self.back(basis[::-1])


def _coefficients(members: list[Any]) -> Iterable[int | Fraction]:
    return (coefficient for polynomial in flat(members) for coefficient, _ in polynomial.terms())


def _scaled(member: Any, factor: int) -> Any:
    return [_scaled(each, factor) for each in member] if isinstance(member, list) else member * Polynomial(factor)


def groebner(F: Iterable[Any], *gens: Any, **options: Any) -> Any:
    """The reduced Gröbner basis of polynomials, equations or vectors, as `sympy.groebner` gives it.

    The generators come largest first, and any other constant is a parameter. The options are `order` (lex, grlex or
    grevlex), `modulus`, `integers`, `module_order`, `algorithm`, `certify`, `threads`, `steps` and `seconds`. SymPy's
    polynomials over a field give its `GroebnerBasis`, and anything else a list.
    """
    members, named = list(F), list(flat(gens))
    if any(map(is_sympy, members + named)) and not any(isinstance(each, Iterable) for each in members):
        import sympy

        modulus = options.get("modulus")
        if not options.get("integers") and (not modulus or sympy.isprime(modulus)):
            return _sympy_basis(members, named, options)
    system = _System(members, named, **options)
    return system.as_basis(_native.groebner_basis(system.members, system.options, system.limits))


def _sympy_basis(members: list[Any], gens: list[Any], options: dict[str, Any]) -> Any:
    """SymPy finds the generators and the domain, and the result takes both."""
    import sympy

    options.pop("method", None)
    for_sympy = {
        name: options.pop(name)
        for name in ("order", "modulus", "domain", "field", "symmetric", "polys")
        if options.get(name) is not None
    }
    polys, settings = sympy.parallel_poly_from_expr(sympy.sympify(members), *sympy.sympify(gens), **for_sympy)
    domain, order = settings.domain, str(settings.order)
    # A generator may be any expression, such as sin(x).
    stand_ins = [sympy.Dummy() for _ in settings.gens]
    cleared = [each.clear_denoms()[1].as_expr(*stand_ins) for each in polys]
    options.update(order=order, modulus=domain.characteristic())
    system = _System(cleared, stand_ins, **options)
    basis = []
    for member in system.back(_native.groebner_basis(system.members, system.options, system.limits))[::-1]:
        poly = sympy.Poly(member, *stand_ins, domain=domain.get_exact().get_field())
        poly = poly.quo_ground(poly.LC(order))
        poly = poly if domain.is_Field else poly.clear_denoms()[1]
        basis.append(sympy.Poly.from_dict(poly.as_dict(), *settings.gens, domain=domain))
    return sympy.GroebnerBasis._new(basis, settings)


def eliminate(F: Iterable[Any], variables: Iterable[Any], *gens: Any, **options: Any) -> list[Any]:
    """The reduced basis of those members of the ideal in which none of `variables` occurs. Otherwise as `groebner`."""
    system = _System(F, gens, **options)
    dropped = [system.space.variable(term(each)) for each in flat([variables])]
    return list(system.as_basis(_native.eliminate(system.members, dropped, system.options, system.limits)))


def syzygies(F: Iterable[Any], *gens: Any, **options: Any) -> list[list[Any]]:
    """The reduced basis of all vectors s with s[0]*F[0] + s[1]*F[1] + ... = 0. Otherwise as `groebner`."""
    system = _System(F, gens, **options)
    return list(system.as_basis(_native.syzygies(system.members, system.options, system.limits)))


def normal_form(f: Any, G: Iterable[Any], *gens: Any, **options: Any) -> Any:
    """The remainder of f, which is unique if G came from `groebner` with the same generators and options."""
    system = _System([f, *G], gens, **options)
    return system.back(_native.normal_form(system.members[0], system.members[1:], system.options, system.limits))


def cofactors(f: Any, F: Iterable[Any], *gens: Any, **options: Any) -> list[Any] | None:
    """Some c with f = c[0]*F[0] + c[1]*F[1] + ..., or None if there is none. Otherwise as `groebner`."""
    system = _System([f, *F], gens, **options)
    found = _native.cofactors(system.members[0], system.members[1:], system.options, system.limits)
    return None if found is None else list(system.back(found))


@dataclasses.dataclass(frozen=True)
class Solutions:
    """The dimension and the counts are over the algebraic closure. The points are the real ones, or those in the field.

    An empty set has dimension -1. An infinite one has a positive dimension, and neither counts nor points.
    """

    dimension: int
    count: int
    count_with_multiplicity: int
    points: list[ModelRef]


def solutions(F: Iterable[Any], *gens: Any, digits: int | None = None, **options: Any) -> Solutions:
    """All solutions of polynomial equations. The options are `modulus`, `certify`, `threads`, `steps` and `seconds`.

    With `digits`, the coordinates are fractions within 10**-digits, which is much faster for hundreds of solutions.
    """
    options.update(order="grevlex")
    system = _System(F, gens, **options)
    if system.options.parameters:
        raise UsageError(f"{system.space.constants[len(system.gens)]} is not among the unknowns")
    if not system.options.modulus and any(each._sort is INT for each in system.gens):
        raise UsageError("the unknowns must be real or in a field: Solver seeks integers")
    width = 0 if digits is None else Fraction(1, 10) ** digits
    *sizes, points = _native.solve(system.members, system.variables, width, system.options, system.limits)
    return Solutions(sizes[0], sizes[1], sizes[2], [ModelRef._of(system.gens, point) for point in points])
