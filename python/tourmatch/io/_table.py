"""The layout of delimited text: where its rows begin, and what each column is."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from tourmatch.io._columns import Axes, choose_axes, choose_label
from tourmatch.io._numbers import is_missing, is_number, is_word
from tourmatch.io._records import BLANKS, Record, records, split
from tourmatch.io._sample import Sample, is_plain_comment, take_sample
from tourmatch.io._text import Text, error_at, shown


class Table(NamedTuple):
    """Delimited text and its layout."""

    text: str
    encoding: str
    delimiter: str
    header: list[str] | None
    start: int  # Of the first row.
    width: int
    least_width: int  # A row may leave out the columns of text at its end.
    axes: Axes
    label: int | None
    decimal: str | None = None  # None while every number is plain.

    def rows(self, start: int | None = None, stop: int | None = None) -> Iterator[Record]:
        """The records that stand for points, each with `width` cells."""
        start = self.start if start is None else start
        for record in records(self.text, self.delimiter, start, stop):
            cells = record.cells
            if record.marked and self._is_comment(record):
                continue
            if self.text.find("\n", record.start, record.end) >= 0:
                self._check_quotes(record)
            yield record if len(cells) == self.width else self._fitted(record)

    def column_name(self, column: int) -> str:
        name = self.header[column].strip() if self.header else ""
        return shown(name) if name else str(column)

    def _is_comment(self, record: Record) -> bool:
        if is_plain_comment(self.text, record):
            return True
        fits = self.least_width <= len(record.cells) <= self.width
        return not (fits and _has_coordinates(record, self.axes))

    def _is_row(self, cells: list[str]) -> bool:
        return self.least_width <= len(cells) <= self.width and all(
            is_number(cells[column]) for column in self.axes[:2]
        )

    def _check_quotes(self, record: Record) -> None:
        lines = self.text[record.start : record.end].split("\n")
        if sum(self._is_row(split(line, self.delimiter)) for line in lines) > 1:
            raise error_at(self.text, record.start, "a quote runs on over rows of points")

    def _fitted(self, record: Record) -> Record:
        cells = record.cells
        if len(cells) < self.least_width or any(map(str.strip, cells[self.width :])):
            count = f"{len(cells)} cell" + "s" * (len(cells) != 1)
            others = "the header has" if self.header else "other rows have"
            mark = "a blank" if self.delimiter == BLANKS else repr(self.delimiter)
            hint = f"; quote a cell that holds {mark}" if len(cells) > self.width else ""
            line = shown(self.text[record.start : record.end])
            cause = f"{line} has {count} where {others} {self.width}{hint}"
            raise error_at(self.text, record.start, cause)
        return record._replace(cells=(cells + [""] * self.width)[: self.width])


def find_table(source: Text, wanted: Sequence[str | int] | None) -> Table:
    text = source.content
    sample = take_sample(text, wanted)
    header = sample.header or _unnamed_header(sample)
    if header is None and not sample.rows:
        first = next((record for record in sample.above if not record.marked), None)
        if first is None:
            raise ValueError("holds no points, only comments or empty cells")
        line = shown(text[first.start : first.end])
        raise error_at(
            text, first.start, f"{line} is not a point, and no later row has two numbers"
        )
    names = header.cells if header else None
    width = len(names) if names else sample.width
    numeric = [column for column in sample.numeric if column < width]
    try:
        axes = choose_axes(names, width, numeric, wanted)
    except ValueError as error:
        raise error_at(text, (header or sample.rows[0]).start, str(error)) from None
    textual = [
        column
        for column in range(min(width, sample.width))
        if column not in numeric and any(row.cells[column].strip() for row in sample.rows)
    ]
    return Table(
        text,
        source.encoding,
        sample.delimiter,
        names,
        header.end + 1 if header else _first_row(sample, axes).start,
        width,
        width if sample.delimiter == BLANKS else max(axes.x, axes.y, *numeric) + 1,
        axes,
        choose_label(names, textual, axes),
    )


def _unnamed_header(sample: Sample) -> Record | None:
    """The record just above the rows, if it has words where they have numbers."""
    above = [record for record in sample.above if not record.marked]
    if not above or len(above[-1].cells) != sample.width:
        return None
    cells = [cell.strip() for cell in above[-1].cells]
    names = [cells[column] for column in sample.numeric if column > 0 or cells[0]]
    is_header = cells == ["", "0", "1"] or (len(names) > 1 and all(map(is_word, names)))
    # A row of points above it makes it a damaged row.
    if is_header and not any(_has_numbers(record, sample.numeric) > 1 for record in above[:-1]):
        return above[-1]
    return None


def _first_row(sample: Sample, axes: Axes) -> Record:
    """With no header, the first record that is no title. If it is damaged, it is reported."""
    for record in sample.above:
        if record.marked:
            if _has_coordinates(record, axes) and record.cells[0].strip("#%/ "):
                return record
        elif not _is_title(record, sample, axes):
            return record
    return sample.rows[0]


def _is_title(record: Record, sample: Sample, axes: Axes) -> bool:
    cells = record.cells
    if len(cells) == sample.width:
        # Just above rows with labels, a word and empty cells is a point that lost its numbers.
        could_be_row = 0 not in axes[:2] and record is sample.above[-1]
        return is_word(cells[0]) and not any(map(str.strip, cells[1:])) and not could_be_row
    return all(is_word(cell) for cell in cells[: max(axes[:2]) + 1] if cell.strip())


def _has_coordinates(record: Record, axes: Axes) -> bool:
    """Whether a record that begins like a comment is a row, though perhaps a damaged one."""
    if 0 in axes[:2] or len(record.cells) <= max(axes[:2]):
        return False
    cells = [record.cells[column].strip() for column in axes[:2]]
    return any(cells) and all(is_number(cell) or is_missing(cell) for cell in cells if cell)


def _has_numbers(record: Record, columns: Sequence[int]) -> int:
    return sum(column < len(record.cells) and is_number(record.cells[column]) for column in columns)
