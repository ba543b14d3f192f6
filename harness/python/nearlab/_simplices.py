"""Stand-ins for scipy.spatial.Delaunay and ConvexHull, in two and three dimensions."""
from __future__ import annotations

from fractions import Fraction
from functools import cached_property
from typing import Any, NoReturn

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import Doubles, as_cloud, as_stacked_points
from ._call import Call, cloud_of
from ._kdtree import KDTree
from ._native import library
from ._shapes import delaunay, hull

Numbers = NDArray[np.intc]

# Below this sine of a corner's angle, a normal would lose digits to cancellation.
_SLIVER = 1e-3


class QhullError(RuntimeError):
    """The points do not span their space. It has SciPy's name, though Qhull plays no part."""


class _Simplices:
    """What both have."""

    simplices: Numbers
    furthest_site = False

    def __init__(self, points: ArrayLike, incremental: bool, qhull_options: str | None) -> None:
        if incremental or qhull_options:
            raise NotImplementedError("neither incremental nor qhull_options is supported")
        self.points: Doubles = as_cloud(points)
        self.npoints, self.ndim = self.points.shape
        if self.ndim not in (2, 3):
            raise NotImplementedError(f"the dimension must be 2 or 3, not {self.ndim}")

    def _take(self, simplices: NDArray[Any]) -> None:
        if len(simplices) == 0:
            raise QhullError(f"the points lie in one {'line' if self.ndim == 2 else 'plane'}")
        self.simplices, self.nsimplex = np.ascontiguousarray(simplices, np.intc), len(simplices)
        self.min_bound, self.max_bound = self.points.min(axis=0), self.points.max(axis=0)

    @cached_property
    def neighbors(self) -> Numbers:
        """For each corner of each simplex, the simplex opposite it, or -1."""
        found = np.empty_like(self.simplices)
        if not Call({}).status_of(library.binding_neighbors, self.simplices, *found.shape, found,
                                  size=found.size):
            raise MemoryError("the neighbors are too many to find")
        return found

    def add_points(self, *arguments: Any, **keywords: Any) -> NoReturn:
        raise NotImplementedError("points cannot be added")

    def close(self) -> None:
        """There is nothing to free."""


class Delaunay(_Simplices):
    """SciPy's interface, with the simplices of `delaunay`. Of equal points, the first is a corner.

    >>> mesh = Delaunay([(0, 0), (4, 0), (0, 4), (1, 1)])
    >>> mesh.simplices[mesh.find_simplex((2, 0.5))].tolist(), int(mesh.find_simplex((9, 9)))
    ([0, 1, 3], -1)
    """

    def __init__(self, points: ArrayLike, furthest_site: bool = False, incremental: bool = False,
                 qhull_options: str | None = None) -> None:
        if furthest_site:
            raise NotImplementedError("furthest_site is not supported")
        super().__init__(points, incremental, qhull_options)
        self._take(delaunay(self.points))

    @property
    def vertices(self) -> Numbers:
        """An older name of `simplices`."""
        return self.simplices

    @cached_property
    def _tree(self) -> KDTree:
        return KDTree(self.points)

    @cached_property
    def vertex_to_simplex(self) -> Numbers:
        """A simplex that has each point, or an equal one, as a corner."""
        found = np.full(self.npoints, -1, np.intc)
        found[self.simplices] = np.arange(self.nsimplex)[:, None]
        if (found < 0).any():
            found[found < 0] = found[self._tree.query(self.points[found < 0])[1]]
        return found

    @cached_property
    def coplanar(self) -> Numbers:
        """For each point that repeats an earlier one: itself, a simplex there, and that point."""
        repeats = np.setdiff1d(np.arange(self.npoints), self.simplices)
        return np.column_stack([repeats, self.vertex_to_simplex[repeats],
                                self._tree.query(self.points[repeats])[1]]).astype(np.intc)

    @cached_property
    def convex_hull(self) -> Numbers:
        """The facets without a simplex on their other side."""
        rows, opposite = np.nonzero(self.neighbors < 0)
        others = (opposite[:, None] + np.arange(1, self.ndim + 1)) % (self.ndim + 1)
        return np.asarray(self.simplices[rows[:, None], others])

    @cached_property
    def vertex_neighbor_vertices(self) -> tuple[Numbers, Numbers]:
        """(indptr, indices): the neighbours of point k are indices[indptr[k]:indptr[k + 1]]."""
        first, second = np.nonzero(~np.eye(self.ndim + 1, dtype=bool))
        corners = self.simplices.astype(np.int64)
        edges = np.unique(corners[:, first] * self.npoints + corners[:, second])
        starts = np.searchsorted(edges // self.npoints, np.arange(self.npoints + 1))
        return starts.astype(np.intc), (edges % self.npoints).astype(np.intc)

    @cached_property
    def transform(self) -> Doubles:
        """To barycentric coordinates, in doubles: c = T[:ndim] @ (x - T[ndim]) for each simplex.

        It is NaN for a simplex so thin that doubles cannot invert it.
        """
        origins = self.points[self.simplices[:, -1:]]
        sides = (self.points[self.simplices[:, :-1]] - origins).transpose(0, 2, 1)
        is_regular = np.abs(np.linalg.slogdet(sides)[0]) == 1
        inverses = np.full(sides.shape, np.nan)
        inverses[is_regular] = np.linalg.inv(sides[is_regular])
        return np.concatenate([inverses, origins], axis=1)

    def find_simplex(self, xi: ArrayLike, bruteforce: bool = False,
                     tol: float | None = None) -> Numbers:
        """A simplex that holds each point, perhaps on its boundary, or -1.

        That is decided exactly, so `bruteforce` and `tol` change nothing.
        """
        stacked = as_stacked_points(xi, "xi", self.ndim)
        queries = stacked.reshape(-1, self.ndim)
        is_near = ((queries >= self.min_bound) & (queries <= self.max_bound)).all(axis=1)
        found = np.full(len(queries), -1, np.intc)
        found[is_near] = self.vertex_to_simplex[self._tree.query(queries[is_near])[1]]
        library.binding_find_simplices(cloud_of(self.points), self.simplices.ctypes.data,
                                       self.neighbors.ctypes.data, cloud_of(queries),
                                       found.ctypes.data)
        return found.reshape(stacked.shape[:-1])

    def _refuse_paraboloid(self, *arguments: Any) -> NoReturn:
        raise NotImplementedError("the points are not lifted to a paraboloid")

    equations = paraboloid_scale = paraboloid_shift = property(_refuse_paraboloid)
    plane_distance = lift_points = _refuse_paraboloid


def _exact_normal(corners: Doubles) -> list[np.longdouble]:
    a, b, c = ([Fraction(value) for value in corner] for corner in corners.tolist())
    normal = [(b[i] - a[i]) * (c[j] - a[j]) - (b[j] - a[j]) * (c[i] - a[i])
              for i, j in ((1, 2), (2, 0), (0, 1))]
    largest = max(abs(part) for part in normal)
    exponent = largest.numerator.bit_length() - largest.denominator.bit_length()
    return [np.ldexp(np.longdouble(float(part / Fraction(2)**exponent)), exponent)
            for part in normal]


class ConvexHull(_Simplices):
    """SciPy's interface, with the answer of `hull`. The equations and measures are rounded.

    In the plane, `vertices` run counter-clockwise, `area` is the perimeter and `volume` the area.

    >>> corner = ConvexHull([(0, 0, 0), (3, 0, 0), (0, 3, 0), (0, 0, 3), (0.5, 0.5, 0.5)])
    >>> corner.vertices.tolist(), corner.volume
    ([0, 1, 2, 3], 4.5)
    """

    good = None

    def __init__(self, points: ArrayLike, incremental: bool = False,
                 qhull_options: str | None = None) -> None:
        super().__init__(points, incremental, qhull_options)
        found = hull(self.points)
        if self.ndim == 2:
            edges = np.column_stack([found, np.roll(found, -1)])
            self._take(edges if len(edges) > 2 else edges[:0])
        else:
            self._take(found)
        self.vertices: Numbers = (found if self.ndim == 2 else np.unique(found)).astype(np.intc)
        self.coplanar: Numbers = np.empty((0, 3), np.intc)

    @cached_property
    def _normals(self) -> NDArray[np.longdouble]:
        """Outwards, and as long as the simplex is large."""
        corners = self.points[self.simplices].astype(np.longdouble)
        first, last = corners[:, 1] - corners[:, 0], corners[:, -1] - corners[:, 0]
        if self.ndim == 2:
            return np.column_stack([first[:, 1], -first[:, 0]])
        normals = np.cross(first, last)
        sizes = [np.abs(vectors).max(axis=1) for vectors in (normals, first, last)]
        for row in np.flatnonzero(~(sizes[0] > _SLIVER * sizes[1] * sizes[2])):
            normals[row] = _exact_normal(self.points[self.simplices[row]])
        return np.asarray(normals / 2)

    @cached_property
    def _sizes(self) -> NDArray[np.longdouble]:
        return np.asarray(np.hypot.reduce(self._normals, axis=1))

    @cached_property
    def equations(self) -> Doubles:
        """For each simplex, its outward unit normal and an offset: inside, the sum is negative."""
        normals = self._normals / self._sizes[:, None]
        offsets = -(normals * self.points[self.simplices[:, 0]]).sum(axis=1)
        return np.column_stack([normals, offsets]).astype(np.float64)

    @cached_property
    def area(self) -> float:
        return float(self._sizes.sum())

    @cached_property
    def volume(self) -> float:
        corners = self.points[self.simplices[:, 0]].astype(np.longdouble)
        return float(max((self._normals * (corners - corners[0])).sum() / self.ndim, 0))
