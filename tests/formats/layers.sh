#!/usr/bin/env bash
# The files of a GIS, written by ogr2ogr; and our output, read by ogrinfo.
# shellcheck source=tests/formats/helper.sh
. "${top_srcdir:?}/tests/formats/helper.sh"

if ! reads gdal; then
    rejects ':1:*FlatGeobuf*without GDAL*libgdal-dev' $'fgb\x03fgb'
    finish
    exit
fi
command -v ogr2ogr >/dev/null || skip 'ogr2ogr is absent'
export ASAN_OPTIONS=${ASAN_OPTIONS-}:detect_leaks=0 # GDAL keeps its caches until the end

cat >roads.csv <<'CSV'
WKT,NAME,ref
"LINESTRING ZM (0 0 1 2,4 4 1 2)",Köln,A1
,none,A2
"MULTILINESTRING ZM ((0 0.1 0 0,4 0.1 0 0),(8 8 0 0,9 9 0 0))",,A3
CSV
printf 'WKT,id\n"POLYGON ((1 3,3 1,3 3,1 3))",park\n' >parks.csv
convert() {
    ogr2ogr "$@" -oo KEEP_GEOM_COLUMNS=NO 2>/dev/null
}
convert roads.shp roads.csv -lco ENCODING=UTF-8 -dim XYZM -a_srs EPSG:32632
convert map.gpkg roads.csv -a_srs EPSG:32632
convert map.gpkg parks.csv -update -a_srs EPSG:3857
convert parks.fgb parks.csv

tenth=3602879701896397/36028797018963968 # the double nearest to 0.1
crosses "$tenth,$tenth,1,3,Köln," roads.shp
noted 'Z and M'
crosses "$tenth,$tenth,1,3,A1,A3" - --layer roads --names ref < <(cat map.gpkg)
crosses $'2,2,1,1,Köln,park\n3,3,1,1,Köln,park' map.gpkg map.gpkg --layer roads --other-layer parks
noted 'EPSG:32632*EPSG:3857'
refuses 2 '--other-layer needs OTHER' topsweep crossings map.gpkg --other-layer parks
refuses 2 '--other-layer needs OTHER' topsweep pairs segments map.gpkg --other-layer parks
shows '"total": 2' topsweep crossings map.gpkg - --layer roads --json < <(cat parks.fgb)
refuses 1 '2 layers; --layer picks one of "roads", "parks"' topsweep crossings map.gpkg
refuses 1 'no layer "rivers"' topsweep crossings parks.fgb --layer rivers
succeeds topsweep crossings parks.csv --layer rivers
noted 'parks.csv has no layers*"rivers"'
refuses 1 'no feature has the "title"' topsweep crossings parks.fgb --names title
refuses 1 'several files' topsweep crossings - <roads.shp

# Damage.
cp roads.shx cut.shx
head -c -20 roads.shp >cut.shp
refuses 1 'cut.shp: feature 3: GDAL cannot read' topsweep crossings cut.shp
rm cut.shx
refuses 1 'cut.shp: GDAL cannot open*cut.shx' topsweep crossings cut.shp
head -c -20 parks.fgb >cut.fgb
refuses 1 'cut.fgb: feature 1: GDAL cannot read' topsweep crossings cut.fgb
head -c 5000 map.gpkg >cut.gpkg
refuses 1 'cut.gpkg: GDAL cannot open' topsweep crossings cut.gpkg

for ending in shp shx; do cp roads.$ending short.$ending; done
head -c -9 roads.dbf >short.dbf
refuses 1 '3 shapes, but its .dbf has only 2' topsweep crossings short.shp
rm short.dbf
shows '"shapes": 3,' topsweep crossings short.shp --json

# Curved types whose parts are all straight. The line crosses the square at the joint of two pieces.
cat >straight.csv <<'CSV'
WKT,id
"MULTISURFACE (CURVEPOLYGON (COMPOUNDCURVE ((0 0,2 0,2 2),(2 2,0 2,0 0))),((8 8,9 8,8 9,8 8)))",square
"MULTICURVE (COMPOUNDCURVE ((1 1,2 1),(2 1,3 1)),(5 5,6 6))",line
CSV
convert straight.gpkg straight.csv -a_srs '+proj=laea +lat_0=12 +lon_0=34 +ellps=GRS80'
for file in straight.csv straight.gpkg; do
    crosses '2,1,1,2,square,line' $file
    [[ -z $stderr ]] || fail 'expected no note'
    shows '"inputs": 10,' topsweep count segments $file --json
done

# A reference system without a code reaches the output.
topsweep crossings straight.gpkg --format geojson -o laea.geojson
shows 'Lambert Azimuthal Equal Area' ogrinfo -al laea.geojson

# A name is only ever that of a local file. GDAL would take these for a compressed file and for one
# layer of map.gpkg.
gzip -k parks.fgb
refuses 1 'cannot read /vsigzip/' topsweep crossings "/vsigzip/$PWD/parks.fgb.gz"
cp parks.fgb GPKG:map.gpkg:roads
shows '"shapes": 1,' topsweep crossings GPKG:map.gpkg:roads --json

# Output.
topsweep crossings roads.shp parks.fgb --format geojson -o crossings.geojson --quiet
shows $'name1 (String) = Köln\n  name2 (String) = park\n  POINT (2 2)' ogrinfo -al crossings.geojson
[[ $stdout == *'UTM zone 32N'* ]] || fail 'expected the reference system of the input'
topsweep faces segments parks.fgb --format geojson -o faces.geojson
shows $'names (StringList) = (1:park)\n  POLYGON ((3 3,1 3,3 1,3 3))' ogrinfo -al faces.geojson
topsweep simple - --format geojson -o faults.geojson <<<$'name;WKT\nbow;POLYGON ((0 0,2 2,2 0,0 2,0 0))'
shows $'name (String) = bow\n  POINT (1 1)' ogrinfo -al faults.geojson

finish
