#!/usr/bin/env bash
# configure refuses arithmetic under which the error bounds do not hold, and says why.
# shellcheck source=common.sh
. "${top_srcdir:?}/tests/install/common.sh"

expect_refusal() {
    mkdir "$scratch/$1" && cd "$scratch/$1"
    if "$top_srcdir/configure" --quiet --without-peers CC=gcc CFLAGS="$2" 2>errors; then
        fail "configure accepted $2"
    fi
    grep "$1.* would make exact answers wrong" errors || fail "$2 gave: $(<errors)"
}

expect_refusal fast-math -ffast-math
[[ $(uname -m) != x86_64 ]] || expect_refusal x87 -mfpmath=387
