"""The SMT solver."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from nullsat import _native
from nullsat._builders import Bool, Implies, Not
from nullsat._calls import Exclusive, exclusive
from nullsat._models import ModelRef
from nullsat._native import CheckSatResult, UsageError
from nullsat._printing import DISPLAY
from nullsat._proofs import Proof
from nullsat._scripts import parse_smt2_file, parse_smt2_string
from nullsat._sorts import BOOL
from nullsat._terms import TERMS, BoolRef, ExprRef, flat, term, wrap

sat = CheckSatResult.sat
unsat = CheckSatResult.unsat
unknown = CheckSatResult.unknown

_DEFAULTS: dict[str, str] = {}
_LAYOUT = ("max_args", "max_lines", "max_depth", "max_width", "max_visited", "max_indent", "html_mode")


def _settings(args: tuple[Any, ...], keywords: dict[str, Any]) -> dict[str, Any]:
    if len(args) % 2:
        raise UsageError(f"the option {args[-1]!r} has no value")
    return {str(name).lstrip(":"): setting for name, setting in zip(args[::2], args[1::2], strict=True)} | keywords


def _spell(setting: object) -> str:
    return str(setting).lower() if isinstance(setting, bool) else str(setting)


def set_param(*args: Any, **keywords: Any) -> None:
    """Sets `precision` and `rational_to_decimal`, for printing, and any option of the solvers that are made later."""
    for name, setting in _settings(args, keywords).items():
        if name in DISPLAY:
            DISPLAY[name] = int(setting)
        elif name not in _LAYOUT:
            _native.Solver(TERMS).set_parameter(name, _spell(setting))
            _DEFAULTS[name] = _spell(setting)


def _formula(given: Any) -> BoolRef:
    result = term(given, BOOL)
    if not isinstance(result, BoolRef):
        raise UsageError(f"expected a formula, but {result} has the sort {result.sort()}")
    return result


def _facts(formulas: Iterable[BoolRef]) -> list[BoolRef]:
    return sorted({fact for each in formulas for fact in each._facts}, key=ExprRef.get_id)


class _Assertion(NamedTuple):
    """The top of a stack, which shares the rest with those that it grew from."""

    formula: BoolRef
    label: BoolRef | None
    below: _Assertion | None


def _unstacked(top: _Assertion | None) -> list[_Assertion]:
    assertions = []
    while top:
        assertions.append(top)
        top = top.below
    return assertions[::-1]


class _Check(NamedTuple):
    answer: CheckSatResult
    reason: str
    assertions: _Assertion | None
    assumptions: list[BoolRef]


class Statistics:
    """Counters by name. The names may change between releases."""

    def __init__(self, counters: dict[str, int]) -> None:
        self._counters = counters

    def keys(self) -> list[str]:
        """The names."""
        return list(self._counters)

    def get_key_value(self, key: str) -> int:
        """One counter."""
        return self._counters[key]

    def __iter__(self) -> Iterator[tuple[str, int]]:
        return iter(self._counters.items())

    def __len__(self) -> int:
        return len(self._counters)

    def __repr__(self) -> str:
        return "(" + "\n ".join(f":{name} {count}" for name, count in self) + ")"

    __getitem__ = get_key_value


class Solver(Exclusive):
    """An incremental solver, as z3py's. `with solver:` pushes, and pops at the end."""

    def __init__(self) -> None:
        super().__init__()
        self._options = dict(_DEFAULTS)
        self.reset()

    def _new_native(self) -> _native.Solver:
        native = _native.Solver(TERMS)
        for name, setting in self._options.items():
            native.set_parameter(name, setting)
        return native

    @exclusive
    def reset(self) -> None:
        """Drops all assertions and scopes, and keeps the options."""
        self._native = self._new_native()
        self._top: _Assertion | None = None
        self._scopes: list[_Assertion | None] = []
        self._last: _Check | None = None
        self._model: ModelRef | None = None

    @exclusive
    def set(self, *args: Any, **keywords: Any) -> None:
        """Sets options by the program's names or Z3's, as in `set(timeout=500)`, which is in milliseconds."""
        for name, setting in _settings(args, keywords).items():
            # Cores need no option here, so this one may come late.
            if name != "unsat_core":
                self._native.set_parameter(name, _spell(setting))
                self._options[name] = _spell(setting)

    @staticmethod
    def _assert(native: _native.Solver, formula: BoolRef, label: BoolRef | None) -> None:
        native.add(formula._native, label._native) if label is not None else native.add(formula._native)

    def _record(self, formula: BoolRef, label: BoolRef | None = None) -> None:
        self._assert(self._native, formula, label)
        self._top = _Assertion(formula, label, self._top)

    def add(self, *args: Any) -> None:
        """Asserts formulas, which may come in lists."""
        self._add([_formula(each) for each in flat(args)])

    append = insert = assert_exprs = add

    def assert_and_track(self, a: Any, p: Any) -> None:
        """Asserts a. The label p, a name or a Boolean constant, stands for it in `unsat_core()`."""
        self._add([_formula(a)], Bool(p) if isinstance(p, str) else _formula(p))

    @exclusive
    def _add(self, formulas: list[BoolRef], label: BoolRef | None = None) -> None:
        for formula in formulas:
            self._record(formula, label)
        for fact in _facts(formulas):
            self._record(fact)

    def from_string(self, s: str | bytes) -> None:
        """Adds the assertions of an SMT-LIB script."""
        self.add(parse_smt2_string(s))

    def from_file(self, filename: str | os.PathLike[str]) -> None:
        """Adds the assertions of an SMT-LIB file."""
        self.add(parse_smt2_file(filename))

    @exclusive
    def push(self) -> None:
        """Opens a scope."""
        self._native.push()
        self._scopes.append(self._top)

    @exclusive
    def pop(self, num: int = 1) -> None:
        """Closes scopes, and drops what was asserted in them."""
        if not 0 <= num <= len(self._scopes):
            raise UsageError(f"cannot pop {num}: the stack's depth is {len(self._scopes)}")
        self._native.pop(num)
        for _ in range(num):
            self._top = self._scopes.pop()

    def num_scopes(self) -> int:
        """How many scopes are open."""
        return len(self._scopes)

    def assertions(self) -> list[BoolRef]:
        """What is asserted. A label implies its formula."""
        return [
            each.formula if each.label is None else Implies(each.label, each.formula) for each in _unstacked(self._top)
        ]

    @exclusive
    def check(self, *assumptions: Any) -> CheckSatResult:
        """Decides the assertions together with some formulas. Ctrl-C ends it, and leaves the solver usable."""
        formulas = [_formula(each) for each in flat(assumptions)]
        self._last = self._model = None
        answer = self._decide(self._native, formulas)
        self._last = _Check(answer, self._native.reason_unknown(), self._top, formulas)
        return answer

    @staticmethod
    def _decide(native: _native.Solver, assumptions: list[BoolRef]) -> CheckSatResult:
        return native.check([each._native for each in assumptions + _facts(assumptions)])

    def _after(self, what: str, *answers: CheckSatResult) -> tuple[_native.Solver, _Check]:
        """A solver that has just made the last check. If this one has changed since, another makes it again."""
        last = self._last
        if last is None or last.answer not in answers:
            raise UsageError(f"{what} is not available: it needs a check that said {answers[0]}")
        if self._native.answer() is not None:
            return self._native, last
        native = self._new_native()
        for each in _unstacked(last.assertions):
            self._assert(native, each.formula, each.label)
        if self._decide(native, last.assumptions) not in (last.answer, answers[0]):
            raise UsageError(f"{what} is not available: ask for it before the assertions change")
        return native, last

    def interrupt(self) -> None:
        """Makes the running check say `unknown`. Any thread may call it."""
        self._native.interrupt()

    def reason_unknown(self) -> str:
        """After `unknown`: timeout, resourceout, memout, interrupted or incomplete."""
        return self._last.reason if self._last else ""

    @exclusive
    def model(self) -> ModelRef:
        """After `sat`. After `unknown` it is the best candidate, which need not satisfy the assertions."""
        if self._model is None:
            self._model = ModelRef(self._after("model", sat, unknown)[0].model())
        return self._model

    @exclusive
    def unsat_core(self) -> list[BoolRef]:
        """After `unsat`: the labels and the assumptions that it takes. Else it is empty."""
        if self._last is None or self._last.answer != unsat:
            return []
        native, last = self._after("core", unsat)
        as_given = {fact.get_id(): None for fact in _facts(last.assumptions)} | {
            each.get_id(): each for each in last.assumptions
        }
        members = (as_given.get(member.id(), wrap(member)) for member in native.core())
        return [member for member in members if member is not None]

    @exclusive
    def proof(self) -> Proof:
        """After `unsat`: a proof that the checker has accepted. Raises `Error` if none is found."""
        native, _ = self._after("proof", unsat)
        text = native.proof()
        return Proof(native.script(), lambda: text)

    @exclusive
    def statistics(self) -> Statistics:
        """The counters so far."""
        return Statistics(self._native.statistics())

    @exclusive
    def to_smt2(self) -> str:
        """A whole SMT-LIB script, which ends in a check under the assumptions of the last one."""
        return self._native.script()

    def sexpr(self) -> str:
        """The same script without its check."""
        return self.to_smt2().rpartition("(check-sat")[0]

    def __iadd__(self, formulas: Any) -> Solver:
        self.add(formulas)
        return self

    def __enter__(self) -> Solver:
        self.push()
        return self

    def __exit__(self, *exception: object) -> None:
        self.pop()

    def __copy__(self) -> Solver:
        twin = Solver()
        twin.set(**self._options)
        for each in _unstacked(self._top):
            twin._record(each.formula, each.label)
        return twin

    def __deepcopy__(self, memo: object) -> Solver:
        return self.__copy__()

    def __repr__(self) -> str:
        return repr(self.assertions())


def SolverFor(logic: str) -> Solver:
    """A solver. Each takes every logic that nullsat has."""
    return Solver()


class Counterexample(ModelRef):
    """A model in which a claim fails. It counts as false, so that `if prove(claim)` works."""

    def __bool__(self) -> bool:
        return False


def _run(formulas: Any, show: bool, options: dict[str, Any]) -> tuple[Solver, CheckSatResult]:
    solver = Solver()
    solver.set(**options)
    solver.add(formulas)
    if show:
        print(solver)
    return solver, solver.check()


def solve(*args: Any, show: bool = False, **keywords: Any) -> ModelRef | None:
    """Prints a model of the formulas and returns it, or prints why there is none. The keywords are options."""
    solver, answer = _run(args, show, keywords)
    model = solver.model() if answer == sat else None
    print(model or ("no solution" if answer == unsat else "failed to solve"))
    return model


def prove(claim: Any, show: bool = False, **keywords: Any) -> Proof | Counterexample | None:
    """Prints whether the claim always holds. Returns a proof, a counterexample, or None if it found neither."""
    solver, answer = _run(Not(claim), show, keywords)
    if answer == unsat:
        print("proved")
        return Proof(solver.to_smt2(), lambda: solver.proof().text)
    counterexample = Counterexample(solver.model()._native) if answer == sat else None
    print("failed to prove" if counterexample is None else f"counterexample\n{counterexample}")
    return counterexample
