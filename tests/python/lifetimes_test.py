"""Signals, threads and the garbage collector."""

import _thread
import gc
import itertools
import random
import signal
import subprocess
import sys
import threading
import time
import weakref
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import nullsat as ns
import pytest

x, y = ns.Reals("x y")


def endless_equations():
    draw, unknowns = random.Random(0), ns.RealVector("u", 12)
    return [
        ns.Sum(draw.randint(1, 99) * ns.Product(draw.choices(unknowns, k=k % 7)) * (-1) ** k for k in range(60)) == 0
        for _ in unknowns
    ]


def endless_solver():
    solver = ns.Solver()
    solver.push()
    solver.add(endless_equations())
    return solver


def press_ctrl_c():
    signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)


def interrupted(call, interrupt=press_ctrl_c):
    # A test run in the background inherits an ignored SIGINT.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    # The timer can fire only if the call lets go of the GIL.
    threading.Timer(0.5, interrupt).start()
    with pytest.raises(KeyboardInterrupt):
        call()


@pytest.mark.parametrize("interrupt", [press_ctrl_c, _thread.interrupt_main])
def test_ctrl_c_leaves_a_solver_usable(interrupt):
    solver = endless_solver()
    interrupted(solver.check, interrupt)
    solver.pop()
    solver.add(x * x == 4, x > 0)
    assert solver.check() == ns.sat and solver.model()[x] == 2


def test_ctrl_c_leaves_a_module_usable():
    module = ns.Module()
    ids = [module.add(each) for each in endless_equations()]
    interrupted(module.check)
    for each in ids:
        module.remove(each)
    module.add(x * x < 0)
    assert module.check() == ns.unsat


@pytest.mark.parametrize("function", [ns.groebner, ns.solutions])
def test_ctrl_c_ends_algebra(function):
    equations = endless_equations()
    interrupted(lambda: function(equations))


def test_another_thread_may_only_interrupt():
    solver = endless_solver()
    with ThreadPoolExecutor(1) as pool:
        answer = pool.submit(solver.check)
        while not solver._lock.locked():
            time.sleep(0.01)
        try:
            with pytest.raises(ns.UsageError, match="in use"):
                solver.pop()
        finally:
            while not answer.done():
                solver.interrupt()
                time.sleep(0.01)
    assert (answer.result(), solver.reason_unknown()) == (ns.unknown, "interrupted")


def test_a_timeout_is_in_milliseconds():
    solver = endless_solver()
    solver.set("timeout", 200)
    assert (solver.check(), solver.reason_unknown()) == (ns.unknown, "timeout")


def test_threads_share_terms_and_values():
    root = ns.solve(x**3 == 2)[x]

    def work(k):
        solver = ns.Solver()
        solver.add(y * y == root + k, y > 0)
        assert solver.check() == ns.sat
        return float(solver.model()[y]), root.as_decimal(50 * k)[:5]

    with ThreadPoolExecutor(4) as pool:
        results = list(pool.map(work, range(1, 25)))
    assert results == [(pytest.approx((2 ** (1 / 3) + k) ** 0.5), "1.259") for k in range(1, 25)]


def test_objects_die_in_any_order():
    def make():
        solver, module = ns.Solver(), ns.Module()
        solver.add(x * x == 2, x > 0)
        solver.check()
        constraint = module.add(x * x == 2)
        module.check()
        return [
            (solver, lambda it: it.check() == ns.sat),
            (solver.model(), lambda it: it.eval(x * x) == 2),
            (module, lambda it: it.check() == ns.sat),
            ((module.model(), constraint), lambda it: it[0][x] ** 2 == 2 and repr(it[1])),
        ]

    for order in itertools.permutations(range(4)):
        alive = dict(enumerate(make()))
        for position in order:
            del alive[position]
            gc.collect(0)
            assert all(works(each) for each, works in alive.values())


def test_a_cycle_through_a_callback_is_collected():
    class Owner:
        def fresh(self):
            return 2

    owner = Owner()
    owner.host = ns.Host(fresh_variable=owner.fresh)
    owner.host.bind(1, x > 0)
    owner.host.assign(1)
    gone = weakref.ref(owner.host)
    del owner
    gc.collect()
    assert gone() is None


def test_python_exits_quietly_during_a_check():
    script = """
from lifetimes_test import *
host = ns.Host(fresh_variable=lambda: host)
class Slow:
    def __del__(self, sleep=time.sleep):
        sleep(0.2)
sys.modules["json"].slow = Slow()
threading.Thread(target=endless_solver().check, daemon=True).start()
time.sleep(0.3)
"""
    done = subprocess.run([sys.executable, "-c", script], cwd=Path(__file__).parent, capture_output=True, timeout=120)
    assert (done.returncode, done.stdout, done.stderr) == (0, b"", b"")
