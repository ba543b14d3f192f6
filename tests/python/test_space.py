"""Points outside the plane, beside SciPy."""
import itertools

import numpy as np
import pytest
import scipy.spatial

import nearlab


def as_sets(simplices):
    return {frozenset(row) for row in simplices.tolist()}


@pytest.mark.parametrize("dimension", [1, 2, 3, 12])
@pytest.mark.parametrize("p", [1, 2, np.inf])
def test_the_tree_agrees_with_scipy(random, dimension, p):
    points, queries = random.random((300, dimension)), random.random((40, dimension))
    boxsize = np.arange(1, dimension + 1) % 2 * (p != 1)
    ours, theirs = (kind(points, boxsize=boxsize) for kind in
                    (nearlab.cKDTree, scipy.spatial.cKDTree))
    distances, indexes = theirs.query(queries, 3, p=p)
    assert (ours.query(queries, 3, p=p)[1] == indexes).all()
    assert np.allclose(ours.query(queries, 3, p=p)[0], distances, rtol=1e-9, atol=0)
    radius, weights = distances.mean(), (random.random(300), None)
    assert ours.query_pairs(radius, p) == theirs.query_pairs(radius, p)
    radii = np.linspace(0, radius, 30)
    assert (ours.count_neighbors(ours, radii, p) == theirs.count_neighbors(theirs, radii, p)).all()
    assert np.isclose(ours.count_neighbors(ours, radius, p, weights),
                      theirs.count_neighbors(theirs, radius, p, weights))
    matrices = [tree.sparse_distance_matrix(type(tree)(queries, boxsize=boxsize), radius, p)
                for tree in (ours, theirs)]
    assert np.allclose(matrices[0].toarray(), matrices[1].toarray())


def test_each_function_takes_three_dimensions_and_is_verified(random):
    points = random.integers(0, 5, (80, 3)) @ np.linalg.qr(random.random((3, 3)))[0]
    box = (-1, -1, -1, 2, 2, 2)
    for task, keywords in [("ann", {"metric": "manhattan"}), ("closest", {}), ("mst", {}),
                           ("within", {"radius": 1}), ("box", {"box": box}), ("hull", {}),
                           ("knn", {"k": 2, "periodic": (-9, -9, -np.inf, 9, 9, np.inf)}),
                           ("delaunay", {})]:
        answer = getattr(nearlab, task)(points, **keywords)
        assert nearlab.verify(task, points, answer, **keywords) == {}, task
    assert nearlab.verify("delaunay", points, nearlab.delaunay(points)[1:])
    assert nearlab.distances([(0, 0, 0)], [(1, 2, 2)]).tolist() == [3]


@pytest.mark.parametrize("dimension", [2, 3])
def test_delaunay_agrees_with_scipy(random, dimension):
    points, queries = random.random((200, dimension)), random.random((500, dimension))
    ours, theirs = nearlab.Delaunay(points), scipy.spatial.Delaunay(points)
    assert as_sets(ours.simplices) == as_sets(theirs.simplices)
    assert as_sets(ours.convex_hull) == as_sets(theirs.convex_hull)
    for simplex, neighbors in zip(ours.simplices, ours.neighbors):
        for corner, other in zip(simplex, neighbors):
            assert other < 0 or set(simplex) - set(ours.simplices[other]) == {corner}
    found, wanted = ours.find_simplex(queries), theirs.find_simplex(queries)
    assert ((found < 0) == (wanted < 0)).all() and 0 < (found < 0).sum() < 400
    inside, found, wanted = (array[wanted >= 0] for array in (queries, found, wanted))
    assert (np.sort(ours.simplices[found]) == np.sort(theirs.simplices[wanted])).all()
    transform = ours.transform[found]
    shares = np.einsum("ijk,ik->ij", transform[:, :-1], inside - transform[:, -1])
    shares = np.column_stack([shares, 1 - shares.sum(axis=1)])
    assert np.allclose(np.einsum("ij,ijk->ik", shares, points[ours.simplices[found]]), inside)
    assert (ours.vertex_neighbor_vertices[0] == theirs.vertex_neighbor_vertices[0]).all()


def test_find_simplex_is_exact_and_repeats_are_listed():
    mesh = nearlab.Delaunay([*itertools.product((0, 1), repeat=3), (1, 1, 1)])
    queries = [(0.5, 0.5, 1), (0.5, 0.5, np.nextafter(1, 2)), (np.nan, 0, 0), (1, 1, 1)]
    assert (mesh.find_simplex(queries) >= 0).tolist() == [True, False, False, True]
    assert mesh.coplanar[:, [0, 2]].tolist() == [[8, 7]]


@pytest.mark.parametrize("dimension", [2, 3])
def test_the_hull_agrees_with_scipy(random, dimension):
    points = random.normal(size=(300, dimension))
    ours, theirs = nearlab.ConvexHull(points), scipy.spatial.ConvexHull(points)
    assert as_sets(ours.simplices) == as_sets(theirs.simplices)
    assert sorted(ours.vertices) == sorted(theirs.vertices)
    assert np.allclose([ours.area, ours.volume], [theirs.area, theirs.volume])
    assert np.allclose(np.sort(ours.equations, axis=0), np.sort(theirs.equations, axis=0))
    assert (ours.neighbors >= 0).all()


def test_the_slivers_of_a_turned_cube_have_outward_normals(random):
    points = np.indices((6, 6, 6)).reshape(3, -1).T @ np.linalg.qr(random.random((3, 3)))[0]
    cube = nearlab.ConvexHull(points)
    assert np.allclose([cube.area, cube.volume], [150, 125])
    assert (cube.equations[:, :3] @ points.T + cube.equations[:, 3:] < 1e-12).all()


@pytest.mark.parametrize("kind, text, use", [
    (nearlab.QhullError, "one plane", lambda: nearlab.ConvexHull(np.eye(3))),
    (nearlab.QhullError, "one line", lambda: nearlab.ConvexHull([(0, 0), (1, 1), (2, 2)])),
    (NotImplementedError, "2 or 3", lambda: nearlab.Delaunay(np.eye(5))),
    (NotImplementedError, "incremental", lambda: nearlab.Delaunay(np.eye(3), incremental=True)),
    (ValueError, r"\(n, 3\)", lambda: nearlab.knn(np.eye(3), 1, [(0, 0)])),
    (ValueError, "3 low sides", lambda: nearlab.ann(np.eye(3), periodic=(0, 0, 1, 1))),
    (ValueError, r"\(n, 2\)", lambda: nearlab.diameter(np.eye(3))),
])
def test_what_it_cannot_do_is_said(kind, text, use):
    with pytest.raises(kind, match=text):
        use()
