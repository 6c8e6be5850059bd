"""Evaluates terms at a rational point, sharing no code with the program."""

import functools
import itertools
import math
import operator
from fractions import Fraction


def chained(relation):
    return lambda *values: all(itertools.starmap(relation, itertools.pairwise(values)))


OPERATORS = {
    "+": lambda *values: sum(values),
    "*": lambda *values: math.prod(values),
    "-": lambda first, *rest: first - sum(rest) if rest else -first,
    "/": lambda top, bottom: Fraction(top) / bottom,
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
    "ite": lambda condition, then, otherwise: then if condition else otherwise,
}


def evaluate(term, point):
    """Raises ZeroDivisionError where the point leaves the value open."""
    if isinstance(term, tuple):
        return OPERATORS[term[0]](*(evaluate(argument, point) for argument in term[1:]))
    if term in point:
        return point[term]
    return term == "true" if term in ("true", "false") else term if isinstance(term, int) else Fraction(term)


def is_irrational(value):
    return value[0] == "root-of-with-interval"


def holds(terms, values):
    """Whether the printed values satisfy the terms, or None if that takes more than fractions."""
    if any(map(is_irrational, values.values())):
        return None
    point = {name: evaluate(value, {}) for name, value in values.items()}
    try:
        return all(evaluate(term, point) for term in terms)
    except ZeroDivisionError:
        return None


def as_term(value):
    number = evaluate(value, {})
    return value if isinstance(number, bool) else ("/", number.numerator, number.denominator)


def pinned(name, value):
    """A term that holds only where `name` has the printed value."""
    if not is_irrational(value):
        return ("=", name, as_term(value))
    _, (_, *coefficients), lower, upper = value
    polynomial = functools.reduce(lambda rest, c: ("+", as_term(c), ("*", name, rest)), reversed(coefficients), 0)
    return ("and", ("=", polynomial, 0), ("<=", as_term(lower), name, as_term(upper)))
