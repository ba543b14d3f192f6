"""Shortest paths, and the way of a disc.

The walker stays in the polygon that holds its start, or else outside all. Lines are walls.
"""
from __future__ import annotations

from ctypes import byref, c_size_t
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Doubles, Indexes, as_indexes
from ._call import Call, Options
from ._features import Features
from ._geojson import GeoJSON, collection_of
from ._native import library
from ._polygons import native_point
from ._sites import Sites

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Path(NamedTuple):
    """It has no corners if there is no way. `largest_radius` is NaN but for a disc."""

    corners: Doubles
    length: float
    largest_radius: float

    @property
    def __geo_interface__(self) -> GeoJSON:
        line = {"type": "LineString", "coordinates": self.corners.tolist()}
        return collection_of([line] if len(self.corners) else [], length=[self.length])


class PathTree(NamedTuple):
    """The parent is -1 for a vertex that sees the start."""

    vertex: Indexes
    parent: Indexes


def _find(function: Any, features: Any, start: ArrayLike, goal: ArrayLike, options: Options,
          *more: float) -> Path:
    sites, call = Sites(features), Call(options)
    items = call.collect(function, sites.as_floor(), native_point(start, "start"),
                         native_point(goal, "goal"), *more, call, item=(np.float64, 2),
                         receiver=library.binding_collect_path, size=len(sites.points)**2,
                         name="vertices")
    return Path(items[1:], *items[0].tolist())


def path(features: Any, start: ArrayLike, goal: ArrayLike, **options: Unpack[Options]) -> Path:
    """The shortest path. It may touch an edge or a wall, but not cross one.

    >>> way = path([{"type": "LineString", "coordinates": [(3, -9), (3, 4)]}], (0, 0), (6, 0))
    >>> way.corners.tolist(), way.length
    ([[0.0, 0.0], [3.0, 4.0], [6.0, 0.0]], 10.0)
    """
    return _find(library.nearlab_shortest_path, features, start, goal, options)


def disc_path(features: Any, start: ArrayLike, goal: ArrayLike, radius: float,
              **options: Unpack[Options]) -> Path:
    """A way for a disc along the Voronoi diagram, and the largest radius that would pass.

    >>> way = disc_path([[(0, 0), (9, 0), (9, 4), (0, 4)]], (2, 2), (7, 2), radius=3)
    >>> len(way.corners), way.largest_radius
    (0, 2.0)
    """
    return _find(library.nearlab_disc_path, features, start, goal, options, float(radius))


def path_tree(features: Any, start: ArrayLike, **options: Unpack[Options]) -> PathTree:
    """For each vertex of the simple polygon that holds the start, where its path last bends.

    Vertices count through all rings as they are given.

    >>> path_tree([[(0, 0), (4, 0), (1, 1), (0, 4)]], (3, 0)).parent.tolist()
    [-1, -1, -1, 2]
    """
    polygons, call, count = Features(features), Call(options), c_size_t()
    rows = np.empty((len(polygons.vertices), 2), np.uint32)
    call.run(library.nearlab_path_tree, polygons, native_point(start, "start"), call, rows,
             byref(count), size=len(rows), name="vertices")
    return PathTree(*as_indexes(rows[:count.value].T.copy()))
