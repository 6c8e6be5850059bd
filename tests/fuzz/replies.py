"""Runs many scripts in one process of the program, and reads what it says about each check."""

import re
import subprocess
from dataclasses import dataclass, field

from scripts import BOOLEANS, REALS, SIGNATURES, declarations, spell, spell_command

OPTIONS = "".join(f"(set-option :produce-{what} true)" for what in ("models", "unsat-cores", "unsat-assumptions"))
# The questions that do not suit the answer get an error reply, which has no effect.
QUESTIONS = (
    "(get-info :reason-unknown)",
    "(get-model)",
    "(get-unsat-core)",
    "(get-info :minimal-core)",
    "(get-unsat-assumptions)",
)
STEPS = 3_000_000
# Fewer steps are meant to stop a check half-way, and leave no room for a proof.
FEWEST_STEPS_FOR_PROOFS = 100_000
SECONDS_PER_SCRIPT = 2
NO_PROOF = re.compile(r"^nullsat: (no proof: .*)\n", re.M)
TOKEN = re.compile(r'"(?:[^"]|"")*"|[()]|[^\s()]+')


@dataclass
class Check:
    answer: str
    reason: str
    model: dict | None  # The body of each definition.
    core: tuple | None
    is_minimal: bool
    assumptions: tuple | None


@dataclass
class Run:
    checks: list = field(default_factory=list)
    rejected_models: int = 0
    failure: str | None = None


def expressions(text):
    stack = [[]]
    for token in TOKEN.findall(text):
        if token == "(":
            stack.append([])
        elif token == ")":
            inner = tuple(stack.pop())
            stack[-1].append(inner)
        else:
            stack[-1].append(token)
    return stack[0]


def is_over_reals(script):
    words = {word for command in script for word in TOKEN.findall(spell_command(command))}
    return words & {*SIGNATURES} <= {*REALS, *BOOLEANS}


def text_of(script, steps=STEPS):
    """Each check gets `steps`, and each question enough to answer it."""
    limit = f"(set-option :steps {steps})"
    questions = f"(set-option :steps {STEPS}){''.join(QUESTIONS)}{limit}"
    proves = steps >= FEWEST_STEPS_FOR_PROOFS and is_over_reals(script)
    lines = [OPTIONS + "(set-option :self-check true)" * proves, limit, declarations()]
    lines += (spell_command(command) + (questions if command[0] == "check" else "") for command in script)
    return "\n".join([*lines, '(get-info :all-statistics)(echo "end")(reset)\n'])


def unless_error(reply):
    return None if reply[:1] == ("error",) else reply


def read_run(output):
    if faults := [reason for reason in NO_PROOF.findall(output) if "the budget ran out" not in reason]:
        return Run(failure=faults[0])
    *replies, statistics = expressions(NO_PROOF.sub("", output))
    run = Run(rejected_models=int(dict(zip(statistics, statistics[1:], strict=False)).get(":front.rejected-models", 0)))
    for start in range(0, len(replies), 1 + len(QUESTIONS)):
        if replies[start] not in ("sat", "unsat", "unknown"):
            return Run(failure=f"bad reply: {spell(replies[start])}")
        answer, reason, model, core, minimal, assumptions = replies[start : start + 1 + len(QUESTIONS)]
        model = unless_error(model) and {entry[1]: entry[4] for entry in model if entry[0] == "define-fun"}
        run.checks.append(
            Check(answer, reason[1], model, unless_error(core), minimal[1] == "true", unless_error(assumptions))
        )
    return run


def run_all(command, scripts, steps=STEPS):
    """One `Run` for each script. After a crash or a hang, a new process takes the scripts that are left."""
    runs = []
    while len(runs) < len(scripts):
        batch = scripts[len(runs) :][:200]
        text = "".join(text_of(script, steps) for script in batch).encode()
        try:
            limit = 30 + SECONDS_PER_SCRIPT * len(batch)
            done = subprocess.run(command, input=text, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, timeout=limit)
            output, failure = done.stdout, f"crash: status {done.returncode} {done.stdout.decode()[-200:].strip()}"
        except subprocess.TimeoutExpired as expired:
            output, failure = expired.stdout or b"", "hang: no reply"
        finished = output.decode().split('"end"\n')[:-1]
        runs += map(read_run, finished)
        if len(finished) < len(batch):
            runs.append(Run(failure=failure))
    return runs
