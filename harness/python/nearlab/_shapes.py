"""Triangulations, hulls, cells and maps. They are in the Euclidean plane, or in space."""
from __future__ import annotations

import warnings
from ctypes import byref, c_size_t, sizeof
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._arrays import (Doubles, Indexes, as_box, as_cloud, as_doubles, as_indexes,
                      as_native_indexes, as_points, require_finite)
from ._call import Call, Holder, Options, cloud_of
from ._geojson import GeoJSON, collection_of, figure_of, is_geometric
from ._native import library
from ._neighbours import Pair, find_pair
from ._paths import Paths, with_segments

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Circle(NamedTuple):
    x: float
    y: float
    radius: float

    @property
    def __geo_interface__(self) -> GeoJSON:
        return collection_of([figure_of([[self.x, self.y]])], radius=[self.radius])


class Cells(list[Doubles]):
    """A list that `GeoDataFrame.from_features` takes."""

    @property
    def __geo_interface__(self) -> GeoJSON:
        return collection_of((figure_of(cell.tolist()) for cell in self), index=range(len(self)))


def as_plane_or_space(given: ArrayLike) -> Doubles:
    points = as_cloud(given)
    if points.shape[1] not in (2, 3):
        raise ValueError(f"points must have the shape (n, 2) or (n, 3), not {points.shape}")
    return points


def _triangulate(function: Any, points: Doubles, options: Options, *more: Any) -> Indexes:
    call, triangles, count = Call(options), np.empty((2 * len(points), 3), np.uint32), c_size_t()
    call.run(function, points, len(points), *more, call, triangles, byref(count), size=len(points))
    return as_indexes(triangles[:count.value])


def delaunay(points: ArrayLike, **options: Unpack[Options]) -> Indexes:
    """The Delaunay triangles as a sorted (m, 3) array, each counter-clockwise from its lowest.

    Points in three dimensions give the (m, 4) tetrahedra, each positively oriented.

    >>> delaunay([(0, 0), (4, 0), (0, 4), (1, 1)]).tolist()
    [[0, 1, 3], [0, 3, 2], [1, 2, 3]]
    """
    points = as_plane_or_space(points)
    if points.shape[1] == 2:
        return _triangulate(library.nearlab_delaunay, points, options)
    call = Call(options, 3)
    return as_indexes(call.collect(
        library.nearlab_cloud_delaunay, cloud_of(points), call, item=(np.uint32, 4),
        receiver=library.binding_collect_tetrahedra, size=len(points)**2 / 4))


def constrained(points: ArrayLike, segments: ArrayLike | None = None, holes: ArrayLike = (), *,
                keep_outside: bool = False, **options: Unpack[Options]) -> Indexes:
    """The constrained Delaunay triangles. `segments` are pairs of indexes, and must not cross.

    What can be reached from a hole, or from outside, without crossing a segment is left out.
    Without segments, `points` is a map: its edges are the segments, and indexes count its vertices.

    >>> constrained([(0, 0), (9, 0), (4, 1), (4, -1)], [(0, 1)], keep_outside=True).tolist()
    [[0, 1, 2], [0, 3, 1]]
    """
    points, ends = with_segments(points, segments)
    holes = require_finite(as_points(holes, "holes"), "holes")
    outline = _native.Outline(ends.ctypes.data, len(ends), holes.ctypes.data, len(holes),
                              bool(keep_outside))
    return _triangulate(library.nearlab_constrained, points, options, Holder(outline, ends, holes))


def hull(points: ArrayLike, **options: Unpack[Options]) -> Indexes:
    """The corners of the convex hull, counter-clockwise from the lowest by (x, y).

    Points in three dimensions give the (m, 3) faces, each counter-clockwise from outside.

    >>> hull([(1, 1), (0, 4), (4, 0), (0, 0)]).tolist()
    [3, 2, 1]
    """
    points, count = as_plane_or_space(points), c_size_t()
    call = Call(options, points.shape[1])
    if points.shape[1] == 2:
        rows = np.empty(len(points), np.uint32)
        call.run(library.nearlab_hull, points, len(points), call, rows, byref(count),
                 size=len(points))
    else:
        rows = np.empty((2 * len(points), 3), np.uint32)
        call.run(library.nearlab_cloud_hull, cloud_of(points), call, rows, byref(count),
                 size=len(points))
    return as_indexes(rows[:count.value])


def diameter(points: ArrayLike, **options: Unpack[Options]) -> Pair | None:
    """The farthest pair, the lowest among equals. None without two points.

    >>> diameter([(0, 0), (1, 1), (3, 4)])
    Pair(a=0, b=2, distance=5.0)
    """
    points = as_points(points, options=options)
    return find_pair(Call(options), points, library.nearlab_diameter, points, len(points))


def voronoi(points: ArrayLike, box: ArrayLike, **options: Unpack[Options]) -> Cells:
    """Each point's cell within the box (x0, y0, x1, y1), as its corners counter-clockwise.

    A cell outside the box has none, and neither has that of a duplicate of a lower point.

    >>> voronoi([(1, 1), (3, 1)], (0, 0, 4, 2))[1].tolist()
    [[2.0, 0.0], [4.0, 0.0], [4.0, 2.0], [2.0, 2.0]]
    """
    points, call = as_points(points), Call(options)
    starts, corners = np.empty(len(points) + 1, np.uint32), np.empty((7 * len(points), 2))
    call.run(library.nearlab_voronoi, points, len(points), as_box(box, "the box"), call, starts,
             corners, size=len(points))
    bounds = starts.tolist()
    return Cells(corners[first:end] for first, end in zip(bounds, bounds[1:]))


def empty_circle(points: ArrayLike, **options: Unpack[Options]) -> Circle | None:
    """The largest circle with no point inside and its centre in the hull. None without points.

    >>> empty_circle([(0, 0), (6, 0), (6, 8), (0, 8)])
    Circle(x=3.0, y=4.0, radius=5.0)
    """
    points, call, circle = as_points(points), Call(options), np.empty(3)
    call.run(library.nearlab_empty_circle, points, len(points), call, circle, size=len(points))
    return Circle._make(circle.tolist()) if len(points) else None


def simplify(vertices: Any, edges: Any = None, tolerance: Any = None, *, keep: ArrayLike = (),
             focus: tuple[float, float, float] = (0, 0, 0), most_vertices: int = 0,
             may_cross: bool = False, **options: Unpack[Options]) -> Any:
    """Which vertices of a map stay, so that no removed one is beyond the tolerance of its edge.

    No edges newly cross, and no border passes over a point of `keep`. With several ascending
    tolerances there is a row for each. Within the circle `focus`, all detail stays. Removal stops
    at `most_vertices`, unless that is 0. `may_cross` goes by the tolerance alone.

    `simplify(features, tolerance)` takes GeoJSON, or objects of Shapely or GeoPandas. It returns a
    FeatureCollection, or with several tolerances a list of them.

    >>> simplify([(0, 0), (1, 0.1), (2, 0)], [(0, 1), (1, 2)], 0.5).tolist()
    [True, False, True]
    """
    kept = require_finite(as_points(keep, "keep"), "keep")
    paths = None
    if is_geometric(vertices) and (edges is None or tolerance is None):
        paths = Paths(vertices)
        tolerance = edges if tolerance is None else tolerance
        vertices, edges = paths.vertices, paths.edges
        kept = np.concatenate([kept, as_points(paths.kept)])
    if edges is None or tolerance is None:
        raise TypeError("simplify takes a tolerance, and either vertices and edges or features")
    vertices, ends = as_points(vertices, "vertices"), as_native_indexes(edges, "edges", 2)
    tolerances, call = as_doubles(tolerance, "tolerance"), Call(options)
    circle = as_doubles(focus, "focus")
    if circle.shape != (3,):
        raise ValueError("focus must be (x, y, radius)")
    if most_vertices < 0:
        raise ValueError("most_vertices must not be negative")
    whole = _native.Map(vertices.ctypes.data, len(vertices), ends.ctypes.data, len(ends),
                        kept.ctypes.data, len(kept))
    detail = _native.Detail(sizeof(_native.Detail), tolerances.ctypes.data, tolerances.size,
                            _native.Circle(_native.Point(*circle[:2]), circle[2]), most_vertices,
                            bool(may_cross))
    levels, crossings = np.empty(len(vertices), np.uint32), _native.Crossings()
    call.run(library.nearlab_simplify, Holder(whole, vertices, ends, kept),
             Holder(detail, tolerances), call, levels, byref(crossings), size=len(vertices),
             name="vertices")
    if crossings.edge_count:
        warnings.warn(f"{crossings.edge_count} edges cross already, such as "
                      f"{crossings.example.a} and {crossings.example.b}, and stay as they are",
                      stacklevel=2)
    bits = np.arange(tolerances.size).reshape(*tolerances.shape, 1)
    stays = np.asarray(levels >> bits & 1, np.bool_)
    if not paths:
        return stays
    return [paths.without(row) for row in stays] if tolerances.ndim else paths.without(stays)
