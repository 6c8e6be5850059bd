"""How many solved files become unsolved when names change, and declarations and assertions are shuffled."""

import lzma
import random
import re
from collections.abc import Iterator

from suite.bench import Bench
from suite.contests import NAMES, SECONDS, contest, known_answers, public_contest
from suite.tables import print_table

TOKEN = re.compile(r';.*|\|[^|]*\||"[^"]*"|[()]|[^\s();|"]+')
DECLARATIONS = ("declare-fun", "declare-const")


def commands(script: str) -> Iterator[list[str]]:
    command: list[str] = []
    depth = 0
    for token in TOKEN.findall(script):
        if not token.startswith(";"):
            command.append(token)
            depth += (token == "(") - (token == ")")
            if depth == 0:
                yield command
                command = []


def scrambled(script: str, generator: random.Random) -> str:
    """For a script with one check."""
    every = list(commands(script))

    def of_kind(*kinds: str) -> list[list[str]]:
        return [command for command in every if command[1] in kinds]

    def shuffled(*kinds: str) -> list[list[str]]:
        return sorted(of_kind(*kinds), key=lambda _: generator.random())

    names = {old[2].strip("|"): f"name{n}" for n, old in enumerate(shuffled(*DECLARATIONS, "define-fun"))}
    body = shuffled(*DECLARATIONS) + of_kind("define-fun") + shuffled("assert")
    lines = [" ".join(command) for command in of_kind("set-logic", "declare-sort", "define-sort")]
    lines += (" ".join(names.get(token.strip("|"), token) for token in command) for command in body)
    return "\n".join([*lines, "(check-sat)\n"])


def count_losses(bench: Bench, corpus: str, entrant: str, solved: list[str]) -> int:
    source = bench.shared / "corpus" / corpus
    known = known_answers(source)
    index = bench.path(f"stability/{corpus}-{entrant}/answers.tsv")
    index.write_text("file\tanswer\n" + "".join(f"all/{n}\t{known[name][0]}\n" for n, name in enumerate(solved)))
    for n, name in enumerate(solved):
        script = scrambled(lzma.decompress((source / name).read_bytes()).decode(), random.Random(f"{bench.seed}{name}"))
        bench.path(f"stability/{corpus}-{entrant}/all/{n}").write_text(script)
    return sum(not result.is_solved for result in contest(bench, index.parent, (entrant,))[entrant].values())


def run(bench: Bench) -> None:
    rows = []
    for corpus in ("integers", "functions"):
        cells = []
        for entrant, results in public_contest(bench, corpus).items():
            solved = [name for name, result in results.items() if result.is_solved]
            cells.append(f"{count_losses(bench, corpus, entrant, solved) if solved else 0} of {len(solved)}")
        rows.append([corpus, *cells])
    print_table(f"Solved in {SECONDS} s, but not once scrambled", ["set", *NAMES.values()], rows)
