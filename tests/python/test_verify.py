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
    ("one of", "voronoy", [], {}), ("1 rows, not 2", "ann", [1], {}),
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


def _every_task(random):
    """Each as its name, its first input, its keywords and the package's own answer."""
    points, queries = random.random((30, 2)), random.random((9, 2))
    star = [[(0, 0), (4, 1), (9, -1), (8, 3), (10, 8), (5, 7), (1, 9), (2, 4)]]
    other, box = [[(-1, 3), (11, -2), (7, 12)]], (0, 0, 0.7, 0.7)
    segments = np.arange(30).reshape(-1, 2)
    line = np.column_stack([np.arange(30.0), points[:, 1]])
    edges = [(i, i + 1) for i in range(29)]
    cases = [(name, points, {}) for name in
             "ann closest diameter delaunay hull mst tour empty_circle".split()]
    cases += [(name, star, {}) for name in ("triangulate", "guards", "kernel")]
    cases += [(name, points, {"segments": segments}) for name in ("crossings", "envelope")]
    cases += [(name, points, {"radius": 0.3, "queries": queries})
              for name in ("within", "within_count")]
    cases += [("knn", points, {"k": 2}), ("box", points, {"box": box}),
              ("voronoi", points, {"box": box}), ("pattern", points, {"window": (0, 0, 1, 1)}),
              ("constrained", points, {"segments": [(0, 1)], "keep_outside": True}),
              ("locate", star, {"queries": 9 * queries}),
              ("visibility", star, {"viewpoint": (1, 0.5)}),
              ("simplify", line, {"edges": edges, "tolerance": 0.3})]
    for name, first, keywords in cases:
        yield name, first, keywords, getattr(nearlab, name)(first, **keywords)
    yield "intersect", star, {"other": other}, nearlab.intersect(star, other)
    yield "orient", points.reshape(-1, 3, 2), {}, nearlab.orient(*points.reshape(-1, 3, 2)
                                                                 .transpose(1, 0, 2))
    yield "updates", [(9, 9), (5, 5), (1, 1)], {"queries": [(0, 0)], "removals": [1]}, [2]


def test_every_task_passes_its_own_answer_and_not_that_of_other_input(random):
    """The second input is the first, bent out of shape and in another order."""
    for name, first, keywords, answer in _every_task(random):
        assert nearlab.verify(name, first, answer, **keywords) == {}, name
        bent = np.array(first, float)[..., ::-1, :]
        bent = bent * (0.5, 0.9) if name in ("pattern", "empty_circle", "diameter",
                                             "within_count") else bent
        if name in ("triangulate", "guards", "kernel", "locate", "visibility", "intersect"):
            bent = bent * 0.5
        assert nearlab.verify(name, bent, answer, **keywords), name


def test_a_constructed_point_may_be_off_by_the_slack():
    first, other = [[(0, 0), (4, 0), (0, 4)]], [[(0, 0), (4, 0), (4, 4)]]
    answer = [(0, 0, {"type": "Polygon", "coordinates": [[(4, 0), (0, 0), (2, 2 + 1e-7), (4, 0)]]})]
    assert "off by" in nearlab.verify("intersect", first, answer, other=other)[0]
    assert nearlab.verify("intersect", first, answer, other=other, slack=1e-7) == {}
