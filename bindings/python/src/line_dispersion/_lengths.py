"""Checks exact lengths, and rounds them to distances that the points can have, which changes no answer."""

import math
from fractions import Fraction

from ._numbers import UINT64_MAX, Real, double_at_least, double_at_most


def check(name: str, given: object, exact: Real) -> None:
    if name == "period":
        if not 0 < exact < math.inf:
            raise ValueError(f"period is {given}; it must be finite and above zero, or None for a line")
        if double_at_least(exact) != exact:
            raise ValueError(f"period is {given}, which the library's float64 period cannot hold exactly")
    elif name == "tolerance":
        if not 0 <= exact < math.inf:
            raise ValueError(f"tolerance is {given}; it must be finite, and zero or more")
    elif exact < 0:
        raise ValueError(f"{name} is {given}; it must be zero or more")


def gap(exact: Real, tolerance: Real, is_integer: bool) -> float:
    """max(gap - tolerance, 0), rounded up. It is infinite where no two integers are that far apart."""
    least = max(_sum(exact, _negated(tolerance), is_integer), 0)
    if not is_integer:
        return double_at_least(least)
    return math.ceil(least) if least <= UINT64_MAX else math.inf


def limit(exact: Real, tolerance: Real, is_integer: bool) -> float:
    """limit + tolerance, rounded down. No two integers are further apart than UINT64_MAX."""
    most = _sum(exact, tolerance, is_integer)
    return math.floor(min(most, UINT64_MAX)) if is_integer else double_at_most(most)


def _negated(length: Real) -> Real:
    # Negating a Decimal would round it to the precision of its context.
    return -length if isinstance(length, int | float) else -Fraction(length)


def _sum(length: Real, change: Real, is_integer: bool) -> Real:
    """Taken before either is rounded to suit the points."""
    if change == 0 or length == math.inf:
        return length
    if is_integer:
        # So that 1.1 - 0.1 is 1. The exact difference of those two doubles is a little more.
        as_doubles = isinstance(length, float) and isinstance(change, float) and not length.is_integer()
    else:
        # As the library would add them.
        as_doubles = all(double_at_least(term) == term for term in (length, change))
    return float(length) + float(change) if as_doubles else Fraction(length) + Fraction(change)
