"""Crossings and the lower envelope. Segments are pairs of indexes into the points.

Without segments, the first argument is a map, and they are the edges of its rings and lines.
"""
from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._arrays import Doubles, Indexes, as_indexes
from ._call import Call, Options
from ._geojson import GeoJSON, collection_of, figure_of
from ._native import library
from ._paths import with_segments

if TYPE_CHECKING:
    from typing_extensions import Unpack

_CROSSING = np.dtype([("pair", np.uint32, 2), ("at", np.float64, 2)])
_PIECE = np.dtype([("segment", np.uint32), ("ends", np.float64, (2, 2))], align=True)


class Crossings(NamedTuple):
    pairs: Indexes
    points: Doubles

    @property
    def __geo_interface__(self) -> GeoJSON:
        return collection_of(map(figure_of, self.points[:, None].tolist()),
                             a=self.pairs[:, 0].tolist(), b=self.pairs[:, 1].tolist())


class Envelope(NamedTuple):
    segments: Indexes
    ends: Doubles

    @property
    def __geo_interface__(self) -> GeoJSON:
        return collection_of(map(figure_of, self.ends.tolist()), segment=self.segments.tolist())


def crossings(points: ArrayLike, segments: ArrayLike | None = None, *, skip_equal: bool = False,
              **options: Unpack[Options]) -> Crossings:
    """Each two segments that share a point which is not an end of both, and their lowest one.

    `skip_equal` leaves out two segments with the same ends, such as a shared border.

    >>> found = crossings([(0, 0), (4, 4), (0, 4), (4, 0)], [(0, 1), (2, 3), (0, 3)])
    >>> found.pairs.tolist(), found.points.tolist()
    ([[0, 1]], [[2.0, 2.0]])
    """
    (points, ends), call = with_segments(points, segments), Call(options)
    rows = call.collect(library.nearlab_find_crossings, points, len(points), ends, len(ends),
                        _native.SKIP_EQUAL if skip_equal else 0, call,
                        receiver=library.binding_collect_crossings, item=_CROSSING, size=len(ends))
    return Crossings(as_indexes(rows["pair"].copy()), rows["at"].copy())


def envelope(points: ArrayLike, segments: ArrayLike | None = None,
             **options: Unpack[Options]) -> Envelope:
    """What is seen of the segments from below: the segment of each piece, and its two ends.

    >>> found = envelope([(0, 0), (4, 4), (0, 4), (4, 0)], [(0, 1), (2, 3)])
    >>> found.segments.tolist(), found.ends[0].tolist()
    ([0, 1], [[0.0, 0.0], [2.0, 2.0]])
    """
    (points, ends), call = with_segments(points, segments), Call(options)
    rows = call.collect(library.nearlab_envelope, points, len(points), ends, len(ends), call,
                        receiver=library.binding_collect_pieces, item=_PIECE, size=len(ends))
    return Envelope(as_indexes(rows["segment"].copy()), rows["ends"].copy())
