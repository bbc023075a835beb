"""The points, gap, period and tolerance in the library's terms, and its gaps in the caller's."""

import math
from fractions import Fraction
from typing import Any

import numpy as np

from . import _numbers, _times
from ._arrays import Array, vector
from ._numbers import INT64_MAX, INT64_MIN, UINT64_MAX, Real


class Line:
    """`points` is float64 or int64. For times, `time_dtype` gives the length of 1.

    `gap` has had the tolerance taken off. `tolerance` is for `solve`, and is whole for integer points.
    """

    def __init__(self, x: object, gap: Any, period: Any, tolerance: Any) -> None:
        values = vector("points", x)
        lengths = {"gap": _scalar(gap)}
        if period is not None:
            lengths["period"] = _scalar(period)
        if tolerance is not None:
            lengths["tolerance"] = _scalar(tolerance)

        self.time_dtype: np.dtype[Any] | None = None
        if not len(values) and values.dtype.kind not in "mM":
            # An empty list has no kind, so it takes that of its lengths.
            durations = [length for length in lengths.values() if isinstance(length, _times.DURATIONS)]
            if durations:
                values = np.empty(0, getattr(durations[0], "dtype", "m8[us]"))
        first = values[0] if len(values) else None
        are_times = values.dtype.kind in "mM" or isinstance(first, _times.TIMES)
        exact = self._read_times(values, lengths) if are_times else self._read_numbers(values, lengths)

        exact_tolerance = exact.get("tolerance", 0)
        if exact["gap"] < 0:
            raise ValueError(f"gap is {gap}; it must be zero or more")
        if not 0 <= exact_tolerance < math.inf:
            raise ValueError(f"tolerance is {tolerance}; it must be finite, and zero or more")
        self.gap = self._round_up(self._less_tolerance(exact["gap"], exact_tolerance))
        # The best gap on integers is whole, so a fraction off it admits no shorter distance.
        self.tolerance = math.floor(exact_tolerance) if self.is_integer else exact_tolerance
        self.period = 0.0 if period is None else self._period(period, exact["period"])

    def _read_numbers(self, values: Array, lengths: dict[str, Any]) -> dict[str, Real]:
        self.points = _numbers.coordinates(values)
        exact = {name: _numbers.real(name, length) for name, length in lengths.items()}
        period = exact.get("period", 0)
        if 0 < period < UINT64_MAX and period % 1:
            self.points = _numbers.doubles("points", values)  # Whole angles on a circle of 2 pi, say.
        return exact

    def _read_times(self, values: Array, lengths: dict[str, Any]) -> dict[str, Real]:
        """The lengths, in ticks of the points."""
        durations = {
            name: _times.duration(name, length)
            for name, length in lengths.items()
            if name == "period" or _needs_unit(length)
        }
        times = _times.coordinates(values, durations)
        self.points = times.view(np.int64)
        self.time_dtype = times.dtype
        tick = _times.tick("points", times.dtype).amount
        return lengths | {name: Fraction(duration.amount, tick) for name, duration in durations.items()}

    def _less_tolerance(self, gap: Real, tolerance: Real) -> Real:
        """max(gap - tolerance, 0), taken before either is rounded to suit the points."""
        if tolerance == 0 or gap == math.inf:
            return gap
        if self.is_integer:
            # So that 1.1 - 0.1 is 1. The exact difference of those two doubles is a little more.
            as_doubles = isinstance(gap, float) and isinstance(tolerance, float) and not gap.is_integer()
        else:
            # As the library would subtract them.
            as_doubles = all(_numbers.double_at_least(length) == length for length in (gap, tolerance))
        if as_doubles:
            return max(float(gap) - float(tolerance), 0.0)
        return max(Fraction(gap) - Fraction(tolerance), Fraction(0))

    def _round_up(self, gap: Real) -> float:
        """To the next distance that the points can have, which changes no answer."""
        if not self.is_integer:
            return _numbers.double_at_least(gap)
        return math.ceil(gap) if gap <= UINT64_MAX else math.inf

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


def _scalar(length: Any) -> Any:
    """An array of no dimensions is a scalar; any other is left as it is, to be refused."""
    return length[()] if isinstance(length, np.ndarray) else length


def _needs_unit(length: Any) -> bool:
    """On times, a bare 0 or infinity will do, since each is the same in every unit."""
    return not isinstance(length, int | float) or length is False or length not in (0, math.inf)
