"""Checks every include of the three layers against arrows.txt. Run it from the root of the checkout."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

LAYERS = ("core", "module", "solver")
CODE = (".c", ".h", ".cpp", ".hpp")
INCLUDE = re.compile(r'#include ([<"])(.*)[>"]')


def read_table() -> dict[Path, list[str]]:
    lines = Path(__file__).with_name("arrows.txt").read_text().splitlines()
    rows = (line.split() for line in lines if line and not line.startswith("#"))
    return {folder: targets for pattern, *targets in rows for folder in Path().glob(pattern)}


def resolve(bracket: str, name: str) -> str:
    """The included file's path in the checkout, or else <name."""
    places = [Path(name)] if bracket == '"' else [Path(layer, "include", name) for layer in LAYERS]
    return next((str(place) for place in places if place.exists()), f"<{name}")


def faults(table: dict[Path, list[str]]) -> Iterator[str]:
    libraries = tuple(target for targets in table.values() for target in targets if target.startswith("<"))
    for source in sorted(path for layer in LAYERS for path in Path(layer).rglob("*") if path.suffix in CODE):
        folder = next((parent for parent in source.parents if parent in table), source.parent)
        allowed = tuple(t if t.startswith("<") else f"{t}/" for t in [str(folder), *table.get(folder, [])])
        for number, line in enumerate(source.read_text().splitlines(), 1):
            if match := INCLUDE.match(line):
                target = resolve(match[1], match[2])
                if not target.startswith(allowed) and (target[0] != "<" or target.startswith(libraries)):
                    yield f"{source}:{number}: arrows.txt does not let {folder} include {match[2]}"


if __name__ == "__main__":
    sys.exit("\n".join(faults(read_table())) or None)
