"""Converts an array of Python objects that are times to NumPy's types.

Objects of one class and unit are converted together, since a test for each object takes far longer than its
conversion.
"""

import datetime as dt
import sys
from collections import defaultdict
from collections.abc import Callable, Iterable
from itertools import repeat
from operator import attrgetter, methodcaller
from typing import Any

import numpy as np

from . import _frames
from ._arrays import Array
from ._missing import is_missing, refuse_item
from ._ticks import MICROSECOND

_EPOCH = dt.datetime(1970, 1, 1)


def is_time(item: object) -> bool:
    kinds = (dt.date, dt.time, dt.timedelta, np.datetime64, np.timedelta64)
    return isinstance(item, kinds) or _frames.is_instance(item, "pandas", "Period")


def rows_by_class(name: str, items: Array) -> list[Array]:
    """The rows of each class. It refuses a class that is no time, such as that of None or of pandas' NaT."""
    classes = _rows_by(type, items)
    for rows in classes:
        first = items[rows[0]]
        if is_missing(first) or not is_time(first):
            refuse_item(f"{name}[{rows[0]}]", first, "a time, as the first point is")
    return classes


def zones(items: Array) -> list[Any]:
    """The distinct time zones of objects of one class, with None for an object that has none."""
    if not hasattr(items[0], "tzinfo"):
        return [None]
    found = list(map(attrgetter("tzinfo"), items))
    return list(dict(zip(map(id, found), found, strict=True)).values())  # Not every tzinfo is hashable.


def converted(name: str, items: Array) -> list[tuple[Array, Array]]:
    """For objects of one class: the rows of each unit, with their datetime64 or timedelta64."""
    for from_pandas in ("to_datetime64", "to_timedelta64"):
        if hasattr(items[0], from_pandas):
            items = np.fromiter(map(methodcaller(from_pandas), items), object)
    if isinstance(items[0], np.generic):
        units = _rows_by(attrgetter("dtype"), items)
        return [(rows, np.array(items[rows].tolist(), items[rows[0]].dtype)) for rows in units]
    if _frames.is_instance(items[0], "pandas", "Period"):
        units = _rows_by(attrgetter("freqstr"), items)
        return [(rows, _frames.period_starts(sys.modules["pandas"].array(items[rows]))) for rows in units]
    return [(np.arange(len(items)), _from_standard_library(name, items))]


def _from_standard_library(name: str, items: Array) -> Array:
    """For objects of one class. It uses the base class's operators, since pendulum redefines them."""
    first = items[0]
    if isinstance(first, dt.datetime):
        epoch = _EPOCH if first.utcoffset() is None else _EPOCH.replace(tzinfo=dt.timezone.utc)
        return _microseconds(map(dt.datetime.__sub__, items, repeat(epoch))).view("M8[us]")
    if isinstance(first, dt.date):
        return (np.fromiter(map(dt.date.toordinal, items), np.int64) - _EPOCH.toordinal()).view("M8[D]")
    if isinstance(first, dt.time):  # A time of day is the duration since midnight.
        if first.tzinfo is not None:
            raise TypeError(f"{name} holds a time of day with a zone, which needs a date to be compared")
        return _microseconds(dt.datetime.combine(_EPOCH, time) - _EPOCH for time in items).view("m8[us]")
    try:
        return _microseconds(items).view("m8[us]")
    except OverflowError:
        raise ValueError(
            f"{name} holds {max(items, key=abs)}, which is out of range for timedelta64[us]"
        ) from None


def _microseconds(lengths: Iterable[dt.timedelta]) -> Array:
    return np.fromiter(map(dt.timedelta.__floordiv__, lengths, repeat(MICROSECOND)), np.int64)


def _rows_by(key: Callable[[Any], Any], items: Array) -> list[Array]:
    """The rows that share each value of the key, in order of appearance."""
    if len(set(map(key, items))) == 1:
        return [np.arange(len(items))]
    rows = defaultdict(list)
    for row, value in enumerate(map(key, items)):
        rows[value].append(row)
    return list(map(np.array, rows.values()))
