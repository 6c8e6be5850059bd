#!/usr/bin/env python3
"""Checks `nullsat gb` against Singular on seeded random input. Usage: check_algebra.py PROGRAM [CASES_OF_EACH_KIND]"""

import itertools
import random
import subprocess
import sys
from dataclasses import dataclass

VARIABLES = ["x", "y", "z", "w"]
ORDERS = {"grevlex": "dp", "grlex": "Dp", "lex": "lp"}
FIELDS = ["0", "2", "32003", "2147483647"]
RINGS = ["Z", "Z/12", "Z/256", "Z/210"]
KINDS = ["ideal", "module", "syzygies", "cofactors", "elimination"]

# Over a field the reduced bases are equal. Over a ring they generate the same module and the same leading terms.
PROCEDURES = """
option(redSB); option(redTail); option(noredefine);
proc reduces(module a, module b) { attrib(b, "isSB", 1); return(size(reduce(a, b)) == 0); }
proc agree(module ours, module theirs, int field) {
  if (!reduces(ours, theirs) || !reduces(theirs, ours) || !reduces(lead(theirs), lead(ours))) { return(0); }
  if (!field) { return(1); }
  theirs = simplify(theirs, 3); ours = simplify(ours, 2);
  int i; int j; int equal;
  for (i = 1; i <= size(ours); i++) { for (j = 1; j <= size(theirs); j++) { equal = equal + (ours[i] == theirs[j]); } }
  return(equal == size(ours) && equal == size(theirs));
}
"""


@dataclass
class Case:
    kind: str
    domain: str
    order: str
    module_order: str
    flags: list[str]
    variables: list[str]
    generators: list[str]

    def text(self):
        characteristic = self.domain if self.domain in FIELDS else "0"
        return f"{','.join(self.variables)}\n{characteristic}\n" + ",\n".join(self.generators) + "\n"

    def arguments(self):
        by_kind = {"syzygies": ["--syzygies"], "cofactors": ["--cofactors"], "elimination": ["--eliminate", "y"]}
        ring = ["--ring", self.domain] if self.domain in RINGS else []
        return [
            "--order",
            self.order,
            "--module-order",
            self.module_order,
            *ring,
            *by_kind.get(self.kind, []),
            *self.flags,
        ]


def draw_polynomial(rng, variables, terms):
    def term():
        factors = rng.choices(variables, k=rng.choice([0, 1, 1, 2, 2, 2]))
        return "*".join([f"{rng.choice([-4, -3, -2, -1, 1, 1, 2, 3, 6]):+d}", *factors])

    return "".join(term() for _ in range(terms)).lstrip("+")


def draw_case(rng, kind, domain):
    field = domain in FIELDS
    vectors = kind == "module" or (kind == "syzygies" and rng.random() < 0.3)
    most = 4 if field and kind in ("ideal", "elimination") else 3 if field or not vectors else 2
    variables = VARIABLES[: rng.randint(max(2, most - 1), most)]
    terms = 3 if field and not vectors else 2

    def generator():
        parts = [draw_polynomial(rng, variables, terms) for _ in range(2 if vectors else 1)]
        return f"[{', '.join(parts)}]" if vectors else parts[0]

    flags = rng.choice([[], ["--algorithm", "buchberger"], ["--certify"], ["--threads", "2"]])
    order = rng.choice(list(ORDERS))
    return Case(kind, domain, order, rng.choice(["pot", "top"]), flags, variables, [generator() for _ in range(3)])


def singular_check(case, result):
    coefficients = {"Z": "integer"}.get(case.domain) or case.domain.replace("Z/", "integer,")
    order = f"c,{ORDERS[case.order]}" if case.module_order == "pot" else f"{ORDERS[case.order]},c"
    field = int(case.domain in FIELDS)

    def module(rows):
        return ",".join(row if row.startswith("[") else f"[{row}]" for row in rows)

    script = f"ring r = ({coefficients}), ({','.join(case.variables)}), ({order});\n"
    script += f"module given = {module(case.generators)}; module ours = {module(result)};\n"
    if case.kind == "syzygies":
        return script + f"agree(ours, std(syz(given)), {field});\n"
    if case.kind == "elimination":
        return script + f"agree(ours, std(module(eliminate(ideal(matrix(given)), y))), {field});\n"
    if case.kind == "cofactors":
        return script + (
            "matrix rows = matrix(ours, 4, ncols(ours)); matrix heads = submat(rows, 1, 1..ncols(ours));\n"
            "matrix sums = matrix(given, 1, 3) * submat(rows, 2..4, 1..ncols(ours));\n"
            f"sums == heads && agree(module(heads), std(given), {field});\n"
        )
    return script + f"agree(ours, std(given), {field});\n"


def main():
    program, count = sys.argv[1], int(sys.argv[2]) if len(sys.argv) > 2 else 4
    rng = random.Random(1)
    cases = [draw_case(rng, *pair) for pair in itertools.product(KINDS, FIELDS + RINGS) for _ in range(count)]
    script = 'LIB "matrix.lib";' + PROCEDURES
    for number, case in enumerate(cases):
        command = [program, "gb", "--timeout", "20", *case.arguments()]
        run = subprocess.run(command, input=case.text(), capture_output=True, text=True)
        if run.returncode == 0:
            rows = [line.rstrip(",") for line in run.stdout.splitlines()[2:]]
            script += f'"case {number}";\n' + singular_check(case, rows)

    replies = subprocess.run(["Singular", "-q", "--no-rc", "--no-warn"], input=script, capture_output=True, text=True)
    lines = [line for line in replies.stdout.splitlines() if not line.startswith("//")]
    verdicts = dict(itertools.pairwise(lines))
    failed = [case for number, case in enumerate(cases) if verdicts.get(f"case {number}") != "1"]
    for case in failed:
        print(f"FAILED: nullsat gb {' '.join(case.arguments())}\n{case.text()}")
    print(f"{len(cases) - len(failed)} passed, {len(failed)} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
