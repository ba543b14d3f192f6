"""The rings and lines of a map as vertices and edges, and the map again without some vertices."""
from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._arrays import Doubles, as_native_indexes, as_points
from ._geojson import GeoJSON, as_geojson, collection_of, features_in, geometry_of, members_of

# How many lists lie above a path, and whether that is a ring.
_FORMS = {"LineString": (0, False), "LinearRing": (0, True), "MultiLineString": (1, False),
          "Polygon": (1, True), "MultiPolygon": (2, True)}


def _with_paths(geometry: Any, change: Callable[[list[Any], bool], Any]) -> Any:
    def changed(part: Any, depth: int, is_ring: bool) -> Any:
        if depth:
            return [changed(inner, depth - 1, is_ring) for inner in part]
        return change([list(at) for at in part], is_ring) if len(part) else []

    if geometry is None or not isinstance(geometry, Mapping):
        if geometry is not None:
            raise ValueError(f"{geometry!r:.60} is no geometry; plain points need their segments")
        return None
    if geometry["type"] == "GeometryCollection":
        return {"type": geometry["type"], "geometries": [
            _with_paths(as_geojson(member), change) for member in geometry["geometries"]]}
    if geometry["type"] not in _FORMS:
        return dict(geometry)
    return {"type": geometry["type"],
            "coordinates": changed(geometry["coordinates"], *_FORMS[geometry["type"]])}


def _opened(path: list[Any], is_ring: bool) -> list[Any]:
    return path[:-1] if is_ring and len(path) > 1 and path[0][:2] == path[-1][:2] else path


class Paths:
    """Vertices and edges count as the program counts them. `kept` must stay in a simpler map."""

    def __init__(self, given: Any) -> None:
        self._given = given
        self._positions: list[Any] = []
        self._edges: list[tuple[int, int]] = []
        self.kept: list[Any] = []
        for geometry in map(geometry_of, features_in(given)):
            _with_paths(geometry, self._add)
            for member in members_of(geometry):
                if member["type"] in ("Point", "MultiPoint") and len(member["coordinates"]):
                    self.kept += np.atleast_2d(member["coordinates"])[:, :2].tolist()
        self.vertices = as_points(self._positions, "vertices")
        self.edges = np.array(self._edges, np.intp).reshape(-1, 2)

    def _add(self, path: list[Any], is_ring: bool) -> None:
        places = [at[:2] for at in _opened(path, is_ring)]
        first, count = len(self._positions), len(places)
        self._positions += places
        self._edges += [(first + i, first + (i + 1) % count) for i in range(count - (not is_ring))]
        turns = [at for i, at in enumerate(places) if i == 0 or at != places[i - 1]]
        turns = turns[:-1] if is_ring and len(turns) > 1 and turns[0] == turns[-1] else turns
        self.kept += [] if is_ring else [places[0], places[-1]]
        for i, at in enumerate(turns):  # where it turns back on itself
            if turns[i - 1] == turns[(i + 1) % len(turns)]:
                self.kept += [at, turns[i - 1]]

    def without(self, stays: NDArray[np.bool_]) -> GeoJSON:
        """A FeatureCollection, with the properties that the map has."""
        flags = iter(stays.tolist())

        def thinned(path: list[Any], is_ring: bool) -> list[Any]:
            left = [at for at in _opened(path, is_ring) if next(flags)]
            return left + left[:is_ring]

        whole = as_geojson(self._given)
        features = [as_geojson(feature) for feature in features_in(whole)]
        thinner = collection_of(_with_paths(geometry_of(own), thinned) for own in features)
        for feature, own in zip(thinner["features"], features):
            feature["properties"] = dict(own and own.get("properties") or {})
        return thinner


def with_segments(given: Any, segments: Any) -> tuple[Doubles, NDArray[np.uint32]]:
    """Points and pairs of their indexes. Without the latter, the former are a map."""
    if segments is None:
        paths = Paths(given)
        given, segments = paths.vertices, paths.edges
    return as_points(given), as_native_indexes(segments, "segments", 2)
