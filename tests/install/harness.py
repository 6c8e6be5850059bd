"""What the checks of installation share: running commands, the examples' outputs, and the tally."""

import os
import re
import subprocess
import sys
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
EXAMPLES = ROOT / "docs/examples"
# A question mark stands for a count that depends on the search.
OUTPUTS = {
    "sample": "in the core: x*y-1 = 0\nin the core: x = 0\nx = 0 alone is sat\n",
    "dpll": "sat, with ? clauses learned\nx = 2, y = 3\n",
    "own_module": "sat: x = 10, y = 9\nunsat, with a core of 2\n",
    "two_theories": "sat: x = -y\nassuming x*y > 0: unsat\n",
    "in_cadical": "sat: x = 2, y = 3\nassuming y > 5: unsat\nthe assumption is to blame\n",
    "in_z3": "sat: x = 2, y = 3\nwith y > 5: unsat\n",
    "smtlib": "sat\nx is root 2 of x^2-2, about 1.41421\n",
    "c_api": "unsat, with a core of 3\nsat: x = 1/4, or 0.25\n",
    "with_ctypes": "sat\nx is about 1.618034, a root of [-1, -1, 1]\nunsat\n",
}


def run(*command, cwd=None, **environment):
    done = subprocess.run(
        [str(word) for word in command],
        cwd=cwd,
        env=os.environ | {name: str(value) for name, value in environment.items()},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, f"{' '.join(map(str, command))}: status {done.returncode}\n{done.stdout}{done.stderr}"
    return done.stdout


def expect(name, *command, **environment):
    output = run(*command, **environment)
    assert re.fullmatch(re.escape(OUTPUTS[name]).replace(r"\?", "[1-9]"), output), (
        f"{name} printed\n{output}in place of\n{OUTPUTS[name]}"
    )


def configure(source, build, **settings):
    settings["CMAKE_CXX_COMPILER_LAUNCHER"] = "ccache"
    run("cmake", "-G", "Ninja", "-S", source, "-B", build, *(f"-D{name}={value}" for name, value in settings.items()))


def tally(checks, names, folder):
    """Runs the named checks, or else all."""
    by_name = {check.__name__: check for check in checks}
    checks = [by_name[name] for name in names or by_name]
    failed = 0
    for check in checks:
        start = time.perf_counter()
        try:
            check(folder)
            print(f"ok      {check.__name__} ({time.perf_counter() - start:.0f} s)", flush=True)
        except (AssertionError, OSError) as fault:
            failed += 1
            print(f"FAILED  {check.__name__}: {fault}", flush=True)
    print(f"{len(checks) - failed} passed, {failed} failed")
    sys.exit(1 if failed else 0)
