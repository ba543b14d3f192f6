"""The exact predicates. Each operand is a point or an array of points, and they broadcast."""
from __future__ import annotations

from ctypes import c_void_p
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import as_stacked_points, require_finite
from ._native import library


def _signs(function: Any, **given: ArrayLike) -> NDArray[np.int8]:
    checked = [require_finite(as_stacked_points(item, name), name) for name, item in given.items()]
    operands = [np.ascontiguousarray(item) for item in np.broadcast_arrays(*checked)]
    signs = np.empty(operands[0].shape[:-1], np.int8)
    addresses = (c_void_p * len(operands))(*(item.ctypes.data for item in operands))
    function(addresses, signs.size, signs.ctypes.data)
    return signs[()]


def orient(a: ArrayLike, b: ArrayLike, c: ArrayLike) -> NDArray[np.int8]:
    """1 where a, b, c turn counter-clockwise, -1 where clockwise, and 0 on a line.

    >>> orient((0, 0), (1, 1), [(0, 1), (2, 2), (1, 0)]).tolist()
    [1, 0, -1]
    """
    return _signs(library.binding_orient, a=a, b=b, c=c)


def incircle(a: ArrayLike, b: ArrayLike, c: ArrayLike, d: ArrayLike) -> NDArray[np.int8]:
    """1 where d is inside the circle through the counter-clockwise a, b, c, and 0 on it.

    >>> incircle((0, 0), (1, 0), (1, 1), [(0.5, 0.5), (0, 1)]).tolist()
    [1, 0]
    """
    return _signs(library.binding_incircle, a=a, b=b, c=c, d=d)


def closer(p: ArrayLike, a: ArrayLike, b: ArrayLike) -> NDArray[np.int8]:
    """1 where p is closer to a than to b, and 0 where it is as close.

    >>> int(closer((0, 0), (134217728, 16384), (134217729, 0)))
    1
    """
    return _signs(library.binding_closer, p=p, a=a, b=b)
