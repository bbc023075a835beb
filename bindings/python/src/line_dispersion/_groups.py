"""Codes group labels of any kind as the library's int32, keeping their order."""

import contextlib
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from . import _frames, _text_columns
from ._arrays import Array, check_length, for_c, is_missing, refuse_any, vector
from ._factorize import in_order_of_appearance


class Groups(NamedTuple):
    codes: Array
    label_of: Callable[[int], Any]  # From a code, for error messages.


def encode(groups: Any, n: int, assume_sorted: bool) -> Groups:
    """Codes ascend with the labels. Sorted input keeps its own order instead: chr2 before chr10."""
    if _frames.is_instance(groups, "pandas", "MultiIndex"):
        for level_codes in groups.codes:
            refuse_any("groups", level_codes < 0, "is missing")
        groups = groups.to_numpy()
    categorical = getattr(groups, "array", groups)
    if hasattr(categorical, "categories") and hasattr(categorical, "codes"):
        return _encode_categorical(categorical, n, assume_sorted)

    column = _text_columns.from_frame(groups)
    if column is None:
        groups = vector("groups", groups)
        column = _text_columns.from_numpy(groups)
    check_length("groups", groups, n)
    encoded = None if column is None else _encode_text(column, assume_sorted)
    return encoded or encode_any(vector("groups", groups), assume_sorted)


def encode_any(values: Array, assume_sorted: bool) -> Groups:
    """The plain method, for any hashable labels. The others give the same order, faster."""
    if _fit_int32(values):
        return Groups(for_c(values, np.int32), int)

    items = values.tolist()
    try:
        labels = list(dict.fromkeys(items))
    except TypeError as error:
        raise TypeError(f"groups must be one-dimensional, with hashable labels: {error}") from None
    if any(map(is_missing, labels)):
        refuse_any("groups", np.fromiter(map(is_missing, items), bool), "is missing")
    if not assume_sorted:
        # Labels that cannot be compared stay in order of appearance.
        with contextlib.suppress(TypeError):
            labels = sorted(labels)
    codes = {label: code for code, label in enumerate(labels)}
    return Groups(np.fromiter(map(codes.__getitem__, items), np.int32, len(items)), labels.__getitem__)


def _encode_categorical(categorical: Any, n: int, assume_sorted: bool) -> Groups:
    """A pandas categorical has an order of its own."""
    check_length("groups", categorical.codes, n)
    refuse_any("groups", categorical.codes < 0, "is missing")
    codes = for_c(categorical.codes, np.int32)
    if assume_sorted:
        if categorical.categories.dtype.kind in "biu":
            return encode_any(np.asarray(categorical), assume_sorted)
        codes = in_order_of_appearance(codes)
    return Groups(codes, lambda code: categorical.take([_first_row(codes, code)]).tolist()[0])


def _encode_text(column: _text_columns.TextColumn, assume_sorted: bool) -> Groups | None:
    try:
        codes = for_c(column.sorted_codes(), np.int32)
    except _text_columns.NeedsPlainMethod:
        return None
    if assume_sorted:
        codes = in_order_of_appearance(codes)
    return Groups(codes, lambda code: column.label(_first_row(codes, code)))


def _first_row(codes: Array, code: int) -> int:
    return int((codes == code).argmax())


def _fit_int32(values: Array) -> bool:
    if values.dtype.kind not in "biu":
        return False
    return np.can_cast(values.dtype, np.int32) or (
        int(values.min(initial=0)) >= -(2**31) and int(values.max(initial=0)) < 2**31
    )
