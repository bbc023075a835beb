"""Codes group labels of any kind, in one column or several, as the library's int32."""

import contextlib
from collections.abc import Hashable, Mapping, Set, Sized
from typing import Any

import numpy as np

from . import _arrow, _frames, _text_columns, _times
from ._arrays import Array, check_length, for_c, from_exporter, vector
from ._factorize import batches, factorize, in_order_of_appearance, look_up
from ._missing import holds_missing, refuse_any

_INT32 = np.iinfo(np.int32)
_MISSING = "is missing, in whole or in part; drop or fill those rows"


class Groups:
    """`codes` are equal just where the labels are.

    With `needs_order` they ascend with the labels, column by column. Sorted input keeps its own order
    instead, such as chr2 before chr10, since the library is promised that the codes ascend.
    """

    codes: Array

    def __init__(self, given: Any, n: int, needs_order: bool, assume_sorted: bool) -> None:
        # The caller's own columns, by name.
        self.given = {"groups": given}
        if _lists_columns(given, n):
            self.given = {f"groups[{at}]": column for at, column in enumerate(given)}
        self._columns = [column for part in self.given.items() for column in _label_columns(*part)]
        for name, labels in self._columns:
            check_length(name, labels, n)
        self.number(by_label=needs_order and not assume_sorted)
        if assume_sorted:
            self.codes = in_order_of_appearance(self.codes)

    def number(self, by_label: bool) -> None:
        codes, *others = (_codes(name, labels, by_label) for name, labels in self._columns)
        for minor in others:
            codes = _integer_codes(_paired(codes, minor), by_label)
        self.codes = codes

    def label(self, code: int) -> Any:
        """For error messages."""
        row = int((self.codes == code).argmax())
        parts = tuple(_plain(vector(name, labels[row : row + 1])[0]) for name, labels in self._columns)
        return parts if len(parts) > 1 else parts[0]


def _label_columns(name: str, given: Any) -> list[tuple[str, Any]]:
    """Each column with its name. Categoricals, and those of Polars and Arrow, stay in their library."""
    labels = _native_labels(name, given)
    if _frames.is_arrow(labels) and not _arrow.is_dictionary_of_labels(labels):
        labels = _arrow.decoded(labels)
    table = _frames.columns(labels)
    if table == []:
        raise ValueError(f"{name} has no columns")
    if table is not None:
        return [column for key, part in table for column in _label_columns(f"{name}[{key!r}]", part)]
    is_categorical = _frames.is_instance(labels, "pandas", "Categorical")
    stays = is_categorical or _frames.is_polars(labels) or _frames.is_arrow(labels)
    return [(name, labels if stays else vector(name, labels))]


def _lists_columns(given: Any, n: int) -> bool:
    """Whether it is a list of columns, such as `[frame.a, frame.b]`, and not a label for each of n rows."""
    if not isinstance(given, list | tuple) or not given:
        return False
    first = given[0]
    if _is_series(first):
        return True
    if isinstance(first, str | bytes | Mapping | Set) or not isinstance(first, Sized):
        return False
    # A tuple, a list or a NumPy array may be a row as well as a column, so the lengths must decide.
    if isinstance(first, tuple) and len(given) > n > 1:
        return False  # More columns than points are less likely than the labels of a longer table.
    if len(given) != n:
        return len(first) == n
    if isinstance(first, Hashable):
        return False
    if n == 1:  # Both readings give one group.
        return True
    raise TypeError(
        f"groups must be one-dimensional, with hashable labels, but holds a {type(first).__name__} for each "
        "point; make each row a tuple, or for several columns, pass a data frame"
    )


def _is_series(item: Any) -> bool:
    """Whether it is a column of some library other than NumPy, and so neither a label nor a row."""
    if _arrow.is_exporter(item):
        return True
    return hasattr(item, "__array__") and not isinstance(item, Hashable | np.ndarray)


def _native_labels(name: str, given: Any) -> Any:
    """A table or a column of pandas, Polars or Arrow, if `given` holds one.

    A foreign column that converts to NumPy is left to `vector`. Its groups are therefore listed in the order
    of the labels, even if it has categories.
    """
    if _frames.is_instance(given, "narwhals", "DataFrame"):
        return _frames.native(given)
    exported = None if hasattr(given, "__array__") else from_exporter(name, given)
    return _frames.unwrapped(given) if exported is None else exported


def _codes(name: str, labels: Any, needs_order: bool) -> Array:
    """For one column."""
    codes = _category_codes(name, labels)
    if codes is None:
        codes = _text_columns.codes(labels, needs_order)
    if codes is not None:
        return for_c(codes, np.int32)

    values = vector(name, labels)
    if values.dtype.kind in "biu":
        return _integer_codes(values, needs_order)
    if values.dtype.kind in "mM":
        times = for_c(values, values.dtype.newbyteorder("="))
        _times.refuse_nat(name, times, _MISSING)
        return _integer_codes(times.view(np.int64), needs_order)
    if values.dtype.kind == "f" and values.itemsize <= 8:
        refuse_any(name, np.isnan(values), _MISSING)
        # Adding zero turns -0.0 into 0.0, so that equal labels have equal bits.
        return _hashed_codes(np.add(values, 0.0, dtype=np.float64), needs_order)
    return plain_codes(name, values, needs_order)


def _category_codes(name: str, labels: Any) -> Array | None:
    """For a column whose categories have an order of their own; otherwise None."""
    if _frames.is_instance(labels, "pandas", "Categorical"):
        refuse_any(name, labels.codes < 0, _MISSING)
        if labels.categories.dtype == object:  # They may be tuples.
            faulty = np.fromiter(map(holds_missing, labels.categories), bool)
            if faulty.any():
                refuse_any(name, faulty[labels.codes], _MISSING)
        return np.asarray(labels.codes)
    if _frames.is_polars(labels) and _frames.polars_type(labels) == "Enum":
        return vector(name, labels.to_physical())
    if _frames.is_arrow(labels) and _arrow.is_dictionary(labels) and labels.type.ordered:
        # Arrow cannot hash every type. The plain method takes the rest, or words their refusal.
        with contextlib.suppress(NotImplementedError):
            return vector(name, _arrow.dictionary_positions(labels))
    return None


def _integer_codes(values: Array, needs_order: bool) -> Array:
    """Integers that fit int32 are their own codes."""
    if np.can_cast(values.dtype, np.int32):
        return for_c(values, np.int32)
    codes = np.empty(len(values), np.int32)
    for batch in batches(len(values)):
        if int(values[batch].min()) < _INT32.min or int(values[batch].max()) > _INT32.max:
            return _hashed_codes(for_c(values, f"{values.dtype.kind}8"), needs_order)
        codes[batch] = values[batch]
    return codes


def _hashed_codes(values: Array, needs_order: bool) -> Array:
    """For contiguous 64-bit numbers that are equal just where their bits are."""
    codes, rows = factorize(values)
    if not needs_order:
        return for_c(codes, np.int32)
    ranks = np.empty(len(rows), np.int32)
    ranks[values[rows].argsort()] = np.arange(len(rows))
    return look_up(ranks, codes)


def _paired(major: Array, minor: Array) -> Array:
    """One int64 for each pair of codes, in the order of the pairs. The base is at most 2**32, so it fits."""
    low = int(minor.min(initial=0))
    base = int(minor.max(initial=0)) - low + 1
    pairs = major.astype(np.int64)
    pairs *= base
    pairs += minor
    pairs -= low
    return pairs


def plain_codes(name: str, values: Array, needs_order: bool) -> Array:
    """The plain method, for any hashable labels. The others give the same order, faster."""
    items = values.tolist()
    try:
        labels = list(dict.fromkeys(items))
    except TypeError as error:
        raise TypeError(f"{name} must be one-dimensional, with hashable labels: {error}") from None
    if any(map(holds_missing, labels)):
        refuse_any(name, np.fromiter(map(holds_missing, items), bool), _MISSING)
    if needs_order:
        # Labels that cannot be compared stay in order of appearance.
        with contextlib.suppress(TypeError):
            labels = sorted(labels)
    codes = {label: code for code, label in enumerate(labels)}
    return np.fromiter(map(codes.__getitem__, items), np.int32, len(items))


def _plain(label: Any) -> Any:
    """Without NumPy's type in its `repr`."""
    if isinstance(label, np.datetime64 | np.timedelta64):
        return str(label)
    return label.item() if isinstance(label, np.generic) else label
