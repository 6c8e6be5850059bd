"""Incremental work beside Z3 where the base has inequalities, products and clauses, and not only equations."""

import random
from dataclasses import dataclass

from suite.bench import Bench
from suite.measure import measure
from suite.tables import duration, print_table, speedup


@dataclass
class Mix:
    """The shares of the atoms that are equations or have a product, and of the assertions that are clauses."""

    equations: float
    products: float
    clauses: float


MIXES = {
    "linear": Mix(0.5, 0, 0),
    "linear, with clauses": Mix(0.5, 0, 0.1),
    "nonlinear inequalities": Mix(0, 0.05, 0),
    "nonlinear": Mix(0.5, 0.05, 0),
    "nonlinear, with clauses": Mix(0.8, 0.05, 0.1),
}


def numeral(value: int) -> str:
    return str(value) if value >= 0 else f"(- {-value})"


class Walk:
    """A script whose assertions hold at a hidden point, except for planted conflicts, and the answers to its checks."""

    def __init__(self, mix: Mix, size: int, checks: int, seed: int) -> None:
        self.mix, self.random = mix, random.Random(seed)
        self.point = [self.random.randint(-10, 10) for _ in range(2 * size)]
        self.base = [self.assertion() for _ in range(size)]
        self.lines = [f"(declare-const x{i} Real)" for i in range(2 * size)] + [f"(assert {a})" for a in self.base]
        self.expected: list[str] = []
        self.depth = 0
        for _ in range(checks):
            self.step()

    def atom(self) -> str:
        (a, x), (b, y), (c, z) = [(f"x{i}", self.point[i]) for i in self.random.sample(range(len(self.point)), 3)]
        has_product = self.random.random() < self.mix.products
        term, value = (f"(+ (* {a} {b}) {c})", x * y + z) if has_product else (f"(- {a} {b})", x - y)
        if self.random.random() < self.mix.equations:
            return f"(= {term} {numeral(value)})"
        room = self.random.randint(0, 3)
        return self.random.choice([f"(<= {term} {numeral(value + room)})", f"(> {term} {numeral(value - room - 1)})"])

    def assertion(self) -> str:
        return f"(or {self.atom()} {self.atom()})" if self.random.random() < self.mix.clauses else self.atom()

    def step(self) -> None:
        conflict = self.random.random() < 0.2
        addition = f"(not {self.random.choice(self.base)})" if conflict else self.assertion()
        self.lines.append(f"(push 1) (assert {addition}) (check-sat)")
        self.expected.append("unsat" if conflict else "sat")
        self.depth += 1
        if conflict or self.depth > 8 or self.random.random() < 0.4:
            levels = self.random.randint(1, min(self.depth, 3))
            self.lines.append(f"(pop {levels})")
            self.depth -= levels


def run(bench: Bench) -> None:
    sizes, checks, limit = ((300,), 100, 2) if bench.quick else ((1000, 10000), 500, 15)
    rows, pairs = [], []
    path = bench.path("mixed.smt2")
    for name, mix in MIXES.items():
        for size in sizes:
            walk = Walk(mix, size, checks, bench.seed)
            path.write_text("\n".join(walk.lines))
            ours, z3 = measure([bench.program, path], limit), measure(["z3", path], limit)
            right = all(a in (b, "unknown") for a, b in zip(ours.answers, walk.expected, strict=False))
            bench.require(right and (ours.timed_out or ours.status == 0), f"{name}, {size}: a wrong answer or an error")
            pairs.append((ours, z3))
            rows.append([name, size, duration(ours), duration(z3), speedup(pairs[-1:])])
    print_table(
        f"{checks} incremental checks on mixed constraints",
        ["base", "assertions", "nullsat s", "Z3 s", "speed-up"],
        rows,
        f"Geometric mean: {speedup(pairs)}, with Z3 stopped at {limit} s.",
    )
