"""GeoJSON, and what has `__geo_interface__`, such as the objects of Shapely and GeoPandas."""
from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

import numpy as np

GeoJSON = dict[str, Any]


def as_geojson(given: Any) -> Any:
    return getattr(given, "__geo_interface__", given)


def _is_object(given: Any) -> bool:
    return hasattr(type(given), "__geo_interface__") or isinstance(given, Mapping)


def is_geometric(given: Any) -> bool:
    """Whether it is such an object, or a list or an array of them."""
    if _is_object(given) or hasattr(given, "crs"):
        return True
    may_hold_objects = isinstance(given, (list, tuple)) or (
        getattr(given, "dtype", None) == object and np.ndim(given) == 1)
    return may_hold_objects and _is_object(next((item for item in given if item is not None), 0))


def features_in(given: Any) -> Iterable[Any]:
    """A GeoDataFrame gives only its geometries, as writing out its columns would take long."""
    if hasattr(given, "crs") and hasattr(given, "__len__"):
        return list(getattr(given, "geometry", given))
    whole = as_geojson(given)
    is_object = isinstance(whole, Mapping)
    features: Iterable[Any] = whole.get("features", [whole]) if is_object else whole
    return features


def geometry_of(feature: Any) -> Any:
    own = as_geojson(feature)
    is_feature = isinstance(own, Mapping) and own.get("type") == "Feature"
    return as_geojson(own.get("geometry")) if is_feature else own


def members_of(geometry: Any) -> Iterator[Any]:
    """The geometry itself, or the members of a collection."""
    if isinstance(geometry, Mapping) and geometry.get("type") == "GeometryCollection":
        for member in geometry["geometries"]:
            yield from members_of(as_geojson(member))
    elif geometry is not None:
        yield geometry


def positions_of(given: Any, name: str) -> list[Any]:
    """One point for each row, so that an index is a row's. A lone MultiPoint or line gives all."""
    geometries = [geometry_of(feature) for feature in features_in(given)]
    kinds = [own.get("type") if isinstance(own, Mapping) else None for own in geometries]
    if kinds in (["MultiPoint"], ["LineString"]) and not hasattr(given, "crs"):
        return [at[:2] for at in geometries[0]["coordinates"]]
    for row, (own, kind) in enumerate(zip(geometries, kinds)):
        if kind != "Point" or len(own["coordinates"]) < 2:
            what = "empty" if kind == "Point" or own is None else f"a {kind or type(own).__name__}"
            raise ValueError(f"{name}: row {row} is {what}, not a point")
    return [own["coordinates"][:2] for own in geometries]


def require_one_system(first: Any, second: Any) -> None:
    systems = [getattr(given, "crs", None) for given in (first, second)]
    if systems[0] is not None and systems[1] is not None and not systems[0].equals(
            systems[1], ignore_axis_order=True):
        raise ValueError(f"one input is in {systems[0]}, and the other in {systems[1]}; "
                         "GeoPandas' to_crs brings them into one system")


def collection_of(geometries: Iterable[Any], **columns: Iterable[Any]) -> GeoJSON:
    return {"type": "FeatureCollection", "features": [
        {"type": "Feature", "properties": dict(zip(columns, cells)), "geometry": geometry}
        for geometry, *cells in zip(geometries, *columns.values())]}


def figure_of(corners: list[Any]) -> GeoJSON | None:
    """Nothing, a point, a segment or a polygon, by how many they are."""
    if len(corners) > 2:
        return {"type": "Polygon", "coordinates": [corners + corners[:1]]}
    if len(corners) == 2:
        return {"type": "LineString", "coordinates": corners}
    return {"type": "Point", "coordinates": corners[0]} if corners else None
