"""The tasks that go by distances, under any metric and in any dimension."""
from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import Doubles, Indexes, as_box, as_cloud, as_doubles, as_indexes, as_points
from ._call import Call, Options, cloud_of
from ._geojson import is_geometric, require_one_system
from ._native import library
from ._polygons import united
from ._search import Search, effort_for

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Neighbours(NamedTuple):
    """A row for each query and neighbour, in order of (query, exact distance, neighbour)."""

    query: Indexes
    neighbor: Indexes
    distance: Doubles


class Pair(NamedTuple):
    """Two indexes with a < b."""

    a: int
    b: int
    distance: float


class Pattern(NamedTuple):
    """The distances are those to the nearest neighbour. `g` and `k` have an entry per radius."""

    density: float
    least_distance: float
    mean_distance: float
    greatest_distance: float
    clark_evans: float
    clark_evans_donnelly: float
    g: Doubles
    k: Doubles


def measure(call: Call, first: Doubles, second: Doubles, pairs: NDArray[np.uint32]) -> Doubles:
    lengths = np.empty(len(pairs))
    call.run(library.nearlab_cloud_distances, cloud_of(first), cloud_of(second), pairs, len(pairs),
             call, lengths, size=0)
    return lengths


def _prepare(given: ArrayLike, options: Options) -> tuple[Doubles, Call]:
    points = as_cloud(given, options=options)
    return points, Call(options, points.shape[1])


def find_pair(call: Call, points: Doubles, function: Any, *arguments: Any) -> Pair | None:
    pair = np.empty((1, 2), np.uint32)
    call.run(function, *arguments, call, pair, size=effort_for(points))
    if len(points) < 2:
        return None
    return Pair(int(pair[0, 0]), int(pair[0, 1]), float(measure(call, points, points, pair)[0]))


def _search_for(points: ArrayLike, queries: ArrayLike | None,
                options: Options) -> tuple[Search, Call, Doubles | None]:
    require_one_system(points, queries)
    points, call = _prepare(points, options)
    asking = None if queries is None else as_cloud(queries, "queries", options, points.shape[1])
    return Search(points, options), call, asking


def _rows_of(search: Search, call: Call, queries: Doubles | None,
             pairs: NDArray[np.uint32]) -> Neighbours:
    askers = search.points if queries is None else queries
    return Neighbours(as_indexes(pairs[:, 0]), as_indexes(pairs[:, 1]),
                      measure(call, askers, search.points, pairs))


def ann(points: ArrayLike, **options: Unpack[Options]) -> tuple[Indexes, Doubles]:
    """Each point's nearest other point, the lowest among equals, and its distance.

    A lone point gets -1 and NaN.

    >>> nearest, metres = ann([(179.9, 0), (-179.9, 0), (179, 0)], metric="sphere")
    >>> nearest.tolist(), metres.round().tolist()
    ([1, 0, 0], [22239.0, 22239.0, 100076.0])
    """
    points, call = _prepare(points, options)
    nearest, lengths = np.empty(len(points), np.uint32), np.empty(len(points))
    call.run(library.nearlab_cloud_ann, cloud_of(points), call, nearest, lengths,
             size=effort_for(points))
    return as_indexes(nearest), lengths


def knn(points: ArrayLike, k: int, queries: ArrayLike | None = None, *,
        max_distance: float = math.inf, ties: Literal["first", "all"] = "first",
        **options: Unpack[Options]) -> Neighbours:
    """The k nearest points of each query. Without queries each point asks, itself left out.

    With ties="all", every further point that is as near as the last comes too.

    >>> knn([(0, 0), (2, 0), (5, 0)], 1, [(1, 0)], ties="all").neighbor.tolist()
    [0, 1]
    """
    search, call, asking = _search_for(points, queries, options)
    return _rows_of(search, call, asking, search.nearest(call, asking, k, max_distance, ties))


def within(points: ArrayLike, radius: float, queries: ArrayLike | None = None,
           **options: Unpack[Options]) -> Neighbours:
    """The points whose exact distance from each query is at most the radius.

    >>> within([(0, 0), (3, 4), (9, 9)], 5).distance.tolist()
    [5.0, 5.0]
    """
    search, call, asking = _search_for(points, queries, options)
    return _rows_of(search, call, asking, search.within(call, asking, radius))


def within_count(points: ArrayLike, radius: float, queries: ArrayLike | None = None,
                 **options: Unpack[Options]) -> Indexes:
    """Only how many points `within` would list for each query.

    >>> within_count([(0, 0), (3, 4), (9, 9)], 5).tolist()
    [1, 1, 0]
    """
    search, call, asking = _search_for(points, queries, options)
    return as_indexes(search.count(call, asking, radius))


def box(points: ArrayLike, box: ArrayLike, **options: Unpack[Options]) -> Indexes:
    """The points in the box (x0, y0, x1, y1) or on its boundary, ascending.

    In any dimension, the box is its low side along each axis and then its high ones.

    >>> box([(0, 0), (3, 4), (9, 9)], (3, 3, 10, 10)).tolist()
    [1, 2]
    """
    search, call, _ = _search_for(points, None, options)
    return search.in_box(call, box)


def closest(points: ArrayLike, **options: Unpack[Options]) -> Pair | None:
    """The closest pair, the lowest among equals. None without two points.

    >>> closest([(0, 0), (9, 9), (3, 4)])
    Pair(a=0, b=2, distance=5.0)
    """
    points, call = _prepare(points, options)
    return find_pair(call, points, library.nearlab_cloud_closest, cloud_of(points))


def closest_pairs(points: ArrayLike, **options: Unpack[Options]) -> Indexes:
    """Every pair that is as close as the closest, as an (m, 2) array.

    >>> closest_pairs([(0, 0), (1, 0), (2, 0)]).tolist()
    [[0, 1], [1, 2]]
    """
    points, call = _prepare(points, options)
    return as_indexes(call.collect_pairs(library.nearlab_cloud_closest_pairs, cloud_of(points),
                                         call, size=effort_for(points)))


def mst(points: ArrayLike, **options: Unpack[Options]) -> tuple[Indexes, Doubles]:
    """The minimum spanning tree: its (n - 1, 2) edges from the shortest up, and their lengths.

    >>> edges, lengths = mst([(0, 0), (5, 1), (1, 1)], metric="manhattan")
    >>> edges.tolist(), lengths.tolist()
    ([[0, 2], [1, 2]], [2.0, 4.0])
    """
    points, call = _prepare(points, options)
    edges = np.empty((max(len(points) - 1, 0), 2), np.uint32)
    call.run(library.nearlab_cloud_mst, cloud_of(points), call, edges, size=effort_for(points))
    return as_indexes(edges), measure(call, points, points, edges)


def tour(points: ArrayLike, **options: Unpack[Options]) -> Indexes:
    """The points in the order of a round trip that is at most twice as long as the shortest.

    >>> tour([(0, 0), (5, 0), (1, 0), (5, 1)]).tolist()
    [0, 2, 1, 3]
    """
    points, call = as_points(points, options=options), Call(options)
    order = np.empty(len(points), np.uint32)
    call.run(library.nearlab_tour, points, len(points), call, order, size=len(points))
    return as_indexes(order)


def distances(first: ArrayLike, second: ArrayLike, **options: Unpack[Options]) -> Doubles:
    """The distance from each point of `first` to the point in the same row of `second`.

    >>> distances([(0.125, 0)], [(0.875, 0)], periodic=(0, 0, 1, 1)).tolist()
    [0.25]
    """
    require_one_system(first, second)
    first = as_cloud(first, "first", options)
    second = as_cloud(second, "second", options, first.shape[1])
    if len(first) != len(second):
        raise ValueError(f"there are {len(first)} first points, but {len(second)} second ones")
    rows = np.arange(len(first), dtype=np.uint32)
    lengths = measure(Call(options, first.shape[1]), first, second, np.column_stack([rows, rows]))
    if np.isnan(lengths).any():
        raise ValueError(f"row {np.argmax(np.isnan(lengths))}: a point is not finite, or is "
                         "beyond a pole or outside the periodic box")
    return lengths


def pattern(points: ArrayLike, window: ArrayLike, radii: ArrayLike = (),
            **options: Unpack[Options]) -> Pattern:
    """Statistics of the points in the window (x0, y0, x1, y1), with G and K at ascending radii.

    The window may also be polygons, as GeoJSON or from Shapely or GeoPandas, which are united.
    G has the border correction, and K Ripley's isotropic one.

    >>> grid = [(x + 0.5, y + 0.5) for x in range(4) for y in range(4)]
    >>> pattern(grid, (0, 0, 4, 4)).clark_evans
    2.0
    """
    require_one_system(points, window)
    function, region = ((library.nearlab_pattern_in, united(window)) if is_geometric(window)
                        else (library.nearlab_pattern, as_box(window, "the window")))
    points, call, radii = as_points(points), Call(options), as_doubles(radii, "radii").ravel()
    summary, g, k = np.empty(6), np.empty(len(radii)), np.empty(len(radii))
    call.run(function, points, len(points), region, radii, len(radii), call, summary, g, k,
             size=len(points)**2)
    return Pattern._make([*summary.tolist(), g, k])
