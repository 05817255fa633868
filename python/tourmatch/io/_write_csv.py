"""Writing points as delimited text."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import IO

from tourmatch._figure import PointResult
from tourmatch._point_set import PointSet
from tourmatch._results import Tour
from tourmatch.io._attributes import as_cell, listing_of, other_columns, unused
from tourmatch.io._loaded import origin_of
from tourmatch.io._numbers import is_number
from tourmatch.io._records import COMMENT_MARKS

_FORMULA = re.compile(r"[\t\r]|\s*[=+\-@]")
_BATCH = 4096  # Rows encoded at once.


def write_csv(file: IO[bytes], points: PointSet, result: PointResult | None) -> None:
    # A file with semicolons comes from a spreadsheet that expects them back.
    table = origin_of(points).table
    _write(file, points, result, ";" if table and table.delimiter == ";" else ",")


def write_tsv(file: IO[bytes], points: PointSet, result: PointResult | None) -> None:
    _write(file, points, result, "\t")


def _write(file: IO[bytes], points: PointSet, result: PointResult | None, delimiter: str) -> None:
    listing = listing_of(len(points), result)
    header, rows = _rows(points, listing.indices, delimiter)
    if listing.name and not isinstance(result, Tour):
        header = header and [*header, unused(listing.name, [name.strip() for name in header])]
        numbered = zip(rows, listing.numbers, strict=True)
        rows = (f"{row}{delimiter}{as_cell(number)}" for row, number in numbered)
    table = origin_of(points).table
    encoding = table.encoding if table else "utf-8"
    if encoding == "utf-8-sig":
        file.write("".encode(encoding))
        encoding = "utf-8"
    lines = chain(_lines([header] if header else [], delimiter), rows)
    while batch := list(islice(lines, _BATCH)):
        file.write(("\n".join(batch) + "\n").encode(encoding, "replace"))


def _rows(
    points: PointSet, indices: list[int], delimiter: str
) -> tuple[list[str] | None, Iterator[str]]:
    """The header's cells, and the line of each listed point."""
    if (table := origin_of(points).table) is not None:
        own = list(_lines((row.cells for row in table.rows()), delimiter))
        return table.header, map(own.__getitem__, indices)
    header = ["lon", "lat"] if points.metric.lower() == "haversine" else ["x", "y"]
    coordinates = (
        f"{x!r}{delimiter}{y!r}"
        for start in range(0, len(indices), _BATCH)
        for x, y in points.xy[indices[start : start + _BATCH]].tolist()
    )
    if not (columns := other_columns(points)):
        return header, coordinates
    for name in columns:
        header.insert(-2, unused(name, header))
    others = _lines(([as_cell(cells[i]) for cells in columns.values()] for i in indices), delimiter)
    return header, map(delimiter.join, zip(others, coordinates, strict=True))


def _lines(rows: Iterable[list[str]], delimiter: str) -> Iterator[str]:
    # A spreadsheet may split on any of these, whichever the file uses.
    separators = re.compile(r'["\n\r\t;]' if delimiter == ";" else r'["\n\r\t;,]')
    special = re.compile(r'["\n\r\t;,=+@#%/]|-(?![\d.]+(?:\0|$))')
    for cells in rows:
        if special.search("\0".join(cells)):
            cells = [_as_text(cell, separators) for cell in cells]
        yield delimiter.join(cells)


def _as_text(cell: str, separators: re.Pattern[str]) -> str:
    """The cell in a form that no spreadsheet runs, and no reader takes for a comment."""
    if _FORMULA.match(cell) and not is_number(cell):
        cell = "'" + cell
    if separators.search(cell) or cell.lstrip().startswith(COMMENT_MARKS):
        return '"' + cell.replace('"', '""') + '"'
    return cell
