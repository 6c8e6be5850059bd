"""A solver's results on the corpus, file by file. score.py makes them, and they are saved under build/bench."""

import shlex
import subprocess
import sys
from collections.abc import Sequence
from dataclasses import dataclass

from suite.bench import Bench

DECIDED = ("sat", "unsat")
FAULTS = ("wrong", "error", "crash")


@dataclass
class Scores:
    limit: float
    files: dict[str, tuple[str, float]]  # the outcome and the seconds
    is_saved: bool  # taken from an earlier run

    def families(self) -> list[str]:
        return sorted({file.split("/")[0] for file in self.files})

    def of(self, family: str) -> "Scores":
        files = {file: result for file, result in self.files.items() if family in ("all", file.split("/")[0])}
        return Scores(self.limit, files, self.is_saved)

    def solving_times(self) -> list[float]:
        return sorted(seconds for outcome, seconds in self.files.values() if outcome in DECIDED)

    def solved(self) -> int:
        return len(self.solving_times())

    def par2(self) -> float:
        return sum(self.solving_times()) + 2 * self.limit * (len(self.files) - self.solved())

    def faulty(self) -> list[str]:
        return [file for file, (outcome, _) in self.files.items() if outcome in FAULTS]


def score(bench: Bench, name: str, command: list[str], limit: float = 5, families: Sequence[str] = ()) -> Scores | None:
    """Runs the solver once in this run, if it is chosen; otherwise gives its saved results, if there are any."""
    limit, every = (0.5, 25) if bench.quick else (limit, 1)
    path = bench.path(f"corpus/{'-'.join([name, *families])}.tsv")
    if path not in bench.fresh and (bench.chosen is None or name in bench.chosen):
        print(f"running {name} on the corpus", file=sys.stderr)
        path.unlink(missing_ok=True)
        arguments = [f"--seconds={limit}", f"--every={every}", f"--jobs={bench.jobs}", f"--out={path}"]
        arguments += [f"--family={family}" for family in families]
        corpus = bench.shared / "corpus/smt"
        subprocess.run([*bench.tool("score.py"), corpus, shlex.join(command), *arguments], stdout=subprocess.DEVNULL)
        bench.require(path.exists(), f"score.py gave no results for {name}")
        bench.fresh.add(path)
    if not path.exists():
        print(f"{name} has no saved results", file=sys.stderr)
        return None
    rows = [line.split("\t") for line in path.read_text().splitlines()]
    return Scores(limit, {file: (outcome, float(seconds)) for file, outcome, seconds in rows}, path not in bench.fresh)


def check_answers(bench: Bench, name: str, ours: Scores, others: Sequence[Scores]) -> None:
    """Some files have no known answer, so the others' answers count too."""
    for file, (outcome, _) in ours.files.items():
        answers = {outcome, *(other.files[file][0] for other in others if file in other.files)}
        bench.require(outcome not in FAULTS, f"{name} on {file}: {outcome}")
        bench.require(not answers >= set(DECIDED), f"{name} on {file}: the solvers disagree")


def provenance(results: dict[str, Scores]) -> str:
    saved = [name for name, scores in results.items() if scores.is_saved]
    return f" Saved from an earlier run: {', '.join(saved)}." if saved else ""
