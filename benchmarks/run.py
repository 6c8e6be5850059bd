"""Compares nullsat with its peers, and prints Markdown tables. Exits 1 if nullsat gave a wrong result."""

import argparse
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

from suite import contests, corpus, inputs, l3, mixed, proofs, scale, shapes, stability, strategies, threads, trace
from suite.bench import Bench

ROOT = Path(__file__).resolve().parents[1]


def script(name: str) -> Callable[[Bench], None]:
    def run(bench: Bench) -> None:
        command = [sys.executable, f"{ROOT}/benchmarks/{name}.py", bench.program, "--shared", str(bench.shared)]
        status = subprocess.run(command + ["--quick"] * bench.quick).returncode
        bench.require(status == 0, f"{name}.py ended with status {status}")

    return run


BENCHMARKS: dict[str, Callable[[Bench], None]] = {
    "l3": l3.run,
    "trace": trace.run,
    "mixed": mixed.run,
    "scale": scale.run,
    "shapes": shapes.run,
    "inputs": inputs.run,
    "corpus": corpus.run,
    "contests": contests.run,
    "stability": stability.run,
    "threads": threads.run,
    "strategies": strategies.run,
    "proofs": proofs.run,
    "algebra": script("algebra"),
    "limits": script("limits"),
}


def main() -> int:
    parser = argparse.ArgumentParser(prog="./do bench", description=__doc__)
    option = parser.add_argument
    option("names", nargs="*", metavar="NAME", help=f"any of {', '.join(BENCHMARKS)}; by default all")
    option("--shared", type=Path, default=ROOT.parent / "shared", metavar="DIR", help="holds corpus/ and tools/")
    option("--build", type=Path, default=ROOT / "build", metavar="DIR", help="holds the program; results go in bench/")
    option("--quick", action="store_true", help="small sizes and short limits, to see that everything works")
    option("--jobs", type=int, default=1, metavar="N", help="corpus files or l3 systems to run at a time")
    option("--seed", type=int, default=1, help="of the generated workloads")
    option(
        "--solvers",
        type=lambda text: text.split(","),
        metavar="LIST",
        help="run only these solvers or strategies on the corpus, such as nullsat,z3,cvc5,no-gb, and take the others "
        "from saved results; 'none' only redraws the tables and the plot",
    )
    arguments = parser.parse_args()
    for name in arguments.names:
        if name not in BENCHMARKS:
            parser.error(f"no benchmark is named '{name}'; choose from {', '.join(BENCHMARKS)}")
    for name in arguments.solvers or []:
        if name not in (
            known := [*corpus.SOLVERS, strategies.REFERENCE, strategies.ABLATION, *strategies.SETTINGS, "none"]
        ):
            parser.error(f"no solver is named '{name}'; choose from {', '.join(known)}")
    if not (arguments.shared / "tools/workloads.py").exists():
        parser.error(f"{arguments.shared} has no tools/workloads.py; name the benchmark folder with --shared")

    bench = Bench(arguments.build, arguments.shared, arguments.quick, arguments.jobs, arguments.seed, arguments.solvers)
    for name in arguments.names or BENCHMARKS:
        BENCHMARKS[name](bench)
    for fault in bench.faults:
        print(f"FAULT: {fault}", file=sys.stderr)
    return 1 if bench.faults else 0


if __name__ == "__main__":
    sys.exit(main())
