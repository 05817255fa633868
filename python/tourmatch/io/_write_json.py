"""Writing results as JSON and GeoJSON."""

from __future__ import annotations

import json
from collections.abc import Iterator
from dataclasses import fields
from typing import IO, Any

import numpy as np

from tourmatch import _figure
from tourmatch._figure import PointResult
from tourmatch._point_set import PointSet
from tourmatch._results import Tour, Tree
from tourmatch.io._attributes import listing_of, other_columns, unused
from tourmatch.io._geojson import OWN_MEMBER
from tourmatch.io._json import FORMAT_VERSION


def record_of(points: PointSet, result: PointResult | None, **extra: object) -> dict[str, Any]:
    """The result as one JSON object: its short fields first, and no certificate."""
    record: dict[str, Any] = {"format_version": FORMAT_VERSION}
    arrays = {}
    if result is not None:
        record["kind"] = _figure.kind_of(result)
    record |= {"n": len(points), "metric": points.metric, **extra}
    for field in () if result is None else fields(result):
        value = getattr(result, field.name)
        if isinstance(value, np.ndarray):
            arrays[field.name] = value.tolist()
        elif field.name != "certificate":
            record[field.name] = value
    return record | arrays


def write_json(
    file: IO[bytes], points: PointSet, result: PointResult | None, **extra: object
) -> None:
    file.write(_encoded(record_of(points, result, **extra)) + b"\n")


def write_geojson(file: IO[bytes], points: PointSet, result: PointResult | None) -> None:
    file.write(b'{"type": "FeatureCollection", "features": [')
    for position, feature in enumerate(_features(points, result)):
        file.write((b",\n" if position else b"\n") + _encoded(feature))
    file.write(b'\n], "%s": %s}\n' % (OWN_MEMBER.encode(), _encoded(record_of(points, result))))


def _features(points: PointSet, result: PointResult | None) -> Iterator[dict[str, Any]]:
    xy = _figure.positions(points)
    lines = _figure.lines_of(xy, result)
    if _figure.is_on_earth(points):
        xy, lines = _figure.wrapped(xy, -180), _figure.cut_at_meridian(lines, -180)
    if result is not None and len(lines):
        vertices = lines.tolist()
        parts = [vertices[start:end] for start, end in _figure.runs(lines)]
        about = {"kind": _figure.kind_of(result), "length": result.length}
        if isinstance(result, Tour) and len(parts) == 1:
            yield _feature("LineString", parts[0], about) | {OWN_MEMBER: "lines"}
        else:
            yield _feature("MultiLineString", parts, about) | {OWN_MEMBER: "lines"}
    listing = listing_of(len(points), None if isinstance(result, Tree) else result)
    columns, places = other_columns(points), xy.tolist()
    key, numbers = listing.name and unused(listing.name, columns), iter(listing.numbers)
    for i in listing.indices:
        properties = {name: cells[i] for name, cells in columns.items()}
        yield _feature("Point", places[i], properties | ({key: next(numbers)} if key else {}))


def _feature(kind: str, coordinates: list[Any], properties: dict[str, Any]) -> dict[str, Any]:
    geometry = {"type": kind, "coordinates": coordinates}
    return {"type": "Feature", "geometry": geometry, "properties": properties}


def _encoded(value: object) -> bytes:
    return json.dumps(value).encode()
