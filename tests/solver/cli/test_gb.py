"""`nullsat gb` as its users run it."""

import os
import pty
import signal
import subprocess
import tempfile
import unittest
from pathlib import Path

PROGRAM = os.environ["NULLSAT"]
CIRCLE = "x,y\n0\nx^2+y^2-1,\nx-2*y\n"


def gb(text, *arguments):
    return subprocess.run([PROGRAM, "gb", *arguments], input=text, capture_output=True, text=True, timeout=60)


def cyclic(n):
    names = [f"x{i}" for i in range(n)]
    sums = ["+".join("*".join(names[(i + j) % n] for j in range(d)) for i in range(n)) for d in range(1, n)]
    return f"{','.join(names)}\n32003\n{','.join(sums)},{'*'.join(names)}-1\n"


class Results(unittest.TestCase):
    def check(self, text, arguments, expected):
        run = gb(text, *arguments.split())
        self.assertEqual((run.returncode, run.stdout, run.stderr), (0, expected, ""))

    def test_every_algorithm_prints_the_monic_basis(self):
        for algorithm in ("auto", "discount", "otter", "buchberger", "f4"):
            self.check(CIRCLE, f"--algorithm {algorithm}", "x,y\n0\nx-2*y,\ny^2-1/5\n")

    def test_options(self):
        self.check(CIRCLE, "--order lex --certify --threads 2", "x,y\n0\ny^2-1/5,\nx-2*y\n")
        self.check(CIRCLE, "--eliminate y", "x,y\n0\nx^2-4/5\n")
        self.check(CIRCLE, "--ring Z", "x,y\n0\nx-2*y,\n5*y^2-1\n")
        self.check(CIRCLE, "--ring Z/10", "x,y\n10\n2,\nx,\ny^2+1\n")
        self.check(CIRCLE, "--syzygies", "x,y\n0\n[x-2*y, -x^2-y^2+1]\n")
        self.check(CIRCLE, "--cofactors", "x,y\n0\n[x-2*y, 0, 1],\n[y^2-1/5, 1/5, -1/5*x-2/5*y]\n")

    def test_modules(self):
        self.check("x,y\n0\n[x,1],[y,0]", "", "x,y\n0\n[0, y],\n[y, 0],\n[x, 1]\n")
        self.check("x\n0\n[2,x]", "--module-order pot", "x\n0\n[1, 1/2*x]\n")
        self.check("x\n0\n[2,x]", "--module-order top", "x\n0\n[2, x]\n")

    def test_nothing_is_printed_as_zero(self):
        self.check("x\n7\n0, 7*x", "", "x\n7\n0\n")
        self.check("x\n0\n[0,0]", "", "x\n0\n[0, 0]\n")
        self.check("x\n0\nx", "--syzygies", "x\n0\n[0]\n")

    def test_fractions_modulo_a_prime(self):
        self.check("x\n7\nx/2 - 0.2", "", "x\n7\nx+1\n")

    def test_a_file_gives_output_that_reads_back_unchanged(self):
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "cyclic.ms"
            path.write_text(cyclic(5), encoding="utf-16", newline="\r\n")
            basis = gb("", str(path)).stdout
        self.assertEqual(len(basis.splitlines()), 2 + 20)
        self.check(basis, "", basis)

    def test_block_orders(self):
        parabola = "t,x,y\n0\nx-t^2, y-t^3+t\n"
        basis = "t,x,y\n0\nx^3-2*x^2-y^2+x,\nt*y-x^2+x,\nt*x-t-y,\nt^2-x\n"
        for order in ("grevlex(t),grevlex(x,y)", "lex(1),grevlex", "grlex(1),grevlex(2)"):
            for flags in ("", "--certify", "--algorithm buchberger"):
                self.check(parabola, f"--order {order} {flags}", basis)
        self.check(CIRCLE, "--order lex(x),lex(y)", "x,y\n0\ny^2-1/5,\nx-2*y\n")

    def test_parameters(self):
        basis = "x,y\n0\nx-b/(2*a)*y,\ny^2-4*a^2/(4*a^2+b^2)\n"
        for text in ("x,y\n0\nx^2+y^2-1, 2*a*x-b*y", "a,x,b,y\n0\n(x^2+y^2-1)/(1+1/a), x/b-y/2/a", basis):
            self.check(text, "--parameters a,b", basis)
        self.check("x,y\n0\nx-a*y, x*y-a-1", "--parameters a --eliminate x", "x,y\n0\ny^2+(-a-1)/a\n")
        self.check("x\n0\nx/a, x-1", "--parameters a --cofactors", "x\n0\n[1, a, -1]\n")
        self.check("x\n0\nx/a, a*x", "--parameters a --syzygies", "x\n0\n[1, -1/a^2]\n")
        self.check("x\n0\nx*(a/a-1)", "--parameters a", "x\n0\n0\n")

    def test_flags_of_msolve_select_its_format(self):
        def header(title, characteristic, names, order, length):
            return (
                f"#{title} data\n#---\n#field characteristic: {characteristic}\n#variable order:       {names}\n"
                f"#monomial order:       {order}graded reverse lexicographical\n#length of basis:      {length}\n#---\n"
            )

        two, basis = "2 elements sorted by increasing leading monomials", "Reduced Groebner basis"
        modular = CIRCLE.replace("\n0\n", "\n7\n")
        self.check(CIRCLE, "-g 2 -l 44 -t 2 -v 1", header(basis, 0, "x, y", "", two) + "[x-2*y, \n5*y^2-1]:\n")
        self.check(CIRCLE, "-g 1", header("Leading ideal", 0, "x, y", "", two) + "[x, \ny^2]:\n")
        self.check(CIRCLE, "-e 1", header(basis, 0, "y", "", "1 element") + "[5*y^2-1]:\n")
        blocks = header(basis, 7, "x, y", "eliminating first variable, blocks: ", two)
        self.check(modular, "-e 1 -g 2", blocks + "[1*y^2+4,\n1*x^1+5*y^1]:\n")
        self.check(CIRCLE, "-g 2 --syzygies", "x,y\n0\n[x-2*y, -x^2-y^2+1]\n")

    def test_the_output_of_msolve_is_input(self):
        for text in (CIRCLE, cyclic(4)):
            self.check(gb(text, "-g", "2").stdout, "", gb(text).stdout)
        self.check("x,y\n0\n[x-y,\ny^1-2]:\n", "", "x,y\n0\ny-2,\nx-2\n")

    def test_an_output_file_is_written_only_on_success(self):
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "circle.ms"
            path.write_text(CIRCLE)
            self.assertEqual(gb("x\n0\ny", "-o", str(path)).returncode, 1)
            self.check("", f"-f {path} -o {path}", "")
            self.assertEqual(path.read_text(), gb(CIRCLE, "-g", "2").stdout)

    def test_auto_goes_by_shape(self):
        chain = ",".join(f"x{i}" for i in range(100)) + "\n0\n" + ",".join(f"x{i}-x{i + 1}" for i in range(99))
        self.assertIn("algorithm: discount\n", gb(chain, "--stats").stderr)
        self.assertIn("algorithm: f4\nbasis-size: 20\n", gb(cyclic(5), "--stats").stderr)

    def test_a_stand_in_is_announced(self):
        run = gb(CIRCLE, "--ring", "Z", "--algorithm", "f4")
        self.assertEqual(run.returncode, 0)
        self.assertIn("buchberger ran instead", run.stderr)


class Failures(unittest.TestCase):
    def check(self, text, arguments, status, message):
        run = gb(text, *arguments.split())
        self.assertEqual((run.returncode, run.stdout), (status, ""))
        self.assertIn(message, run.stderr)

    def test_bad_input(self):
        self.check("x\n0\nx+y", "", 1, "line 3, column 3: the variable `y` is not declared")
        self.check("x\n9\nx", "", 1, "line 2, column 1: the characteristic 9 is not prime")
        self.check("x\n3\nx/6", "", 1, "line 3, column 2: the denominator 6 vanishes modulo 3")
        self.check("", "missing.ms", 1, "missing.ms")
        self.check(CIRCLE, "-o missing/basis.ms", 1, "cannot write missing/basis.ms")
        self.check("x\n0\na*x-c", "--parameters a", 1, "line 3, column 5: the variable `c` is not declared")
        self.check("x\n0\n1/(a+x)", "--parameters a", 1, "line 3, column 2: only constants and parameters")
        self.check("x\n0\nx/(a/a-1)", "--parameters a", 1, "a divisor is zero")
        self.check("x\n0\nx", "--parameters x", 1, "each of these variables is a parameter")

    def test_bad_usage(self):
        self.check(CIRCLE, "--order dp", 2, "lex")
        self.check(CIRCLE, "--algorithm f5", 2, "buchberger")
        self.check(CIRCLE, "--ring Z/1", 2, "at least 2")
        self.check(CIRCLE, "--threads 0", 2, "--threads")
        self.check(CIRCLE, "--eliminate t", 2, "`t`")
        self.check(CIRCLE, "--syzygies --cofactors", 2, "cannot be combined")
        self.check(CIRCLE, "--order lex(y),lex(x)", 2, "has `y` where the input declares `x`")
        self.check(CIRCLE, "--order lex(1)", 2, "leaves out `y`")
        self.check(CIRCLE, "--order lex(2),lex", 2, "empty")
        self.check(CIRCLE, "--order lex(1", 2, "blocks such as")
        self.check(CIRCLE, "--parameters a --ring Z", 2, "in Q")
        self.check(CIRCLE, "--parameters a --eliminate a", 2, "cannot be eliminated")
        self.check(CIRCLE, "-e 2", 2, "below")
        self.check(CIRCLE, "-g 0", 2, "nullsat solve")
        self.check(CIRCLE, "-f a.ms b.ms", 2, "one file")

    def test_timeout(self):
        self.check(cyclic(10), "--timeout 0.05 --threads 2", 1, "the time limit ran out")

    def test_a_long_run_shows_progress_on_a_terminal_and_can_be_interrupted(self):
        screen, terminal = pty.openpty()
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": terminal}
        with subprocess.Popen([PROGRAM, "gb", "--timeout", "30"], text=True, **pipes) as process:
            process.stdin.write(cyclic(10))
            process.stdin.close()
            shown = b""
            while b"pairs left" not in shown and b"nullsat" not in shown:
                shown += os.read(screen, 1000)
            process.send_signal(signal.SIGINT)
            self.assertEqual(process.stdout.read(), "")
        self.assertRegex(shown, rb"\d+ s, completing, degree \d+, \d+ elements, \d+ pairs left")
        self.assertIn(b"interrupted", os.read(screen, 1000))
        os.close(screen)
        os.close(terminal)


if __name__ == "__main__":
    unittest.main()
