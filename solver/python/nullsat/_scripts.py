"""Formulas from SMT-LIB text."""

from __future__ import annotations

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from nullsat import _native
from nullsat._native import InputError
from nullsat._sorts import SortRef
from nullsat._terms import TERMS, BoolRef, FuncDeclRef, term, wrap


def parse_smt2_string(
    s: str | bytes, sorts: Mapping[str, SortRef] | None = None, decls: Mapping[str, Any] | None = None
) -> list[BoolRef]:
    """The assertions at the end of a script, whose checks are skipped. It may use the names in `sorts` and `decls`."""
    script = s.encode() if isinstance(s, str) else s
    functions = {
        name: each if isinstance(each, FuncDeclRef) else term(each).decl() for name, each in (decls or {}).items()
    }
    return [wrap(each) for each in TERMS.parse(_declarations(sorts or {}, functions).encode() + script)]


def _declarations(sorts: Mapping[str, SortRef], functions: Mapping[str, FuncDeclRef]) -> str:
    """All on one line, so that the script's lines keep their numbers."""
    declared = set(sorts.values()) | {sort for each in functions.values() for sort in _signature(each)}
    text = [f"(declare-sort |{sort}| 0)" for sort in declared if sort._kind is _native.SortKind.declared]
    text += [f"(define-sort |{name}| () {sort})" for name, sort in sorts.items() if name != sort.name()]
    for each in set(functions.values()):
        *domain, result = map(str, _signature(each))
        text.append(f"(declare-fun |{each}| ({' '.join(domain)}) {result})")
    for name, each in functions.items():
        if name != each.name():
            *domain, result = map(str, _signature(each))
            parameters = " ".join(f"(x!{index} {sort})" for index, sort in enumerate(domain))
            call = f"(|{each}| {' '.join(f'x!{index}' for index in range(len(domain)))})" if domain else f"|{each}|"
            text.append(f"(define-fun |{name}| ({parameters}) {result} {call})")
    return "".join(text)


def _signature(function: FuncDeclRef) -> list[SortRef]:
    return [*map(function.domain, range(function.arity())), function.range()]


def parse_smt2_file(
    f: str | os.PathLike[str], sorts: Mapping[str, SortRef] | None = None, decls: Mapping[str, Any] | None = None
) -> list[BoolRef]:
    """As `parse_smt2_string`, for a file."""
    try:
        return parse_smt2_string(Path(f).read_bytes(), sorts, decls)
    except (OSError, InputError) as error:
        raise InputError(f"{f}: {getattr(error, 'strerror', error)}") from error
