"""The first records of delimited text, split by the delimiter that makes most sense of them."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from tourmatch.io import _limits
from tourmatch.io._columns import names_axes
from tourmatch.io._numbers import is_number
from tourmatch.io._records import BLANKS, Record, records, split
from tourmatch.io._text import line_end

_DELIMITERS = ("\t", ";", "|", ",", BLANKS)  # Ties go to the one least likely inside a cell.
_ROWS = 50  # Enough to outvote a title and a few damaged rows.
_SPACED_MARK = re.compile(r"\s*(?:#+|%+|//+)(?:\s|$)")
_SPACED_UNIT = re.compile(r"(?<=\S)\s+(?=[(\[])")


class Sample(NamedTuple):
    """The top of a table."""

    delimiter: str
    above: list[Record]  # Titles, comments, the header, and any damaged first rows.
    rows: list[Record]  # Those with two numbers or more, and the commonest number of cells.
    header: Record | None  # The record of `above` that names the coordinates.
    numeric: list[int]  # The columns that mostly hold numbers.

    @property
    def width(self) -> int:
        return len(self.rows[0].cells) if self.rows else 0


def take_sample(text: str, wanted: Sequence[str | int] | None) -> Sample:
    # A wrong delimiter finds no rows and so reads all it may: look far only if need be.
    for lines in (2 * _ROWS, _limits.MAX_PREAMBLE):
        stop = _sample_end(text, lines)
        present = [mark for mark in _DELIMITERS if mark == BLANKS or text.find(mark, 0, stop) >= 0]
        best = max((_sample(text, stop, mark, wanted) for mark in present), key=_merit)
        if stop == len(text) or len(best.rows) > _ROWS // 2:
            break
    if not best.rows and not best.header:
        if stop < len(text):
            raise ValueError(
                f"no row of coordinates begins within the limit of {_limits.MAX_PREAMBLE:,} lines"
            )
        for _ in records(text, present[0]):  # An unclosed quote is the better explanation.
            pass
    return best


def is_plain_comment(text: str, record: Record) -> bool:
    """Whether a blank follows the record's comment mark, as it does not in a label like #1."""
    return record.marked and bool(_SPACED_MARK.match(text, record.start))


def _sample_end(text: str, lines: int) -> int:
    end = 0
    while lines and end < min(len(text), 4 * _limits.MAX_LINE):
        end, lines = line_end(text, end) + 1, lines - 1
    return min(end, len(text))


def _sample(text: str, stop: int, delimiter: str, wanted: Sequence[str | int] | None) -> Sample:
    seen: list[Record] = []
    rows: list[Record] = []
    with suppress(ValueError):  # Under the right delimiter, reading the rows reports it.
        for record in records(text, delimiter, 0, stop):
            seen.append(record)
            is_row = _holds_point(record) and not is_plain_comment(text, record)
            # A header may have numbers among its names, such as years.
            if is_row and (rows or not names_axes(record.cells, wanted, exact=True)):
                rows.append(record)
            if len(rows) == _ROWS:
                break
    rows = [row for row in rows if not row.marked] or rows
    width = Counter(len(row.cells) for row in rows).most_common(1)[0][0] if rows else 0
    rows = [row for row in rows if len(row.cells) == width]
    above = [record for record in seen if not rows or record.start < rows[0].start]
    numeric = [c for c in range(width) if _mostly_numbers([row.cells[c] for row in rows])]
    header = _named_header(text, delimiter, above, width, wanted)
    return Sample(delimiter, above, rows, header, numeric)


def _holds_point(record: Record) -> bool:
    if [cell.strip() for cell in record.cells] == ["", "0", "1"]:  # The header pandas makes up.
        return False
    numbers = filter(is_number, record.cells)
    return next(numbers, None) is not None and next(numbers, None) is not None


def _mostly_numbers(cells: list[str]) -> bool:
    filled = [cell for cell in cells if cell.strip()]
    return bool(filled) and 2 * sum(map(is_number, filled)) >= len(filled)


def _named_header(
    text: str, delimiter: str, above: list[Record], width: int, wanted: Sequence[str | int] | None
) -> Record | None:
    """The last record that names the coordinates; a comment, as `numpy.savetxt` writes, if none."""
    first = next((record for record in above if not record.marked), None)
    for record in sorted(above, key=lambda record: (record.marked, -record.start)):
        line, cells = text[record.start : record.end], record.cells
        if delimiter == BLANKS and len(cells) != width and '"' not in line:
            line = _SPACED_UNIT.sub("", line)
            cells = split(line, delimiter)
        if record.marked:
            bare = split(line.lstrip().lstrip("#%/").replace('"', ""), delimiter)
            cells = bare if len(bare) == width > 0 and bare[0].strip() else cells
        fits = not record.marked or len(cells) == width
        # Prose and G-code have the words x and y too: only rows can prove a later line a header.
        is_doubtful = delimiter == BLANKS and not width and record is not first
        if fits and not is_doubtful and len(cells) > 1 and names_axes(cells, wanted, exact=False):
            return record._replace(cells=cells)
    return None


def _merit(sample: Sample) -> tuple[bool, bool, int, bool, float]:
    named = sample.header is not None
    return (
        named and bool(sample.rows),
        named and sample.delimiter != BLANKS,
        len(sample.rows),
        named,
        len(sample.numeric) / max(sample.width, 1),
    )
