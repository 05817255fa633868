"""Reading points from GeoJSON, or from a JSON list of pairs."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

import numpy as np

from tourmatch._points import METRICS
from tourmatch.io._columns import LABEL_NAMES
from tourmatch.io._json import check_version
from tourmatch.io._loaded import LoadedPoints, Origin, Request, first_fault
from tourmatch.io._text import shown

OWN_MEMBER = "tourmatch"  # Marks a collection written here, and the feature that holds its lines.
_DEGREES = re.compile(r"CRS:?84|\b(?:4326|4258|4269|4283|4979)\b", re.IGNORECASE)


def read_geojson(root: Any, request: Request, notes: tuple[str, ...]) -> LoadedPoints:
    request.refuse_columns("JSON files")
    is_list = isinstance(root, list) and not any(isinstance(item, dict) for item in root[:1])
    if request.metric == "GEO" and not is_list:
        raise ValueError("GeoJSON has decimal degrees, not GEO's degrees.minutes; use haversine")
    kind = "row" if is_list else "feature"
    pairs, properties, numbers = [], [], []
    for number, item in enumerate(root if isinstance(root, list) else _features(root)):
        try:
            for position in [item] if is_list else _positions(item):
                pairs.append(_pair(position, 2 if is_list else 4))
                properties.append({} if is_list else _properties(item))
                numbers.append(number)
        except ValueError as error:
            raise ValueError(f"{kind} {number}: {error}") from None
    xy = np.array(pairs, np.float64).reshape(-1, 2)
    metric = request.metric or ("euclidean" if is_list else _metric(root))
    if fault := first_fault(xy, metric):
        raise ValueError(f"{kind} {numbers[fault[0]]}: {fault[1]}")
    origin = Origin(notes, properties=None if is_list else properties)
    return LoadedPoints(xy, _labels(properties), metric, request.name, origin)


def _features(root: dict[str, Any]) -> list[Any]:
    if "type" not in root:
        if "format_version" in root:
            raise ValueError("holds a result, not points; give it as --initial, beside its points")
        raise ValueError('is JSON with no "type", so not GeoJSON')
    if _type(root) != "featurecollection":
        return [root]
    return _list(root, "features")


def _positions(item: Any) -> Iterator[Any]:
    kind = _type(item)
    if kind == "point":
        yield item.get("coordinates")
    elif kind == "multipoint":
        yield from _list(item, "coordinates")
    elif kind == "geometrycollection":
        for geometry in _list(item, "geometries"):
            yield from _positions(geometry)
    elif "type" not in item:
        raise ValueError('it has no "type", so is not GeoJSON; save plain records as CSV')
    elif kind != "feature":
        raise ValueError(f"its type is {shown(item.get('type'))}; only points can be read")
    elif OWN_MEMBER not in item:
        if item.get("geometry") is None:
            raise ValueError("it has no geometry")
        yield from _positions(item["geometry"])


def _type(item: Any) -> str:
    if not isinstance(item, dict):
        raise ValueError(f"{shown(item)} is not a GeoJSON object")
    return str(item.get("type")).lower()


def _list(item: dict[str, Any], key: str) -> list[Any]:
    if not isinstance(members := item.get(key), list):
        raise ValueError(f'"{key}" must be a list, not {shown(members)}')
    return members


def _pair(position: Any, longest: int) -> tuple[float, float]:
    if isinstance(position, list) and 2 <= len(position) <= longest:
        x, y = position[:2]
        if type(x) in (int, float) and type(y) in (int, float):
            with suppress(OverflowError):
                return float(x), float(y)
    raise ValueError(f"{shown(position)} is not a pair of finite numbers")


def _properties(item: dict[str, Any]) -> dict[str, Any]:
    own = item.get("properties")
    own = own if isinstance(own, dict) else {}
    return {"id": item["id"], **own} if "id" in item else own


def _labels(properties: list[dict[str, Any]]) -> list[str] | None:
    keys = {key.casefold(): key for own in properties for key in own}
    key = next((keys[name] for name in (*LABEL_NAMES, "id") if name in keys), None)
    if key is None:
        return None
    return ["" if own.get(key) is None else str(own[key]) for own in properties]


def _metric(root: Any) -> str:
    """The sphere, unless the file was written here or declares a projection."""
    if not isinstance(root, dict):
        return "haversine"
    if isinstance(own := root.get(OWN_MEMBER), dict):
        check_version(own)
        if own.get("metric") in METRICS and own["metric"] != "GEO":
            return str(own["metric"])
    is_projected = root.get("crs") and not _DEGREES.search(str(root["crs"]))
    return "euclidean" if is_projected else "haversine"
