#!/usr/bin/env bash
# Sets up, builds, runs and checks nullsat. Its own messages go to standard error.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
source "$root/cmake/setup.sh"

usage() {
    cat >&2 <<'END'
usage: ./do run ARGS...        build the program, then run it
       ./do test [CTEST ARGS]  build everything, then run the tests
       ./do build [TARGET...]  build everything, or some targets
       ./do lint [FOLDER...]   check the layers, the format, clang-tidy, ruff and mypy
       ./do format             format all code
       ./do bench [NAME...]    compare with Z3, cvc5, Yices, Singular and msolve
       ./do package [wheel]    make a tarball, a .deb and a Python wheel in build/
END
    exit 2
}

configure() {
    need_build_tools
    [[ -f $root/build/build.ninja ]] || cmake -S "$root" --preset default --log-level=WARNING >/dev/null
}

build() {
    configure
    cmake --build "$root/build" --parallel "$(nproc)" ${1:+--target "$@"}
}

code_files() {
    local pattern=$1
    shift
    find "$@" -type f -regextype posix-extended -regex ".*\.($pattern)" | sort
}

# Each folder is checked as one unit, so that the standard headers are parsed once for it.
tidy() {
    cmake --preset lint -DNULLSAT_PYTHON=ON -DPython_EXECUTABLE="$deps/python/bin/python" --log-level=WARNING >/dev/null
    local unit folder
    sed -n 's/^ *"file": "\(.*\)",\?$/\1/p' build/lint/compile_commands.json | sort -u | while read -r unit; do
        for folder in "$@"; do
            if [[ $unit == "$root/${folder%/}"/* ]] || grep -q "^#include \"$root/${folder%/}/" "$unit"; then
                echo "$unit"
                break
            fi
        done
    done | xargs -r -P "$(nproc)" -n 1 clang-tidy -p build/lint --quiet --config-file=.clang-tidy 2>&1 |
        { grep -v 'warnings\? generated' || true; }
}

lint() {
    need_build_tools
    need_lint_tools
    python3 cmake/check_arrows.py
    code_files 'c|h|cpp|hpp' "$@" | xargs -r clang-format --dry-run --Werror
    code_files 'pyi?' "$@" | xargs -r ruff check --quiet
    code_files 'pyi?' "$@" | xargs -r ruff format --check --quiet
    code_files 'pyi?' "$@" | { grep -v '^tests/' || true; } | xargs -r mypy --strict --no-error-summary
    tidy "$@"
    say "lint is clean"
}

# Its build folder lies beside the usual one and has the same flags, so that the compiler cache serves most of it.
wheel() {
    need_build_tools
    need_wheel_tools
    rm -rf build-wheel build/nullsat-*.whl
    CXX=${CXX:-c++} CMAKE_PREFIX_PATH=$deps/flint CMAKE_BUILD_PARALLEL_LEVEL=$(nproc) SKBUILD_BUILD_DIR=build-wheel \
        SKBUILD_CMAKE_DEFINE="CMAKE_CXX_COMPILER_LAUNCHER=ccache;NULLSAT_WERROR=ON;NULLSAT_NOTICES=$deps/flint/share/notices" \
        pip wheel --quiet --disable-pip-version-check --no-deps --wheel-dir build-wheel/plain .
    LD_LIBRARY_PATH=$deps/flint/lib auditwheel repair --wheel-dir build-wheel/repaired build-wheel/plain/*.whl \
        2>build-wheel/repair.log || fail "$(<build-wheel/repair.log)"
    mkdir -p build
    mv build-wheel/repaired/*.whl build
    say "made" build/nullsat-*.whl
}

command=${1:-}
shift || true
if [[ $command == run ]]; then
    # Standard input and the working directory belong to the program.
    build nullsat >&2 </dev/null
    exec "$root/build/nullsat" "$@"
fi

cd "$root"
mapfile -t folders < <(ls -d core module solver tests benchmarks cmake docs 2>/dev/null)
case $command in
build) build "$@" ;;
test)
    build
    ctest --test-dir build --parallel "$(nproc)" --output-on-failure --no-tests=error "$@"
    ;;
lint) lint "${@:-${folders[@]}}" ;;
format)
    need_lint_tools
    code_files 'c|h|cpp|hpp' "${@:-${folders[@]}}" | xargs -r clang-format -i
    code_files 'pyi?' "${@:-${folders[@]}}" | xargs -r ruff format --quiet
    ;;
bench)
    build nullsat rounds
    need_peers
    python3 benchmarks/run.py "$@"
    ;;
package)
    [[ ${1:-wheel} == wheel ]] || usage
    if (($# == 0)); then
        need_packaging_tools
        build nullsat_package
        (cd build && cpack)
    fi
    wheel
    ;;
*) usage ;;
esac
