"""Turning what users pass into the arrays of the library, without rounding."""
from __future__ import annotations

import re
from collections.abc import Mapping
from numbers import Number
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._geojson import as_geojson, is_geometric, positions_of

Doubles = NDArray[np.float64]
Indexes = NDArray[np.intp]

_ALL_WHOLE_UP_TO = 2.0**53


class _ComplexError(ValueError, TypeError):
    """SciPy raises the second."""


def _refuse(name: str, shape: tuple[int, ...], position: int, cause: str) -> ValueError:
    width = shape[-1] if len(shape) > 1 else 1
    return ValueError(f"{name}: row {position // width}: {cause}")


def _as_array(given: Any, name: str) -> NDArray[Any]:
    """The same as np.asarray, but for the error on rows of unequal length."""
    try:
        return np.asarray(given)
    except ValueError as error:
        shapes = [np.shape(item) for item in given]
        usual = (2,) if (2,) in shapes else shapes[0]
        wanted = "an x and a y" if usual == (2,) else "as long as the first"
        for row, item in enumerate(given):
            if shapes[row] != usual:
                raise ValueError(f"{name}: row {row}: {item!r} is not {wanted}") from None
        raise error


def _one_by_one(given: Any, name: str) -> Doubles:
    # A data frame must be asked itself, or it would first bring its columns to a common type.
    array = np.asarray(given.astype(object) if hasattr(given, "astype") else given, dtype=object)
    doubles = np.empty(array.shape)
    for position, value in enumerate(array.flat):
        value = value.item() if isinstance(value, np.generic) else value
        if isinstance(value, complex):
            cause = f"{value!r} is not a real number, and complex data is not taken"
            raise _ComplexError(*_refuse(name, array.shape, position, cause).args)
        if not isinstance(value, Number):
            raise _refuse(name, array.shape, position, f"{value!r} is not a real number")
        number: Any = value
        try:
            is_held = float(number) == number or number != number
        except OverflowError:
            is_held = False
        if not is_held:
            raise _refuse(name, array.shape, position, f"no double holds {value}")
        doubles.flat[position] = number
    return doubles


def as_doubles(given: ArrayLike, name: str) -> Doubles:
    """Contiguous doubles of the same shape and value. Those that are so already are not copied."""
    if type(given) is np.ndarray and given.dtype == np.float64 and given.flags.carray:
        return given
    if isinstance(given, np.ma.MaskedArray) and np.any(given.mask):
        raise _refuse(name, given.shape, int(np.argmax(given.mask)), "a value is masked")
    array = _as_array(given, name)
    if array.dtype.kind not in "fiub" or array.dtype.itemsize > 8:
        return _one_by_one(given, name)
    doubles: Doubles = np.require(array, np.float64, ("C", "A"))
    # A list or a data frame that mixes floats with large integers has been rounded already.
    may_be_rounded = array.dtype.kind != "f" or not isinstance(given, np.ndarray)
    if may_be_rounded and doubles.size and not (
            -_ALL_WHOLE_UP_TO < doubles.min() and doubles.max() < _ALL_WHOLE_UP_TO):
        _one_by_one(given, name)
    return doubles


def as_double(given: float, name: str) -> float:
    if type(given) is float:
        return given
    value = as_doubles(given, name)
    if value.ndim:
        raise ValueError(f"{name} must be one number")
    return float(value)


def _has_latitude_first(given: Any) -> bool:
    """Of a data frame, by names such as lat, pickup_lng or decimalLongitude."""
    words = [set(re.sub(r"([a-z])([A-Z])", r"\1 \2", str(column)).lower().replace("_", " ")
                 .replace(".", " ").split()) for column in getattr(given, "columns", ())]
    return len(words) == 2 and bool(words[0] & {"lat", "latitude"}
                                    or words[1] & {"lon", "lng", "long", "longitude"})


def as_cloud(given: Any, name: str = "points", options: Mapping[str, Any] | None = None,
             dimension: int | None = None) -> Doubles:
    """Points of that dimension, or of any.

    On the sphere that the options ask for, a data frame's names say which is the longitude.
    """
    points = as_doubles(positions_of(given, name) if is_geometric(given) else given, name)
    if options and options.get("metric") == "sphere" and not is_geometric(given) and (
            _has_latitude_first(given)):
        points = np.ascontiguousarray(points[:, ::-1])
    if points.shape == (0,):
        return points.reshape(0, dimension or 2)
    if points.ndim != 2 or points.shape[1] != (dimension or points.shape[1] or None):
        raise ValueError(f"{name} must have the shape (n, {dimension or 'd'}), not {points.shape}")
    return points


def as_points(
    given: Any, name: str = "points", options: Mapping[str, Any] | None = None
) -> Doubles:
    return as_cloud(given, name, options, 2)


def as_stacked_points(given: Any, name: str, dimension: int = 2) -> Doubles:
    """One point, or an array of them with any shape."""
    if is_geometric(given):
        is_lone = not hasattr(given, "__len__") or isinstance(given, Mapping)
        is_point = is_lone and as_geojson(given).get("type") == "Point"
        return as_cloud(given, name, dimension=dimension).reshape(2 if is_point else (-1, 2))
    points = as_doubles(given, name)
    if points.shape[-1:] != (dimension,):
        raise ValueError(f"{name} must have the shape (..., {dimension}), not {points.shape}")
    return points


def require_finite(points: Doubles, name: str, width: int = 2) -> Doubles:
    finite = np.isfinite(points)
    if not finite.all():
        raise ValueError(f"{name}: row {np.argmin(finite) // width}: a coordinate is not finite")
    return points


def as_sides(given: Any, name: str, dimension: int) -> Doubles:
    """Of a box: the low side along each axis, and then the high ones."""
    sides = as_doubles(given, name)
    if sides.size != 2 * dimension:
        raise ValueError(f"{name} must be (x0, y0, x1, y1)" if dimension == 2 else
                         f"{name} must be {dimension} low sides and then {dimension} high ones")
    return sides


def as_box(given: Any, name: str) -> Any:
    return _native.Box.from_buffer_copy(as_sides(given, name, 2).tobytes())


def as_native_indexes(given: ArrayLike, name: str, width: int | None = None,
                      takes_none: bool = False) -> NDArray[np.uint32]:
    """Indexes for the library, in rows of that width. With `takes_none`, -1 becomes NONE."""
    array = np.asarray(given)
    if array.size == 0 and width:
        array = array.reshape(0, width)
    if array.size and array.dtype.kind not in "iu":
        raise ValueError(f"{name} must hold whole numbers, not {array.dtype}")
    if width and (array.ndim != 2 or array.shape[1] != width):
        raise ValueError(f"{name} must have the shape (n, {width}), not {array.shape}")
    native = np.array(array, np.uint32, order="C")
    is_unfit = (native != array) | (native == _native.NONE)
    if takes_none:
        is_unfit &= array != -1
    if is_unfit.any():
        position = int(np.argmax(is_unfit))
        raise _refuse(name, array.shape, position, f"{array.flat[position]} is no index")
    return native


def as_indexes(native: NDArray[np.uint32]) -> Indexes:
    """The reverse, with -1 for NONE."""
    return native.view(np.int32).astype(np.intp)
