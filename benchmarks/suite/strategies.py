"""What the Gröbner module adds: strategies with it, against the one without."""

from collections.abc import Sequence

from suite.bench import Bench
from suite.scores import DECIDED, Scores, check_answers, provenance, score
from suite.tables import figure, print_table

REFERENCE = "no-gb"
SETTINGS = ("gb-np", "gb-np-ive", "gb-p", "gb-p-ive", "gb-t", "gb-t-ive")
PAPER_FAMILIES = ("keymaera", "meti-tarski", "hycomp")
PAPER_LIMIT = 1
MARGINS = (5, 25, 500)  # milliseconds


def compare_default(bench: Bench, default: Scores, reference: Scores) -> None:
    check_answers(bench, "nullsat", default, [reference])
    rows = []
    for family in [*default.families(), "all"]:
        a, b = default.of(family), reference.of(family)
        times = [figure(a.par2()), figure(b.par2()), f"{a.par2() / b.par2():.2f}"]
        rows.append([family, len(a.files), a.solved(), b.solved(), *times])
    print_table(
        f"The default strategy and {REFERENCE}, {default.limit:g} s a file",
        ["family", "files", "default solved", f"{REFERENCE} solved", "default PAR-2", f"{REFERENCE} PAR-2", "ratio"],
        rows,
        provenance({"default": default, REFERENCE: reference}).strip(),
    )


def compare_settings(settings: dict[str, Scores], reference: Scores) -> None:
    """Table 1 of Junges, Loup, Corzilius and Ábrahám."""
    limit = reference.limit

    def milliseconds(scores: Scores, file: str) -> float:
        outcome, seconds = scores.files[file]
        return 1000 * (seconds if outcome in DECIDED else limit)

    rows = []
    for family in PAPER_FAMILIES:
        files = reference.of(family).files
        gains = [[milliseconds(reference, file) - milliseconds(s, file) for file in files] for s in settings.values()]
        gains.append([max(choices) for choices in zip(*gains, strict=True)])
        for margin in MARGINS:
            cells = [f"{sum(g > margin for g in gain)}/{sum(g < -margin for g in gain)}" for gain in gains]
            rows.append([f"{family} ({len(files)})", margin, *cells])
    print_table(
        f"Files more than δ ms faster/slower than with {REFERENCE}",
        ["family", "δ", *settings, "best"],
        rows,
        f"An unsolved file counts as {limit:g} s. The last column takes the fastest setting for each file."
        + provenance({REFERENCE: reference, **settings}),
    )


def score_strategy(bench: Bench, name: str, limit: float = 5, families: Sequence[str] = ()) -> Scores | None:
    scores = score(bench, name, [bench.program, "--strategy", name], limit, families)
    if scores:
        check_answers(bench, name, scores, [])
    return scores


def run(bench: Bench) -> None:
    default, reference = score(bench, "nullsat", [bench.program]), score_strategy(bench, REFERENCE)
    if default and reference:
        compare_default(bench, default, reference)

    reference = score_strategy(bench, REFERENCE, PAPER_LIMIT, PAPER_FAMILIES)
    settings = {name: s for name in SETTINGS if (s := score_strategy(bench, name, PAPER_LIMIT, PAPER_FAMILIES))}
    if settings and reference:
        compare_settings(settings, reference)
