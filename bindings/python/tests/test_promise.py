"""`assume_sorted` on a log in time order, whose groups are interleaved."""

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import line_dispersion as ld

TIMES = [0, 1, 2, 3, 100, 101]
COLUMNS = {
    "list": list,
    "iterator": iter,
    "codes": lambda labels: np.array([ord(label) for label in labels], np.int32),
    "categorical": pd.Categorical,
    "polars": pl.Series,
    "arrow": pa.array,
    "frame": lambda labels: pd.DataFrame({"site": 1, "user": labels}),
}


@pytest.mark.parametrize("column", COLUMNS.values(), ids=COLUMNS)
def test_a_log_in_time_order(column):
    def promised(call, *arguments):
        return call(TIMES, *arguments, groups=column(list("bababa")), assume_sorted=True)

    assert promised(ld.assign, 10).tolist() == [0, 1, 0, 1, 4, 5]
    assert promised(ld.thin, 10).tolist() == [1, 5, 0, 4]
    assert promised(ld.solve, 4).indices.tolist() == [1, 5, 0, 4]
    assert promised(ld.curve, [4, 5]).tolist() == [100, 2]
    assert not promised(ld.decide, 5, 10)
    # These two never rely on the promise, and list the groups by their first rows.
    assert promised(ld.split, 200).indices.tolist() == [0, 4, 1, 5]
    assert promised(ld.thin_intervals, TIMES, 10).tolist() == [0, 4, 1, 5]


def test_one_late_row_in_a_long_table():
    n = 100_000
    users = np.arange(n) // 10
    users[-1] = 0
    x = np.arange(n) % 10
    assert ld.thin(x, 20, groups=users, assume_sorted=True).tolist() == list(range(0, n, 10))


def test_assign_takes_any_order_and_checks_the_points():
    assert ld.assign([100, 0, 101, 1], 10, assume_sorted=True).tolist() == [0, 1, 0, 1]
    with pytest.raises(ValueError, match=r"points\[1\] is NaN"):
        ld.assign([0, np.nan, 2], 10, assume_sorted=True)
