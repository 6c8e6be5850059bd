"""Answers for sets of terms: by brute force where that settles a discrete problem, and else from Z3, in batches."""

import hashlib
import itertools
import re
import subprocess

from evaluation import brute_force
from scripts import BOOLEANS, REALS, SIGNATURES, declarations, spell

MILLISECONDS = 1500
DISCRETE = {*SIGNATURES, "div", "mod", "rem", "to_int", "is_int", "divisible"} - {*REALS, *BOOLEANS}


def is_discrete(terms):
    return any(word in DISCRETE or word[0] == "#" for word in re.findall(r"[^\s()]+", spell(tuple(terms))))


def without_divisible(term):
    if not isinstance(term, tuple):
        return term
    head, *arguments = term[0], *map(without_divisible, term[1:])
    return ("=", ("mod", *arguments, head[2]), "0") if isinstance(head, tuple) else (head, *arguments)


def without_division(term, quotients):
    """Names each quotient whose divisor may be zero, since nlsat takes polynomials only."""
    if not isinstance(term, tuple):
        return term
    term = tuple(without_division(part, quotients) for part in term)
    if term[0] == "/" and not (isinstance(term[2], int) and term[2] != 0):
        return quotients.setdefault(term[1:], f"d{len(quotients)}")
    return term


def query(terms):
    if is_discrete(terms):
        facts = "".join(sorted({f"(assert {spell(without_divisible(term))})" for term in terms}))
        return f"{facts}(check-sat-using (try-for smt {MILLISECONDS}))"
    quotients = {}
    facts = [without_division(term, quotients) for term in terms]
    for (top, bottom), name in quotients.items():
        facts.append(("or", ("=", bottom, 0), ("=", ("*", name, bottom), top)))
    # Division by zero gives any value, but it is a function of the dividend.
    for ((top, bottom), name), ((top2, bottom2), name2) in itertools.combinations(quotients.items(), 2):
        facts.append(("=>", ("and", ("=", bottom, bottom2, 0), ("=", top, top2)), ("=", name, name2)))
    names = "".join(f"(declare-const {name} Real)" for name in quotients.values())
    assertions = "".join(sorted({f"(assert {spell(fact)})" for fact in facts}))
    return f"{names}{assertions}(check-sat-using (try-for qfnra-nlsat {MILLISECONDS}))"


def searched(terms, text):
    """Z3 has no fields, so there brute force has the last word."""
    try:
        return brute_force(terms) or ("unknown" if re.search(r"#f|\b[bcd]\d", text) else None)
    except (TypeError, AttributeError):
        return "error"


class Oracle:
    def __init__(self, cache=None):
        self.cache = cache
        self.answers = dict(map(str.split, cache.read_text().splitlines())) if cache and cache.exists() else {}

    def decide(self, problems):
        """One of sat, unsat and unknown for each list of terms, or error if it is ill-sorted."""
        texts = [query(terms) for terms in problems]
        keys = [hashlib.sha1(text.encode()).hexdigest() for text in texts]
        for key, terms, text in zip(keys, problems, texts, strict=True):
            if key not in self.answers and is_discrete(terms) and (answer := searched(terms, text)):
                self.remember(key, answer)
        new = {key: text for key, text in zip(keys, texts, strict=True) if key not in self.answers}
        while new:
            script = declarations(with_fields=False) + "".join(
                f'(push){text}(pop)(echo "end")\n' for text in new.values()
            )
            limit = f"-T:{20 + len(new) // 20}"  # Z3 does not always heed the limit on one check.
            output = subprocess.run(["z3", "-in", limit], input=script, capture_output=True, text=True).stdout
            for key, reply in zip(list(new), output.split("end\n"), strict=False):
                word = reply.strip()
                self.remember(key, word if word in ("sat", "unsat") else "error" if "(error" in word else "unknown")
                del new[key]
        return [self.answers[key] for key in keys]

    def remember(self, key, answer):
        self.answers[key] = answer
        if self.cache:
            with self.cache.open("a") as file:
                file.write(f"{key} {answer}\n")
