"""Ordinary shapes of input at two sizes, with Z3 and Yices on the larger."""

from suite.bench import Bench
from suite.measure import Measurement, measure
from suite.tables import duration, figure, print_table

LIMIT = 5
SIZES = {
    "assuming": 100_000,
    "frames": 3000,
    "bounded_sum": 10_000,
    "product": 5000,
    "product_of_sums": 100,
    "definitions": 10_000,
    "cycle": 20_000,
    "dense": 100,
}


def solve(bench: Bench, program: str, shape: str, size: int) -> Measurement:
    script = bench.generated("shapes", shape, str(size))
    return measure(["prlimit", f"--as={4 << 30}", program, script], LIMIT)


def run(bench: Bench) -> None:
    peers = [bench.peer(name) for name in ("z3", "yices")]
    rows = []
    for shape, full in SIZES.items():
        size = full // 10 if bench.quick else full
        small, large = (solve(bench, bench.program, shape, each) for each in (size // 10, size))
        others = [solve(bench, peer, shape, size) for peer in peers]
        pairs = [set(pair) for other in others for pair in zip(large.answers, other.answers, strict=False)]
        bench.require(large.answer != "error" and {"sat", "unsat"} not in pairs, f"{shape}: a wrong answer or an error")
        growths = (f"{figure(large.seconds / small.seconds)}×", f"{figure(large.megabytes / small.megabytes)}×")
        times = [duration(other) if other.answers or other.timed_out else "fails" for other in others]
        rows.append([f"`{shape}`", size, duration(large), figure(large.megabytes), *growths, *times])
    print_table(
        "Shapes, and their growth from a tenth of the size",
        ["shape", "size", "seconds", "MB", "time grows", "memory grows", "Z3 s", "Yices s"],
        rows,
    )
