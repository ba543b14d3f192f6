"""Turning features into the rings of the library."""
from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._arrays import Doubles, as_doubles, as_points, require_finite
from ._call import Holder
from ._geojson import features_in, geometry_of, members_of

LINES, POINTS = ("LineString", "MultiLineString"), ("Point", "MultiPoint")
SHELL, HOLE, LINE, SHELL_OF_NEXT_MEMBER = range(4)  # the kinds of path, as the oracle has them


def polygons_of(member: Any, name: str) -> Iterator[Any]:
    """Each as a list of rings."""
    if not isinstance(member, Mapping):
        if len(member):
            yield [member] if np.ndim(member[0]) < 2 else member
    elif member.get("type") == "MultiPolygon":
        yield from member["coordinates"]
    elif member.get("type") == "Polygon":
        yield member["coordinates"]
    elif member.get("type") == "LinearRing":
        yield [member["coordinates"]]
    elif member.get("type") not in LINES + POINTS:
        raise ValueError(f"{name} is neither a ring, nor a list of rings, nor GeoJSON")


def vertices_of(ring: Any, name: str) -> Doubles:
    """Without any heights."""
    if isinstance(ring, (list, tuple)):
        ring = [at[:2] if isinstance(at, (list, tuple)) else at for at in ring]
    array = as_doubles(ring, name)
    return require_finite(as_points(array[:, :2] if array.ndim == 2 else array, name), name)


def _has_any(members: list[Any], kinds: tuple[str, ...]) -> bool:
    return any(isinstance(own, Mapping) and own.get("type") in kinds and len(own["coordinates"])
               for own in members)


class Features(Holder):
    """A list of features, as a nearlab_polygons. The vertices are those of all rings in turn.

    A line has no area, and is refused unless `takes_lines`. So is a map of points.
    """

    def __init__(self, given: Any, takes_lines: bool = False) -> None:
        self._arrays_of_rings = [np.empty((0, 2))]
        self._rows: list[tuple[int, ...]] = []  # a ring, and then whether it starts a member
        self._vertex_count, has_points = 0, False
        for number, feature in enumerate(features_in(given)):
            if np.isscalar(feature):
                raise ValueError("the features must be a list of rings, or of lists of rings")
            members, earlier_rings = list(members_of(geometry_of(feature))), len(self._rows)
            for member in members:
                self._add(member, number)
            if len(self._rows) == earlier_rings and _has_any(members, LINES) and not takes_lines:
                raise ValueError(f"feature {number} is a line, and this needs areas")
            has_points = has_points or _has_any(members, POINTS)
        if has_points and not self._rows and not takes_lines:
            raise ValueError("the features are points, and this needs areas")
        table = np.array(self._rows, np.uint32).reshape(-1, 5)
        self.vertices = np.concatenate(self._arrays_of_rings)
        self.rings, self.starts_member = table[:, :4].copy(), table[:, 4]
        super().__init__(_native.Polygons(self.vertices.ctypes.data, len(self.vertices),
                                          self.rings.ctypes.data, len(table)),
                         self.vertices, self.rings)

    def _add(self, member: Any, number: int) -> None:
        name, first_row = f"feature {number}", len(self._rows)
        for polygon in polygons_of(member, name):
            for position, ring in enumerate(ring for ring in polygon if len(ring)):
                array = vertices_of(ring, name)
                self._arrays_of_rings.append(array)
                self._rows.append((self._vertex_count, len(array), number, position > 0,
                                   len(self._rows) == first_row))
                self._vertex_count += len(array)

    def parts(self, fill: str) -> NDArray[np.uint32]:
        """By ring, as nearlab.h has them. The members of a collection are united either way."""
        if fill not in ("even-odd", "union"):
            raise ValueError(f"fill must be 'even-odd' or 'union', not {fill!r}")
        starts_part = self.rings[:, 3] == 0 if fill == "union" else self.starts_member
        return np.cumsum(starts_part, dtype=np.uint32)
