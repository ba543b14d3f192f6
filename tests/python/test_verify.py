"""The oracle on right and wrong answers."""
import numpy as np
import pytest
import scipy.spatial

import nearlab


@pytest.mark.parametrize("space", [{}, {"metric": "sphere"}, {"periodic": (0, 0, 1, 1)}])
def test_it_names_just_the_spoilt_rows_of_neighbours(random, space):
    points = random.random((200, 2))
    nearest = nearlab.ann(points, **space)[0]
    table = nearlab.knn(points, 3, **space).neighbor.reshape(-1, 3)
    edges = nearlab.mst(points, **space)[0][::-1, ::-1].copy()
    for task, answer in (("ann", nearest), ("knn", table), ("mst", edges),
                         ("closest", nearlab.closest(points, **space))):
        assert nearlab.verify(task, points, answer, **space) == {}
    nearest[[5, 70]] = table[[5, 70], 1]
    assert list(nearlab.verify("ann", points, nearest, **space)) == [5, 70]
    table[9, 2], table[11] = -1, table[11, ::-1].copy()
    assert list(nearlab.verify("knn", points, table, **space)) == [9, 11]
    edges[3] = (0, 200)
    assert list(nearlab.verify("mst", points, edges, **space)) == [3]


def test_it_takes_scipys_triangles_and_hull(random):
    points = random.random((100, 2))
    triangles = scipy.spatial.Delaunay(points).simplices
    corners = scipy.spatial.ConvexHull(points).vertices
    assert nearlab.verify("delaunay", points, triangles) == {}
    assert nearlab.verify("hull", points, corners) == {}
    assert nearlab.verify("diameter", points, nearlab.diameter(points)) == {}
    assert list(nearlab.verify("delaunay", points, triangles[1:])) == [None]
    triangles[4] = triangles[4, ::-1].copy()
    assert 4 in nearlab.verify("delaunay", points, triangles)
    assert nearlab.verify("hull", points, corners[::-1])
    kite = [(0, 0), (9, 0), (4, 1), (4, -1), (4, 50)]
    triangles = [(0, 2, 4), (2, 1, 4), (0, 1, 2), (0, 3, 1)]
    assert set(nearlab.verify("delaunay", kite, triangles)) in ({2}, {3})


@pytest.mark.parametrize("text, task, answer, keywords", [
    ("one of", "voronoi", [], {}), ("1 rows, not 2", "ann", [1], {}),
    ("whole numbers", "ann", [1.0, 0.0], {}), ("radius", "within", [[], []], {}),
    ("row 1", "ann", [1, 0], {"periodic": (0, 0, 1, 1)}),
    ("metric", "hull", [0], {"metric": "sphere"}),
])
def test_a_malformed_question_is_refused(text, task, answer, keywords):
    with pytest.raises(ValueError, match=text):
        nearlab.verify(task, np.array([(0, 0), (2, 2)]), answer, **keywords)


def test_it_takes_what_the_package_returns(random):
    points = random.random((50, 2))
    assert nearlab.verify("ann", points, nearlab.ann(points), metric=None) == {}
    assert nearlab.verify("mst", points, nearlab.mst(points)) == {}
    assert nearlab.verify("knn", points, nearlab.knn(points, 3)) == {}
    assert nearlab.verify("within", points, nearlab.within(points, 0.1), radius=0.1) == {}
    assert nearlab.verify("within", points, nearlab.within(points, 0.1), radius=0.3)


@pytest.mark.parametrize("index", [-7, 2**32 - 1, 2**40])
def test_only_minus_one_and_the_count_are_padding(index):
    with pytest.raises(ValueError, match=f"row 1: {index} is no index"):
        nearlab.verify("knn", [(0, 0), (1, 1)], [[1, -1], [0, index]])
