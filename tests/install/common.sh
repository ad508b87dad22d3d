# shellcheck shell=bash
# What the tests of the installed product share. They end at the first command that fails.
set -euo pipefail
: "${top_srcdir:?run this through make}" "${top_builddir:?}"
unset MAKEFLAGS MFLAGS MAKELEVEL
# shellcheck source=../environment.sh
. "$top_srcdir/tests/environment.sh"

scratch=$(mktemp -d)
trap 'chmod -R u+w "$scratch"; rm -rf "$scratch"' EXIT

fail() {
    echo "FAIL: $*" >&2
    exit 1
}

skip() {
    echo "$*"
    exit 77
}

# The name of every function that the public headers declare, sorted, as the compiler sees them.
declared_functions() {
    # shellcheck disable=SC2086 # CC may hold several words
    cat "$top_srcdir"/include/topsweep/*.h | grep -v '^#include' | $CC -E -P - | tr '\n;' ' \n' |
        sed -n 's/.*visibility("default")))[^(]*\(tsw_[a-z0-9_]*\)(.*/\1/p' | sort
}

# expect_grid_count COMMAND...: the 3 by 3 grid of lines on standard input has 17 vertices and 32
# faces (OEIS A018808 and A114043), and nothing but that answer reaches standard output.
expect_grid_count() {
    local answer
    answer=$(printf '%s\n' {0,1,2}\ {0,1,2} | "$@" count lines - --json | tr -d ' \n')
    [[ $answer == '{'*'"vertices":17,'*'"faces":32,'*'}' ]] || fail "$* printed: $answer"
}

# try_installation PREFIX: builds the first program of the README in each way that a user might, and
# runs it and the command. The caller has set PKG_CONFIG_SYSROOT_DIR if the prefix is staged.
try_installation() (
    local prefix=$1 way
    export PKG_CONFIG_LIBDIR=$prefix/lib/pkgconfig LD_LIBRARY_PATH=$prefix/lib
    mkdir "$scratch/user" && cd "$scratch/user"
    awk '/^```c$/ { inside = 1; next } inside && /^```/ { exit } inside' \
        "$top_srcdir/README.md" >example.c
    [[ -s example.c ]] || fail "the README has no C program"
    cp example.c example.cpp

    local -a shared static strict=(-Wall -Wextra -Wpedantic -Werror)
    read -ra shared <<<"$(pkg-config --cflags --libs topsweep)"
    read -ra static <<<"-static $(pkg-config --static --cflags --libs topsweep)"
    cc -std=c99 "${strict[@]}" example.c "${shared[@]}" -o c-shared
    cc -std=c11 "${strict[@]}" example.c "${static[@]}" -o c-static
    c++ -std=c++11 "${strict[@]}" example.cpp "${shared[@]}" -o cpp-shared
    c++ -std=c++17 "${strict[@]}" example.cpp "${static[@]}" -o cpp-static
    CPATH=$prefix/include LIBRARY_PATH=$prefix/lib cc example.c -ltopsweep -o c-plain

    readelf -d c-shared | grep 'NEEDED.*\[libtopsweep\.so\.1\]' || fail "the soname is not recorded"
    ./c-plain >expected
    [[ -s expected ]] || fail "the README's program printed nothing"
    for way in c-shared cpp-shared; do
        "./$way" | diff expected -
    done
    for way in c-static cpp-static; do
        LD_LIBRARY_PATH='' "./$way" | diff expected -
    done

    if command -v cmake; then
        printf '%s\n' 'cmake_minimum_required(VERSION 3.16)' 'project(user C)' \
            'find_package(topsweep 9 QUIET)' 'if(topsweep_FOUND)' 'message(FATAL_ERROR "not 9")' 'endif()' \
            'find_package(topsweep 1.0 REQUIRED)' 'add_executable(example example.c)' \
            'target_link_libraries(example topsweep::topsweep)' >CMakeLists.txt
        CC=cc CFLAGS='' cmake -B made -DCMAKE_PREFIX_PATH="$prefix"
        cmake --build made
        LD_LIBRARY_PATH='' made/example | diff expected -
    fi

    expect_grid_count "$prefix/bin/topsweep"
    "$prefix/bin/topsweep" --version | grep -F "$(pkg-config --modversion topsweep)"
    ls "$prefix"/share/man/man{1/topsweep.1,3/topsweep.3,3/tsw_sweep_new.3}
)

expect_no_files() {
    local left
    left=$(find "$1" ! -type d)
    [[ -z $left ]] || fail "make uninstall left $left"
}
