"""Public SMT-LIB files beside Z3, cvc5 and Yices, by family, with a cactus plot."""

import sys

from suite.bench import Bench
from suite.cactus import draw_cactus
from suite.scores import check_answers, provenance, score
from suite.tables import figure, print_table

SOLVERS = ("nullsat", "z3", "cvc5", "yices")


def run(bench: Bench) -> None:
    programs = {name: bench.program if name == "nullsat" else bench.peer(name) for name in SOLVERS}
    results = {name: scores for name, program in programs.items() if (scores := score(bench, name, [program]))}
    if "nullsat" not in results:
        return
    ours, peers = results["nullsat"], {name: scores for name, scores in results.items() if name != "nullsat"}
    check_answers(bench, "nullsat", ours, list(peers.values()))

    rows = []
    for family in [*ours.families(), "all"]:
        parts = [scores.of(family) for scores in results.values()]
        ratios = [f"{figure(part.par2() / parts[0].par2())}×" for part in parts[1:]]
        counts = [len(parts[0].files), *(part.solved() for part in parts)]
        rows.append([family, *counts, *(figure(part.par2()) for part in parts), *ratios])
    plot = bench.path("cactus.svg")
    plot.write_text(draw_cactus({name: scores.solving_times() for name, scores in results.items()}, ours.limit))
    print(f"wrote {plot}", file=sys.stderr)
    print_table(
        f"Public benchmarks, {ours.limit:g} s a file",
        [
            *("family", "files"),
            *(f"{name} solved" for name in results),
            *(f"{name} PAR-2" for name in results),
            *(f"{name} / nullsat" for name in peers),
        ],
        rows,
        "PAR-2 is the total of the seconds, with twice the limit for each unsolved file. cvc5 runs through its Python "
        "package, whose start-up counts. Wrong answers, errors and crashes: "
        + ", ".join(f"{name} {len(scores.faulty())}" for name, scores in results.items())
        + f".{provenance(results)}",
    )
