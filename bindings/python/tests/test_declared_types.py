"""A column whose own type says more than its conversion to NumPy does is read exactly, or refused."""

import sys

import dask.dataframe as dd
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import xarray as xr

import line_dispersion as ld

HOLDERS = {
    "Series": pd.Series,
    "dask": lambda values: dd.from_pandas(pd.Series(values), npartitions=2),
    "DataArray": lambda values: xr.DataArray(values, dims="t"),
    "coordinate": lambda values: xr.Dataset(coords={"t": values})["t"],
    "Variable": lambda values: xr.DataArray(values, dims="t").variable,
}


@pytest.fixture(params=HOLDERS)
def holder(request):
    return HOLDERS[request.param]


@pytest.mark.parametrize("unit", ["s", "us", "ns"])
def test_times_keep_their_zone(holder, unit):
    midnights = pd.date_range("2024-03-30", periods=4, tz="Europe/London", unit=unit)
    x = holder(midnights)
    assert ld.solve(x, 4).gap == np.timedelta64(23, "h")
    assert ld.thin_intervals(x, midnights + pd.Timedelta(hours=24)).tolist() == [0, 1, 3]
    with pytest.raises(TypeError, match="days vary in length"):
        ld.thin(x, midnights.freq)
    with pytest.raises(TypeError, match="with and without a time zone"):
        ld.thin_intervals(x, midnights.tz_localize(None))


def test_nullable_integers(holder):
    assert ld.solve(holder(pd.array([2**63 + 1, 2**63 + 2], "UInt64")), 2).gap == 1
    with pytest.raises(ValueError, match=r"points\[1\] is missing"):
        ld.solve(holder(pd.array([1, None], "UInt64")), 2)


@pytest.mark.parametrize("dtype", ["string", "category", "string[pyarrow]"])
def test_labels(holder, dtype):
    assert ld.thin([0, 0, 0], 1, groups=holder(pd.array(["b", "a", "b"], dtype))).tolist() == [1, 0]


def test_sparse_integers():
    sparse = pd.Series(np.array([2**63 + 1, 2**63 + 2, 0, 0], "u8")).astype("Sparse[uint64]")
    assert ld.curve(sparse, [2, 3]).tolist() == [2**63 + 2, 1]
    assert ld.thin([0, 0, 0, 0], 1, groups=sparse).tolist() == [2, 0, 1]


def test_an_unknown_container_that_loses_its_type():
    class Wrapper:
        def __init__(self, series):
            self.series, self.dtype = series, series.dtype

        def __array__(self, dtype=None, copy=None):
            return np.asarray(self.series, self.dtype.base if self.dtype.kind == "M" else self.dtype.type)

    zoned = Wrapper(pd.Series(pd.date_range("2024-03-31", periods=2, tz="Europe/London")))
    with pytest.raises(TypeError, match="pass it as a pandas Series"):
        ld.solve(zoned, 2)
    assert ld.solve(zoned.series, 2).gap == np.timedelta64(23, "h")
    assert ld.solve(Wrapper(pd.Series([1, 4], dtype="Int64")), 2).gap == 3


def in_arrow(series):
    return pa.table(series.to_frame("column"))["column"]


@pytest.mark.parametrize(
    "container",
    [
        pa.array,
        in_arrow,
        pl.from_pandas,
        lambda series: pd.Series(pd.arrays.ArrowExtensionArray(in_arrow(series))),
    ],
)
def test_periods_outside_pandas(container):
    starts = container(pd.Series(pd.period_range("2024-01", periods=3, freq="M")))
    ends = container(pd.Series(pd.PeriodIndex(["2024-01-20", "2024-03-05", "2024-03-20"], freq="D")))
    assert ld.thin_intervals(starts, ends).tolist() == [0, 1]
    quarters = container(pd.Series(pd.period_range("2024Q1", periods=2, freq="Q-JAN")))
    assert ld.solve(quarters, 2).gap == np.timedelta64(3, "M")
    assert ld.decide(quarters, 2, np.timedelta64(89, "D"))  # February to April of 2023.
    assert not ld.decide(quarters, 2, np.timedelta64(90, "D"))
    assert ld.thin([0, 0, 0], 1, groups=starts).tolist() == [0, 1, 2]


def test_periods_need_pandas(monkeypatch):
    months = pl.from_pandas(pd.Series(pd.period_range("2024-01", periods=3, freq="M")))
    monkeypatch.setitem(sys.modules, "pandas", None)
    with pytest.raises(TypeError, match="install pandas"):
        ld.solve(months, 2)


def opaque(storage):
    return pa.ExtensionArray.from_storage(pa.opaque(storage.type, "test", "test"), storage)


UNKNOWN_EXTENSIONS = {
    "arrow": lambda: opaque(pa.array([9, 0, 9])),
    "of a dictionary": lambda: opaque(pa.array([9, 0, 9]).dictionary_encode()),
    "polars extension": lambda: pl.Series(opaque(pa.array([9, 0, 9]))),
    "in a dictionary": lambda: pa.DictionaryArray.from_arrays([0, 1, 0], opaque(pa.array([9, 0]))),
    "in runs": lambda: pa.RunEndEncodedArray.from_arrays([1, 2, 3], opaque(pa.array([9, 0, 9]))),
}


@pytest.mark.parametrize("layout", UNKNOWN_EXTENSIONS)
def test_an_unknown_extension_serves_as_labels_but_not_as_points(layout):
    column = UNKNOWN_EXTENSIONS[layout]()
    assert ld.thin([0, 0, 0], 1, groups=column).tolist() == [1, 0]
    with pytest.raises(TypeError, match=r"points has the extension type arrow\.opaque"):
        ld.solve(column, 2)


def test_a_cast_to_the_storage_type():
    column = opaque(pa.array([9, 0, 4]))
    with pytest.raises(TypeError, match=r"gap has the extension type .* a cast to its storage type"):
        ld.thin([0, 3, 4], column[2])
    plain = column.cast(column.type.storage_type)
    assert ld.thin(plain, plain[2]).tolist() == [1, 2, 0]
