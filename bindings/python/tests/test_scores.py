"""Weights, the rules of `keep`, and tolerance."""

import datetime as dt
import itertools
import math
import random
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from numpy import timedelta64 as td
from scipy.signal import argrelmax, find_peaks

import line_dispersion as ld

X = [0, 2, 4, 6, 20]
WEIGHTS = [4, 5, 4, 1, 1]
DAYS = np.array(X, "M8[D]")


@pytest.mark.parametrize(
    ("keep", "kept"), [("heaviest", [0, 2, 4]), ("strongest_first", [1, 3, 4]), ("local_maxima", [1, 4])]
)
def test_the_three_rules(keep, kept):
    assert ld.thin(X, 3, weights=WEIGHTS, keep=keep).tolist() == kept
    assert ld.thin(DAYS, td(3, "D"), weights=WEIGHTS, keep=keep, assume_sorted=True).tolist() == kept
    assert ld.thin([], 3, weights=[], keep=keep).tolist() == []


def test_rules_by_rank_take_any_weight_and_a_period():
    weights = [-5, -math.inf, math.inf]
    assert ld.thin([0, 5, 9], 2, weights=weights, keep="strongest_first", period=10).tolist() == [1, 2]


@pytest.mark.parametrize("distance", [1, 2, 3, 7.5, 40, 5000])
def test_strongest_first_is_the_distance_of_find_peaks(distance):
    # SciPy leaves the order of equal heights open; these have none.
    signal = np.random.default_rng(1).normal(size=3000).cumsum()
    peaks = find_peaks(signal)[0]
    kept = ld.thin(peaks, distance, weights=signal[peaks], keep="strongest_first")
    assert peaks[kept].tolist() == find_peaks(signal, distance=distance)[0].tolist()


@pytest.mark.parametrize("order", [1, 4, 50])
def test_local_maxima_on_a_circle_are_those_of_argrelmax(order):
    signal = np.random.default_rng(1).normal(size=3000)
    kept = ld.thin(np.arange(3000), order + 1, weights=signal, keep="local_maxima", period=3000)
    assert kept.tolist() == argrelmax(signal, order=order, mode="wrap")[0].tolist()


def smallest_gap(x, chosen):
    return min((abs(x[a] - x[b]) for a, b in itertools.combinations(chosen, 2)), default=math.inf)


@pytest.mark.parametrize(
    ("values", "lengths"),
    [
        (range(12), [0, 1, 3, 20, 0.25, 2.5, 2.75, Fraction(7, 4), 10**30]),
        ([step / 4 for step in range(12)], [0, 0.25, 1, Fraction(1, 3), Fraction(5, 6), 10**400]),
        ([0, 1, 2, 2**60, 2**60 + 1, 2**61 + 3], [0, 1, 2**60 + 1, 2**60 + 2, 2**61 + 1]),
        ([0, 1, 2**63, 2**64 - 1], [0, 1, 2**63 - 1, 2**64 - 1, 2**64]),
    ],
)
def test_agrees_with_brute_force(values, lengths):
    rng = random.Random(1)
    for _ in range(300):
        n = rng.randint(1, 6)
        p = rng.randint(1, n)
        x = rng.choices(values, k=n)
        weights = np.array(rng.choices(range(5), k=n))
        gap, tolerance = rng.choices(lengths, k=2)
        rules = {"weights": weights, "tolerance": tolerance}
        gaps = {
            c: smallest_gap(x, c) for size in range(n + 1) for c in itertools.combinations(range(n), size)
        }
        gaps_of_p = {c: reached for c, reached in gaps.items() if len(c) == p}
        best = max(gaps_of_p.values())

        solution = ld.solve(x, p, **rules)
        assert solution.gap == best == ld.curve(x, [p], tolerance=tolerance)[0]
        for picks, choices, asked in [
            (solution.indices, gaps_of_p, best),
            (ld.decide(x, p, gap, **rules).indices, gaps_of_p, gap),
            (ld.thin(x, gap, **rules), gaps, gap),
        ]:
            enough = asked if asked == math.inf else Fraction(asked) - Fraction(tolerance)
            totals = {c: weights[list(c)].sum() for c, reached in choices.items() if reached >= enough}
            if totals:
                assert totals[tuple(sorted(picks))] == max(totals.values())
            else:
                assert picks is None


def test_a_tolerance_forgives_decimals():
    seconds = np.arange(300) / 30
    assert len(ld.thin(seconds, 0.1)) < 100
    assert ld.thin(seconds, 0.1, tolerance=1e-9).tolist() == list(range(0, 300, 3))
    assert ld.solve(np.arange(100) / 10, 34, tolerance=1e-9).indices.tolist() == list(range(0, 100, 3))


@pytest.mark.parametrize(
    ("x", "gap", "enough", "too_little"),
    [
        ([0, 2], 2.5, 0.5, 0.4),
        ([0, 2], 3, 1, 0.999),
        ([0, 1], 1.1, 0.1, 0.09),
        ([0, 1], Decimal("1.1"), Decimal("0.1"), Decimal("0.09")),
        ([0, 2**60], float(2**60 + 256), 256.0, 255.0),
        ([0.0, 1.0], 1.1, 0.1, 0.09),
        ([0.0, 1.0], Decimal("1.1"), np.array(0.1), Fraction(10**30 - 1, 10**31)),
        (DAYS[:2], td(60, "h"), td(12, "h"), td(719, "m")),
        (DAYS[:2], dt.timedelta(3), dt.timedelta(1), pd.Timedelta(days=1, nanoseconds=-1)),
        (DAYS[:2], td(49, "h"), td(1, "W"), 0),
        (np.array([0, 1], "M8[Y]"), td(13, "M"), td(1, "M"), td(0, "M")),
        (np.array([0, 1], "M8[M]"), td(32, "D"), td(1, "D"), td(23, "h")),
    ],
)
def test_the_tolerance_comes_off_the_gap_before_any_rounding(x, gap, enough, too_little):
    assert ld.decide(x, 2, gap, tolerance=enough)
    assert not ld.decide(x, 2, gap, tolerance=too_little)


@pytest.mark.parametrize(("x", "tolerance"), [(X, 10**400), ([0.0, 1.0], 1e308), (DAYS, td(99, "W"))])
def test_a_gap_with_no_limit_stays_so(x, tolerance):
    assert not ld.decide(x, 2, math.inf, tolerance=tolerance)
    assert ld.solve(x, 1, weights=[1] * len(x), tolerance=tolerance).gap == math.inf


@pytest.mark.parametrize(("tolerance", "picks"), [(td(47, "h"), [0, 4]), (td(48, "h"), [1, 4])])
def test_solve_on_times_trades_spacing_for_weight(tolerance, picks):
    gap, indices = ld.solve(DAYS, 2, weights=WEIGHTS, tolerance=tolerance)
    assert (gap, gap.dtype, indices.tolist()) == (td(20, "D"), "m8[D]", picks)


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ({"keep": "strongest"}, ValueError, "keep is 'strongest'; it must be one of .*strongest_first"),
        ({"keep": ["heaviest"]}, ValueError, "must be one of"),
        ({"keep": "local_maxima"}, ValueError, "weights"),
        ({"weights": [1, -1, 1, 1, 1]}, ValueError, r'weights\[1\] is negative.*"strongest_first"'),
        ({"weights": WEIGHTS, "period": 30}, ValueError, r'period.*"strongest_first"'),
        ({"weights": [1, math.nan, 1, 1, 1], "keep": "local_maxima"}, ValueError, r"weights\[1\] is NaN"),
        ({"tolerance": -0.5}, ValueError, "tolerance is -0.5; it must be finite, and zero or more"),
        ({"tolerance": math.inf}, ValueError, "tolerance is inf"),
        ({"tolerance": math.nan}, ValueError, "tolerance is NaN"),
        ({"tolerance": td(1, "s")}, TypeError, "tolerance must be a real number"),
        ({"x": DAYS, "gap": 0, "tolerance": 1e-9}, TypeError, "tolerance must be a timedelta"),
        ({"x": DAYS, "gap": 0, "tolerance": td(-1, "ns")}, ValueError, "zero or more"),
        ({"x": DAYS, "gap": 0, "tolerance": td(1, "M")}, TypeError, "vary in length; give"),
        ({"x": DAYS.astype("M8[M]"), "gap": 0, "tolerance": td(1, "D")}, TypeError, "vary in length; give"),
    ],
)
def test_refusals(arguments, error, message):
    with pytest.raises(error, match=message):
        ld.thin(**{"x": X, "gap": 3, **arguments})


# In each, the middle weight is the greatest, though it may equal the others as a double.
RANKED = {
    "nanoseconds": np.array([2**60, 2**60 + 1, 2**60], "M8[ns]"),
    "zone": pd.Series(pd.to_datetime([2**60, 2**60 + 1, -5], utc=True)),
    "dates": [dt.date(1960, 1, 1), dt.date(1969, 1, 1), dt.date(1961, 1, 1)],
    "polars dates": pl.Series([dt.date(2024, 1, day) for day in (1, 3, 2)]),
    "periods": pd.PeriodIndex(["2024-01", "2024-03", "2024-02"], freq="M"),
    "long durations": np.array([2**60, 2**60 + 1, 0], "m8[ns]"),
    "decimals": [Decimal("0.1"), Decimal("0.1000000000000000000001"), Decimal("-Infinity")],
    "arrow decimals": pa.array([Decimal("0.1"), Decimal("0.3"), Decimal("0.2")]),
    "polars decimals": pl.Series([Decimal(f"0.100000000000000000000{last}") for last in "010"]),
    "mixed": [Decimal("0.1"), 0.1, Fraction(1, 10)],
    "uint64": np.array([2**63, 2**63 + 1, 0], np.uint64),
    "huge": [10**400, 10**400 + 1, np.int64(3)],
}


@pytest.mark.parametrize("weights", RANKED.values(), ids=RANKED)
def test_a_rule_by_rank_takes_whatever_has_an_order(weights):
    x = [0, 1, 2]
    for keep in ("strongest_first", "local_maxima"):
        assert ld.thin(x, 5, weights=weights, keep=keep).tolist() == [1]
        assert ld.assign(x, 5, weights=weights, keep=keep).tolist() == [1, 1, 1]
    assert ld.thin_intervals(x, x, 5, weights=weights, keep="strongest_first").tolist() == [1]


def test_equal_decimals_tie():
    weights = [Decimal("0.1"), Decimal("0.30"), Decimal("0.3")]
    assert ld.thin([0, 2, 1], 5, weights=weights, keep="strongest_first").tolist() == [2]


@pytest.mark.parametrize(
    "weights",
    [
        [Decimal("0.1"), None],
        [Decimal("0.1"), Decimal("NaN")],
        [Decimal("0.1"), math.nan],
        np.array([1, "NaT"], "M8[s]"),
        np.array([1, math.nan], np.longdouble) / 3,
    ],
)
def test_a_missing_weight_has_no_rank(weights):
    with pytest.raises(ValueError, match=r"weights\[1\] is (missing|NaN|NaT)"):
        ld.thin([0, 1], 5, weights=weights, keep="strongest_first")


def test_times_cannot_be_summed():
    with pytest.raises(TypeError, match='to keep the latest, thin with keep="strongest_first"'):
        ld.thin([0, 1, 2], 5, weights=RANKED["dates"])
