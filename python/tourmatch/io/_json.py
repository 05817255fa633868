"""Parsing JSON within the limits, and the version of the JSON that is written here."""

from __future__ import annotations

import json
import re
from typing import Any

import numpy as np

from tourmatch.io import _limits
from tourmatch.io._text import shown

FORMAT_VERSION = 1

# A bracket alone could open a title. JSON below comments is invalid, but must not pass for a table.
_OPENING = re.compile(
    r"(?:\s*(?:#|//|/\*|```)[^\n]*\n){0,20}\s*"
    r'(?:\{\s*["}]|\[\s*[\[{\]]|\[\s*\d+\s*(?:,|\]\s*$))'
)
_NOT_STRUCTURE = bytes(set(range(256)) - set(b'[]{}"'))


def is_json(text: str) -> bool:
    return bool(_OPENING.match(text))


def parse_json(text: str) -> Any:
    if len(text) > _limits.MAX_JSON_BYTES:
        raise ValueError(f"is larger than the limit of {_limits.MAX_JSON_BYTES >> 30} GiB for JSON")
    if _depth(text) > _limits.MAX_NESTING:
        raise ValueError(f"is nested deeper than the limit of {_limits.MAX_NESTING} levels")
    try:
        return json.loads(text, parse_constant=lambda _: None, strict=False)
    except json.JSONDecodeError as error:
        cause = f"not valid JSON: {error.msg} (column {error.colno})"
        raise ValueError(f"line {error.lineno}: {cause}") from None
    except ValueError:
        raise ValueError("holds a number with thousands of digits") from None


def check_version(record: dict[str, Any]) -> None:
    version = record.get("format_version", FORMAT_VERSION)
    if version != FORMAT_VERSION:
        raise ValueError(f"has format_version {shown(version)}, which needs a later tourmatch")


def _depth(text: str) -> int:
    data = text.encode(errors="replace").replace(b"\\\\", b"").replace(b'\\"', b"")
    marks = np.frombuffer(data.translate(None, _NOT_STRUCTURE), np.uint8)
    is_quote = marks == ord('"')
    brackets = marks[~(np.logical_xor.accumulate(is_quote) | is_quote)]
    opens = (brackets == ord("[")) | (brackets == ord("{"))
    return int(np.cumsum(opens.view(np.int8) * 2 - 1, dtype=np.int32).max(initial=0))
