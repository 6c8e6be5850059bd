#!/usr/bin/env python3
"""Runs the wanted algebra inputs of the benchmark folder. Usage: wanted_algebra.py PROGRAM FOLDER/wanted/algebra"""

import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path


def elements(output):
    """The polynomials of a basis in either format, without msolve's factors and exponents of 1."""
    lines = output.splitlines()
    body = "".join(line for line in lines if not line.startswith("#")) if output.startswith("#") else "".join(lines[2:])
    return re.sub(r"\b1\*(?=[a-z])|\^1\b|[][: ]", "", body).split(",")


def main():
    program, folder = sys.argv[1], Path(sys.argv[2])

    def run(name, flags="", command="gb"):
        arguments = [program, command, "--timeout", "10", *flags.split(), folder / name]
        return subprocess.run(arguments, capture_output=True, text=True).stdout

    def decimals(output):
        return [[value["decimal"] for value in point["values"].values()] for point in json.loads(output)["solutions"]]

    printed = (folder / "bracketed-output.ms").read_text()
    with tempfile.TemporaryDirectory() as scratch:
        run("flags.ms", f"-g 2 -o {scratch}/basis -f")
        written = "".join(path.read_text() for path in Path(scratch).iterdir())
    eliminating = "y*z+21841*z^2+43680,y^2+21839*z^2+43681,z^3+49140*y+57331*z,x+21839*z^2+43680"
    cases = {
        "a large prime": (run("lex-large-prime.ms", "--order lex"), (folder / "lex-large-prime.basis").read_text()),
        "-g 2": (run("flags.ms", "-g 2 -f"), printed),
        "-g 1": (elements(run("flags.ms", "-g 1 -f")), ["z^2", "y*z", "x*z", "y^2", "x*y", "x^2"]),
        "-e 1": (elements(run("flags.ms", "-e 1 -g 2 -f")), eliminating.split(",")),
        "-o": (written, printed),
        "msolve's output": (elements(run("bracketed-output.ms")), elements(printed)),
        "a list": (elements(run("bracketed-list.ms")), elements(printed)),
        "real solutions": (
            decimals(run("real-solutions.ms", "--json --digits 6", "solve")),
            [["-1.517490", "1.302776"], ["1.517490", "1.302776"]],
        ),
        "parameters": (elements(run("parameters.ms", "--parameters a,b")), ["x+1/a*y-1/a", "y^2-y+a*b"]),
        "an undeclared name": (run("parameters.ms", "--parameters a"), ""),
        "blocks": (
            elements(run("block-order.ms", "--order grevlex(s,t),grevlex(x,y)")),
            ["y^2-2*x-1", "s+t-y", "t^2-t*y+x"],
        ),
    }
    failed = [name for name, (found, wanted) in cases.items() if found != wanted]
    for name in failed:
        print(f"FAILED: {name}: found {cases[name][0]!r}, wanted {cases[name][1]!r}")
    print(f"{len(cases) - len(failed)} passed, {len(failed)} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
