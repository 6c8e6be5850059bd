"""Evaluates terms in a printed model, and seeks models by brute force, sharing no code with the program."""

import functools
import itertools
import math
import operator
import re
from dataclasses import dataclass
from fractions import Fraction

import scripts


@dataclass(frozen=True)
class Residue:
    value: int
    order: int

    def __post_init__(self):
        object.__setattr__(self, "value", self.value % self.order)


def in_field(operation):
    return lambda *residues: Residue(operation([residue.value for residue in residues]), residues[0].order)


def chained(relation):
    return lambda *values: all(itertools.starmap(relation, itertools.pairwise(values)))


OPERATORS = {
    "+": lambda *values: sum(values),
    "*": lambda *values: math.prod(values),
    "-": lambda first, *rest: first - sum(rest) if rest else -first,
    "abs": abs,
    "to_int": math.floor,
    "to_real": Fraction,
    "is_int": lambda value: value == math.floor(value),
    "ff.add": in_field(sum),
    "ff.mul": in_field(math.prod),
    "ff.neg": in_field(lambda values: -values[0]),
    "ff.bitsum": in_field(lambda values: sum(value << place for place, value in enumerate(values))),
    "<": chained(operator.lt),
    "<=": chained(operator.le),
    "=": chained(operator.eq),
    ">=": chained(operator.ge),
    ">": chained(operator.gt),
    "distinct": lambda *values: len(set(values)) == len(values),
    "not": operator.not_,
    "and": lambda *values: all(values),
    "or": lambda *values: any(values),
    "xor": lambda *values: functools.reduce(operator.xor, values),
    "=>": lambda *values: values[-1] or not all(values[:-1]),
}
# Each division, with the function that gives its results for a divisor of zero.
DIVISIONS = {
    "/": ("/0", lambda top, bottom: Fraction(top) / bottom),
    "div": ("div0", lambda top, bottom: top // abs(bottom) * (1 if bottom > 0 else -1)),
    "mod": ("mod0", lambda top, bottom: top % abs(bottom)),
    "rem": ("mod0", lambda top, bottom: top % abs(bottom) * (1 if bottom > 0 else -1)),
}
RANGES = {name: sorts[-1] for name, sorts in scripts.SIGNATURES.items()} | {"/0": "Real", "div0": "Int", "mod0": "Int"}
CANDIDATES = {
    "Bool": (False, True),
    "Int": range(-scripts.BOX, scripts.BOX + 1),
    "Real": (0, 1, -1, Fraction(1, 2), 2),
    "U": ("U!val!0", "U!val!1", "U!val!2"),
} | {sort: [Residue(value, order) for value in range(order)] for sort, order in scripts.FIELDS.items()}


class Irrational(Exception):
    pass


@functools.cache
def literal(term):
    if isinstance(term, int) or term.startswith("U!val!"):
        return term
    if match := re.fullmatch(r"#f(\d+)m(\d+)", term):
        return Residue(int(match[1]), int(match[2]))
    return term == "true" if term in ("true", "false") else int(term) if term.isdigit() else Fraction(term)


def evaluate(term, look_up=None):
    """`look_up` takes a symbol and its arguments."""
    if not isinstance(term, tuple):
        return look_up(term, ()) if term in RANGES or str(term).startswith("x!") else literal(term)
    head, *arguments = term
    if head == "ite":
        return evaluate(arguments[1 if evaluate(arguments[0], look_up) else 2], look_up)
    if is_irrational(term):
        raise Irrational
    values = tuple(evaluate(argument, look_up) for argument in arguments)
    if head in DIVISIONS:
        by_zero, divide = DIVISIONS[head]
        return divide(*values) if values[1] != 0 else look_up(by_zero, values)
    if isinstance(head, tuple):
        return values[0] % int(head[2]) == 0
    return OPERATORS[head](*values) if head in OPERATORS else look_up(head, values)


def is_irrational(value):
    return value[0] == "root-of-with-interval"


def holds(terms, model):
    """Whether the printed definitions satisfy the terms, or None if that takes more than fractions."""

    def look_up(name, arguments):
        value = evaluate(model.get(name, 0), lambda parameter, _: arguments[int(parameter[2:])])
        if RANGES[name] == "Int" and not isinstance(value, int):
            raise TypeError
        return value

    try:
        return all(evaluate(term, look_up) for term in terms)
    except Irrational:
        return None
    except TypeError:
        return False


def brute_force(terms, most_points=3000):
    """Tries a few values for each constant and each result that the terms ask for.

    It says unsat only if those were all that there are, and gives None if it cannot tell.
    """
    points, is_exhaustive = [{}], True
    for _ in range(most_points):
        if not points:
            return "unsat" if is_exhaustive else None
        point = points.pop()
        try:
            if all(evaluate(term, lambda *key, point=point: point[key]) for term in terms):
                return "sat"
        except KeyError as missing:
            (key,) = missing.args
            sort = RANGES[key[0]]
            is_exhaustive &= sort == "Bool" or sort in scripts.FIELDS or scripts.boxed(key[0]) in terms
            points += [point | {key: value} for value in CANDIDATES[sort]]
    return None


def as_term(value):
    number = evaluate(value)
    return value if isinstance(number, bool) else ("/", number.numerator, number.denominator)


def pinned_constants(model):
    return [pinned(name, model[name]) for name in scripts.REALS + scripts.INTEGERS + scripts.BOOLEANS]


def pinned(name, value):
    """A term that holds only where `name` has the printed value."""
    if not is_irrational(value):
        return ("=", name, as_term(value))
    _, (_, *coefficients), lower, upper = value
    polynomial = functools.reduce(lambda rest, c: ("+", as_term(c), ("*", name, rest)), reversed(coefficients), 0)
    return ("and", ("=", polynomial, 0), ("<=", as_term(lower), name, as_term(upper)))
