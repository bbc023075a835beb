"""The public functions and their results."""

import datetime as dt
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any, Literal, Protocol, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _numbers, _pieces, _shortcut
from ._arrays import vector
from ._line import Line
from ._problem import Problem


class SupportsArray(Protocol):
    def __array__(self) -> NDArray[Any]: ...


class PandasOffset(Protocol):
    @property
    def freqstr(self) -> str: ...


class ArrowScalar(Protocol):
    def as_py(self) -> Any: ...


Values: TypeAlias = Iterable[Any] | SupportsArray
Count: TypeAlias = int | np.integer[Any]
Integers: TypeAlias = Iterable[Count] | SupportsArray
Number: TypeAlias = float | Fraction | Decimal | np.integer[Any] | np.floating[Any]
Length: TypeAlias = Number | dt.timedelta | np.timedelta64 | str | PandasOffset | ArrowScalar | SupportsArray
Algorithm: TypeAlias = Literal["auto", "matrix_search", "fast_matrix_search"]
Keep: TypeAlias = Literal["heaviest", "strongest_first", "local_maxima", "after_pause"]
Choice: TypeAlias = Literal["heaviest", "most_even"]


@dataclass(frozen=True, eq=False)
class Solution:
    """What `solve` found. It unpacks: `gap, indices = solve(x, p)`."""

    gap: Any
    """The best gap: a float, an int or a timedelta64, to suit the points. Without a tolerance, it is the
    smallest distance between chosen points. Where no pair counts (p <= 1, for one), it is `math.inf`."""
    indices: NDArray[np.intp]
    """The indices of the chosen points."""

    def __iter__(self) -> Iterator[Any]:
        return iter((self.gap, self.indices))


@dataclass(frozen=True, eq=False)
class Decision:
    """What `decide` found. It is true where the answer is yes, and unpacks as `feasible, indices`."""

    feasible: bool
    indices: NDArray[np.intp] | None
    """The indices of p points that will do, or None where there are none."""

    def __bool__(self) -> bool:
        return self.feasible

    def __iter__(self) -> Iterator[Any]:
        return iter((self.feasible, self.indices))


@dataclass(frozen=True, eq=False)
class Split:
    """What `split` found. It unpacks: `longest, indices = split(x, limit)`."""

    longest: Any
    """The longest piece, or zero where there is none: a float, an int or a timedelta64, to suit the points.
    It exceeds the limit, with its tolerance, only where two neighbouring points are that far apart."""
    indices: NDArray[np.intp]
    """The indices of the cuts, with the first and the last point of each group."""

    def __iter__(self) -> Iterator[Any]:
        return iter((self.longest, self.indices))


def solve(
    x: Values,
    p: Count,
    *,
    required: Integers | None = None,
    groups: Values | None = None,
    period: Length | None = None,
    weights: Values | None = None,
    keep: Choice = "heaviest",
    tolerance: Length | None = None,
    algorithm: Algorithm = "auto",
    threads: int = 1,
    assume_sorted: bool = False,
) -> Solution:
    """Chooses p of the points so that the smallest gap is as large as possible.

    On a plain line it takes both extremes and spreads the slack. With `weights`, it takes the heaviest
    of the choices that reach the best gap, less `tolerance`. With `keep="most_even"`, it takes the most even
    of them. For the keywords, see `help("line_dispersion")`.
    """
    is_unconstrained = required is None and groups is None and period is None
    is_unscored = weights is None and tolerance is None and keep == "heaviest"
    has_defaults = algorithm == "auto" and type(threads) is int and threads == 1 and not assume_sorted
    if is_unconstrained and is_unscored and has_defaults:
        answer = _shortcut.solve(x, p)
        if answer is not None:
            return Solution(*answer)
    line = Line({"points": x}, {}, period, tolerance)
    problem = Problem(line, required, groups, algorithm, threads, assume_sorted, weights, keep)
    gap, indices = problem.solve(_numbers.count("p", p))
    return Solution(line.caller_distance(gap), indices)


def decide(
    x: Values,
    p: Count,
    gap: Length,
    *,
    required: Integers | None = None,
    groups: Values | None = None,
    period: Length | None = None,
    weights: Values | None = None,
    keep: Choice = "heaviest",
    tolerance: Length | None = None,
    algorithm: Algorithm = "auto",
    threads: int = 1,
    assume_sorted: bool = False,
) -> Decision:
    """Can p points be chosen, every two at least `gap` apart?

    Where p exceeds the number of points, the answer is no. With `weights`, the indices are the heaviest
    p points that will do, and with `keep="most_even"`, the most even.
    For the keywords, see `help("line_dispersion")`.
    """
    line = Line({"points": x}, {"gap": gap}, period, tolerance)
    problem = Problem(line, required, groups, algorithm, threads, assume_sorted, weights, keep)
    indices = problem.decide(_numbers.count("p", p), line.gap())
    return Decision(indices is not None, indices)


def thin(
    x: Values,
    gap: Length,
    *,
    required: Integers | None = None,
    groups: Values | None = None,
    period: Length | None = None,
    weights: Values | None = None,
    keep: Keep = "heaviest",
    tolerance: Length | None = None,
    algorithm: Algorithm = "auto",
    threads: int = 1,
    assume_sorted: bool = False,
) -> NDArray[np.intp]:
    """The indices of as many points as can be kept, every two at least `gap` apart.

    On a line it keeps the earliest point that it can each time. With `weights`, `keep` is the rule:

    "heaviest"
        The greatest total weight.
    "strongest_first"
        From the highest weight down, each point that has no kept point nearer than the gap. This is
        `distance` in `scipy.signal.find_peaks`.
    "local_maxima"
        Each point that has no higher-ranked point nearer than the gap, kept or not.

    The last two only rank the points, so they take a period, and any weight but NaN. That includes times,
    of which the latest ranks highest, and decimals. Of equal weights, the point at the lower position ranks
    higher. One more rule takes no weights, required points or period:

    "after_pause"
        Each point that is at least the gap after the one before it, kept or not, as for web sessions.

    For the other keywords, see `help("line_dispersion")`.
    """
    line = Line({"points": x}, {"gap": gap}, period, tolerance)
    problem = Problem(line, required, groups, algorithm, threads, assume_sorted, weights, keep)
    return problem.thin(line.gap())


def curve(
    x: Values,
    ps: Integers,
    *,
    required: Integers | None = None,
    groups: Values | None = None,
    period: Length | None = None,
    tolerance: Length | None = None,
    algorithm: Algorithm = "auto",
    threads: int = 1,
    assume_sorted: bool = False,
) -> NDArray[Any]:
    """The gap that `solve` gives for each p of `ps`, for the price of one sort.

    The dtype is float64, int64 or timedelta64, to suit the points; or object, where a gap (such as
    infinity) does not fit that. For the keywords, see `help("line_dispersion")`.
    """
    line = Line({"points": x}, {}, period, tolerance)
    problem = Problem(line, required, groups, algorithm, threads, assume_sorted)
    counts = _numbers.sizes("ps", vector("ps", ps), problem.n + 1, problem.n)
    return line.caller_distances(problem.curve(counts))


def assign(
    x: Values,
    gap: Length,
    *,
    required: Integers | None = None,
    groups: Values | None = None,
    period: Length | None = None,
    weights: Values | None = None,
    keep: Keep = "heaviest",
    tolerance: Length | None = None,
    algorithm: Algorithm = "auto",
    threads: int = 1,
    assume_sorted: bool = False,
) -> NDArray[np.intp]:
    """For each point, the index of its owner: the point that `thin` keeps for it. The keywords are `thin`'s.

    A kept point owns itself, so `owners == np.arange(len(x))` is the mask of kept rows, and equal owners
    make one event. Any other point belongs to the highest-ranked kept point that is nearer than the gap:
    a required one, then the heaviest, then the earliest. With "local_maxima" and "after_pause" there may
    be none, and it then has the same owner as its highest-ranked neighbour.

    The rows may come in any order, and `assume_sorted` has no effect.
    """
    line = Line({"points": x}, {"gap": gap}, period, tolerance)
    assume_sorted = False  # The library's `assign` makes no use of the promise.
    problem = Problem(
        line, required, groups, algorithm, threads, assume_sorted, weights, keep, lists_by_group=False
    )
    return problem.assign(line.gap())


def thin_intervals(
    starts: Values,
    ends: Values,
    gap: Length = 0,
    *,
    required: Integers | None = None,
    groups: Values | None = None,
    weights: Values | None = None,
    keep: Literal["heaviest", "strongest_first"] = "heaviest",
    tolerance: Length | None = None,
    threads: int = 1,
    assume_sorted: bool = False,
) -> NDArray[np.intp]:
    """The indices of as many intervals as can be kept, each starting at least `gap` after the last one ends.

    A gap of 0 lets half-open intervals touch, and a gap of 1 suits closed ones on integers. With `weights`,
    `keep` is a rule of `thin`. Indices are listed by group label, start, end, then index.

    Starts and ends may differ in type or time unit: they are compared exactly, or refused. For the other
    keywords, see `help("line_dispersion")`.
    """
    line = Line({"starts": starts, "ends": ends}, {"gap": gap}, tolerance=tolerance)
    problem = Problem(
        line, required, groups, "auto", threads, assume_sorted, weights, keep, relies_on_promise=False
    )
    return problem.thin_intervals(line.gap())


def split(
    x: Values,
    limit: Length | None = None,
    *,
    pieces: Count | None = None,
    required: Integers | None = None,
    groups: Values | None = None,
    tolerance: Length | None = None,
    threads: int = 1,
    assume_sorted: bool = False,
) -> Split:
    """Cuts the line at some of the points, into the fewest pieces that are no longer than `limit`.

    Of those choices it takes one whose shortest piece is as long as possible. The first and the last point
    of each group are always cuts, as are the required points. Where two neighbouring points are further
    apart than the limit, that step is one piece, and `longest` shows it. The tolerance is added to the
    limit.

    Give `pieces` instead of a limit to get exactly that many balanced pieces. The longest is then as short
    as possible, and the lengths vary as little as they can. `pieces` cannot be combined with groups, and a
    tolerance has no effect on it. For the other keywords, see `help("line_dispersion")`.
    """
    if pieces is None:
        if limit is None:
            raise ValueError("limit is missing; give the longest piece allowed, or pieces=k for k pieces")
        line = Line({"points": x}, {"limit": limit}, tolerance=tolerance)
        problem = Problem(line, required, groups, "auto", threads, assume_sorted, relies_on_promise=False)
        longest, indices = problem.split(line.limit())
    else:
        if limit is not None:
            raise ValueError("give limit or pieces, not both; with pieces, compare `longest` with your limit")
        if groups is not None:
            raise ValueError("pieces cannot be combined with groups; split each group on its own")
        line = Line({"points": x}, {}, tolerance=tolerance)
        problem = Problem(line, required, None, "auto", threads, assume_sorted, keep="most_even")
        longest, indices = _pieces.split(problem, _numbers.count("pieces", pieces))
    return Split(line.caller_distance(longest), indices)
