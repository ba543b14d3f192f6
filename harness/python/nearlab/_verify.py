"""Anyone's answer, checked by the oracle in a process of its own, which describes the tasks."""
from __future__ import annotations

import functools
import json
import signal
import struct
import subprocess
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _answers, _native
from ._arrays import Doubles, as_cloud, as_doubles, as_native_indexes, as_points, require_finite
from ._features import LINE, SHELL, SHELL_OF_NEXT_MEMBER, Features
from ._geojson import is_geometric
from ._neighbours import distances
from ._paths import with_segments
from ._polygons import Vertices
from ._sites import Sites

_BAD_INPUT, _CANNOT_FINISH = 2, 3
# The settings whose keywords differ.
_SETTINGS = {"radius": "r", "max_distance": "r", "viewpoint": "from", "start": "from", "goal": "to"}


def _run(*arguments: str, request: bytes = b"") -> list[str]:
    done = subprocess.run([_native.FOLDER / "oracle", *arguments], input=request,
                          capture_output=True)
    message = done.stderr.decode().strip().removeprefix("nearlab: ")
    if done.returncode == _BAD_INPUT:
        raise ValueError(message)
    if done.returncode != 0:
        ran_out = done.returncode in (_CANNOT_FINISH, -signal.SIGKILL)
        raise (MemoryError if ran_out else RuntimeError)(
            f"the oracle ended with status {done.returncode}: {message}")
    return done.stdout.decode().splitlines()


@functools.lru_cache(maxsize=None)
def _tasks() -> dict[str, Any]:
    return {task["name"]: task for task in map(json.loads, _run())}


def _geometry(points: Any = (), segments: Any = (), paths: Any = (), lone_points: Any = (),
              indexes: Any = (), is_given: bool = True) -> bytes:
    points = as_cloud(points)
    require_finite(points, "points", points.shape[1])
    arrays: list[NDArray[Any]] = [
        points, as_native_indexes(segments, "segments", 2),
        np.asarray(paths, np.uint32), require_finite(as_points(lone_points, "holes"), "holes"),
        as_native_indexes(indexes, "removals")]
    return struct.pack("=6Q", is_given, *map(len, arrays)) + b"".join(a.tobytes() for a in arrays)


def _paths_of_graph(vertices: Doubles, edges: ArrayLike) -> tuple[list[int], list[list[int]]]:
    """The graph as lines between its junctions, and rings: their vertices, and their rows."""
    _, firsts, places = np.unique(vertices + 0.0, axis=0, return_index=True, return_inverse=True)
    ends = as_native_indexes(edges, "edges", 2)
    if ends.size and ends.max() >= len(vertices):
        raise ValueError(f"an edge ends at {ends.max()}, which is no vertex")
    around: dict[int, set[int]] = {}
    for a, b in firsts[places.ravel()][ends].tolist():
        if a != b:
            around.setdefault(a, set()).add(b)
            around.setdefault(b, set()).add(a)
    junctions = {vertex for vertex, others in around.items() if len(others) != 2}
    order: list[int] = []
    paths = []
    for start in sorted(around, key=lambda vertex: vertex not in junctions):
        while around[start]:
            path = [start]
            while len(path) == 1 or (path[-1] != start and path[-1] not in junctions):
                path.append(around[path[-1]].pop())
                around[path[-1]].remove(path[-2])
            is_ring = start not in junctions
            paths.append([len(order), len(path) - is_ring, 0, SHELL if is_ring else LINE])
            order += path[:len(path) - is_ring]
    return order, paths


class _Problem:
    """It takes from the keywords those that are the task's inputs."""

    def __init__(self, task: dict[str, Any], first: Any, keywords: dict[str, Any]) -> None:
        self.request = b""
        self.order: list[int] | None = None  # of a graph: the caller's vertex for each of ours
        self.counts: list[int] = []  # of each input that is given
        for position, (name, kind, is_required) in enumerate(task["inputs"]):
            given = keywords.pop(name, None) if position else first
            if given is None and is_required:
                raise ValueError(f"{task['name']} needs {name}")
            self.request += (_geometry(is_given=False) if given is None
                             else self._encode(kind, given, name, keywords))

    def _encode(self, kind: str, given: Any, name: str, keywords: dict[str, Any]) -> bytes:
        if kind == "indexes":
            return _geometry(indexes=given)
        if kind == "polygons":
            self.features = Features(given)
            self.counts.append(len(self.features.vertices))
            rings = self.features.rings.copy()
            rings[self.features.starts_member != 0, 3] = SHELL_OF_NEXT_MEMBER
            return _geometry(self.features.vertices, paths=rings)
        if kind == "features":
            sites = Sites(given)
            self.counts.append(sites.vertex_count)
            return _geometry(sites.points[:sites.vertex_count], paths=sites.paths,
                             lone_points=sites.points[sites.vertex_count:],
                             indexes=sites.feature_of[sites.vertex_count:])
        if kind in ("segments", "outline") and "segments" not in keywords and is_geometric(given):
            given, keywords["segments"] = with_segments(given, None)
        points = as_cloud(as_doubles(given, name).reshape(-1, 2) if kind == "operands" else given,
                          name, keywords, keywords.get("dim", 2))
        self.counts.append(len(points))
        if kind == "map":
            self.order, paths = _paths_of_graph(points, keywords.pop("edges", ()))
            return _geometry(points[self.order], paths=paths)
        if kind in ("segments", "outline"):
            return _geometry(points, keywords.pop("segments", ()),
                             lone_points=keywords.pop("holes", ()) if kind == "outline" else ())
        distances(points, points, metric=keywords.get("metric"),
                  periodic=keywords.get("periodic"))  # which refuses bad points
        return _geometry(points)


def _settings(task: dict[str, Any], keywords: dict[str, Any]) -> list[str]:
    texts = {}
    for keyword, value in keywords.items():
        name = _SETTINGS.get(keyword, keyword.replace("_", "-"))
        if name not in task["settings"]:
            raise ValueError(f"{task['name']} takes no {keyword}")
        texts[name] = value if isinstance(value, str) else ",".join(
            f"{number:.17g}" for number in as_doubles(np.multiply(value, 1), keyword).flat)
    for name, is_required in task["settings"].items():
        if is_required and name not in texts:
            fitting = [key for key, own in _SETTINGS.items() if own == name] or [name]
            raise ValueError(f"{task['name']} needs the keyword {' or '.join(fitting)}")
    return [f"{name}={text}" for name, text in texts.items()]


def _rows(task: dict[str, Any], problem: _Problem, answer: Any,
          keywords: dict[str, Any]) -> tuple[NDArray[np.float64], bytes]:
    """The answer's cells and its shapes. A table of neighbours also says what k is."""
    askers = problem.counts[0 if problem.order is not None else -1]
    if task["has_lines"]:
        cells, lines = _answers.rows_of_lines(answer, len(task["columns"]))
        counts = [len(line) for line in lines]
        rings = [(end - count, count, row, SHELL)
                 for row, (count, end) in enumerate(zip(counts, np.cumsum(counts)))]
        return cells, _geometry(np.concatenate([np.empty((0, 2)), *lines]), paths=rings)
    if task["has_shapes"]:
        cells, shapes = _answers.rows_of_shapes(answer, task["has_row_per_point"])
        return cells, _geometry(shapes.vertices, paths=shapes.rings)
    if "k" in task["settings"]:
        cells, width = _answers.pairs_of_table(answer, askers, problem.counts[0])
        keywords.setdefault("k", width)
    elif task["columns"][1:2] == [["neighbor", 0]] or (
            keywords.get("ties") == "all" and task["has_row_per_point"]):
        cells = _answers.pairs_of_lists(answer, askers)
    elif task["has_vertices"] and isinstance(answer, Vertices):
        cells = _answers.indexes_of_vertices(answer, problem.features)
    else:
        cells = _answers.table_of(answer, task, askers)
    if problem.order is not None:
        cells = np.column_stack([np.arange(len(problem.order)), cells[problem.order, 1]])
    return cells, _geometry()


def verify(task: str, points: Any, answer: Any, *, slack: float = 1e-9,
           **keywords: Any) -> dict[int | None, str]:
    """The wrong rows of an answer to any task, each with its reason. It is empty if all are right.

    Any valid answer is right: another order, another first corner, another choice among ties. A
    fault of no single row, such as a triangle that is missing, stands under None.

    task, points, keywords: the name, the first argument and the further arguments of the function
        that solves the task, such as `queries`, `radius`, `metric`, `segments` or `box`. The second
        map of "intersect" is `other`. A predicate takes an (m, k, 2) array of m calls.
    answer: what that function returns, or a table with the columns of the task's command, less
        the row's own index and any distance. "knn" takes an (m, k) table of indexes, and "within" a
        list of indexes for each query. A shape is (feature, other, geometry), and a Voronoi cell
        just its geometry. So is a line, or it is its columns and then its geometry. Indexes of a
        polygon's vertices count through all rings as given.
    slack: how far a constructed point may be from the exact one, as a share of the input's extent.

    >>> verify("ann", [(0, 0), (134217729, 0), (134217728, 16384)], [1, 2, 1])
    {0: 'point 0: 2 is nearer than 1'}
    """
    described = _tasks().get(task.replace("_", "-"))
    if not described:
        raise ValueError(f"the task must be one of {', '.join(_tasks())}, not {task!r}")
    keywords = {name: value for name, value in keywords.items()
                if value is not None and not (name == "metric" and value == "euclidean")}
    if is_geometric(keywords.get("window")):
        keywords["region"] = keywords.pop("window")
    if "dim" in described["settings"] and not is_geometric(points):
        keywords["dim"] = as_cloud(points).shape[1]
        if keywords["dim"] != 2:
            described = {**json.loads(_run(f"{described['name']}:dim={keywords['dim']}")[0]),
                         "name": described["name"]}
    problem = _Problem(described, points, keywords)
    cells, shapes = _rows(described, problem, answer, keywords)
    head = struct.pack("=3Q", "k" in keywords, *cells.shape)
    faults: dict[int, str] = {}
    for line in _run(described["name"], repr(float(slack)), *_settings(described, keywords),
                     request=problem.request + head + cells.tobytes() + shapes):
        number, reason = line.split(" ", 1)
        faults.setdefault(int(number), reason)
    return {None if row < 0 else row: reason for row, reason in sorted(faults.items())}
