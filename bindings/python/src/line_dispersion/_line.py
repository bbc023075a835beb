"""The points, gap and period in the library's terms, and its gaps in the caller's."""

import math
from fractions import Fraction
from typing import Any

import numpy as np

from . import _numbers, _times
from ._arrays import Array, vector
from ._numbers import INT64_MAX, INT64_MIN, UINT64_MAX, Real


class Line:
    """`points` is float64 or int64. For times, `time_dtype` gives the length of 1."""

    def __init__(self, x: object, gap: Any, period: Any) -> None:
        values = vector("points", x)
        # An array of no dimensions is a scalar; any other is left as it is, to be refused.
        gap, period = (length[()] if isinstance(length, np.ndarray) else length for length in (gap, period))
        self.time_dtype: np.dtype[Any] | None = None
        if not len(values) and values.dtype.kind not in "mM":
            # An empty list has no kind, so it takes that of its gap or period.
            durations = [length for length in (gap, period) if isinstance(length, _times.DURATIONS)]
            if durations:
                values = np.empty(0, getattr(durations[0], "dtype", "m8[us]"))
        first = values[0] if len(values) else None
        if values.dtype.kind in "mM" or isinstance(first, _times.TIMES):
            exact_gap, exact_period = self._read_times(values, gap, period)
        else:
            exact_gap, exact_period = self._read_numbers(values, gap, period)

        if exact_gap < 0:
            raise ValueError(f"gap is {gap}; it must be zero or more")
        self.gap: float
        if not self.is_integer:
            self.gap = _numbers.double_at_least(exact_gap)
        else:
            # Distances are whole, so rounding up changes no answer.
            self.gap = math.ceil(exact_gap) if exact_gap <= UINT64_MAX else math.inf
        self.period = 0.0 if exact_period is None else self._period(period, exact_period)

    def _read_numbers(self, values: Array, gap: Any, period: Any) -> tuple[Real, Real | None]:
        self.points = _numbers.coordinates(values)
        exact_period = None if period is None else _numbers.real("period", period)
        if exact_period is not None and 0 < exact_period < UINT64_MAX and exact_period % 1:
            self.points = _numbers.doubles("points", values)  # Whole angles on a circle of 2 pi, say.
        return _numbers.real("gap", gap), exact_period

    def _read_times(self, values: Array, gap: Any, period: Any) -> tuple[Real, Real | None]:
        needs_no_unit = isinstance(gap, int | float) and gap is not False and gap in (0, math.inf)
        gap_length = None if needs_no_unit else _times.duration("gap", gap)
        period_length = None if period is None else _times.duration("period", period)
        times = _times.coordinates(values, gap_length, period_length)
        self.points, self.time_dtype = times.view(np.int64), times.dtype
        tick = _times.tick("points", times.dtype).amount
        return (
            gap if gap_length is None else Fraction(gap_length.amount, tick),
            None if period_length is None else Fraction(period_length.amount, tick),
        )

    def _period(self, given: object, exact: Real) -> float:
        if not 0 < exact < math.inf:
            raise ValueError(f"period is {given}; it must be finite and above zero, or None for a line")
        result = _numbers.double_at_least(exact)
        if result != exact:
            raise ValueError(f"period is {given}, which the library's float64 period cannot hold exactly")
        return result

    @property
    def is_integer(self) -> bool:
        return self.points.dtype.kind == "i"

    def spans_int64(self) -> bool:
        """Whether a distance can be UINT64_MAX, which otherwise serves the library as infinity."""
        if self.period or not self.is_integer:
            return False
        return bool(self.points.min(initial=0) == INT64_MIN and self.points.max(initial=0) == INT64_MAX)

    def caller_gap(self, gap: Any) -> Any:
        return gap if self.time_dtype is None or gap == math.inf else _times.timedelta(gap, self.time_dtype)

    def caller_gaps(self, gaps: list[Any]) -> Array:
        if not self.is_integer:
            return np.array(gaps, np.float64)
        if max(gaps, default=0) > INT64_MAX:
            return np.fromiter(map(self.caller_gap, gaps), object)
        # Signed, since differences of a falling unsigned curve would wrap round.
        whole = np.array(gaps, np.int64)
        return whole if self.time_dtype is None else whole.view(self.time_dtype.str.replace("M8", "m8"))
