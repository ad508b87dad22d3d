#!/bin/bash
# Expressions and --projective in the command: published counts, spellings, and refusals.
# shellcheck source=tests/cli/helper.sh
source "${top_srcdir:?}/tests/cli/helper.sh"

# regions N TERM...: the N-gon with its sides cut into 1, 2... parts.
regions() {
    for ((k = 1; k < $#; k++)); do
        topsweep generate polygon "$1" --divide $k >polygon.txt
        for method in sweep direct; do
            shows "\"bounded_faces\": ${*:k+1:1}," topsweep count graph polygon.txt --json --method $method
        done
    done
}
regions 5 11 170 1161 3900 10741 22380      # OEIS A331929
regions 8 80 1488 9312 31552 83432 174816 # A333075

for n in 7 18 30; do
    prints "$(topsweep count ngon $n)" topsweep count graph - < <(topsweep generate polygon $n)
done
prints "$(topsweep vertices ngon 9 --order x --digits 40)" \
    topsweep vertices graph - --order x --digits 40 < <(topsweep generate polygon 9 --format csv)

# A344857: the lines through every two corners.
n=2
for faces in 1 4 16 42 99 176 352 540 925 1152; do
    n=$((n + 1))
    topsweep generate polygon $n |
        awk '{ for (i = 1; i < NR; i++) print corner[i], $0; corner[NR] = $0 }' >joins.txt
    shows "\"bounded_faces\": $faces," topsweep count lines joins.txt --form two-points --json
done

shows '"faces": 60, "pairs": 105, "multiplicity": {"2": 15, "3": 10, "5": 6}}' \
    topsweep count lines examples/icosahedron.txt --projective --json
for part in 1 2; do
    topsweep count lines examples/icosahedron.txt --projective --shard $part/2 >$part.json
done
prints "$(topsweep count lines examples/icosahedron.txt --projective)" topsweep merge 1.json 2.json
prints $'x\ty\trows\tdirection_x\tdirection_y\n\t\t1,2,3\t0\t1' \
    topsweep vertices lines - --projective --exact <<<$'1 0 0\n2 0 1\n0 0 1'
shows '"vertices": 1,' topsweep count lines - --projective --form ax+by+c --json <<<$'0 0 1\n1 1 sqrt(2)'

shows '"inputs": 3, "distinct": 1,' topsweep count graph - --json \
    <<<$'sqrt(2),"(1 + sqrt(5)) / 2"\n2*sin(pi/4),2*cos(pi/5)\n0.5*sqrt(8.0),0.5+sqrt(1.25)'
topsweep generate polygon 5 --divide 2 >polygon.txt
prints $'sides\tfaces\n3\t120\n4\t40\n5\t10' topsweep faces graph polygon.txt --by-sides
shows 'POLYGON ((' topsweep faces graph polygon.txt --format wkt
succeeds topsweep draw lines polygon.txt -o lines.svg

refuses 1 ':2: "1/(sqrt(8)-2\*sqrt(2))": zero denominator' topsweep count lines - <<<$'1 2\n3 1/(sqrt(8)-2*sqrt(2))'
refuses 1 ':2: "sqrt(-1)": square root of a negative' topsweep count lines - <<<$'1 2\n3 sqrt(-1)'
refuses 1 ':2: "tan(pi/2)": tangent' topsweep count lines - <<<$'1 2\n3 tan(pi/2)'
refuses 1 'past a limit on expressions' topsweep count lines - <<<$'1 2\n3 cos(pi/100003)'
refuses 1 'is irrational*only count, vertices, faces and draw' topsweep lms - < <(tail -n 9 polygon.txt)
refuses 1 'not a number' topsweep lms - <<<$'1 2\n2 3\n3 2010-11'
refuses 2 'not rational' topsweep vertices graph polygon.txt --exact
refuses 2 'irrational coordinates' topsweep faces graph polygon.txt --exact
refuses 2 'for the kind lines' topsweep count graph polygon.txt --projective
refuses 2 'no points at infinity' topsweep vertices lines polygon.txt --projective --format geojson
refuses 2 'for the family polygon' topsweep generate grid 3 --divide 2

finish
