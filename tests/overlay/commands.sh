#!/usr/bin/env bash
# overlay, valid, inside and the polygons of faces, on inputs that can be worked out on paper.
# shellcheck source=tests/cli/helper.sh
. "${top_srcdir:?}/tests/cli/helper.sh"
ln -s "$top_srcdir"/tests/overlay/cases/* .

# cells COLUMNS COMMAND...: those columns of its table, without the header, on one line.
cells() { "${@:2}" --format tsv | tail -n +2 | cut -f "$1" | tr '\t\n' ': ' | sed 's/ $//'; }

# Two squares of side 4 that share one of side 2.
head -n 1 two-squares.wkt >a.wkt
tail -n 1 two-squares.wkt >b.wkt
prints '12:1: 12:2: 4:1,2:' cells 2-4 topsweep overlay pieces two-squares.wkt
prints '12:1: 12::1 4:1:1' cells 2-4 topsweep overlay pieces a.wkt b.wkt
prints '4:1,2' cells 2,3 topsweep overlay overlaps two-squares.wkt
prints 28 cells 2 topsweep overlay union two-squares.wkt
prints 12 cells 2 topsweep overlay difference a.wkt b.wkt
prints 24 cells 2 topsweep overlay xor a.wkt b.wkt
prints 'POLYGON ((4 4, 2 4, 2 2, 4 2, 4 4))' topsweep overlay intersection a.wkt b.wkt --format wkt
prints 'POLYGON EMPTY' topsweep overlay difference a.wkt a.wkt --format wkt
shows '{"type": "Polygon", "coordinates": []}, "properties": {"feature": 1, "area": 0}' topsweep overlay xor a.wkt a.wkt --json
shows '{"type": "MultiPolygon", "coordinates": [[[[' topsweep overlay xor a.wkt b.wkt
shows '"feature": 3, "area": 4, "shapes": [1, 2], "others": [], "wkt": "POLYGON ((4 4,' topsweep overlay pieces two-squares.wkt --format jsonl
shows $'feature,shapes,others,left,right,wkt\n1,1,,1,,"LINESTRING (2 4, 0 4, 0 0, 4 0, 4 2)"' topsweep overlay edges two-squares.wkt --format csv
prints '1:1: 2:1,2:1 1:2:1,2 2::2' cells 2,4,5 topsweep overlay edges two-squares.wkt
shows '{"type": "LineString", "coordinates": [[0, 0], [1, 1]]}' topsweep overlay edges - <<<'LINESTRING(1 1,0 0)'

# Invalid input has a meaning, which a fill rule changes.
prints '16 32 81 30 0' cells 3 topsweep overlay repair invalid-but-simple.wkt
prints '16.5 32.5 80.5 30 0' cells 3 topsweep overlay repair invalid-but-simple.wkt --fill even-odd
echo 'POLYGON((0 0,2 2,2 0,0 2,0 0))' >bowtie.wkt
prints 2 cells 2 topsweep overlay union bowtie.wkt --fill nonzero
prints 'POLYGON ((1 1, 0 2, 0 0, 1 1))' topsweep overlay union bowtie.wkt --fill positive --format wkt
prints 'hole-outside nested-holes nested-shells disconnected too-few-points' cells 4 topsweep valid invalid-but-simple.wkt
prints '{"shapes": 1, "valid": false, "faults": [{"point": ["1", "1"], "shape": 1, "kind": "cross"}]}' topsweep valid bowtie.wkt --json
prints '{"shapes": 1, "valid": true, "faults": []}' topsweep valid - --json <<<'GEOMETRYCOLLECTION(POLYGON((0 0,4 0,0 4,0 0)),LINESTRING(-1 1,5 1))'
succeeds topsweep overlay repair invalid-but-simple.wkt --format wkt -o repaired.wkt
shows '"shapes": 5, "valid": true' topsweep valid repaired.wkt --json
shows 'valid' topsweep simple --help

# Exact results, names and groups.
echo 'POLYGON((0 0,3 0,0 1,0 0))' >wedge.wkt
echo 'POLYGON((0 0,1 0,1 1,0 1,0 0))' >unit.wkt
prints '5/6:POLYGON ((1 2/3, 0 1, 0 0, 1 0, 1 2/3))' cells 2,3 topsweep overlay intersection wedge.wkt unit.wkt --exact
shows '[1, 0.6666666666666666]]]}, "properties": {"feature": 1, "area": "5/6"}' topsweep overlay intersection wedge.wkt unit.wkt --exact
shows 'e+399}' topsweep overlay union - <<<'POLYGON((0 0,1e200 0,0 1e200,0 0))'
printf 'owner,WKT\n=b,"POLYGON((0 0,1 0,1 1,0 1,0 0))"\na,"POLYGON((1 0,3 0,3 1,1 1,1 0))"\n=b,"POLYGON((3 0,7 0,7 1,3 1,3 0))"\n' >plots.csv
prints "'=b:5:1,3 a:2:2" cells 2-4 topsweep overlay union plots.csv --by owner
shows '"name": "a", "owner": "a", "area": 2, "shapes": [2]' topsweep overlay union plots.csv --by owner
shows '"area": 1, "shapes": [1], "others": [1], "names": ["=b"]}' topsweep overlay pieces plots.csv unit.wkt --names owner --other-names -
if reads yajl; then
    prints '1/500:1,2:north,west' cells 2,3,5 topsweep overlay gaps examples/fields.geojson --exact
    shows 'EPSG::3857' topsweep overlay union unit.wkt - <<<'{"type": "FeatureCollection", "crs": {"type": "name", "properties": {"name": "EPSG:3857"}}, "features": []}'
fi

# Points in polygons.
shows '{"query": 1, "shapes": [1], "boundary": []}, {"query": 2, "shapes": [], "boundary": []}, {"query": 3, "shapes": [],' topsweep inside hole.wkt --at hole-points.txt --json
prints '1 1 ' cells 2 topsweep inside hole.wkt --at hole-points.txt --fill nonzero
prints $'query\tshapes\tboundary\tnames\tboundary_names\n1\t\t1,2\t\t\'=b,a\n2\t2\t\ta\t' topsweep inside plots.csv --names owner --at - <<<$'1 0.5\n2 1/3'

# Rounding. The two triangles cross in a sliver that no doubles can hold.
for numbers in exact binary; do
    succeeds topsweep faces segments big-face-invalid.wkt --numbers $numbers --format wkt -o faces.wkt
    [[ $stderr == *'1 face collapsed'* ]] || fail 'expected a note'
    shows '"shapes": 3, "valid": true' topsweep valid faces.wkt --numbers $numbers --json
done
prints 'POLYGON EMPTY' topsweep faces segments collapsed-face.txt --numbers binary --format wkt
[[ $stderr == *'collapsed'* ]] || fail 'expected a note'
shows '"coordinates": []}, "properties": {"face": 1, "shapes": [1, 2, 3], "rings": [[["' topsweep faces segments collapsed-face.txt --numbers binary --format geojson --exact
succeeds topsweep overlay repair - --format wkt <<<'POLYGON((0 0,3 1,3 3,1 0.33333333333333333334,0 3,0 0))'
[[ $stderr == *'repaired at 1 place'* && $stdout == MULTIPOLYGON* ]] || fail 'expected a repair'
prints 'POLYGON ((3 0, 0 1.5, 0 0, 3 0))' topsweep overlay union wedge.wkt --grid 1.5 --format wkt
prints '4:POLYGON ((4 0, 0 2, 0 0, 4 0))' cells 2,3 topsweep overlay union - --grid 1 <<<'POLYGON((-0.5 0,3.5 0,-0.5 1.5,-0.5 0))'
prints '1/2:POLYGON ((3 0, 0 1/3, 0 0, 3 0))' cells 2,3 topsweep overlay union - --grid 1/3 --exact <<<'POLYGON((0 0,3 0,0 0.3,0 0))'
prints 'POLYGON EMPTY' topsweep overlay pieces wedge.wkt --grid 5 --format wkt
[[ $stderr == *'1 feature collapsed'* ]] || fail 'expected a note'
prints 'POLYGON ((1 0, -0.5 1, -0.5 -1, 1 0))' topsweep faces ngon 3 --format wkt --grid 0.5
prints 'POLYGON ((1 0, -0.5 0.87, -0.5 -0.87, 1 0))' topsweep faces ngon 3 --format wkt --digits 2
[[ $stderr == *'--grid'* ]] || fail 'expected a note'
prints 'POLYGON ((1e+400 0, 0 1, 0 0, 1e+400 0))' topsweep faces segments - --format wkt <<<'POLYGON((0 0,1e400 0,0 1,0 0))'
[[ $stderr == *'beyond the range of doubles'* ]] || fail 'expected a note'

# As doubles, (0.3, 0.1) lies just above the line to (3, 1). As decimals it would lie on it.
shows ' 0.1000000000000000055511151231257827021181583404541015625,' topsweep overlay union - --numbers binary --format wkt <<<'POLYGON((0 0,3 1,0.3 0.1,0 0))'

# Notes and errors.
succeeds topsweep overlay union examples/rooms.txt
[[ $stderr == *'has no polygons'* ]] || fail 'expected a note'
for grid in 0 -1 fine; do
    refuses 2 'must be a positive number' topsweep overlay union a.wkt --grid $grid
done
refuses 1 'doubles cannot hold' topsweep overlay union a.wkt --grid 1e-20
refuses 1 'doubles cannot hold' topsweep faces ngon 4 --format wkt --grid 1e-20
refuses 1 'beyond the range of doubles' topsweep overlay union - <<<'POLYGON((0 0,1e400 0,0 1,0 0))'
refuses 2 '--grid' topsweep overlay union a.wkt --digits 3
refuses 2 'not both' topsweep faces ngon 4 --format wkt --grid 1 --digits 3
refuses 2 'is for polygons' topsweep faces ngon 4 --grid 1
refuses 2 'needs two files' topsweep overlay intersection a.wkt
refuses 2 'needs OTHER' topsweep overlay union a.wkt --other-layer x
refuses 2 'OPERATION' topsweep overlay buffer a.wkt
refuses 2 'for the operation union' topsweep overlay pieces plots.csv --by owner
refuses 1 'tenant' topsweep overlay union plots.csv --by tenant
refuses 2 'needs --at' topsweep inside a.wkt

# Pictures. The overlap of 1e-30 cannot be written, but it is shown.
printf 'POLYGON((0 0,1.000000000000000000000000000001 0,1 1,0 1,0 0))\nPOLYGON((1 0,2 0,2 1,1 1,1 0))\n' >close.wkt
succeeds topsweep overlay pieces close.wkt -o pieces.svg
shows 'overlap (1)' cat pieces.svg
succeeds topsweep overlay edges two-squares.wkt -o edges.ipe --title '<a&b>'
shows 'edge (4)' cat edges.ipe
succeeds topsweep valid invalid-but-simple.wkt -o faults.svg
shows 'nested-holes (1)' cat faults.svg

# GDAL reads what we write.
if command -v ogrinfo >/dev/null; then
    topsweep overlay pieces plots.csv unit.wkt --names owner --other-names - -o pieces.geojson
    shows 'Feature Count: 3' ogrinfo -al -so pieces.geojson
    topsweep overlay edges two-squares.wkt --format csv -o edges.csv
    shows '  LINESTRING (2 4,' ogrinfo -al edges.csv
fi

finish
