"""The declarations of nearlab.h and binding.h. ctypes releases the GIL during each call."""
from ctypes import (CDLL, CFUNCTYPE, Structure, c_char, c_char_p, c_double, c_int, c_size_t,
                    c_uint, c_uint32, c_uint64, c_void_p)
from pathlib import Path

BAD_POINT, NO_MEMORY, INCONSISTENT = 2, 3, 4
NONE = 2**32 - 1
EACH_POINT = c_size_t(-1).value
MAX_POINTS = 500_000_000
ALL_TIES, SKIP_EQUAL = 1, 4

CountReceiver = CFUNCTYPE(None, c_void_p, c_char_p, c_char_p, c_uint64)


class Box(Structure):
    _fields_ = [(name, c_double) for name in ("x0", "y0", "x1", "y1")]


class Point(Structure):
    _fields_ = [("x", c_double), ("y", c_double)]


class Circle(Structure):
    _fields_ = [(name, c_double) for name in ("x", "y", "radius")]


class Error(Structure):
    _fields_ = [("point", c_uint32), ("message", c_char * 252)]


class Options(Structure):
    _fields_ = [("size", c_size_t), ("algorithm", c_char_p), ("arithmetic", c_char_p),
                ("isa", c_char_p), ("threads", c_size_t), ("allocator", c_void_p),
                ("error", c_void_p), ("cost", c_void_p), ("on_count", CountReceiver),
                ("count_context", c_void_p), ("predicates", c_void_p), ("on_call", c_void_p),
                ("call_context", c_void_p), ("metric", c_char_p), ("periodic", c_void_p),
                ("stop", c_void_p)]


class Outline(Structure):
    _fields_ = [("segments", c_void_p), ("segment_count", c_size_t), ("holes", c_void_p),
                ("hole_count", c_size_t), ("keeps_outside", c_int)]


class Map(Structure):
    _fields_ = [("vertices", c_void_p), ("vertex_count", c_size_t), ("edges", c_void_p),
                ("edge_count", c_size_t), ("kept", c_void_p), ("kept_count", c_size_t)]


class Detail(Structure):
    _fields_ = [("size", c_size_t), ("tolerances", c_void_p), ("level_count", c_size_t),
                ("focus", Circle), ("most_vertices", c_size_t), ("may_cross", c_int)]


class Crossings(Structure):
    _fields_ = [("edge_count", c_size_t), ("a", c_uint32), ("b", c_uint32)]


class Polygons(Structure):
    _fields_ = [("vertices", c_void_p), ("vertex_count", c_size_t), ("rings", c_void_p),
                ("ring_count", c_size_t)]


class ItemList(Structure):
    _fields_ = [("items", c_void_p), ("count", c_size_t), ("capacity", c_size_t),
                ("out_of_memory", c_int)]


FOLDER = Path(__file__).parent
library = CDLL(str(FOLDER / "libbinding.so"))

# p is a pointer, n a size, d a double, u an unsigned, b a box, and x a point.
_KINDS = {"p": c_void_p, "n": c_size_t, "d": c_double, "u": c_uint, "b": Box, "x": Point}
for _name, _parameters in {
    "nearlab_ann": "pnppp", "nearlab_delaunay": "pnppp", "nearlab_constrained": "pnpppp",
    "nearlab_closest": "pnpp", "nearlab_closest_pairs": "pnppp", "nearlab_diameter": "pnpp",
    "nearlab_hull": "pnppp", "nearlab_mst": "pnpp", "nearlab_voronoi": "pnbppp",
    "nearlab_empty_circle": "pnpp", "nearlab_simplify": "ppppp", "nearlab_pattern": "pnbpnpppp",
    "nearlab_distances": "pnpnpnpp", "nearlab_search_build": "pnpp", "nearlab_search_free": "p",
    "nearlab_knn_within": "ppnnduppp", "nearlab_within": "ppndppp",
    "nearlab_within_count": "ppndpp", "nearlab_in_box": "pbppp", "binding_release": "p",
    "binding_nearest": "ppnpnndppp", "binding_orient": "pnp", "binding_incircle": "pnp",
    "binding_closer": "pnp", "nearlab_tour": "pnpp", "nearlab_dynamic_create": "pp",
    "nearlab_dynamic_free": "p", "nearlab_dynamic_insert": "ppnpp", "nearlab_dynamic_count": "p",
    "nearlab_dynamic_remove": "ppnp", "nearlab_dynamic_search": "p", "binding_points": "ppnp",
    "nearlab_find_crossings": "pnpnuppp", "nearlab_envelope": "pnpnppp",
    "nearlab_locator_build": "ppp", "nearlab_locator_free": "p", "nearlab_locate": "ppnppp",
    "nearlab_triangulate": "pppp", "nearlab_guards": "pppp", "nearlab_visibility": "pxppp",
    "nearlab_kernel": "pppp", "nearlab_intersect": "ppppp",
}.items():
    getattr(library, _name).argtypes = [_KINDS[kind] for kind in _parameters]

library.nearlab_dynamic_search.restype = c_void_p
library.nearlab_dynamic_count.restype = c_size_t
library.binding_version.restype = c_char_p
version: str = library.binding_version().decode()
