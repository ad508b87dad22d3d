#!/usr/bin/env bash
# Every command that writes rows, in every format, as Python's own parsers read them.
# shellcheck source=../cli/helper.sh
. "${top_srcdir:?}/tests/cli/helper.sh"

command -v python3 >/dev/null || skip "python3 is not installed"
succeeds python3 "$top_srcdir/tests/write/records.py"
refuses 2 'GeoJSON is for points in the plane' topsweep generate random 3 --format geojson
refuses 2 'GeoJSON is for points in the plane' topsweep depth tukey examples/planes.txt \
    --dimension 4 --format geojson
refuses 2 'not both' topsweep contours examples/seedlings.csv --json --format csv
prints "$(topsweep generate concurrent 20 | topsweep count lines - --json)" \
    bash -c 'topsweep generate concurrent 20 --format csv | topsweep count lines - --json'
finish
