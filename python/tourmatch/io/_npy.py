"""Reading points from NumPy's .npy files."""

from __future__ import annotations

import io
import math
import warnings
from typing import Any

import numpy as np
from numpy.lib import format as npy
from numpy.typing import NDArray

from tourmatch.io._columns import choose_axes
from tourmatch.io._loaded import LoadedPoints, Origin, Request, check_count, first_fault
from tourmatch.io._text import shown


def read_npy(data: bytes, request: Request) -> LoadedPoints:
    request._replace(columns=None).refuse_columns(".npy files")
    array = _load(data)
    columns = _columns(array)
    numeric = [i for i, column in enumerate(columns) if column.dtype.kind in "iuf"]
    axes = choose_axes(array.dtype.names, len(columns), numeric, request.columns)
    metric = request.metric or ("haversine" if axes.on_earth else "euclidean")
    axes = axes.ordered_for(metric)
    for axis in axes[:2]:
        if axis not in numeric or columns[axis].ndim != 1:
            raise ValueError(f"holds values of type {shown(str(array.dtype))}, not coordinates")
    with np.errstate(all="ignore"):
        xy = np.column_stack([columns[axis].astype(np.float64) for axis in axes[:2]])
    if fault := first_fault(xy, metric):
        raise ValueError(f"row {fault[0]}: {fault[1]}")
    return LoadedPoints(xy, None, metric, request.name, Origin())


def _load(data: bytes) -> NDArray[Any]:
    """A view of the bytes. `numpy.load` would allocate whatever size the header claims."""
    stream = io.BytesIO(data)
    try:
        with warnings.catch_warnings(record=True):
            is_first = npy.read_magic(stream) == (1, 0)
            read_header = npy.read_array_header_1_0 if is_first else npy.read_array_header_2_0
            shape, is_fortran, dtype = read_header(stream)
    except Exception:  # The header is Python source, whose parser fails in many ways.
        raise ValueError("has a damaged .npy header") from None
    if dtype.hasobject:
        raise ValueError("holds pickled Python objects, which are never loaded")
    if dtype.kind not in "iufc" and not dtype.names:
        raise ValueError(f"holds values of type {dtype}, not coordinates")
    size, held = math.prod(shape) * dtype.itemsize, len(data) - stream.tell()
    if size != held or min(shape, default=0) < 0:
        raise ValueError(f"has {held} bytes of data, which is not an array of shape {shown(shape)}")
    check_count(max(shape, default=0))
    return np.ndarray(shape, dtype, data, stream.tell(), order="F" if is_fortran else "C")


def _columns(array: NDArray[Any]) -> list[NDArray[Any]]:
    if array.ndim == 1 and array.dtype.names:
        return [array[name] for name in array.dtype.names]
    if array.ndim == 1 and array.dtype.kind == "c":
        return [array.real, array.imag]
    if array.shape == (0,):
        return [array, array]
    if array.ndim == 2 and 2 <= array.shape[1] <= 10_000 and array.dtype.kind in "iuf":
        return list(array.T)
    raise ValueError(f"must hold real numbers of shape (n, 2), not {array.dtype} {array.shape}")
