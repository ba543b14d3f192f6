"""Crossings and the lower envelope. Segments are pairs of indexes into the points."""
from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._arrays import Doubles, Indexes, as_indexes, as_native_indexes, as_points
from ._call import Call, Options
from ._native import library

if TYPE_CHECKING:
    from typing_extensions import Unpack

_CROSSING = np.dtype([("pair", np.uint32, 2), ("at", np.float64, 2)])
_PIECE = np.dtype([("segment", np.uint32), ("ends", np.float64, (2, 2))], align=True)


class Crossings(NamedTuple):
    pairs: Indexes
    points: Doubles


class Envelope(NamedTuple):
    segments: Indexes
    ends: Doubles


def crossings(points: ArrayLike, segments: ArrayLike, *, skip_equal: bool = False,
              **options: Unpack[Options]) -> Crossings:
    """Each two segments that share a point which is not an end of both, and their lowest one.

    `skip_equal` leaves out two segments with the same ends, such as a shared border.

    >>> found = crossings([(0, 0), (4, 4), (0, 4), (4, 0)], [(0, 1), (2, 3), (0, 3)])
    >>> found.pairs.tolist(), found.points.tolist()
    ([[0, 1]], [[2.0, 2.0]])
    """
    points, call = as_points(points), Call(options)
    ends = as_native_indexes(segments, "segments", 2)
    rows = call.collect(library.nearlab_find_crossings, points, len(points), ends, len(ends),
                        _native.SKIP_EQUAL if skip_equal else 0, call,
                        receiver=library.binding_collect_crossings, item=_CROSSING, size=len(ends))
    return Crossings(as_indexes(rows["pair"].copy()), rows["at"].copy())


def envelope(points: ArrayLike, segments: ArrayLike, **options: Unpack[Options]) -> Envelope:
    """What is seen of the segments from below: the segment of each piece, and its two ends.

    >>> found = envelope([(0, 0), (4, 4), (0, 4), (4, 0)], [(0, 1), (2, 3)])
    >>> found.segments.tolist(), found.ends[0].tolist()
    ([0, 1], [[0.0, 0.0], [2.0, 2.0]])
    """
    points, call = as_points(points), Call(options)
    ends = as_native_indexes(segments, "segments", 2)
    rows = call.collect(library.nearlab_envelope, points, len(points), ends, len(ends), call,
                        receiver=library.binding_collect_pieces, item=_PIECE, size=len(ends))
    return Envelope(as_indexes(rows["segment"].copy()), rows["ends"].copy())
