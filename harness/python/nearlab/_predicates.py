"""The exact predicates. Each operand is a point or an array of points, and they broadcast."""
from __future__ import annotations

from ctypes import c_void_p
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import Doubles, as_doubles, as_stacked_points, require_finite
from ._native import library


def _in_plane(**given: ArrayLike) -> list[Doubles]:
    return [require_finite(as_stacked_points(item, name), name) for name, item in given.items()]


def _in_space(**given: ArrayLike) -> list[Doubles]:
    arrays = {name: as_doubles(item, name) for name, item in given.items()}
    for name, points in arrays.items():
        if points.shape[-1:] != (3,):
            raise ValueError(f"{name} must have the shape (..., 3), not {points.shape}")
    return [require_finite(points, name, 3) for name, points in arrays.items()]


def _numbers(**given: ArrayLike) -> list[Doubles]:
    return [require_finite(as_doubles(item, name), name, 1)[..., np.newaxis]
            for name, item in given.items()]


def _signs(function: Any, given: list[Doubles]) -> NDArray[np.int8]:
    """The last axis of each array is that of one operand."""
    signs = np.empty(np.broadcast_shapes(*(item.shape[:-1] for item in given)), np.int8)
    operands = [np.ascontiguousarray(np.broadcast_to(item, signs.shape + item.shape[-1:]))
                for item in given]
    addresses = (c_void_p * len(operands))(*(item.ctypes.data for item in operands))
    function(addresses, signs.size, signs.ctypes.data)
    return signs[()]


def orient(a: ArrayLike, b: ArrayLike, c: ArrayLike) -> NDArray[np.int8]:
    """1 where a, b, c turn counter-clockwise, -1 where clockwise, and 0 on a line.

    >>> orient((0, 0), (1, 1), [(0, 1), (2, 2), (1, 0)]).tolist()
    [1, 0, -1]
    """
    return _signs(library.binding_orient, _in_plane(a=a, b=b, c=c))


def incircle(a: ArrayLike, b: ArrayLike, c: ArrayLike, d: ArrayLike) -> NDArray[np.int8]:
    """1 where d is inside the circle through the counter-clockwise a, b, c, and 0 on it.

    >>> incircle((0, 0), (1, 0), (1, 1), [(0.5, 0.5), (0, 1)]).tolist()
    [1, 0]
    """
    return _signs(library.binding_incircle, _in_plane(a=a, b=b, c=c, d=d))


def closer(p: ArrayLike, a: ArrayLike, b: ArrayLike) -> NDArray[np.int8]:
    """1 where p is closer to a than to b, and 0 where it is as close.

    >>> int(closer((0, 0), (134217728, 16384), (134217729, 0)))
    1
    """
    return _signs(library.binding_closer, _in_plane(p=p, a=a, b=b))


def power(a: ArrayLike, b: ArrayLike, c: ArrayLike, d: ArrayLike,
          wa: ArrayLike, wb: ArrayLike, wc: ArrayLike, wd: ArrayLike) -> NDArray[np.int8]:
    """The same as `incircle` for the power circle. Each weight is its point's squared radius.

    >>> power((0, 0), (1, 0), (1, 1), (0, 1), 0, 0, 0, [0.5, 0, -0.5]).tolist()
    [1, 0, -1]
    """
    return _signs(library.binding_power,
                  _in_plane(a=a, b=b, c=c, d=d) + _numbers(wa=wa, wb=wb, wc=wc, wd=wd))


def orient3d(a: ArrayLike, b: ArrayLike, c: ArrayLike, d: ArrayLike) -> NDArray[np.int8]:
    """1 where d lies below the plane in which a, b, c turn counter-clockwise, seen from above.

    >>> orient3d((0, 0, 0), (1, 0, 0), (0, 1, 0), [(0, 0, -1), (5, 5, 0)]).tolist()
    [1, 0]
    """
    return _signs(library.binding_orient3d, _in_space(a=a, b=b, c=c, d=d))


def insphere(a: ArrayLike, b: ArrayLike, c: ArrayLike, d: ArrayLike,
             e: ArrayLike) -> NDArray[np.int8]:
    """1 where e is inside the sphere through a, b, c, d, for which `orient3d` gives 1.

    >>> insphere((0, 0, 0), (2, 0, 0), (0, 2, 0), (0, 0, -2), [(1, 1, -1), (2, 2, -2)]).tolist()
    [1, 0]
    """
    return _signs(library.binding_insphere, _in_space(a=a, b=b, c=c, d=d, e=e))
