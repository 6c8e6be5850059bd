"""Times `nullsat gb`: beside Singular, on two threads, and with each algorithm on large, largely linear systems."""

import argparse
import importlib
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import mean

from suite.measure import Measurement, measure, measure_once
from suite.tables import duration, figure, print_table, speedup

PRIME = 1073741827
ALGORITHMS = ["discount", "otter", "buchberger", "f4", "auto"]
# Polynomials and variables of the "mostly-lin" rows in Table 1 of Passmore, de Moura and Jackson.
TABLE_ROWS = [(size, size * ratio) for size in (100, 1000, 10000) for ratio in (1, 2, 5)]
LONGEST_SECONDS = 120


class AlgebraBench:
    def __init__(self, program: str, tools: Path, folder: Path) -> None:
        self.program, self.tools, self.folder = program, tools, folder
        self.faults: list[str] = []
        sys.path.append(str(tools))
        self.bases = importlib.import_module("bases")

    def workload(self, *arguments: object) -> Path:
        path = self.folder / "input.ms"
        command = [sys.executable, str(self.tools / "workloads.py"), *map(str, arguments), "--format", "ms"]
        path.write_text(subprocess.run(command, capture_output=True, text=True, check=True).stdout)
        return path

    def race(self, family: str, size: int, prime: int) -> tuple[Measurement, Measurement]:
        bases, path = self.bases, self.workload("classic", family, size, "--prime", prime)
        names, _, system = bases.parse_ideal(path.read_text())
        script = self.folder / "input.sing"
        script.write_text(bases.singular_script(len(names), prime, system))
        ours = measure([self.program, "gb", path], LONGEST_SECONDS)
        theirs = measure(["Singular", "-q", "--no-rc", script], LONGEST_SECONDS)
        expected = bases.canonical(bases.parse_polynomials(theirs.output, [f"v{i}" for i in range(len(names))]), prime)
        if ours.status != 0 or bases.canonical(bases.parse_ideal(ours.output)[2], prime) != expected:
            self.faults.append(f"{family}-{size} in characteristic {prime} differs from Singular's basis")
        return ours, theirs

    def beside_singular(self, smaller_by: int) -> None:
        groups = {PRIME: [("katsura", 9), ("eco", 10), ("cyclic", 7)], 0: [("katsura", 8), ("eco", 9)]}
        rows: list[list[object]] = []
        for prime, systems in groups.items():
            runs = [self.race(family, size - smaller_by, prime) for family, size in systems]
            for (family, size), run in zip(systems, runs, strict=True):
                rows.append([f"{family}-{size - smaller_by}", prime, *map(duration, run), speedup([run])])
            rows.append(["geometric mean", prime, "", "", speedup(runs)])
        header = ["system", "characteristic", "nullsat (s)", "Singular (s)", "speed-up"]
        print_table("Gröbner bases beside Singular's std", header, rows, "One thread, whole runs, grevlex.")

    def threads(self, size: int) -> None:
        path = self.workload("classic", "cyclic", size, "--prime", PRIME)
        commands = [[self.program, "gb", str(path), "--threads", str(count)] for count in (1, 2)]
        rounds = [[measure_once(command, LONGEST_SECONDS) for command in commands] for _ in range(9)]
        if any(run.status != 0 or run.output != rounds[0][0].output for pair in rounds for run in pair):
            self.faults.append(f"the basis of cyclic-{size} depends on the threads")
        best = [min(runs, key=lambda run: run.seconds) for runs in zip(*rounds, strict=True)]
        rows = [
            [count, f"{run.seconds:.3f}", f"{best[0].seconds / run.seconds:.2f}", figure(run.megabytes)]
            for count, run in enumerate(best, 1)
        ]
        together = min(self.side_by_side(commands[0]) for _ in rounds)
        note = (
            f"The best of {len(rounds)} runs. Two separate one-thread runs at once take {together:.3f} s, so this "
            f"machine allows a speed-up of {2 * best[0].seconds / together:.2f} at most."
        )
        print_table(f"Threads on cyclic-{size} modulo {PRIME}", ["threads", "seconds", "speed-up", "MB"], rows, note)

    @staticmethod
    def side_by_side(command: list[str]) -> float:
        with ThreadPoolExecutor(2) as pool:
            return max(run.seconds for run in pool.map(measure_once, [command] * 2, [LONGEST_SECONDS] * 2))

    def table_row(self, polynomials: int, variables: int, systems: int, limit: float) -> list[object]:
        finished: dict[str, list[Measurement]] = {algorithm: [] for algorithm in ALGORITHMS}
        for seed in range(1, systems + 1):
            conflict = seed % 2 == 0
            path = self.workload("l3", polynomials, variables, "--seed", seed, "--conflict", 3 * conflict)
            outputs = set()
            for algorithm, runs in finished.items():
                run = measure_once([self.program, "gb", path, "--algorithm", algorithm], limit)
                if not run.timed_out:
                    runs.append(run)
                    outputs.add(run.output)
                    if run.status != 0 or is_inconsistent(run) != conflict or len(outputs) > 1:
                        self.faults.append(f"{algorithm} is wrong on l3 {polynomials} {variables}, seed {seed}")
        return [polynomials, variables, *map(table_cell, finished.values())]

    def table(self, sizes: list[tuple[int, int]], systems: int, limit: float) -> None:
        note = (
            f"{systems} systems a row over Q, every second with a planted conflict, and {limit:g} s for each. A cell "
            "gives the bases that are {1}, the mean seconds of the runs that finished, and their number. "
            "Above 4096 variables in use, Buchberger's algorithm stands in for F4."
        )
        rows = [self.table_row(*size, systems, limit) for size in sizes]
        print_table("Each algorithm on largely linear systems", ["polynomials", "variables", *ALGORITHMS], rows, note)


def is_inconsistent(run: Measurement) -> bool:
    return run.output.splitlines()[2:] == ["1"]


def table_cell(runs: list[Measurement]) -> str:
    if not runs:
        return "timeout"
    return f"{sum(map(is_inconsistent, runs))}, {mean(run.seconds for run in runs):.3f} ({len(runs)})"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    option = parser.add_argument
    option("program", help="the path of nullsat")
    option("--shared", type=Path, required=True, metavar="DIR", help="holds tools/")
    option("--quick", action="store_true", help="small sizes, to see that everything works")
    option("--systems", type=int, default=4, metavar="N", help="for each row of the last table; the paper has 10")
    option("--seconds", type=float, default=1, help="for each run of the last table; the paper has 10")
    arguments = parser.parse_args()
    sys.dont_write_bytecode = True
    sys.set_int_max_str_digits(0)

    with tempfile.TemporaryDirectory() as folder:
        bench = AlgebraBench(arguments.program, arguments.shared / "tools", Path(folder))
        bench.threads(7 if arguments.quick else 8)
        bench.beside_singular(2 if arguments.quick else 0)
        bench.table(TABLE_ROWS[:3] if arguments.quick else TABLE_ROWS, arguments.systems, arguments.seconds)
    for fault in bench.faults:
        print(f"FAULT: {fault}", file=sys.stderr)
    return 1 if bench.faults else 0


if __name__ == "__main__":
    sys.exit(main())
