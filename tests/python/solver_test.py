import copy

import nullsat as ns
import pytest

x, y = ns.Reals("x y")


def test_prove_returns_a_proof_or_a_counterexample(capsys):
    proof = ns.prove(x**2 + y**2 >= 2 * x * y)
    assert proof and proof.verify()
    with pytest.raises(ns.InputError):
        ns.verify_proof(proof.script.replace("(<", "(>"), proof.text)
    refuted = ns.prove(ns.Implies(x * x == 4, x == 2))
    assert not refuted and refuted[x] == -2
    assert ns.prove(x**6 + y**6 + 1 >= 3 * x**2 * y**2, steps=1) is None
    assert capsys.readouterr().out == "proved\ncounterexample\n[x = -2]\nfailed to prove\n"


def test_answers_outlast_changes():
    solver = ns.Solver()
    solver.add(x * x == 4)
    with solver:
        solver.add(x > 0)
        assert solver.check() == ns.sat
    assert solver.model()[x] == 2
    with solver:
        solver.assert_and_track(x > 0, "positive")
        assert solver.check(y > 0, x < 1) == ns.unsat
    assert list(map(str, solver.unsat_core())) == ["positive", "x < 1"]
    assert solver.proof().verify()
    twin = copy.copy(solver)
    twin.add(x == 0)
    assert (twin.check(), solver.check()) == (ns.unsat, ns.sat)


@pytest.mark.parametrize(
    ("mistake", "error", "message"),
    [
        (lambda s: s.add(x < 0, x + 1), ns.UsageError, r"x \+ 1 has the sort Real"),
        (lambda s: s.add(None), ns.UsageError, "not NoneType"),
        (lambda s: s.add(ns.Int("x") < 0), ns.UsageError, "'x'"),
        (lambda s: s.add(0 < x < 1), ns.UsageError, "a < b < c"),
        (lambda s: s.add(2**x == 1), ns.LimitError, "exponent"),
        (lambda s: s.assert_and_track(x < 0, x > 1), ns.UsageError, "label"),
        (lambda s: s.check(x), ns.UsageError, "sort Real"),
        (lambda s: s.pop(), ns.UsageError, "depth is 0"),
        (lambda s: s.model(), ns.UsageError, "not available"),
        (lambda s: s.proof(), ns.UsageError, "not available"),
        (lambda s: s.set(timeuot=1), ns.InputError, "timeout"),
        (lambda s: s.set("strategy", "nonsense"), ns.InputError, "nonsense"),
        (lambda s: s.from_string("(assert false)\n(assert z)"), ns.InputError, "line 2"),
        (lambda s: s.from_file("absent.smt2"), ns.InputError, "absent.smt2: No such file"),
    ],
)
def test_a_mistake_raises_and_changes_nothing(mistake, error, message):
    solver = ns.Solver()
    solver.add(x == 3)
    with pytest.raises(error, match=message):
        mistake(solver)
    assert (len(solver.assertions()), solver.check(), solver.model()[x]) == (1, ns.sat, 3)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_file_is_read_as_it_was_saved(tmp_path, encoding):
    path = tmp_path / "saved.smt2"
    path.write_text("(declare-const |é| Real)\r\n(assert (= (* 2 |é|) 1))\r\n(check-sat)", encoding)
    assert ns.solve(ns.parse_smt2_file(path))[ns.Real("é")] == 0.5


def test_any_name_serves():
    constants = ns.Reals(["abs", "div", "pi", "a b", "1", "α", "let"])
    solver = ns.Solver()
    solver.add([each == index for index, each in enumerate(constants)])
    assert solver.check() == ns.sat and [solver.model()[each] for each in constants] == list(range(7))
    assert ns.solve(ns.parse_smt2_string(solver.to_smt2())) is not None
