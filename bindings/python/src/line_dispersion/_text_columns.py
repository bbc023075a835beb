"""Codes a column of text labels, without a Python object or step for each row.

There are three stages: collapse runs of one label, find the distinct labels, and sort only those, if their
order is needed. Each kind of column supplies the operations, from its own library where that is faster than
converting it.
"""

import array
import itertools
import operator
import sys
from abc import ABC, abstractmethod
from collections import defaultdict
from typing import Any

import numpy as np

from . import _arrow, _frames
from ._arrays import Array, for_c
from ._factorize import (
    BATCH_ROWS,
    GOLDEN,
    batches,
    factorize,
    look_up,
    rank_strings,
    repeat_over_runs,
    run_starts,
)

# Below this, setting up the vector operations costs more than a dict does.
MIN_ROWS = 1000
# How many rows are sampled to choose a method. The choice changes only the speed.
SAMPLE_ROWS = 1024
# Looking for runs costs about a third as much as hashing, so it must save that many rows.
MAX_RUNS_PER_ROW = 2 / 3
# Sorting pads the labels to one length. One very long label must not multiply the memory by more than this.
MAX_PADDING_FACTOR = 8
# A dict is the fastest for Python's strings while it fits the CPU's cache, and three times slower beyond.
MAX_DICT_LABELS = 2**14


class NeedsPlainMethod(Exception):
    """The column has a missing value, a label that is not text, or two labels with one hash."""


class TextColumn(ABC):
    batch_rows = BATCH_ROWS

    def __init__(self, values: Any, needs_order: bool) -> None:
        self.values = values
        self.needs_order = needs_order

    def codes(self) -> Array:
        """A code for each row. With `needs_order`, it ascends with the label."""
        values = self.values
        rows = _sample_rows(len(values) - 1)
        changes = self._differ(self._take(values, rows), self._take(values, rows + 1))
        if changes.mean() > MAX_RUNS_PER_ROW:
            return self._codes_by_hashing(values)
        starts = run_starts(self._differ(values[1:], values[:-1]))
        return repeat_over_runs(self._codes_of_entries(self._take(values, starts)), starts, len(values))

    def _codes_of_entries(self, entries: Any) -> Array:
        """For the labels of runs or of dictionaries. Often they are distinct, and need only sorting."""
        if not self.needs_order:
            return self._codes_by_hashing(entries)
        sample = self._take(entries, _sample_rows(len(entries)))
        seem_distinct = len(np.unique(self._ranks(sample))) == len(sample)
        return self._ranks(entries).astype(np.int32) if seem_distinct else self._codes_by_hashing(entries)

    def _codes_by_hashing(self, values: Any) -> Array:
        codes, distinct = self._factorize(values)
        return look_up(self._ranks(distinct).astype(np.int32), codes) if self.needs_order else codes

    def _factorize_hashes(self, values: Any, hashes: Array) -> tuple[Array, Any]:
        """Equal hashes only suggest equal labels, so each row is compared with its code's label."""
        factors = factorize(hashes)
        distinct = self._take(values, factors.rows)
        for batch in batches(len(values), self.batch_rows):
            if self._differ(values[batch], self._take(distinct, factors.codes[batch])).any():
                raise NeedsPlainMethod
        return factors.codes, distinct

    def _take(self, values: Any, rows: Array) -> Any:
        return values.take(rows)

    @abstractmethod
    def _differ(self, left: Any, right: Any) -> Array:
        """For each row, whether the two labels differ."""

    @abstractmethod
    def _factorize(self, values: Any) -> tuple[Array, Any]:
        """For each row, an index into the distinct labels; and those labels."""

    @abstractmethod
    def _ranks(self, labels: Any) -> Array:
        """Each label's rank, with ties. The order is Python's, by code point, as is that of UTF-8 bytes."""


class FixedWidthColumn(TextColumn):
    """NumPy's `U` and `S` types, contiguous and in native byte order."""

    def _differ(self, left: Array, right: Array) -> Array:
        return np.asarray(left != right)

    def _factorize(self, values: Array) -> tuple[Array, Array]:
        characters = _characters(values)
        multipliers = np.random.default_rng(0).integers(2**64, size=characters.shape[1], dtype=np.uint64)
        hashes = np.concatenate([characters[batch] @ multipliers for batch in batches(len(values))])
        return self._factorize_hashes(values, hashes)

    def _ranks(self, labels: Array) -> Array:
        return rank_strings(_characters(labels))


class ObjectColumn(TextColumn):
    """A NumPy array of Python objects, of which the first is a `str` or `bytes`."""

    batch_rows = 2**11  # Fewer, since the objects of a batch must fit the cache too.

    def _differ(self, left: Array, right: Array) -> Array:
        try:
            return np.asarray(np.not_equal(left, right))
        except (TypeError, ValueError):  # pandas.NA and arrays are neither equal nor unequal.
            raise NeedsPlainMethod from None

    def _factorize(self, values: Array) -> tuple[Array, Array]:
        try:
            factors = self._factorize_by_dict(values)
            if factors is None:
                hashes = np.fromiter(map(hash, values), np.int64, len(values))
                factors = self._factorize_hashes(values, hashes)
        except TypeError:  # A label is not hashable.
            raise NeedsPlainMethod from None
        _require_text(factors[1])
        return factors

    def _factorize_by_dict(self, values: Array) -> tuple[Array, Array] | None:
        """Gives up once there are many labels."""
        code_of: dict[Any, int] = defaultdict(itertools.count().__next__)
        codes = np.empty(len(values), np.int32)
        for batch in batches(len(values), self.batch_rows):
            # itemgetter makes all its lookups in one call, at half the cost of `map`.
            found = operator.itemgetter(*values[batch].tolist())(code_of)
            codes[batch] = array.array("I", found) if isinstance(found, tuple) else found
            if len(code_of) > MAX_DICT_LABELS:
                return None
        return codes, np.fromiter(code_of, object)

    def _ranks(self, labels: Array) -> Array:
        _require_text(labels)
        lengths = np.fromiter(map(len, labels), np.int64, len(labels))
        if not _pads_well(lengths):
            return np.unique(labels, return_inverse=True)[1]
        kind = "U" if isinstance(labels[0], str) else "S"
        return rank_strings(_characters(labels.astype(f"{kind}{lengths.max(initial=1)}")), lengths)


class PolarsColumn(TextColumn):
    """A Series of String or Binary."""

    def _take(self, values: Any, rows: Array) -> Any:
        return values[rows]

    def _differ(self, left: Any, right: Any) -> Array:
        return np.asarray(left != right)

    def _factorize(self, values: Any) -> tuple[Array, Any]:
        return self._factorize_hashes(values, values.hash().to_numpy())

    def _ranks(self, labels: Any) -> Array:
        if _frames.polars_type(labels) == "Binary":
            labels = labels.bin.encode("hex")  # That keeps the order.
        lengths = labels.str.len_bytes().to_numpy()
        if not _pads_well(lengths) or not hasattr(labels.str, "join"):  # That came with Polars 1.0.
            return np.asarray(labels.rank("dense"))
        is_text = np.arange(lengths.max()) < lengths[:, np.newaxis]
        characters = np.zeros(is_text.shape, np.uint8)
        characters[is_text] = np.frombuffer(labels.str.join("").item().encode(), np.uint8)
        return rank_strings(characters, lengths)


class PolarsCategoricalColumn(PolarsColumn):
    """A Series of Categorical. Its own codes are in no useful order, and some may be unused."""

    def codes(self) -> Array:
        own_codes: Array = self.values.to_physical().to_numpy()
        if not self.needs_order:
            return own_codes
        # A row for each code in use. Polars' own `unique` takes five times as long.
        rows = np.full(int(own_codes.max()) + 1, -1)
        for batch in batches(len(own_codes)):
            rows[own_codes[batch].astype(np.intp)] = np.arange(*batch.indices(len(own_codes)))
        is_used = rows >= 0
        table = np.zeros(len(rows), np.int32)
        table[is_used] = self._ranks(self.values[rows[is_used]].cast(str))
        return look_up(table, own_codes)


class ArrowColumn(TextColumn):
    """An Array of large_string or large_binary."""

    def _differ(self, left: Any, right: Any) -> Array:
        return np.asarray(_arrow.compute().not_equal(left, right))

    def _factorize(self, values: Any) -> tuple[Array, Any]:
        encoded = values.dictionary_encode()
        return np.asarray(encoded.indices), encoded.dictionary

    def _ranks(self, labels: Any) -> Array:
        compute = _arrow.compute()
        lengths = np.asarray(compute.binary_length(labels))
        if not _pads_well(lengths):
            return np.asarray(compute.rank(labels, tiebreaker="dense"))
        width = int(lengths.max(initial=1))
        # The ASCII variant counts bytes, and passes any of them through.
        padded = compute.ascii_rpad(labels.view("large_string"), width, "\0")
        characters = np.frombuffer(padded.buffers()[-1], np.uint8, len(labels) * width)
        return rank_strings(characters.reshape(-1, width), lengths)


class ArrowDictionaryColumn(ArrowColumn):
    """An Array or ChunkedArray of dictionaries of text."""

    def codes(self) -> Array:
        entry_codes = self._codes_of_entries(_arrow.dictionary_entries(self.values))
        return np.asarray(_arrow.by_row(self.values, sys.modules["pyarrow"].array(entry_codes)))


POLARS_COLUMNS = {"String": PolarsColumn, "Binary": PolarsColumn, "Categorical": PolarsCategoricalColumn}


def codes(labels: Any, needs_order: bool) -> Array | None:
    """For a long column of NumPy, Polars or Arrow that holds text and nothing missing; otherwise None."""
    if len(labels) < MIN_ROWS:
        return None
    if _frames.is_polars(labels):
        column = _from_polars(labels, needs_order)
    elif _frames.is_arrow(labels):
        column = _from_arrow(labels, needs_order)
    else:
        column = _from_numpy(labels, needs_order)
    try:
        return None if column is None else for_c(column.codes(), np.int32)
    except NeedsPlainMethod:
        return None


def _from_polars(column: Any, needs_order: bool) -> TextColumn | None:
    kind = POLARS_COLUMNS.get(_frames.polars_type(column))
    return None if kind is None or column.null_count() else kind(column, needs_order)


def _from_arrow(column: Any, needs_order: bool) -> TextColumn | None:
    if _arrow.is_dictionary(column) and _arrow.is_text(column.type.value_type) and not column.null_count:
        dictionaries = [chunk.dictionary for chunk in _arrow.chunks(column)]
        # Many short chunks can each carry the whole dictionary. Then the rows are the less work.
        is_compact = sum(map(len, dictionaries)) <= len(column)
        if is_compact and not any(dictionary.null_count for dictionary in dictionaries):
            return ArrowDictionaryColumn(column, needs_order)
    column = _arrow.decoded(column)
    return ArrowColumn(column, needs_order) if _arrow.is_text(column.type) and not column.null_count else None


def _from_numpy(values: Array, needs_order: bool) -> TextColumn | None:
    if values.dtype.kind in "US" and values.itemsize:
        return FixedWidthColumn(for_c(values, values.dtype.newbyteorder("=")), needs_order)
    if values.dtype.kind in "OT" and isinstance(values[0], str | bytes):
        return ObjectColumn(values.astype(object, copy=False), needs_order)
    return None


def _require_text(labels: Array) -> None:
    types = set(map(type, labels))
    if not (types <= {str, np.str_} or types <= {bytes, np.bytes_}):
        raise NeedsPlainMethod


def _sample_rows(n: int) -> Array:
    """Distinct rows, in order. Multiples of the golden ratio fall in step with no length of run."""
    fractions = np.arange(SAMPLE_ROWS, dtype=np.uint64) * np.uint64(GOLDEN) / 2**64
    return np.unique((fractions * n).astype(np.intp))


def _characters(strings: Array) -> Array:
    """A fixed-width array as a matrix of its bytes or code points."""
    return strings.view(np.uint32 if strings.dtype.kind == "U" else np.uint8).reshape(len(strings), -1)


def _pads_well(lengths: Array) -> bool:
    return bool(lengths.max() <= MAX_PADDING_FACTOR * (lengths.mean() + 1))
