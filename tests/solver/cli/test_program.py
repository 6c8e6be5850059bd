"""Drives the program as a shell or a client does. Its path is in $NULLSAT."""

import functools
import itertools
import json
import os
import pty
import random
import resource
import select
import shutil
import signal
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

NULLSAT = os.path.abspath(os.environ["NULLSAT"])
REALS = "(declare-const x Real)(declare-const |y z| Real)"
SAT = REALS + "(assert (= (* 2 x) 1 |y z|))(check-sat)"
UNSAT = REALS + "(assert (and (= (* x |y z|) 1) (not (distinct x 0))))(check-sat)"
ENCODINGS = ["utf-8", "utf-8-sig", "latin-1", *(f"utf-{n}{end}" for n in (16, 32) for end in ("", "-le", "-be"))]
RELEASED_CERTIFICATE = """\
nullsat-certificate 1
variable x1 "x"
variable x2 "é z"
step 1: x1*x2-1 = 0 by given
step 2: x1 = 0 by given
step 3: 1 = 0 by sum (-1)*#1 + (x2)*#2 + (-1)*@
end
"""


def endless():
    """A random 3-SAT problem at the threshold, far too large to decide."""
    rng = random.Random(1)
    clauses = (" ".join(rng.choice(["b%d", "(not b%d)"]) % rng.randrange(900) for _ in range(3)) for _ in range(3900))
    names = "".join(f"(declare-const b{i} Bool)" for i in range(900))
    return f'(push){names}{"".join(f"(assert (or {clause}))" for clause in clauses)}(echo "go")(check-sat)'


def run(*arguments, script="", **settings):
    settings = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **settings}
    done = subprocess.run([NULLSAT, *map(str, arguments)], input=script, text=True, timeout=60, **settings)
    return done.returncode, done.stdout, done.stderr


def start(*arguments, **settings):
    return subprocess.Popen([NULLSAT, *arguments], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True, **settings)


def ask(process, commands):
    process.stdin.write(commands)
    process.stdin.flush()
    return process.stdout.readline()


def cap_file_size():
    resource.setrlimit(resource.RLIMIT_FSIZE, (16, 16))


class InFolder(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def file(self, name, content):
        (self.folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return self.folder / name

    def assert_fails(self, result, status, message):
        self.assertEqual(result[0], status, result)
        self.assertIn(message, result[2])


class Flags(InFolder):
    def test_flags_of_z3_and_cvc5(self):
        for flags in (
            "-in -smt2 -T:50 -t:50000 -memory:4000 sat.random_seed=42 nlsat.randomize=false smt.core.minimize=true",
            "--lang=smt2 --lang smt2.6 --incremental -i --produce-models -m -q --tlimit-per=50000 --tlimit 50000",
            "--minimal-unsat-cores --check-models --seed=3 --rlimit=100000000 rlimit=100000000 -",
        ):
            self.assertEqual(run(*flags.split(), script=SAT), (0, "sat\n", ""))

    def test_units_of_time(self):
        for flag in ("--timeout=1.5", "-t:1500", "--tlimit-per=1500", "timeout=1500"):
            self.assertEqual(run(flag, script="(get-option :timeout)")[1], "1500\n")

    def test_the_last_spelling_of_an_option_wins(self):
        for flags, value in (
            ("--timeout 5 -t:100", "100"),
            ("timeout=100 --timeout=5 --timeout 7", "7000"),
            ("--tlimit-per 010", "10"),
        ):
            self.assertEqual(run(*flags.split(), script="(get-option :timeout)")[1], value + "\n")
        for flags, value in (
            ("--no-minimal-cores", "false"),
            ("--minimal-cores=false --minimal-unsat-cores", "true"),
            ("smt.core.minimize=true --no-minimal-unsat-cores", "false"),
        ):
            self.assertEqual(run(*flags.split(), script="(get-option :minimal-cores)")[1], value + "\n")

    def test_values_and_files_that_look_like_flags(self):
        for name in ("-st", "timeout=3", "[a,b]", "gb"):
            self.file(name, UNSAT)
            self.assertEqual(run("--", name, cwd=self.folder), (0, "unsat\n", ""))
            self.assertEqual(run("--certificate", name, script=UNSAT, cwd=self.folder), (0, "unsat\n", ""))
            self.assertIn("nullsat-certificate", (self.folder / name).read_text())

    def test_model_and_statistics(self):
        status, out, err = run("-model", "-st", script=SAT)
        model = "(\n  (define-fun x () Real (/ 1.0 2.0))\n  (define-fun |y z| () Real 1.0)\n)\n"
        self.assertEqual((status, out), (0, "sat\n" + model))
        self.assertIn(":checks 1\n", err)

    def test_bad_usage(self):
        for arguments, message in (
            (["--timout=3"], "unknown flag '--timout'; did you mean '--timeout'?"),
            (["-stats"], "did you mean '--stats'?"),
            (["--timeout"], "--timeout needs a value"),
            (["--certificate=", "a.smt2"], "--certificate needs a value"),
            (["timeout=soon"], "timeout: expected a number of milliseconds"),
            (["--seed", "-4"], "--seed: expected a whole number, found '-4'"),
            (["--strategy", "nonsense"], "nonsense"),
            (["--order", "lex"], "'--order' is a flag of 'nullsat gb'"),
            (["gb", "--order", "alphabet"], "expected grevlex|grlex|lex"),
            (["--lang=tptp"], "the only language is smt2"),
            (["verfy", "a", "b"], "did you mean 'nullsat verify'?"),
            (["verify", "a"], "expected nullsat verify FILE.smt2 PROOF"),
            (["split", "a", "--cubes", "4"], "--out DIR"),
        ):
            self.assert_fails(run(*arguments), 2, message)

    def test_help_and_manual_list_the_same_flags(self):
        flags = {word for word in run("--help")[1].split() if word.startswith("--") and word[-1].isalpha()}
        self.assertLessEqual({"--timeout", "--cubes", "--syzygies", "--tlimit-per"}, flags)
        self.assertLessEqual(flags, set(run("--man")[1].replace("\\-", "-").split()))
        self.assertNotIn("--cubes", run("gb", "--help")[1])
        self.assertRegex(run("--version")[1], r"^nullsat \d+\.\d+\.\d+\n$")

    def test_json(self):
        script = REALS + "(assert (and (= (* x x) 2) (> x 0)))(check-sat)(get-value (x (< x 1)))(pop)"
        _, out, err = run("--json", "--stats", script=script)
        answer, values, error = map(json.loads, out.splitlines())
        self.assertEqual(answer, {"answer": "sat"})
        root = values["values"][0]["value"]
        self.assertEqual((root["polynomial"], root["root"]), (["-2", "0", "1"], 2))
        self.assertEqual(values["values"][1], {"term": "(< x 1)", "value": False})
        self.assertEqual((error["line"], error["column"]), (1, script.index("(pop)") + 1))
        self.assertEqual(json.loads(err)["statistics"]["checks"], 1)

    def test_gb(self):
        status, out, _ = run("gb", "--order=lex", script="x,y\n0\nx*y-1,\nx-y\n")
        self.assertEqual((status, sorted(out.replace(",\n", "\n").split()[2:])), (0, ["x-y", "y^2-1"]))


class Clients(InFolder):
    """The opening exchanges of programs that drive Z3, and wait for each reply."""

    def converse(self, flags, *exchanges):
        (self.folder / "z3").symlink_to(NULLSAT)
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
        with subprocess.Popen([self.folder / "z3", *flags.split()], **pipes) as process:
            for commands, reply in exchanges:
                self.assertEqual(ask(process, commands + "\n"), reply + "\n", commands)
        self.assertEqual(process.returncode, 0)

    def test_rosette(self):
        options = "(set-option :auto-config true)(set-option :smt.mbqi.max_iterations 10000000)"
        problem = "(declare-fun c0 () Real)(define-fun e1 () Bool (forall ((c1 Real)) (<= c0 (* c1 c1))))"
        self.converse(
            "-smt2 -in",
            (f"{options}(set-option :smt.relevancy 2){problem}(assert (not e1))(check-sat)", "sat"),
            (
                f"(reset)(set-option :produce-unsat-cores true){problem}(assert (! (not e1) :named ae1))(check-sat)",
                "sat",
            ),
            ("(assert (! (< c0 0) :named ae2))(check-sat)", "unsat"),
            ("(get-unsat-core)", "(ae1 ae2)"),
        )

    def test_kind_2(self):
        opening = (
            "(set-option :print-success true)",
            "(set-option :interactive-mode true)",
            "(set-option :produce-unsat-cores true)",
            "(set-logic QF_UFNRA)",
            "(declare-sort FArray 2)",
            "(declare-fun top.x@0 () Real)",
            "(declare-fun actlit_1 () Bool)",
            "(declare-fun actlit_2 () Bool)",
            "(assert (and (= (* top.x@0 top.x@0) 2.0) (< 0 top.x@0) (=> actlit_1 (< top.x@0 1))))",
        )
        self.converse(
            "-smt2 -in -T:600",
            *((command, "success") for command in opening),
            ("(check-sat-using (try-for smt 5000))", "sat"),
            ("(get-value (top.x@0))", "((top.x@0 (root-obj (+ (^ x 2) (- 2)) 2)))"),
            ("(check-sat-assuming (actlit_1 actlit_2))", "unsat"),
            ("(get-unsat-core)", "(actlit_1)"),
        )

    def test_ultimate(self):
        self.converse(
            "SMTLIB2_COMPLIANT=true -memory:2024 -smt2 -in -v:0 -t:12000 AUTO_CONFIG=false smt.array.extensional=false",
            ("(set-option :produce-proofs false)", "success"),
            ("(set-logic ALL)", "success"),
            ("(set-info :source |two\nlines|)", "success"),
            ('(echo "starting")', '"starting"'),
            ("(check-sat)", "sat"),
            ("(reset)", "success"),
        )

    def test_replies_on_standard_error(self):
        channel = '(set-option :regular-output-channel "%s")'
        script = f"{channel % 'stderr'}(check-sat){channel % 'stdout'}(get-option :regular-output-channel)"
        self.assertEqual(run(script=script + channel % "file"), (0, '"stdout"\nunsupported\n', "sat\n"))


class Faults(InFolder):
    def test_encodings(self):
        text = "; café\n" + SAT.replace(")(", ")\n(").replace("assert ", "assert\u00a0") + "\n(get-value (x))\n"
        for encoding, ending in itertools.product(ENCODINGS, ["\r", "\r\n"]):
            path = self.file("a.smt2", text.replace("\n", ending).encode(encoding))
            self.assertEqual(run(path), (0, "sat\n((x (/ 1.0 2.0)))\n", ""))

    def test_bad_files(self):
        self.assert_fails(run(self.folder / "absent"), 1, "absent: No such file or directory")
        self.assert_fails(run(self.folder), 1, "Is a directory")
        self.assert_fails(run(self.file("empty", "; nothing\n")), 1, "empty holds no command")
        for content, message in ((SAT[:-1], "the input ends before"), (b"\x1f\x8b\x08\x00", "binary, not text")):
            status, out, _ = run(self.file("bad", content))
            self.assertEqual(status, 1)
            self.assertIn(message, out)

    def test_closed_pipe_and_full_disk(self):
        reading, writing = os.pipe()
        os.close(reading)
        self.assert_fails(run(script=SAT, stdout=writing), 1, "the output cannot be written: Broken pipe")
        os.close(writing)
        for arguments in (["-in"], ["--help"]):
            with open(self.folder / "full", "w") as full:
                result = run(*arguments, script=SAT + "(get-model)", stdout=full, preexec_fn=cap_file_size)
            self.assert_fails(result, 1, "the output cannot be written")

    def test_repeated_squaring_keeps_to_the_memory_limit(self):
        steps = (f"(declare-const x{i + 1} Real)(assert (= x{i + 1} (+ 1 (* x{i} x{i}))))" for i in range(40))
        script = f"(declare-const x0 Real)(assert (= x0 3)){''.join(steps)}(check-sat)"
        _, out, err = run("--memory=70", "--strategy=groebner", "--json", "--stats", script=script)
        self.assertEqual(json.loads(out), {"answer": "unknown", "reason": "memout"})
        self.assertLess(json.loads(err)["statistics"]["peak-memory-mb"], 70 * 1.15)

    def test_refused_memory_is_reported_on_standard_error(self):
        script = REALS + "(assert (= (^ x 600) (+ x 2)))(check-sat)"
        messages = set()
        for kilobytes in range(2500, 8000, 500):
            cap = functools.partial(resource.setrlimit, resource.RLIMIT_DATA, (kilobytes << 10,) * 2)
            status, out, err = run("--strategy=covering", script=script, preexec_fn=cap)
            if status not in (127, -signal.SIGSEGV) or out:  # or else it was not even loaded
                self.assertIn((status, out), [(0, "sat\n"), (0, "unknown\n"), (1, "")], err)
                messages.add(err)
            if status == 0:
                break
        self.assertIn("nullsat: out of memory\n", messages)


class Signals(unittest.TestCase):
    def test_ctrl_c_ends_the_check_only(self):
        with start() as process:
            self.assertEqual(ask(process, endless()), '"go"\n')
            time.sleep(0.3)
            process.send_signal(signal.SIGINT)
            self.assertEqual(process.stdout.readline(), "unknown\n")
            self.assertEqual(ask(process, "(get-info :reason-unknown)"), "(:reason-unknown interrupted)\n")
            self.assertEqual(ask(process, "(pop)(check-sat)"), "sat\n")
            process.send_signal(signal.SIGINT)
            self.assertEqual(process.wait(), -signal.SIGINT)

    def test_limit_on_the_whole_run(self):
        status, out, _ = run("--tlimit=200", script=endless())
        self.assertEqual((status, out.split()[-1]), (0, "timeout"))

    def test_progress_on_a_terminal(self):
        screen, terminal = pty.openpty()
        with start(stderr=terminal) as process:
            ask(process, endless())
            shown = os.read(screen, 100) if select.select([screen], [], [], 30)[0] else b""
            process.kill()
        os.close(screen)
        os.close(terminal)
        self.assertIn(b"working for", shown)


class Certificates(InFolder):
    def test_a_certificate_verifies_for_its_problem_only(self):
        problem, proof = self.file("a.smt2", "(check-sat)" + UNSAT), self.folder / "proof"
        self.assertEqual(run("--certificate", proof, problem), (0, "sat\nunsat\n", ""))
        self.assertEqual(run("verify", problem, proof), (0, "verified: check 2 is unsat\n", ""))
        for other in (SAT, UNSAT.replace("and", "or"), UNSAT.replace("(check-sat)", "(reset-assertions)")):
            self.assert_fails(run("verify", self.file("b.smt2", other), proof), 1, "step")
        self.assert_fails(run("verify", problem, self.file("cut", proof.read_bytes()[:-12])), 1, "cut")
        self.assert_fails(run("verify", self.file("c.smt2", "(oops)"), proof), 1, "c.smt2: line 1 column 2")

    def test_names_that_release_0_1_0_rewrote(self):
        proof = self.file("proof", RELEASED_CERTIFICATE)
        for name in ("é z".encode(), "é\u00a0z".encode(), b"\xe9\xa0z", "\ufeffé\u2003z".encode()):
            problem = self.file("a.smt2", UNSAT.encode().replace(b"y z", name))
            self.assertEqual(run("verify", problem, proof)[0], 0, name)
            self.assertEqual(run("--certificate", self.folder / "new", problem), (0, "unsat\n", ""))
            self.assertEqual(run("verify", problem, self.folder / "new")[0], 0, name)
        ambiguous = "(declare-const |é\u2003z| Real)(assert (< |é\u2003z| 0))" + UNSAT.replace("y z", "é\u00a0z")
        self.assert_fails(run("verify", self.file("b.smt2", ambiguous), proof), 1, "not a constraint")

    def test_the_reason_for_no_certificate(self):
        for script in (SAT, "(declare-const p Bool)(assert (and p (not p)))(check-sat)"):
            self.assert_fails(run("--certificate", self.folder / "proof", script=script), 0, "no certificate: ")
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_a_failed_write_leaves_the_old_file(self):
        proof = self.file("proof", "old")
        self.assert_fails(run("--certificate", proof, script=UNSAT, preexec_fn=cap_file_size), 1, "cannot write")
        self.assertEqual([path.read_text() for path in self.folder.iterdir()], ["old"])


class Split(InFolder):
    def cubes(self, script, count):
        status, out, err = run("split", "-", "--cubes", count, "--out", self.folder / "cubes", script=script)
        self.assertEqual((status, err), (0, ""))
        return [Path(line).read_text() for line in out.splitlines()]

    def test_each_solution_lies_in_exactly_one_cube(self):
        script = REALS + (
            "(declare-const t!1 Bool)(define-fun s ((a Real)) Real (* a a))(assert (<= (- 2) x 2))"
            "(assert (or t!1 (< (s (+ x 1)) (/ |y z| 2) (s (+ x 2)))))(push)(assert false)(pop)"
            "(check-sat-assuming ((distinct x 1)))"
        )
        cubes = self.cubes(script, 21)
        self.assertEqual(len(cubes), 21)
        points = list(itertools.product([-3, -1, -0.5, 0, 1, 2], [-1, 1, 3], [False, True]))
        checks = "".join(
            f"(check-sat-assuming ((= x {x}) (= |y z| {y}) (= t!1 {str(t).lower()})))" for x, y, t in points
        )
        answers = [run(script=cube.replace("(check-sat)", checks))[1].split() for cube in cubes]
        for (x, y, t), column in zip(points, zip(*answers, strict=True), strict=True):
            solves = -2 <= x <= 2 and x != 1 and (t or (x + 1) ** 2 < y / 2 < (x + 2) ** 2)
            self.assertEqual(sorted(column), ["sat"] * solves + ["unsat"] * (21 - solves), (x, y, t))

    def test_integers_functions_and_fields_are_written_back(self):
        script = (
            "(declare-sort P 1)(declare-fun f (Int) (P Int))(declare-const i Int)(declare-const a (_ FiniteField 5))"
            "(assert (and (<= 2 i 3) (distinct (f i) (f (mod 7 5))) (= (ff.mul a #f2m5) (ff.neg #f1m5))))"
        )
        cubes = self.cubes(script, 4)
        replies = [run(script=cube + "(get-value (i a))")[1] for cube in cubes]
        self.assertEqual(sorted(reply.split()[0] for reply in replies), ["sat", "unsat", "unsat", "unsat"])
        self.assertIn("sat\n((i 3) (a #f2m5))\n", replies)

    def test_roots_and_witnesses_are_written_back(self):
        script = REALS + "(assert (exists ((a Real)) (= (^ a 0.2) x (root-obj (- (^ x 3) 2) 1))))"
        for claim, count in (("(= (* x x x) 2)", 1), ("(< x 1)", 0)):
            answers = [run(script=cube)[1] for cube in self.cubes(f"{script}(assert {claim})", 4)]
            self.assertEqual(sorted(answers), ["sat\n"] * count + ["unsat\n"] * (4 - count))
            shutil.rmtree(self.folder / "cubes")

    def test_a_deep_shared_term_stays_small(self):
        script = REALS + "(assert " + "(let ((x (+ x x (- 1)))) " * 500 + "(< x 1)" + ")" * 501 + "(assert (> x 1))"
        for cube in self.cubes(script, 2):
            self.assertLess(len(cube), 40000)
            self.assertEqual(run(script=cube)[1], "unsat\n")

    def test_refusals_leave_no_cubes(self):
        arguments = ["split", "-", "--cubes", 4, "--out", self.folder]
        self.assert_fails(run(*arguments, script="(assert (forall ((a Real)) (< a 0)))"), 1, "'forall'")
        self.assert_fails(run(*arguments, script=SAT, preexec_fn=cap_file_size), 1, "cannot write")
        self.assertEqual(list(self.folder.iterdir()), [])
        self.file("cube-9.smt2", "")
        self.assert_fails(run(*arguments, script=SAT), 1, "already holds cubes")


if __name__ == "__main__":
    unittest.main()
