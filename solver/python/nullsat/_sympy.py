"""Terms from SymPy's expressions, and back. SymPy is imported only if the user has, or asks for one."""

from __future__ import annotations

import functools
import sys
from typing import Any

from nullsat import _native, _terms
from nullsat._native import SortKind, TermKind, UsageError
from nullsat._sorts import BOOL, INT, REAL, SortRef

_CONNECTIVES = {"And": "and", "Or": "or", "Not": "not", "Xor": "xor", "Implies": "=>", "Equivalent": "="}
_RELATIONS = {"==": "=", "!=": "distinct", "<": "<", "<=": "<=", ">": ">", ">=": ">="}
_OPERATORS = {"Add": "+", "Mul": "*"}
_SIGNS = {"positive": ">", "negative": "<", "nonnegative": ">=", "nonpositive": "<=", "nonzero": "distinct"}
_PARITIES = {"even": 0, "odd": 1}


def is_sympy(given: object) -> bool:
    sympy = sys.modules.get("sympy")
    return sympy is not None and isinstance(given, sympy.Basic)


def from_sympy(expression: Any, hint: SortRef) -> Any:
    """A bare symbol is a formula if `hint` is Bool."""

    @functools.cache
    def convert(node: Any, is_formula: bool = False) -> Any:
        head = type(node).__name__
        if node.is_Symbol:
            return _constant(node, is_formula)
        if head in _CONNECTIVES:
            return _terms.apply(_CONNECTIVES[head], [convert(each, True) for each in node.args])
        if head == "ITE":
            return _terms.apply("if", [convert(each, True) for each in node.args])
        if head == "Piecewise" and node.args[-1].cond == True:  # noqa: E712
            result = convert(node.args[-1].expr)
            for piece in reversed(node.args[:-1]):
                result = _terms.apply("if", (convert(piece.cond, True), convert(piece.expr), result))
            return result
        if head in ("BooleanTrue", "BooleanFalse"):
            return _terms.term(bool(node))
        if node.is_Rational or node.is_Float:
            return _terms.term(str(node) if node.is_Float else node)
        if head == "ComplexRootOf" and node.is_real:
            coefficients = [int(each) for each in reversed(node.poly.all_coeffs())]
            return _terms.value(_native.real_roots(coefficients)[node.index], REAL)
        if node.is_Poly:
            return convert(node.as_expr())
        return _operation(node, convert)

    return convert(expression, hint is BOOL)


def _constant(symbol: Any, is_formula: bool) -> Any:
    if symbol.is_real is False:
        raise UsageError(f"the symbol {symbol} is not real")
    name = f"{symbol.name}!{symbol.dummy_index}" if symbol.is_Dummy else symbol.name
    native = _terms.TERMS.constant(name, (BOOL if is_formula else INT if symbol.is_integer else REAL)._native)
    bare, assuming = _terms.wrap(native), _terms.wrap(native)
    facts = [_terms.apply(relation, (bare, 0)) for sign, relation in _SIGNS.items() if getattr(symbol, f"is_{sign}")]
    facts += [bare % 2 == rest for parity, rest in _PARITIES.items() if getattr(symbol, f"is_{parity}")]
    assuming._facts = frozenset(facts)
    return assuming


def _operation(node: Any, convert: Any) -> Any:
    from sympy.core.function import AppliedUndef

    head = type(node).__name__
    if isinstance(node, AppliedUndef):
        result = INT if node.is_integer else REAL
        function = _terms.TERMS.function(head, [REAL._native] * len(node.args), result._native)
        return _terms.FuncDeclRef(function)(map(convert, node.args))
    if node.is_Relational or head in _OPERATORS:
        name = _RELATIONS[node.rel_op] if node.is_Relational else _OPERATORS[head]
        return _terms.apply(name, [convert(each) for each in node.args])
    if head not in _FUNCTIONS:
        raise UsageError(f"nullsat has nothing like {head}, in {node}")
    return _FUNCTIONS[head](*map(convert, node.args))


def _floor(number: Any) -> Any:
    return _terms.apply("to_int", (number,))


def _least(*numbers: Any) -> Any:
    return functools.reduce(lambda a, b: _terms.apply("if", (a <= b, a, b)), numbers)


def _modulo(dividend: Any, divisor: Any) -> Any:
    """With the divisor's sign, as in Python."""
    if isinstance(divisor, _terms.IntNumRef) and int(divisor) > 0 and dividend._sort is INT:
        return dividend % divisor
    return dividend - divisor * _floor(_terms.apply("/", (dividend, divisor)))


_FUNCTIONS: dict[str, Any] = {
    "Pow": lambda base, exponent: _terms.power(base, exponent),
    "Abs": abs,
    "sign": lambda number: (number > 0) - (number < 0),
    "floor": _floor,
    "ceiling": lambda number: -_floor(-number),
    "Min": _least,
    "Max": lambda *numbers: -_least(*(-number for number in numbers)),
    "Mod": _modulo,
}


def to_sympy(term: _terms.ExprRef, symbols: dict[int, Any] | None = None) -> Any:
    """`symbols` has those that are known for constants, by their ids."""
    import sympy

    def euclidean_quotient(dividend: Any, divisor: Any) -> Any:
        return sympy.sign(divisor) * sympy.floor(dividend / abs(divisor))

    def choice(condition: Any, then: Any, otherwise: Any) -> Any:
        return sympy.Piecewise((then, condition), (otherwise, True))

    numeric = {
        "+": sympy.Add,
        "*": sympy.Mul,
        "-": lambda number: -number,
        "/": lambda dividend, divisor: dividend / divisor,
        "^": sympy.Pow,
        "div": euclidean_quotient,
        "mod": lambda dividend, divisor: sympy.Mod(dividend, abs(divisor)),
        "to_real": lambda number: number,
        "to_int": sympy.floor,
        "if": choice,
        "distinct": sympy.Ne,
        "=": sympy.Eq,
        "<": sympy.Lt,
        "<=": sympy.Le,
        ">": sympy.Gt,
        ">=": sympy.Ge,
    }
    logical = {name: getattr(sympy, head) for head, name in _CONNECTIVES.items()}
    logical |= {"if": sympy.ITE, "distinct": sympy.Xor}

    def combine(node: Any, arguments: list[Any]) -> Any:
        kind = node._native.kind()
        if kind is TermKind.operation:
            name, operands = node._parts()
            return (logical if operands[-1]._sort is BOOL else numeric)[name](*arguments)
        if kind is TermKind.application:
            return sympy.Function(node._native.name())(*arguments)
        if kind is TermKind.constant:
            assumptions = {"integer": True} if node._sort is INT else {}
            return (symbols or {}).get(node.get_id(), sympy.Symbol(node._native.name(), **assumptions))
        if isinstance(node, _terms.AlgebraicNumRef):
            polynomial = sympy.Poly([int(each) for each in reversed(node.poly())], sympy.Symbol("x"))
            return sympy.rootof(polynomial, node.index() - 1, radicals=True)
        if node._sort._kind is SortKind.declared:
            raise UsageError(f"SymPy has nothing like {node}")
        return sympy.sympify(bool(node) if node._sort is BOOL else node.as_fraction())

    return _terms.fold(_terms.wrap(term._native), _terms.ExprRef.children, combine)
