"""The forms that features may take, and what comes back."""
import numpy as np
import pytest

import nearlab

SHELL, HOLE = [(0, 0), (4, 0), (4, 4), (0, 4), (0, 0)], [(1, 1), (1, 2), (2, 1), (1, 1)]
GEOMETRY = {"type": "Polygon", "coordinates": [SHELL, HOLE]}


class Shapely:
    __geo_interface__ = GEOMETRY


@pytest.mark.parametrize("features", [
    [[SHELL, HOLE]], [[np.array(SHELL), np.array(HOLE)]], [GEOMETRY], GEOMETRY, [Shapely()],
    {"type": "FeatureCollection", "features": [{"type": "Feature", "geometry": GEOMETRY}]},
    [{"type": "MultiPolygon", "coordinates": [[[(*p, 9) for p in SHELL], HOLE]]}]])
def test_each_form_of_a_polygon_with_a_hole(features):
    found = nearlab.locate(features, [(1.2, 1.2), (3, 3), (1, 1), (5, 5)])
    assert found.query.tolist() == [1, 2] and found.on_boundary.tolist() == [False, True]
    assert nearlab.triangulate(features).points.shape == (7, 3, 2)


def test_a_shape_can_be_a_feature_again():
    shapes = nearlab.intersect([None, GEOMETRY], [SHELL])
    assert [(shape.feature, shape.other, shape.rounding) for shape in shapes] == [(1, 0, "rounded")]
    assert shapes[0].__geo_interface__["coordinates"] == [
        [[list(p) for p in SHELL], [list(p) for p in HOLE]]]
    assert nearlab.triangulate([None, *shapes]).feature.tolist() == [1] * 7


def test_bad_features_are_named():
    with pytest.raises(ValueError, match=r"feature 1 is not a simple polygon: it has a hole"):
        nearlab.guards([SHELL, GEOMETRY])
    with pytest.raises(ValueError, match="feature 0: row 1: a coordinate is not finite"):
        nearlab.kernel([[(0, 0), (np.nan, 1), (2, 2)]])
    with pytest.raises(ValueError, match="feature 0 must have the shape"):
        nearlab.kernel(SHELL)
    with pytest.raises(ValueError, match="no point"):
        nearlab.crossings(SHELL, [(0, 9)])


def test_nothing_gives_nothing():
    assert nearlab.kernel([]) == [] and len(nearlab.guards([]).points) == 0
    assert len(nearlab.locate([], [(0, 0)]).query) == 0
    assert nearlab.crossings(SHELL, [(0, 1), (1, 0)], skip_equal=True).pairs.shape == (0, 2)


def test_geojson_is_read_as_the_program_reads_it():
    ring = [[0, 0, 1, 2], [4, 0], [0, 4, 1], [0, 0]]
    features = [{"type": "Feature"}, {"type": "Polygon", "coordinates": [ring]}]
    assert nearlab.locate(features, [(1, 1)]).feature.tolist() == [1]
    with pytest.raises(ValueError, match="nor GeoJSON"):
        nearlab.locate({"type": "polygon", "coordinates": [ring]}, [(1, 1)])
