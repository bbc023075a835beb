"""Codes group labels of any kind as the library's int32, keeping their order."""

import contextlib
from typing import Any, NamedTuple

import numpy as np

from ._arrays import Array, check_length, for_c, is_missing, refuse_any, vector


class Groups(NamedTuple):
    codes: Array
    labels: list[Any] | None  # By code; None where each label is its own code.


def encode(groups: Any, n: int, assume_sorted: bool) -> Groups:
    categorical = getattr(groups, "array", groups)
    if hasattr(categorical, "categories") and not assume_sorted:  # pandas, which has its own order.
        check_length("groups", categorical.codes, n)
        refuse_any("groups", categorical.codes < 0, "is missing")
        return Groups(for_c(categorical.codes, np.int32), list(categorical.categories))

    values = vector("groups", groups)
    check_length("groups", values, n)
    if _fit_int32(values):
        return Groups(for_c(values, np.int32), None)

    items = values.tolist()
    try:
        labels = list(dict.fromkeys(items))
    except TypeError as error:
        raise TypeError(f"groups must be one-dimensional, with hashable labels: {error}") from None
    if any(map(is_missing, labels)):
        refuse_any("groups", np.fromiter(map(is_missing, items), bool), "is missing")
    # Sorted input keeps its own order (chr2 before chr10), as do labels that cannot be compared.
    if not assume_sorted:
        with contextlib.suppress(TypeError):
            labels = sorted(labels)
    codes = {label: code for code, label in enumerate(labels)}
    return Groups(np.fromiter(map(codes.__getitem__, items), np.int32, n), labels)


def _fit_int32(values: Array) -> bool:
    if values.dtype.kind not in "biu":
        return False
    return np.can_cast(values.dtype, np.int32) or (
        int(values.min(initial=0)) >= -(2**31) and int(values.max(initial=0)) < 2**31
    )
