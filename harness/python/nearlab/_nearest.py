"""The nearest edge or lone point of a map."""
from __future__ import annotations

import math
from ctypes import byref, c_void_p
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._arrays import Doubles, Indexes, as_points
from ._call import Call, Options
from ._geojson import require_one_system
from ._native import library
from ._polygons import LocatorIndex
from ._sites import Sites

if TYPE_CHECKING:
    from typing_extensions import Unpack

_NEAR_SEGMENT = np.dtype([("query", np.uint32), ("segment", np.uint32), ("distance", np.float64)])


class NearSegments(NamedTuple):
    """The segment is -1 for a lone point, and for a polygon that holds the query."""

    query: Indexes
    feature: Indexes
    segment: Indexes
    distance: Doubles


class _Index:
    def __init__(self, sites: Sites, call: Call) -> None:
        self._free, self._as_parameter_ = library.nearlab_segment_search_free, c_void_p()
        call.run(library.nearlab_segment_search_build, sites.points, len(sites.points),
                 sites.segments, len(sites.segments), call, byref(self._as_parameter_), size=0,
                 name="vertices")

    def __del__(self) -> None:
        self._free(self._as_parameter_)


class SegmentSearch:
    """An index of a map's edges and lone points. Any number of threads may query it.

    With `inside`, a query within a polygon is at 0 from it.

    >>> SegmentSearch([[(0, 0), (8, 0), (0, 8)]]).nearest([(4, -3), (1, 3)]).distance.tolist()
    [3.0, 1.0]
    """

    def __init__(self, features: Any, *, inside: bool = False, **options: Unpack[Options]) -> None:
        self._options, self._sites = options, Sites(features)
        self._index = _Index(self._sites, Call(options))
        locating = options.copy()
        locating["algorithm"] = None
        self._locator = LocatorIndex(self._sites.as_polygons(), None, locating) if inside else None
        self.crs = getattr(features, "crs", None)

    def __reduce__(self) -> Any:
        raise TypeError("a SegmentSearch cannot be pickled; build it again from its features")

    def _edges_near(self, queries: Doubles, max_distance: float, rules: int) -> NearSegments:
        call, sites = Call(self._options), self._sites
        rows = call.collect(library.nearlab_nearest_segments, self._index, queries, len(queries),
                            float(max_distance), rules, call, item=_NEAR_SEGMENT, name="queries",
                            receiver=library.binding_collect_near_segments, size=len(queries))
        segments = rows["segment"].astype(np.intp)
        return NearSegments(rows["query"].astype(np.intp),
                            sites.feature_of[sites.segments[segments, 0]],
                            np.where(segments < sites.edge_count, segments, -1), rows["distance"])

    def nearest(self, queries: ArrayLike, *, max_distance: float = math.inf,
                ties: Literal["first", "all"] = "first") -> NearSegments:
        """Rows in order of the queries. The lowest segment wins a tie, and -1 comes last."""
        if ties not in ("first", "all"):
            raise ValueError(f"ties must be 'first' or 'all', not {ties!r}")
        require_one_system(self, queries)
        queries = as_points(queries, "queries")
        found = self._edges_near(queries, max_distance, _native.ALL_TIES if ties == "all" else 0)
        if self._locator:
            query, feature, on_boundary = self._locator.locate(queries)
            query, feature = query[~on_boundary], feature[~on_boundary]
            held = NearSegments(query, feature, np.full(len(query), -1), np.zeros(len(query)))
            stays = (found.distance == 0) | ~np.isin(found.query, query)
            merged = NearSegments._make(np.concatenate([near[stays], own])
                                        for near, own in zip(found, held))
            order = np.lexsort((merged.feature, merged.segment.astype(np.uint32), merged.query))
            found = NearSegments._make(column[order] for column in merged)
        keys = np.column_stack(found[:3 if ties == "all" else 1])
        is_new = np.diff(keys, axis=0, prepend=-1).any(axis=1)
        return NearSegments._make(column[is_new] for column in found)


def nearest(features: Any, queries: ArrayLike, *, max_distance: float = math.inf,
            ties: Literal["first", "all"] = "first", inside: bool = False,
            **options: Unpack[Options]) -> NearSegments:
    """The nearest edge or lone point for each query. A `SegmentSearch` keeps the index.

    >>> found = nearest([{"type": "LineString", "coordinates": [(0, 0), (4, 0), (4, 4)]}],
    ...                 [(3, 1), (9, 9)], max_distance=2, ties="all")
    >>> found.query.tolist(), found.segment.tolist(), found.distance.tolist()
    ([0, 0], [0, 1], [1.0, 1.0])
    """
    search = SegmentSearch(features, inside=inside, **options)
    return search.nearest(queries, max_distance=max_distance, ties=ties)
