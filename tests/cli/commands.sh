#!/bin/bash
# count, vertices, pairs, generate and merge, on inputs small enough to work out on paper.
# shellcheck source=tests/cli/helper.sh
source "${top_srcdir:?}/tests/cli/helper.sh"

grid='{"inputs": 9, "distinct": 9, "vertices": 37, "crossings": 28, "edges": 92, "faces": 57, '
grid+='"bounded_faces": 56, "pairs": 70, "multiplicity": {"2": 20, "3": 8}}'
lines='{"inputs": 9, "distinct": 9, "vertices": 17, "crossings": 17, "edges": 48, "faces": 32, '
lines+='"bounded_faces": 14, "pairs": 27, "multiplicity": {"2": 12, "3": 5}}'
for flags in '' '--method sweep --threads 1' '--method=direct --kernel=portable' '--threads 3'; do
    read -ra words <<<"$flags"
    prints "$grid" topsweep count graph examples/points.txt --json "${words[@]}"
    prints "$lines" topsweep "${words[@]}" --json count lines -- examples/lines.txt
done
shows $'pairs          27\nmultiplicity\n  2            12\n  3            5' topsweep count lines examples/lines.txt
shows '"faces": 1, "bounded_faces": 0, "pairs": 0, "multiplicity": {}}' topsweep count segments /dev/null --json
shows '"counters": {"steps": 17,' topsweep count lines examples/lines.txt --json --counters --method sweep --threads 1
prints '{"pairs": 70}' topsweep count graph examples/points.txt --only pairs --json
prints 'pairs          27' topsweep count lines examples/lines.txt --only pairs

# Vertices.
printf '1 1 1\n1 0 1/3\n2 2 2\n0 1 5\n' >lines.txt
prints $'x\ty\trows\n-4\t5\t1,3,4\n1/3\t2/3\t1,2,3\n1/3\t5\t2,4' topsweep vertices lines lines.txt --exact --order x
shows $'0.3333333333333333\t0.6666666666666666\t' topsweep vertices lines lines.txt
shows $'x,y,rows\n-4,5,1 3 4\n0.333,0.667,1 2 3' topsweep vertices lines lines.txt --digits 3 --order x --format csv
shows '{"x": -4, "y": 5, "rows": [1, 3, 4]}' topsweep vertices lines lines.txt --format jsonl
shows '{"x": "1/3", "y": "5", "rows": [2, 4]}' topsweep vertices lines lines.txt --format jsonl --exact
shows '{"vertices": [{"point": ["-4", "5"], "rows": [1, 3, 4]}, {' topsweep vertices lines lines.txt --json --order x
prints '{"type": "FeatureCollection", "features": [
{"type": "Feature", "geometry": {"type": "Point", "coordinates": [0.5, 0]}, "properties": {"x": "1/2", "y": "0", "rows": [1, 2]}}
]}' topsweep vertices lines - --format geojson --exact <<<$'2 -1\n0 0'
shows $'1e+400\t0\t1,2' topsweep vertices lines - <<<$'1 -1e400\n0 0'
shows $'0.5\t0.5\t1-5+9,2-4\t\tcrossing' topsweep vertices graph examples/points.txt
shows '{"x": 0, "y": 1, "rows": [[[1], [3]]], "ends": [2], "role": "contact"}' \
    topsweep vertices graph examples/points.txt --format jsonl
shows $'-0.5\t0.86602540378443864676\t' topsweep vertices ngon 6 --digits 20
refuses 2 'not rational*--digits' topsweep vertices ngon 6 --exact
printf '0 0 2 0\n1 0 1 1\n1.5 -1 1.5 1\n' >segments.txt
prints $'x\ty\trows\tends\trole\n1\t0\t1\t2\tcontact\n1.5\t0\t1,3\t\tcrossing' \
    topsweep vertices segments segments.txt --only crossing,contact --order x

# Names stay text.
printf '"=a,""b""",0,0,1,1\n"c\td",0,1,1,0\n' >named.csv
named=(segments named.csv --names 1 --only crossing)
shows $'crossing\t\'=a,"b",c\\td\t' topsweep vertices "${named[@]}"
shows $'crossing,"\'=a,""b"",c\td",' topsweep vertices "${named[@]}" --format csv
shows '"names": ["=a,\"b\"", "c\td"], "end_names": []' topsweep vertices "${named[@]}" --format jsonl

# Pairs.
printf '0 0 2 0\n1 0 3 0\n3 0 3 1\n2.5 -1 2.5 1\n' >segments.txt
prints $'1\t2\toverlap\n2\t3\ttouch\n2\t4\tcross' bash -c 'topsweep pairs segments segments.txt | sort'
prints '{"pairs": [{"rows": [1, 2], "relation": "touch"}]}' topsweep pairs segments - --json <<<$'0 0 1 1\n1 1 2 0'
prints '{"intersect": true, "rows": [1, 2]}' topsweep pairs segments - --any --json <<<$'0 0 1 1\n1 1 2 0'
prints $'intersect      false\nrows' topsweep pairs segments - --any --ignore-shared-ends <<<$'0 0 1 1\n1 1 2 0'

# Each family has the shape that it is named for. The sum pins the bytes, for every platform.
counted() {
    topsweep generate "$1" "$2" --kind "$3" | topsweep count "$3" - --json
}
shows '"multiplicity": {"2": 190}' counted random 20 lines
shows '"pairs": 96,' counted parallel-rich 16 lines
shows '"multiplicity": {"20": 1}' counted pencil 20 lines
shows '"multiplicity": {"20": 1}' counted pencil 20 segments
shows '"pairs": 210,' counted convex 10 graph
shows '"crossings": 25,' counted grid 5 segments
shows '"pairs": 100,' counted bipartite 5 segments
prints "$grid" counted grid 3 graph
everything() {
    for family in random parallel-rich concurrent; do
        for kind in lines graph segments; do
            topsweep generate "$family" 50 --kind "$kind" --seed 5
        done
    done
    topsweep generate short 50
    topsweep generate convex 50
}
prints '2871864711 13366' cksum < <(everything)
[[ $(topsweep generate random 3) != "$(topsweep generate random 3 --seed 2)" ]] || fail 'one seed'

# Shards.
for i in 1 2 3; do
    succeeds topsweep count graph examples/points.txt --shard "$i/3" --json -o "$i.json"
done
prints "$grid" topsweep merge 3.json 1.json 2.json --json
prints "$grid" topsweep merge - --json < <(cat ./?.json)
cp 2.json again.json
head -c 60 3.json >cut.json
: >empty.json
topsweep count lines examples/points.txt --shard 3/3 --json >other.json
sed -E 's/^\{(.*),("check":[0-9]+)\}$/{\2,\1}/; s/[{,]/&@  /g' 2.json | tr @ '\n' >indented.txt
prints '  "check"' sed -n '2s/:.*//p' indented.txt
prints "$grid" topsweep merge - --json < <(cat 1.json indented.txt 3.json)
refuses 1 'input:2:*truncated' topsweep merge - < <(cat 1.json <(head -n 9 indented.txt) 3.json)
refuses 1 '1.json is missing: 2/3' topsweep merge 1.json 3.json
refuses 1 'again.json:1: shard 2/3 is repeated: 2.json' topsweep merge 1.json 2.json again.json
refuses 1 'cut.json:1:*truncated' topsweep merge 1.json 2.json cut.json
refuses 1 'empty.json*truncated' topsweep merge 1.json 2.json 3.json empty.json
refuses 1 'other.json:1: a foreign shard*1.json' topsweep merge 1.json 2.json other.json

finish
