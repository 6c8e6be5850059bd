"""Sorts."""

from __future__ import annotations

import functools
import operator

from nullsat import _native
from nullsat._native import SortKind


class SortRef:
    """The sort of a term."""

    __slots__ = ("_kind", "_native", "_order")

    def __init__(self, native: _native.Sort) -> None:
        self._native = native
        self._kind = native.kind()
        self._order = int(native.order())

    def name(self) -> str:
        """As SMT-LIB spells it."""
        return self._native.name()

    def size(self) -> int:
        """The order of a finite field."""
        if self._kind is not SortKind.field:
            raise _native.UsageError(f"{self} is not a finite field")
        return self._order

    def __eq__(self, other: object) -> bool:
        return isinstance(other, SortRef) and (self._kind, self.name()) == (other._kind, other.name())

    def __hash__(self) -> int:
        return hash(self.name())

    def __deepcopy__(self, memo: object) -> SortRef:
        return self

    __repr__ = sexpr = name


BOOL = SortRef(_native.Sort.boolean())
REAL = SortRef(_native.Sort.real())
INT = SortRef(_native.Sort.integer())
_BUILT_IN = {sort._kind: sort for sort in (BOOL, REAL, INT)}


def wrap_sort(native: _native.Sort) -> SortRef:
    return _BUILT_IN.get(native.kind()) or SortRef(native)


def BoolSort() -> SortRef:
    """The sort of formulas."""
    return BOOL


def RealSort() -> SortRef:
    """The sort of real numbers."""
    return REAL


def IntSort() -> SortRef:
    """The sort of integers."""
    return INT


def DeclareSort(name: str) -> SortRef:
    """The uninterpreted sort of this name."""
    return SortRef(_native.Sort.declared(name))


@functools.lru_cache  # Each new one takes a test for a prime.
def FiniteFieldSort(order: int) -> SortRef:
    """The integers modulo a prime."""
    return SortRef(_native.Sort.field(operator.index(order)))
