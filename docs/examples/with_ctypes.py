"""nullsat from Python, with nothing but ctypes: python3 with_ctypes.py [PATH/libnullsat.so]"""

import ctypes
import sys
from ctypes import POINTER, byref, c_char_p, c_double, c_size_t, c_void_p


class Value(ctypes.Structure):
    _fields_ = (
        ("approximation", c_double),
        ("degree", c_size_t),
        ("coefficients", POINTER(c_char_p)),
        ("lower", c_char_p),
        ("upper", c_char_p),
    )


library = ctypes.CDLL(sys.argv[1] if len(sys.argv) > 1 else "libnullsat.so.0")
library.nullsat_solver_new.restype = c_void_p
library.nullsat_solver_error.restype = c_char_p


class Solver:
    def __init__(self) -> None:
        self.handle = c_void_p(library.nullsat_solver_new())

    def close(self) -> None:
        library.nullsat_solver_free(self.handle)

    def require(self, status: int) -> None:
        if status != 0:
            raise RuntimeError(library.nullsat_solver_error(self.handle).decode())

    def run(self, script: str) -> str:
        replies = c_char_p()
        self.require(library.nullsat_solver_run(self.handle, script.encode(), byref(replies)))
        return (replies.value or b"").decode().strip()

    def value(self, term: str) -> tuple[float, list[int]]:
        """An approximation, and the coefficients of the minimal polynomial from the constant up."""
        value = Value()
        self.require(library.nullsat_solver_value(self.handle, term.encode(), byref(value)))
        return value.approximation, [int(value.coefficients[power]) for power in range(value.degree + 1)]


solver = Solver()
print(solver.run("(declare-const x Real) (assert (and (= (* x x) (+ x 1)) (> x 0))) (check-sat)"))
approximation, coefficients = solver.value("x")
print(f"x is about {approximation:.6f}, a root of {coefficients}")
print(solver.run("(assert (> x 2)) (check-sat)"))
solver.close()
