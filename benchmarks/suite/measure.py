"""Runs a program under a time limit, and takes its time and memory."""

import contextlib
import os
import re
import signal
import subprocess
import tempfile
import threading
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path


@dataclass
class Measurement:
    output: str
    status: int
    seconds: float  # wall time, at most the limit
    megabytes: float  # peak resident memory; Linux reports no less than this script's own
    timed_out: bool

    @property
    def answers(self) -> list[str]:
        return re.findall(r"^(sat|unsat|unknown)$", self.output, re.M)

    @property
    def answer(self) -> str:
        return self.answers[0] if self.answers else "timeout" if self.timed_out else "error"


def measure_once(command: Sequence[str | Path], limit: float, folder: Path | None = None) -> Measurement:
    def stop(process: int) -> None:
        with contextlib.suppress(ProcessLookupError):
            os.kill(process, signal.SIGKILL)

    # A child inherits this script's peak memory, so bring that down to what the script holds now.
    with contextlib.suppress(OSError):
        Path("/proc/self/clear_refs").write_text("5")
    with tempfile.TemporaryFile("w+") as output:
        start = time.perf_counter()
        with subprocess.Popen(
            command, cwd=folder, stdin=subprocess.DEVNULL, stdout=output, stderr=subprocess.DEVNULL
        ) as child:
            timer = threading.Timer(limit, stop, [child.pid])
            timer.start()
            _, status, usage = os.wait4(child.pid, 0)
            seconds = time.perf_counter() - start
            timer.cancel()
            child.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        return Measurement(
            output.read(), child.returncode, min(seconds, limit), usage.ru_maxrss / 1024, seconds >= limit
        )


def measure(command: Sequence[str | Path], limit: float) -> Measurement:
    """The fastest of three runs, or of fewer once they have taken a second."""
    runs = [measure_once(command, limit)]
    while len(runs) < 3 and sum(run.seconds for run in runs) < 1:
        runs.append(measure_once(command, limit))
    return min(runs, key=lambda run: run.seconds)
