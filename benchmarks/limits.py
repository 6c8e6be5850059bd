"""How soon each module stops at a time limit, an interrupt, a work limit and a memory limit, on hard inputs."""

import argparse
import itertools
import random
import select
import signal
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path

from suite.tables import print_table

MODULES = (
    "default",
    "groebner(ive)",
    "simplex",
    "interval",
    "search",
    "substitution",
    "subtropical",
    "covering",
    "mcsat",
)
SETUPS = (*(f"--strategy={name}" for name in MODULES), "--engines=local", "--engines=cases")
PROMISED_SECONDS = 0.2
HUNG_SECONDS = 5
STEPS = 5_000_000  # about 0.2 s


def numeral(number: int) -> str:
    return str(number) if number >= 0 else f"(- {-number})"


def system(variables: int, rows: int, terms: int, degree: int, digits: int, relations: str) -> str:
    chance = random.Random(1)

    def term() -> str:
        factors = " ".join(f"x{chance.randrange(variables)}" for _ in range(chance.randint(1, degree)))
        return f"(* {numeral(chance.randint(-(10**digits), 10**digits))} {factors})"

    def row() -> str:
        return f"(assert ({chance.choice(relations)} (+ {' '.join(term() for _ in range(terms))}) 1))\n"

    return "".join(f"(declare-const x{i} Real)" for i in range(variables)) + "".join(row() for _ in range(rows))


def pigeons(count: int) -> str:
    names = [f"x{i}" for i in range(count)]
    lines = [f"(declare-const {x} Real)(assert (< 0 {x} {count - 1}))" for x in names]
    pairs = itertools.combinations(names, 2)
    return "\n".join([*lines, *(f"(assert (or (> (- {x} {y}) 1) (> (- {y} {x}) 1)))" for x, y in pairs)])


def hard_inputs() -> Iterator[tuple[str, str]]:
    yield "quadrics", system(9, 10, 25, 2, 2, "===<")
    yield "high degree", system(3, 4, 20, 40, 2, "==<")
    yield "long numbers", system(5, 6, 8, 3, 2000, "==<")
    yield "dense linear", system(150, 300, 100, 1, 6, "<>")
    yield "large and sparse", system(3000, 4000, 4, 2, 1, "=<>")
    yield "disjunctions", pigeons(14)


class Process:
    """The program with a problem loaded. Its clock is processor time, which other work on the machine leaves alone."""

    def __init__(self, command: list[str], problem: str) -> None:
        self.child = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0)
        self.send(f'{problem}(echo "loaded")')
        self.read()

    def send(self, text: str) -> None:
        assert self.child.stdin
        rest = memoryview(f"{text}\n".encode())
        while rest:
            rest = rest[self.child.stdin.write(rest) :]

    def read(self) -> str:
        assert self.child.stdout
        return self.child.stdout.readline().decode().strip()

    def clock(self) -> float:
        return int(Path(f"/proc/{self.child.pid}/schedstat").read_text().split()[0]) / 1e9

    def peak_megabytes(self) -> float:
        return int(Path(f"/proc/{self.child.pid}/status").read_text().split("VmHWM:")[1].split()[0]) / 1024

    def has_replied(self) -> bool:
        assert self.child.stdout
        return bool(select.select([self.child.stdout], [], [], 0.002)[0])

    def work_for(self, seconds: float) -> float:
        """The time until the reply, but at most `seconds`."""
        start = self.clock()
        while not self.has_replied() and self.clock() < start + seconds:
            pass
        return self.clock() - start

    def time_to_reply(self) -> float:
        seconds = self.work_for(HUNG_SECONDS)
        if not self.has_replied() or self.read() not in ("sat", "unsat", "unknown"):
            raise TimeoutError
        return seconds

    def past_time_limit(self, seconds: float) -> float:
        self.send(f"(set-option :timeout {round(seconds * 1000)})(check-sat)(set-option :timeout 0)")
        deadline = time.monotonic() + seconds
        while not self.has_replied() and time.monotonic() < deadline:
            pass
        return self.time_to_reply()

    def past_interrupt(self, seconds: float) -> float:
        self.send("(check-sat)")
        self.work_for(seconds)
        # Stopped, it cannot finish in between; an interrupt between checks would end it.
        self.child.send_signal(signal.SIGSTOP)
        if not self.has_replied():
            self.child.send_signal(signal.SIGINT)
        self.child.send_signal(signal.SIGCONT)
        return self.time_to_reply()

    def under_work_limit(self) -> float:
        self.send(f"(set-option :steps {STEPS})(check-sat)(set-option :steps 0)")
        return self.time_to_reply()


def trial(command: list[str], problem: str, seconds: float) -> list[float]:
    process = Process([*command, "--quiet"], problem)
    try:
        delays = [process.under_work_limit(), process.past_time_limit(seconds), process.past_interrupt(seconds)]
        held = process.peak_megabytes()
        process.send(f"(set-option :memory {int(held) + 2})(set-option :steps {STEPS})(check-sat)")
        process.time_to_reply()
        return [*delays, process.peak_megabytes() - held - 2]
    except TimeoutError:
        return [HUNG_SECONDS, HUNG_SECONDS, HUNG_SECONDS, 0]
    finally:
        process.child.kill()
        process.child.wait()


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("--shared", help="unused: the inputs are generated")
    parser.add_argument("--quick", action="store_true", help="measure only the default set-up")
    parser.add_argument("--setup", action="append", help="measure only this flag")
    parser.add_argument("--seconds", type=float, default=0.2, help="how long a check runs before it is stopped")
    options = parser.parse_args()

    inputs, rows, slowest = dict(hard_inputs()), [], 0.0
    for setup in options.setup or SETUPS[: 1 if options.quick else None]:
        results = {name: trial([options.program, setup], text, options.seconds) for name, text in inputs.items()}
        worst = [max((figures[column], name) for name, figures in results.items()) for column in range(4)]
        slowest = max(slowest, worst[1][0], worst[2][0])
        times = [f"{1000 * seconds:.0f} ({name})" for seconds, name in worst[:3]]
        rows.append([f"`{setup}`", *times, f"{max(0, worst[3][0]):.0f}"])
    header = [
        "set-up",
        f"ms for {STEPS:,} steps",
        "ms past the time limit",
        "ms past an interrupt",
        "MB past the limit",
    ]
    verdict = "kept" if slowest <= PROMISED_SECONDS else "NOT kept"
    note = f"The worst of {len(inputs)} hard inputs, in processor time. The promise of 200 ms is {verdict}."
    print_table("Limits", header, rows, note)
    return 1 if slowest >= HUNG_SECONDS else 0


if __name__ == "__main__":
    sys.exit(main())
