"""Installs a finished build, moves the prefix, and uses it as a user would: check_installed.py BUILD [CHECK...]

A full build needs Z3's library, beside the `z3` on the PATH.
"""

import os
import re
import shlex
import shutil
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from harness import EXAMPLES, ROOT, configure, expect, run, tally

BUILD = Path(sys.argv[1]).resolve()
CACHE = dict(re.findall(r"^(\w+):\w+=(.*)$", (BUILD / "CMakeCache.txt").read_text(), re.M))
MINIMAL = CACHE["NULLSAT_MINIMAL"] == "ON"
LIB = CACHE["CMAKE_INSTALL_LIBDIR"]


def stands_alone(prefix):
    """Nothing under the prefix leads back to the checkout, so the checkout can be deleted."""
    for path in prefix.rglob("*"):
        assert path.resolve().is_relative_to(prefix), f"{path} points outside"
        if path.suffix in (".cmake", ".pc"):
            assert str(ROOT) not in path.read_text(), f"{path} names the checkout"
    for binary in [*prefix.glob("bin/nullsat"), *prefix.rglob("libnullsat.so")]:
        loaded = run("ldd", binary) + run("readelf", "-d", binary)
        assert str(ROOT) not in loaded and "not found" not in loaded, loaded


def program_runs(prefix):
    program, examples = prefix / "bin/nullsat", prefix / "share/doc/nullsat/examples"
    lines = run(program, examples / "circles.smt2").splitlines()
    assert lines[0] == "sat" and lines[-2] == "unsat", lines
    assert "(x 1.0)" in "".join(lines) and "(coeffs (- 3) 0 1)" in "".join(lines), lines
    assert sorted(lines[-1].strip("()").split()) == ["first", "right", "second"], lines
    assert "z^4-10/21*z^3+1/84*z^2+1/84*z" in run(program, "gb", "--order", "lex", examples / "katsura.ms")
    assert (prefix / "share/man/man1/nullsat.1").read_text() == run(program, "--man")


def notices_travel(prefix):
    holders = {"cli11": "Cincinnati", "json": "Lohmann"}
    holders |= {"cadical": "Biere"} if list(prefix.rglob("lib*cadical.*")) else {}
    for name, holder in holders.items():
        assert holder in (prefix / f"share/doc/nullsat/LICENSE.{name}").read_text(), name


def why3_finds_the_driver(prefix):
    configuration, path = prefix.parent / "nullsat.conf", f"{prefix}/bin:{os.environ['PATH']}"
    configuration.write_text(run(prefix / "share/nullsat/why3/print-config"))
    output = run("why3", "--extra-config", configuration, "prove", "-P", "nullsat", EXAMPLES / "goals.why", PATH=path)
    assert output.count("Valid") == 2, output


def headers_compile_alone(prefix):
    include = prefix / "include"
    flags = ["-Wall", "-Wextra", "-Wconversion", "-Wpedantic", "-Werror", "-fsyntax-only", f"-I{include}"]
    flags += ["-DNULLSAT_MINIMAL"] if MINIMAL else []

    def compile_alone(header):
        compiler = ["cc", "-std=c99", "-xc"] if header.suffix == ".h" else ["c++", "-std=c++20", "-xc++"]
        included = run(*compiler, *flags, "-MD", "-MF", "-", "-include", header, os.devnull)
        assert "stddef.h" in included or "stdexcept" in included or "stdint.h" in included, included
        private = re.search(r"/(flint|boost|unicode|CLI|nlohmann)/\S*|/(arb\w*|acb\w*|cadical)\.h\w*", included)
        assert private is None, f"{header} includes {private[0]}"

    headers = [path for path in include.rglob("*") if path.is_file()]
    assert include / "nullsat/module.hpp" in headers
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        list(pool.map(compile_alone, headers))


def shared_library_exports_the_c_api(prefix):
    declared = set(re.findall(r"\b(nullsat_\w+)\(", (prefix / "include/nullsat/nullsat.h").read_text()))
    exported = set(run("nm", "-D", "--defined-only", "-j", prefix / LIB / "libnullsat.so").split())
    assert declared and exported == declared, exported ^ declared
    expect("with_ctypes", sys.executable, EXAMPLES / "with_ctypes.py", LD_LIBRARY_PATH=prefix / LIB)


def cadical_is_private(prefix):
    """A host that exports a CaDiCaL of its own, of any version, does not get nullsat's calls."""
    program, impostor = prefix.parent / "host", prefix.parent / "impostor.cpp"
    impostor.write_text("namespace CaDiCaL { struct Solver { Solver(); }; Solver::Solver() { __builtin_trap(); } }")
    script = '"(declare-const p Bool)(declare-const q Bool)(assert (or p q))(assert (xor p q))(check-sat)"'
    call = f"const char* out = 0; nullsat_solver_run(nullsat_solver_new(), {script}, &out);"
    with impostor.open("a") as source:
        source.write(f"\n#include <nullsat/nullsat.h>\nint main() {{ {call} __builtin_puts(out); }}")
    flags = run("pkg-config", "--cflags", "--libs", "nullsat", PKG_CONFIG_PATH=prefix / LIB / "pkgconfig")
    run("c++", impostor, "-rdynamic", "-o", program, *shlex.split(flags))
    assert run(program, LD_LIBRARY_PATH=prefix / LIB).split() == ["sat"]


def examples_build_with_find_package(prefix):
    names, hosts = ["sample", "dpll", "own_module"], {}
    prefixes = [prefix]
    if not MINIMAL:
        names += ["c_api", "smtlib", "in_z3"]
        hosts["Z3_ROOT"] = Path(shutil.which("z3")).resolve().parents[1]
        cadical = Path(CACHE["NULLSAT_cadical_INCLUDE_DIR"])
        if "are_reasons_forgettable" in (cadical / "cadical.hpp").read_text():
            names += ["in_cadical", "two_theories"]
            prefixes.append(cadical.parent)
    build = prefix.parent / "examples"
    configure(EXAMPLES, build, CMAKE_PREFIX_PATH=";".join(map(str, prefixes)), **hosts)
    run("cmake", "--build", build, "--parallel", os.cpu_count(), "--target", *names)
    for name in names:
        expect(name, build / name)


def examples_build_with_pkg_config(prefix):
    builds = [("nullsat-module", "sample.cpp", ["c++"])]
    if not MINIMAL:
        builds += [("nullsat-solver", "smtlib.cpp", ["c++"]), ("nullsat", "c_api.c", ["cc", "-Werror"])]
    for package, source, compiler in builds:
        flags = run("pkg-config", "--cflags", "--libs", package, PKG_CONFIG_PATH=prefix / LIB / "pkgconfig")
        program = prefix.parent / package
        run(*compiler, EXAMPLES / source, "-o", program, *shlex.split(flags))
        expect(Path(source).stem, program, LD_LIBRARY_PATH=prefix / LIB)


def packages_unpack_and_run(prefix):
    packages, tree = prefix.parent / "packages", prefix.parent / "unpacked"
    run("cpack", "-B", packages, cwd=BUILD)
    (tarball,), (deb,) = packages.glob("*.tar.gz"), packages.glob("*.deb")
    run("dpkg-deb", "--extract", deb, tree)
    run("tar", "-C", tree, "-xf", tarball)
    depends = run("dpkg-deb", "--field", deb, "Depends")
    assert "libgmp-dev" in depends and (MINIMAL or "libflint" in depends), depends
    for root in (tree / "usr", tree / tarball.name.removesuffix(".tar.gz")):
        assert (root / LIB / "libnullsat_module.a").exists()
        stands_alone(root)
        if not MINIMAL:
            program_runs(root)


checks = [stands_alone, headers_compile_alone, examples_build_with_find_package, examples_build_with_pkg_config]
checks += [] if MINIMAL else [program_runs, notices_travel, why3_finds_the_driver, shared_library_exports_the_c_api]
checks += [] if MINIMAL else [cadical_is_private]
checks += [packages_unpack_and_run]
with tempfile.TemporaryDirectory() as folder:
    first, moved = Path(folder).resolve() / "first", Path(folder).resolve() / "moved"
    run("cmake", "--install", BUILD, "--prefix", first)
    first.rename(moved)
    tally(checks, sys.argv[2:], moved)
