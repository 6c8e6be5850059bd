"""Has coqc check exported proofs: the stored ones, one of many generated problems, and those of the given scripts."""

import argparse
import re
import subprocess
import sys
import tempfile
from pathlib import Path

TESTS = Path(__file__).resolve().parents[1]
sys.path.insert(0, str(TESTS / "fuzz"))

import replies  # noqa: E402
import scripts  # noqa: E402

END_OF_PRELUDE = "End Nullsat.\n"
# Those of Coq's real numbers and of classical logic.
AXIOMS = {
    "sig_forall_dec",
    "sig_not_dec",
    "functional_extensionality_dep",
    "classic",
    "constructive_definite_description",
}
NAMES = "(declare-const x Real)(declare-const y Real)(declare-const p Bool)(declare-const q Bool)"
CORNERS = (
    "(assert false)",
    "(assert (< (- 0) (- (- 0.0)) (- 3)))",
    "(assert (= x y))(assert (distinct (/ x 0) (/ y (- x x))))",
    "(assert (= (^ x 0.5) y))(assert (> x 4))(assert (< y 2))",
    "(assert (= x (root-obj (- (^ x 2) 2) 2)))(assert (> (* x x) 3))",
    "(assert (> x 0))(assert (< (* (^ x (- 2)) (^ x 3)) 0))",
    "(assert ((_ at-most 1) p q (> x 0)))(assert (and p (or q (= x 1))))",
    "(assert (< (+ p (abs x) (ite true 0 y) (to_real 1)) 1))",
    "(assert (distinct p q (> x 0)))",
    "(assert (exists ((x Real)) (< (* x x) 0)))",
    "(declare-const R Real)(declare-const |a 'b| Real)(declare-const unsat Real)(declare-const S Real)"
    "(declare-const Nullsat Real)(declare-const VarMap Real)(assert (< R |a 'b| unsat S Nullsat VarMap R))",
    "(define-fun d ((a Bool)) Bool (and a (or a q)))(assert " + "(d " * 60 + "p" + ")" * 61 + "(assert (not p))",
    "(assert (< x " + "(- 1 " * 300 + "x" + ")" * 302,
)


def export(program, script, proof):
    done = subprocess.run([program, "export", "--coq", script, proof], capture_output=True, text=True)
    return done.stdout, done.stderr.strip()


def prove_and_export(program, script, folder):
    proof = folder / "proof"
    proof.unlink(missing_ok=True)
    subprocess.run([program, f"--steps={100 * replies.STEPS}", "--proof", proof, script], capture_output=True)
    return export(program, script, proof) if proof.exists() else ("", "no proof")


def objection(text, folder):
    """What is wrong with a Coq file, if anything."""
    (folder / "exported.v").write_text(text)
    done = subprocess.run(["coqc", "exported.v"], cwd=folder, capture_output=True, text=True)
    assumed = {name.split(".")[-1] for name in re.findall(r"^(\S+)\s+:", done.stdout, re.M)}
    return done.stderr[-1500:] if done.returncode else f"it assumes {assumed - AXIOMS}" * bool(assumed - AXIOMS)


def together(texts):
    """One file for all, so that Coq reads the checker once."""
    prelude = texts[0].split(END_OF_PRELUDE)[0] + END_OF_PRELUDE
    modules = (f"Module M{n}.{text.split(END_OF_PRELUDE)[1]}End M{n}.\n" for n, text in enumerate(texts))
    theorems = ", ".join(f"M{n}.unsat" for n in range(len(texts)))
    return prelude + "".join(modules) + f"Definition all := (tt, {theorems}).\nPrint Assumptions all.\n"


def own_cases(program, count, folder):
    """As (name, file, complaint). A cell lemma is the only good reason for no file."""
    for name in ("cases", "congruence", "instance"):
        proof = TESTS / f"solver/proof/stored/{name}.proof"
        yield name, *export(program, proof.with_suffix(".smt2"), proof)
    script = folder / "script.smt2"
    for corner in CORNERS:
        script.write_text(f"{NAMES}{corner}(check-sat)")
        yield corner, *prove_and_export(program, script, folder)
    for seed in range(count):
        script.write_text(scripts.declarations(False) + "".join(map(scripts.spell_command, scripts.generate(seed))))
        text, complaint = prove_and_export(program, script, folder)
        if complaint != "no proof" and "cell lemma" not in complaint:
            yield f"seed {seed}", text, complaint


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("scripts", nargs="*", type=Path)
    parser.add_argument("--count", type=int, default=60, help="the number of generated scripts")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        cases = [*own_cases(options.program, options.count, folder)]
        cases += ((path, *prove_and_export(options.program, path, folder)) for path in options.scripts)
        faults = [f"{name}: {complaint}" for name, text, complaint in cases if not text]
        if reason := objection(together([text for _, text, _ in cases if text]), folder):
            faults.append(f"Coq refuses one of the theorems: {reason}")
        # Coq must be the judge: a theorem that is made false fails.
        if not objection(cases[0][1].replace("  y > 0 ->", "  y > 0 \\/ True ->"), folder):
            faults.append("Coq accepts a false theorem")
    print(*faults, f"{len(cases)} proofs, {len(faults)} faults", sep="\n")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
