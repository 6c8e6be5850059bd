"""The harder sets of public files, beside Z3, cvc5 and Yices."""

import shlex
import subprocess
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from suite.bench import Bench
from suite.strategies import ABLATION_FLAGS
from suite.tables import print_table

SECONDS = 2
PEERS = ("z3", "cvc5", "yices")
NAMES = {"solver": "nullsat", "z3": "Z3", "cvc5": "cvc5", "yices": "Yices"}
SETS = ("nra", "systems", "unrolled", "integers", "functions", "incremental", "fields")


@dataclass
class Result:
    is_solved: bool
    answered: int
    seconds: float


def known_answers(folder: Path) -> dict[str, list[str]]:
    rows = (line.split("\t") for line in (folder / "answers.tsv").read_text().splitlines()[1:])
    return {name: answers.split(",") for name, answers, *_ in rows}


def contest(
    bench: Bench,
    folder: Path,
    entrants: tuple[str, ...],
    every: int = 1,
    flags: Sequence[str] = (),
    by_wall: bool = False,
) -> dict[str, dict[str, Result]]:
    """By entrant and file. "solver" is nullsat."""
    print(f"running {folder}", file=sys.stderr)
    table = bench.path(f"contests/{folder.name}.tsv")
    peers = [name for name in entrants if name in PEERS]
    ours = shlex.join([bench.program, *flags]) if "solver" in entrants else ""
    command = [*bench.tool("contest.py"), str(folder), ours, f"--out={table}"]
    command += [f"--seconds={SECONDS}", f"--jobs={bench.jobs}", f"--every={every}"] + ["--wall"] * by_wall
    done = subprocess.run(command + [f"--peers={','.join(peers)}"] * bool(peers), stdout=sys.stderr)
    bench.require(done.returncode == 0, f"a wrong answer or an error in {folder}")
    known = known_answers(folder)
    results: dict[str, dict[str, Result]] = {name: {} for name in entrants}
    for line in table.read_text().splitlines():
        file, entrant, ending, answers, seconds = line.split("\t")
        pairs = zip(answers.split(","), known[file], strict=False)
        answered = sum(given in ("sat", "unsat") and right in (given, "unknown") for given, right in pairs)
        results[entrant][file] = Result(ending == "done" and answered == len(known[file]), answered, float(seconds))
    return results


def public_contest(bench: Bench, name: str, flags: Sequence[str] = ()) -> dict[str, dict[str, Result]]:
    folder = bench.shared / "corpus" / name
    if name == "systems":
        folder = bench.path("contests/systems")
        subprocess.run([*bench.tool("systems.py"), bench.shared / "corpus/ideals", folder], check=True)
    return contest(
        bench, folder, ("solver", *(("cvc5",) if name == "fields" else PEERS)), 40 if bench.quick else 1, flags
    )


def solved(results: dict[str, dict[str, Result]]) -> dict[str, list[int]]:
    return {entrant: [result.is_solved for result in files.values()] for entrant, files in results.items()}


def row(title: str, total: int, scores: dict[str, list[int]]) -> list[object]:
    best = map(max, zip(*(scores[peer] for peer in PEERS if peer in scores), strict=True))
    return [title, total, *(sum(scores[name]) if name in scores else "" for name in NAMES), sum(best)]


def run(bench: Bench) -> None:
    rows = []
    for name in SETS:
        results = public_contest(bench, name)
        files = results["solver"]
        rows.append(row(name, len(files), solved(results)))
        if name == "systems":
            results = public_contest(bench, name, ABLATION_FLAGS)
            rows.append(row("without `groebner`", len(files), solved(results)))
        if name in ("unrolled", "incremental"):
            known = known_answers(bench.shared / "corpus" / name)
            answered = {who: [r.answered for r in by.values()] for who, by in results.items()}
            rows.append(row("its checks", sum(len(known[file]) for file in files), answered))
    print_table(
        f"Solved in {SECONDS} s of processor time", ["set", "all", *NAMES.values(), "the best peer on each"], rows
    )
