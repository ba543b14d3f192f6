"""DynamicIndex against the static functions."""
import numpy as np
import pytest

import nearlab


@pytest.mark.parametrize("space", [{}, {"metric": "sphere"}, {"periodic": (0, 0, 1, 1)}])
def test_it_answers_as_the_functions_do_on_what_is_left(random, space):
    points, queries = random.random((500, 2)), random.random((40, 2))
    index = nearlab.DynamicIndex(points[:100], **space)
    for first in range(100, 500, 8):
        assert index.insert(points[first:first + 8]).tolist() == list(range(first, first + 8))
    gone, left = np.split(random.permutation(500), [350])
    index.remove(gone)
    left.sort()
    assert len(index) == 150 and np.array_equal(index.points(left), points[left])
    radius = 2e4 if "metric" in space else 0.2
    for ours, theirs in (
            (index.knn(queries, 4), nearlab.knn(points[left], 4, queries, **space)),
            (index.within(queries, radius), nearlab.within(points[left], radius, queries, **space))
    ):
        assert len(ours.neighbor) and np.array_equal(ours.neighbor, left[theirs.neighbor])
        assert np.array_equal(ours.distance, theirs.distance)


def test_a_refused_call_changes_nothing():
    index = nearlab.DynamicIndex([(0, 0), (1, 1)])
    with pytest.raises(ValueError, match="id 7 is not in the index"):
        index.remove([0, 7])
    with pytest.raises(ValueError):
        index.insert([(2, 2), (np.nan, 0)])
    assert index.insert([(3, 3)]).tolist() == [2]
    assert index.box((0, 0, 9, 9)).tolist() == [0, 1, 2]
    assert index.within_count([(0, 0)], 2).tolist() == [2]
