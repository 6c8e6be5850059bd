"""How many of the corpus's refutations get a verified proof, what that costs, and how many of them Coq accepts."""

import lzma
import shutil
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from statistics import median

from suite.bench import Bench
from suite.measure import measure_once
from suite.tables import figure, print_table

CORPORA = ("smt", "nra", "integers", "functions", "fields")
SOLVING_LIMIT = 10
COQ_LIMIT = 60
SLOW = 0.1  # Seconds of solving from which the cost of a proof counts.


@dataclass
class Refutation:
    name: str
    is_unconfirmed: bool  # No peer has an answer.
    solving: float
    proving: float | None = None  # With checking, and without solving.
    exports: bool = False
    coq: float | None = None


def examine(bench: Bench, source: Path, known: str, limit: float) -> Refutation | None:
    with tempfile.TemporaryDirectory() as folder:
        script = Path(folder, "script.smt2")
        script.write_bytes(lzma.decompress(source.read_bytes()) if source.suffix == ".xz" else source.read_bytes())
        solved = measure_once([bench.program, script], min(limit, SOLVING_LIMIT))
        if solved.answer != "unsat":
            return None
        result = Refutation(f"{source.parent.name}/{source.name}", known == "unknown", solved.seconds)
        prove(bench, script, limit, result)
        return result


def prove(bench: Bench, script: Path, limit: float, result: Refutation) -> None:
    proof, theorem = script.with_suffix(".proof"), script.with_suffix(".v")
    # This run solves, proves and checks.
    proved = measure_once([bench.program, "--proof", proof, script], limit)
    if proved.timed_out or not proof.exists():
        return
    verified = measure_once([bench.program, "verify", script, proof], limit)
    bench.require(verified.status == 0 or verified.timed_out, f"the proof of {result.name} does not verify")
    if verified.status != 0:
        return
    result.proving = max(proved.seconds - result.solving, 0)
    exported = measure_once([bench.program, "export", "--coq", script, proof], limit)
    result.exports = exported.status == 0
    if result.exports and shutil.which("coqc"):
        theorem.write_text(exported.output)
        checked = measure_once(["coqc", theorem], COQ_LIMIT, theorem.parent)  # It leaves caches where it runs.
        bench.require(checked.status == 0 or checked.timed_out, f"Coq refuses the proof of {result.name}")
        result.coq = checked.seconds if checked.status == 0 else None


def refutations(bench: Bench, corpus: Path, limit: float) -> list[Refutation]:
    print(f"proving the refutations of {corpus}", file=sys.stderr)
    rows = [line.split("\t") for line in (corpus / "answers.tsv").read_text().splitlines()[1:]]
    candidates = [row for row in rows if row[1] != "sat"][:: 40 if bench.quick else 1]
    with ThreadPoolExecutor(bench.jobs) as pool:
        results = pool.map(lambda row: examine(bench, corpus / row[0], row[1], limit), candidates)
    return [result for result in results if result]


def share(count: int, total: int) -> str:
    return f"{count} ({count / max(total, 1):.1%})"


def run(bench: Bench) -> None:
    limit = 1 if bench.quick else 60
    rows, notes = [], []
    for corpus in CORPORA:
        found = refutations(bench, bench.shared / "corpus" / corpus, limit)
        proved = [each for each in found if each.proving is not None]
        unconfirmed = [each for each in found if each.is_unconfirmed]
        ratios = [(limit if r.proving is None else r.proving) / r.solving for r in found if r.solving > SLOW]
        in_coq = [each.coq for each in found if each.coq is not None]
        rows.append(
            [
                *(corpus, len(found), share(len(proved), len(found))),
                f"{sum(each in proved for each in unconfirmed)} of {len(unconfirmed)}",
                f"{figure(median(ratios))}×" if ratios else "none",
                share(sum(each.exports for each in found), len(found)),
                *((len(in_coq), figure(median(in_coq))) if in_coq else ("none", "none")),
            ]
        )
        notes += [f"{corpus}/{each.name}" for each in found if each not in proved]
    print_table(
        f"Proofs, in {limit} s, of what is refuted in {min(limit, SOLVING_LIMIT)} s",
        [
            *("corpus", "refuted", "verified", "of those that no peer solves", "median cost"),
            *("export to Coq", f"coqc accepts in {COQ_LIMIT} s", "its median seconds"),
        ],
        rows,
        f"The cost is proving plus checking over solving, where solving takes over {SLOW} s. "
        + ("" if shutil.which("coqc") else "coqc is not installed. ")
        + f"Without a proof: {', '.join(notes) or 'none'}.",
    )
