"""A stand-in for scipy.spatial.KDTree."""
from __future__ import annotations

import importlib
import math
import operator
from functools import cached_property
from typing import Any, NoReturn, Sequence

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import (Doubles, Indexes, as_cloud, as_double, as_doubles,
                      as_stacked_points, require_finite)
from ._call import Call, Options, cloud_of
from ._native import library
from ._neighbours import measure
from ._search import Search

_METRICS = {2: None, 1: "manhattan", math.inf: "chebyshev"}
_SAMPLE_STEP = 31
_PAIRS_AT_ONCE = 2**22
_ENTRY = np.dtype([("i", np.intp), ("j", np.intp), ("v", np.float64)], align=True)


def _ranks_of(k: Any) -> Indexes:
    ranks = np.asarray(k)
    if ranks.ndim != 1 or ranks.size == 0 or ranks.dtype.kind not in "iu" or ranks.min() < 1:
        raise ValueError("k must be an integer or a list of integers, each a whole number from 1")
    return ranks.astype(np.intp)


def _as_two_floats(x: Any) -> Sequence[float] | None:
    """If x is plainly one point. Converting it like any array would take longer than its query."""
    place = x.tolist() if type(x) is np.ndarray and x.shape == (2,) else x
    is_pair = type(place) in (tuple, list) and len(place) == 2
    is_plain = is_pair and isinstance(place[0], float) and isinstance(place[1], float)
    return place if is_plain else None


def _is_listing_quicker(found: float, radii: int, is_plane: bool) -> bool:
    """Than counting at each radius, for a query that finds so many. The figures are nanoseconds."""
    return 200 + 12 * found < radii * (170 + 15 * math.sqrt(found)) * (1 if is_plane else 4)


class KDTree:
    """SciPy's interface, with exact answers. Ties go to the lowest index.

    `leafsize`, `compact_nodes`, `balanced_tree` and `eps` are accepted, and change nothing. With
    `boxsize`, the points must lie in [0, boxsize), and queries are wrapped into it, which can
    round a negative coordinate. An axis of size 0 is not periodic.

    >>> tree = KDTree([(0, 0), (3, 4), (9, 9)])
    >>> distances, indexes = tree.query((0, 0), k=3, distance_upper_bound=6)
    >>> distances.tolist(), indexes.tolist()
    ([0.0, 5.0, inf], [0, 1, 3])
    """

    _lone_index: Any = np.intp

    def __init__(self, data: ArrayLike, leafsize: int = 10, compact_nodes: bool = True,
                 copy_data: bool = False, balanced_tree: bool = True,
                 boxsize: ArrayLike | None = None, *, algorithm: str | None = None,
                 arithmetic: str | None = None, threads: int | None = 1) -> None:
        points = as_cloud(data, "data")
        self.data: Doubles = points.copy() if copy_data else points
        self.n, self.m = points.shape
        self.leafsize = leafsize
        self.boxsize: Doubles | None = None
        self._building: Options = {"algorithm": algorithm, "arithmetic": arithmetic,
                                   "threads": threads}
        if boxsize is not None:
            self._set_boxsize(boxsize)
        self._searches: dict[str | None, Search] = {}
        self._search_under(None)

    def _set_boxsize(self, given: ArrayLike) -> None:
        self.boxsize = sizes = np.full(self.m, as_doubles(given, "boxsize"))
        outside = (((self.data < 0) | (self.data >= sizes)) & (sizes != 0)).any(axis=1)
        if outside.any():
            raise ValueError(f"data: row {np.argmax(outside)}: it is outside the periodic box")
        if sizes.any():
            self._building["periodic"] = np.where(sizes != 0, [0 * sizes, sizes],
                                                  [[-math.inf], [math.inf]]).ravel()

    def _search_under(self, metric: str | None) -> Search:
        if metric not in self._searches:
            options = self._building.copy()
            options["metric"] = metric
            self._searches[metric] = Search(self.data, options)
        return self._searches[metric]

    def _prepare(self, p: float, workers: int) -> tuple[Search, Call]:
        if p not in _METRICS:
            if not p >= 1:
                raise ValueError("p must be from 1 to infinity")
            raise NotImplementedError(f"p must be 1, 2 or inf, not {p}")
        metric = _METRICS[p]
        return self._search_under(metric), Call({
            "metric": metric, "periodic": self._building.get("periodic"),
            "threads": None if workers == -1 else workers}, self.m)

    def _wrapped(self, queries: Doubles) -> Doubles:
        if self.boxsize is None:
            return queries
        return np.mod(require_finite(queries, "x", self.m), self.boxsize, out=queries.copy(),
                      where=self.boxsize > 0)

    def _queries_of(self, other: KDTree) -> Doubles:
        if other.m != self.m:
            raise ValueError(f"the trees have {self.m} and {other.m} dimensions")
        return self._wrapped(other.data)

    def __getstate__(self) -> dict[str, Any]:
        """A copy builds its own searches as it needs them."""
        return {**self.__dict__, "_searches": {}}

    @cached_property
    def mins(self) -> Doubles:
        return np.asarray(self.data.min(axis=0) if self.n else np.zeros(self.m))

    @cached_property
    def maxes(self) -> Doubles:
        return np.asarray(self.data.max(axis=0) if self.n else np.zeros(self.m))

    def query(self, x: ArrayLike, k: int | Sequence[int] = 1, eps: float = 0, p: float = 2,
              distance_upper_bound: float = math.inf, workers: int = 1) -> tuple[Any, Any]:
        """The distances and indexes of the k nearest points, or of those with the listed ranks.

        A neighbour must be nearer than the bound. One that is missing has the distance inf and
        the index n. With k=1, the last axis is left out.
        """
        ranks = None if isinstance(k, (int, np.integer)) and k >= 1 else _ranks_of(k)
        queries = self._wrapped(as_stacked_points(x, "x", self.m))
        most = operator.index(k if ranks is None else ranks.max())
        shape = queries.shape[:-1] + (() if ranks is None and most == 1 else (most,))
        distances, indexes = np.empty(shape), np.empty(shape, np.intp)
        search, call = self._prepare(p, workers)
        bound = max(as_double(distance_upper_bound, "distance_upper_bound"), 0.0)
        count = queries.size // self.m
        call.run(library.binding_nearest, search, search.cloud, queries, count, most, bound, call,
                 indexes, distances, size=count * search.effort_for_nearest(most), name="x")
        if ranks is not None:
            return distances[..., ranks - 1], indexes[..., ranks - 1]
        return (distances, indexes) if shape else (float(distances), self._lone_index(indexes))

    def query_ball_point(self, x: ArrayLike, r: ArrayLike, p: float = 2, eps: float = 0,
                         workers: int = 1, return_sorted: bool | None = None,
                         return_length: bool = False) -> Any:
        """For each query, the ascending list of the points at most r away, or only its length.

        r may be an array, with a radius for each query.

        >>> KDTree([(0, 0), (3, 4), (9, 9)]).query_ball_point((3, 4), 5)
        [0, 1]
        """
        is_plain = p == 2 and self.m == 2 and self.boxsize is None and not return_length
        if is_plain and isinstance(r, float) and (place := _as_two_floats(x)):
            found = self._search_under(None).short_ball(place[0], place[1], r)
            if found is not None:
                return found
        queries = self._wrapped(as_stacked_points(x, "x", self.m))
        shape = queries.shape[:-1]
        radii = as_doubles(r, "r")
        radii = np.ascontiguousarray(np.broadcast_to(radii, shape) if radii.ndim else radii)
        search, call = self._prepare(p, workers)
        counts, listed = search.balls(call, queries, radii, return_length)
        if return_length:
            return counts.astype(np.intp).reshape(shape)[()]
        indexes = listed.tolist()
        if not shape:
            return indexes
        ends = np.cumsum(counts, dtype=np.intp).tolist()
        lists = (indexes[first:end] for first, end in zip([0, *ends], ends))
        return np.fromiter(lists, object, len(ends)).reshape(shape)

    def query_ball_tree(self, other: KDTree, r: float, p: float = 2,
                        eps: float = 0) -> list[list[int]]:
        """For each point of this tree, the points of the other that are at most r away."""
        if self.boxsize is None and other.boxsize is None:
            return list(other.query_ball_point(self.data, r, p))
        lists: list[list[int]] = [[] for _ in range(self.n)]
        # This tree's periodic box counts, so the other's points are the queries.
        for query, found in enumerate(self.query_ball_point(other.data, r, p)):
            for own in found:
                lists[own].append(query)
        return lists

    def query_pairs(self, r: float, p: float = 2, eps: float = 0, output_type: str = "set") -> Any:
        """The pairs i < j that are at most r apart, as a set or as an "ndarray".

        >>> KDTree([(0, 0), (3, 4), (9, 9)]).query_pairs(5)
        {(0, 1)}
        """
        if output_type not in ("set", "ndarray"):
            raise ValueError(f"output_type must be 'set' or 'ndarray', not {output_type!r}")
        search, call = self._prepare(p, 1)
        pairs = search.pairs_within(call, r)
        if output_type == "ndarray":
            return pairs.astype(np.intp)
        # Many pairs share their integers, which saves making them.
        ends = iter((np.arange(self.n).astype(object)[pairs] if len(pairs) > self.n else pairs
                     ).ravel().tolist())
        return set(zip(ends, ends))

    def _count_pairs(self, queries: Doubles, radii: Doubles, p: float) -> Indexes:
        """From the largest radius down, until it is quicker to go through the pairs once."""
        search, call = self._prepare(p, 1)

        def count(radius: float, asking: Doubles = queries) -> int:
            return int(search.count(call, asking, float(radius)).sum(dtype=np.intp))
        sample = np.ascontiguousarray(queries[::_SAMPLE_STEP])
        counts = np.zeros(len(radii), np.intp)
        left, found = len(radii), 0.0
        while left > 0:
            if left > 1 and radii[0] >= 0 and radii[left - 1] < 1e100:
                found = count(radii[left - 1], sample) / max(len(sample), 1)
                is_plane = p == 2 and self.m == 2 and self.boxsize is None
                if _is_listing_quicker(found, left, is_plane):
                    break
            left -= 1
            counts[left] = count(radii[left])
        if left > 0:
            steps, is_doubtful = np.zeros(left, np.uint64), np.zeros(left, bool)
            call.run(library.binding_histogram, search, search.cloud, cloud_of(queries), p, radii,
                     left, call, steps, is_doubtful, size=(found + 1) * len(queries))
            counts[:left] = np.cumsum(steps)
            counts[:left][is_doubtful] = [count(radius) for radius in radii[:left][is_doubtful]]
        return counts

    def _weigh_pairs(self, queries: Doubles, radius: float, p: float, own: Doubles | None,
                     others: Doubles | None) -> float:
        search, call = self._prepare(p, 1)
        counts = search.count(call, queries, radius)
        weights = np.ones(len(queries)) if others is None else others
        if own is None:
            return float(counts @ weights)
        total, parts = 0.0, 1 + int(counts.sum(dtype=np.intp)) // _PAIRS_AT_ONCE
        for some, their in zip(np.array_split(queries, parts), np.array_split(weights, parts)):
            counts, indexes = search.balls(call, some, np.array(radius), False)
            total += float(own[indexes] @ np.repeat(their, counts.astype(np.intp)))
        return total

    def _checked_weights(self, given: ArrayLike | None) -> Doubles | None:
        weights = None if given is None else as_doubles(given, "weights")
        if weights is not None and weights.shape != (self.n,):
            raise ValueError(f"the weights must have the shape ({self.n},), not {weights.shape}")
        return weights

    def count_neighbors(self, other: KDTree, r: ArrayLike, p: float = 2, weights: Any = None,
                        cumulative: bool = True) -> Any:
        """How many pairs of a point of this tree and one of the other are at most each r apart.

        Unless `cumulative`, each count leaves out the pairs within the radius before it. With
        `weights`, an array or None for each tree, a pair counts as the product of its two.
        """
        radii = as_doubles(r, "r")
        if radii.ndim > 1 or not (cumulative or (np.diff(radii.ravel()) >= 0).all()):
            raise ValueError("r must be a number or a list, and ascend unless cumulative")
        if weights is not None and not isinstance(weights, tuple) and other is not self:
            raise ValueError("two trees need a tuple with the weights of each")
        own, others = weights if isinstance(weights, tuple) else (weights, weights)
        own, others = self._checked_weights(own), other._checked_weights(others)
        distinct, places = np.unique(radii.ravel(), return_inverse=True)
        queries = self._queries_of(other)
        counts = (self._count_pairs(queries, distinct, p) if own is None and others is None else
                  np.array([self._weigh_pairs(queries, radius, p, own, others)
                            for radius in distinct.tolist()]))[places]
        counts = counts if cumulative else np.diff(counts, prepend=0)
        return counts if radii.ndim else counts[0].item()

    def sparse_distance_matrix(self, other: KDTree, max_distance: float, p: float = 2,
                               output_type: str = "dok_matrix") -> Any:
        """The distances of at most max_distance from this tree's points to the other's.

        They come as a "dict", as an "ndarray" with the fields i, j and v, or as SciPy's
        "dok_matrix" or "coo_matrix", for which it must be installed.

        >>> KDTree([(0, 0), (9, 9)]).sparse_distance_matrix(KDTree([(3, 4)]), 5, output_type="dict")
        {(0, 0): 5.0}
        """
        if output_type not in ("dok_matrix", "coo_matrix", "dict", "ndarray"):
            raise ValueError("output_type must be 'dok_matrix', 'coo_matrix', 'dict' or 'ndarray', "
                             f"not {output_type!r}")
        queries = self._queries_of(other)
        search, call = self._prepare(p, 1)
        pairs = search.within(call, queries, max_distance, by_index=True)
        values = measure(call, queries, self.data, pairs)
        rows, columns = pairs[:, 1], pairs[:, 0]
        if output_type == "dict":
            return dict(zip(zip(rows.tolist(), columns.tolist()), values.tolist()))
        if output_type == "ndarray":
            entries = np.empty(len(pairs), _ENTRY)
            entries["i"], entries["j"], entries["v"] = rows, columns, values
            return entries
        matrix = importlib.import_module("scipy.sparse").coo_matrix(
            (values, (rows, columns)), shape=(self.n, other.n))
        return matrix if output_type == "coo_matrix" else matrix.todok()

    def _refuse_nodes(self) -> NoReturn:
        raise NotImplementedError("the nodes of the tree cannot be seen")

    tree = size = indices = property(_refuse_nodes)


class cKDTree(KDTree):
    """The same, under SciPy's other name. One query's one index is a plain int here."""

    _lone_index = int
