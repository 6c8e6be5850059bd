#!/usr/bin/env python3
"""Checks `nullsat solve`, and `nullsat gb` under msolve's flags, against msolve.

Usage: check_msolve.py PROGRAM [FILE.ms...]. Without files, it draws seeded systems.
"""

import ast
import json
import random
import re
import subprocess
import sys
import tempfile
from fractions import Fraction
from pathlib import Path

VARIABLES = ["x", "y", "z"]
PRIME = 1073741827


def draw_system(rng, characteristic):
    """Dense, sparse or symmetric. Terms are collected, which msolve needs."""
    count = rng.randint(2, 3)
    symmetric = rng.random() < 0.3

    def draw_terms():
        exponents = [(0,) * count, (rng.randint(2, 3), *[0] * (count - 1))]
        exponents += [tuple(rng.choices([0, 0, 1, 1, 2], k=count)) for _ in range(rng.randint(1, 4))]
        return {powers: rng.choice([-9, -4, -3, -2, -1, 1, 2, 3, 5]) for powers in exponents}

    def spell(terms, shift):
        names = (VARIABLES[:count] * 2)[shift:]
        products = ["".join(f"*{name}^{e}" for name, e in zip(names, powers, strict=False) if e) for powers in terms]
        return "".join(f"{factor:+d}{product}" for factor, product in zip(terms.values(), products, strict=True))

    first = draw_terms()
    equations = [spell(first if symmetric else draw_terms(), shift).lstrip("+") for shift in range(count)]
    return f"{','.join(VARIABLES[:count])}\n{characteristic}\n" + ",\n".join(equations) + "\n"


def output_of(*command):
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


def msolve_solutions(path):
    """The dimension's sign, the number of distinct solutions, and a box for each real one."""
    text = output_of("msolve", "--random-seed", "1", "-P", "1", "-f", path).strip().rstrip(":")
    answer = ast.literal_eval(re.sub(r"(-?\d+) / 2\^(\d+)", r"(\1, \2)", text))
    if answer[0] != 0:
        return answer[0], 0, {}
    _, _, _, names, _, (_, ((degree, _), *_)) = answer[1]

    def number(end):
        return Fraction(end[0], 2 ** end[1]) if isinstance(end, tuple) else Fraction(end)

    boxes = [dict(zip(names, [[*map(number, side)] for side in box], strict=False)) for box in answer[2][1]]
    return 0, degree, boxes


def solves_alike(program, path, *flags):
    ours = json.loads(output_of(program, "solve", "--json", "--digits", "20", *flags, path))
    sign, count, boxes = msolve_solutions(path)

    def meets(point, box):
        ends = {name: (Fraction(value["lower"]), Fraction(value["upper"])) for name, value in point["values"].items()}
        return all(lower <= box[name][1] and box[name][0] <= upper for name, (lower, upper) in ends.items())

    matches = [[i for i, box in enumerate(boxes) if meets(point, box)] for point in ours.get("solutions", [])]
    same_points = sorted(matches) == [[i] for i in range(len(boxes))]
    return (min(ours["dimension"], 1), ours.get("count", 0)) == (sign, count) and same_points


def prints_alike(program, path, flags):
    return output_of(program, "gb", "-f", path, *flags) == output_of("msolve", "-f", path, *flags)


def drawn_cases(program, path):
    rng = random.Random(1)
    for number in range(60):
        path.write_text(draw_system(rng, 0))
        yield f"solve\n{path.read_text()}", solves_alike(program, path, *["--certify"] * (number % 2))
    for flags in (["-g", "2"], ["-g", "1"], ["-g", "2", "-e", "1"]):
        for characteristic in (0, PRIME) * 8:
            path.write_text(draw_system(rng, characteristic))
            yield f"gb {' '.join(flags)}\n{path.read_text()}", prints_alike(program, path, flags)


def main():
    sys.set_int_max_str_digits(0)
    program, files = sys.argv[1], sys.argv[2:]
    with tempfile.TemporaryDirectory() as folder:
        given = [(f"solve {file}", solves_alike(program, file)) for file in files]
        cases = given or list(drawn_cases(program, Path(folder) / "input.ms"))
    failed = [name for name, agrees in cases if not agrees]
    for name in failed:
        print(f"FAILED: nullsat {name}")
    print(f"{len(cases) - len(failed)} passed, {len(failed)} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
