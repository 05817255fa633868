"""What the writers say about each point: its file's own columns, and its part in a result."""

from __future__ import annotations

import json
from collections.abc import Collection
from typing import Any, NamedTuple

from tourmatch._figure import PointResult
from tourmatch._point_set import PointSet
from tourmatch._results import Matching, Tour
from tourmatch.io._loaded import origin_of


class Listing(NamedTuple):
    """The points in the order in which to write them, each with its number in the result."""

    indices: list[int]
    name: str | None = None
    numbers: Collection[int | None] = ()


def listing_of(n: int, result: PointResult | None) -> Listing:
    if result is None:
        return Listing(list(range(n)))
    if isinstance(result, Tour):
        return Listing(result.order.tolist(), "stop", range(n))
    ends = result.pairs if isinstance(result, Matching) else result.edges
    indices = ends.ravel().tolist()
    numbers: list[int | None] = [end // 2 for end in range(ends.size)]
    if len(indices) < n:
        indices.append((result.unmatched or 0) if isinstance(result, Matching) else 0)
        numbers.append(None)
    return Listing(indices, "pair" if isinstance(result, Matching) else "edge", numbers)


def other_columns(points: PointSet) -> dict[str, list[Any]]:
    """The columns beside the coordinates, by name."""
    origin = origin_of(points)
    if (table := origin.table) is not None:
        rows = [row.cells for row in table.rows()]
        columns: dict[str, list[Any]] = {}
        for column, name in enumerate(table.header or [""] * table.width):
            if column not in table.axes[:2]:
                name = name.strip() or ("name" if column == table.label else f"column_{column}")
                columns[unused(name, columns)] = [row[column] for row in rows]
        return columns
    if origin.properties is not None:
        keys = dict.fromkeys(key for own in origin.properties for key in own)
        return {key: [own.get(key) for own in origin.properties] for key in keys}
    if origin.ids is not None:
        return {"id": origin.ids.tolist()}
    return {} if points.labels is None else {"name": list(points.labels)}


def as_cell(value: Any) -> str:
    if isinstance(value, dict | list | bool):
        return json.dumps(value, ensure_ascii=False)
    return "" if value is None else str(value)


def unused(name: str, taken: Collection[str]) -> str:
    """The name, with a number added if a column has it already."""
    candidate, number = name, 1
    while candidate in taken:
        candidate = f"{name}_{(number := number + 1)}"
    return candidate
