"""The nearest segment, the diagram of segments and paths, as the oracle sees them."""
import numpy as np
import pytest

import nearlab

ROOM = {"type": "Polygon", "coordinates": [[(0, 0), (20, 0), (20, 10), (0, 10), (0, 0)],
                                           [(4, 3), (4, 8), (8, 8), (8, 3), (4, 3)]]}
WALL = {"type": "LineString", "coordinates": [(12, 10), (12, 4), (14, 4)]}
POSTS = {"type": "MultiPoint", "coordinates": [(16, 2), (16, 6), (16, 6)]}
FLOOR, BOX = [WALL, None, POSTS, ROOM], (-2, -2, 22, 12)
ENDS = {"start": (2, 6), "goal": (18, 8)}


@pytest.mark.parametrize("ties", ["first", "all"])
@pytest.mark.parametrize("inside", [False, True])
def test_the_nearest_segment_on_a_grid_full_of_ties(ties, inside):
    queries = np.mgrid[-2:23, -2:13].reshape(2, -1).T
    rules = {"ties": ties, "inside": inside, "max_distance": 2}
    found = nearlab.nearest(FLOOR, queries, **rules)
    assert nearlab.verify("nearest", FLOOR, found, queries=queries, **rules) == {}
    assert nearlab.verify("nearest", FLOOR, found, queries=queries + 0.5, **rules)
    assert (len(set(found.query)) == len(found.query)) == (ties == "first")


def test_edges_and_lone_points_count_as_the_program_counts_them():
    found = nearlab.SegmentSearch(FLOOR).nearest([(13, 3), (16, 6.5), (3, 5)], ties="all")
    assert [column.tolist() for column in found] == [[0, 1, 2], [0, 2, 3], [1, -1, 6], [1, 0.5, 1]]
    assert len(nearlab.nearest([], [(0, 0)], inside=True).query) == 0


def test_the_diagram_and_the_medial_axis_pass_and_fail_without_an_edge():
    for task, keywords in (("segment_voronoi", {"box": BOX}), ("medial_axis", {})):
        edges = getattr(nearlab, task)(FLOOR, **keywords)
        assert nearlab.verify(task, FLOOR, edges, **keywords) == {}
        fewer = nearlab.VoronoiEdges._make(column[1:] for column in edges)
        assert nearlab.verify(task, FLOOR, fewer, **keywords)
        assert len(edges.__geo_interface__["features"]) == len(edges.lines)
    assert set(edges.a_feature) == set(edges.b_feature) == {3}


def test_segments_that_cross_are_named():
    with pytest.raises(ValueError, match="0 and 2"):
        nearlab.segment_voronoi([[(0, 0), (4, 4), (4, 0), (0, 4)]], BOX)


def test_a_path_passes_and_a_detour_or_a_short_cut_does_not():
    way = nearlab.path(FLOOR, **ENDS)
    assert way.corners.tolist() == [[2, 6], [4, 3], [8, 3], [14, 4], [18, 8]]
    assert nearlab.verify("path", FLOOR, way, **ENDS) == {}
    line = way.__geo_interface__["features"][0]["geometry"]
    assert nearlab.verify("path", FLOOR, line, **ENDS) == {}
    assert nearlab.verify("path", FLOOR, np.insert(way.corners, 2, (6, 2), axis=0), **ENDS)
    assert nearlab.verify("path", FLOOR, way.corners[[0, -1]], **ENDS)
    assert nearlab.verify("path", FLOOR, [], **ENDS)


def test_a_disc_passes_a_gap_of_just_its_width():
    largest = nearlab.disc_path(FLOOR, radius=9, **ENDS).largest_radius
    assert largest == 2**0.5 or largest == np.nextafter(2**0.5, 0)
    for radius in (largest, np.nextafter(largest, 9)):
        way = nearlab.disc_path(FLOOR, radius=radius, **ENDS)
        assert (len(way.corners) > 0) == (radius == largest)
        assert nearlab.verify("disc_path", FLOOR, way, radius=radius, **ENDS) == {}
    assert nearlab.verify("disc_path", FLOOR, [], radius=largest, **ENDS)


def test_the_tree_of_paths():
    hook = [[(0, 0), (6, 0), (6, 6), (4, 6), (4, 2), (0, 2), (0, 0)]]
    tree = nearlab.path_tree(hook, (1, 1))
    assert tree.vertex[tree.parent == 4].tolist() == [2, 3]
    assert nearlab.verify("path_tree", hook, tree, start=(1, 1)) == {}
    assert nearlab.verify("path_tree", hook, tree, start=(5, 5))
