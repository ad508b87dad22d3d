# shellcheck shell=bash disable=SC2034,SC2154 # run uses these variables, and sets $root
# The stages of CI. Each starts at the top of the tree and ends at the first command that fails.

# The slowest first.
stages=(check lint sanitizers i386 distcheck windows coverage fuzz aarch64 r python progress
    threads proofs graphviz musl)

ci_packages=(
    abigail-tools check chromium clang clang-format-16 clang-tidy cmake g++ gappa gcovr git
    groff-base ipe libclang-rt-dev libgeos-dev libopenmpi-dev libxml2-utils locales openmpi-bin
    pkg-config python3 qemu-user shellcheck texlive-latex-recommended
    flake8 mypy python3-{dev,geopandas,matplotlib,networkx,numpy,pytest,setuptools,venv,wheel}
    r-base-dev r-cran-{bit64,ddalpha,dplyr,ggplot2,igraph,lintr,mass,sf}
    # The command's readers, and the programs that write their test files.
    libyajl-dev libexpat1-dev libgraphviz-dev libgdal-dev gdal-bin graphviz
    jq osmium-tool unzip xz-utils zip zstd
    dpkg-dev gcc-mingw-w64-x86-64-posix musl-tools wine wine64
    # gcc-multilib conflicts with every cross compiler, so its two parts are named.
    gcc-12-multilib linux-libc-dev:i386 gcc-aarch64-linux-gnu libc6-dev-arm64-cross
    check:i386 libgmp-dev:i386 libmpfr-dev:i386
    check:arm64 libgmp-dev:arm64 libmpfr-dev:arm64
)

run_make() {
    make --silent --no-print-directory -j"$JOBS" "$@"
}

# variant NAME OPTION...: configures and enters a static build with warnings as errors.
variant() {
    configure_in "build-$1" --disable-shared --disable-dependency-tracking --without-peers \
        --with-check --enable-werror "${@:2}"
    run_make clean >/dev/null
}

# Runs make with the given arguments, and prints the summary of the tests that it ran.
run_tests() {
    local status=0
    run_make "$@" | { grep -vE '^(PASS|SKIP|#|==|Testsuite)' || true; } || status=1
    "$root/scripts/summary" .
    return $status
}

value_of() {
    run_make --eval "value: ; @echo \$($1)" value
}

# What a user gets: gcc, optimised, both libraries. Then the ABI, MPI and the release, on that build.
stage_check() {
    BINDINGS=no scripts/check --enable-werror --with-mpi | sed -n '/^[0-9]* passed/!{/^PASS/!p;}' || {
        scripts/summary build-check | tail -n 1
        return 1
    }
    cd build-check || return
    run_make bench-programs abi-check
    run_make bench GROUP=lines ONLY='2,000 random' PEERS=no | grep '^| 2,000 random lines | 1999000 '
    diff <(./topsweep count ngon 30 --json) <(mpirun -n 3 ./topsweep-mpi count ngon 30 --json)
    echo "3 MPI ranks agree with one process"
    run_tests check-release | grep -v ': Checks: '
    if [[ -d $root/../shared/reference ]] && grep -rl --include='*.trs' 'test-result: SKIP' .; then
        echo "no test may be skipped in this build"
        return 1
    fi
}

stage_sanitizers() {
    variant sanitizers --enable-sanitizers --enable-verify --without-mpi CC=clang CFLAGS='-O1 -g1'
    run_tests check
}

# The other stages have Debian's Graphviz. The newest has another interface.
stage_graphviz() {
    local prefix=$root/build-graphviz/conda
    if ! has_command micromamba; then
        echo "skipped: needs micromamba"
        return
    fi
    mkdir -p build-graphviz
    [[ -d $prefix ]] || quietly build-graphviz/conda.log micromamba create --yes --prefix "$prefix" \
        --override-channels -c conda-forge 'graphviz>=13'
    variant graphviz --without-mpi CFLAGS=-O0 CGRAPH_CFLAGS="-isystem $prefix/include" \
        CGRAPH_LIBS="-L$prefix/lib -lcgraph" LDFLAGS="-Wl,-rpath,$prefix/lib"
    PATH=$prefix/bin:$PATH run_tests check check_PROGRAMS= TESTS='tests/formats/dot.sh tests/formats/cases.sh'
}

stage_proofs() {
    proofs/prove --mutate
}

# The tests that compare the package with the command use the build of the stage "check".
stage_python() {
    PYTHON=/usr/bin/python3 bindings/python/check --all
}

stage_r() {
    bindings/r/check
}

# The library counts its basic blocks, for a test of the work between reports of progress.
stage_progress() {
    local count
    variant progress --without-mpi CC=gcc CFLAGS=-O2
    run_make libinternal.la CFLAGS='-O2 -fsanitize-coverage=trace-pc'
    run_make tests/faults/silence
    count=$(tests/faults/silence)
    seq "$count" | xargs -n 1 tests/faults/silence
    echo "$count passed, 0 failed"
}

stage_lint() {
    scripts/lint
}

stage_coverage() {
    variant coverage --enable-coverage CC=gcc CFLAGS=-Og
    TOPSWEEP_TEST_MULTIPLIER=0.2 run_tests coverage
}

# This is a test of the tarball: other stages have the static library and the full random cases.
stage_distcheck() {
    variant dist
    TOPSWEEP_TEST_MULTIPLIER=0.1 quietly distcheck.out make -j"$JOBS" distcheck \
        DISTCHECK_CONFIGURE_FLAGS='--disable-static --without-peers CFLAGS=-O1'
    grep -E '^# (TOTAL|PASS|FAIL)|ready for distribution' distcheck.out
}

stage_i386() {
    local compiler=gcc
    export TOPSWEEP_TEST_MULTIPLIER=0.2
    if ! /lib/ld-linux.so.2 --version >/dev/null; then
        echo "this kernel runs no 32-bit code, so the tests run in qemu-i386"
        compiler="$root/.ci/emulated-gcc i386 gcc"
        export TOPSWEEP_TEST_UNCAPPED=1 TOPSWEEP_TEST_MULTIPLIER=0.1
    fi
    variant i386 --without-mpi CC="$compiler -m32" CFLAGS='-O1 -msse2 -mfpmath=sse'
    run_tests check
}

core_suites=(
    tests/predicates/{bounds,numbers,public} tests/input/rows tests/sweep/lines tests/graph/points
    tests/segments/segments tests/count/format tests/stats/brute
)

# foreign_variant NAME OPTION...: as variant, for a system for which Debian has no libraries.
foreign_variant() {
    local prefix=$root/build-$1/libraries
    mkdir -p "$prefix"
    quietly "$prefix/log" "$root/.ci/cross-libraries" "$prefix" "${@:2}"
    variant "$@" --without-mpi PKG_CONFIG=false CHECK_LIBS='-lcheck -lpthread' CFLAGS=-O1 \
        CPPFLAGS="-isystem $prefix/include" LDFLAGS="-L$prefix/lib"
}

# The core suites where a long has 32 bits and a pointer 64. The shell tests start a script.
stage_windows() {
    local programs=("${core_suites[@]/%/.exe}")
    export TOPSWEEP_TEST_UNCAPPED=1 TOPSWEEP_TEST_MULTIPLIER=0.1 WINEDEBUG=-all
    export WINEPREFIX=$root/build-windows/wine WINEPATH=/usr/x86_64-w64-mingw32/lib
    foreign_variant windows --host=x86_64-w64-mingw32
    quietly wine.log wine wineboot --init
    # shellcheck disable=SC2016 # the script expands these
    printf '#!/bin/sh\nexec wine "$0.exe" "$@"\n' >topsweep && chmod +x topsweep
    run_tests check LOG_COMPILER=wine check_PROGRAMS="${programs[*]}" \
        TESTS="${programs[*]} tests/cli/files.sh tests/formats/cases.sh"
}

stage_musl() {
    export TOPSWEEP_TEST_MULTIPLIER=0.1
    foreign_variant musl CC=musl-gcc
    run_tests check check_PROGRAMS="${core_suites[*]}" \
        TESTS="${core_suites[*]} tests/cli/files.sh tests/formats/cases.sh tests/formats/threads.sh"
}

# The core suites where char is unsigned, and where the compiler would fuse a multiply and an add.
stage_aarch64() {
    export TOPSWEEP_TEST_UNCAPPED=1 TOPSWEEP_TEST_MULTIPLIER=0.05
    export PKG_CONFIG_LIBDIR=/usr/lib/aarch64-linux-gnu/pkgconfig
    variant aarch64 --host=aarch64-linux-gnu --without-mpi CFLAGS=-O2 \
        CC="$root/.ci/emulated-gcc aarch64 aarch64-linux-gnu-gcc"
    run_tests check check_PROGRAMS="${core_suites[*]} tests/cli/text" \
        TESTS="${core_suites[*]} tests/cli/text tests/cli/reading.sh"
}

# The tests that have "thread" in their names.
stage_threads() {
    local test programs=() scripts=()
    variant threads --enable-sanitizers=thread --without-mpi CC=clang CFLAGS='-O1 -g1'
    for test in $(value_of TESTS); do
        if [[ $test == *thread*.sh ]]; then
            scripts+=("$test")
        elif grep -qsE 'START_TEST\(\w*thread' "$root/$test.c"; then
            programs+=("$test")
        fi
    done
    CK_INCLUDE_TAGS=threads run_tests check check_PROGRAMS="${programs[*]}" \
        TESTS="${programs[*]} ${scripts[*]}"
}

# The seed is fixed and the corpus is not written to.
stage_fuzz() {
    local target count=0
    variant fuzz --enable-fuzzers --enable-sanitizers --enable-verify --without-mpi CC=clang \
        CFLAGS='-O1 -g1'
    run_make fuzzers
    for target in $(value_of FUZZ_TARGETS); do
        mkdir -p "$target.found"
        quietly "$target.out" "$target" -seed=1 -max_total_time=4 -rss_limit_mb=2000 \
            "$target.found" "$root/fuzz/corpus/${target#fuzz/}"
        echo "$target: $(tail -n 1 "$target.out")"
        count=$((count + 1))
    done
    ((count > 0))
    echo "$count passed, 0 failed"
}
