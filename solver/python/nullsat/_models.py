"""Models, and the tables of their functions."""

from __future__ import annotations

import functools
from collections.abc import Iterable, Iterator
from typing import Any

from nullsat import _native
from nullsat._builders import And, Bool, Const, If
from nullsat._native import TermKind, UsageError
from nullsat._sorts import BOOL
from nullsat._sympy import is_sympy
from nullsat._terms import TERMS, ExprRef, FuncDeclRef, term, value, wrap


class FuncEntry:
    """A function's result for some arguments."""

    def __init__(self, row: list[Any]) -> None:
        self._row = row

    def num_args(self) -> int:
        """How many arguments there are."""
        return len(self._row) - 1

    def arg_value(self, idx: int) -> Any:
        """One argument."""
        return self._row[:-1][idx]

    def value(self) -> Any:
        """The result."""
        return self._row[-1]

    def as_list(self) -> list[Any]:
        """The arguments, and then the result."""
        return list(self._row)

    def __repr__(self) -> str:
        return repr(self._row)


class FuncInterp:
    """A function in a model: some entries, and one result for all other arguments."""

    def __init__(self, arity: int, rows: list[list[Any]], otherwise: Any) -> None:
        self._arity, self._rows, self._otherwise = arity, rows, otherwise

    def arity(self) -> int:
        """How many arguments the function takes."""
        return self._arity

    def num_entries(self) -> int:
        """How many entries there are."""
        return len(self._rows)

    def entry(self, idx: int) -> FuncEntry:
        """One entry."""
        return FuncEntry(self._rows[idx])

    def else_value(self) -> Any:
        """The result for all other arguments."""
        return self._otherwise

    def as_list(self) -> list[Any]:
        """Each entry as a list, and then `else_value()`."""
        return [*map(list, self._rows), self._otherwise]

    def __repr__(self) -> str:
        entries = [f"{tuple(point) if len(point) > 1 else point[0]} -> {result}" for *point, result in self._rows]
        return "[" + ", ".join([*entries, f"else -> {self._otherwise}"]) + "]"


class ModelRef:
    """Exact values for constants and functions. It stays as it is, whatever becomes of its solver."""

    def __init__(self, native: _native.Model) -> None:
        self._native = native

    @classmethod
    def _of(cls, constants: Iterable[ExprRef], numbers: Iterable[_native.Real]) -> ModelRef:
        pairs = zip(constants, numbers, strict=True)
        return cls(TERMS.model([(each._native, value(number, each._sort)._native) for each, number in pairs]))

    @functools.cached_property
    def _declarations(self) -> list[FuncDeclRef]:
        return [FuncDeclRef(native) for native in self._native.declarations()]

    @functools.cached_property
    def _declared(self) -> frozenset[FuncDeclRef]:
        return frozenset(self._declarations)

    def decls(self) -> list[FuncDeclRef]:
        """Its constants and functions."""
        return list(self._declarations)

    def eval(self, t: Any, model_completion: bool = False) -> Any:
        """A term's exact value. A symbol that the model lacks stays, or with `model_completion` is 0 or false."""
        return wrap(self._native.evaluate(self._term(t)._native, bool(model_completion)))

    evaluate = eval

    def _term(self, given: Any) -> Any:
        # A SymPy symbol does not say whether it is a formula.
        is_formula = is_sympy(given) and given.is_Symbol and term(given, BOOL).decl() in self._declared
        return term(given, BOOL) if is_formula else term(given)

    def get_interp(self, decl: Any) -> Any:
        """A constant's value, a function's `FuncInterp`, or None if the model lacks it."""
        if not isinstance(decl, FuncDeclRef):
            constant = self._term(decl)
            if constant._native.kind() is not TermKind.constant:
                raise UsageError(f"{constant} is not a constant: eval gives the value of any term")
            decl = FuncDeclRef(constant._native.function())
        if decl not in self._declared:
            return None
        entries, otherwise = self._native.table(decl._native)
        rows = [[*map(wrap, point), wrap(result)] for point, result in entries]
        return FuncInterp(decl.arity(), rows, wrap(otherwise)) if decl.arity() else wrap(otherwise)

    def sexpr(self) -> str:
        """As SMT-LIB definitions."""
        return "\n".join(map(self._definition, self))

    def _definition(self, decl: FuncDeclRef) -> str:
        parameters = [Const(f"x!{index}", decl.domain(index)) for index in range(decl.arity())]
        *rows, body = self[decl].as_list() if parameters else [self[decl]]
        for *point, result in reversed(rows):
            body = If(And(a == b for a, b in zip(parameters, point, strict=True)), result, body)
        signature = " ".join(f"({each.sexpr()} {each.sort()})" for each in parameters)
        return f"(define-fun {Bool(decl.name()).sexpr()} ({signature}) {decl.range()}\n  {body.sexpr()})"

    def __getitem__(self, key: Any) -> Any:
        """As `get_interp`. An int picks one of `decls()`."""
        return self._declarations[key] if isinstance(key, int) else self.get_interp(key)

    def __iter__(self) -> Iterator[FuncDeclRef]:
        return iter(self._declarations)

    def __contains__(self, key: Any) -> bool:
        return self.get_interp(key) is not None

    def __len__(self) -> int:
        return len(self._declarations)

    def __bool__(self) -> bool:
        return True

    def __deepcopy__(self, memo: object) -> ModelRef:
        return self

    def __repr__(self) -> str:
        return "[" + ", ".join(f"{decl} = {self[decl]}" for decl in self) + "]"
