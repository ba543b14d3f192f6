"""A nearlab_search, and the requests that the functions and KDTree put to it."""
from __future__ import annotations

import operator
from ctypes import byref, c_size_t, c_uint32, c_void_p
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._arrays import Doubles, Indexes, as_double, as_sides
from ._call import Call, Collector, Options, cloud_of
from ._native import library

# A search passes over most points, so even the largest radius seldom costs more than this share.
_SHARE_VISITED = 1 / 256
_FEW_DIMENSIONS = 4
_SHORT_LIST = c_uint32 * 1024


def effort_for(points: Doubles) -> float:
    """Of a task in which each point looks for a neighbour, as the `size` of a call."""
    count, dimension = points.shape
    return count * (1 + _SHARE_VISITED * count if dimension > _FEW_DIMENSIONS else 1)


class Queries:
    """The requests to a nearlab_search, which `_as_parameter_` points to.

    Where `queries` is None, each point asks and leaves itself out.
    """

    _as_parameter_: c_void_p
    dimension = 2

    def __len__(self) -> int:
        raise NotImplementedError

    def _asking(self, queries: Doubles | None) -> tuple[Any, ...]:
        return self, None if queries is None else cloud_of(queries)

    def _count_askers(self, queries: Doubles | None) -> int:
        return len(self) if queries is None else len(queries)

    def _size_by_radius(self, queries: Doubles | None) -> float:
        return self._count_askers(queries) * (1 + _SHARE_VISITED * len(self))

    def effort_for_nearest(self, k: int) -> float:
        """In many dimensions, a query may look at all points."""
        return k + (_SHARE_VISITED * len(self) if self.dimension > _FEW_DIMENSIONS else 0)

    def nearest(self, call: Call, queries: Doubles | None, k: int, radius: float,
                ties: str) -> NDArray[np.uint32]:
        if ties not in ("first", "all"):
            raise ValueError(f"ties must be 'first' or 'all', not {ties!r}")
        k, rules = max(operator.index(k), 0), _native.ALL_TIES if ties == "all" else 0
        return call.collect_pairs(library.nearlab_cloud_knn, *self._asking(queries),
                                  min(k, _native.MAX_POINTS), as_double(radius, "max_distance"),
                                  rules, call, name="queries",
                                  size=self._count_askers(queries) * self.effort_for_nearest(k))

    def within(self, call: Call, queries: Doubles | None, radius: float,
               by_index: bool = False) -> NDArray[np.uint32]:
        return call.collect_pairs(library.nearlab_cloud_within, *self._asking(queries),
                                  as_double(radius, "radius"), _native.BY_INDEX * by_index, call,
                                  size=self._size_by_radius(queries), name="queries")

    def count(self, call: Call, queries: Doubles | None, radius: float) -> NDArray[np.uint32]:
        counts = np.empty(self._count_askers(queries), np.uint32)
        call.run(library.nearlab_cloud_within_count, *self._asking(queries),
                 as_double(radius, "radius"), call, counts, size=self._size_by_radius(queries),
                 name="queries")
        return counts

    def balls(self, call: Call, queries: Doubles, radii: Doubles,
              only_counts: bool) -> tuple[NDArray[np.uint32], NDArray[np.uint32]]:
        """How many points are within each query's radius, and their indexes, query by query."""
        counts, found = np.empty(queries.size // self.dimension, np.uint32), Collector()
        status = call.status_of(
            library.binding_within, self, cloud_of(queries), radii, radii.size, call, counts,
            None if only_counts else found, size=len(counts) * (1 + _SHARE_VISITED * len(self)))
        found.require_whole()
        call.check(status, "x")
        return counts, found.as_array(np.uint32)

    def short_ball(self, x: float, y: float, radius: float) -> list[int] | None:
        """The same for one query, unless its answer is long or it fails."""
        found = _SHORT_LIST()
        count = library.binding_within_one(self._as_parameter_, x, y, radius, found, len(found))
        return memoryview(found).cast("B").cast("I")[:count].tolist() if (
            0 <= count <= len(found)) else None

    def pairs_within(self, call: Call, radius: float) -> NDArray[np.uint32]:
        return call.collect_pairs(library.nearlab_pairs_within, self, as_double(radius, "radius"),
                                  call, size=self._size_by_radius(None))

    def in_box(self, call: Call, box: ArrayLike) -> Indexes:
        inside, count = np.empty(len(self), np.uint32), c_size_t()
        call.run(library.nearlab_cloud_in_box, self, as_sides(box, "the box", self.dimension),
                 call, inside, byref(count), size=0)
        return inside[:count.value].astype(np.intp)


class Search(Queries):
    """A static one, which any thread may query."""

    def __init__(self, points: Doubles, options: Options) -> None:
        self._free = library.nearlab_search_free
        self._as_parameter_ = c_void_p()
        self.points, self.cloud, self.dimension = points, cloud_of(points), points.shape[1]
        call = Call(options, self.dimension)
        call.run(library.nearlab_cloud_search_build, self.cloud, call, _Place(self),
                 size=points.size / 2)

    def __del__(self) -> None:
        self._free(self._as_parameter_)

    def __len__(self) -> int:
        return len(self.points)


class _Place:
    """Where the library puts a new search. It keeps the owner alive until that has happened."""

    def __init__(self, owner: Search) -> None:
        self._owner = owner
        self._as_parameter_ = byref(owner._as_parameter_)
