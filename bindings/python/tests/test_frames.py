"""Columns of Polars and Arrow, and the less usual ones of pandas, in every role."""

import datetime as dt
import subprocess
import sys
from decimal import Decimal

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq
import pytest

import line_dispersion as ld
from line_dispersion import _arrays


def chunked(values):
    return pa.chunked_array([values[:2], values[2:]])


def with_null_entry(values):
    """A null, used or not, is an entry of the dictionary, where `null_count` does not see it."""
    return pa.DictionaryArray.from_arrays(range(len(values)), pa.array([*values, None]))


def through_parquet(values):
    sink = pa.BufferOutputStream()
    pq.write_table(pa.table({"column": values}), sink, row_group_size=2)
    return pq.read_table(pa.BufferReader(sink.getvalue()), read_dictionary=["column"])["column"]


def in_pandas(column):
    return pd.Series(pd.arrays.ArrowExtensionArray(column))


CONTAINERS = {
    "polars": pl.Series,
    "arrow": pa.array,
    "chunked": lambda values: chunked(pa.array(values)),
    "dictionary": lambda values: pa.array(values).dictionary_encode(),
    "chunked dictionary": lambda values: chunked(pa.array(values).dictionary_encode()),
    "null entry": with_null_entry,
    "chunked null entry": lambda values: pa.chunked_array([with_null_entry(values)]),
    "run ends": lambda values: chunked(pc.run_end_encode(pa.array(values))),
    "parquet": through_parquet,
    "pandas": lambda values: in_pandas(pa.array(values)),
    "pandas dictionary": lambda values: in_pandas(chunked(pa.array(values).dictionary_encode())),
    "pandas null entry": lambda values: in_pandas(with_null_entry(values)),
}
X = [9, 0, 4, 1, 7]
START = dt.datetime(2024, 1, 1)


@pytest.fixture(params=CONTAINERS)
def column(request):
    return CONTAINERS[request.param]


@pytest.mark.parametrize(
    ("values", "gap"),
    [
        ([x / 2 for x in X], 2.0),
        ([2**60 + x for x in X], 4),
        ([START + dt.timedelta(hours=x) for x in X], np.timedelta64(4, "h")),
        ([START.replace(hour=x, tzinfo=dt.timezone.utc) for x in X], np.timedelta64(4, "h")),
        ([START.date() + dt.timedelta(x) for x in X], np.timedelta64(4, "D")),
        ([dt.timedelta(seconds=x) for x in X], np.timedelta64(4, "s")),
        ([dt.time(x) for x in X], np.timedelta64(4, "h")),
        ([Decimal(2**60 + x) for x in X], 4),
        ([Decimal(2**70 + x) for x in X], 4),
    ],
)
def test_points(column, values, gap):
    solution = ld.solve(column(values), 3)
    assert (solution.gap, type(solution.gap), solution.indices.tolist()) == (gap, type(gap), [1, 2, 0])


@pytest.mark.parametrize(
    "arrow_type", [pa.timestamp("ns", "Europe/Paris"), pa.date32(), pa.time32("s"), pa.decimal128(20)]
)
def test_a_column_of_arrow_makes_no_python_objects(arrow_type):
    storage = pa.array(X, "int32" if arrow_type.bit_width == 32 else "int64")
    for container in (chunked, in_pandas, pl.Series):
        assert _arrays.vector("points", container(storage.cast(arrow_type))).dtype != object


def test_other_roles(column):
    assert ld.thin(X, 10, groups=column(["b", "a", "b", "a", "b"])).tolist() == [1, 2]
    assert ld.thin(X, 10, groups=column([2**60 + 1, 2**60] * 2 + [2**60])).tolist() == [1, 2]
    assert ld.thin(X, 3, weights=column([5, 1, 1, 5, 1])).tolist() == [3, 2, 0]
    assert ld.solve(X, 2, required=column([3, 3, 3])).indices.tolist() == [3, 0]
    assert ld.curve(X, column([2, 3, 5])).tolist() == [9, 4, 1]


@pytest.mark.parametrize(
    ("name", "value", "call"),
    [
        ("points", 1.5, lambda values: ld.solve(values, 2)),
        ("points", 1, lambda values: ld.solve(values, 2)),
        ("points", START, lambda values: ld.solve(values, 2)),
        ("groups", "a", lambda values: ld.solve(X, 2, groups=values)),
        ("groups", 1, lambda values: ld.solve(X, 2, groups=values)),
        ("weights", 1.5, lambda values: ld.thin(X, 2, weights=values)),
        ("required", 1, lambda values: ld.solve(X, 2, required=values)),
        ("ps", 1, lambda values: ld.curve(X, values)),
    ],
)
def test_a_null_is_refused(column, name, value, call):
    with pytest.raises(ValueError, match=rf"{name}\[3\] is missing"):
        call(column([value, value, value, None, value]))


def bool8(flags):
    # Any byte but 0 is true.
    storage = pa.array([{True: 2, False: 0, None: None}[flag] for flag in flags], "int8")
    return pa.ExtensionArray.from_storage(pa.bool8(), storage)


@pytest.mark.parametrize("booleans", [pa.array, bool8])
@pytest.mark.parametrize("container", [lambda column: column, chunked, in_pandas, pl.Series])
def test_a_mask(booleans, container):
    mask = container(booleans([x == 1 for x in X]))
    assert ld.solve(X, 2, required=mask).indices.tolist() == [3, 0]
    with pytest.raises(TypeError, match="not bool"):
        ld.solve(mask, 2)
    with pytest.raises(ValueError, match=r"required\[1\] is missing"):
        ld.solve(X, 2, required=container(booleans([True, None, False, False, False])))


def test_a_slice_of_runs():
    runs = pc.run_end_encode(pa.array([5, 5, 5, 0, 0, 9, 9, 30]))
    assert ld.thin(runs[2:6], 4).tolist() == [1, 0, 3]
    assert ld.thin(runs[3:3], 4).tolist() == []


def test_a_null_among_arrow_scalars():
    with pytest.raises(ValueError, match=r"groups\[1\] is missing"):
        ld.thin([0, 1], 1, groups=list(pa.array(["a", None])))


def test_polars_labels_keep_a_trailing_zero_byte():
    assert ld.thin([0, 0], 1, groups=pl.Series(["a\0", "a"])).tolist() == [1, 0]


def test_wide_integers():
    assert ld.solve(pl.Series([2**100 + x for x in X], dtype=pl.Int128), 3).gap == 4


@pytest.mark.parametrize("table", [pl.DataFrame({"x": X}), pa.table({"x": X})])
def test_a_table_is_not_a_column(table):
    with pytest.raises(ValueError, match="one-dimensional"):
        ld.solve(table, 2)


def test_a_multi_index_groups_by_all_its_levels():
    index = pd.MultiIndex.from_arrays([["b", "a", "b", "a", "a"], [1, 2, 1, 1, 2]])
    assert ld.thin(X, 10, groups=index).tolist() == [3, 1, 2]
    with pytest.raises(ValueError, match=r"groups\[1\] is missing"):
        ld.thin([0, 1], 1, groups=pd.MultiIndex.from_arrays([["a", "a"], [1, None]]))
    with pytest.raises(ValueError, match="one-dimensional"):
        ld.thin(index, 1)


@pytest.mark.parametrize(
    ("module", "column"),
    [("numpy", "array"), ("pandas", "Series"), ("polars", "Series"), ("pyarrow", "array")],
)
def test_each_library_serves_without_the_others(module, column):
    others = {"pandas", "polars", "pyarrow"} - {module}
    script = f"""
import sys

class NotInstalled:
    def find_spec(name, path, target=None):
        if name in {others}:
            raise ModuleNotFoundError(name, name=name)

sys.meta_path.insert(0, NotInstalled)
import {module}, line_dispersion as ld

x = {module}.{column}([0.0] * 2000)
assert ld.thin(x, 1, groups={module}.{column}(["b", "a"] * 1000)).tolist() == [1, 0]
"""
    subprocess.run([sys.executable, "-c", script], check=True)


def structs(*pairs):
    return pa.array(pairs, pa.struct([("site", pa.string()), ("lane", pa.int64())]))


@pytest.mark.parametrize(
    "labels",
    [
        (pa.DictionaryArray.from_arrays([0, 0, 1, 2], structs(("b", 1), ("a", 2), ("b", 1)))),
        (pa.RunEndEncodedArray.from_arrays([2, 4], structs(("b", 1), ("a", 2)))),
        (
            pa.DictionaryArray.from_arrays(
                [1, 1, 0, 2], structs(("b", 1), ("a", 2), ("b", 1), ("c", None)), ordered=True
            )
        ),
        (pa.array(pd.Series(pd.cut([5, 5, 1, 1], 2)))),
    ],
)
def test_encoded_structs_as_labels(labels):
    assert ld.thin([0, 1, 2, 3], 9, groups=labels).tolist() == [2, 0]


def test_intervals_as_a_polars_extension():
    labels = pl.from_pandas(pd.Series(pd.arrays.IntervalArray.from_arrays([5, 5, 1, 1], [6, 6, 2, 2])))
    assert ld.thin([0, 1, 2, 3], 9, groups=labels).tolist() == [2, 0]


@pytest.mark.parametrize("ordered", [False, True])
def test_bad_entries_of_a_dictionary_of_labels(ordered):
    partial = pa.DictionaryArray.from_arrays([0, 1], structs(("a", 1), ("a", None)), ordered=ordered)
    with pytest.raises(ValueError, match=r"\[1\] is missing"):
        ld.thin([0, 1], 9, groups=partial)
    lists = pa.DictionaryArray.from_arrays([0, 1], pa.array([[1], [2, 3]]), ordered=ordered)
    with pytest.raises(TypeError, match="hashable"):
        ld.thin([0, 1], 9, groups=lists)
