#!/usr/bin/env bash
# Runs the library in a host whose locale has a decimal comma.
set -euo pipefail

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

if ! localedef -i de_DE -f ISO-8859-1 "$scratch/de_DE"; then
    echo "skipped: cannot make a German locale (Debian: the package locales)"
    exit 77
fi
LOCPATH=$scratch LC_ALL=de_DE "${top_builddir:?}/tests/faults/host" locale
