"""`thin_intervals`, and how starts and ends are brought to one type."""

import datetime as dt
import itertools
import math
import random
from fractions import Fraction

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from numpy import timedelta64 as td

import line_dispersion as ld

NOON = pd.to_datetime(["2024-01-01 12:00", "2024-01-02 12:00"])


def are_apart(a, b, gap):
    return b[0] - a[1] >= gap or a[0] - b[1] >= gap


@pytest.mark.parametrize(
    ("values", "gaps"),
    [
        (range(12), [0, 1, 1.5, math.inf]),
        ([step / 4 for step in range(12)], [0, 0.25, Fraction(1, 3), math.inf]),
        ([0, 1, 2**63, 2**64 - 2, 2**64 - 1], [0, 1, 2**64 - 1, 2**64]),
    ],
)
def test_agrees_with_brute_force(values, gaps):
    rng = random.Random(1)
    for _ in range(150):
        n, gap = rng.randint(0, 6), rng.choice(gaps)
        spans = [sorted(rng.choices(values, k=2)) for _ in range(n)]
        starts, ends = [start for start, _ in spans], [end for _, end in spans]
        groups, weights = rng.choices("ba", k=n), rng.choices(range(5), k=n)
        valid = [
            chosen
            for size in range(n + 1)
            for chosen in itertools.combinations(range(n), size)
            if all(
                groups[a] != groups[b] or are_apart(spans[a], spans[b], gap)
                for a, b in itertools.combinations(chosen, 2)
            )
        ]
        for given, scores in [(None, [1] * n), (weights, weights)]:
            kept = ld.thin_intervals(starts, ends, gap, groups=groups, weights=given).tolist()
            assert tuple(sorted(kept)) in valid
            assert sum(scores[row] for row in kept) == max(sum(scores[row] for row in c) for c in valid)
            assert kept == sorted(kept, key=lambda row: (groups[row], spans[row], row))


@pytest.mark.parametrize(
    ("options", "kept"),
    [
        ({}, [0, 1]),
        ({"gap": 1}, [0]),
        ({"gap": 1, "tolerance": 1}, [0, 1]),
        ({"required": [2]}, [2]),
        ({"weights": [4, 4, 6]}, [0, 1]),
        ({"weights": [4, 4, 6], "keep": "strongest_first"}, [2]),
        ({"groups": ["z", "z", "y"], "assume_sorted": True, "threads": 2}, [0, 1, 2]),
    ],
)
def test_keywords(options, kept):
    assert ld.thin_intervals([0, 10, 5], [10, 20, 15], **options).tolist() == kept


@pytest.mark.parametrize(
    ("starts", "ends", "distance", "too_much"),
    [
        ([0, 3], [0.5, 4.0], 2.5, 2.6),
        (np.float32([0, 2.5]), np.int8([1, 3]), 1.5, 1.6),
        (np.int64([-5, 2**63 - 1]), np.uint64([2**63 - 2, 2**63 + 5]), 1, 2),
        (np.uint64([0, 2**63 + 1]), np.uint64([2**63, 2**64 - 1]), 1, 2),
        (np.int8([0, 9]), [1, 2**63], 8, 9),
        ([10**30, 10**30 + 5], [10**30 + 2, 10**30 + 9], 3, 4),
        (np.array([0, 1], "M8[D]"), np.array([86_399, 90_000], "M8[s]"), td(1, "s"), td(1001, "ms")),
        (np.array([0, 1], "M8[M]"), np.array([30, 40], "M8[D]"), td(1, "D"), td(25, "h")),
        ([dt.date(2024, 1, 1), dt.date(2024, 1, 2)], NOON, td(12, "h"), td(13, "h")),
        (pa.array(NOON.tz_localize("CET")), pl.Series(NOON.tz_localize("UTC")), td(23, "h"), td(24, "h")),
        (list(NOON.tz_localize("CET")), NOON.tz_localize("UTC"), td(23, "h"), td(24, "h")),
        ([dt.time(9), dt.time(11)], pl.Series([dt.time(10), dt.time(12)]), td(1, "h"), td(61, "m")),
    ],
)
def test_two_types_are_compared_exactly(starts, ends, distance, too_much):
    assert ld.thin_intervals(starts, ends, distance).tolist() == [0, 1]
    assert ld.thin_intervals(starts, ends, too_much).tolist() == [0]


@pytest.mark.parametrize("ends", [[], NOON[:0], np.empty(0, np.uint64)])
@pytest.mark.parametrize("gap", [0, td(1, "h")])
def test_no_intervals(ends, gap):
    assert ld.thin_intervals([], ends, gap).tolist() == []


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ({"ends": [1]}, ValueError, "starts has length 2, but ends has length 1"),
        ({"ends": [1, 4]}, ValueError, r"ends\[1\]"),
        ({"starts": NOON, "ends": NOON[::-1]}, ValueError, r"ends\[1\]"),
        ({"ends": [1, math.nan]}, ValueError, r"ends\[1\] is NaN"),
        ({"starts": [None, 5]}, ValueError, r"starts\[0\] is missing"),
        ({"starts": NOON, "ends": NOON.insert(1, pd.NaT)[:2]}, ValueError, r"ends\[1\] is NaT"),
        ({"starts": [0.5, 1], "ends": np.array([1, 2**53 + 1])}, ValueError, r"ends\[1\] does not fit"),
        ({"starts": [-1, 0], "ends": np.uint64([0, 2**64 - 1])}, ValueError, "span less than"),
        ({"ends": NOON}, TypeError, "both be times, or both be numbers"),
        ({"starts": NOON, "ends": NOON - NOON[0]}, TypeError, "mix dates with durations"),
        ({"starts": NOON, "ends": NOON.tz_localize("UTC")}, TypeError, "with and without a time zone"),
        ({"starts": NOON.as_unit("ns"), "ends": [dt.date.max] * 2}, ValueError, "ends are out of range"),
        ({"gap": -1}, ValueError, "gap is -1"),
        ({"keep": "local_maxima", "weights": [1, 1]}, ValueError, "keep"),
        ({"keep": "after_pause"}, ValueError, "keep"),
        ({"period": 9}, TypeError, "period"),
    ],
)
def test_refusals(arguments, error, message):
    with pytest.raises(error, match=message):
        ld.thin_intervals(**{"starts": [0, 5], "ends": [1, 6], **arguments})
