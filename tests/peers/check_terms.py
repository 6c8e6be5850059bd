"""Compares with Z3 on scripts that use the whole term language, and has Z3 check each model and core.

check_terms.py NULLSAT [SCRIPTS [FIRST_SEED]]
"""

import random
import re
import subprocess
import sys

PRELUDE = "(set-option :produce-unsat-cores true)"
EPILOGUE = "(get-info :all-statistics)"


class Script:
    """A random incremental script. `checks` holds, for each check, the commands that are live there."""

    def __init__(self, seed):
        self.rng = random.Random(seed)
        self.serial = 0
        self.levels = [([], {"Real": [], "Bool": [], "functions": []})]
        self.commands, self.checks = [], []
        for sort in ("Real", "Real", "Bool"):
            self.declare(sort)
        for _ in range(24):
            self.step()

    def fresh(self):
        self.serial += 1
        return f"n{self.serial}"

    def keep(self, command):
        self.commands.append(command)
        self.levels[-1][0].append(command)

    def scope(self):
        return {key: [name for _, names in self.levels for name in names[key]] for key in self.levels[0][1]}

    def declare(self, sort):
        name = self.fresh()
        self.keep(f"(declare-const {name} {sort})")
        self.levels[-1][1][sort].append(name)

    def step(self):
        kind, scope = self.rng.random(), self.scope()
        if kind < 0.05:
            self.declare(self.rng.choice(["Real", "Bool"]))
        elif kind < 0.2:
            name, shadowed = self.fresh(), self.rng.choice(scope["Real"])
            body = self.term("Real", {**scope, "Bool": [*scope["Bool"], "c"]}, 2)
            self.keep(f"(define-fun {name} (({shadowed} Real) (c Bool)) Real {body})")
            self.levels[-1][1]["functions"].append(name)
        elif kind < 0.35:
            self.commands.append("(push 1)")
            self.levels.append(([], {"Real": [], "Bool": [], "functions": []}))
        elif kind < 0.5 and len(self.levels) > 1:
            self.commands.append("(pop 1)")
            self.levels.pop()
        elif len(self.levels) > 1 or kind > 0.9:
            formula = self.term("Bool", scope, 3)
            if self.rng.random() < 0.2:
                bound = f"(({self.rng.choice(scope['Real'])} Real))"
                formula = self.rng.choice([f"(exists {bound} {formula})", f"(not (forall {bound} {formula}))"])
            self.keep(f"(assert (! {formula} :named a{self.fresh()}))" if kind < 0.8 else f"(assert {formula})")
            self.commands.append('(check-sat)(get-model)(get-unsat-core)(echo "next")')
            self.checks.append([command for commands, _ in self.levels for command in commands])

    def term(self, sort, scope, depth):
        rng = self.rng

        def some(of, fewest, most):
            return " ".join(self.term(of, scope, depth - 1) for _ in range(rng.randint(fewest, most)))

        kind = rng.random()
        if depth <= 0 or kind < 0.1:
            return rng.choice(scope[sort] * 2 + (["0.0", "1.0", "(- 2.0)", "0.5"] if sort == "Real" else ["true"]))
        if kind < 0.2:
            bound = rng.sample(scope["Real"], 2)
            bindings = "".join(f"({name} {some('Real', 1, 1)})" for name in bound)
            return f"(let ({bindings}) {some(sort, 1, 1)})"
        if kind < 0.35:
            return f"({rng.choice(['ite', 'if'])} {some('Bool', 1, 1)} {some(sort, 2, 2)})"
        if kind > 0.92:
            return rng.choice(self.dialect(sort, scope, some))()
        if sort == "Bool":
            if kind < 0.55:
                return f"({rng.choice(['and', 'or', '=>', 'xor', '='])} {some('Bool', 2, 3)})"
            atom = f"({rng.choice(['<', '<=', '>', '>=', '=', '=', 'distinct'])} {some('Real', 2, 3)})"
            return f"(not {atom})" if kind < 0.65 else atom
        if kind < 0.5 and scope["functions"]:
            return f"({rng.choice(scope['functions'])} {some('Real', 1, 1)} {some('Bool', 1, 1)})"
        return (
            f"({rng.choice('+-')} {some('Real', 1, 3)})" if kind < 0.8 else f"({rng.choice('*/')} {some('Real', 2, 2)})"
        )

    def dialect(self, sort, scope, some):
        """Makers of the forms that only Z3 has. An even root gets no negative base, where Z3 fixes no value."""
        rng = self.rng
        if sort == "Bool":
            indices = " ".join(str(rng.randint(-2, 3)) for _ in range(4))
            return [
                lambda: f"((_ {rng.choice(['at-most', 'at-least'])} {rng.randint(0, 2)}) {some('Bool', 1, 4)})",
                lambda: f"((_ {rng.choice(['pble', 'pbge', 'pbeq'])} {indices}) {some('Bool', 3, 3)})",
                lambda: f"(equiv {some('Bool', 2, 3)})",
            ]
        return [
            lambda: f"(+ {some('Real', 1, 1)} {some('Bool', 1, 2)})",
            lambda: f"(^ (abs (as {rng.choice(scope['Real'])} Real)) {rng.choice(['0.5', '1.5', '(- 0.5)'])})",
            lambda: f"(^ {rng.choice(scope['Real'])} (/ {rng.choice(['1.0', '2.0'])} 3.0))",
            lambda: f"(root-obj (+ (^ x 2) (* (- 1) x) (- 1)) {rng.randint(1, 2)})",
        ]


def run(command, script):
    return subprocess.run(command, input=script, capture_output=True, text=True, timeout=120).stdout


def confirmation(live, reply):
    """A script that Z3 must answer as nullsat did: the model's own point, or the core alone."""
    if reply.startswith("sat"):
        values = re.findall(r"\(define-fun (\w+) \(\) \w+ (.*)\)\n", reply)
        return "".join(live) + "".join(f"(assert (= {name} {value}))" for name, value in values)
    core = re.findall(r"\w+", reply.splitlines()[-1])
    return "".join(c for c in live if (named := re.search(r":named (\w+)", c)) is None or named[1] in core)


def fault(nullsat, seed):
    script = Script(seed)
    out = run([nullsat, "--root-obj", "--steps=20000000"], PRELUDE + "".join(script.commands) + EPILOGUE)
    if "rejected-models" in out:
        return "a model of the encoding is not one of the terms"
    replies = [reply.strip() + "\n" for reply in out.split('"next"')[:-1]]
    if len(replies) != len(script.checks) or not all(re.match("sat|unsat|unknown", reply) for reply in replies):
        return f"unexpected replies {out[:200]!r}"
    decided = [(live, reply) for live, reply in zip(script.checks, replies, strict=True) if reply[:3] != "unk"]
    queries = "".join(f"(push){confirmation(*pair)}(check-sat)(pop)" for pair in decided)
    for (_, reply), verdict in zip(decided, run(["z3", "-in", "-t:300"], queries).splitlines(), strict=True):
        if verdict not in ("unknown", reply.split()[0]):
            return f"Z3 says {verdict} to {reply!r}"
    return f"only {len(decided)} of {len(replies)} checks decided" if 2 * len(decided) < len(replies) else None


def main():
    count = int(sys.argv[2]) if len(sys.argv) > 2 else 100
    first = int(sys.argv[3]) if len(sys.argv) > 3 else 0
    faults = {seed: found for seed in range(first, first + count) if (found := fault(sys.argv[1], seed))}
    for seed, found in faults.items():
        print(f"seed {seed}: {found}")
    print(f"{count - len(faults)} passed, {len(faults)} failed")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
