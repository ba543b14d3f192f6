"""Anyone's answer, checked by the oracle in a process of its own."""
from __future__ import annotations

import signal
import struct
import subprocess
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._arrays import as_box, as_double, as_native_indexes, as_points
from ._neighbours import Neighbours, distances

_METRICS = ("euclidean", "manhattan", "chebyshev", "sphere")
_PLANAR_TASKS = ("delaunay", "hull", "diameter")
_TASKS = ("ann", "knn", "within", "closest", "mst") + _PLANAR_TASKS
_CANNOT_FINISH = 3


def _require_rows(count: int, wanted: int) -> None:
    if count != wanted:
        raise ValueError(f"the answer has {count} rows, not {wanted}")


def _as_rows(answer: Any, width: int | None = None) -> NDArray[np.uint32]:
    return as_native_indexes(answer, "the answer", width, takes_none=True)


def _unwrapped(task: str, answer: Any, askers: int) -> Any:
    """What this package's own functions return, in the form of anyone's answer."""
    if isinstance(answer, Neighbours):
        lists = np.split(answer.neighbor, np.searchsorted(answer.query, np.arange(1, askers)))
        if task == "within":
            return lists[:askers]
        table = np.full((askers, max(1, *map(len, lists))), -1)
        for row, listed in zip(table, lists):
            row[:len(listed)] = listed
        return table
    has_distances = (isinstance(answer, tuple) and len(answer) == 2
                     and isinstance(answer[1], np.ndarray) and answer[1].dtype.kind == "f")
    return answer[0] if has_distances else answer


def _pairs_of_table(table: NDArray[np.uint32], point_count: int) -> NDArray[np.uint32]:
    """A cell that holds -1 or the number of points is padding."""
    is_listed = (table != _native.NONE) & (table != point_count)
    return np.column_stack([np.nonzero(is_listed)[0].astype(np.uint32), table[is_listed]])


def _pairs_of_lists(lists: Any) -> NDArray[np.uint32]:
    queries = np.repeat(np.arange(len(lists), dtype=np.uint32), [len(row) for row in lists])
    return np.column_stack([queries, _as_rows([i for row in lists for i in row])])


def _indexes_of(task: str, answer: Any, points: int, askers: int) -> tuple[NDArray[np.uint32], int]:
    """The answer in the oracle's form, and k."""
    answer = _unwrapped(task, answer, askers)
    if task == "within":
        _require_rows(len(answer), askers)
        return _pairs_of_lists(answer), 0
    if task in ("closest", "diameter"):
        answer = [] if answer is None else [tuple(answer)[:2]]
    if task in ("closest", "diameter", "mst"):
        return np.sort(_as_rows(answer, 2), axis=1), 0
    native = _as_rows(answer, 3 if task == "delaunay" else None)
    if task == "knn" and native.ndim in (1, 2) and 0 not in native.shape[1:]:
        _require_rows(len(native), askers)
        table = native if native.ndim == 2 else native[:, None]
        return _pairs_of_table(table, points), table.shape[1]
    if task != "delaunay" and native.ndim != 1:
        raise ValueError(f"an answer to {task} cannot have the shape {native.shape}")
    if task == "ann":
        _require_rows(len(native), points)
    return native, 0


def verify(task: str, points: ArrayLike, answer: Any, *, queries: ArrayLike | None = None,
           radius: float | None = None, metric: str | None = None,
           periodic: ArrayLike | None = None) -> dict[int | None, str]:
    """The wrong rows of an answer, each with its reason. It is empty if all are right.

    Any choice among exact ties is right. A fault of no single row, such as a triangle that is
    missing, stands under None.

    task: "ann" takes each point's neighbour, "knn" an (m, k) table of indexes, and "within" a list
        of indexes for each query. "delaunay" takes counter-clockwise triangles, "hull" its corners
        counter-clockwise from any one, "mst" its edges, and "closest" and "diameter" a pair.
        Each also takes what the function of its name returns.
    queries: of "knn" and "within". Without them each point asks, and must not list itself.
    radius: of "within".

    >>> verify("ann", [(0, 0), (134217729, 0), (134217728, 16384)], [1, 2, 1])
    {0: 'point 0: 2 is nearer than 1'}
    """
    if task not in _TASKS:
        raise ValueError(f"the task must be one of {', '.join(_TASKS)}, not {task!r}")
    metric = metric or "euclidean"
    radius = None if radius is None else as_double(radius, "radius")
    if task in _PLANAR_TASKS and (metric != "euclidean" or periodic is not None):
        raise ValueError(f"{task} cannot take a metric or a periodic box")
    if (radius is not None) != (task == "within") or not (radius or 0) >= 0:
        raise ValueError("within needs a radius from 0 up, and no other task takes one")
    if queries is not None and task not in ("knn", "within"):
        raise ValueError(f"{task} takes no queries")
    points, asking = as_points(points), as_points(() if queries is None else queries, "queries")
    for each in (points, asking):
        distances(each, each, metric=metric, periodic=periodic)  # which refuses bad points
    indexes, k = _indexes_of(task, answer, len(points), len(points if queries is None else asking))
    turn = 0
    if task == "hull" and len(indexes) and indexes.max() < len(points):
        turn = int(np.lexsort(points[indexes].T[::-1])[0])
        indexes = np.roll(indexes, -turn)

    request = struct.pack("=7Qd", _METRICS.index(metric), periodic is not None, len(points),
                          queries is not None, len(asking), indexes.size, k, radius or 0)
    period = _native.Box() if periodic is None else as_box(periodic, "periodic")
    parts = (request, bytes(period), points.tobytes(), asking.tobytes(), indexes.tobytes())
    done = subprocess.run([_native.FOLDER / "oracle", task], input=b"".join(parts),
                          capture_output=True)
    if done.returncode != 0:
        ran_out = done.returncode in (_CANNOT_FINISH, -signal.SIGKILL)
        raise (MemoryError if ran_out else RuntimeError)(
            f"the oracle ended with status {done.returncode}: {done.stderr.decode().strip()}")
    faults: dict[int, str] = {}
    for line in done.stdout.decode().splitlines():
        number, reason = line.split(" ", 1)
        row = int(number)
        faults.setdefault((row + turn) % len(indexes) if turn and row >= 0 else row, reason)
    return {None if row < 0 else row: reason for row, reason in sorted(faults.items())}
