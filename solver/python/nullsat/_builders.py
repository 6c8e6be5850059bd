"""z3py's functions that make terms."""

from __future__ import annotations

import math
from collections.abc import Iterable
from fractions import Fraction
from typing import Any, cast

from nullsat import _numbers
from nullsat._native import UsageError
from nullsat._sorts import BOOL, INT, REAL, FiniteFieldSort, SortRef
from nullsat._terms import (
    NO_VALUES,
    TERMS,
    ArithRef,
    BoolRef,
    ExprRef,
    FiniteFieldNumRef,
    FiniteFieldRef,
    FuncDeclRef,
    IntNumRef,
    RatNumRef,
    apply,
    flat,
    formula,
    is_operand,
    power,
    term,
    value,
    wrap,
)

Names = str | Iterable[str]


def Const(name: str | int, sort: SortRef) -> Any:
    """The constant of this name and sort."""
    return Function(name, sort)()


def Consts(names: Names, sort: SortRef) -> list[Any]:
    """Constants for a list of names, or for names between spaces."""
    return [Const(name, sort) for name in (names.split() if isinstance(names, str) else names)]


def FreshConst(sort: SortRef, prefix: str = "c") -> Any:
    """A constant that is like no other."""
    return wrap(TERMS.fresh_constant(prefix, sort._native))


def Function(name: str | int, *signature: SortRef | Iterable[SortRef]) -> FuncDeclRef:
    """The uninterpreted function with these sorts of arguments, and then this sort of results."""
    sorts = list(flat(signature))
    if not sorts or not all(isinstance(sort, SortRef) for sort in sorts):
        raise UsageError(f"{name} needs a sort for each argument and one for its value, such as RealSort()")
    *domain, result = (sort._native for sort in sorts)
    return FuncDeclRef(TERMS.function(f"k!{name}" if isinstance(name, int) else name, domain, result))


def _vector(prefix: str, size: int, sort: SortRef) -> list[Any]:
    return Consts((f"{prefix}__{index}" for index in range(size)), sort)


def Real(name: str | int) -> ArithRef:
    """The real constant of this name."""
    return cast(ArithRef, Const(name, REAL))


def Reals(names: Names) -> list[ArithRef]:
    """Real constants for names between spaces."""
    return Consts(names, REAL)


def RealVector(prefix: str, sz: int) -> list[ArithRef]:
    """Real constants named `prefix__0` and so on."""
    return _vector(prefix, sz, REAL)


def FreshReal(prefix: str = "b") -> ArithRef:
    """A new real constant."""
    return cast(ArithRef, FreshConst(REAL, prefix))


def Int(name: str | int) -> ArithRef:
    """The integer constant of this name."""
    return cast(ArithRef, Const(name, INT))


def Ints(names: Names) -> list[ArithRef]:
    """Integer constants for names between spaces."""
    return Consts(names, INT)


def IntVector(prefix: str, sz: int) -> list[ArithRef]:
    """Integer constants named `prefix__0` and so on."""
    return _vector(prefix, sz, INT)


def FreshInt(prefix: str = "x") -> ArithRef:
    """A new integer constant."""
    return cast(ArithRef, FreshConst(INT, prefix))


def Bool(name: str | int) -> BoolRef:
    """The Boolean constant of this name."""
    return cast(BoolRef, Const(name, BOOL))


def Bools(names: Names) -> list[BoolRef]:
    """Boolean constants for names between spaces."""
    return Consts(names, BOOL)


def BoolVector(prefix: str, sz: int) -> list[BoolRef]:
    """Boolean constants named `prefix__0` and so on."""
    return _vector(prefix, sz, BOOL)


def FreshBool(prefix: str = "b") -> BoolRef:
    """A new Boolean constant."""
    return cast(BoolRef, FreshConst(BOOL, prefix))


def _field(sort: SortRef | int) -> SortRef:
    return FiniteFieldSort(sort.size() if isinstance(sort, SortRef) else sort)


def FiniteFieldElem(name: str, sort: SortRef | int) -> FiniteFieldRef:
    """The constant of this name in a prime field, which is given by its sort or its order."""
    return cast(FiniteFieldRef, Const(name, _field(sort)))


def FiniteFieldElems(names: Names, sort: SortRef | int) -> list[FiniteFieldRef]:
    """Constants in a prime field for names between spaces."""
    return Consts(names, _field(sort))


def FiniteFieldVal(val: Any, sort: SortRef | int) -> FiniteFieldNumRef:
    """A number's image in a prime field."""
    return cast(FiniteFieldNumRef, term(_numbers.exact(val), _field(sort)))


def RealVal(val: Any) -> RatNumRef:
    """From an int, a Fraction, a float as it prints, or text such as `1/3`."""
    return cast(RatNumRef, value(_numbers.exact(val), REAL))


def IntVal(val: Any) -> IntNumRef:
    """From a number or its text, without the fractional part."""
    return cast(IntNumRef, value(math.trunc(_numbers.exact(val)), INT))


def Q(a: Any, b: Any) -> RatNumRef:
    """The fraction a/b."""
    if _numbers.exact(b) == 0:
        raise UsageError("a fraction's denominator cannot be 0")
    return RealVal(Fraction(_numbers.exact(a), _numbers.exact(b)))


def BoolVal(val: object) -> BoolRef:
    """True or false."""
    return cast(BoolRef, term(bool(val)))


def And(*args: Any) -> BoolRef:
    """All of these formulas, which may come in lists."""
    return formula("and", *flat(args))


def Or(*args: Any) -> BoolRef:
    """At least one of these formulas, which may come in lists."""
    return formula("or", *flat(args))


def Not(a: Any) -> BoolRef:
    """The negation."""
    return formula("not", a)


def Implies(a: Any, b: Any) -> BoolRef:
    """If a, then b."""
    return formula("=>", a, b)


def Xor(a: Any, b: Any) -> BoolRef:
    """One of the two, and not the other."""
    return formula("xor", a, b)


def If(a: Any, b: Any, c: Any) -> Any:
    """b if a holds, and else c."""
    return apply("if", (a, b, c))


def Distinct(*args: Any) -> BoolRef:
    """No two of these are equal."""
    terms = list(flat(args))
    return formula("distinct", *terms) if terms else BoolVal(True)


def _combine(name: str, args: Iterable[Any], plain: Any) -> Any:
    terms = list(flat(args))
    return apply(name, terms) if any(not isinstance(each, int | float | Fraction) for each in terms) else plain(terms)


def Sum(*args: Any) -> Any:
    """The sum. That of Python's numbers alone is one too."""
    return _combine("+", args, sum)


def Product(*args: Any) -> Any:
    """The product. That of Python's numbers alone is one too."""
    return _combine("*", args, math.prod)


def Abs(arg: Any) -> Any:
    """The absolute value."""
    return abs(term(arg))


def Sqrt(a: Any) -> Any:
    """The root that is not negative. For a negative number, a model may choose any value."""
    return power(term(a, REAL), Fraction(1, 2))


def Cbrt(a: Any) -> Any:
    """The real cube root."""
    return power(term(a, REAL), Fraction(1, 3))


def ToReal(a: Any) -> Any:
    """An integer as a real."""
    return apply("to_real", (a,))


def ToInt(a: Any) -> Any:
    """The largest integer that is not above a real."""
    return apply("to_int", (a,))


def IsInt(a: Any) -> BoolRef:
    """A real is a whole number."""
    return formula("is_int", a)


def _weigh(name: str, args: Iterable[tuple[Any, Any]], bound: Any) -> BoolRef:
    pairs = [(term(member, BOOL), _numbers.exact(weight)) for member, weight in args]
    indices = [_numbers.exact(bound), *(weight for _, weight in pairs)]
    members = [member for member, _ in pairs]
    return cast(BoolRef, _with_facts(TERMS.apply(name, [each._native for each in members], indices), *members))


def PbLe(args: Iterable[tuple[Any, Any]], k: Any) -> BoolRef:
    """Of these pairs of a formula and a weight, the weights of the true ones add up to at most k."""
    return _weigh("pble", args, k)


def PbGe(args: Iterable[tuple[Any, Any]], k: Any) -> BoolRef:
    """As `PbLe`, for at least k."""
    return _weigh("pbge", args, k)


def PbEq(args: Iterable[tuple[Any, Any]], k: Any) -> BoolRef:
    """As `PbLe`, for exactly k."""
    return _weigh("pbeq", args, k)


def AtMost(*args: Any) -> BoolRef:
    """At most so many of these formulas hold as the last argument says."""
    *members, bound = flat(args)
    return PbLe(((member, 1) for member in members), bound)


def AtLeast(*args: Any) -> BoolRef:
    """At least so many of these formulas hold as the last argument says."""
    *members, bound = flat(args)
    return PbGe(((member, 1) for member in members), bound)


def _with_facts(native: Any, *sources: ExprRef) -> Any:
    result = wrap(native)
    result._facts = frozenset().union(*(source._facts for source in sources))
    return result


def simplify(a: Any, *arguments: Any, **keywords: Any) -> Any:
    """An equal term, multiplied out, and evaluated where it has no variables. Z3's settings have no effect."""
    given = term(a)
    return _with_facts(NO_VALUES.evaluate(given._native.simplified(), False).simplified(), given)


def substitute(t: Any, *m: Any) -> Any:
    """Replaces, all at once, the first term of each pair by the second."""
    pairs = m[0] if len(m) == 1 and not any(map(is_operand, m[0])) else m
    given, replacements = term(t), []
    for first, second in pairs:
        old = term(first)
        replacements.append((old, term(second, old._sort)))
    native = given._native.substituted([(old._native, new._native) for old, new in replacements])
    return _with_facts(native, given, *(new for _, new in replacements))
