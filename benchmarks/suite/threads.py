"""The harder real files on one thread and on two, by wall time."""

from dataclasses import replace

from suite.bench import Bench
from suite.contests import SECONDS, contest
from suite.tables import figure, print_table


def run(bench: Bench) -> None:
    alone, folder, every = replace(bench, jobs=1), bench.shared / "corpus/nra", 40 if bench.quick else 1
    runs = [contest(alone, folder, ("solver",), every, [f"--threads={n}"], by_wall=True)["solver"] for n in (1, 2)]
    common = [file for file in runs[0] if all(results[file].is_solved for results in runs)]
    rows = []
    for threads, results in enumerate(runs, 1):
        solved = sum(result.is_solved for result in results.values())
        par2 = sum(result.seconds if result.is_solved else 2 * SECONDS for result in results.values())
        rows.append([threads, solved, figure(par2), figure(sum(results[file].seconds for file in common))])
    print_table(
        f"Threads on nra, {SECONDS} s of wall time a file",
        ["threads", "solved", "PAR-2", f"seconds on the {len(common)} that both solve"],
        rows,
    )
