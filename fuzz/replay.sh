#!/usr/bin/env bash
# Runs every fuzz target on its corpus. A target without a corpus fails.
set -euo pipefail

for target in ${FUZZ_TARGETS?}; do
    "${top_builddir:?}/$target" "${top_srcdir:?}/fuzz/corpus/${target#fuzz/}"/*
done
