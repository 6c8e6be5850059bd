"""The installed wheel as a whole."""

import ast
import doctest
import inspect
import re
import subprocess
import sys
from importlib import metadata
from pathlib import Path

import nullsat
import pytest

ROOT = Path(__file__).parents[2]
PACKAGE = Path(nullsat.__file__).parent
# What every Linux has.
SYSTEM = re.compile(r"lib(c|m|dl|pthread|rt|gcc_s|stdc\+\+)\.so")


def run(*command, **settings):
    done = subprocess.run(command, capture_output=True, text=True, **settings)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def test_the_manuals_examples_run():
    blocks = re.findall(r"```pycon\n(.*?)```", (ROOT / "docs/python.md").read_text(), re.S)
    examples = doctest.DocTestParser().get_doctest("\n".join([*blocks, nullsat.__doc__]), {}, "python.md", None, 0)
    failed, tried = doctest.DocTestRunner().run(examples)
    assert failed == 0 and tried > 30


def test_the_program_is_on_the_path(tmp_path):
    assert nullsat.__version__ == metadata.version("nullsat")
    assert nullsat.__version__ in run("nullsat", "--version")
    assert (
        run(sys.executable, "-m", "nullsat", input="(declare-const x Real)(assert (< (* x x) 0))(check-sat)")
        == "unsat\n"
    )
    proof = nullsat.prove(nullsat.Real("x") ** 2 + 1 > 0)
    (tmp_path / "claim.smt2").write_text(proof.script)
    (tmp_path / "claim.proof").write_text(proof.text)
    run("nullsat", "verify", "claim.smt2", "claim.proof", cwd=tmp_path)


@pytest.mark.parametrize("binary", [nullsat._native.__file__, PACKAGE / "bin/nullsat"], ids=["extension", "program"])
def test_it_brings_its_libraries_and_none_under_the_gpl(binary):
    loaded = dict(re.findall(r"(\S+) => (\S+)", run("ldd", binary)))
    own = {name: Path(path).resolve() for name, path in loaded.items() if not SYSTEM.match(name)}
    assert all(path.is_relative_to(PACKAGE.parent.resolve()) for path in own.values()), own
    names = {re.match(r"lib([a-z_]+)", name)[1] for name in own} - {"nullsat_cadical"}
    assert {"flint", "gmp"} <= names <= {"flint", "gmp", "gmpxx", "mpfr", "icuuc", "icudata"}


def test_it_has_each_notice():
    files = metadata.files("nullsat")
    notices = {str(file).partition("/licenses/")[2]: file for file in files if "/licenses/" in str(file)}
    expected = {
        "LICENSE": "MIT",
        "LICENSE.cadical": "Biere",
        "LICENSE.cli11": "Cincinnati",
        "LICENSE.eigen": "MPL",
        "LICENSE.icu": "Unicode",
        "LICENSE.json": "Lohmann",
        "LICENSE.nanobind": "Jakob",
        "LICENSE.robin-map": "Goetghebuer",
        "flint/COPYING": "GNU GENERAL PUBLIC LICENSE",
        "flint/COPYING.LESSER": "LESSER",
        "gmp/COPYING.LESSERv3": "LESSER",
        "mpfr/COPYING.LESSER": "LESSER",
    }
    for name, words in expected.items():
        assert words in notices[name].read_text(), name


@pytest.mark.parametrize(
    ("settings", "package"),
    [
        (["-DCMAKE_FIND_ROOT_PATH=empty", "-DCMAKE_FIND_ROOT_PATH_MODE_INCLUDE=ONLY"], "libgmp-dev"),
        (["-DCMAKE_DISABLE_FIND_PACKAGE_CLI11=ON"], "libcli11-dev"),
    ],
)
def test_a_build_names_the_package_that_it_lacks(tmp_path, settings, package):
    done = subprocess.run(["cmake", "-G", "Ninja", "-S", ROOT, *settings], cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode != 0 and package in done.stderr


def test_the_extension_exports_nothing_that_could_clash():
    symbols = run("nm", "-DCj", "--defined-only", nullsat._native.__file__)
    assert "PyInit__native" in symbols and not re.search(r"^(nullsat|CaDiCaL)::", symbols, re.M)


def test_all_that_is_public_has_a_docstring():
    for name in nullsat.__all__:
        public = getattr(nullsat, name)
        members = inspect.getmembers(public, inspect.isfunction) if inspect.isclass(public) else []
        assert public.__doc__ or not callable(public), name
        assert all(member.__doc__ for key, member in members if key[0] != "_"), name


def is_assigned(node):
    return isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store)


def test_the_stub_names_what_the_extension_has():
    stub = ast.parse((PACKAGE / "_native.pyi").read_text())
    members = [member for each in stub.body if isinstance(each, ast.ClassDef) for member in each.body]
    names = [getattr(each, "name", "_") for each in stub.body + members]
    names += [each.id for member in members for each in ast.iter_child_nodes(member) if is_assigned(each)]
    declared = {name for name in names if name[0] != "_"}
    classes = [each for each in vars(nullsat._native).values() if inspect.isclass(each)]
    present = {name for owner in [nullsat._native, *classes] for name in vars(owner) if name[0] != "_"}
    assert declared == present


def test_a_type_checker_sees_the_types(tmp_path):
    (tmp_path / "use.py").write_text(
        "from nullsat import *\nx = Real('x')\ns = Solver()\ns.add(x * x > 1)\nreveal_type(s.check())\ns.pop('1')\n"
    )
    report = subprocess.run(["mypy", "--strict", "use.py"], cwd=tmp_path, capture_output=True, text=True).stdout
    assert "CheckSatResult" in report and re.findall(r"use.py:(\d): error", report) == ["6"], report
