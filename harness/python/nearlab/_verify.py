"""Anyone's answer, checked by the oracle in a process of its own."""
from __future__ import annotations

import signal
import struct
import subprocess
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._arrays import as_box, as_labels, as_points
from ._neighbours import distances

_METRICS = ("euclidean", "manhattan", "chebyshev", "sphere")
_PLANAR_TASKS = ("delaunay", "hull", "diameter")
_TASKS = ("ann", "knn", "within", "closest", "mst") + _PLANAR_TASKS
_CANNOT_FINISH = 3


def _require_rows(count: int, wanted: int) -> None:
    if count != wanted:
        raise ValueError(f"the answer has {count} rows, not {wanted}")


def _pairs_of_table(table: NDArray[np.uint32], point_count: int) -> NDArray[np.uint32]:
    """A cell that holds -1 or the number of points is padding."""
    is_listed = (table != _native.NONE) & (table != point_count)
    return np.column_stack([np.nonzero(is_listed)[0].astype(np.uint32), table[is_listed]])


def _pairs_of_lists(lists: Any) -> NDArray[np.uint32]:
    queries = np.repeat(np.arange(len(lists), dtype=np.uint32), [len(row) for row in lists])
    return np.column_stack([queries, as_labels([i for row in lists for i in row], "the answer")])


def _indexes_of(task: str, answer: Any, points: int, askers: int) -> tuple[NDArray[np.uint32], int]:
    """The answer in the oracle's form, and k."""
    if task == "within":
        _require_rows(len(answer), askers)
        return _pairs_of_lists(answer), 0
    if task in ("closest", "diameter"):
        answer = [] if answer is None else [tuple(answer)[:2]]
    if task in ("closest", "diameter", "mst"):
        return np.sort(as_labels(answer, "the answer", 2), axis=1), 0
    labels = as_labels(answer, "the answer", 3 if task == "delaunay" else None)
    if task == "knn" and labels.ndim in (1, 2) and 0 not in labels.shape[1:]:
        _require_rows(len(labels), askers)
        table = labels if labels.ndim == 2 else labels[:, None]
        return _pairs_of_table(table, points), table.shape[1]
    if task != "delaunay" and labels.ndim != 1:
        raise ValueError(f"an answer to {task} cannot have the shape {labels.shape}")
    if task == "ann":
        _require_rows(len(labels), points)
    return labels, 0


def verify(task: str, points: ArrayLike, answer: Any, *, queries: ArrayLike | None = None,
           radius: float | None = None, metric: str = "euclidean",
           periodic: ArrayLike | None = None) -> dict[int | None, str]:
    """The wrong rows of an answer, each with its reason. It is empty if all are right.

    Any choice among exact ties is right. A fault of no single row, such as a triangle that is
    missing, stands under None.

    task: "ann" takes each point's neighbour, "knn" an (m, k) table of indexes, and "within" a list
        of indexes for each query. "delaunay" takes counter-clockwise triangles, "hull" its corners
        counter-clockwise from any one, "mst" its edges, and "closest" and "diameter" a pair.
    queries: of "knn" and "within". Without them each point asks, and must not list itself.
    radius: of "within".

    >>> verify("ann", [(0, 0), (134217729, 0), (134217728, 16384)], [1, 2, 1])
    {0: 'point 0: 2 is nearer than 1'}
    """
    if task not in _TASKS:
        raise ValueError(f"the task must be one of {', '.join(_TASKS)}, not {task!r}")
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
