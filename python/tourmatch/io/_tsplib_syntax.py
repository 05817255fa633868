"""The syntax of TSPLIB files: keywords, and sections of numbers."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from tourmatch.io import _limits
from tourmatch.io._bulk import INTEGER, blocks, number_type, parse_lines
from tourmatch.io._loaded import check_count
from tourmatch.io._numbers import plain_number
from tourmatch.io._records import BLANKS
from tourmatch.io._text import error_at, line_end, shown

_SIGN = re.compile(
    r"^[ \t]*(?:(?:NODE_COORD|EDGE_WEIGHT|EDGE_DATA|TOUR)_SECTION[ \t:]*$|EDGE_WEIGHT_TYPE\b)",
    re.IGNORECASE | re.MULTILINE,
)
_KEYWORD = re.compile(r"[ \t]*([A-Za-z_]+)[ \t]*:?")
_NEXT_KEYWORD = re.compile(r"\n[ \t]*[A-Za-z]")
_FILLED = re.compile(r"\S")
_BARE_KEYS = ("NAME", "TYPE", "COMMENT", "DIMENSION")  # Known even with no colon.
_SECTIONS = ("NODE_COORD_SECTION", "FIXED_EDGES_SECTION", "DISPLAY_DATA_SECTION", "TOUR_SECTION")


class _Part(NamedTuple):
    """Where a keyword's value or a section's rows lie."""

    start: int
    end: int


def is_tsplib(text: str) -> bool:
    return bool(_SIGN.search(text, 0, 2**15))


class TsplibFile:
    """A file's keywords and sections."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._parts: dict[str, _Part] = {}
        for key, part in _scan(text):
            if key in self._parts and (key.endswith("_SECTION") or key == "DIMENSION"):
                raise error_at(text, part.start, f"{key} occurs a second time")
            self._parts.setdefault(key, part)

    def __contains__(self, key: str) -> bool:
        return key in self._parts

    def value(self, key: str) -> str:
        return self._text[slice(*self._parts.get(key, (0, 0)))].strip()

    def word(self, key: str) -> str:
        return next(iter(self.value(key).upper().split()), "")

    def error(self, key: str, cause: str) -> ValueError:
        return error_at(self._text, self._parts[key].start, cause)

    def check_sections(self) -> None:
        for key in self._parts:
            if key.endswith("_SECTION") and key not in _SECTIONS:
                raise self.error(key, f"{shown(key)} has no meaning for a plain tour")

    def check_dimension(self, count: int) -> None:
        if "DIMENSION" in self and plain_number(self.word("DIMENSION")) != count:
            said = shown(self.value("DIMENSION"))
            raise self.error("DIMENSION", f"DIMENSION is {said}, but there are {count} nodes")

    def nodes(self) -> tuple[NDArray[np.int64], NDArray[np.float64]]:
        """The number and the coordinates of each node, in the file's order."""
        start, stop = self._parts["NODE_COORD_SECTION"]
        parts, count = [np.empty((0, 3))], 0
        for part in blocks(self._text, start, stop, _regular_nodes, self._nodes_between):
            parts.append(part)
            check_count(count := count + len(part))
        ids = np.concatenate([part[:, 0] for part in parts], dtype=np.int64, casting="unsafe")
        return ids, np.concatenate([part[:, 1:] for part in parts])

    def node_error(self, row: int, cause: str) -> ValueError:
        lines = self._lines(*self._parts["NODE_COORD_SECTION"])
        return error_at(self._text, next(at for i, (at, _) in enumerate(lines) if i == row), cause)

    def numbers(self, key: str) -> NDArray[np.int64]:
        """The node numbers of a section, up to the -1 that may close it."""
        numbers: list[int] = []
        closed = False
        for position, words in self._lines(*self._parts.get(key, (0, 0))):
            for word in words:
                if word == "-1":
                    closed = True
                elif closed:
                    raise error_at(self._text, position, f"{key} goes on after its closing -1")
                else:
                    numbers.append(self._id(word, position))
        return np.array(numbers, np.int64)

    def _nodes_between(self, start: int, end: int) -> tuple[NDArray[np.float64], int]:
        return np.reshape([self._node(*line) for line in self._lines(start, end)], (-1, 3)), end

    def _node(self, position: int, words: list[str]) -> list[float]:
        if len(words) != 3:
            cause = f"{shown(' '.join(words))} is not a node's number and two coordinates"
            raise error_at(self._text, position, cause)
        node: list[float] = [self._id(words[0], position)]
        for word in words[1:]:
            if (value := plain_number(word)) is None:
                raise error_at(self._text, position, f"{shown(word)} is not a finite number")
            node.append(value)
        return node

    def _id(self, word: str, position: int) -> int:
        value = plain_number(word)
        if value is None or not value.is_integer() or abs(value) > 1e15:
            raise error_at(self._text, position, f"{shown(word)} is not a node's number")
        return int(value)

    def _lines(self, start: int, stop: int) -> Iterator[tuple[int, list[str]]]:
        while filled := _FILLED.search(self._text, start, stop):
            start = min(line_end(self._text, filled.start()), stop)
            if filled[0] != "#":
                yield filled.start(), self._text[filled.start() : start].split()


def _regular_nodes(block: str) -> NDArray[np.float64] | None:
    fields = [("id", INTEGER), ("x", kind := number_type(block)), ("y", kind)]
    if '"' in block or (rows := parse_lines(block, fields, BLANKS)) is None:
        return None
    nodes = np.stack([rows[name] for name, _ in fields]).astype(float, copy=False)
    is_whole = nodes[0] == np.rint(nodes[0].clip(-1e15, 1e15))
    return nodes.T if np.isfinite(nodes).all() and is_whole.all() else None


def _scan(text: str) -> Iterator[tuple[str, _Part]]:
    position = 0
    for _ in range(_limits.MAX_PREAMBLE):
        if not (filled := _FILLED.search(text, position)):
            return
        start = filled.start()
        position = line_end(text, start)
        if filled[0] == "#":
            continue
        keyword = _KEYWORD.match(text, start)
        key = keyword[1].upper() if keyword else ""
        if key == "EOF":
            if more := re.compile(r"\n[ \t]*\d").search(text, position):
                raise error_at(text, more.end(), "there are more rows after EOF")
            return
        if not keyword or not (":" in keyword[0] or "_" in key or key in _BARE_KEYS):
            raise error_at(text, start, f"{shown(text[start:position])} is not a TSPLIB keyword")
        if key.endswith("_SECTION"):
            position = _section_end(text, position)
        yield key, _Part(keyword.end(), position)
    raise ValueError(f"has more keywords than the limit of {_limits.MAX_PREAMBLE:,} lines")


def _section_end(text: str, start: int) -> int:
    # Every keyword line has one of these, and finding a character is far quicker than a pattern.
    first = len(text)
    for character in "_:Ff":
        first = found if (found := text.find(character, start, first)) >= 0 else first
    following = _NEXT_KEYWORD.search(text, max(start, text.rfind("\n", start, first)))
    return following.start() if following else len(text)
