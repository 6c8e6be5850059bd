"""Terms, values and their operators.

The library folds and rewrites a term as it is built. So that it still prints and comes apart as it was written, each
keeps its operator and operands beside the library's term.
"""

from __future__ import annotations

import math
import numbers
from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from typing import Any, cast

from nullsat import _native, _numbers, _printing, _sympy
from nullsat._native import SortKind, TermKind, UsageError
from nullsat._sorts import BOOL, INT, REAL, SortRef, wrap_sort

TERMS = _native.Terms()
NO_VALUES = TERMS.model([])

_FIELD_OPERATORS = {"+": "ff.add", "*": "ff.mul", "-": "ff.neg"}
_PLAIN_OPERATORS = {field: plain for plain, field in _FIELD_OPERATORS.items()} | {"ite": "if"}


class ExprRef:
    """A term of any sort. `==` and `!=` make formulas; `eq` says whether two terms are the same."""

    __slots__ = ("__weakref__", "_facts", "_native", "_sort", "_written")

    def __init__(self, native: _native.Term, sort: SortRef) -> None:
        self._native = native
        self._sort = sort
        self._written: tuple[str, Sequence[ExprRef]] | None = None
        # What SymPy's symbols in it assume.
        self._facts: frozenset[BoolRef] = frozenset()

    def _parts(self) -> tuple[str, Sequence[ExprRef]]:
        """The operator and its operands. A value, a constant and an application have the operator ''."""
        if self._written:
            return self._written
        children = [wrap(child) for child in self._native.children()]
        if self._native.kind() is not TermKind.operation:
            return "", children
        name = self._native.name()
        if name in ("<", "<=") and children[0]._is_value():
            return name.replace("<", ">"), children[::-1]
        if name == "not" and children[0]._parts()[0] == "=":
            return "distinct", children[0].children()
        return _PLAIN_OPERATORS.get(name, name), children

    def _is_value(self) -> bool:
        return self._native.kind() is TermKind.literal

    def sort(self) -> SortRef:
        """Its sort."""
        return self._sort

    def children(self) -> list[Any]:
        """Its operands, or its function's arguments."""
        return list(self._parts()[1])

    def num_args(self) -> int:
        """How many children it has."""
        return len(self._parts()[1])

    def arg(self, index: int) -> Any:
        """One child."""
        return self._parts()[1][index]

    def decl(self) -> Any:
        """Its operator, or the `FuncDeclRef` of a constant or an application."""
        name = self._parts()[0]
        return Operator(name) if name else FuncDeclRef(self._native.function())

    def eq(self, other: ExprRef) -> bool:
        """Whether both are the same term."""
        return self.get_id() == other.get_id()

    def get_id(self) -> int:
        """A number that no other term has."""
        return self._native.id()

    def sexpr(self) -> str:
        """In SMT-LIB."""
        return self._native.to_string()

    def as_sympy(self) -> Any:
        """As a SymPy expression or relation. `sympify` gives the same."""
        return _sympy.to_sympy(self)

    def __eq__(self, other: object) -> BoolRef:  # type: ignore[override]
        return formula("=", self, other) if is_operand(other) else NotImplemented

    def __ne__(self, other: object) -> BoolRef:  # type: ignore[override]
        return formula("distinct", self, other) if is_operand(other) else NotImplemented

    def __hash__(self) -> int:
        return hash((ExprRef, self.get_id()))

    def __bool__(self) -> bool:
        value = NO_VALUES.evaluate(self._native, False)
        if value.kind() is TermKind.literal:
            return value.value().rational() != 0
        # Lists and dictionaries ask this of two terms that are not the same.
        if self._parts()[0] == "=":
            return False
        raise UsageError("a term with variables is neither True nor False: use And, Or, Not and If, and no a < b < c")

    def __repr__(self) -> str:
        return _printing.spell(self)

    def __deepcopy__(self, memo: object) -> ExprRef:
        return self

    _sympy_ = as_sympy
    # SymPy then leaves arithmetic with a term to the term.
    _op_priority = 100


def _forward(build: Callable[[Any, Any], Any]) -> Callable[[Any, Any], Any]:
    return lambda self, other: build(self, other) if is_operand(other) else NotImplemented


def _both_ways(build: Callable[[Any, Any], Any]) -> tuple[Callable[[Any, Any], Any], Callable[[Any, Any], Any]]:
    """The methods for a term on an operator's left and on its right."""
    return _forward(build), _forward(lambda self, other: build(other, self))


def _named(name: str) -> Callable[[Any, Any], Any]:
    return lambda left, right: apply(name, (left, right))


def _divide(dividend: Any, divisor: Any) -> Any:
    pair = alike((dividend, divisor), as_numbers=True)
    return apply("div" if pair[0]._sort is INT else "/", pair)


def _modulo(dividend: Any, divisor: Any) -> Any:
    pair = alike((dividend, divisor), as_numbers=True)
    if pair[0]._sort is not INT:
        raise UsageError(f"% takes integers, not terms of sort {pair[0]._sort}")
    return apply("mod", pair)


def power(base: Any, exponent: Any) -> Any:
    base, exponent = term(base), term(exponent)
    if base._sort is REAL or not isinstance(exponent, IntNumRef) or int(exponent) < 0:
        return written(TERMS.apply("^", [base._native, exponent._native], []), "^", (base, exponent))
    # SMT-LIB's power is a real, so an integer or an element of a field is squared repeatedly.
    times = "ff.mul" if base._sort._kind is SortKind.field else "*"
    result = value(1, INT if base._sort is BOOL else base._sort)._native
    for bit in bin(exponent)[2:]:
        result = TERMS.apply(times, [result, result] + [base._native] * int(bit), [])
    return written(result, "^", (base, exponent))


class _Summable(ExprRef):
    __slots__ = ()

    __add__, __radd__ = _both_ways(_named("+"))
    __sub__, __rsub__ = _both_ways(_named("-"))
    __mul__, __rmul__ = _both_ways(_named("*"))
    __pow__, __rpow__ = _both_ways(power)

    def __neg__(self) -> Any:
        return apply("-", (self,))

    def __pos__(self) -> Any:
        return self


class BoolRef(_Summable):
    """A formula. It has `&`, `|`, `^` and `~`, and counts as 1 or 0 in a sum or a product."""

    __slots__ = ()

    __and__, __rand__ = _both_ways(_named("and"))
    __or__, __ror__ = _both_ways(_named("or"))
    __xor__, __rxor__ = _both_ways(_named("xor"))

    def __invert__(self) -> BoolRef:
        return formula("not", self)

    def py_value(self) -> bool | None:
        """`True` or `False` if it is a value."""
        return bool(self) if self._is_value() else None


class ArithRef(_Summable):
    """A real or an integer term. Between integers, `/` and `%` are Euclidean: the remainder is not negative."""

    __slots__ = ()

    __truediv__, __rtruediv__ = _both_ways(_divide)
    __mod__, __rmod__ = _both_ways(_modulo)
    __lt__ = _forward(_named("<"))
    __le__ = _forward(_named("<="))
    __gt__ = _forward(_named(">"))
    __ge__ = _forward(_named(">="))

    def __abs__(self) -> Any:
        return apply("if", (self > 0, self, -self))

    def _evaluated(self) -> Any:
        number = wrap(NO_VALUES.evaluate(self._native, False))
        if not number._is_value():
            raise TypeError(f"{self} is not a number: a model can evaluate it")
        return number

    def __int__(self) -> int:
        return int(self._evaluated())

    def __float__(self) -> float:
        return float(self._evaluated())

    def is_int(self) -> bool:
        """Whether its sort is Int."""
        return self._sort is INT

    def is_real(self) -> bool:
        """Whether its sort is Real."""
        return self._sort is REAL


class FiniteFieldRef(_Summable):
    """A term in a prime field."""

    __slots__ = ()


class _Fraction(ExprRef):
    """A value that is a Python number too."""

    __slots__ = ()

    def as_fraction(self) -> Fraction:
        """The exact value."""
        return Fraction(self._native.value().rational() or 0)

    def as_long(self) -> int:
        """The value, which must be a whole number."""
        number = self.as_fraction()
        if number.denominator != 1:
            raise UsageError(f"{self} is not a whole number")
        return number.numerator

    def as_string(self) -> str:
        """Such as `-1/3`."""
        return _native.spell(self.as_fraction())

    def as_decimal(self, precision: int) -> str:
        """With at most this many places, and a question mark if there are more."""
        return _numbers.as_decimal(self.as_fraction(), precision)

    def approx(self, precision: int = 10) -> Any:
        """Itself, as it is a fraction already."""
        return self

    def py_value(self) -> int | float:
        """A float for a real, and else an int."""
        return float(self) if self._sort is REAL else int(self)

    def __int__(self) -> int:
        return int(self.as_fraction())

    def __floor__(self) -> int:
        return math.floor(self.as_fraction())

    def __ceil__(self) -> int:
        return math.ceil(self.as_fraction())

    def __round__(self, digits: int | None = None) -> int | Fraction:
        return round(self.as_fraction(), digits)

    def __float__(self) -> float:
        return float(self.as_fraction())

    def __hash__(self) -> int:
        return hash(self.as_fraction())


class _Part(int):
    """A numerator or a denominator: `Fraction` reads it as an attribute, and z3py's scripts call it."""

    def __call__(self) -> IntNumRef:
        return cast(IntNumRef, value(self, INT))


@numbers.Rational.register
class _Rational(_Fraction, ArithRef):
    __slots__ = ()

    @property
    def numerator(self) -> _Part:
        """An int. Called, it gives a term."""
        return _Part(self.as_fraction().numerator)

    @property
    def denominator(self) -> _Part:
        """A positive int. Called, it gives a term."""
        return _Part(self.as_fraction().denominator)


class RatNumRef(_Rational):
    """A fraction of sort Real."""

    __slots__ = ()

    def numerator_as_long(self) -> int:
        """The numerator in lowest terms."""
        return int(self.numerator)

    def denominator_as_long(self) -> int:
        """The denominator in lowest terms."""
        return int(self.denominator)

    def is_int_value(self) -> bool:
        """Whether it is a whole number."""
        return self.denominator == 1


class IntNumRef(_Rational):
    """A value of sort Int."""

    __slots__ = ()

    def __index__(self) -> int:
        return self.as_long()


class FiniteFieldNumRef(_Fraction, FiniteFieldRef):
    """An element of a prime field, from 0 up to the order."""

    __slots__ = ()


class AlgebraicNumRef(ArithRef):
    """An irrational number, known exactly as a root of its minimal polynomial."""

    __slots__ = ()

    def _rounded(self, rounding: Callable[[Fraction], Any], width: Fraction = Fraction(1, 2**64)) -> Any:
        """Narrows its bounds until both round alike."""
        number = self._native.value()
        while True:
            below, above = (rounding(Fraction(bound)) for bound in number.interval(width))
            if below == above:
                return below
            width *= width

    def approx(self, precision: int = 10) -> RatNumRef:
        """A fraction that is above it by less than 10**-precision."""
        return cast(RatNumRef, value(self._native.value().interval(Fraction(1, 10) ** precision)[1], REAL))

    def as_decimal(self, precision: int) -> str:
        """With this many places, cut off, and a question mark."""
        return str(
            self._rounded(lambda bound: _numbers.as_decimal(bound, precision), Fraction(1, 16) ** (precision + 8))
        )

    def as_fraction(self) -> Fraction:
        """Raises `UsageError`: take `approx` first."""
        raise UsageError(f"{self} is irrational: approx() gives a fraction near it")

    def poly(self) -> list[Any]:
        """The coefficients of its minimal polynomial, constant first."""
        return [value(coefficient, INT) for coefficient in self._native.value().minimal_polynomial()]

    def index(self) -> int:
        """Its position among the real roots of that polynomial, from 1 at the smallest."""
        return self._native.value().root_index()

    def __int__(self) -> int:
        return int(self._rounded(math.trunc))

    def __float__(self) -> float:
        return float(self._rounded(float))

    def py_value(self) -> float:
        """The nearest float."""
        return float(self)


class Operator:
    """What `decl()` gives for an operation. It can be applied again."""

    def __init__(self, name: str) -> None:
        self._name = name

    def name(self) -> str:
        """As SMT-LIB spells it."""
        return self._name

    def __call__(self, *operands: Any) -> Any:
        return power(*flat(operands)) if self._name == "^" else apply(self._name, list(flat(operands)))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Operator) and self._name == other._name

    def __hash__(self) -> int:
        return hash(self._name)

    def __repr__(self) -> str:
        return _printing.spell_operator(self._name)


class FuncDeclRef:
    """An uninterpreted function. One without arguments stands for a constant."""

    def __init__(self, native: _native.Function) -> None:
        self._native = native

    def name(self) -> str:
        """Its name."""
        return self._native.name()

    def arity(self) -> int:
        """How many arguments it takes."""
        return len(self._native.domain())

    def domain(self, index: int) -> SortRef:
        """The sort of one argument."""
        return wrap_sort(self._native.domain()[index])

    def range(self) -> SortRef:
        """The sort of its results."""
        return wrap_sort(self._native.range())

    def __call__(self, *arguments: Any) -> Any:
        sorts = [wrap_sort(sort) for sort in self._native.domain()]
        given = list(flat(arguments))
        if len(given) != len(sorts):
            raise UsageError(f"the function {self} has arity {len(sorts)}, not {len(given)}")
        terms = [term(argument, sort) for argument, sort in zip(given, sorts, strict=True)]
        # A script would round it down.
        if any(sort is INT and each._sort is REAL for each, sort in zip(terms, sorts, strict=True)):
            raise UsageError(f"the function {self} takes an integer where it was given a real")
        return written(self._native.apply([each._native for each in terms]), "", terms)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, FuncDeclRef) and self._native.id() == other._native.id()

    def __hash__(self) -> int:
        return self._native.id()

    def __deepcopy__(self, memo: object) -> FuncDeclRef:
        return self

    __repr__ = name


_CLASSES: dict[SortKind, tuple[type[ExprRef], type[ExprRef]]] = {
    SortKind.boolean: (BoolRef, BoolRef),
    SortKind.real: (ArithRef, RatNumRef),
    SortKind.integer: (ArithRef, IntNumRef),
    SortKind.declared: (ExprRef, ExprRef),
    SortKind.field: (FiniteFieldRef, FiniteFieldNumRef),
}


def wrap(native: _native.Term) -> Any:
    sort = wrap_sort(native.sort())
    is_value = native.kind() is TermKind.literal
    if is_value and sort is REAL and native.value().rational() is None:
        return AlgebraicNumRef(native, sort)
    return _CLASSES[sort._kind][is_value](native, sort)


def written(native: _native.Term, name: str, operands: Sequence[ExprRef]) -> Any:
    result = wrap(native)
    # Arithmetic on values alone gives a value, as it does in Python.
    if result._sort is BOOL or not (result._is_value() and all(operand._is_value() for operand in operands)):
        result._written = (name, operands)
    for operand in operands:
        if operand._facts:
            result._facts |= operand._facts
    return result


def value(number: int | Fraction | _native.Real, sort: SortRef) -> Any:
    return wrap(TERMS.number(number if isinstance(number, _native.Real) else _native.Real(number), sort._native))


def is_operand(given: object) -> bool:
    return isinstance(given, ExprRef | numbers.Number | str) or _sympy.is_sympy(given)


def term(given: Any, hint: SortRef = INT) -> Any:
    """Anything that stands for a term, as one. A number takes the sort `hint` if it can."""
    if isinstance(given, ExprRef):
        return given
    if isinstance(given, bool):
        return wrap(TERMS.truth(given)) if hint is not REAL else value(given, REAL)
    if _sympy.is_sympy(given) and not isinstance(given, numbers.Rational):
        return _sympy.from_sympy(given, hint)
    number = _numbers.exact(given)
    if hint._kind is SortKind.field:
        if math.gcd(number.denominator, hint._order) != 1:
            raise UsageError(f"{number} is not an element of {hint}")
        return value(number.numerator * pow(number.denominator, -1, hint._order) % hint._order, hint)
    return value(number, REAL if hint is REAL or isinstance(given, float) or number.denominator != 1 else INT)


def alike(operands: Sequence[Any], as_numbers: bool = False) -> list[Any]:
    """Terms of one sort, if they can have one: a formula counts as 1 or 0, and an integer widens to a real."""
    sorts = [each._sort for each in operands if isinstance(each, ExprRef)]
    hint = next((sort for sort in sorts if sort is not INT and sort is not BOOL), sorts[0] if sorts else INT)
    terms = [term(each, INT if as_numbers and hint is BOOL else hint) for each in operands]
    kinds = {each._sort._kind for each in terms}
    if SortKind.boolean in kinds and (as_numbers or len(kinds) > 1):
        terms = [apply("if", (each, 1, 0)) if each._sort is BOOL else each for each in terms]
    if SortKind.real in kinds and len(kinds) > 1:
        terms = [apply("to_real", (each,)) if each._sort is INT else each for each in terms]
    return terms


def apply(name: str, operands: Sequence[Any]) -> Any:
    if name in ("and", "or", "not", "xor", "=>"):
        terms = [term(each, BOOL) for each in operands]
    elif name == "if":
        terms = [term(operands[0], BOOL), *alike(operands[1:])]
    else:
        terms = alike(operands, as_numbers=name not in ("=", "distinct"))
    natives = [each._native for each in terms]
    if name not in _FIELD_OPERATORS or terms[0]._sort._kind is not SortKind.field:
        return written(TERMS.apply(name, natives, []), name, terms)
    if name == "-" and len(natives) == 2:
        return written(TERMS.apply("ff.add", [natives[0], TERMS.apply("ff.neg", natives[1:], [])], []), name, terms)
    return written(TERMS.apply(_FIELD_OPERATORS[name], natives, []), name, terms)


def formula(name: str, *operands: Any) -> BoolRef:
    return cast(BoolRef, apply(name, operands))


def flat(arguments: Iterable[Any]) -> Iterator[Any]:
    """The arguments, with the members of a list or a generator in its place."""
    for argument in arguments:
        if isinstance(argument, Iterable) and not isinstance(argument, str | bytes):
            yield from flat(argument)
        else:
            yield argument


def fold(root: ExprRef, children_of: Callable[[Any], Sequence[Any]], combine: Callable[[Any, list[Any]], Any]) -> Any:
    """`combine(node, results of its children)`, once for each distinct term, and at any depth."""
    results: dict[int, Any] = {}
    stack: list[tuple[ExprRef, Sequence[ExprRef] | None]] = [(root, None)]
    while stack:
        node, children = stack.pop()
        if children is not None:
            results[node.get_id()] = combine(node, [results[child.get_id()] for child in children])
        elif node.get_id() not in results:
            children = children_of(node)
            stack += [(node, children), *((child, None) for child in reversed(children))]
    return results[root.get_id()]
