#!/bin/bash
# Published counts and other programs' test files, through the command.
# shellcheck source=tests/cli/helper.sh
source "${top_srcdir:?}/tests/cli/helper.sh"
reference=${TOPSWEEP_REFERENCE-}
[[ -f $reference/oeis.txt ]] || skip 'the reference data are absent'

# term SEQUENCE N
term() {
    awk -v name="$1" -v n="$2" '$1 == name { split($3, a, ","); print a[n - $2 + 1] }' \
        "$reference/oeis.txt"
}

# has KEY VALUE...: the last output has these counts.
has() {
    for (( ; $# > 0; )); do
        [[ $stdout == *"\"$1\": $2,"* ]] || fail "expected $1 $2"
        shift 2
    done
}

for n in 4 5; do
    topsweep generate grid "$n" >grid.txt
    succeeds topsweep count lines grid.txt --json
    has vertices $(($(term A018808 "$n") - n)) faces $(($(term A114043 "$n") + n))
    succeeds topsweep count graph grid.txt --json
    has vertices "$(term A343993 $((n - 1)))" pairs "$(term A189413 "$n")"
    succeeds topsweep count segments - --json < <(topsweep generate bipartite "$n")
    has crossings "$(term A159065 "$n")" edges "$(term A290132 "$n")"
    succeeds topsweep count ngon $((6 * n)) --json
    has vertices "$(term A007569 $((6 * n)))" bounded_faces "$(term A007678 $((6 * n)))"
done

while read -r name vertices edges faces; do
    succeeds topsweep count segments "$reference/segments-cgal/$name.seg" --json
    has vertices "$vertices" edges "$edges" faces "$faces"
done < <(tail -n +2 "$reference/segments-cgal/expected.tsv")

while read -r name numbers vertices edges; do
    numbers=${numbers/both/exact binary}
    for way in ${numbers/decimal/exact}; do
        succeeds topsweep count segments "$reference/segments-ideasman42/$name.seg" --json --numbers "$way"
        has vertices "$vertices" edges "$edges"
    done
done < <(tail -n +2 "$reference/segments-ideasman42/expected.tsv")

finish
