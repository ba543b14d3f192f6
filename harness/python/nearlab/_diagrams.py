"""The Voronoi diagram of a map's segments, and the medial axes of its polygons."""
from __future__ import annotations

from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import Doubles, Indexes, as_box, as_indexes
from ._call import Call, Options
from ._geojson import GeoJSON, collection_of
from ._native import library
from ._sites import Sites

if TYPE_CHECKING:
    from typing_extensions import Unpack

_CORNER = np.dtype([("sites", np.uint32, 4), ("corners", np.uint32, 2), ("is_parabola", np.uint32),
                    ("position", np.uint32), ("point", np.float64, 2)])


class VoronoiEdges(NamedTuple):
    """The lines between two sites a and b. A site is a segment or a vertex, and the other is -1.

    Lone points count on from the map's vertices.
    """

    a_segment: Indexes
    a_vertex: Indexes
    a_feature: Indexes
    b_segment: Indexes
    b_vertex: Indexes
    b_feature: Indexes
    is_parabola: NDArray[np.bool_]
    lines: list[Doubles]

    @property
    def __geo_interface__(self) -> GeoJSON:
        columns = {name: getattr(self, name).tolist() for name in self._fields[:-1]}
        return collection_of(({"type": "LineString", "coordinates": line.tolist()}
                              for line in self.lines), **columns)


def _collect(function: Any, sites: Sites, options: Options, *arguments: Any) -> VoronoiEdges:
    """The features are still missing."""
    call = Call(options)
    corners = call.collect(function, *arguments, call, receiver=library.binding_collect_edges,
                           item=_CORNER, size=len(sites.points), name="vertices")
    starts = np.flatnonzero(corners["position"] == 0)
    edges = corners[starts]
    a_segment, a_vertex, b_segment, b_vertex = as_indexes(edges["sites"].T.copy())
    missing = np.full(len(edges), -1)
    return VoronoiEdges(a_segment, a_vertex, missing, b_segment, b_vertex, missing,
                        edges["is_parabola"] != 0, np.split(corners["point"].copy(), starts)[1:])


def _with_features(edges: VoronoiEdges, sites: Sites) -> VoronoiEdges:
    def features(segments: Indexes, vertices: Indexes) -> Indexes:
        return np.take(sites.feature_of,
                       np.where(segments < 0, vertices, sites.segments[segments, 0]))

    return edges._replace(a_feature=features(edges.a_segment, edges.a_vertex),
                          b_feature=features(edges.b_segment, edges.b_vertex))


def segment_voronoi(features: Any, box: ArrayLike, *, tolerance: float = 0,
                    **options: Unpack[Options]) -> VoronoiEdges:
    """The diagram of a map's edges, vertices and lone points within the box (x0, y0, x1, y1).

    Edges may touch, but not cross. A parabola's line is within the tolerance of it, which by
    default is 1e-5 of the box's longer side.

    >>> floor = {"type": "LineString", "coordinates": [(-9, 0), (9, 0)]}
    >>> edges = segment_voronoi([floor, {"type": "Point", "coordinates": (0, 2)}], (-2, 0, 2, 4))
    >>> edges.a_vertex.tolist(), edges.b_segment.tolist(), edges.is_parabola.tolist()
    ([2], [0], [True])
    """
    sites = Sites(features)
    edges = _collect(library.nearlab_segment_voronoi, sites, options, sites.points,
                     len(sites.points), sites.segments, len(sites.segments),
                     as_box(box, "the box"), float(tolerance))
    return _with_features(edges, sites)


def medial_axis(features: Any, *, tolerance: float = 0, **options: Unpack[Options]) -> VoronoiEdges:
    """The points of each valid polygon that have two nearest points on its boundary.

    >>> sorted(medial_axis([[(0, 0), (6, 0), (6, 2), (0, 2)]]).lines[1].tolist())
    [[1.0, 1.0], [5.0, 1.0]]
    """
    sites = Sites(features)
    edges = _collect(library.nearlab_medial_axis, sites, options, sites.as_polygons(),
                     float(tolerance))

    def starting_at(vertices: Indexes) -> Indexes:
        return np.where(vertices < 0, -1, np.searchsorted(sites.segments[:, 0], vertices))

    return _with_features(edges._replace(a_segment=starting_at(edges.a_segment),
                                         b_segment=starting_at(edges.b_segment)), sites)
