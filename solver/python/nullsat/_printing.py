"""Terms as z3py prints them, on one line."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from nullsat import _terms
from nullsat._sorts import BOOL, REAL

DISPLAY: dict[str, Any] = {"rational_to_decimal": False, "precision": 10}

# A term's text can be exponentially longer than the term.
_MOST_PIECES = 100_000
_NEGATION = 2
_ATOM = 0
# Each operator's text, and how loosely it binds.
_INFIX = {
    "^": ("**", 1),
    "*": ("*", 3),
    "/": ("/", 3),
    "div": ("/", 3),
    "mod": ("%", 3),
    "+": (" + ", 4),
    "-": (" - ", 4),
    "<": (" < ", 5),
    "<=": (" <= ", 5),
    ">": (" > ", 5),
    ">=": (" >= ", 5),
    "=": (" == ", 5),
    "distinct": (" != ", 5),
}


def spell_operator(name: str) -> str:
    if name in _INFIX and name != "distinct":
        return _INFIX[name][0].strip()
    return "Implies" if name == "=>" else name.title().replace("_", "")


def spell(root: _terms.ExprRef) -> str:
    text: list[str] = []
    stack: list[Any] = [root]
    while stack and len(text) < _MOST_PIECES:
        piece = stack.pop()
        if isinstance(piece, str):
            text.append(piece)
        else:
            stack += reversed(list(_pieces(piece)))
    return "".join(text) + ("..." if stack else "")


def _spell_value(value: Any) -> str:
    if value._sort is BOOL:
        return str(bool(value))
    if isinstance(value, _terms.AlgebraicNumRef) or (value._sort is REAL and DISPLAY["rational_to_decimal"]):
        return str(value.as_decimal(DISPLAY["precision"]))
    if type(value) is _terms.ExprRef:
        return f"{value._sort}!val!{value._native.value().rational()}"
    return str(value.as_string())


def _binding(term: Any) -> tuple[str, int]:
    name, operands = term._parts()
    if name == "-" and len(operands) == 1:
        return "negation", _NEGATION
    if name not in _INFIX or (name == "distinct" and len(operands) != 2):
        return "", _ATOM
    return name, _INFIX[name][1]


def _needs_brackets(parent: str, operand: Any, is_first: bool) -> bool:
    name, level = _binding(operand)
    if not name:
        text = _spell_value(operand) if operand._is_value() and not operand._written else ""
        return parent in ("^", "/") and ("/" in text or (parent == "^" and is_first and text.startswith("-")))
    if (parent, name) in (("+", "+"), ("+", "-"), ("*", "*")) or (is_first and parent == "-" and name in ("+", "-")):
        return False
    return level >= (_NEGATION if parent == "negation" else _INFIX[parent][1])


def _is_negated(term: Any) -> bool:
    return _spell_value(term).startswith("-") if term._is_value() else _binding(term)[0] == "negation"


def _pieces(term: Any) -> Iterator[Any]:
    """Texts, and the terms that stand between them."""
    name, operands = term._parts()
    infix = _binding(term)[0]
    if not name and not operands:
        yield _spell_value(term) if term._is_value() else term._native.name()
    elif not infix:
        yield (spell_operator(name) if name else term._native.name()) + "("
        for position, operand in enumerate(operands):
            yield from (", ", operand) if position else (operand,)
        yield ")"
    else:
        for position, operand in enumerate(operands):
            parent = infix
            # The library has sums and negations, but no differences.
            if position and infix == "+" and not term._written and _is_negated(operand):
                parent, operand = "-", _terms.wrap((-operand)._native)
            elif infix == "negation" and not term._written and _binding(operand)[0] == "*":
                parent = "*"
            yield "-" if infix == "negation" else _INFIX["-" if parent == "-" else infix][0] if position else ""
            yield from ("(", operand, ")") if _needs_brackets(parent, operand, position == 0) else (operand,)
