"""What the Gröbner module adds: strategies with it, against the one without."""

from collections.abc import Sequence

from suite.bench import Bench
from suite.scores import DECIDED, Scores, check_answers, provenance, score
from suite.tables import figure, print_table

REFERENCE = "no-gb"
ABLATION = "default-without-gb"
# The table of module/src/contract/policy.hpp for real problems, with the Gröbner module's backends behind the simplex.
# A written tree has no weights, so its modules get equal shares.
ABLATION_FLAGS = [
    "--engines=cdcl,mcsat,local,cases,squares",
    "--strategy=simplex > {interval | mcsat | [nonlinear>=6] local | [equations<=1, degree>=4] subtropical}"
    " | [equation-percent>=67] search | [nonlinear>=1, constraints<=64] squares",
]
SETTINGS = ("gb-np", "gb-np-ive", "gb-p", "gb-p-ive", "gb-t", "gb-t-ive")
PAPER_FAMILIES = ("keymaera", "meti-tarski", "hycomp")
PAPER_LIMIT = 1
MARGINS = (5, 25, 500)  # milliseconds


def compare_default(bench: Bench, default: Scores, others: dict[str, Scores]) -> None:
    check_answers(bench, "nullsat", default, list(others.values()))
    results = {"default": default, **others}
    rows = []
    for family in [*default.families(), "all"]:
        parts = [scores.of(family) for scores in results.values()]
        ratios = [f"{parts[0].par2() / part.par2():.2f}" for part in parts[1:]]
        rows.append([family, *(part.solved() for part in parts), figure(parts[0].par2()), *ratios])
    print_table(
        f"The default with and without the Gröbner module, {default.limit:g} s a file",
        ["family", *(f"{name} solved" for name in results), "default PAR-2", *(f"÷ {name}" for name in others)],
        rows,
        f"{REFERENCE} is the paper's reference. {ABLATION} keeps the default's other modules and engines."
        + provenance(results),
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
    ablation = score(bench, ABLATION, [bench.program, *ABLATION_FLAGS])
    if default and reference and ablation:
        compare_default(bench, default, {REFERENCE: reference, ABLATION: ablation})

    reference = score_strategy(bench, REFERENCE, PAPER_LIMIT, PAPER_FAMILIES)
    settings = {name: s for name in SETTINGS if (s := score_strategy(bench, name, PAPER_LIMIT, PAPER_FAMILIES))}
    if settings and reference:
        compare_settings(settings, reference)
