"""z3py's tests of what a term is. Each takes any object."""

from collections.abc import Callable

from nullsat._sorts import INT, REAL
from nullsat._terms import AlgebraicNumRef, ArithRef, BoolRef, ExprRef, FuncDeclRef, IntNumRef, RatNumRef


def is_expr(a: object) -> bool:
    """Whether it is a term."""
    return isinstance(a, ExprRef)


def is_bool(a: object) -> bool:
    """Whether it is a formula."""
    return isinstance(a, BoolRef)


def is_arith(a: object) -> bool:
    """Whether it is a real or an integer term."""
    return isinstance(a, ArithRef)


def is_int_value(a: object) -> bool:
    """Whether it is a value of sort Int."""
    return isinstance(a, IntNumRef)


def is_rational_value(a: object) -> bool:
    """Whether it is a fraction of sort Real."""
    return isinstance(a, RatNumRef)


def is_algebraic_value(a: object) -> bool:
    """Whether it is an irrational value."""
    return isinstance(a, AlgebraicNumRef)


def is_func_decl(a: object) -> bool:
    """Whether it is a function."""
    return isinstance(a, FuncDeclRef)


def is_int(a: object) -> bool:
    """Whether it is a term of sort Int."""
    return isinstance(a, ExprRef) and a._sort is INT


def is_real(a: object) -> bool:
    """Whether it is a term of sort Real."""
    return isinstance(a, ExprRef) and a._sort is REAL


def is_const(a: object) -> bool:
    """Whether it is a constant or a value."""
    return isinstance(a, ExprRef) and a.num_args() == 0


def is_true(a: object) -> bool:
    """Whether it is the value true."""
    return isinstance(a, BoolRef) and a.py_value() is True


def is_false(a: object) -> bool:
    """Whether it is the value false."""
    return isinstance(a, BoolRef) and a.py_value() is False


def eq(a: ExprRef, b: ExprRef) -> bool:
    """Whether both are the same term."""
    return a.eq(b)


def _has_operator(name: str) -> Callable[[object], bool]:
    def test(a: object) -> bool:
        return isinstance(a, ExprRef) and a._parts()[0] == name

    test.__doc__ = f"Whether it is a term whose operator is `{name}`."
    return test


is_add = _has_operator("+")
is_and = _has_operator("and")
is_distinct = _has_operator("distinct")
is_div = _has_operator("/")
is_eq = _has_operator("=")
is_ge = _has_operator(">=")
is_gt = _has_operator(">")
is_idiv = _has_operator("div")
is_implies = _has_operator("=>")
is_le = _has_operator("<=")
is_lt = _has_operator("<")
is_mod = _has_operator("mod")
is_mul = _has_operator("*")
is_not = _has_operator("not")
is_or = _has_operator("or")
is_sub = _has_operator("-")
