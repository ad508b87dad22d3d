#!/usr/bin/env bash
# Hexadecimal WKB, the forms of lines, and the formats that are only named.
# shellcheck source=tests/formats/helper.sh
. "${top_srcdir:?}/tests/formats/helper.sh"

# Doubles, with the low byte first and last.
zero=0000000000000000 two=0000000000000040 big_two=4000000000000000 nan=000000000000F87F
rise=010200000002000000$zero$zero$two$two
fall=000000000200000002$zero$big_two$big_two$zero
ewkb=01020000A0110F000002000000$zero$two$nan$two$zero$nan
iso=01ba0b000002000000$zero$two$two$two$two$zero$two$two
collection=0107000000020000000101000000$nan$nan$fall
for other in $fall $ewkb "\\x$iso" "0x$collection" 'LINESTRING (0 2, 2 0)'; do
    crosses '1,1,1,2,a,b' - <<<$'name;geom;lanes\na;'"$rise"$';2\nb;'"$other;4"
done
crosses '1,1,1,2,a,b' - <<<$'geom,name\n'"$rise,a"$'\n'"$fall,b"
shows 'EPSG::3857' topsweep crossings - --format geojson <<<"$rise"$'\n'"$ewkb"
shows '"bounded_faces": 1' topsweep count segments - --json <<<"01030000000100000003000000$zero$zero$two$zero$two$two"
noted 'was closed'
rejects ':2: feature 2: the WKB is truncated' "$rise"$'\n'"${fall:0:50}"
rejects ':2: feature 2: the WKB is truncated' "$rise"$'\n'"${fall:0:51}"
rejects ':1:*truncated' "0107000000FFFFFFFF$rise"
rejects ':1:*goes on after' "${rise}00"
rejects ':2:*hexadecimal digit' "$rise"$'\n'"${rise}zz"
rejects ':1:*no type of WKB starts at byte 9' "01070000000100000007$rise"
rejects ':1:*curves*CONVERT_TO_LINEAR' "0108${rise:4}"
rejects ':1: feature 1:*finite' "${rise:0:66}$nan"

# Points, and numbers that only look like WKB.
shows '"crossings": 1,' topsweep count graph - --json <<<$'POINT (0 0)\nMULTIPOINT (2 0, 0 2)\n'"0101000000$two$two"
shows '"inputs": 1,' topsweep count graph - --json <<<'01010000000000000000 1'

# The triangle (0, 0), (0.3, 0), (0, 0.1), in each form.
topsweep halfplanes - --json >triangle.json <<<$'0 -3 0\n1 3 0.3\n-1 0 0'
corners() {
    topsweep halfplanes - --json "$@" | grep -o '"corners": [^a-z]*'
}
expected=$(grep -o '"corners": [^a-z]*' triangle.json)
[[ $expected == *'["3/10", "0"]'*'["0", "1/10"]'* ]] || fail "not the triangle: $expected"
prints "$expected" corners --form two-points <<<$'0 0 0.3 0\n0.3 0 0 0.1\n0 0.1 0 0'
prints "$expected" corners --form two-points <<<'POLYGON ((0 0, 0.3 0, 0 0.1, 0 0))'
prints "$expected" corners --form ax+by+c <<<$'0 -3 0\n1 3 -0.3\n-1 0 0'
shows $'1\t1/3' topsweep vertices lines - --form two-points --exact <<<$'x1,x2,y1,y2\n1,1,5,6\n0,3,0,1'
shows $'1\t2' topsweep vertices lines - --form ax+by+c <<<$'1 0 -1\n0 1 -2'
refuses 1 'data row 2: its two points are equal' topsweep count lines - --form two-points <<<$'0 0 1 1\n2 2 2.0 2'
refuses 1 'too few' topsweep count lines - --form ax+by+c <<<'1 2'
refuses 2 '--form is for lines' topsweep count graph - --form two-points <<<'0 0'
for command in 'count lines' halfplanes; do
    # shellcheck disable=SC2086 # it may be two words
    refuses 1 '--form two-points' topsweep $command - <<<$'0 0 1 0\n5 0 0 1'
done
shows SciPy topsweep halfplanes --help

xml='<?xml version="1.0"?>'
rejects ':1:*DXF*ogr2ogr' $'999\na comment\n  0\nSECTION\n  2\nHEADER'
rejects ':1:*GML, the Geography*ogr2ogr' "$xml<ogr:FeatureCollection xmlns:gml=\"http://www.opengis.net/gml\">"
rejects ':1:*KML*ogr2ogr' "$xml<kml>"
rejects ':1:*OSM*ogr2ogr*lines' '<osm version="0.6">'
rejects ':1:*zip archive*unzip' $'PK\x03\x04'"$(repeat . 26)roads.shp"
rejects ':1:*xlsx*ogr2ogr' $'PK\x03\x04'"$(repeat . 26)xl/workbook.xml"
refuses 1 'OSM PBF' topsweep crossings - < <(printf '\0\0\0\x0d\x0a\x09OSMHeader\x18')
shows '"inputs": 2,' topsweep count graph - --json < <(printf '# ab\n\tOSMHeader\ty\n\t1\t2\n\t3\t4\n')

# A first row of numbers in another notation is no header.
for row in 'sqrt(5) sqrt(2)' '-pi/2 2*pi' 'cos(pi/7) sin(pi/7)' 'Sqrt[5] Sqrt[2]' '√5 √2' 'np.float64(1) np.float64(2)'; do
    refuses 1 'input:1:' topsweep depth tukey - <<<"$row"$'\n1 0\n2 1\n3 5'
done
for row in 'log10 ln' 'sin(x) cos(x)' 'x(1) x(2)' 'pi e'; do
    shows '"inputs": 3,' topsweep count graph - --json <<<"$row"$'\n1 0\n2 1\n3 5'
done
noted 'taken for the header'

# A count that a spreadsheet has padded.
shows '"inputs": 3,' topsweep count graph - --json <<<$'3,\n0,0\n1,5\n3,1'
noted 'number of rows'
refuses 1 'input:1:' topsweep count graph - <<<$'2,\n0,0\n1,5\n3,1'

# The planes of a solid are not all counted, so their number is not given.
refuses 1 'it has more than 2633 ' topsweep count solid - < <(seq 30 | awk '{ for (k = 6; k > 0; k--) printf "%d ", $1 ^ k; print "" }')

finish
