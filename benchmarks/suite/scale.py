"""How cost grows with size. Each figure is a ratio to nullsat's own on the smaller system."""

from suite.bench import Bench
from suite.measure import measure_once
from suite.tables import duration, figure, print_table


def refutations(bench: Bench) -> None:
    sizes = (10**3, 10**4) if bench.quick else (10**5, 10**6)
    paths = [bench.workload(f"l3 {size} {2 * size} --conflict 4") for size in sizes]
    # Both sizes get as many runs, in turn, so that a slow spell of the machine meets both.
    turns = [[measure_once([bench.program, path], 90) for path in paths] for _ in range(5)]
    answers = {run.answer for turn in turns for run in turn}
    bench.require(not answers & {"sat", "error"}, "scale: a wrong answer or an error")
    runs = [sorted(runs, key=lambda run: run.seconds)[len(turns) // 2] for runs in zip(*turns, strict=True)]
    print_table(
        "Refuting ten times the equations",
        ["equations", "answer", "seconds", "growth", "MB"],
        [
            [size, run.answer, duration(run), f"{figure(run.seconds / runs[0].seconds)}×", figure(run.megabytes)]
            for size, run in zip(sizes, runs, strict=True)
        ],
        f"The median of {len(turns)} runs.",
    )


def rounds(bench: Bench) -> None:
    sizes, count = ((10**3, 10**4), 100) if bench.quick else ((10**3, 10**5), 1000)
    rows = []
    for strategy in ("groebner", "default"):
        driver = bench.build / "tests/rounds"
        runs = [measure_once([driver, strategy, str(size), str(count), str(bench.seed)], 60) for size in sizes]
        if any(run.status != 0 for run in runs):
            bench.require(False, f"rounds: {strategy} failed or ran out of time")
            continue
        lines = [[[float(word) for word in line.split()] for line in run.output.splitlines()] for run in runs]
        for kind, small, large in zip(("an equation", "a conflict"), *lines, strict=True):
            seconds, steps, right, wrong = zip(small, large, strict=True)
            bench.require(sum(wrong) == 0, f"rounds: {strategy} gave wrong answers")
            times = [*(figure(1e6 * each) for each in seconds), f"{figure(seconds[1] / seconds[0])}×"]
            rows.append([strategy, kind, *times, *(f"{a:.0f}, {b:.0f}" for a, b in (steps, right))])
    print_table(
        "One add/check/remove round through the API",
        [
            "strategy",
            "adding",
            *(f"µs on {size} equations" for size in sizes),
            "growth",
            "steps",
            f"decided of {count}",
        ],
        rows,
    )


def run(bench: Bench) -> None:
    refutations(bench)
    rounds(bench)
