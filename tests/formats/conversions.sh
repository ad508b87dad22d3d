#!/usr/bin/env bash
# Runs each conversion that a message advises, as the message gives it. Every file has two lines
# that cross once. A case is passed over where its programs are absent.
# shellcheck source=tests/formats/helper.sh
. "${top_srcdir:?}/tests/formats/helper.sh"
export ASAN_OPTIONS=${ASAN_OPTIONS-}:detect_leaks=0 # GDAL and cgraph keep memory until the end

has() {
    command -v "$@" >/dev/null
}

# converts FILE ADVICE RESULT: the message on the file has the advice. That writes RESULT, or else
# its standard output becomes RESULT.
converts() {
    refuses 1 "${2//[/\\[}" topsweep crossings "$1"
    local advice=$2
    [[ $advice == *FILE* ]] || advice+=' <FILE'
    rm -f "$3"
    bash -c "${advice/FILE/$1}" >printed 2>/dev/null
    [[ -e $3 ]] || mv printed "$3"
    shows '"total": 1,' topsweep crossings "$3" --json
}

printf 'x1,y1,x2,y2\n0,0,2,2\n0,2,2,0\n' >table.csv
for pair in gzip:zcat xz:xzcat zstd:zstdcat; do
    has "${pair%:*}" && "${pair%:*}" <table.csv >packed && converts packed "${pair#*:}" out.csv
done
if has zip && has unzip; then
    cp table.csv inner.csv && zip -q archive.zip inner.csv
    converts archive.zip 'unzip FILE' inner.csv
fi
if has jq && reads yajl; then
    echo '[{"a": 0, "b": 0, "c": 2, "d": 2}, {"a": 0, "b": 2, "c": 2, "d": 0}]' >rows.json
    converts rows.json "jq -r '.[] | [.[]] | @csv' FILE" out.csv
fi
for python in python3 /usr/bin/python3; do
    "$python" -c 'import numpy; numpy.save("rows.npy", [[0, 0, 2, 2], [0, 2, 2, 0]])' 2>/dev/null || continue
    refuses 1 numpy.savetxt topsweep crossings rows.npy
    "$python" -c 'import numpy; numpy.savetxt("out.txt", numpy.load("rows.npy"))'
    shows '"total": 1,' topsweep crossings out.txt --json
    break
done

# dot draws K2,2 in two rows, and so with one crossing.
if has dot && reads cgraph; then
    echo 'graph { {a b} -- {c d} }' >bare.gv
    converts bare.gv 'dot -Tdot FILE' out.gv
    dot -Tdot <<<'graph { e -- f }' | cat out.gv - >two.gv
    converts two.gv 'gvpack -g FILE' joined.gv
    if reads expat; then
        echo '<graphml><graph id="g" edgedefault="undirected"><node id="a"/><node id="b"/><edge source="a" target="b"/></graph></graphml>' >bare.graphml
        refuses 1 'graphml2gv FILE | neato' topsweep crossings bare.graphml
        shows '"shapes": 1,' topsweep crossings - --json < <(graphml2gv bare.graphml | neato)
    fi
fi

if ! has ogr2ogr || ! reads gdal || ! reads yajl || ! reads expat; then
    finish
    exit
fi
printf 'WKT,id\n"LINESTRING (0 0,2 2)",a\n"LINESTRING (0 2,2 0)",b\n' >lines.csv
write() {
    ogr2ogr "$@" lines.csv -oo KEEP_GEOM_COLUMNS=NO -nlt LINESTRING -a_srs EPSG:4326 2>/dev/null
}
write lines.gml && converts lines.gml 'ogr2ogr out.geojson FILE' out.geojson
write lines.dxf && converts lines.dxf 'ogr2ogr out.geojson FILE' out.geojson
write lines.kml && converts lines.kml 'ogr2ogr out.gpkg FILE' out.gpkg
write lines.sqlite -dsco SPATIALITE=YES && converts lines.sqlite 'ogr2ogr out.gpkg FILE' out.gpkg
[[ $(topsweep crossings lines.sqlite 2>&1) == *SpatiaLite* ]] || fail 'expected SpatiaLite to be named'
write lines.gpx -dsco GPX_USE_EXTENSIONS=YES -lco FORCE_GPX_TRACK=YES &&
    converts lines.gpx 'ogr2ogr out.geojson FILE tracks' out.geojson
ogr2ogr table.xlsx table.csv -oo AUTODETECT_TYPE=YES && converts table.xlsx 'ogr2ogr out.csv FILE' out.csv

echo '{"type": "Topology", "arcs": [[[0, 0], [2, 2]], [[0, 2], [2, 0]]], "objects": {"a": {"type": "GeometryCollection",
    "geometries": [{"type": "LineString", "arcs": [0]}, {"type": "LineString", "arcs": [1]}]}}}' >topo.json
converts topo.json 'ogr2ogr out.geojson FILE' out.geojson
echo '{"geometryType": "esriGeometryPolyline", "fields": [], "features": [{"geometry": {"paths": [[[0, 0], [2, 2]]]}},
    {"geometry": {"paths": [[[0, 2], [2, 0]]]}}]}' >esri.json
converts esri.json 'ogr2ogr out.geojson FILE' out.geojson
echo '<osm version="0.6"><node id="1" lon="0.5" lat="0.5"/><node id="2" lon="2" lat="2"/><node id="3" lon="0" lat="2"/>
    <node id="4" lon="2" lat="0"/><way id="1"><nd ref="1"/><nd ref="2"/><tag k="highway" v="path"/></way>
    <way id="2"><nd ref="3"/><nd ref="4"/><tag k="highway" v="path"/></way></osm>' >roads.osm
converts roads.osm 'ogr2ogr out.geojson FILE lines' out.geojson
has osmium && osmium cat roads.osm -o roads.osm.pbf &&
    converts roads.osm.pbf 'ogr2ogr out.geojson FILE lines' out.geojson
sed 's/LINESTRING (0 0,2 2)/CIRCULARSTRING (0 0,1.5 0.5,2 2)/' lines.csv >arc.csv
converts arc.csv 'ogr2ogr -nlt CONVERT_TO_LINEAR out.gpkg FILE' out.gpkg

write degrees.gpkg -where "id = 'a'"
write other.gpkg -where "id = 'b'" && ogr2ogr -t_srs EPSG:3857 metres.gpkg other.gpkg
succeeds topsweep crossings degrees.gpkg metres.gpkg
noted 'ogr2ogr -t_srs'
ogr2ogr -t_srs EPSG:4326 back.gpkg metres.gpkg
shows '"total": 1,' topsweep crossings degrees.gpkg back.gpkg --json

finish
