"""An index that takes insertions and removals."""
from __future__ import annotations

import math
import threading
from ctypes import byref, c_uint32, c_void_p
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import Doubles, Indexes, as_indexes, as_native_indexes, as_points
from ._call import Call, Options
from ._native import library
from ._neighbours import Neighbours, measure
from ._search import Queries

if TYPE_CHECKING:
    from typing_extensions import Unpack


class _Index(Queries):
    def __init__(self, call: Call) -> None:
        self._free, self.handle = library.nearlab_dynamic_free, c_void_p()
        call.run(library.nearlab_dynamic_create, call, byref(self.handle), size=0)
        self._as_parameter_ = c_void_p(library.nearlab_dynamic_search(self.handle))

    def __del__(self) -> None:
        self._free(self.handle)

    def __len__(self) -> int:
        return int(library.nearlab_dynamic_count(self.handle))


class DynamicIndex:
    """Points that come and go. Each keeps the id that `insert` gave it, and no id is used twice.

    The queries are those of the functions of the same names, and their neighbours are ids. Threads
    may share an index, and take turns at it. A call that fails leaves it as it was.

    >>> index = DynamicIndex([(0, 0), (5, 0)])
    >>> index.insert([(1, 1)]).tolist()
    [2]
    >>> index.remove([0])
    >>> index.knn([(0, 0)], 2).neighbor.tolist()
    [2, 1]
    """

    def __init__(self, points: ArrayLike = (), **options: Unpack[Options]) -> None:
        self._options, self._lock = options, threading.Lock()
        self._index = _Index(Call(options))
        self.insert(points)

    def __len__(self) -> int:
        with self._lock:
            return len(self._index)

    def __reduce__(self) -> Any:
        raise TypeError("a DynamicIndex cannot be pickled, as its ids would not survive")

    def _call(self) -> Call:
        return Call(self._options, waits_for_stop=True)

    def insert(self, points: ArrayLike) -> Indexes:
        """Adds an (n, 2) array of points, and returns their ids."""
        points, call, first = as_points(points, "points", self._options), self._call(), c_uint32()
        with self._lock:
            call.run(library.nearlab_dynamic_insert, self._index.handle, points, len(points), call,
                     byref(first), size=0)
        return np.arange(first.value, first.value + len(points), dtype=np.intp)

    def remove(self, ids: ArrayLike) -> None:
        """Takes one id or several. If any is not in the index, none is removed."""
        native, call = as_native_indexes(ids, "ids").ravel(), self._call()
        with self._lock:
            call.run(library.nearlab_dynamic_remove, self._index.handle, native, len(native), call,
                     size=0)

    def _points_of(self, native: NDArray[np.uint32]) -> Doubles:
        native, points = np.ascontiguousarray(native), np.empty((len(native), 2))
        library.binding_points(self._index.handle, native.ctypes.data, len(native),
                               points.ctypes.data)
        return points

    def points(self, ids: ArrayLike) -> Doubles:
        """The place of each id, or NaN if it is not in the index."""
        with self._lock:
            return self._points_of(as_native_indexes(ids, "ids").ravel())

    def _rows_of(self, call: Call, queries: Doubles, pairs: NDArray[np.uint32]) -> Neighbours:
        rows = np.column_stack([pairs[:, 0], np.arange(len(pairs), dtype=np.uint32)])
        return Neighbours(as_indexes(pairs[:, 0]), pairs[:, 1].astype(np.intp),
                          measure(call, queries, self._points_of(pairs[:, 1]), rows))

    def knn(self, queries: ArrayLike, k: int = 1, *, max_distance: float = math.inf,
            ties: Literal["first", "all"] = "first") -> Neighbours:
        queries, call = as_points(queries, "queries", self._options), self._call()
        with self._lock:
            pairs = self._index.nearest(call, queries, k, max_distance, ties)
            return self._rows_of(call, queries, pairs)

    def within(self, queries: ArrayLike, radius: float) -> Neighbours:
        queries, call = as_points(queries, "queries", self._options), self._call()
        with self._lock:
            return self._rows_of(call, queries, self._index.within(call, queries, radius))

    def within_count(self, queries: ArrayLike, radius: float) -> Indexes:
        queries = as_points(queries, "queries", self._options)
        with self._lock:
            return as_indexes(self._index.count(self._call(), queries, radius))

    def box(self, box: ArrayLike) -> Indexes:
        with self._lock:
            return self._index.in_box(self._call(), box)
