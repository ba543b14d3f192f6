"""A nearlab_search, and the requests that the functions and KDTree put to it."""
from __future__ import annotations

from ctypes import byref, c_void_p
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._arrays import Doubles
from ._call import Call, Options
from ._native import library

# A search passes over most points, so even the largest radius seldom costs more than this share.
_SHARE_VISITED = 1 / 256


class Search:
    """Any thread may query it. Where `queries` is None, each point asks and leaves itself out."""

    def __init__(self, points: Doubles, options: Options) -> None:
        self._free = library.nearlab_search_free
        self._as_parameter_ = c_void_p()
        self.points = points
        call = Call(options)
        call.run(library.nearlab_search_build, points, len(points), call, _Place(self),
                 size=len(points))

    def __del__(self) -> None:
        self._free(self._as_parameter_)

    def _asking(self, queries: Doubles | None) -> tuple[Any, ...]:
        return self, queries, _native.EACH_POINT if queries is None else len(queries)

    def askers(self, queries: Doubles | None) -> Doubles:
        return self.points if queries is None else queries

    def _size_by_radius(self, queries: Doubles | None) -> float:
        return len(self.askers(queries)) * (1 + _SHARE_VISITED * len(self.points))

    def nearest(self, call: Call, queries: Doubles | None, k: int, radius: float,
                rules: int) -> NDArray[np.uint32]:
        return call.collect(library.nearlab_knn_within, *self._asking(queries),
                            min(k, _native.MAX_POINTS), radius, rules, call,
                            size=len(self.askers(queries)) * k, name="queries")

    def within(self, call: Call, queries: Doubles | None, radius: float) -> NDArray[np.uint32]:
        return call.collect(library.nearlab_within, *self._asking(queries), radius, call,
                            size=self._size_by_radius(queries), name="queries")

    def count(self, call: Call, queries: Doubles | None, radius: float) -> NDArray[np.uint32]:
        counts = np.empty(len(self.askers(queries)), np.uint32)
        call.run(library.nearlab_within_count, *self._asking(queries), radius, call, counts,
                 size=self._size_by_radius(queries), name="queries")
        return counts


class _Place:
    """Where the library puts a new search. It keeps the owner alive until that has happened."""

    def __init__(self, owner: Search) -> None:
        self._owner = owner
        self._as_parameter_ = byref(owner._as_parameter_)
