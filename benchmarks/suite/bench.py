"""One run of the benchmarks: its settings, its files and the faults that it finds."""

import subprocess
import sys
from dataclasses import dataclass, field
from pathlib import Path


@dataclass
class Bench:
    build: Path
    shared: Path
    quick: bool
    jobs: int
    seed: int
    chosen: list[str] | None
    faults: list[str] = field(default_factory=list)
    fresh: set[Path] = field(default_factory=set)  # the results that this run has made

    @property
    def program(self) -> str:
        return str(self.build / "nullsat")

    def path(self, name: str) -> Path:
        """Where to keep a file. A quick run does not overwrite a full one's."""
        path = self.build / ("bench/quick" if self.quick else "bench") / name
        path.parent.mkdir(parents=True, exist_ok=True)
        return path

    def tool(self, name: str) -> list[str]:
        return [sys.executable, str(self.shared / "tools" / name)]

    def peer(self, name: str) -> str:
        return str(Path(subprocess.check_output([self.shared / "tools/peers.sh"], text=True).strip(), name))

    def workload(self, arguments: str) -> Path:
        return self.generated("workloads", *arguments.split(), "--seed", str(self.seed))

    def generated(self, tool: str, *words: str) -> Path:
        """The script that a tool generates from these arguments."""
        path = self.path(f"{tool}/" + "-".join(word.lstrip("-") for word in words) + ".smt2")
        if not path.exists():
            with path.with_suffix(".part").open("w") as part:
                subprocess.run([*self.tool(f"{tool}.py"), *words], stdout=part, check=True)
            Path(part.name).rename(path)
        return path

    def require(self, holds: bool, fault: str) -> None:
        if not holds:
            self.faults.append(fault)
