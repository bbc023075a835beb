"""Reads times and durations as whole ticks, with arithmetic that cannot round or wrap."""

import datetime as dt
from collections import defaultdict
from typing import Any, NamedTuple

import numpy as np

from ._arrays import Array, for_c, is_missing, refuse_any, refuse_item
from ._numbers import INT64_MAX

DURATIONS = (dt.timedelta, np.timedelta64)
TIMES = (dt.date, np.datetime64, *DURATIONS)

# NumPy's units, the longest first. No factor converts one table to the other.
_MONTHS = {"Y": 12, "M": 1}
_ATTOSECONDS = {
    **{unit: seconds * 10**18 for unit, seconds in {"W": 604800, "D": 86400, "h": 3600, "m": 60}.items()},
    **{unit: 1000 ** (6 - at) for at, unit in enumerate(["s", "ms", "us", "ns", "ps", "fs", "as"])},
}
_MICROSECOND = dt.timedelta(microseconds=1)


class Duration(NamedTuple):
    amount: int
    in_months: bool  # Otherwise in attoseconds.

    def units(self) -> dict[str, int]:
        return _MONTHS if self.in_months else _ATTOSECONDS


def _microseconds(length: dt.timedelta) -> int:
    # By the base class, since subclasses such as pendulum's redefine the operators.
    return dt.timedelta.__floordiv__(length, _MICROSECOND)


def tick(name: str, dtype: np.dtype[Any]) -> Duration:
    unit, multiple = np.datetime_data(dtype)
    if unit == "generic":
        raise TypeError(f"{name} has no time unit")
    return Duration(multiple * (_MONTHS | _ATTOSECONDS)[unit], unit in _MONTHS)


def duration(name: str, value: Any) -> Duration:
    if is_missing(value) or not isinstance(value, DURATIONS):
        refuse_item(name, value, "a timedelta, since the points are times")
    if hasattr(value, "to_timedelta64"):  # pandas, which has nanoseconds.
        value = value.to_timedelta64()
    if isinstance(value, dt.timedelta):
        return Duration(_microseconds(value) * _ATTOSECONDS["us"], in_months=False)
    step = tick(name, value.dtype)
    return Duration(int(value.astype(np.int64)) * step.amount, step.in_months)


def timedelta(ticks: int, dtype: np.dtype[Any]) -> np.timedelta64:
    """That many ticks of `dtype`, in a longer unit where they overflow its own."""
    step = tick("points", dtype)
    own = "{1}{0}".format(*np.datetime_data(dtype))
    for unit, length in [(own, step.amount), *reversed(step.units().items())]:
        whole, rest = divmod(ticks * step.amount, length)
        if rest == 0 and whole <= INT64_MAX:
            result: np.timedelta64 = np.array([whole], np.int64).view(f"m8[{unit}]")[0]
            return result
    raise OverflowError(f"the gap, {ticks} ticks of {dtype}, is too long for a timedelta64")


def coordinates(values: Array, lengths: dict[str, Duration]) -> Array:
    """Points as native datetime64 or timedelta64, in a unit that suits the gap, period and tolerance."""
    times = _from_objects(values) if values.dtype.kind == "O" else values
    refuse_any("points", np.isnat(times), "is NaT")
    times = for_c(times, times.dtype.newbyteorder("="))
    # A tolerance has no say in the unit, as it must not change the best gap.
    fixed = any(not length.in_months for name, length in lengths.items() if name != "tolerance")
    if fixed and times.dtype.kind == "M" and tick("points", times.dtype).in_months:
        times = _recast(times, np.dtype("M8[D]"))  # A month or year stands for its first day.
    step = tick("points", times.dtype)
    for name, length in lengths.items():
        if length.in_months != step.in_months:
            raise TypeError(
                f"{name} cannot be compared with {times.dtype}: months and years vary in length; "
                "give the points and every duration in days"
            )
    period = lengths.get("period")
    if period is not None and period.amount % step.amount:
        units = step.units().items()
        unit = next(unit for unit, length in units if period.amount % length == step.amount % length == 0)
        times = _recast(times, np.dtype(f"{times.dtype.kind}8[{unit}]"))
    return times


def _recast(times: Array, dtype: np.dtype[Any]) -> Array:
    """NumPy's cast wraps round on overflow, which the cast back reveals."""
    try:
        result = times.astype(dtype)
        if (result.astype(times.dtype) == times).all():
            return result
    except OverflowError:
        pass
    raise ValueError(f"points are out of range for {dtype}, the unit that they must share")


def _from_objects(items: Array) -> Array:
    scalars = np.fromiter((_scalar(f"points[{at}]", item) for at, item in enumerate(items)), object)
    if len({getattr(item, "tzinfo", None) is None for item in items}) > 1:
        raise TypeError("points mix times with and without a time zone")
    positions = defaultdict(list)
    for at, scalar in enumerate(scalars):
        positions[scalar.dtype].append(at)
    if len({(dtype.kind, dtype.kind == "m" and tick("points", dtype).in_months) for dtype in positions}) > 1:
        raise TypeError("points mix dates with durations, or months with durations of fixed length")
    times = np.empty(len(items), np.result_type(*positions))
    for dtype, where in positions.items():
        times[where] = _recast(np.array(list(scalars[where]), dtype), times.dtype)
    return times


def _scalar(name: str, item: Any) -> Any:
    if is_missing(item) or not isinstance(item, TIMES):
        refuse_item(name, item, "a time, as the first point is")
    for from_pandas in ("to_datetime64", "to_timedelta64"):
        if hasattr(item, from_pandas):
            return getattr(item, from_pandas)()
    if isinstance(item, dt.datetime):
        epoch = dt.datetime(1970, 1, 1, tzinfo=None if item.utcoffset() is None else dt.timezone.utc)
        return np.datetime64(_microseconds(dt.datetime.__sub__(item, epoch)), "us")
    if isinstance(item, dt.timedelta):
        if abs(_microseconds(item)) > INT64_MAX:
            raise ValueError(f"{name} is out of range for timedelta64[us]")
        return np.timedelta64(_microseconds(item), "us")
    return np.datetime64(item, "D") if isinstance(item, dt.date) else item
