"""Lengths in float16 or float32, on points of that same type.

The caller's subtraction of two such points rounds to their type, and the library's does not. So such a length
stands for every distance that rounds to it.
"""

import math
from typing import Any

import numpy as np

from ._arrays import Array

_TYPES = (np.float16, np.float32)


def is_of_points(length: Any, columns: list[Array]) -> bool:
    """Whether it is finite, above zero, and of the narrow type in which NumPy subtracts the columns."""
    if type(length) not in _TYPES or not 0 < length < math.inf:
        return False
    kinds: set[type] = set()
    for values in columns:
        kinds.update(map(type, values) if values.dtype.kind == "O" else [values.dtype.type])
    return bool(kinds) and np.result_type(*kinds).type is type(length)


def least(length: Any) -> float:
    """The least double that rounds to it."""
    return _last_towards(length, -1)


def greatest(length: Any) -> float:
    """The greatest double that rounds to it."""
    return _last_towards(length, 1)


def _last_towards(length: Any, direction: int) -> float:
    # Positive floats are in the order of their bits.
    bits = length.view(f"u{length.itemsize}")
    neighbour = float(type(bits)(int(bits) + direction).view(length.dtype))
    if neighbour == math.inf:  # Rounding treats it as the next power of two.
        neighbour = 2.0 ** np.finfo(length.dtype).maxexp
    midpoint = (float(length) + neighbour) / 2
    wins_ties = int(bits) % 2 == 0
    return midpoint if wins_ties else math.nextafter(midpoint, float(length))


def period(length: Any, points: Array, groups: Array | None) -> float:
    """The widest span of a group, where that is longer but rounds to the length. Otherwise the length."""
    if not len(points) or not np.isfinite(points).all():  # The library words the refusal.
        return float(length)
    span = float(points.max() - points.min())
    if groups is not None and span > float(length):
        order = groups.argsort()
        starts = np.unique(groups[order], return_index=True)[1]
        by_group = points[order]
        span = float((np.maximum.reduceat(by_group, starts) - np.minimum.reduceat(by_group, starts)).max())
    return span if float(length) < span <= greatest(length) else float(length)
