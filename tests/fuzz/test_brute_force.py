"""On integers, functions and small fields, each model satisfies its script, and brute force satisfies no core."""

import collections
import os
import unittest

import evaluation
import replies
import scripts
from claims import claims_of

COUNT = int(os.environ.get("NULLSAT_SCRIPTS", "100"))
STEPS = 300_000
POINTS = 500


class BruteForce(unittest.TestCase):
    def judge(self, theory):
        batch = [scripts.generate(seed, theory) for seed in range(COUNT)]
        answers = collections.Counter()
        for seed, run in enumerate(replies.run_all([os.environ["NULLSAT"], "--minimal-cores=false"], batch, STEPS)):
            answers.update(check.answer for check in run.checks)
            for description, terms, answer in claims_of(batch[seed], run):
                verdict = "false" if terms is None else evaluation.brute_force(terms, POINTS)
                self.assertIn(verdict, (answer, None), f"{description}, seed {seed}:\n{replies.text_of(batch[seed])}")
        return answers

    def test_integers(self):
        answers = self.judge("integers")
        self.assertGreater(min(answers["sat"], answers["unsat"]), COUNT // 3)

    def test_functions(self):
        answers = self.judge("functions")
        self.assertGreater(min(answers["sat"], answers["unsat"]), COUNT // 4)

    def test_fields(self):
        answers = self.judge("fields")
        self.assertGreater(min(answers["sat"], answers["unsat"]), COUNT // 2)


if __name__ == "__main__":
    unittest.main()
