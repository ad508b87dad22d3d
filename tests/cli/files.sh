#!/usr/bin/env bash
# What each system must do alike with files: paths in any script, bytes that pass unchanged, and an
# output that is either whole or untouched. This also runs under Wine.
# shellcheck source=tests/cli/helper.sh
. "${top_srcdir:?}/tests/cli/helper.sh"
export LC_ALL=C.UTF-8

mkdir 'Köln 北京'
input='Köln 北京/straße.csv' output='Köln 北京/точки.txt'
printf 'name,x1,y1,x2,y2\r\né\x1a,0,0,2,2\r\nb,0,2,2,0\r\n' >"$input"
answer=$'x,y,shape1,shape2,name1,name2\n1,1,1,2,é\x1a,b'
prints "$answer" topsweep crossings "$input" --names name --format csv
prints "$answer" topsweep crossings - --names name --format csv <"$input"
refuses 1 'cannot read Köln' topsweep crossings 'Köln 北京/none'

echo old >"$output"
refuses 1 'no column' topsweep crossings "$input" --names title -o "$output"
prints old cat "$output"
succeeds topsweep crossings "$input" --names name --format csv -o "$output"
prints "$answer" cat "$output"
refuses 2 'would replace the input' topsweep crossings "$input" -o "./$input"
refuses 1 'cannot write' topsweep crossings "$input" -o none/out
prints $'straße.csv\nточки.txt' ls -A 'Köln 北京'

# Counts and coordinates beyond a long of 32 bits. Any 4 of 1,000 points in convex position cross once.
shows 41417124750 topsweep count graph - --only pairs < <(for i in {1..1000}; do echo $((i * 10000000000)) $((i * i)); done)

finish
