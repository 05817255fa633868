"""Parsing a block of regular rows at NumPy's speed.

Each function returns None for a block with anything unusual in it. The caller then reads that
block row by row, which alone defines the format and names the line at fault.
"""

from __future__ import annotations

import re
from typing import Any

import numpy as np
from numpy.typing import NDArray

from tourmatch.io._records import BLANKS, COMMENT_MARKS, records
from tourmatch.io._table import Table

_COMMENT = re.compile(r"\n[^\S\n]*(?:" + "|".join(COMMENT_MARKS) + ")")


def parse_lines(block: str, fields: list[tuple[str, str]], delimiter: str) -> NDArray[Any] | None:
    """One structured row for each line that is not empty."""
    if not block or block.isspace():
        return None
    lines = block.split("\n")
    try:
        rows = np.loadtxt(
            lines,
            np.dtype(fields),
            comments=None,
            delimiter=None if delimiter == BLANKS else delimiter,
            quotechar='"',
            ndmin=1,
        )
    except ValueError:
        return None
    return rows if len(rows) == len(lines) or len(rows) == len(lines) - lines.count("") else None


def parse_block(table: Table, block: str) -> tuple[NDArray[np.float64], list[str]] | None:
    """The coordinates and labels of a block of whole lines."""
    delimiter, (x, y, _) = table.delimiter, table.axes
    if _has_comment(block, delimiter) or not _has_regular_quotes(block, delimiter):
        return None
    first = next(records(block, delimiter), None)
    if first is None or len(first.cells) < table.least_width:
        return None
    # One character of the other columns is kept, so that NumPy checks the number of cells.
    kinds = dict.fromkeys(range(len(first.cells)), "U1")
    label = table.label
    if label is not None:
        if label not in kinds:
            return None
        kinds[label] = "O"
    numbers = block
    if table.decimal == ",":
        if delimiter == ",":
            return None
        numbers = block.replace(".", "_").replace(",", ".")
    rows = parse_lines(numbers, _fields(kinds | {x: "f8", y: "f8"}), delimiter)
    if rows is None or any((rows[str(c)] != "").any() for c in kinds if c >= table.width):
        return None
    xy = np.column_stack([rows[str(x)], rows[str(y)]])
    if label is None:
        return xy, []
    texts = rows if numbers is block else parse_lines(block, _fields(kinds), delimiter)
    return None if texts is None else (xy, list(map(str.strip, texts[str(label)].tolist())))


def _fields(kinds: dict[int, str]) -> list[tuple[str, str]]:
    return [(str(column), kind) for column, kind in kinds.items()]


def _has_comment(block: str, delimiter: str) -> bool:
    if "\0" in block or (delimiter == BLANKS and "#" in block):
        return True
    return any(mark[0] in block for mark in COMMENT_MARKS) and bool(_COMMENT.search("\n" + block))


def _has_regular_quotes(block: str, delimiter: str) -> bool:
    """Whether every quote opens a cell, closes one, or is doubled inside one."""
    if '"' not in block:
        return True
    codes = np.frombuffer(f"\n{block}\n".encode(errors="replace"), np.uint8)
    quotes = np.flatnonzero(codes == ord('"'))
    outside = np.concatenate([codes[quotes[0::2] - 1], codes[quotes[1::2] + 1]])
    return len(quotes) % 2 == 0 and not outside.tobytes().translate(
        None, f'\n"{delimiter}'.encode()
    )
