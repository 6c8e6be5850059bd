"""Incremental work beside Z3: a walk of push, assert, check-sat and pop over a large base."""

import re

from suite.bench import Bench
from suite.measure import measure
from suite.tables import duration, print_table, speedup


def run(bench: Bench) -> None:
    checks, limit = (100, 2) if bench.quick else (1000, 15)
    rows, pairs = [], []
    for size in ("100 200", "1000 2000", "1000 5000"):
        path = bench.workload(f"trace {size} --checks {checks}")
        expected = re.findall(r":status (\w+)", path.read_text())
        ours, z3 = measure([bench.program, path], 2 * limit), measure(["z3", path], limit)
        right = [sum(a == b for a, b in zip(run.answers, expected, strict=False)) for run in (ours, z3)]
        wrong = len(ours.answers) - ours.answers.count("unknown") - right[0]
        bench.require(wrong == 0, f"trace {size}: {wrong} wrong answers")
        bench.require(ours.timed_out or ours.status == 0, f"trace {size}: status {ours.status}")
        pairs.append((ours, z3))
        rows.append([size, duration(ours), duration(z3), speedup(pairs[-1:]), *right])
    print_table(
        f"{checks} incremental checks",
        ["equations, variables", "nullsat s", "Z3 s", "speed-up", "nullsat right", "Z3 right"],
        rows,
        f"Geometric mean: {speedup(pairs)}, with Z3 stopped at {limit} s.",
    )
