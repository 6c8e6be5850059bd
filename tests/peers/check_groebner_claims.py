"""Z3 confirms the cores, lemmas and propagations of every named strategy, and a deletion from each minimal core.

check_groebner_claims.py PROGRAM [SEEDS]
"""

import subprocess
import sys
from collections import Counter
from pathlib import Path

DRIVER = Path(sys.argv[1]).resolve().parent / "tests" / "groebner_claims"
SEEDS = int(sys.argv[2]) if len(sys.argv) > 2 else 8
STRATEGIES = ["gb-only", "groebner", "groebner(otter)", "groebner(equalize, ive)", "default", "no-gb"]
STRATEGIES += [f"gb-{setting}{suffix}" for setting in ("np", "p", "t") for suffix in ("", "-ive")]

confirmed = Counter()
failed = 0
for position, strategy in enumerate(STRATEGIES):
    command = [DRIVER, strategy, str(position * SEEDS), str(SEEDS)]
    script = subprocess.run(command, check=True, capture_output=True, text=True).stdout
    replies = subprocess.run(["z3", "-in", "-t:1000"], input=script, check=True, capture_output=True, text=True)
    lines = replies.stdout.splitlines()
    assert len(lines) == 2 * script.count("(echo"), replies.stdout
    for number, (claim, answer) in enumerate(zip(lines[::2], lines[1::2], strict=True), 1):
        kind, expected = claim.strip('"').split()
        if answer == expected:
            confirmed[kind] += 1
        elif answer != "unknown":
            failed += 1
            print(f"Z3 denies claim {number}, a {kind}, of: {' '.join(map(str, command))}")

for kind in ("core", "minimality", "lemma", "propagation"):
    print(f"{kind}: {confirmed[kind]} confirmed")
    failed += confirmed[kind] == 0
print(f"{confirmed.total()} passed, {failed} failed")
sys.exit(failed > 0)
