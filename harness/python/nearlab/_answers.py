"""Turning anyone's answer into rows of cells, as the task's columns have them."""
from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._arrays import Doubles, as_native_indexes
from ._diagrams import VoronoiEdges
from ._features import Features, vertices_of
from ._nearest import NearSegments
from ._neighbours import Neighbours
from ._polygons import ROUNDINGS, Shape, Vertices
from ._ways import Path


def _require_rows(count: int, wanted: int) -> None:
    if count != wanted:
        raise ValueError(f"the answer has {count} rows, not {wanted}")


def _as_indexes(answer: Any, width: int | None = None) -> NDArray[np.uint32]:
    return as_native_indexes(answer, "the answer", width, takes_none=True)


def pairs_of_lists(answer: Any, askers: int) -> Doubles:
    """From a list of indexes for each query."""
    if isinstance(answer, Neighbours):
        return np.column_stack([answer.query, answer.neighbor]).astype(np.float64)
    _require_rows(len(answer), askers)
    queries = np.repeat(np.arange(askers), [len(row) for row in answer])
    listed = _as_indexes([i for row in answer for i in row])
    return np.column_stack([queries, listed]).astype(np.float64)


def pairs_of_table(answer: Any, askers: int, points: int) -> tuple[Doubles, int]:
    """From k indexes for each query, of which -1 and the number of points are padding. Also k."""
    if isinstance(answer, Neighbours):
        return pairs_of_lists(answer, askers), int(np.bincount(answer.query).max(initial=1))
    native = _as_indexes(answer)
    if native.ndim not in (1, 2) or 0 in native.shape[1:]:
        raise ValueError(f"an answer to knn cannot have the shape {native.shape}")
    _require_rows(len(native), askers)
    table = native if native.ndim == 2 else native[:, None]
    is_listed = (table != _native.NONE) & (table != points)
    pairs = np.column_stack([np.nonzero(is_listed)[0], table[is_listed]])
    return pairs.astype(np.float64), table.shape[1]


def _holds(rings: list[Doubles], point: Doubles) -> bool:
    starts = np.concatenate(rings) - point
    ends = np.concatenate([np.roll(ring, -1, axis=0) for ring in rings]) - point
    turns = starts[:, 0] * ends[:, 1] - starts[:, 1] * ends[:, 0]
    crosses = ((starts[:, 1] > 0) != (ends[:, 1] > 0)) & ((turns > 0) == (ends[:, 1] > 0))
    return bool(crosses.sum() % 2)


def indexes_of_vertices(answer: Vertices, features: Features) -> Doubles:
    """Where a feature's polygons touch, a row belongs to the one that holds its middle."""
    polygons: list[list[Doubles]] = []
    found: dict[tuple[int, float, float], dict[int, int]] = {}  # by place, then by polygon
    for first, count, feature, is_hole in features.rings.tolist():
        polygons += [] if is_hole else [[]]
        polygons[-1].append(features.vertices[first:first + count])
        for index, (x, y) in enumerate(polygons[-1][-1].tolist(), first):
            found.setdefault((feature, x, y), {}).setdefault(len(polygons) - 1, index)
    width = 3 if np.ndim(answer.points) == 3 else 1
    rows = np.full((len(answer.feature), width), -1.0)
    points = np.reshape(answer.points, (-1, width, 2))
    for row, feature, corners in zip(rows, answer.feature, points):
        each = [found.get((feature, x, y), {}) for x, y in corners.tolist()]
        shared = [polygon for polygon in each[0] if all(polygon in other for other in each)]
        if len(shared) > 1:
            shared.sort(key=lambda polygon: not _holds(polygons[polygon], corners.mean(axis=0)))
        row[:] = [places[shared[0]] for places in each] if shared else -1
    return rows


def rows_of_shapes(answer: Any, has_row_per_point: bool) -> tuple[Doubles, Features]:
    """A row is a geometry, or a Shape, or its cells and then a geometry."""
    rows: list[tuple[Any, ...]] = list(enumerate(answer)) if has_row_per_point else [
        (row.feature, row.other, ROUNDINGS.index(row.rounding), row) if isinstance(row, Shape)
        else (*row[:-1], 0, 0)[:3] + (row[-1],) for row in answer]
    geometries = []
    for *_, geometry in rows:
        own = getattr(geometry, "__geo_interface__", geometry)
        is_thin = isinstance(own, Mapping) and own.get("type") in ("Point", "LineString")
        geometries.append(np.reshape(own["coordinates"], (-1, 2))[:2] if is_thin else own)
    cells = np.array([row[:-1] for row in rows], np.float64)
    return cells.reshape(len(rows), 1 if has_row_per_point else 3), Features(geometries, True)


def rows_of_lines(answer: Any, width: int) -> tuple[Doubles, list[Doubles]]:
    """A row is a geometry, or a tuple of its first cells and then a geometry."""
    rows: list[Any]
    if isinstance(answer, Path):
        rows = [(answer.length, answer.largest_radius, answer.corners)]
    elif isinstance(answer, VoronoiEdges):
        rows = list(zip(answer.a_segment, answer.a_vertex, answer.b_segment, answer.b_vertex,
                        answer.is_parabola, answer.lines))
    else:
        rows = list(answer) if isinstance(answer, (list, tuple)) else [answer]
    cells, lines = np.full((len(rows), width), np.nan), []
    for own_cells, row in zip(cells, rows):
        *given, geometry = row if isinstance(row, tuple) and np.isscalar(row[0]) else (row,)
        own_cells[:len(given)] = given[:width]
        line = getattr(geometry, "__geo_interface__", geometry)
        lines.append(vertices_of(line["coordinates"] if isinstance(line, Mapping) else line,
                                 "the answer"))
    return cells, lines


def table_of(answer: Any, task: Mapping[str, Any], askers: int) -> Doubles:
    """From a table, or from what the function of the task's name returns."""
    names = [name for name, _ in task["columns"]]
    required = sum(not is_optional for _, is_optional in task["columns"])
    skipped = task["has_row_per_point"]
    has_distances = names[-1] == "distance"
    if answer is None:
        answer = []
    elif all(isinstance(getattr(answer, name, None), (int, float)) for name in names):
        answer = [[getattr(answer, name) for name in names[:required]]]
    elif isinstance(answer, NearSegments):
        answer = np.column_stack(answer[:-1])
    elif isinstance(answer, tuple) and all(isinstance(part, np.ndarray) for part in answer):
        if has_distances and len(answer) == 2 and answer[1].dtype.kind == "f":
            answer = answer[0]
        elif hasattr(answer, "_fields"):
            answer = np.column_stack([part.reshape(len(part), np.prod(part.shape[1:], dtype=int))
                                      for part in answer])
    if has_distances and not skipped and np.ndim(answer) == 1 and len(answer):  # a lone pair
        answer = [tuple(answer)[:2]]
    table = np.asarray(answer)
    if (has_distances and required == len(names) - 1) or names[-1] in ("c", "d", "index"):
        table = _as_indexes(answer, required - skipped if required - skipped > 1 else None)
    if table.ndim == 1:
        width = required - skipped if len(table) in (0, required - skipped) else 1
        table = table.reshape(-1, width)
    if table.ndim != 2 or not required <= table.shape[1] + skipped <= len(names) - has_distances:
        raise ValueError(f"an answer to {task['name']} cannot have the shape {np.shape(answer)}; "
                         f"its columns are {', '.join(names[skipped:])}")
    if skipped:
        _require_rows(len(table), askers)
        table = np.column_stack([np.arange(askers), table])
    return table.astype(np.float64)
