"""From bytes to text with plain line ends, and positions in that text."""

from __future__ import annotations

import codecs
import re
from typing import NamedTuple

from tourmatch.io import _limits

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19]")


class Text(NamedTuple):
    """Decoded text, whose lines end in a line feed alone."""

    content: str
    encoding: str  # The one in which to write its rows again.
    notes: tuple[str, ...] = ()


def decode(data: bytes, encoding: str | None) -> Text:
    content, encoding, notes = _decode(data, encoding)
    content = content.lstrip("\ufeff").removesuffix("\x1a")
    if "\r" in content:
        has_pairs = "\n" in content
        content = content.replace("\r\n", "\n") if has_pairs else content
        content = content.replace("\r", "\n")
    if not content or content.isspace():
        raise ValueError("is empty")
    head = content[:4096]
    if len(_CONTROL.findall(head)) > 2 + len(head) // 20:
        raise ValueError("holds binary data; give delimited text, TSPLIB, GeoJSON or .npy")
    return Text(content, encoding, notes)


def check_line_lengths(text: str) -> None:
    start = 0
    while len(text) - start > _limits.MAX_LINE:
        end = text.rfind("\n", start, start + _limits.MAX_LINE + 1)
        if end < 0:
            raise ValueError(long_line(line_number(text, start)))
        start = end + 1


def long_line(number: int) -> str:
    return f"line {number} is longer than the limit of {_limits.MAX_LINE:,} characters"


def line_number(text: str, position: int) -> int:
    return text.count("\n", 0, position) + 1


def line_end(text: str, position: int) -> int:
    end = text.find("\n", position)
    return len(text) if end < 0 else end


def error_at(text: str, position: int, cause: str) -> ValueError:
    return ValueError(f"line {line_number(text, position)}: {cause}")


def shown(value: object) -> str:
    """A piece of a file, fit for a one-line message."""
    text = repr(value)
    return text if len(text) <= 60 else f"{text[:56]}...{text[-1]}"


def _decode(data: bytes, given: str | None) -> Text:
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if known := marked or given or _unmarked_utf16(data):
        try:
            return Text(data.decode(known), "utf-8-sig" if marked else given or "utf-8")
        except LookupError:
            raise ValueError(f"unknown encoding {given!r}") from None
        except UnicodeDecodeError as error:
            line = data[: error.start].decode(known, "replace").count("\n") + 1
            raise ValueError(f"line {line} is not valid {known}: {error.reason}") from None
    try:
        return Text(data.decode(), "utf-8")
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
    # Numbers are the same in every legacy code page, and these two give any bytes back unchanged.
    page = "latin-1" if re.search(rb"[\x81\x8d\x8f\x90\x9d]", data) else "cp1252"
    note = f"line {line} is not UTF-8, so names are read as {page}; --encoding sets another"
    return Text(data.decode(page), page, (note,))


def _unmarked_utf16(data: bytes) -> str | None:
    head = data[:4096]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > max(len(head) // 4, 8 * min(even, odd)):
        return "utf-16-le" if odd > even else "utf-16-be"
    return None
