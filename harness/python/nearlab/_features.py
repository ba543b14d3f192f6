"""Turning features into the rings of the library."""
from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from . import _native
from ._arrays import Doubles, as_doubles, as_points, require_finite
from ._call import Holder


def _as_geojson(given: Any) -> Any:
    return getattr(given, "__geo_interface__", given)


def _polygons_of(feature: Any, name: str) -> Iterator[Any]:
    """Each as a list of rings."""
    feature = _as_geojson(feature)
    if feature is None:
        return
    if not isinstance(feature, Mapping):
        if len(feature):
            yield [feature] if np.ndim(feature[0]) < 2 else feature
    elif feature.get("type") == "Feature":
        yield from _polygons_of(feature.get("geometry"), name)
    elif feature.get("type") == "GeometryCollection":
        for part in feature["geometries"]:
            yield from _polygons_of(part, name)
    elif feature.get("type") == "MultiPolygon":
        yield from feature["coordinates"]
    elif feature.get("type") == "Polygon":
        yield feature["coordinates"]
    elif feature.get("type") not in ("Point", "MultiPoint", "LineString", "MultiLineString"):
        raise ValueError(f"{name} is neither a ring, nor a list of rings, nor GeoJSON")


def _without_heights(ring: Any, name: str) -> Doubles:
    if isinstance(ring, (list, tuple)):
        ring = [at[:2] if isinstance(at, (list, tuple)) else at for at in ring]
    array = as_doubles(ring, name)
    return array[:, :2] if array.ndim == 2 else array


class Features(Holder):
    """A list of features, as a nearlab_polygons. The vertices are those of all rings in turn."""

    def __init__(self, given: Any) -> None:
        whole = _as_geojson(given)
        features = whole.get("features", [whole]) if isinstance(whole, Mapping) else whole
        arrays, rows, count = [np.empty((0, 2))], [], 0
        for number, feature in enumerate(features):
            name = f"feature {number}"
            if np.isscalar(feature):
                raise ValueError("the features must be a list of rings, or of lists of rings")
            for polygon in _polygons_of(feature, name):
                for position, ring in enumerate(ring for ring in polygon if len(ring)):
                    array = _without_heights(ring, name)
                    arrays.append(require_finite(as_points(array, name), name))
                    rows.append((count, len(array), number, position > 0))
                    count += len(array)
        self.vertices = np.concatenate(arrays)
        self.rings = np.array(rows, np.uint32).reshape(-1, 4)
        super().__init__(_native.Polygons(self.vertices.ctypes.data, count, self.rings.ctypes.data,
                                          len(rows)), self.vertices, self.rings)
