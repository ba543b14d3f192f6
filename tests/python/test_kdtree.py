"""KDTree beside SciPy's."""
import pickle

import numpy as np
import pytest
import scipy.spatial

import nearlab

METRICS = {1: "manhattan", 2: "euclidean", np.inf: "chebyshev"}


def turned_grid(random, side):
    angle = random.random()
    turn = np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])
    return np.indices((side, side)).reshape(2, -1).T @ turn


def trees(points, **keywords):
    return nearlab.KDTree(points, **keywords), scipy.spatial.KDTree(points, **keywords)


@pytest.mark.parametrize("p", METRICS)
@pytest.mark.parametrize("boxsize", [None, (1, 2)])
def test_it_agrees_with_scipy_on_random_points(random, p, boxsize):
    for count in (1, 7, 3000):
        ours, theirs = trees(random.random((count, 2)), boxsize=boxsize)
        queries, radius = 3 * random.random((count, 2)) - 1, 2 / np.sqrt(count)
        for keywords in ({}, {"k": 9, "distance_upper_bound": radius},
                         {"k": [3, 1], "workers": -1}):
            found, wanted = (tree.query(queries, p=p, **keywords) for tree in (ours, theirs))
            np.testing.assert_allclose(found[0], wanted[0], rtol=1e-9)
            np.testing.assert_array_equal(found[1], wanted[1])
        for r in (radius, radius * random.integers(0, 3, count)):
            for keywords in ({}, {"return_length": True}):
                assert (list(ours.query_ball_point(queries, r, p, **keywords))
                        == list(theirs.query_ball_point(queries, r, p, **keywords)))
        assert ours.query_pairs(radius, p) == theirs.query_pairs(radius, p)
        assert ours.query_ball_tree(ours, radius, p) == theirs.query_ball_tree(theirs, radius, p)
        for cumulative in (True, False):
            radii = [0, radius, 0.3 + radius]
            found, wanted = (tree.count_neighbors(tree, radii, p, None, cumulative)
                             for tree in (ours, theirs))
            np.testing.assert_array_equal(found, wanted)


@pytest.mark.parametrize("p", METRICS)
@pytest.mark.parametrize("boxsize", [None, 3.1])
def test_many_radii_count_as_each_does_alone(random, p, boxsize):
    """On this lattice, rounded distances fall on both sides of radii that are multiples of 0.1."""
    tree = nearlab.KDTree(0.1 * random.integers(0, 30, (700, 2)), boxsize=boxsize)
    radii = np.concatenate([0.1 * np.arange(9), random.random(30), [0.5, np.inf]])
    alone = [tree.count_neighbors(tree, radius, p) for radius in radii]
    np.testing.assert_array_equal(tree.count_neighbors(tree, radii, p), alone)


def test_one_point_in_any_form_gets_its_row_of_a_batch(random):
    tree = nearlab.KDTree(random.integers(0, 50, (3000, 2)))
    for radius in (0.0, 1.0, 5.0, 7.3, 40.0):
        wanted = tree.query_ball_point([(20, 30), (0, 0)], radius)[0]
        for x in ((20.0, 30.0), [20, 30.0], np.array([20.0, 30.0]), np.array([20, 30])):
            assert tree.query_ball_point(x, radius) == wanted
    with pytest.raises(ValueError, match="row 2: a coordinate is not finite"):
        tree.query_ball_point([(0, 0), (1, 1), (np.nan, 0)], [1, 2, 3])


@pytest.mark.parametrize("p", METRICS)
def test_the_oracle_sides_with_us_wherever_scipy_differs(random, p):
    points = turned_grid(random, 30)
    queries = (points[1:] + points[:-1]) / 2
    ours, theirs = trees(points)
    asked = {"queries": queries, "metric": METRICS[p]}
    found, wanted = (tree.query(queries, 5, p=p)[1] for tree in (ours, theirs))
    assert nearlab.verify("knn", points, found, **asked) == {}
    differing = set(np.flatnonzero((found != wanted).any(axis=1)))
    assert set(nearlab.verify("knn", points, wanted, **asked)) <= differing
    assert differing or p != 2

    radius = float(ours.query(queries[0], p=p)[0])
    found, wanted = (tree.query_ball_point(queries, radius, p) for tree in (ours, theirs))
    assert nearlab.verify("within", points, found, radius=radius, **asked) == {}
    assert (set(nearlab.verify("within", points, wanted, radius=radius, **asked))
            == {row for row in range(len(queries)) if found[row] != wanted[row]})


@pytest.mark.parametrize("shape", [(2,), (0, 2), (4, 2), (3, 1, 2)])
@pytest.mark.parametrize("k", [1, 2, 5, [1], [2, 9]])
def test_shapes_and_types_are_scipys(random, shape, k):
    ours, theirs = trees(random.random((3, 2)))
    queries = random.random(shape)
    for found, wanted in zip(ours.query(queries, k), theirs.query(queries, k)):
        assert type(found) is type(wanted) and np.shape(found) == np.shape(wanted)
        assert np.asarray(found).dtype == np.asarray(wanted).dtype
        np.testing.assert_allclose(found, wanted)
    found, wanted = ours.query_ball_point(queries, 0.5), theirs.query_ball_point(queries, 0.5)
    assert type(found) is type(wanted) and np.shape(found) == np.shape(wanted)


def test_the_bound_is_outside_and_the_radius_inside():
    for tree in trees([(0, 0), (3, 4)]):
        assert tree.query((0, 0), 2, distance_upper_bound=5)[1].tolist() == [0, 2]
        assert tree.query((0, 0), distance_upper_bound=0)[1] == 2
        assert tree.query_ball_point((0, 0), 5) == [0, 1]
        assert tree.count_neighbors(tree, 5) == 4
    just_inside = nearlab.KDTree([(np.nextafter(3, 0), 4)])
    assert just_inside.query((0, 0), distance_upper_bound=5)[1] == 0


def test_an_empty_tree_pads_everything():
    assert nearlab.KDTree([]).query((0, 0)) == (np.inf, 0)
    assert nearlab.KDTree([]).query_pairs(1, output_type="ndarray").shape == (0, 2)


def test_it_pickles():
    tree = pickle.loads(pickle.dumps(nearlab.KDTree([(1, 1), (5, 5)], boxsize=8)))
    assert tree.query((7.5, 1), p=1) == (1.5, 0)
    assert tree.maxes.tolist() == [5, 5]


@pytest.mark.parametrize("kind, text, use", [
    (NotImplementedError, "1, 2 or inf", lambda tree: tree.query((0, 0), p=3)),
    (ValueError, "weights", lambda tree: tree.count_neighbors(tree, 1, weights=[1, 2])),
    (ValueError, "2 and 1 dim", lambda tree: tree.sparse_distance_matrix(nearlab.KDTree([[0]]), 1)),
    (TypeError, "complex data", lambda tree: tree.query((1j, 0))),
    (NotImplementedError, "nodes", lambda tree: tree.tree),
    (ValueError, "row 1", lambda _: nearlab.KDTree([(0, 0), (1, 0)], boxsize=1)),
    (ValueError, r"\(n, d\)", lambda _: nearlab.KDTree([0, 0, 0])),
    (ValueError, "k must", lambda tree: tree.query((0, 0), k=0)),
    (ValueError, "x: row 1", lambda tree: tree.query([(0, 0), (np.nan, 0)])),
    (ValueError, "radius", lambda tree: tree.query_ball_point((0, 0), np.nan)),
])
def test_what_it_cannot_do_is_said(kind, text, use):
    with pytest.raises(kind, match=text):
        use(nearlab.KDTree([(0, 0)]))


def test_of_two_trees_the_first_gives_the_periodic_box():
    points = [(0, 0), (3, 4), (9, 9)]
    found = nearlab.KDTree(points, boxsize=10).query_ball_tree(nearlab.KDTree(points), 2)
    assert found == [[0, 2], [1], [0, 2]]
