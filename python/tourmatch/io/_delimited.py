"""Reading points from delimited text."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterator
from functools import partial
from itertools import chain, islice
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from tourmatch.io._bulk import block_coordinates, block_labels, blocks
from tourmatch.io._columns import Axes
from tourmatch.io._loaded import LoadedPoints, Origin, Request, check_count, first_fault
from tourmatch.io._numbers import decimal_marks, plain_number, styled_number
from tourmatch.io._records import Record
from tourmatch.io._table import Table, find_table
from tourmatch.io._text import Text, error_at, line_end, line_number, shown

_Block = TypeVar("_Block")
_Value = TypeVar("_Value")

_MARK_NAMES = {".": "point", ",": "comma"}
_TOTALS = ("total", "totals", "grand total", "sum")


class _NotPlainError(Exception):
    """A number has a form whose meaning depends on the file's decimal mark."""


def read_delimited(source: Text, request: Request) -> LoadedPoints:
    source, promised = _without_count(source)
    table = find_table(source, request.columns)._replace(decimal=request.decimal)
    metric = request.metric or ("haversine" if table.axes.on_earth else "euclidean")
    table = table._replace(axes=table.axes.ordered_for(metric))
    try:
        xy = _coordinates(table)
    except _NotPlainError:
        table = table._replace(decimal=_decimal_mark(table))
        xy = _coordinates(table)
    if promised not in (None, len(xy)):
        raise ValueError(f"line 1: {promised} is not a point, nor the number of points, {len(xy)}")
    if request.columns and _is_mislabelled(table, xy, metric, request.columns):
        table, xy = table._replace(axes=Axes(table.axes.y, table.axes.x, True)), xy[:, ::-1]
    if fault := _totals_row(table, xy) or first_fault(xy, metric):
        row, cause = fault
        raise error_at(table.text, next(islice(table.rows(), row, None)).start, cause)
    origin = Origin((*source.notes, *_notes(table, metric)), table)
    labels = None if table.label is None else partial(_labels, table)
    return LoadedPoints(xy, labels, metric, request.name, origin)


def _without_count(source: Text) -> tuple[Text, int | None]:
    """Blank out a first line that holds the number of points and has a point below it."""
    text = source.content
    end = line_end(text, 0)
    first, second = text[:end].strip(), text[end + 1 : line_end(text, end + 1)].split()
    if first.isdecimal() and len(first) < 10 and len(second) > 1 and decimal_marks(second[-1]):
        return source._replace(content=text[end:]), int(first)
    return source, None


def _coordinates(table: Table) -> NDArray[np.float64]:
    parts, count = [np.empty((0, 2))], 0
    for part in _blocks(table, block_coordinates, _point):
        parts.append(np.reshape(part, (-1, 2)))
        check_count(count := count + len(part))
    return np.concatenate(parts)


def _labels(table: Table) -> Iterator[str]:
    return chain.from_iterable(_blocks(table, block_labels, _label))


def _blocks(
    table: Table,
    at_once: Callable[[Table, str], _Block | None],
    one_row: Callable[[Table, Record], _Value],
) -> Iterator[_Block | list[_Value]]:
    def row_by_row(start: int, end: int) -> tuple[_Block | list[_Value], int]:
        values = []
        for row in table.rows(start, end):
            values.append(one_row(table, row))
            end = max(end, row.end)
        return values, end

    return blocks(table.text, table.start, len(table.text), partial(at_once, table), row_by_row)


def _label(table: Table, row: Record) -> str:
    return "" if table.label is None else row.cells[table.label].strip()


def _point(table: Table, row: Record) -> tuple[float, float]:
    return _value(table, row, table.axes.x), _value(table, row, table.axes.y)


def _value(table: Table, row: Record, column: int) -> float:
    cell, decimal = row.cells[column], table.decimal
    value = plain_number(cell) if decimal is None else styled_number(cell, decimal)
    if value is not None:
        return value
    if not cell.strip():
        cause = "is empty"
    elif not decimal_marks(cell):
        cause = f"holds {shown(cell.strip())}, which is not a finite number"
    elif decimal is None:
        raise _NotPlainError
    else:
        cause = f"holds {shown(cell.strip())}, but the decimal mark is a {_MARK_NAMES[decimal]}"
    raise error_at(table.text, row.start, f"column {table.column_name(column)} {cause}")


def _decimal_mark(table: Table) -> str:
    """The mark of the first coordinate that can have only one."""
    doubt = None
    for row in table.rows():
        for cell in (row.cells[table.axes.x], row.cells[table.axes.y]):
            if len(marks := decimal_marks(cell)) == 1:
                return marks
            if marks and "," in cell and doubt is None:
                doubt = row.start, cell.strip()
    if doubt is None:
        return "."
    # Semicolons are what spreadsheets write when the comma is taken, and no degree has thousands.
    if (table.delimiter == ";" or table.axes.on_earth) and not _has_points(table):
        return ","
    cause = f"the comma in {shown(doubt[1])} may mark decimals or thousands"
    raise error_at(table.text, doubt[0], f"{cause}; say which with --decimal , or --decimal .")


def _has_points(table: Table) -> bool:
    return any("." in row.cells[column] for row in table.rows() for column in table.axes[:2])


def _is_mislabelled(
    table: Table, xy: NDArray[np.float64], metric: str, wanted: tuple[str | int, str | int]
) -> bool:
    """Whether the order asked for is against the columns' names, and the values prove it right."""
    if table.header is None or not first_fault(xy, metric) or first_fault(xy[:, ::-1], metric):
        return False
    latitude = str(table.axes.y), table.header[table.axes.y].strip().casefold()
    return str(wanted[0]).strip().casefold() in latitude


def _totals_row(table: Table, xy: NDArray[np.float64]) -> tuple[int, str] | None:
    with np.errstate(all="ignore"):
        if len(xy) < 3 or not any(np.isclose(xy[:-1, k].sum(), xy[-1, k], 1e-3) for k in (0, 1)):
            return None
    label = _label(table, deque(table.rows(), maxlen=1)[0])
    if label.casefold().rstrip(":") not in _TOTALS:
        return None
    return len(xy) - 1, f"{label!r} is a row of totals, not a point; remove it"


def _notes(table: Table, metric: str) -> Iterator[str]:
    x, y = map(table.column_name, table.axes[:2])
    if metric == "haversine":
        yield f"longitude is column {x}, latitude is column {y}"
    elif metric == "GEO":
        yield f"latitude is column {x}, longitude is column {y}, both read as degrees.minutes"
    elif table.width > 2 or (table.header and (x + y).lower() != "'x''y'"):
        yield f"x is column {x}, y is column {y}"
    if (first := line_number(table.text, table.start)) > 1 + bool(table.header):
        yield f"the points begin at line {first}"
