"""A stand-in for scipy.spatial.KDTree in the plane."""
from __future__ import annotations

import math
import operator
from functools import cached_property
from typing import Any, NoReturn, Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import (Doubles, Indexes, as_double, as_doubles, as_indexes, as_points,
                      as_stacked_points, require_finite)
from ._call import Call, Options
from ._native import library
from ._search import Search

_METRICS = {2: None, 1: "manhattan", math.inf: "chebyshev"}


def _ranks_of(k: Any) -> Indexes:
    ranks = np.asarray(k)
    if ranks.ndim != 1 or ranks.size == 0 or ranks.dtype.kind not in "iu" or ranks.min() < 1:
        raise ValueError("k must be a whole number from 1, or a list of such")
    return ranks.astype(np.intp)


class KDTree:
    """SciPy's interface, with exact answers. Ties go to the lowest index.

    `leafsize`, `compact_nodes`, `balanced_tree` and `eps` are accepted, and change nothing. With
    `boxsize`, the points must lie in [0, boxsize), and queries are wrapped into it, which can
    round a negative coordinate.

    >>> tree = KDTree([(0, 0), (3, 4), (9, 9)])
    >>> distances, indexes = tree.query((0, 0), k=3, distance_upper_bound=6)
    >>> distances.tolist(), indexes.tolist()
    ([0.0, 5.0, inf], [0, 1, 3])
    """

    m = 2

    def __init__(self, data: ArrayLike, leafsize: int = 10, compact_nodes: bool = True,
                 copy_data: bool = False, balanced_tree: bool = True,
                 boxsize: ArrayLike | None = None, *, algorithm: str | None = None,
                 arithmetic: str | None = None, threads: int | None = 1) -> None:
        points = as_points(data, "data")
        self.data: Doubles = points.copy() if copy_data else points
        self.n, self.leafsize = len(points), leafsize
        self.boxsize: Doubles | None = None
        self._building: Options = {"algorithm": algorithm, "arithmetic": arithmetic,
                                   "threads": threads}
        if boxsize is not None:
            self._set_boxsize(boxsize)
        self._searches: dict[str | None, Search] = {}
        self._search_under(None)

    def _set_boxsize(self, given: ArrayLike) -> None:
        self.boxsize = sizes = np.full(2, as_doubles(given, "boxsize"))
        if (sizes == 0).any():
            raise NotImplementedError("a box must be periodic along both axes")
        outside = ((self.data < 0) | (self.data >= sizes)).any(axis=1)
        if outside.any():
            raise ValueError(f"data: row {np.argmax(outside)}: it is outside the periodic box")
        self._building["periodic"] = np.concatenate([(0, 0), sizes])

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
            "threads": None if workers == -1 else workers})

    def _wrapped(self, queries: Doubles) -> Doubles:
        if self.boxsize is None:
            return queries
        return np.mod(require_finite(queries, "x"), self.boxsize)

    def __getstate__(self) -> dict[str, Any]:
        """A copy builds its own searches as it needs them."""
        return {**self.__dict__, "_searches": {}}

    @cached_property
    def mins(self) -> Doubles:
        return np.asarray(self.data.min(axis=0) if self.n else np.zeros(2))

    @cached_property
    def maxes(self) -> Doubles:
        return np.asarray(self.data.max(axis=0) if self.n else np.zeros(2))

    def query(self, x: ArrayLike, k: int | Sequence[int] = 1, eps: float = 0, p: float = 2,
              distance_upper_bound: float = math.inf, workers: int = 1) -> tuple[Any, Any]:
        """The distances and indexes of the k nearest points, or of those with the listed ranks.

        A neighbour must be nearer than the bound. One that is missing has the distance inf and
        the index n. With k=1, the last axis is left out.
        """
        queries = self._wrapped(as_stacked_points(x, "x"))
        ranks = None if isinstance(k, (int, np.integer)) and k >= 1 else _ranks_of(k)
        most = operator.index(k if ranks is None else ranks.max())
        shape = queries.shape[:-1] + (() if ranks is None and most == 1 else (most,))
        distances, indexes = np.empty(shape), np.empty(shape, np.intp)
        search, call = self._prepare(p, workers)
        bound = max(as_double(distance_upper_bound, "distance_upper_bound"), 0.0)
        call.run(library.binding_nearest, search, self.data, self.n, queries, queries.size // 2,
                 most, bound, call, indexes, distances, size=distances.size, name="x")
        if ranks is not None:
            return distances[..., ranks - 1], indexes[..., ranks - 1]
        return (distances, indexes) if shape else (float(distances), indexes[()])

    def query_ball_point(self, x: ArrayLike, r: ArrayLike, p: float = 2, eps: float = 0,
                         workers: int = 1, return_sorted: bool | None = None,
                         return_length: bool = False) -> Any:
        """For each query, the ascending list of the points at most r away, or only its length.

        r may be an array, with a radius for each query.

        >>> KDTree([(0, 0), (3, 4), (9, 9)]).query_ball_point((3, 4), 5)
        [0, 1]
        """
        queries = self._wrapped(as_stacked_points(x, "x"))
        shape = queries.shape[:-1]
        queries = require_finite(queries.reshape(-1, 2), "x")
        radii = np.broadcast_to(as_doubles(r, "r"), shape).ravel()
        search, call = self._prepare(p, workers)
        found: NDArray[Any] = np.empty(len(queries), np.intp if return_length else object)
        order = np.argsort(radii, kind="stable")
        for rows in np.split(order, np.flatnonzero(radii[order][1:] != radii[order][:-1]) + 1):
            radius = float(radii[rows[0]]) if len(rows) else 0.0
            if return_length:
                found[rows] = search.count(call, queries[rows], radius)
                continue
            pairs = search.within(call, queries[rows], radius).astype(np.int64)
            keys = np.sort(pairs[:, 0] << 32 | pairs[:, 1])
            bounds = np.searchsorted(keys, np.arange(len(rows) + 1) << 32).tolist()
            neighbours = (keys & 0xFFFFFFFF).tolist()
            for row, first, end in zip(rows.tolist(), bounds, bounds[1:]):
                found[row] = neighbours[first:end]
        return found.reshape(shape)[()]

    def query_ball_tree(self, other: KDTree, r: float, p: float = 2,
                        eps: float = 0) -> list[list[int]]:
        """For each point of this tree, the points of the other that are at most r away."""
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
        both_ways = search.within(call, None, r)
        pairs = as_indexes(both_ways[both_ways[:, 0] < both_ways[:, 1]])
        return set(zip(*pairs.T.tolist())) if output_type == "set" else pairs

    def count_neighbors(self, other: KDTree, r: ArrayLike, p: float = 2, weights: None = None,
                        cumulative: bool = True) -> Any:
        """How many pairs of a point of this tree and one of the other are at most each r apart.

        Unless `cumulative`, each count leaves out the pairs within the radius before it.
        """
        if weights is not None:
            raise NotImplementedError("count_neighbors takes no weights")
        radii = as_doubles(r, "r")
        if radii.ndim > 1 or not (cumulative or (np.diff(radii.ravel()) >= 0).all()):
            raise ValueError("r must be a number or a list, and ascend unless cumulative")
        search, call = self._prepare(p, 1)
        queries = self._wrapped(as_points(other.data, "other"))
        counts = np.array([search.count(call, queries, radius).sum(dtype=np.intp)
                           for radius in radii.ravel().tolist()], np.intp)
        counts = counts if cumulative else np.diff(counts, prepend=0)
        return counts if radii.ndim else int(counts[0])

    def sparse_distance_matrix(self, *arguments: Any, **keywords: Any) -> NoReturn:
        raise NotImplementedError("there is no sparse_distance_matrix; nearlab.within has its rows")

    def _refuse_nodes(self) -> NoReturn:
        raise NotImplementedError("the nodes of the tree cannot be seen")

    tree = size = indices = property(_refuse_nodes)
