"""Long columns of text labels get the order of Python's own sort, whatever holds them."""

import itertools
import math
import random

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import line_dispersion as ld
from line_dispersion import _factorize, _groups, _text_columns

N = 4097  # One row more than a batch of objects.


def in_chunks(labels, convert):
    cuts = [0, 0, 7, len(labels) // 2, len(labels)]
    return pa.chunked_array([convert(labels[a:b]) for a, b in itertools.pairwise(cuts)])


def dictionary(labels):
    return pa.array(labels, pa.string()).dictionary_encode()


def encoded(labels):
    return [label.encode() for label in labels]


FIXED_WIDTH = {
    "U": np.array,
    "U, strided and swapped": lambda labels: np.repeat(labels, 2).astype(">U3000")[::2],
    "S": lambda labels: np.array(encoded(labels)),
}
# These can hold a null, and a label that ends in a zero byte.
NULLABLE = {
    "list": list,
    "object": lambda labels: np.array(labels, object),
    "StringDType": lambda labels: np.array(labels, np.dtypes.StringDType(na_object=None)),
    "pandas python": lambda labels: pd.Series(labels, dtype="string[python]"),
    "pandas pyarrow": lambda labels: pd.Series(labels, dtype="string[pyarrow]"),
    "pandas index": lambda labels: pd.Index(labels, dtype=pd.ArrowDtype(pa.string())),
    "pandas dictionary": lambda labels: pd.Series(
        pd.arrays.ArrowExtensionArray(in_chunks(labels, dictionary))
    ),
    "polars": lambda labels: pl.concat(
        [pl.Series(labels[:9], dtype=str), pl.Series(labels[9:])], rechunk=False
    ),
    "polars categorical": lambda labels: pl.Series(labels, dtype=pl.Categorical),
    "polars binary": lambda labels: pl.Series(labels).cast(pl.Binary),
    "arrow binary": lambda labels: pa.array(labels).cast(pa.binary()),
    "arrow slice": lambda labels: pa.array(["before", *labels, None])[1:-1],
    "arrow large": lambda labels: in_chunks(labels, lambda part: pa.array(part, pa.large_string())),
    "arrow view": lambda labels: pa.array(labels, pa.string_view()),
    "arrow dictionaries": lambda labels: in_chunks(labels, dictionary),
    "arrow shared dictionary": lambda labels: in_chunks(dictionary(labels), lambda part: part),
    "arrow view dictionary": lambda labels: pa.array(labels, pa.string_view()).dictionary_encode(),
    "arrow entry per row": lambda labels: pa.DictionaryArray.from_arrays(
        range(len(labels)), pa.array(labels)
    ),
}
CONTAINERS = FIXED_WIDTH | NULLABLE | {"bytes": encoded}


def random_words(alphabet, longest, count):
    rng = random.Random(count)
    return ["".join(rng.choices(alphabet, k=rng.randint(0, longest))) for _ in range(count)]


VOCABULARIES = {
    "one empty": [""],
    "chromosomes": [f"chr{number}" for number in range(1, 25)],
    "many": random_words("abz09", 30, 3000),
    "unicode": random_words("aé\u0100\uffff\U0001f600", 9, 300),
    "long ties": [f"{a}{'/same' * 9}{b}" for a in random_words("a~", 12, 30) for b in ("", "a", "b")],
    "one long": ["b" * 3000, *random_words("abc", 6, 2000)],
    "zero bytes": random_words("\0a", 5, 60),
}


def arrange(vocabulary, layout):
    rng = random.Random(1)
    if layout == "shuffled":
        return rng.choices(vocabulary, k=N)
    if layout == "blocks":
        return [vocabulary[row * len(vocabulary) // N] for row in range(N)]
    return [label for label in rng.choices(vocabulary, k=N) for _ in range(3)][:N]


def assert_listed_by_label(column, labels):
    # One position for all, so each group keeps its first row.
    first_rows = {label: row for row, label in reversed(list(enumerate(labels)))}
    x = np.zeros(len(labels))
    assert ld.thin(x, 1, groups=column).tolist() == [first_rows[label] for label in sorted(first_rows)]
    assert ld.thin(x, 0, groups=column).tolist() == sorted(range(len(labels)), key=labels.__getitem__)
    assert ld.assign(x, 1, groups=column).tolist() == [first_rows[label] for label in labels]


@pytest.mark.parametrize("container", CONTAINERS)
@pytest.mark.parametrize("layout", ["shuffled", "blocks", "recurring runs"])
def test_order_is_that_of_python(container, layout, monkeypatch):
    monkeypatch.setattr(_factorize, "BATCH_ROWS", 1000)
    monkeypatch.setattr(_text_columns, "MAX_DICT_LABELS", 100)
    monkeypatch.delattr(_groups, "plain_codes")  # The plain method must not come to the rescue.
    for name, vocabulary in VOCABULARIES.items():
        labels = arrange(vocabulary, layout)
        if name == "zero bytes" and container in FIXED_WIDTH:
            labels = [label.rstrip("\0") for label in labels]
        assert_listed_by_label(CONTAINERS[container](labels), labels)


@pytest.mark.parametrize("container", CONTAINERS)
def test_a_short_column(container):
    labels = arrange(VOCABULARIES["chromosomes"], "shuffled")[:30]
    assert_listed_by_label(CONTAINERS[container](labels), labels)


@pytest.mark.parametrize("layout", ["chunks", "dictionary", "run ends"])
def test_arrow_labels_of_more_than_2_gib(layout):
    n = 2**19 + 2
    words = pa.array(["b" * 4096, "a" * 4096])
    column = {
        "chunks": lambda: pa.chunked_array([words, *[words.take([0, 1] * 2**9)] * 2**9]),
        # The unused null has it decoded.
        "dictionary": lambda: pa.DictionaryArray.from_arrays([0, 1] * (n // 2), [*words.to_pylist(), None]),
        "run ends": lambda: pa.RunEndEncodedArray.from_arrays([1, n], words),
    }[layout]()
    assert ld.thin(np.zeros(n), 1, groups=column).tolist() == [1, 0]


@pytest.mark.parametrize(
    "container", [*CONTAINERS.values(), pd.Categorical], ids=[*CONTAINERS, "Categorical"]
)
def test_sorted_input_keeps_its_order_and_errors_name_the_label(container):
    column = container(arrange(VOCABULARIES["chromosomes"], "blocks"))
    x = np.arange(float(N))
    assert ld.thin(x, 0, groups=column, assume_sorted=True).tolist() == list(range(N))
    x[-1] = 10 * N
    for assume_sorted in (False, True):
        with pytest.raises(ValueError, match=r"of group b?'chr24' span"):
            ld.thin(x, 0, groups=column, period=N, assume_sorted=assume_sorted)


@pytest.mark.parametrize("container", NULLABLE)
@pytest.mark.parametrize("layout", ["shuffled", "blocks"])
@pytest.mark.parametrize("n", [20, N])
@pytest.mark.parametrize("call", [ld.thin, ld.assign])
def test_a_null_is_refused(container, layout, n, call):
    labels = arrange(VOCABULARIES["chromosomes"], layout)[:n]
    labels[11] = None
    with pytest.raises(ValueError, match=r"groups\[11\] is missing"):
        call(np.zeros(n), 1, groups=NULLABLE[container](labels))


@pytest.mark.parametrize("layout", ["shuffled", "blocks"])
@pytest.mark.parametrize("most_for_a_dict", [0, N])
def test_text_with_one_other_label(layout, most_for_a_dict, monkeypatch):
    monkeypatch.setattr(_text_columns, "MAX_DICT_LABELS", most_for_a_dict)
    labels = arrange(["b", "a"], layout)

    def thin_with(odd_label):
        return ld.thin(np.zeros(N + 1), 1, groups=[*labels, odd_label]).tolist()

    for label in (1, b"a", ("a",)):
        assert thin_with(label) == sorted([labels.index("a"), labels.index("b"), N])
    for label in (math.nan, pd.NA, pd.NaT):
        with pytest.raises(ValueError, match=rf"groups\[{N}\] is missing"):
            thin_with(label)
    for label in (["a"], np.array(["a", "b"])):
        with pytest.raises(TypeError, match="hashable"):
            thin_with(label)


@pytest.mark.parametrize("container", ["U", "object", "polars"])
def test_labels_with_one_hash_stay_apart(container, monkeypatch):
    monkeypatch.setattr(_text_columns, "MAX_DICT_LABELS", 0)
    monkeypatch.setattr(_text_columns, "factorize", lambda hashes: _factorize.factorize(hashes % 4))
    labels = arrange(VOCABULARIES["chromosomes"], "shuffled")
    assert_listed_by_label(CONTAINERS[container](labels), labels)


def test_ranks_of_keys_too_wide_to_share_a_word_with_their_row():
    keys = np.array([2**63, 5, 2**64 - 1, 5], np.uint64)
    assert _factorize._dense_ranks(keys, 2**64).tolist() == [1, 0, 2, 0]
