"""Prints what each polygon of one map shares with each of another, by GEOS."""
import json
import sys
from shapely.geometry import mapping, shape

first, second = ({i: shape(feature["geometry"])
                  for i, feature in enumerate(json.load(open(path))["features"])
                  if feature["geometry"]} for path in sys.argv[1:3])
print(json.dumps({"type": "FeatureCollection", "features": [
    {"type": "Feature", "properties": {"feature": i, "other_feature": j},
     "geometry": mapping(a.intersection(b))}
    for i, a in first.items() for j, b in second.items() if a.intersects(b)]}))
