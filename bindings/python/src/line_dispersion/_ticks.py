"""Exact durations, and the ticks of NumPy's time units that they convert to and from."""

import datetime as dt
from typing import Any, NamedTuple

import numpy as np

from ._numbers import INT64_MAX

# NumPy's units, the longest first. No factor converts one table to the other.
MONTHS: dict[str, int] = {"Y": 12, "M": 1}
ATTOSECONDS: dict[str, int] = {
    **{unit: seconds * 10**18 for unit, seconds in {"W": 604800, "D": 86400, "h": 3600, "m": 60}.items()},
    **{unit: 1000 ** (6 - at) for at, unit in enumerate(["s", "ms", "us", "ns", "ps", "fs", "as"])},
}
MICROSECOND = dt.timedelta(microseconds=1)


class Duration(NamedTuple):
    amount: int
    in_months: bool  # Otherwise in attoseconds.

    def units(self) -> dict[str, int]:
        return MONTHS if self.in_months else ATTOSECONDS


def microseconds(length: dt.timedelta) -> int:
    # By the base class, since subclasses such as pendulum's redefine the operators.
    return dt.timedelta.__floordiv__(length, MICROSECOND)


def tick(name: str, dtype: np.dtype[Any]) -> Duration:
    unit, multiple = np.datetime_data(dtype)
    if unit == "generic":
        raise TypeError(f"{name} has no time unit")
    return Duration(multiple * (MONTHS.get(unit) or ATTOSECONDS[unit]), unit in MONTHS)


def timedelta(ticks: int, dtype: np.dtype[Any]) -> np.timedelta64:
    """That many ticks of `dtype`, in a longer unit where they overflow its own."""
    step = tick("points", dtype)
    own = "{1}{0}".format(*np.datetime_data(dtype))
    for unit, length in [(own, step.amount), *reversed(step.units().items())]:
        whole, rest = divmod(ticks * step.amount, length)
        if rest == 0 and whole <= INT64_MAX:
            result: np.timedelta64 = np.array([whole], np.int64).view(f"m8[{unit}]")[0]
            return result
    raise OverflowError(f"a distance of {ticks} ticks of {dtype} is too long for a timedelta64")
