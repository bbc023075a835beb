"""Times and durations, in any mixture of units."""

import datetime as dt
import math

import numpy as np
import pandas as pd
import pendulum
import pytest
from numpy import timedelta64 as td

import line_dispersion as ld

DAYS = np.array(["2024-01-01", "2024-01-03"], "M8[D]")
MONTHS = np.array(["2023-02", "2023-03"], "M8[M]")
# The clocks went forward between these two.
SPRING = pd.Series(pd.to_datetime(["2024-03-31 00:00", "2024-03-31 04:00"]).tz_localize("Europe/Paris"))
NANOSECOND = pd.Timedelta(1, "ns")


@pytest.mark.parametrize(
    ("x", "gap"),
    [
        (DAYS, td(2, "D")),
        (MONTHS, td(1, "M")),
        (np.array([0, 3], "M8[10s]"), td(30, "s")),
        (np.array([-(2**63) + 1, -(2**63) + 2], "m8[as]"), td(1, "as")),
        (np.array(["1700", "2200"], "M8[ns]"), td(182621, "D")),
        (SPRING, td(3, "h")),
        (SPRING.astype("category"), td(3, "h")),
        (pd.DatetimeIndex(SPRING), td(3, "h")),
        (list(SPRING), td(3, "h")),
        ([time.to_pydatetime() for time in SPRING], td(3, "h")),
        ([pd.Timestamp(2024, 1, 1), pd.Timestamp(2024, 1, 1) + NANOSECOND], td(1, "ns")),
        ([dt.datetime.min, dt.datetime.max], td(dt.datetime.max - dt.datetime.min)),
        ([dt.date(2024, 1, 1), dt.datetime(2024, 1, 1, 6)], td(6, "h")),
        ([np.datetime64("2024"), np.datetime64("2024-02-01T01")], td(745, "h")),
        ([dt.timedelta(0), NANOSECOND], td(1, "ns")),
        ([pendulum.instance(time.to_pydatetime()) for time in SPRING], td(3, "h")),
        ([pendulum.naive(1, 1, 1), pendulum.naive(1, 1, 1, microsecond=1)], td(1, "us")),
        ([pendulum.date(2024, 1, 1), pendulum.date(2024, 1, 3)], td(2, "D")),
        ([pendulum.duration(hours=-1), pendulum.duration(microseconds=1)], td(3_600_000_001, "us")),
        ([td(1, "Y"), td(13, "M")], td(1, "M")),
    ],
)
def test_gaps_are_exact_timedeltas(x, gap):
    solution = ld.solve(x, 2)
    assert (type(solution.gap), solution.gap, solution.indices.tolist()) == (td, gap, [0, 1])
    assert ld.decide(x, 2, solution.gap)
    assert ld.curve(x, [2])[0] == gap


def test_no_pair_counts():
    assert ld.solve(DAYS, 1).gap == math.inf
    assert ld.decide(DAYS, 1, math.inf)
    assert list(ld.curve(DAYS, [1, 2])) == [math.inf, td(2, "D")]
    assert ld.curve(DAYS, [2]).dtype == "m8[D]"


@pytest.mark.parametrize(
    ("x", "enough", "too_much"),
    [
        (DAYS, td(48, "h"), td(49, "h")),
        (DAYS, td(1, "as"), td(1, "W")),
        (DAYS, 0, math.inf),
        (DAYS, pendulum.duration(days=2), pendulum.duration(days=2, microseconds=1)),
        (DAYS, *[pendulum.datetime(2024, 1, day) - pendulum.datetime(2024, 1, 1) for day in (3, 4)]),
        (DAYS, dt.timedelta(2), dt.timedelta(2, microseconds=1)),
        (DAYS, pd.Timedelta(days=2), pd.Timedelta(days=2) + NANOSECOND),
        (DAYS.astype("M8[ns]"), td(2, "D"), td(2**48, "D")),  # NumPy would wrap that round to 0 ns.
        (DAYS.astype("M8[ns]"), dt.timedelta(2), dt.timedelta.max),
        (MONTHS, td(1, "M"), td(1, "Y")),
        (MONTHS, dt.timedelta(28), td(28 * 24 + 1, "h")),
        (np.array(["2024", "2025"], "M8[Y]"), td(12, "M"), td(13, "M")),
        (np.array(["2024", "2025"], "M8[Y]"), td(366, "D"), td(367, "D")),
    ],
)
def test_a_gap_in_another_unit_is_compared_exactly(x, enough, too_much):
    assert ld.decide(x, 2, enough)
    assert not ld.decide(x, 2, too_much)


@pytest.mark.parametrize(
    ("x", "period", "gap"),
    [
        (DAYS, dt.timedelta(3), td(1, "D")),
        (DAYS, pendulum.duration(days=3), td(1, "D")),
        (DAYS, pd.Timedelta(hours=60), td(12, "h")),
        (MONTHS, td(30, "D"), td(2, "D")),
        (np.array([0, 11], "M8[M]"), td(1, "Y"), td(1, "M")),
        (np.array([0, 1], "m8[Y]"), td(18, "M"), td(6, "M")),
        (np.array([0, 364], "M8[D]").astype("M8[ns]"), dt.timedelta(365.25), td(30, "h")),
    ],
)
def test_a_period_in_another_unit(x, period, gap):
    assert ld.solve(x, 2, period=period).gap == gap


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ({"x": np.array([0, "NaT"], ">m8[s]")}, ValueError, r"points\[1\] is NaT"),
        ({"x": pd.Series([DAYS[0], pd.NaT])}, ValueError, r"points\[1\] is NaT"),
        ({"x": SPRING.shift(-1)}, ValueError, r"points\[1\] .*NaT"),
        ({"x": [pd.NaT, dt.date.min]}, ValueError, r"points\[0\] .*NaT"),
        ({"x": [dt.date.min, 1]}, TypeError, r"points\[1\] must be a time"),
        ({"x": [dt.date.min, dt.timedelta(1)]}, TypeError, "mix dates with durations"),
        ({"x": [td(1, "M"), td(1, "D")]}, TypeError, "months with durations"),
        ({"x": [dt.datetime(2024, 1, 1), SPRING[0]]}, TypeError, "time zone"),
        ({"x": [dt.date.max, np.datetime64(0, "ns")]}, ValueError, "out of range"),
        ({"x": [dt.timedelta.max]}, ValueError, "out of range"),
        ({"x": np.array([0, 1], "m8[M]")}, TypeError, "vary in length"),
        ({"gap": td(1, "M")}, TypeError, "vary in length"),
        ({"gap": 1}, TypeError, "gap must be a timedelta"),
        ({"gap": False}, TypeError, "gap must be a timedelta"),
        ({"gap": td("NaT", "s")}, ValueError, "gap .*NaT"),
        ({"gap": pd.NaT}, ValueError, "gap .*NaT"),
        ({"gap": td(-1, "ns")}, ValueError, "zero or more"),
        ({"period": 7}, TypeError, "period must be a timedelta"),
        ({"period": td(1, "Y")}, TypeError, "vary in length"),
        ({"period": td(1, "D")}, ValueError, r"span more.*datetime64\[D\]"),
        ({"period": td(2**53 + 1, "ns")}, ValueError, "cannot hold exactly"),
        ({"x": np.array(["3000"], "M8[D]"), "period": NANOSECOND}, ValueError, "out of range"),
    ],
)
def test_bad_times(arguments, error, message):
    with pytest.raises(error, match=message):
        ld.thin(**{"x": DAYS, "gap": td(1, "D"), **arguments})


def test_a_gap_that_no_timedelta64_holds():
    with pytest.raises(OverflowError, match="too long"):
        ld.solve(np.array([-(2**62), 2**62 + 1], "M8[ns]"), 2)
