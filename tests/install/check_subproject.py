"""Builds the last commit inside a host, by FetchContent and by add_subdirectory: check_subproject.py [CHECK...]

The builds are not optimised, and all use the same paths, so that the compiler cache serves most of the later ones.
"""

import os
import shutil
import sys

from harness import ROOT, configure, expect, run, tally

FETCHED = {"NULLSAT_URL": ROOT.as_uri(), "NULLSAT_TAG": run("git", "rev-parse", "HEAD", cwd=ROOT).strip()}


def build_host(build, minimal, **source):
    names = ["sample"] if minimal else ["sample", "c_api"]
    settings = {"CMAKE_CXX_FLAGS": "-ffast-math"}  # nullsat refuses to compile under it, so it must turn it off
    settings |= {"NULLSAT_MINIMAL": minimal, "CMAKE_UNITY_BUILD": "ON", "CMAKE_PREFIX_PATH": ROOT / ".deps/cadical"}
    configure(ROOT / "tests/install/subproject", build, **settings, **source)
    run("cmake", "--build", build, "--parallel", os.cpu_count(), "--target", *names)
    for name in names:
        expect(name, build / name)
    # The host's own settings, tests and installation are left alone.
    assert "\nCMAKE_BUILD_TYPE:STRING=\n" in (build / "CMakeCache.txt").read_text()
    assert not (build / "_deps/nullsat-build/tests").exists()
    run("cmake", "--install", build, "--prefix", build / "prefix")
    assert not (build / "prefix").exists()


def fetch(build, minimal):
    shutil.rmtree(build, ignore_errors=True)
    build_host(build, minimal, **FETCHED)


def add_folder(build, minimal):
    shutil.rmtree(build, ignore_errors=True)
    source = build / "_deps/nullsat-src"
    run("git", "clone", ROOT, source)
    run("git", "checkout", FETCHED["NULLSAT_TAG"], cwd=source)
    build_host(build, minimal, NULLSAT_DIR=source)


def minimal_by_fetch_content(build):
    fetch(build, minimal=True)


def minimal_by_add_subdirectory(build):
    add_folder(build, minimal=True)


def full_by_fetch_content(build):
    fetch(build, minimal=False)


def full_by_add_subdirectory(build):
    add_folder(build, minimal=False)


checks = [minimal_by_fetch_content, minimal_by_add_subdirectory, full_by_fetch_content, full_by_add_subdirectory]
tally(checks, sys.argv[1:], ROOT / "build/subproject")
