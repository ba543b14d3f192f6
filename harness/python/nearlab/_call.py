"""One call of the library: its options, its errors, and Ctrl-C."""
from __future__ import annotations

import operator
import threading
from ctypes import addressof, byref, c_int, c_void_p, cast, sizeof
from typing import Any, TypedDict

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._arrays import Doubles, as_sides


class Options(TypedDict, total=False):
    """The keywords that the functions share.

    algorithm, arithmetic: names of `nearlab list`, such as "sweep" and "ozaki+mpz". The defaults
        are exact.
    metric: "euclidean", "manhattan", "chebyshev", or "sphere" for (longitude, latitude) in degrees
        and distances in metres.
    periodic: (x0, y0, x1, y1), a box whose opposite sides are one. In any dimension it is the low
        side along each axis and then the high ones. An axis from -inf to inf stays open.
    threads: an upper limit. The default is all cores.
    counts: a dictionary that gets the calls of each predicate that reached each stage.

    >>> from nearlab import ann
    >>> counts = {}
    >>> _ = ann([(0, 0), (1, 0), (3, 0)], algorithm="brute", arithmetic="gmp", counts=counts)
    >>> counts
    {'closer': {'gmp': 3}}
    """

    algorithm: str | None
    arithmetic: str | None
    metric: str | None
    periodic: ArrayLike | None
    threads: int | None
    counts: dict[str, dict[str, int]] | None


class InconsistentError(ArithmeticError):
    """An inexact arithmetic contradicted itself."""


# Up to so many points or neighbours, a call ends too soon for anyone to interrupt it.
_BRIEF, _BRIEF_IF_CHOSEN = 50_000, 200


class Call:
    """Among the arguments of `run`, the call itself stands for its nearlab_options.

    With `waits_for_stop`, an interrupted query has ended before the interrupt goes on.
    """

    def __init__(self, given: Options, dimension: int = 2, waits_for_stop: bool = False) -> None:
        self._dimension = dimension
        self._waits_for_stop = waits_for_stop
        self._error, self._stop = _native.Error(), c_int()
        self._options = options = _native.Options()
        options.size = sizeof(options)
        options.error, options.stop = addressof(self._error), addressof(self._stop)
        self._as_parameter_ = byref(options)
        self._brief = _BRIEF
        for name, value in given.items():
            if name not in Options.__optional_keys__:
                raise TypeError(f"unknown keyword {name!r}; see nearlab.Options")
            if value is not None:
                self._set(name, value)

    def _set(self, name: str, value: Any) -> None:
        if name == "threads":
            if operator.index(value) < 1:
                raise ValueError(f"threads must be at least 1, not {value}")
            self._options.threads = min(value, 2**16)
        elif name == "periodic":
            self._period = sides = as_sides(value, name, self._dimension).copy()
            is_planar = self._dimension == 2 and not np.isinf(sides).any()
            setattr(self._options, "periodic" if is_planar else "periods", sides.ctypes.data)
        elif name == "counts":
            if not isinstance(value, dict):
                raise TypeError("counts must be a dictionary, which the call fills")

            def count(_: object, predicate: bytes, stage: bytes, calls: int) -> None:
                stages = value.setdefault(predicate.decode(), {})
                stages[stage.decode()] = stages.get(stage.decode(), 0) + calls
            self._receiver = _native.CountReceiver(count)
            self._options.on_count = cast(self._receiver, c_void_p)
        elif isinstance(value, str):
            setattr(self._options, name, value.encode())
            self._brief = self._brief if name == "metric" else _BRIEF_IF_CHOSEN
        else:
            raise TypeError(f"{name} must be a string, not {value!r}")

    def _run_apart(self, function: Any, arguments: list[Any], owners: tuple[Any, ...]) -> int:
        """Python handles signals only between its own steps, so another thread does the work.

        That thread holds the arrays, since it may outlive an interrupted call.
        """
        statuses, done = [], threading.Event()

        def work(*_: Any) -> None:
            try:
                statuses.append(function(*arguments))
            finally:
                done.set()
        worker = threading.Thread(target=work, args=(self, owners), daemon=True)
        try:
            try:
                worker.start()
            except RuntimeError:
                work()
            done.wait()
        finally:
            self._stop.value = not statuses
            if self._waits_for_stop and worker.ident:
                done.wait()
        return int(statuses[0])

    def status_of(self, function: Any, *given: Any, size: float) -> int:
        """`size` is how many points or neighbours it may have to handle."""
        arguments = [item.ctypes.data if type(item) is np.ndarray else item for item in given]
        if size > self._brief and threading.current_thread() is threading.main_thread():
            return self._run_apart(function, arguments, given)
        return int(function(*arguments))

    def check(self, status: int, name: str) -> None:
        """`name` is that of the points whose row an error may give."""
        if status == 0:
            return
        message = self._error.message.decode(errors="replace")
        if status == _native.BAD_POINT and self._error.point != _native.NONE:
            message = f"{name}: row {self._error.point}: {message}"
        raise {_native.NO_MEMORY: MemoryError,
               _native.INCONSISTENT: InconsistentError}.get(status, ValueError)(message)

    def run(self, function: Any, *arguments: Any, size: float, name: str = "points") -> None:
        self.check(self.status_of(function, *arguments, size=size), name)

    def collect(self, function: Any, *arguments: Any, receiver: Any, item: Any, size: float,
                name: str = "points") -> NDArray[Any]:
        """Runs a function whose last parameters are a receiver and its context.

        The receiver is one of binding.h, and `item` is the data type of what it collects.
        """
        found = Collector()
        status = self.status_of(function, *arguments, cast(receiver, c_void_p), found, size=size)
        found.require_whole()
        self.check(status, name)
        return found.as_array(item)

    def collect_pairs(self, function: Any, *arguments: Any, size: float,
                      name: str = "points") -> NDArray[np.uint32]:
        """The same for pairs."""
        return self.collect(function, *arguments, receiver=_native.library.binding_collect_pairs,
                            item=(np.uint32, 2), size=size, name=name)


class Holder:
    """A structure as an argument, with the arrays that it points into."""

    def __init__(self, structure: Any, *arrays: NDArray[Any]) -> None:
        self._as_parameter_, self._arrays = byref(structure), arrays


def cloud_of(points: Doubles) -> Holder:
    """The last axis of the array has the coordinates."""
    dimension = points.shape[-1]
    return Holder(_native.Cloud(points.ctypes.data, points.size // dimension, dimension), points)


class Collector:
    """A binding_list, which it frees."""

    def __init__(self) -> None:
        self.list = _native.ItemList()
        self._as_parameter_ = byref(self.list)
        self._release = _native.library.binding_release

    def require_whole(self) -> None:
        if self.list.out_of_memory:
            raise MemoryError("the answer is too large to hold")

    def as_array(self, item: Any) -> NDArray[Any]:
        """`item` is the data type of what it has collected. The array keeps the list alive."""
        if self.list.count == 0:
            return np.empty(0, item)
        self.__array_interface__ = {
            "version": 3, "typestr": "|u1", "data": (self.list.items, False),
            "shape": (self.list.count * np.dtype(item).itemsize,)}
        return np.frombuffer(np.asarray(self).data, item)

    def __del__(self) -> None:
        self._release(self._as_parameter_)
