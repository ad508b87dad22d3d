"""Holds the formats of each command to one another, and its cells to a spreadsheet's rules."""
import csv
import io
import json
import re
import subprocess

PLANE = [
    "vertices segments examples/segments.txt", "vertices graph examples/points.txt",
    "pairs segments examples/segments.txt --points", "simple examples/outlines.wkt",
    "crossings examples/edges.txt --nodes examples/nodes.txt",
    "locate segments examples/rooms.txt --at examples/spots.txt --corners",
    "depth tukey examples/seedlings.csv", "contours examples/seedlings.csv --depths 1,9",
    "bagplot examples/seedlings.csv", "lms examples/seedlings.csv",
    "generate random 5 --kind graph"]
OTHERS = [
    "faces segments examples/rooms.txt", "faces lines examples/lines.txt", "generate shi 3",
    "faces ngon 7 --by-sides", "cells planes examples/planes.txt",
    "vertices planes examples/planes.txt"]


def run(command, form):
    return subprocess.run(["topsweep", *command.split(), "--format", form], check=True,
                          stdout=subprocess.PIPE).stdout.decode()


def table(command, form):
    dialect = {"delimiter": "\t", "quoting": csv.QUOTE_NONE} if form == "tsv" else {}
    header, *rows = csv.reader(io.StringIO(run(command, form), newline=""), **dialect)
    assert rows and all(len(row) == len(header) for row in rows), command
    return [dict(zip(header, row)) for row in rows]


def check_formats(command):
    tabs, commas = table(command, "tsv"), table(command, "csv")
    objects = [json.loads(line) for line in run(command, "jsonl").splitlines()]
    assert len(tabs) == len(commas) == len(objects), command
    compared = 0
    for tab, comma, record in zip(tabs, commas, objects):
        assert [cell.replace(",", " ") for cell in tab.values()] == [
            cell.replace(",", " ") for cell in comma.values()], command
        for key, value in record.items():
            if type(value) in (int, float):
                assert float(tab[key]) == value, (command, key)
            compared += key in tab
    assert compared >= len(tabs), command
    return tabs


def check_features(command, rows):
    features = json.loads(run(command, "geojson"))["features"]
    assert len(features) == len(rows), command
    for feature, row in zip(features, rows):
        assert feature["geometry"]["type"] == "Point"
        if "x" in row:
            assert feature["geometry"]["coordinates"] == [float(row["x"]), float(row["y"])]
    return [feature["geometry"]["coordinates"] for feature in features]


def check_text_stays_text():
    names = ["a;=1+1", " =1+1", 'b; "+1', "\u00a0@x", "c\n-2", "d;e", "x=1"]
    with open("names.geojson", "w") as file:
        json.dump({"type": "FeatureCollection", "features": [
            {"type": "Feature", "properties": {"name": name}, "geometry": {
                "type": "LineString", "coordinates": [[0, 0], [2, 2], [2, 0], [0, 2]]}}
            for name in names]}, file)
    for form in "tsv", "csv":
        for cell in re.split("[;,\t\n]", run("simple names.geojson", form)):
            assert not cell.strip(' "\u00a0').startswith(tuple("=+-@")), cell
    written = [row["name"] for row in table("simple names.geojson", "csv")]
    assert [name.replace("'", "") for name in written] == names
    assert written[-2:] == names[-2:]


for each in OTHERS:
    check_formats(each)
points = {each: check_features(each, check_formats(each)) for each in PLANE}
with open("examples/spots.txt") as spots:
    assert points[PLANE[5]] == [[float(word) for word in line.split()[:2]]
                                for line in spots if re.match(r"-?\d", line)]
if subprocess.run("topsweep simple examples/town.geojson".split(),
                  capture_output=True).returncode == 0:
    check_text_stays_text()
