"""The objects of Shapely and GeoPandas, going in and coming back."""
import geopandas as gpd
import numpy as np
import pandas as pd
import pytest
from shapely.geometry import GeometryCollection, LineString, MultiPoint, MultiPolygon, Point, box

import nearlab

PLACES = [(0, 0), (4, 0), (1, 1), (0, 4), (3, 3)]
POINTS = [Point(at) for at in PLACES]
DISTRICTS = gpd.GeoDataFrame({"name": ["west", "east"]}, crs=25832,
                             geometry=[box(0, 0, 2, 4), box(2, 0, 4, 4)])


@pytest.mark.parametrize("points", [
    POINTS, MultiPoint(PLACES), gpd.GeoSeries(POINTS), gpd.GeoDataFrame(geometry=POINTS),
    gpd.GeoSeries(POINTS).values])
@pytest.mark.parametrize("function", [
    nearlab.ann, nearlab.delaunay, nearlab.hull, nearlab.mst, nearlab.tour, nearlab.closest,
    nearlab.diameter, nearlab.empty_circle,
    lambda given: nearlab.knn(given, 2, given),
    lambda given: nearlab.within(given, 2, given),
    lambda given: nearlab.distances(given, given),
    lambda given: nearlab.locate(DISTRICTS, given),
    lambda given: nearlab.KDTree(given).query(given),
    lambda given: nearlab.DynamicIndex(given).knn(given)])
def test_points_give_what_their_coordinates_give(function, points):
    np.testing.assert_equal(function(points), function(PLACES))


@pytest.mark.parametrize("answer, count, area", [
    (lambda: nearlab.intersect(DISTRICTS, [box(1, 1, 3, 2)]), 2, 2),
    (lambda: nearlab.triangulate(DISTRICTS), 4, 16),
    (lambda: nearlab.kernel(DISTRICTS.geometry), 2, 16),
    (lambda: nearlab.visibility(DISTRICTS, Point(1, 1)), 1, 8),
    (lambda: nearlab.guards(DISTRICTS), 2, 0),
    (lambda: nearlab.voronoi(POINTS, (0, 0, 4, 4)), 5, 16),
    (lambda: nearlab.simplify(DISTRICTS, 0.1), 2, 16),
    (lambda: nearlab.crossings([LineString([(0, 0), (2, 2), (2, 0), (0, 2)])]), 1, 0)])
def test_an_answer_makes_a_frame(answer, count, area):
    frame = gpd.GeoDataFrame.from_features(answer())
    assert len(frame) == count and frame.area.sum() == pytest.approx(area)


def test_the_wrong_kind_is_refused():
    with pytest.raises(ValueError, match="feature 0 is a line, and this needs areas"):
        nearlab.locate([LineString(PLACES)], PLACES)
    with pytest.raises(ValueError, match="points, and this needs areas"):
        nearlab.intersect(POINTS, DISTRICTS)
    with pytest.raises(ValueError, match="row 0 is a Polygon, not a point"):
        nearlab.ann(DISTRICTS)


def test_two_coordinate_systems_are_refused():
    with pytest.raises(ValueError, match="25832.*25833"):
        nearlab.locate(DISTRICTS, gpd.GeoSeries(POINTS, crs=25833))
    with pytest.raises(ValueError, match="to_crs"):
        nearlab.knn(gpd.GeoSeries(POINTS, crs=25832), 1, gpd.GeoSeries(POINTS, crs=25833))


def test_members_are_united_and_polygons_follow_the_fill():
    parts, plot = [box(0, 0, 4, 4), box(1, 0, 6, 4)], [box(1, 1, 3, 3)]
    assert len(nearlab.intersect([GeometryCollection(parts)], plot)) == 1
    assert len(nearlab.intersect([MultiPolygon(parts)], plot)) == 0
    assert len(nearlab.intersect([MultiPolygon(parts)], plot, fill="union")) == 1
    assert len(nearlab.locate([MultiPolygon(parts)], [(2, 2)], fill="even-odd").query) == 0


def test_counts_and_a_window():
    assert nearlab.locate_count(DISTRICTS, POINTS).total.tolist() == [3, 2]
    assert nearlab.pattern(POINTS, DISTRICTS).density == 5 / 16


def test_on_the_sphere_the_names_say_which_is_the_latitude():
    frame = pd.DataFrame({"lat": [80, 80, 75], "lon": [0, 20, 0]})
    assert nearlab.ann(frame, metric="sphere")[0].tolist() == [1, 0, 0]
    assert nearlab.ann(frame[["lon", "lat"]], metric="sphere")[0].tolist() == [1, 0, 0]
