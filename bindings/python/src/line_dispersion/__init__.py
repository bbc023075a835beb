"""Exact max-min dispersion on a line: of n positions, choose p with the largest smallest gap.

`solve`, `decide` and `curve` choose p points. `thin` keeps as many as fit a gap, `assign` also says which
kept point each row belongs to, and `thin_intervals` thins things with a start and an end. `split` cuts
the line into pieces no longer than a limit.

The points, `x`, are numbers or times, in any order: a list, a NumPy array, or a column of pandas, Polars
or Arrow. Indices count from 0 along `x` (use `.iloc` on a pandas Series), and are listed by group label,
then position, then index. Columns are paired by position too, with a warning if two pandas indexes hold
the same labels in a different order.

On times, a length (a gap, limit, period or tolerance) is a duration: a timedelta, or a text such as
"30min" or "1.5s".

Nothing is rounded on the way in: what cannot be held exactly raises ValueError, and what is of the
wrong kind raises TypeError. The GIL is released while the library runs; no thread may write to the
input meanwhile.

The keywords mean the same in each function that takes them:

required
    Indices that must be chosen, or a boolean mask of them. They count toward p, and the
    distance between two of them is ignored.
groups
    A label for each point, such as a string, or several columns of labels in a data frame or a list.
    Points of different groups never conflict.
period
    The points lie on a circle of this length, and each group spans at most one period.
weights
    A number or duration for each point. The heaviest choice wins, so they are finite, zero or more, and not
    for a circle. Two rules of `keep` only rank the points: see `thin`.
tolerance
    How far a distance may fall short of the gap; on times, a duration. A call that takes a gap answers
    as for max(gap - tolerance, 0), and `split` as for limit + tolerance. `solve` reports the best gap,
    but chooses among all the sets within the tolerance of it. `curve` is not affected.
algorithm
    "auto", or Akagi and Nakano's "matrix_search" or "fast_matrix_search", which give the same
    answer but take no required points, groups, period or weights.
threads
    At most this many, to sort unsorted points.
assume_sorted
    Promises finite points, with each group's rows together and ascending. If the groups are
    interleaved, as in a log in time order, the promise is ignored. The points themselves are not
    checked, so unsorted ones give a meaningless answer or an error. `assign`, `thin_intervals` and
    `split` are right in any order.
"""

from . import _native
from ._api import Decision, Solution, Split, assign, curve, decide, solve, split, thin, thin_intervals

__all__ = [
    "Decision",
    "Solution",
    "Split",
    "assign",
    "curve",
    "decide",
    "solve",
    "split",
    "thin",
    "thin_intervals",
]
__version__: str = _native.version()
