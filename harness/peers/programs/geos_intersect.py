"""Prints what each polygon of one map shares with each of another, by GEOS."""
import json
import sys
from shapely.geometry import mapping, shape

first, second = ([shape(feature["geometry"]) for feature in json.load(open(path))["features"]]
                 for path in sys.argv[1:3])
print(json.dumps({"type": "FeatureCollection", "features": [
    {"type": "Feature", "properties": {"feature": i, "other_feature": j},
     "geometry": mapping(a.intersection(b))}
    for i, a in enumerate(first) for j, b in enumerate(second) if a.intersects(b)]}))
