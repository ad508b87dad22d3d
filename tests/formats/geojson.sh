#!/usr/bin/env bash
# GeoJSON as its writers emit it, and as it gets damaged.
# shellcheck source=tests/formats/helper.sh
. "${top_srcdir:?}/tests/formats/helper.sh"

if ! reads yajl; then
    rejects ':1:*JSON*without yajl*libyajl-dev' '{"type": "Point", "coordinates": [0, 0]}'
    finish
    exit
fi

rise='{"type": "LineString", "coordinates": [[0, 0], [0.2, 0.6]]}'
fall='{"coordinates": [[0, 0.6, 7], [2e-1, 0, null]], "bbox": [0, 0, 1, 1], "type": "LineString"}'
a="{\"type\": \"Feature\", \"id\": 7, \"properties\": {\"name\": \"a\", \"ref\": 1.50}, \"geometry\": $rise}"
b="{\"geometry\": $fall, \"properties\": {\"in\": {\"name\": \"no\"}, \"name\": null}, \"id\": \"b\", \"type\": \"Feature\"}"
collection="{\"name\": \"layer\", \"links\": [{\"rel\": \"self\"}], \"features\": [$a, $b], \"type\": \"FeatureCollection\"}"
answer='1/10,3/10,1,2,a,b'

for text in "$collection" $'\xef\xbb\xbf'"$collection" "[$a, $b]" $'// A comment.\n'"$collection" \
    "$a"$'\r\n'"$b" $'\x1e'"$a"$'\n\x1e'"$b"; do
    crosses "$answer" - <<<"$text"
    noted 'Z and M'
done
crosses "$answer" - < <(iconv -f UTF-8 -t UTF-16 <<<"$collection")
crosses '1/10,3/10,1,2,1.50,b' - --names ref <<<"$collection"
crosses '1/10,3/10,1,2,7,b' - --names id <<<"$collection"
crosses '1/10,3/10,1,2,,' - <<<"$rise $fall"
crosses '1/10,3/10,1,2,Köln,b' - <<<"${collection/\"a\"/\"K\\u00f6ln\"}"
crosses '1/10,3/10,1,2,Köln,b' - <<<"${collection/\"a\"/\"K$'\xf6'ln\"}"
prints $'1\t2\tcross\ta:1\tb:1' topsweep pairs segments - <<<"$collection"
rejects ':*no feature has the "title"' "$collection" --names title

# Empty shapes keep their numbers.
crosses '1/10,3/10,1,6,a,b' - <<<"[$a, {\"type\": \"Feature\", \"geometry\": null, \"properties\": null},
    {\"type\": \"Point\", \"coordinates\": []}, {\"type\": \"MultiPolygon\", \"coordinates\": [[], [[]]]},
    {\"type\": \"GeometryCollection\", \"geometries\": []}, $b]"
shows '"shapes": 0' topsweep crossings - --json <<<'{"type": "FeatureCollection", "features": []}'

# The same numbers mean other things under another type.
corners='[[0, 0], [4, 0], [0, 4]]'
for case in "3 MultiPoint $corners" "2 LineString $corners" "2 MultiLineString [$corners]" \
    "3 Polygon [$corners]" "6 MultiPolygon [[$corners], [$corners]]" '1 Point [1, 2]'; do
    read -r rows type coordinates <<<"$case"
    shows "\"inputs\": $rows," topsweep count segments - --json <<<"{\"coordinates\": $coordinates, \"type\": \"$type\"}"
done
shows '"kind": "cross"' topsweep simple - --json <<<"{\"geometries\": [$rise,
    {\"type\": \"GeometryCollection\", \"geometries\": [$fall]}], \"type\": \"GeometryCollection\"}"

# Points.
shows '"crossings": 1,' topsweep count graph - --json <<<'{"type": "MultiPoint", "coordinates": [[0, 0], [1, 0], [1, 1], [0, 1]]}'
shows $'3\tfar\t1' topsweep depth tukey - <<<'{"type": "Point", "coordinates": [0, 0]} {"type": "Feature", "geometry": null}
    {"type": "Feature", "id": "far", "geometry": {"type": "Point", "coordinates": [9, 9]}}'
noted 'without a point'
refuses 1 'feature 1: a line or a polygon' topsweep count graph - <<<"$collection"
refuses 1 'JSON; that is read only as segments' topsweep count lines - <<<"$collection"
refuses 2 'no columns' topsweep crossings - --columns 1 <<<"$collection"

# Reference systems.
echo "$a" >wgs.json
echo "{\"crs\": {\"type\": \"name\", \"properties\": {\"name\": \"urn:ogc:def:crs:EPSG::3857\"}},
    \"type\": \"FeatureCollection\", \"features\": [$b]}" >mercator.json
shows 'crs:EPSG::3857' topsweep crossings mercator.json wgs.json --format geojson
noted 'mercator.json is in EPSG:3857 and wgs.json in EPSG:4326'
succeeds topsweep crossings wgs.json wgs.json
[[ -z $stderr ]] || fail 'expected no note'

shows '"name": "urn:ogc:def:crs:ESRI::54009"' topsweep crossings - --format geojson < <(sed s/EPSG::3857/ESRI::54009/ mercator.json)

# The "place" of JSON-FG replaces the geometry, before or after it. A place without coordinates is foreign.
far='"geometry": {"type": "Point", "coordinates": [50, 50]}'
places="{\"type\": \"FeatureCollection\", \"coordRefSys\": \"http://www.opengis.net/def/crs/EPSG/0/27700\", \"features\": [
    {\"type\": \"Feature\", $far, \"place\": $rise}, {\"type\": \"Feature\", \"place\": $fall, \"geometry\": null}]}"
crosses '1/10,3/10,1,2,,' - <<<"$places"
shows 'crs:EPSG::27700' topsweep crossings - --format geojson <<<"$places"
crosses '1/10,3/10,1,2,,' - <<<"${places/\"place\": \{\"coord/\"place\": \{\"type\": \"town\"\}, \"geometry\": \{\"coord}"
noted 'systems differ'
rejects ':*"Prism" is no type' '{"type": "Feature", "geometry": null, "place": {"type": "Prism", "base": {}}}'
crosses '1/10,3/10,1,2,7,b' - <<<"${collection/\"a\"/NaN}"

# The name of the output does not choose its format.
for name in out.geojson out.json out.CSV out.gpkg; do
    succeeds topsweep crossings wgs.json --list -o $name
    noted "$name is written as tsv"
done
succeeds topsweep crossings wgs.json --format geojson -o out.geojson
[[ -z $stderr ]] || fail 'expected no note'
refuses 2 'the kind "segments"' topsweep faces wgs.json

# Damage.
for ((length = 2; length < ${#collection}; length += 13)); do
    rejects ":1:*truncated*byte $length" "${collection:0:length}"
done
rejects ':3: malformed JSON at byte 4?' $'{"type": "Point",\n"coordinates":\n[1, 2,, 3]}'
rejects ':2: malformed JSON' $'{"type":\n/\n}'
rejects ':2: malformed JSON' $'{"a": 1\n2}'
# Any line end counts once, also where the file is read in two pieces between a CR and its LF.
for end in $'\r' $'\r\n' $' \r\n'; do
    rejects ':40001: malformed JSON' "{\"type\":$(printf "$end%.0s" {1..40000} && echo ,)}"
done
rejects ':1:*truncated*byte 8' $'\xef\xbb\xbf{"a":'
rejects ':1:*NaN' '{"type": "Point", "coordinates": [NaN, 0]}'
rejects ':2: feature 2:*Polygon must be numbers' "$a"$'\n{"type": "Polygon", "coordinates": [[0, 0], [1, 1]]}'
for coordinates in '[1]' '["1", "2"]' '[[1, 2]]' '[{"x": [1]}, 2]'; do
    rejects ':1: feature 1:*Point must be numbers' "{\"type\": \"Point\", \"coordinates\": $coordinates}"
done
rejects ':1:*no "coordinates"' '{"type": "Point"}'
rejects ':1:*"Circle" is no type' '{"type": "Feature", "geometry": {"type": "Circle"}}'
rejects ':1:*"geometry" must be an object' '{"type": "Feature", "geometry": "POINT (0 0)"}'
rejects ':1:*needs an array "features"' '{"type": "FeatureCollection"}'
rejects ':1:*limit on a number' '{"type": "Point", "coordinates": [1e99999, 0]}'
rejects ':1:*TopoJSON*ogr2ogr' '{"type": "Topology", "objects": {}, "arcs": []}'
rejects ":1:*Esri's JSON*ogr2ogr" '{"geometryType": "esriGeometryPolyline", "features": []}'
for text in '[["a", 2], ["b", 4]]' '[{"u": 1, "v": 2}]' '{"x": 1} {"x": 2}' '{}'; do
    rejects ':1:*neither GeoJSON nor a graph' "$text"
done

# Limits. These inputs never end.
refuses 1 'limit of 128 levels' capped topsweep crossings - < <(echo '{"a":' && yes '[')
refuses 1 'limit of 16 MiB' capped topsweep crossings - < <(printf '{"a": "' && yes | tr '\n' y)

finish
