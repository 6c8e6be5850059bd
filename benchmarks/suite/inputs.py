"""How the cost of deep, long and many-digit scripts grows with their size."""

from collections.abc import Callable

from suite.bench import Bench
from suite.measure import measure
from suite.tables import duration, figure, print_table


def nesting(size: int) -> str:
    return f"(assert (> {'(+ 1 (- ' * (size // 2)}(* x y){'))' * (size // 2)} 3))"


def lets(size: int) -> str:
    bindings = "".join(f"(let ((a{i + 1} (+ a{i} y {i}))) " for i in range(size))
    return f"(assert (let ((a0 x)) {bindings}(> (* a{size} a{size}) 2){')' * size}))"


def assertions(size: int) -> str:
    return "".join(f"(assert (> x {i}))" for i in range(size))


def numeral(size: int) -> str:
    return f"(assert (= (* x x) {'7' * size}))"


SHAPES: list[tuple[str, Callable[[int], str], int]] = [
    ("levels of nesting", nesting, 200_000),
    ("chained `let`s", lets, 100_000),
    ("assertions", assertions, 1_000_000),
    ("digits under a square root", numeral, 100_000),
]


def run(bench: Bench) -> None:
    rows = []
    path = bench.path("input.smt2")
    for name, shape, full_size in SHAPES:
        size = full_size // 10 if bench.quick else full_size
        runs = []
        for count in (size // 10, size):
            path.write_text(f"(declare-const x Real)(declare-const y Real){shape(count)}(check-sat)")
            runs.append(measure([bench.program, path], 60))
            bench.require(runs[-1].answer == "sat", f"{count} {name}: {runs[-1].answer}")
        rows.append([f"{size:,} {name}", *map(duration, runs), f"{figure(runs[1].seconds / runs[0].seconds)}×"])
    print_table("Large scripts", ["script", "seconds at a tenth of that", "seconds", "growth"], rows)
