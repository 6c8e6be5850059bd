"""What the calls that can take long have in common."""

import enum
import functools
import operator
import threading
from collections.abc import Callable
from typing import Concatenate, ParamSpec, TypeVar

from nullsat import _native
from nullsat._native import UsageError


class Exclusive:
    """An object that works without the GIL, and must meanwhile be left alone."""

    def __init__(self) -> None:
        self._lock = threading.Lock()


Owner = TypeVar("Owner", bound=Exclusive)
Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")
Choice = TypeVar("Choice", bound=enum.Enum)


def exclusive(
    method: Callable[Concatenate[Owner, Arguments], Result],
) -> Callable[Concatenate[Owner, Arguments], Result]:
    @functools.wraps(method)
    def guarded(self: Owner, /, *args: Arguments.args, **keywords: Arguments.kwargs) -> Result:
        # To wait would hang a signal handler or a callback.
        if self._lock.locked():
            raise UsageError(f"this {type(self).__name__} is in use: it takes one call at a time")
        with self._lock:
            return method(self, *args, **keywords)

    return guarded


def limits(steps: int | None, seconds: float | None) -> _native.Limits:
    if not ((steps is None or steps >= 0) and (seconds is None or seconds >= 0)):
        raise UsageError("steps and seconds cannot be negative")
    return _native.Limits(None if steps is None else min(operator.index(steps), 2**64 - 1), seconds)


def choose(choices: type[Choice], name: object, what: str) -> Choice:
    if str(name) not in choices.__members__:
        raise UsageError(f"the {what} must be one of {', '.join(choices.__members__)}, not {name!r}")
    return choices[str(name)]
