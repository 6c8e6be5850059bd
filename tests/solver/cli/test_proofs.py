"""Proofs on the command line: --proof, --self-check, verify and export."""

import unittest

from test_program import ENCODINGS, RELEASED_CERTIFICATE, SAT, UNSAT, InFolder, cap_file_size, run

CASES = "(declare-const é Real)\n(assert (or (> é 1) (< é (- 1))))\n(check-sat)\n(assert (< (* é é) 1))\n(check-sat)\n"


class Proofs(InFolder):
    def setUp(self):
        super().setUp()
        self.problem, self.proof = self.file("a.smt2", CASES + "(assert false)(check-sat)"), self.folder / "proof"
        self.assertEqual(run("--proof", self.proof, self.problem), (0, "sat\nunsat\nunsat\n", ""))

    def test_the_first_unsat_is_proved(self):
        self.assertEqual(run("verify", self.problem, self.proof), (0, "verified: check 2 is unsat\n", ""))
        self.assertEqual(run("verify", "-", self.proof, script=CASES)[0], 0)
        self.assertEqual(run("verify", self.problem, "-", script=self.proof.read_text())[0], 0)

    def test_self_check_keeps_the_answers(self):
        self.assertEqual(run("--self-check", self.problem), (0, "sat\nunsat\nunsat\n", ""))

    def test_a_saved_reply_verifies(self):
        reply = run("--produce-proofs", script=CASES + "(get-proof)")[1]
        self.assertEqual(run("verify", self.problem, self.file("reply", reply))[0], 0)

    def test_files_as_editors_save_them(self):
        for name in ENCODINGS:
            problem = self.file("b.smt2", CASES.replace("\n", "\r\n").encode(name))
            proof = self.file("saved", self.proof.read_text().replace("\n", "\r\n").encode(name))
            self.assertEqual(run("verify", problem, proof)[0], 0, name)
            self.assertEqual(run("export", "--coq", problem, proof)[0], 0, name)

    def test_a_bad_proof_is_named(self):
        text = self.proof.read_text()
        for command in (["verify"], ["export", "--coq"]):
            other = self.file("b.smt2", CASES.replace("(* é é) 1", "(* é é) 2"))
            self.assert_fails(run(*command, other, self.proof), 1, "proof: line ")
            self.assert_fails(run(*command, self.problem, self.file("cut", text[:-9])), 1, "cut: line ")
            newer = self.file("newer", text.replace("proof 2", "proof 3"))
            self.assert_fails(run(*command, self.problem, newer), 1, "version 2 only")
            self.assert_fails(run(*command, self.problem, self.folder / "absent"), 1, "absent")
            self.assert_fails(run(*command, self.problem, self.file("empty", "")), 1, "empty")
            self.assert_fails(run(*command, self.proof, self.problem), 1, "nullsat: ")

    def test_without_a_proof_the_file_is_kept(self):
        before = self.proof.read_text()
        self.assert_fails(run("--proof", self.proof, script=SAT), 0, "no proof: no check said unsat")
        self.assertIn("cannot write", "".join(run("--proof", self.proof, script=UNSAT, preexec_fn=cap_file_size)[1:]))
        self.assertEqual(self.proof.read_text(), before)

    def test_export(self):
        status, theorem, errors = run("export", "--coq", self.problem, self.proof)
        self.assertEqual((status, errors), (0, ""))
        self.assertIn("Theorem unsat :", theorem)
        self.assert_fails(run("export", self.problem, self.proof), 2, "--coq")
        self.assert_fails(run("export", "--coq", self.problem), 2, "expected nullsat export")
        certificate = self.file("certificate", RELEASED_CERTIFICATE)
        self.assert_fails(run("export", "--coq", self.problem, certificate), 1, "as --proof writes it")


if __name__ == "__main__":
    unittest.main()
