"""Markdown, and the way that times and ratios are written in it."""

from collections.abc import Iterable, Sequence
from statistics import geometric_mean

from suite.measure import Measurement


def print_table(title: str, header: Sequence[str], rows: Iterable[Sequence[object]], note: str = "") -> None:
    print(f"## {title}\n")
    for row in (header, ["---", *["--:"] * (len(header) - 1)], *rows):
        print("| " + " | ".join(map(str, row)) + " |")
    print(f"\n{note}\n" if note else "", flush=True)


def figure(value: float) -> str:
    return f"{value:.0f}" if value >= 9.95 else f"{value:#.2g}"


def duration(run: Measurement) -> str:
    return ("> " if run.timed_out else "") + figure(run.seconds)


def speedup(pairs: Sequence[tuple[Measurement, Measurement]]) -> str:
    """The geometric mean of the peer's time over ours, for pairs (ours, the peer's)."""
    if not pairs or any(ours.timed_out or "unknown" in ours.answers for ours, _ in pairs):
        return "none"
    bound = "> " if any(peer.timed_out for _, peer in pairs) else ""
    return f"{bound}{figure(geometric_mean(peer.seconds / ours.seconds for ours, peer in pairs))}×"
