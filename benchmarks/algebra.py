"""Times `nullsat gb` and `nullsat solve`: beside msolve and Singular, with proofs, on two threads, and by algorithm."""

import argparse
import filecmp
import importlib
import json
import resource
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path
from statistics import mean

from suite.measure import Measurement, measure, measure_once
from suite.tables import duration, figure, print_table, speedup

PRIME = 1073741827
ALGORITHMS = ["discount", "otter", "buchberger", "f4", "auto"]
# Polynomials and variables of the "mostly-lin" rows in Table 1 of Passmore, de Moura and Jackson.
TABLE_ROWS = [(size, size * ratio) for size in (100, 1000, 10000) for ratio in (1, 2, 5)]
# Family, size and characteristic.
LARGE = [("katsura", 12, PRIME), ("eco", 13, PRIME), ("katsura", 10, 0), ("eco", 11, 0)]
LONGEST_SECONDS = 900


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

    def bases_beside_msolve(self, systems: list[tuple[str, int, int]]) -> None:
        rows: list[list[object]] = []
        files = [self.folder / "ours", self.folder / "theirs"]
        for family, size, prime in systems:
            path = self.workload("classic", family, size, "--prime", prime)
            flags = ["-f", str(path), "-g", "2", "-l", "44" if prime else "2", "-o"]
            runs = cpu_time([self.program, "gb", *flags, files[0]]), cpu_time(["msolve", *flags, files[1]])
            if not filecmp.cmp(files[0], files[1], shallow=False):
                self.faults.append(f"{family}-{size} in characteristic {prime} differs from msolve's basis")
            memory = [figure(run.megabytes) for run in runs]
            rows.append([f"{family}-{size}", prime, *map(duration, runs), speedup([runs]), *memory])
        header = ["system", "characteristic", "nullsat (s)", "msolve (s)", "speed-up", "nullsat (MB)", "msolve (MB)"]
        print_table("Gröbner bases beside msolve", header, rows, "CPU time on one thread, with -l 44 modulo a prime.")

    def solutions_beside_msolve(self, sizes: list[int]) -> None:
        rows: list[list[object]] = []
        for size in sizes:
            path = self.workload("classic", "katsura", size)
            # msolve's default of 128 bits is 39 digits.
            runs = cpu_time([self.program, "solve", path, "--json", "--digits", "39"]), cpu_time(["msolve", "-f", path])
            real = len(json.loads(runs[0].output)["solutions"])
            if real != runs[1].output.count("]], [[") + 1:
                self.faults.append(f"msolve finds another number of real solutions of katsura-{size}")
            rows.append([f"katsura-{size}", real, *map(duration, runs), speedup([runs])])
        header = ["system", "real solutions", "nullsat (s)", "msolve (s)", "speed-up"]
        print_table("Real solutions beside msolve", header, rows, "CPU time on one thread, to 39 digits.")

    def proofs(self, systems: list[tuple[str, int]]) -> None:
        rows: list[list[object]] = []
        for family, size in systems:
            command = [self.program, "gb", str(self.workload("classic", family, size))]
            plain, proved = cpu_time(command), cpu_time([*command, "--certify"])
            if proved.status != 0 or proved.output != plain.output:
                self.faults.append(f"--certify changes the basis of {family}-{size}")
            rows.append([f"{family}-{size}", duration(plain), duration(proved), speedup([(plain, proved)])])
        print_table("Proofs over Q", ["system", "basis (s)", "--certify (s)", "ratio"], rows, "CPU time on one thread.")

    def threads(self, systems: list[tuple[str, int, int]]) -> None:
        rows: list[list[object]] = []
        files = [self.folder / "one", self.folder / "two"]
        for family, size, prime in systems:
            path = self.workload("classic", family, size, "--prime", prime)
            commands = [[self.program, "gb", str(path), "--threads", str(i + 1), "-o", str(files[i])] for i in (0, 1)]
            rounds = [[measure_once(command, LONGEST_SECONDS) for command in commands] for _ in range(5)]
            if not filecmp.cmp(files[0], files[1], shallow=False):
                self.faults.append(f"the basis of {family}-{size} depends on the threads")
            one, two = (min(run.seconds for run in runs) for runs in zip(*rounds, strict=True))
            together = min(self.side_by_side(commands[0]) for _ in range(3))
            rows.append([f"{family}-{size}", prime, *(f"{x:.2f}" for x in (one, two, one / two, 2 * one / together))])
        header = ["system", "characteristic", "one (s)", "two (s)", "speed-up", "two processes"]
        note = "Wall time, the best of five. The last column is the speed-up of two separate runs: this machine's most."
        print_table("Threads", header, rows, note)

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


def cpu_time(command: Sequence[str | Path]) -> Measurement:
    """The best of up to three runs, by CPU time, which other load on the machine disturbs less."""
    runs: list[Measurement] = []
    while len(runs) < 3 and sum(run.seconds for run in runs) < 15:
        before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
        run = measure_once(command, LONGEST_SECONDS)
        runs.append(replace(run, seconds=sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before))
    return min(runs, key=lambda run: run.seconds)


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
    names = ["msolve", "solve", "certify", "threads", "singular", "algorithms"]
    option("--table", action="append", choices=names, help="print only these")
    arguments = parser.parse_args()
    tables = arguments.table or names
    sys.dont_write_bytecode = True
    sys.set_int_max_str_digits(0)

    with tempfile.TemporaryDirectory() as folder:
        bench = AlgebraBench(arguments.program, arguments.shared / "tools", Path(folder))
        large = [(family, size - 4 * arguments.quick, prime) for family, size, prime in LARGE]
        if "msolve" in tables:
            bench.bases_beside_msolve(large)
        if "solve" in tables:
            bench.solutions_beside_msolve([5, 6] if arguments.quick else [8, 9, 10])
        if "certify" in tables:
            bench.proofs([("katsura", 7)] if arguments.quick else [("katsura", 9), ("cyclic", 7), ("eco", 10)])
        if "threads" in tables:
            bench.threads([system for system in large if system[0] == "katsura"])
        if "singular" in tables:
            bench.beside_singular(2 if arguments.quick else 0)
        if "algorithms" in tables:
            bench.table(TABLE_ROWS[:3] if arguments.quick else TABLE_ROWS, arguments.systems, arguments.seconds)
    for fault in bench.faults:
        print(f"FAULT: {fault}", file=sys.stderr)
    return 1 if bench.faults else 0


if __name__ == "__main__":
    sys.exit(main())
