"""Compares answers, models, cores and failed assumptions with brute force and Z3, on generated incremental scripts."""

import argparse
import collections
import itertools
import re
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "fuzz"))

import replies
import scripts
from claims import claims_of
from z3_oracle import Oracle

NAMED = ("gb-np", "gb-np-ive", "gb-p", "gb-p-ive", "gb-t", "gb-t-ive", "no-gb")
COMPLETE = (
    *(f"--strategy={name}" for name in (*NAMED, "covering", "mcsat")),
    *(f"--engines={name}" for name in ("cdcl", "mcsat")),
)
PARTIAL = (
    *(f"--strategy={name}" for name in ("gb-only", "simplex", "interval", "search", "substitution", "groebner")),
    "--strategy=subtropical",
    *(f"--strategy=groebner({settings})" for settings in ("equalize,ive", "otter,pass,no-lemmas")),
    *(f"--engines={name}" for name in ("local", "cases")),
    # These stop checks half-way, in the encoder or in an engine, and the script then goes on.
    *(f"--steps={steps}" for steps in (300, 3000)),
)
DEFAULT = "--strategy=default"
PARTIAL_STEPS = 100_000
CHUNK = 1000
# The theory of each seed, in rotation.
ROTATION = ("reals", "integers", "reals", "functions", "reals", "fields", "reals")
LISTED, SHRUNK = 10, 2  # Of each kind of fault.


def steps_for(setup):
    flag, value = setup.split("=", 1)
    return int(value) if flag == "--steps" else PARTIAL_STEPS if setup in PARTIAL else replies.STEPS


def kind_of(fault):
    return re.sub(r"\d+", "", fault)


class Judge:
    def __init__(self, program, cache):
        self.program = program
        self.oracle = Oracle(cache)
        self.tallies = collections.defaultdict(collections.Counter)
        self.seen = collections.Counter()

    def faults(self, setup, batch, tally):
        """The first fault of each script that has one, by position."""
        runs = replies.run_all([self.program, setup], batch, steps_for(setup))
        for check in (check for run in runs for check in run.checks):
            tally[check.reason if check.answer == "unknown" else check.answer] += 1
        claims = [(index, *claim) for index, run in enumerate(runs) for claim in claims_of(batch[index], run)]
        verdicts = iter(self.oracle.decide([terms for _, _, terms, _ in claims if terms is not None]))
        faults = {}
        for index, description, terms, answer in claims:
            verdict = "false" if terms is None else next(verdicts)
            tally["unconfirmed"] += verdict == "unknown"
            if verdict not in (answer, "unknown"):
                faults.setdefault(index, description if verdict != "error" else "bad script: Z3 refuses it")
        return faults

    def shrink(self, setup, script, fault):
        while not fault.startswith("hang"):
            smaller = list(scripts.smaller_scripts(script))
            for start in range(0, len(smaller), 20):
                faults = self.faults(setup, smaller[start : start + 20], collections.Counter())
                if same := [index for index, other in faults.items() if kind_of(other) == kind_of(fault)]:
                    script = smaller[start + same[0]]
                    break
            else:
                break
        return script

    def report(self, setup, seed, script, fault):
        self.tallies[setup]["faults"] += 1
        self.seen[kind_of(fault)] += 1
        if self.seen[kind_of(fault)] <= LISTED:
            print(f"seed {seed}, {setup}, {steps_for(setup)} steps: {fault}", flush=True)
        if self.seen[kind_of(fault)] <= SHRUNK:
            script = self.shrink(setup, script, fault)
            print("\n".join("    " + scripts.spell_command(command) for command in script), flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("--count", type=int, default=420, help="the number of scripts")
    parser.add_argument("--seed", type=int, default=0, help="the first script's seed")
    parser.add_argument("--others", type=int, default=2, help="the set-ups that run each script, beside the default")
    parser.add_argument("--setup", action="append", help="run every script with this flag, and with no other set-up")
    parser.add_argument("--theory", choices=scripts.THEORIES, help="make scripts of this theory only")
    parser.add_argument("--cache", type=Path, help="a file that keeps Z3's answers between runs")
    options = parser.parse_args()

    judge, others = Judge(options.program, options.cache), COMPLETE + PARTIAL
    end = options.seed + options.count
    for start in range(options.seed, end, CHUNK):
        chunk = {
            seed: scripts.generate(seed, options.theory or ROTATION[seed % len(ROTATION)])
            for seed in range(start, min(start + CHUNK, end))
        }
        shares = {setup: list(chunk) for setup in options.setup or [DEFAULT]}
        for seed, turn in itertools.product(chunk, range(0 if options.setup else min(options.others, len(others)))):
            shares.setdefault(others[(seed * options.others + turn) % len(others)], []).append(seed)
        for setup, seeds in shares.items():
            judge.tallies[setup]["scripts"] += len(seeds)
            for index, fault in judge.faults(setup, [chunk[seed] for seed in seeds], judge.tallies[setup]).items():
                judge.report(setup, seeds[index], chunk[seeds[index]], fault)

    columns = ("scripts", "sat", "unsat", "resourceout", "incomplete", "unconfirmed", "faults")
    print(f"{'':42}", *(f"{column:>11}" for column in columns), "    unknown")
    for setup, tally in sorted(judge.tallies.items()):
        unknown = tally["resourceout"] + tally["incomplete"]
        share = "" if setup in PARTIAL else f"{unknown / max(1, unknown + tally['sat'] + tally['unsat']):11.2%}"
        print(f"{setup:42}", *(f"{tally[column]:11}" for column in columns), share)
    total = sum(judge.tallies.values(), collections.Counter())
    print(f"{total['scripts'] - total['faults']} passed, {total['faults']} failed")
    return 1 if total["faults"] else 0


if __name__ == "__main__":
    sys.exit(main())
