"""Finds missing values, and words the refusal of an item."""

import dataclasses
import datetime as dt
from collections.abc import Iterable
from decimal import Decimal
from typing import Any, NoReturn

import numpy as np
from numpy.typing import NDArray

from . import _frames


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


def holds_missing(label: Any) -> bool:
    """Whether it is missing, or a part of it is, at any depth."""
    if type(label) in (str, int, dt.date, dt.datetime):
        return False
    return is_missing(label) or any(map(holds_missing, _parts(label)))


def _parts(label: Any) -> Iterable[Any]:
    """The values that decide whether a compound label equals another."""
    if isinstance(label, tuple | list | frozenset):
        return label
    if isinstance(label, dict):
        return label.values()
    if isinstance(label, np.void) and label.dtype.names:
        return [label.item()]
    if _frames.is_instance(label, "pyarrow", "Scalar"):
        return [label.as_py()]
    if dataclasses.is_dataclass(label) and not isinstance(label, type):
        return [getattr(label, field.name) for field in dataclasses.fields(label) if field.compare]
    return ()


def refuse_masked(name: str, container: Any, n: int) -> None:
    """For the masked arrays of NumPy and astropy, and whatever else has a `mask` with a row for each item."""
    # By the class, since pandas and xarray turn the caller's own names into attributes.
    mask = container.mask if hasattr(type(container), "mask") else None
    if not hasattr(mask, "__array__"):  # In pandas it is a method, and in netCDF4 a setting.
        return
    mask = np.asarray(mask)
    if mask.shape == (n,):
        # A record has a flag for each field, so it is compared with a record of no flags.
        refuse_any(name, mask != np.zeros((), mask.dtype), "is masked; drop or fill those rows")


def refuse_any(name: str, faulty: NDArray[Any], fault: str) -> None:
    if faulty.any():
        raise ValueError(f"{name}[{faulty.argmax()}] {fault}")


def refuse_item(name: str, item: object, expected: str) -> NoReturn:
    if is_missing(item):
        raise ValueError(f"{name} is missing: {item!r}")
    if isinstance(item, list | tuple | np.ndarray) and name.endswith("]"):
        raise ValueError(f"{name} is a sequence, but the input must be one-dimensional")
    raise TypeError(f"{name} must be {expected}, not {type(item).__name__}")
