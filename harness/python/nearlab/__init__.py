"""Exact nearest-neighbour geometry, in the plane and in more dimensions.

Points are anything that converts to an (n, 2) array of doubles, and are taken as exact. The
searches for neighbours also take (n, d), and `hull` and `delaunay` (n, 3).

>>> import nearlab
>>> nearest, distances = nearlab.ann([(0, 0), (134217729, 0), (134217728, 16384)])
>>> nearest.tolist()
[2, 2, 1]

`Options` describes the keywords that the functions share.
"""
from ._call import InconsistentError, Options
from ._diagrams import VoronoiEdges, medial_axis, segment_voronoi
from ._dynamic import DynamicIndex
from ._kdtree import KDTree, cKDTree
from ._native import version as __version__
from ._nearest import NearSegments, SegmentSearch, nearest
from ._neighbours import (Neighbours, Pair, Pattern, ann, box, closest, closest_pairs, distances,
                          knn, mst, pattern, tour, within, within_count)
from ._polygons import (LocationCounts, Locations, Locator, Shape, Shapes, Vertices, guards,
                        intersect, kernel, locate, locate_count, triangulate, visibility)
from ._predicates import closer, incircle, insphere, orient, orient3d, power
from ._results import load_results
from ._segments import Crossings, Envelope, crossings, envelope
from ._shapes import (Cells, Circle, constrained, delaunay, diameter, empty_circle, hull,
                      simplify, voronoi)
from ._simplices import ConvexHull, Delaunay, QhullError
from ._verify import verify
from ._ways import Path, PathTree, disc_path, path, path_tree

__all__ = [
    "Cells", "Circle", "ConvexHull", "Crossings", "Delaunay", "DynamicIndex", "Envelope",
    "InconsistentError", "KDTree", "LocationCounts", "Locations", "Locator", "NearSegments",
    "Neighbours", "Options", "Pair", "Path", "PathTree", "Pattern", "QhullError", "SegmentSearch",
    "Shape", "Shapes", "Vertices", "VoronoiEdges", "__version__", "ann", "box", "cKDTree", "closer",
    "closest", "closest_pairs", "constrained", "crossings", "delaunay", "diameter", "disc_path",
    "distances", "empty_circle", "envelope", "guards", "hull", "incircle", "insphere", "intersect",
    "kernel", "knn", "load_results", "locate", "locate_count", "medial_axis", "mst", "nearest",
    "orient", "orient3d", "path", "path_tree", "pattern", "power", "segment_voronoi", "simplify",
    "tour", "triangulate", "verify", "visibility", "voronoi", "within", "within_count",
]
