"""Turns the caller's containers into one-dimensional arrays, without changing any value."""

import array
from collections.abc import Iterable, Mapping, Set
from decimal import Decimal
from typing import Any, NoReturn

import numpy as np
from numpy.typing import DTypeLike, NDArray

from . import _frames

Array = NDArray[Any]


def vector(name: str, values: Any) -> Array:
    """`values` as an array. A list becomes objects, as NumPy's guess at a dtype can round."""
    if type(values) is np.ndarray and values.ndim == 1:
        return values
    if isinstance(values, np.ma.MaskedArray):
        refuse_any(name, np.ma.getmaskarray(values), "is masked")
    if hasattr(values, "__array__") or isinstance(values, array.array | memoryview):
        result = _from_array_like(name, values)
    elif isinstance(values, Iterable) and not isinstance(values, str | bytes | Mapping | Set):
        result = np.fromiter(values, object)
    else:
        raise TypeError(f"{name} must be a list, array or Series, not {type(values).__name__}")
    if result.ndim != 1:
        raise ValueError(f"{name} must be one-dimensional, but its shape is {result.shape}")
    return result


def _from_array_like(name: str, values: Any) -> Array:
    """Missing values are refused first, as the conversion would disguise them or round their neighbours."""
    arrow = _frames.arrow_inside_pandas(values)
    if arrow is not None and _frames.is_encoded(arrow):
        values = arrow
    if _frames.is_arrow(values):
        values = _frames.decoded(values)
        refuse_nulls(name, values)
        return np.asarray(values)
    if _frames.is_polars(values):
        refuse_nulls(name, values)
        # NumPy has no integers this wide, and its strings drop trailing zero bytes.
        needs_objects = str(values.dtype) in ("Int128", "UInt128", "String")
        return np.fromiter(values, object) if needs_objects else np.asarray(values)

    dtype = getattr(values, "dtype", None)
    if hasattr(values, "isna") and dtype is not None and not isinstance(dtype, np.dtype):
        # A pandas extension type, whose missing values would turn integers into floats.
        refuse_any(name, np.asarray(values.isna()), "is missing (NA, NaN or NaT)")
        if getattr(dtype, "tz", None) is not None:
            return np.asarray(values, dtype.base)  # UTC, without an object for each item.
    return np.asarray(values)


def refuse_nulls(name: str, column: Any) -> None:
    """For a Polars column, or a decoded Arrow one."""
    null_count = column.null_count() if _frames.is_polars(column) else column.null_count
    if null_count:
        refuse_any(name, np.asarray(column.is_null()), "is missing (null); drop or fill those rows")


def for_c(values: Array, dtype: DTypeLike) -> Array:
    """Contiguous, aligned and in native byte order; a copy only where `values` is not."""
    if values.dtype == dtype and values.flags.c_contiguous and values.flags.aligned:
        return values  # np.require takes a microsecond to find that out.
    return np.require(values, dtype, ["C", "A"])


def is_missing(item: Any) -> bool:
    """Whether it is None, NaN, NaT, masked, pandas.NA or a null of Arrow."""
    if item is None or item is np.ma.masked:
        return True
    if isinstance(item, Decimal):
        return item.is_nan()
    if _frames.is_instance(item, "pyarrow", "Scalar"):
        return is_missing(item.as_py())
    unequal = item != item
    return bool(unequal) if isinstance(unequal, bool | np.bool_) else unequal is item


def refuse_any(name: str, faulty: Array, fault: str) -> None:
    if faulty.any():
        raise ValueError(f"{name}[{faulty.argmax()}] {fault}")


def refuse_item(name: str, item: object, expected: str) -> NoReturn:
    if is_missing(item):
        raise ValueError(f"{name} is missing: {item!r}")
    if isinstance(item, list | tuple | np.ndarray) and name.endswith("]"):
        raise ValueError(f"{name} is a sequence, but the input must be one-dimensional")
    raise TypeError(f"{name} must be {expected}, not {type(item).__name__}")


def check_length(name: str, values: Array, n: int) -> None:
    if len(values) != n:
        raise ValueError(f"{name} has length {len(values)}, but the number of points is {n}")
