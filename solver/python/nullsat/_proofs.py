"""Proofs that formulas cannot all hold."""

from __future__ import annotations

import functools
from collections.abc import Callable, Sequence
from fractions import Fraction

from nullsat import _native
from nullsat._calls import limits


class Proof:
    """A refutation of `script`, which is in SMT-LIB. `nullsat verify` checks the two as files."""

    def __init__(self, script: str, find_text: Callable[[], str], farkas: Sequence[int | Fraction] = ()) -> None:
        self.script = script
        self.farkas = list(farkas)
        self._find_text = find_text

    @functools.cached_property
    def text(self) -> str:
        """The steps. They may be sought only now, and then `Error` is raised if none are found."""
        return self._find_text()

    def verify(self, *, steps: int | None = None, seconds: float | None = None) -> bool:
        """As `verify_proof`."""
        return verify_proof(self.script, self.text, steps=steps, seconds=seconds)

    def __repr__(self) -> str:
        return "<proof>"

    def __str__(self) -> str:
        return self.text


def verify_proof(script: str, proof: str, *, steps: int | None = None, seconds: float | None = None) -> bool:
    """Runs the checker, which solves nothing. Returns True, or raises `InputError` with the line and the cause."""
    _native.verify_proof(script, proof, limits(steps, seconds))
    return True
