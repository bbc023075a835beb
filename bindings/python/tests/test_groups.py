"""Labels other than plain text: numbers, times, ordered categories, compound labels and several columns."""

import dataclasses
import datetime as dt
import math
import random
import uuid

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import line_dispersion as ld
from line_dispersion import _factorize


def listing(groups, n):
    """Every row, in the order of the labels."""
    return ld.thin(np.zeros(n), 0, groups=groups).tolist()


def assert_grouped_as(groups, labels):
    n = len(labels)
    assert listing(groups, n) == sorted(range(n), key=labels.__getitem__)
    assert ld.thin(np.zeros(n), 1, groups=groups).tolist() == [*map(labels.index, sorted(set(labels)))]
    assert ld.assign(np.zeros(n), 1, groups=groups).tolist() == [*map(labels.index, labels)]


VOCABULARIES = {
    "int32": [-(2**31), -1, 0, 2**31 - 1],
    "just beyond int32": [-(2**31) - 1, 0, 2**31 - 1],
    "int64": [-(2**63), 2**63 - 1, *range(0, 2**40, 2**32)],
    "floats": [-math.inf, -1.5, -0.0, 0.0, 2.0**70],
    "dates": [dt.date(1960, 1, 1), dt.date(2024, 1, 1), dt.date(2024, 1, 2)],
    "times of day": [dt.time(0), dt.time(0, 0, 0, 1), dt.time(23)],
    "booleans": [False, True],
    "bytes": [b"", b"\0", b"a", b"\xff"],
}


@pytest.mark.parametrize("container", [np.array, pd.Series, pl.Series, pa.array])
@pytest.mark.parametrize("vocabulary", VOCABULARIES)
def test_order_is_that_of_python(container, vocabulary, monkeypatch):
    monkeypatch.setattr(_factorize, "BATCH_ROWS", 100)
    # The last batch alone has the least label.
    least, *others = VOCABULARIES[vocabulary]
    labels = [*random.Random(1).choices(others, k=1200), least]
    column = (
        container(labels, object) if (container, vocabulary) == (np.array, "bytes") else container(labels)
    )
    assert_grouped_as(column, labels)


def test_uuids():
    rng = random.Random(1)
    labels = rng.choices([uuid.UUID(int=rng.getrandbits(128)).bytes for _ in range(50)], k=1200)
    assert_grouped_as(pa.array(labels, pa.uuid()), labels)


SIZES = ["small", "unused", "medium", "large"]


def ordered_dictionary(labels):
    return pa.array(pd.Categorical(labels, SIZES, ordered=True))


ORDERED = {
    "pandas": lambda labels: pd.Categorical(labels, SIZES),
    "polars": lambda labels: pl.Series(labels, dtype=pl.Enum(SIZES)),
    "arrow": ordered_dictionary,
    "arrow chunks": lambda labels: pa.chunked_array(map(ordered_dictionary, [labels[:2], [], labels[2:]])),
    "arrow in pandas": lambda labels: pd.Series(pd.arrays.ArrowExtensionArray(ordered_dictionary(labels))),
}


@pytest.mark.parametrize("container", ORDERED)
@pytest.mark.parametrize("n", [9, 1200])
def test_categories_keep_their_own_order(container, n):
    labels = random.Random(1).choices(["small", "medium", "large"], k=n)
    assert_grouped_as(ORDERED[container](labels), [SIZES.index(label) for label in labels])
    labels[5] = None
    with pytest.raises(ValueError, match=r"groups\[5\] is missing"):
        listing(ORDERED[container](labels), n)


@pytest.mark.parametrize("missing", [None, math.nan])
def test_an_ordered_dictionary_with_repeated_and_missing_entries(missing):
    entries = pa.array([5.0, missing, 1.0, 5.0])
    assert_grouped_as(pa.DictionaryArray.from_arrays([2, 3, 0], entries, ordered=True), [1, 0, 0])
    with pytest.raises(ValueError, match=r"groups\[2\] is missing"):
        listing(pa.DictionaryArray.from_arrays([2, 3, 1], entries, ordered=True), 3)


@dataclasses.dataclass(frozen=True)
class Place:
    site: str
    lane: float
    note: None = dataclasses.field(default=None, compare=False)


COMPOUND = {
    "zip": lambda frame: list(zip(frame.site, frame.lane, strict=True)),
    "itertuples": lambda frame: frame.itertuples(index=False),
    "to_records": lambda frame: frame.to_records(index=False),
    "nested": lambda frame: [(site, (1, frozenset([lane]))) for site, lane in frame.to_numpy()],
    "dataclass": lambda frame: [Place(*row) for row in frame.to_numpy()],
    "MultiIndex": pd.MultiIndex.from_frame,
    "categorical": lambda frame: pd.Categorical.from_codes(
        [0, 0, 1], pd.Index([("a", frame.lane[0]), ("a", frame.lane[2])], tupleize_cols=False)
    ),
    "pandas": lambda frame: frame,
    "polars": pl.from_pandas,
    "polars struct": lambda frame: pl.from_pandas(frame).to_struct(),
    "arrow": pa.table,
    "arrow batch": pa.record_batch,
    "arrow struct": lambda frame: pa.table(frame).to_struct_array(),
}


@pytest.mark.parametrize("container", COMPOUND)
@pytest.mark.parametrize("lanes", [[1.0, 1.0, 2.0], pd.to_datetime([1, 1, 2]), pd.array([1, 1, 2], "Int64")])
def test_a_missing_part_of_a_label(container, lanes):
    frame = pd.DataFrame({"site": "a", "lane": lanes})
    assert ld.thin([0, 1, 2], 5, groups=COMPOUND[container](frame)).tolist() == [0, 2]
    frame.loc[2, "lane"] = None
    with pytest.raises(ValueError, match=r"groups(\['lane'\])?\[2\] is missing"):
        ld.thin([0, 1, 2], 5, groups=COMPOUND[container](frame))


@pytest.mark.parametrize("table", [lambda frame: frame, pl.from_pandas, pa.table])
@pytest.mark.parametrize("n", [0, 30, 1200])
def test_several_columns_are_ordered_as_tuples(table, n):
    rng = random.Random(1)
    # Two columns that span int32 leave no room for a third, unless their pairs are numbered anew.
    vocabularies = [["b", "a"], VOCABULARIES["int32"], VOCABULARIES["int32"], [2**60, 5], [0.5, -1]]
    rows = [tuple(map(rng.choice, vocabularies)) for _ in range(n)]
    frame = pd.DataFrame(rows, columns=list("vwxyz"))
    assert_grouped_as(table(frame), rows)
    assert_grouped_as(table(frame[["y"]]), list(frame.y))


@pytest.mark.parametrize("column", [list, tuple, np.array, pd.Series, pd.Index, pl.Series, pa.array])
@pytest.mark.parametrize("outer", [list, tuple])
@pytest.mark.parametrize("n", [0, 1, 3, 1200])
def test_a_list_of_columns(column, outer, n):
    rng = random.Random(1)
    sites, lanes = rng.choices("ba", k=n), rng.choices([7, -1, 2**40], k=n)
    assert_grouped_as(outer([column(sites), column(lanes)]), list(zip(sites, lanes, strict=True)))


@pytest.mark.parametrize("column", [pd.Series, pd.Categorical, pl.Series, pa.array])
def test_as_many_columns_as_points(column):
    assert_grouped_as([column(["a", "a"]), column(["b", "b"])], [0, 0])
    assert_grouped_as([column(["b", "a", "b"])], ["b", "a", "b"])


def test_one_column_of_one_row():
    assert_grouped_as([np.array(["a"])], ["a"])


def test_a_tuple_for_each_point_is_its_label():
    assert_grouped_as([("a", "a"), ("b", "b")], [0, 1])


def test_too_many_labels_are_not_taken_for_columns():
    with pytest.raises(ValueError, match="groups has length 3, but the number of points is 2"):
        ld.thin([0, 1], 5, groups=[("a", 1)] * 3)


def test_columns_with_one_name_and_an_order_of_their_own():
    frame = pd.concat(
        [pd.Series(ORDERED["pandas"](["large", "small", "small"])), pd.Series([1, 3, 2])], axis=1
    )
    assert listing(frame.set_axis(["a", "a"], axis=1), 3) == [2, 1, 0]


@pytest.mark.parametrize(
    "groups", [np.int32([5, 5, 1]), [2**40, 2**40, 1], pd.DataFrame({"a": ["z", "z", "y"], "b": 1})]
)
def test_sorted_groups_may_come_in_any_order(groups):
    assert ld.thin([5, 6, 1], 2, groups=groups, assume_sorted=True).tolist() == [0, 2]


@pytest.mark.parametrize(
    ("groups", "message"),
    [
        (pd.DataFrame(index=range(3)), "groups has no columns"),
        (pl.DataFrame({"a": [1, 2]}), r"groups\['a'\] has length 2"),
        (pa.array([{"a": 1}, None, {"a": 1}]), r"groups\['a'\]\[1\] is missing"),
        (pl.Series([{"a": 1}, None, {"a": 1}]), r"groups\['a'\]\[1\] is missing"),
        ([pd.Series([1, 2, 3]), [1, 2]], r"groups\[1\] has length 2"),
        ([[1, 2, 3], ["a", "b", None]], r"groups\[1\]\[2\] is missing"),
        ([pd.Series(list("xxx")), np.array([1, -7, -7])], r"of group \('x', -7\) span"),
        (np.array([1, math.nan, 1]), r"groups\[1\] is missing"),
        (pd.DataFrame({"a": "x", "b": [1, -7, -7]}), r"of group \('x', -7\) span"),
        (np.array([1, -7, -7]), "of group -7 span"),
        (np.array([1, 2**40, 2**40]), f"of group {2**40} span"),
        (np.array([0, 1, 1], "M8[D]"), "of group '1970-01-02' span"),
    ],
)
def test_errors_name_the_column_or_the_label(groups, message):
    with pytest.raises(ValueError, match=message):
        ld.thin([0, 1, 5], 1, groups=groups, period=2)
