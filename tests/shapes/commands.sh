#!/usr/bin/env bash
# crossings, simple, and pairs with two files or points, on inputs that can be worked out on paper.
# shellcheck source=tests/cli/helper.sh
. "${top_srcdir:?}/tests/cli/helper.sh"

# Coincident edges count for crossings. The count of segments merges them, and says so.
printf 'id,x,y\na,0,0\nb,4,4\nc,0,4\nd,4,0\ne,0,0\nf,4,4\n' >nodes.csv
printf 'source,target\na,b\ne,f\nc,d\n' >edges.csv
twins='{"shapes": 3, "total": 2, "maximum": 2, "worst": 3, "worst_name": "c-d", "overlaps": 1, "by_shape": [1, 1, 2], "coincident_nodes": 4, "nodes_on_edges": 4}'
prints "$twins" topsweep crossings edges.csv --nodes nodes.csv --json
for method in auto direct sweep; do
    prints 'pairs          1' topsweep count segments edges.csv --nodes nodes.csv --only pairs --method $method
    [[ $stderr == *'merged 1 segment '*'topsweep crossings'* ]] || fail 'expected a note'
done
succeeds topsweep count segments examples/edges.txt --nodes examples/nodes.txt
[[ -z $stderr ]] || fail 'expected no note'

# A crossing at a bend, and a graze. Empty and skipped shapes keep their numbers.
printf 'LINESTRING(0 0,2 2,5 3)\nLINESTRING EMPTY\nLINESTRING(0 4,2 2,3 0)\nLINESTRING(1 4,2 2,2 5)\n' >bend.wkt
shows '"total": 1, "maximum": 1, "worst": 1, "overlaps": 0, "by_shape": [1, 0, 1, 0]' topsweep crossings bend.wkt --json
shows '"by_shape": [1, 0, 1]' topsweep crossings - --json --skip-missing <<<$'0 0 2 2\n1 NA 1 1\n0 2 2 0'
prints $'shapes         0\ntotal          0\nmaximum        0\nworst          none\noverlaps       0\nby_shape' topsweep crossings /dev/null

# Two layers, and the list in each form. A name stays text.
printf 'name,WKT\n"=a,<b>","LINESTRING(0 0,1 1)"\nfar,"LINESTRING(0 5,1 6,1 5,0 6)"\n' >rivers.csv
printf '9 9 8 8\n0 2 1 0\n' >roads.txt
shows '{"shapes": 2, "total": 1, "maximum": 1, "worst": 2, "overlaps": 0, "by_shape": [0, 1]}' topsweep crossings roads.txt rivers.csv --json
both=(topsweep crossings rivers.csv roads.txt)
prints $'x\ty\tshape1\tshape2\tname1\tname2\n2/3\t2/3\t1\t2\t\'=a,<b>\t' "${both[@]}" --list --exact
prints $'x,y,shape1,shape2,name1,name2\n0.67,0.67,1,2,"\'=a,<b>",' "${both[@]}" --list --format csv --digits 2
properties='"shape1": 1, "shape2": 2, "name1": "=a,<b>", "name2": null}'
prints '{"x": 0.6666666666666666, "y": 0.6666666666666666, '"$properties" "${both[@]}" --format jsonl
shows '[0.6666666666666666, 0.6666666666666666]}, "properties": {"x": "2/3", "y": "2/3", '"$properties"$'}\n]}' "${both[@]}" --list --format geojson --exact
shows '"by_shape": [1, 0], "crossings": [{"point": ["2/3", "2/3"], '"$properties]}" "${both[@]}" --list --json
refuses 2 'not both' "${both[@]}" --list --json --format csv
refuses 2 'missing FILE' topsweep crossings
refuses 2 'unexpected argument' "${both[@]}" roads.txt
refuses 1 'cannot read absent' topsweep crossings roads.txt absent

# Simple shapes.
echo 'POLYGON((0 0,1 1,2 2,2 0,1 1,0 2,0 0))' >bowtie.wkt
prints '{"shapes": 1, "simple": false, "faults": [{"point": ["1", "1"], "shape": 1, "kind": "cross"}]}' topsweep simple bowtie.wkt --json
prints $'intersect      false\nrows\nnames' topsweep pairs segments bowtie.wkt --any --ignore-shared-ends
shows "'topsweep simple'" topsweep pairs --help
shows '"point": ["2", "2"], "shape": 1, "kind": "cross"' topsweep simple - --json <<<'POLYGON((0 0,4 4,4 0,0 4))'
[[ $stderr == *'was closed'* ]] || fail 'expected a note'
prints '{"shapes": 4, "simple": true, "faults": []}' topsweep simple bend.wkt --json
prints $'x,y,shape,kind,name\n0.5,5.5,2,cross,far' topsweep simple rivers.csv --format csv --digits 2
shows '"properties": {"shape": 3, "kind": "overlap", "name": "spike"}' topsweep simple examples/outlines.wkt --format geojson

# Pairs across two files, and where they meet.
prints $'1\t2\tcross\t2/3\t2/3\t\t\t\'=a,<b>:1\t' topsweep pairs segments rivers.csv roads.txt --points --exact
prints $'1\t1\toverlap\t8\t8\t8.5\t8.5' topsweep pairs segments roads.txt - --points <<<'8.5 8.5 7 7'
shows '"relation": "overlap", "point": ["8", "8"], "end": ["8.5", "8.5"]}' topsweep pairs segments roads.txt - --points --json --digits 2 <<<'8.5 8.5 7 7'
prints '{"intersect": true, "rows": [2, 1]}' topsweep pairs segments roads.txt - --any --json <<<'1 0 2 0'
prints '{"intersect": false, "rows": []}' topsweep pairs segments roads.txt - --any --json --ignore-shared-ends <<<'1 0 2 0'
refuses 2 'not both' topsweep pairs segments roads.txt --any --points

# marks CLASS FILE: the marks in the groups of that class.
marks() { awk -v group="<g class=\"$1\">" '/^<g / { on = $0 == group } on && /^<(circle|path)/ { n++ } END { print n + 0 }' "$2"; }

# Pictures mark the answer and no corner. The result still goes to standard output.
shows '"total": 1' topsweep crossings "$PWD/rivers.csv" roads.txt -o two.svg --json
prints 1 marks marks two.svg
shows '<title>rivers.csv and roads.txt</title>' cat two.svg
shows '1 on =a,&lt;b&gt;' cat two.svg
shows 'simple         false' topsweep simple examples/outlines.wkt -o faults.svg --title Outlines
prints 2 marks marks faults.svg
succeeds topsweep simple examples/outlines.wkt -o faults.svg --window 4,0,10,4
prints 1 marks marks faults.svg
succeeds topsweep simple bend.wkt -o none.ipe
shows 'All shapes are simple' cat none.ipe
refuses 2 'are for a picture' topsweep simple bend.wkt --title T
refuses 2 'four numbers' topsweep crossings bend.wkt -o bad.svg --window 1,2
awk 'BEGIN { for (i = 0; i < 320; i++) print i, -1, i, 320 ORS (-1), i, 320, i }' >net.txt
shows 'total          102400' topsweep crossings net.txt -o net.svg
prints 51200 marks marks net.svg
shows 'one in 2 is marked' head -9 net.svg
awk 'BEGIN { for (i = 0; i < 400; i++) print i, i % 2, i + 1, (i + 1) % 2; print 0, 0.5, 0.75, 0.5 }' >zigzag.txt
succeeds topsweep draw segments "$PWD/zigzag.txt" -o zigzag.svg
prints 5 marks marks zigzag.svg # one crossing and four lone ends
shows '<title>zigzag.txt</title>' cat zigzag.svg

finish
