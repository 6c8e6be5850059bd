"""Renaming, reordering, scaling and an extra push and pop never change an answer."""

import os
import random
import unittest

import replies
import scripts

COUNT = int(os.environ.get("NULLSAT_SCRIPTS", "100"))
COMMAND = [os.environ["NULLSAT"], "--minimal-cores=false"]


def mapped(script, change):
    """Applies `change` to every term and subterm, from the inside out."""

    def walk(term):
        return change((term[0], *map(walk, term[1:])) if isinstance(term, tuple) else term)

    def command_of(command):
        if command[0] == "check":
            return ("check", tuple(map(walk, command[1])))
        return (*command[:2], walk(command[2])) if command[0] == "assert" else command

    return list(map(command_of, script))


def renamed(script, chance):
    names = {}
    for group in scripts.CONSTANTS.values():
        names.update(zip(group, chance.sample(group, len(group)), strict=True))
    return mapped(script, lambda term: names.get(term, term))


def shadowed(script, chance):
    """Renames the variables in each assertion, and names them back with a parallel `let`."""
    names = dict(zip(scripts.REALS, chance.sample(scripts.REALS, len(scripts.REALS)), strict=True))
    bindings = tuple((new, old) for old, new in names.items())
    pairs = zip(script, mapped(script, lambda term: names.get(term, term)), strict=True)
    return [(*inner[:2], ("let", bindings, inner[2])) if inner[0] == "assert" else plain for plain, inner in pairs]


def reordered(script, chance):
    def shuffle(term):
        commutes = isinstance(term, tuple) and term[0] in ("+", "*", "and", "or", "xor", "=", "distinct")
        return (term[0], *chance.sample(term[1:], len(term) - 1)) if commutes else term

    result = []
    for command in mapped(script, shuffle):
        place = len(result)
        while command[0] == "assert" and place > 0 and result[place - 1][0] == "assert" and chance.random() < 0.7:
            place -= 1
        result.insert(place, command)
    return result


def scaled(script, chance):
    """Stretches and shifts each variable, and multiplies the sides of each inequality by a negative number."""
    images = {name: ("+", ("*", chance.choice((-3, -1, 2, ("/", 1, 7))), name), 1) for name in scripts.REALS}
    mirrors = {"<": ">", "<=": ">=", ">=": "<=", ">": "<"}

    def scale(term):
        if isinstance(term, tuple) and term[0] in mirrors:
            return (mirrors[term[0]], *(("*", ("/", -5, 3), side) for side in term[1:]))
        return images.get(term, term)

    return mapped(script, scale)


def with_detours(script, chance):
    """Before some commands, asserts something in a level of its own, checks, and pops."""
    result = []
    for command in script:
        if chance.random() < 0.3:
            formula = chance.choice([command[2] for command in script if command[0] == "assert"])
            result += [("push",), ("assert", None, ("not", formula)), ("check", ("true",)), ("pop", 1)]
        result.append(command)
    return result


def answers(script, run):
    pairs = zip(run.checks, scripts.checks_of(script), strict=True)
    return [check.answer for check, (_, assumptions) in pairs if assumptions != ("true",)]


class Reals(unittest.TestCase):
    theories = ("reals",)
    steps = replies.STEPS

    @classmethod
    def setUpClass(cls):
        cls.scripts = [scripts.generate(seed, cls.theories[seed % len(cls.theories)]) for seed in range(COUNT)]
        cls.runs = replies.run_all(COMMAND, cls.scripts, cls.steps)

    def compare(self, transform):
        variants = [transform(script, random.Random(seed)) for seed, script in enumerate(self.scripts)]
        compared = []
        for seed, run in enumerate(replies.run_all(COMMAND, variants, self.steps)):
            self.assertIsNone(run.failure or self.runs[seed].failure, f"seed {seed}")
            pairs = zip(answers(self.scripts[seed], self.runs[seed]), answers(variants[seed], run), strict=True)
            for before, after in (pair for pair in pairs if "unknown" not in pair):
                self.assertEqual(before, after, f"seed {seed}:\n{replies.text_of(variants[seed])}")
                compared.append(before)
        self.assertGreater(min(compared.count("sat"), compared.count("unsat")), COUNT // (2 * len(self.theories)))

    def test_renaming(self):
        self.compare(renamed)

    def test_shadowing(self):
        self.compare(shadowed)

    def test_reordering(self):
        self.compare(reordered)

    def test_scaling(self):
        self.compare(scaled)

    def test_an_extra_push_and_pop(self):
        self.compare(with_detours)


class Discrete(Reals):
    theories = ("integers", "functions", "fields")
    steps = 300_000
    test_scaling = None  # It would put a real in the place of an integer.


if __name__ == "__main__":
    unittest.main()
