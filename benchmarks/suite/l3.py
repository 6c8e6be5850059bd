"""Large, largely linear systems beside Z3: refutations with their cores and certificates, and models."""

import re
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from suite.bench import Bench
from suite.measure import Measurement, measure, measure_once
from suite.tables import duration, figure, print_table, speedup

OUR_LIMIT = 20
LARGEST_CHECKED_CORE = 20


@dataclass
class Race:
    system: str
    path: Path
    ours: Measurement
    z3: Measurement

    def cells(self) -> list[str]:
        times = [duration(self.ours), duration(self.z3), speedup([(self.ours, self.z3)])]
        return [self.system, *times, figure(self.ours.megabytes), figure(self.z3.megabytes)]


def races(bench: Bench, kinds: list[str], limit: float) -> list[Race]:
    def race(system: str) -> Race:
        path = bench.workload(f"l3 {system}")
        return Race(system, path, measure([bench.program, path], OUR_LIMIT), measure(["z3", path], limit))

    sizes = [(equations, ratio * equations) for equations in (1000, 10000) for ratio in (1, 2, 5)]
    systems = [f"{p} {v} {kind}".strip() for kind in kinds for p, v in sizes[:: 2 if bench.quick else 1]]
    with ThreadPoolExecutor(bench.jobs) as pool:
        return list(pool.map(race, systems))


def core(run: Measurement) -> list[str]:
    return re.findall(r"\be\d+\b", run.output) if run.answer == "unsat" else []


def judge_core(bench: Bench, race: Race) -> str:
    """Has Z3 refute the core, and find a model without each of its members."""
    names = core(race.ours)
    if not 0 < len(names) <= LARGEST_CHECKED_CORE:
        return "unchecked"
    with race.path.open() as lines:
        members = [line for line in lines if (name := re.search(r":named (\w+)", line)) and name[1] in names]
    preamble = "".join(f"(declare-const {x} Real)" for x in sorted(set(re.findall(r"x\d+", "".join(members)))))
    subsets = [members, *(members[:i] + members[i + 1 :] for i in range(len(members)))]
    script = race.path.with_suffix(".core.smt2")
    script.write_text("".join(f"{preamble}\n{''.join(subset)}(check-sat)\n(reset)\n" for subset in subsets))
    whole, *parts = measure_once(["z3", "-t:1000", script], 60).answers
    bench.require(whole != "sat", f"l3 {race.system}: the core has a solution")
    return "no" if "unsat" in parts else "yes" if parts == ["sat"] * len(names) else "undecided"


def judge_certificate(bench: Bench, race: Race) -> str:
    certificate = race.path.with_suffix(".certificate")
    certificate.unlink(missing_ok=True)
    measure_once([bench.program, "--certificate", certificate, race.path], OUR_LIMIT)
    verified = measure_once([bench.program, "verify", race.path, certificate], OUR_LIMIT).status == 0
    bench.require(verified, f"l3 {race.system}: no certificate that verifies")
    return "verified" if verified else "rejected" if certificate.exists() else "none"


def run(bench: Bench) -> None:
    limit = 1 if bench.quick else 10
    header = ["equations, variables", "nullsat s", "Z3 s", "speed-up", "nullsat MB", "Z3 MB"]

    refuted = races(bench, ["--conflict 4", "--overlap"], limit)
    for race in refuted:
        bench.require(bool(core(race.ours)), f"l3 {race.system}: {race.ours.answer} in place of unsat with a core")
    print_table(
        "Refuting large, largely linear systems",
        [*header, "core", "Z3's core", "minimal", "certificate"],
        [
            [*r.cells(), len(core(r.ours)), len(core(r.z3)) or "", judge_core(bench, r), judge_certificate(bench, r)]
            for r in refuted
        ],
        f"Geometric mean: {speedup([(r.ours, r.z3) for r in refuted])}, with Z3 stopped at {limit} s. "
        "Times include the core. Z3 judges whether a core is minimal.",
    )

    solved = races(bench, [""], limit)
    for race in solved:
        bench.require(race.ours.answer not in ("unsat", "error"), f"l3 {race.system}: {race.ours.answer}")
    print_table(
        "Solving large, largely linear systems",
        [*header, "nullsat says", "Z3 says"],
        [[*r.cells(), r.ours.answer, r.z3.answer] for r in solved],
        f"Geometric mean where Z3 finds a model: {speedup([(r.ours, r.z3) for r in solved if r.z3.answer == 'sat'])}.",
    )
