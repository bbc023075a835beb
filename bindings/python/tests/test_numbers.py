"""Numbers of every type and layout are read exactly, or refused."""

import array
import math
import tracemalloc
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

import line_dispersion as ld

X = [9, 0, 4, 1, 7]


def layouts(dtype):
    plain = np.array(X, dtype)
    yield plain
    yield plain.astype(plain.dtype.newbyteorder())
    yield plain.repeat(3)[::3]
    yield plain[::-1].copy()[::-1]
    yield np.frombuffer(plain.tobytes(), dtype)  # Read-only.
    yield np.frombuffer(b"\0" + plain.tobytes(), dtype, offset=1)  # Unaligned.


@pytest.mark.parametrize("dtype", [*np.typecodes["AllInteger"], *np.typecodes["Float"], "M8[s]", "m8[s]"])
def test_every_dtype_and_layout(dtype):
    expected = {"i": 4, "u": 4, "f": 4.0}.get(np.dtype(dtype).kind, np.timedelta64(4, "s"))
    for x in layouts(dtype):
        solution = ld.solve(x, 3)
        assert (solution.gap, solution.indices.tolist()) == (expected, [1, 2, 0])
        assert type(solution.gap) is type(expected)


@pytest.mark.parametrize(
    "x",
    [
        tuple(X),
        iter(X),
        array.array("h", X),
        np.array(X, object),
        np.ma.array(X),
        [9, 0.0, np.float32(4), Fraction(1), Decimal(7)],
        pd.Index(X),
        *[pd.Series(X, index=[4, 3, 2, 1, 0], dtype=d) for d in (int, "Int64", "Float32", "category")],
    ],
)
def test_containers(x):
    solution = ld.solve(x, 3)
    assert (solution.gap, solution.indices.tolist()) == (4, [1, 2, 0])


@pytest.mark.parametrize("dtype", ["f8", "i8", "u8", "M8[ns]"])
def test_a_suitable_array_is_not_copied(dtype):
    def peak_bytes(x):
        tracemalloc.start()
        ld.solve(x, 10)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return peak

    x = np.arange(200_000).astype(dtype)
    x.flags.writeable = False
    assert peak_bytes(x) < x.nbytes / 4
    assert peak_bytes(x[::-1]) >= x.nbytes


@pytest.mark.parametrize(
    ("x", "gap"),
    [
        ([2**62, 2**62 + 1], 1),
        ([-1, 2**63], 2**63 + 1),
        ([10**30, 10**30 + 3], 3),
        ([-(10**30) - 3, -(10**30)], 3),
        ([np.int64(-1), np.uint64(2**63 + 2)], 2**63 + 3),
        ([Decimal(2**60), Decimal(2**60 + 1)], 1),
        ([Decimal("0.25"), Fraction(3, 2)], 1.25),
        (np.int8([-128, 127]), 255),
        (np.array([2**63 - 1, 2**63], np.uint64), 1),
        (np.array([0, 2**64 - 1], ">u8"), 2**64 - 1),
        (pd.Series([2**63 + 1, 2**63 + 2], dtype="UInt64"), 1),
        (pd.Series([2**60, 2**60 + 1], dtype="category"), 1),
        (np.float16([-65504, 65504]), 131008.0),
        (np.float32([0.1, 1e9]), 1e9 - float(np.float32(0.1))),
    ],
)
def test_gaps_are_exact(x, gap):
    solution = ld.solve(x, 2)
    assert (solution.gap, type(solution.gap), solution.indices.tolist()) == (gap, type(gap), [0, 1])
    assert ld.curve(x, [2]).tolist() == [gap]


def test_longdouble_is_never_rounded():
    above_one = 1 + np.finfo(np.longdouble).eps
    assert not ld.decide([0.0, 1.0], 2, above_one)
    x = np.array([0, above_one])
    if float(above_one) == above_one:  # Here longdouble is double.
        assert ld.solve(x, 2).gap == above_one
    else:
        with pytest.raises(ValueError, match=r"points\[1\] does not fit"):
            ld.solve(x, 2)


@pytest.mark.parametrize(
    ("x", "error", "message"),
    [
        ([0, 2**64], ValueError, "out of range"),
        ([0.5, 2**53 + 1], ValueError, r"points\[1\] does not fit"),
        ([0.5, np.int64(2**53 + 1)], ValueError, r"points\[1\] does not fit"),
        ([0.5, 10**400], ValueError, r"points\[1\] does not fit"),
        ([0.5, -(10**400)], ValueError, r"points\[1\] does not fit"),
        ([1, Decimal("0.1")], ValueError, r"points\[1\] does not fit"),
        ([1, Decimal("sNaN")], ValueError, r"points\[1\] is NaN"),
        ([1, Decimal("-Infinity")], ValueError, r"points\[1\] is infinite"),
        ([1, math.nan], ValueError, r"points\[1\] is NaN"),
        (np.array([1, math.nan], np.longdouble), ValueError, r"points\[1\] is NaN"),
        ([1, None], ValueError, r"points\[1\] is missing"),
        ([1, np.ma.masked], ValueError, r"points\[1\] is missing"),
        (pd.Series([1, None], dtype="Int64"), ValueError, r"points\[1\] is missing"),
        (pd.Series([1, None], dtype="category"), ValueError, r"points\[1\] is missing"),
        (np.ma.array([1, 2], mask=[0, 1]), ValueError, r"points\[1\] is masked"),
        (np.zeros((2, 1)), ValueError, "one-dimensional"),
        (np.array(1.0), ValueError, "one-dimensional"),
        ([[1, 2], [3]], ValueError, "one-dimensional"),
        (pd.DataFrame({"x": X}), ValueError, "one-dimensional"),
        ([1, True], TypeError, "not bool"),
        (np.array([True, False]), TypeError, "not bool"),
        ([1, 2j], TypeError, "not complex"),
        (np.array([1, 2], complex), TypeError, "not complex"),
        ([1, "2"], TypeError, "not str"),
        (np.array(["1", "2"]), TypeError, "real numbers"),
        (pd.Series(["1", "2"]), TypeError, "not str"),
        ([1, np.timedelta64(2, "s")], TypeError, "not timedelta64"),
        *[(x, TypeError, "must be a list") for x in ("12", b"12", {1, 2}, {1: 2, 3: 4}, 12, None)],
    ],
)
def test_bad_points(x, error, message):
    with pytest.raises(error, match=message):
        ld.solve(x, 2)


@pytest.mark.parametrize(
    ("x", "enough", "too_much"),
    [
        ([0, 3], 2.5, 3.0000001),
        ([0, 3], np.float32(3), Fraction(3 * 10**30 + 1, 10**30)),
        ([0, 3], np.array(3), 2**64 + 1),
        ([0, 3], Decimal("2.9"), math.inf),
        ([0, 2**53 + 3], 2**53 + 3, float(2**53 + 4)),
        ([0, 2**64 - 1], 2**64 - 1, 2**64),
        ([0.0, 2.0**53], 2**53, 2**53 + 1),
        ([0.0, 1e308], 10**308, 10**400),
    ],
)
def test_a_gap_is_compared_exactly(x, enough, too_much):
    assert ld.decide(x, 2, enough)
    assert not ld.decide(x, 2, too_much)
    assert ld.thin(x, too_much).tolist() == [0]


@pytest.mark.parametrize("x", [[0, 1], [0.0, 1.0]])
@pytest.mark.parametrize(
    ("gap", "error"),
    [
        (-0.5, ValueError),
        (math.nan, ValueError),
        (None, ValueError),
        ("1", TypeError),
        (True, TypeError),
        (np.timedelta64(1, "s"), TypeError),
    ],
)
def test_bad_gaps(x, gap, error):
    with pytest.raises(error, match=r"^gap"):
        ld.thin(x, gap)


def test_a_fractional_period_makes_integers_floats():
    assert ld.solve([0, 6], 2, period=math.tau).gap == math.tau - 6
    assert ld.solve([2**60, 2**60 + 5], 2, period=6.0).gap == 1
    with pytest.raises(ValueError, match="does not fit"):
        ld.solve([2**60, 2**60 + 5], 2, period=6.5)


def test_the_dtype_of_a_curve():
    assert np.diff(ld.curve(X, [2, 3])).tolist() == [-5]
    assert ld.curve(X, [2, 3]).dtype == np.int64
    assert ld.curve(X, [1, 3]).tolist() == [math.inf, 4]
    assert ld.curve(np.float32(X), [1, 3]).dtype == np.float64
