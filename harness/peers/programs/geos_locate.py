"""Prints the polygons that hold each query, by GEOS."""
import csv
import json
import sys
from shapely.geometry import Point, shape

features = json.load(open(sys.argv[1]))["features"]
polygons = {j: shape(f["geometry"]) for j, f in enumerate(features) if f["geometry"]}
print("index,feature,where")
for i, row in enumerate(csv.DictReader(open(sys.argv[2]))):
    query = Point(float(row["x"]), float(row["y"]))
    for j, polygon in polygons.items():
        if polygon.intersects(query):
            print(i, j, "inside" if polygon.contains(query) else "boundary", sep=",")
