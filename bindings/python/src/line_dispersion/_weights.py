"""Reads weights as the library's doubles, in a way that changes no choice."""

import contextlib

import numpy as np

from . import _numbers, _times
from ._arrays import Array, check_length, read
from ._missing import refuse_any

_RANKING_RULES = ("strongest_first", "local_maxima")


def doubles(given: object, n: int, keep: str) -> Array:
    """A rule by rank needs only the order of the weights, so it also takes those that no double holds."""
    column = read("weights", given)
    check_length("weights", column.values, n)
    values = column.values
    if _times.holds_times(values):
        values = _times.read("weights", column).values
    elif _numbers.are_booleans(values):
        values = values.astype(np.float64)
    if keep in _RANKING_RULES:
        return _in_same_order(values)
    return _summable_ticks(values) if values.dtype.kind in "mM" else _numbers.doubles("weights", values)


def _in_same_order(values: Array) -> Array:
    """The values as doubles if that is exact, and otherwise their ranks, which take a sort."""
    if values.dtype.kind in "mM":
        values = values.view(np.int64)
    # If the cause is a missing value, it is refused again below.
    with contextlib.suppress(ValueError):
        return _numbers.doubles("weights", values)
    if values.dtype.kind == "O":
        exact = (_numbers.real(f"weights[{at}]", item) for at, item in enumerate(values))
        values = np.fromiter(exact, object)
    elif values.dtype.kind == "f":
        refuse_any("weights", np.isnan(values), "is NaN")
    return np.unique(values, return_inverse=True)[1].astype(np.float64)


def _summable_ticks(times: Array) -> Array:
    """The unit changes no choice, as it scales all the weights alike."""
    if times.dtype.kind == "M":
        raise TypeError(
            f"weights must hold real numbers or durations to be summed, not {times.dtype}; to keep the "
            'latest, thin with keep="strongest_first"'
        )
    try:
        return _numbers.doubles("weights", times.view(np.int64))
    except ValueError:
        raise ValueError(
            f"weights in {times.dtype} do not fit a float64 exactly; divide them by a timedelta of one "
            "second if rounding is acceptable"
        ) from None
