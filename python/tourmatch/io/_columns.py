"""Which columns hold the coordinates and the labels."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from tourmatch.io._text import shown

_AXES = {
    "x": {"x", "xcoord", "xpos", "posx", "easting", "eastings"},
    "y": {"y", "ycoord", "ypos", "posy", "northing", "northings"},
    "longitude": {"lon", "lng", "long", "longitude", "longitud", "longitudine", "längengrad"},
    "latitude": {"lat", "latitude", "latitud", "latitudine", "breitengrad"},
}
_PAIRS = (("x", "y"), ("longitude", "latitude"))
_COUNTERS = ("id", "index", "no", "nr", "node", "#", "")
LABEL_NAMES = ("name", "label", "title", "city", "place", "site")
_UNIT = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")
_WORDS = re.compile(r"[^\W\d_]+")
_HUMP = re.compile(r"(?<=[a-z])(?=[A-Z])")


class Axes(NamedTuple):
    """The columns of the two coordinates, and whether their names say longitude and latitude."""

    x: int
    y: int
    on_earth: bool = False

    def ordered_for(self, metric: str) -> Axes:
        """TSPLIB's GEO takes the latitude first."""
        return Axes(self.y, self.x, True) if self.on_earth and metric == "GEO" else self


def names_axes(header: Sequence[str], wanted: Sequence[str | int] | None, exact: bool) -> bool:
    """Whether these cells name both coordinates, or a column that was asked for."""
    if asked := [key for key in wanted or () if isinstance(key, str) and not key.isdecimal()]:
        return any(_fold(key) in map(_fold, header) for key in asked)
    return any(_find(header, x, exact) and _find(header, y, exact) for x, y in _PAIRS)


def choose_axes(
    header: Sequence[str] | None,
    width: int,
    numeric: Sequence[int],
    wanted: Sequence[str | int] | None,
) -> Axes:
    """The columns asked for, else those that the header names, else the only two of numbers."""
    if wanted is not None:
        x, y = (_look_up(key, header, width) for key in wanted)
        if x == y:
            raise ValueError("--columns names the same column twice")
        if header and _is_place(header[y], header[x]):
            return Axes(y, x, True)
        return Axes(x, y, header is not None and _is_place(header[x], header[y]))
    if header is not None:
        if axes := _named_axes(header):
            return axes
        numeric = [column for column in numeric if _fold(header[column]) not in _COUNTERS]
    if len(numeric) < 2:
        raise ValueError("there are not two columns of coordinates; choose them with --columns")
    if len(numeric) > 2:
        raise ValueError(
            f"{len(numeric)} columns hold numbers, and no names say which are the coordinates; "
            f"choose two, counted from 0, as in --columns {numeric[-2]},{numeric[-1]}"
        )
    return Axes(numeric[0], numeric[1])


def choose_label(header: Sequence[str] | None, textual: Sequence[int], axes: Axes) -> int | None:
    """A column with a name for names, else an id, else the first column of text."""
    names = {column: _fold(name) for column, name in enumerate(header or ())}
    named = [c for key in (*LABEL_NAMES, "id") for c, name in names.items() if name == key]
    return next((column for column in (*named, *textual) if column not in axes[:2]), None)


def _named_axes(header: Sequence[str]) -> Axes | None:
    for exact in (True, False):
        found = [(_find(header, x, exact), _find(header, y, exact), x != "x") for x, y in _PAIRS]
        pairs = [(xs, ys, on_earth) for xs, ys, on_earth in found if xs and ys]
        columns = sorted({column for xs, ys, _ in pairs for column in xs + ys})
        if len(columns) > 2:
            raise ValueError(
                f"{_listed([header[column] for column in columns])} could all be coordinates; "
                "choose two with --columns"
            )
        if len(columns) == 2:
            xs, ys, on_earth = pairs[0]
            if len(xs) == len(ys) == 1 and xs != ys:
                return Axes(xs[0], ys[0], on_earth)
    for pair in _PAIRS:
        for present, absent in (pair, pair[::-1]):
            if _find(header, present, exact=True):
                raise ValueError(
                    f"there is a column for {present} but none for {absent} among "
                    f"{_listed(header)}; choose two with --columns"
                )
    return None


def _find(header: Sequence[str], axis: str, exact: bool = False) -> list[int]:
    """The columns named `axis`; if there are none, those with it as a word, as in stop_lat."""
    names = _AXES[axis]
    whole = [c for c, name in enumerate(header) if _fold(_UNIT.sub("", name)) in names]
    if whole or exact:
        return whole
    return [
        column
        for column, name in enumerate(header)
        if not names.isdisjoint(_WORDS.findall(_HUMP.sub(" ", name).casefold()))
    ]


def _is_place(x: str, y: str) -> bool:
    return bool(_find([x], "longitude") and _find([y], "latitude"))


def _look_up(key: str | int, header: Sequence[str] | None, width: int) -> int:
    if isinstance(key, str):
        names = list(enumerate(header or ()))
        matches = [column for column, name in names if name.strip() == key.strip()]
        matches = matches or [column for column, name in names if _fold(name) == _fold(key)]
        if len(matches) > 1:
            raise ValueError(f"{len(matches)} columns are named {key!r}; give its number, from 0")
        if matches:
            return matches[0]
        if not key.strip().isdecimal():
            known = f"the names are {_listed(header)}" if header else "there is no header"
            raise ValueError(f"no column is named {key!r}; {known}")
    if not 0 <= int(key) < width:
        raise ValueError(f"there is no column {key}; --columns counts from 0 to {width - 1}")
    return int(key)


def _fold(name: str) -> str:
    return name.strip().casefold()


def _listed(names: Sequence[str]) -> str:
    return ", ".join(shown(name.strip()) for name in names[:12]) + ", ..." * (len(names) > 12)
