"""Point location, and the algorithms on polygons.

`features` is a list. Each is an (n, 2) ring, a list of a shell and its holes, GeoJSON, or anything
with `__geo_interface__`, such as a Shapely polygon. A FeatureCollection or a GeoDataFrame serves as
the list. `fill` says what the overlapping polygons of one MultiPolygon mean.
"""
from __future__ import annotations

import warnings
from ctypes import byref, c_size_t, c_void_p
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._arrays import Doubles, Indexes, as_indexes, as_points
from ._call import Call, Holder, Options
from ._features import Features
from ._geojson import GeoJSON, collection_of, features_in, figure_of, require_one_system
from ._native import library

if TYPE_CHECKING:
    from typing_extensions import Unpack

ROUNDINGS = ("rounded", "mended", "invalid")
Fill = Literal["even-odd", "union"]


class Locations(NamedTuple):
    query: Indexes
    feature: Indexes
    on_boundary: NDArray[np.bool_]


class LocationCounts(NamedTuple):
    feature: Indexes
    total: Indexes
    on_boundary: Indexes


class Vertices(NamedTuple):
    """Vertices, and the feature that each row of them belongs to."""

    feature: Indexes
    points: Doubles

    @property
    def __geo_interface__(self) -> GeoJSON:
        rows = self.points if self.points.ndim == 3 else self.points[:, None]
        return collection_of(map(figure_of, rows.tolist()), feature=self.feature.tolist())


class Shape(NamedTuple):
    """Constructed polygons, each a list of a shell and its holes. Shapely's `shape` takes it.

    `other` is the polygon's position within its feature, or the second feature of an intersection.
    `rounding` is "mended" if rounding made edges touch or cross, and "invalid" if they still may.
    """

    feature: int
    other: int
    polygons: list[list[Doubles]]
    rounding: str

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        rings = [[ring.tolist() for ring in polygon] for polygon in self.polygons]
        if rings and len(line := rings[0][0]) < 3:
            return ({"type": "LineString", "coordinates": line} if len(line) == 2
                    else {"type": "Point", "coordinates": line[0]})
        return {"type": "MultiPolygon",
                "coordinates": [[ring + ring[:1] for ring in polygon] for polygon in rings]}


class Shapes(list[Shape]):
    """A list that `GeoDataFrame.from_features` takes."""

    @property
    def __geo_interface__(self) -> GeoJSON:
        return collection_of(
            (shape.__geo_interface__ if shape.polygons else None for shape in self),
            feature=(shape.feature for shape in self), other=(shape.other for shape in self),
            rounding=(shape.rounding for shape in self))


class LocatorIndex:
    """A nearlab_locator, which it frees."""

    def __init__(self, polygons: Holder, parts: NDArray[np.uint32] | None,
                 options: Options) -> None:
        self._free, self._as_parameter_ = library.nearlab_locator_free, c_void_p()
        self._options, call = options, Call(options)
        call.run(library.nearlab_locator_build_parts, polygons, parts, call,
                 byref(self._as_parameter_), size=0, name="vertices")

    def locate(self, queries: Doubles) -> Locations:
        call = Call(self._options)
        rows = call.collect(library.nearlab_locate, self, queries, len(queries), call,
                            receiver=library.binding_collect_locations, item=(np.uint32, 3),
                            size=len(queries), name="queries").astype(np.intp)
        return Locations(rows[:, 0], rows[:, 1], rows[:, 2] != 0)

    def __del__(self) -> None:
        self._free(self._as_parameter_)


class Locator:
    """An index of features, which may overlap. Any number of threads may query it.

    >>> Locator([[(0, 0), (4, 0), (0, 4)]]).locate([(9, 9), (1, 1)]).query.tolist()
    [1]
    """

    def __init__(self, features: Any, *, fill: Fill = "union", **options: Unpack[Options]) -> None:
        polygons = Features(features)
        self._index = LocatorIndex(polygons, polygons.parts(fill), options)
        self.crs = getattr(features, "crs", None)

    def __reduce__(self) -> Any:
        raise TypeError("a Locator cannot be pickled; build it again from its features")

    def locate(self, queries: ArrayLike) -> Locations:
        """A row for each feature that holds a query, in order of (query, feature)."""
        require_one_system(self, queries)
        return self._index.locate(as_points(queries, "queries"))


def locate(features: Any, queries: ArrayLike, *, fill: Fill = "union",
           **options: Unpack[Options]) -> Locations:
    """The features that hold each query. A `Locator` keeps the index for further queries.

    >>> found = locate([[(0, 0), (4, 0), (0, 4)]], [(1, 1), (2, 2), (3, 3)])
    >>> found.query.tolist(), found.on_boundary.tolist()
    ([0, 1], [False, True])
    """
    return Locator(features, fill=fill, **options).locate(queries)


def locate_count(features: Any, queries: ArrayLike, *, fill: Fill = "union",
                 **options: Unpack[Options]) -> LocationCounts:
    """How many queries each feature holds, and how many of those are on its boundary.

    >>> locate_count([[(0, 0), (4, 0), (0, 4)], None], [(1, 1), (2, 2), (3, 3)]).total.tolist()
    [2, 0]
    """
    found = locate(features, queries, fill=fill, **options)
    count = len(list(features_in(features)))
    return LocationCounts(np.arange(count), np.bincount(found.feature, minlength=count),
                          np.bincount(found.feature[found.on_boundary], minlength=count))


def _choose_vertices(function: Any, given: Any, width: int, options: Options) -> Vertices:
    features, call, count = Features(given), Call(options), c_size_t()
    native = np.empty((width * len(features.vertices), width), np.uint32)
    call.run(function, features, call, native, byref(count), size=len(features.vertices))
    chosen = as_indexes(native[:count.value])
    rings = np.searchsorted(features.rings[:, 0], chosen[:, 0], "right") - 1
    return Vertices(features.rings[rings, 2].astype(np.intp), features.vertices[chosen])


def triangulate(features: Any, **options: Unpack[Options]) -> Vertices:
    """The triangles of valid polygons, as an (m, 3, 2) array.

    >>> triangulate([[(0, 0), (4, 0), (1, 1), (0, 4)]]).points.shape
    (2, 3, 2)
    """
    return _choose_vertices(library.nearlab_triangulate, features, 3, options)


def guards(features: Any, **options: Unpack[Options]) -> Vertices:
    """At most a third of each simple polygon's vertices, which together see all of it.

    >>> guards([[(0, 0), (4, 0), (1, 1), (0, 4)]]).points.tolist()
    [[0.0, 0.0]]
    """
    found = _choose_vertices(library.nearlab_guards, features, 1, options)
    return Vertices(found.feature, found.points[:, 0])


def _construct(function: Any, options: Options, first: Features, *more: Any) -> Shapes:
    call, shapes = Call(options), Shapes()
    items = call.collect(function, first, *more, call, receiver=library.binding_collect_shape,
                         item=(np.uint32, 4), size=len(first.vertices))
    while len(items):
        feature, other, rounding, ring_count = items[0].tolist()
        rings, items = items[1:1 + ring_count].tolist(), items[1 + ring_count:]
        polygons: list[list[Doubles]] = []
        for _, count, _, is_hole in rings:
            if not is_hole:
                polygons.append([])
            polygons[-1].append(items[:count].view(np.float64))
            items = items[count:]
        shapes.append(Shape(feature, other, polygons, ROUNDINGS[rounding]))
    if any(shape.rounding == "invalid" for shape in shapes):
        warnings.warn("some shapes could not be mended after rounding", stacklevel=3)
    return shapes


def native_point(point: ArrayLike, name: str) -> Any:
    return _native.Point(*as_points([point], name)[0])


def visibility(features: Any, viewpoint: ArrayLike, **options: Unpack[Options]) -> Shapes:
    """What is seen from the viewpoint, in each polygon that holds it. Those may have holes.

    >>> visibility([[(0, 0), (4, 0), (1, 1), (0, 4)]], (4, 0))[0].polygons[0][0].tolist()
    [[0.0, 0.0], [4.0, 0.0], [0.0, 1.3333333333333333]]
    """
    return _construct(library.nearlab_visibility, options, Features(features),
                      native_point(viewpoint, "viewpoint"))


def kernel(features: Any, **options: Unpack[Options]) -> Shapes:
    """The points that see all of a simple polygon, for each that has any.

    >>> kernel([[(0, 0), (4, 0), (2, 2), (2, 4), (0, 4)]])[0].polygons[0][0].tolist()
    [[0.0, 0.0], [2.0, 0.0], [2.0, 2.0], [0.0, 4.0]]
    """
    return _construct(library.nearlab_kernel, options, Features(features))


def intersect(first: Any, second: Any, *, fill: Fill = "even-odd",
              **options: Unpack[Options]) -> Shapes:
    """The area that two features share, for each two that share any.

    >>> shared = intersect([[(0, 0), (4, 0), (0, 4)]], [[(0, 0), (4, 0), (4, 4)]])
    >>> shared[0].polygons[0][0].tolist()
    [[0.0, 0.0], [4.0, 0.0], [2.0, 2.0]]
    """
    require_one_system(first, second)
    these, those = Features(first), Features(second)
    return _construct(library.nearlab_intersect_parts, options, these, these.parts(fill), those,
                      those.parts(fill))


def united(given: Any) -> Features:
    """The union of some features, as valid polygons with their inside on the left of each edge."""
    features = Features(given)
    if not len(features.rings):
        return features
    parts = features.parts("union")
    features.rings[:, 2] = 0
    (x0, y0), (x1, y1) = features.vertices.min(axis=0), features.vertices.max(axis=0)
    frame = Features([[(x0, y0), (x1, y0), (x1, y1), (x0, y1)]])
    return Features(_construct(library.nearlab_intersect_parts, {}, features, parts, frame, None))
