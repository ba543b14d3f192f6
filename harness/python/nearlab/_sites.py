"""Turning a map into the segments and the lone points of the library."""
from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np

from . import _native
from ._arrays import Doubles, Indexes
from ._call import Holder
from ._features import HOLE, LINE, LINES, POINTS, SHELL, polygons_of, vertices_of
from ._geojson import features_in, geometry_of, members_of


class Sites:
    """Vertices and edges count as the program counts them, without the vertex that closes a ring.

    `points` are the vertices and then the lone points. `segments` are the edges, and then one
    without length for each lone point. `feature_of` goes by point.
    """

    def __init__(self, given: Any) -> None:
        self._paths: list[tuple[Doubles, int, int]] = []  # with the feature and the kind
        lone: list[tuple[Doubles, int]] = []
        for number, feature in enumerate(features_in(given)):
            if np.isscalar(feature):
                raise ValueError("the features must be a list of rings, or of geometries")
            for member in members_of(geometry_of(feature)):
                if not isinstance(member, Mapping) or member.get("type") not in POINTS:
                    self._add(member, number)
                elif len(member["coordinates"]):
                    places = np.atleast_2d(member["coordinates"])
                    lone.append((vertices_of(places, f"feature {number}"), number))
        groups = [path[:2] for path in self._paths] + lone
        counts = np.array([len(points) for points, _ in groups], np.intp)
        self.points = np.concatenate([np.empty((0, 2))] + [points for points, _ in groups])
        self.feature_of: Indexes = np.repeat(np.array([n for _, n in groups], np.intp), counts)
        firsts = np.cumsum(counts) - counts
        self.paths = np.array([(first, len(points), number, kind) for first, (points, number, kind)
                               in zip(firsts, self._paths)], np.uint32).reshape(-1, 4)
        self.vertex_count = int(self.paths[:, 1].sum())
        self._link()

    def _add(self, member: Any, number: int) -> None:
        name = f"feature {number}"
        if isinstance(member, Mapping) and member.get("type") in LINES:
            lines = [member["coordinates"]] if member["type"] == LINES[0] else member["coordinates"]
            self._paths += [(vertices_of(line, name), number, LINE) for line in lines if len(line)]
        for polygon in polygons_of(member, name):
            for position, ring in enumerate(vertices_of(own, name) for own in polygon if len(own)):
                is_closed = len(ring) > 1 and (ring[0] == ring[-1]).all()
                self._paths.append((ring[:-1] if is_closed else ring, number,
                                    HOLE if position else SHELL))

    def _link(self) -> None:
        firsts, counts, _, kinds = self.paths.astype(np.intp).T
        starts = np.arange(len(self.points))
        ends = starts + (starts < self.vertex_count)
        ends[firsts + counts - 1] = np.where(kinds == LINE, -1, firsts)
        is_wall = np.ones(len(starts), np.bool_)
        is_wall[:self.vertex_count] = np.repeat(kinds == LINE, counts)
        self.segments = np.column_stack([starts, ends])[ends >= 0].astype(np.uint32)
        self.edge_count = int((ends[:self.vertex_count] >= 0).sum())
        self._walls, self._rings = self.segments[is_wall[ends >= 0]], self.paths[kinds != LINE]

    def _native_polygons(self) -> Any:
        return _native.Polygons(self.points.ctypes.data, len(self.points), self._rings.ctypes.data,
                                len(self._rings))

    def as_polygons(self) -> Holder:
        return Holder(self._native_polygons(), self.points, self._rings)

    def as_floor(self) -> Holder:
        floor = _native.Floor(self._native_polygons(), self._walls.ctypes.data, len(self._walls))
        return Holder(floor, self.points, self._rings, self._walls)
