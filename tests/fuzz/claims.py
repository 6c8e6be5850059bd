"""What a run of a script says, as claims about lists of terms."""

import evaluation
import scripts


def claims_of(script, run):
    """What the run asserts, as (description, terms, answer). A claim that is plainly false has no terms.

    A right model or core proves the answer, so the answer needs no claim of its own.
    """
    if run.failure or run.rejected_models:
        yield run.failure or "rejected model: the final check failed", None, None
        return
    for check, (assertions, assumptions) in zip(run.checks, scripts.checks_of(script), strict=True):
        asserted = [term for _, term in assertions]
        if check.answer == "sat":
            yield from model_claims(check, [*asserted, *assumptions])
        elif check.answer == "unsat":
            yield from core_claims(check, assertions, assumptions)


def model_claims(check, terms):
    holds = check.model is not None and evaluation.holds(terms, check.model)
    if holds is None:
        yield "wrong sat or model", [*terms, *evaluation.pinned_constants(check.model)], "sat"
    elif not holds:
        yield "wrong sat or model", None, None


def core_claims(check, assertions, assumptions):
    named = {name: term for name, term in assertions if name}
    assumed = {scripts.spell(term): term for term in assumptions}
    failed = [assumed.get(scripts.spell(term)) for term in check.assumptions or ()]
    background = [*(term for name, term in assertions if not name), *assumptions]
    if None in (check.core, check.assumptions) or {*check.core} - {*named} or None in failed:
        yield "wrong core: it is missing or has a foreign member", None, None
        return
    core = [named[name] for name in check.core]
    yield "wrong unsat or core", background + core, "unsat"
    if assumptions:
        yield "wrong failed assumptions", [*(term for _, term in assertions), *failed], "unsat"
    for index in range(len(core) if check.is_minimal else 0):
        yield "wrong claim of a minimal core", background + core[:index] + core[index + 1 :], "sat"
