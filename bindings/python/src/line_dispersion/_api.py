"""The public functions and their results."""

import datetime as dt
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any, Literal, Protocol, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _numbers, _shortcut
from ._arrays import vector
from ._line import Line
from ._problem import Problem


class SupportsArray(Protocol):
    def __array__(self) -> NDArray[Any]: ...


Values: TypeAlias = Iterable[Any] | SupportsArray
Count: TypeAlias = int | np.integer[Any]
Integers: TypeAlias = Iterable[Count] | SupportsArray
Length: TypeAlias = (
    float | Fraction | Decimal | np.integer[Any] | np.floating[Any] | dt.timedelta | np.timedelta64
)
Algorithm: TypeAlias = Literal["auto", "matrix_search", "fast_matrix_search"]
Keep: TypeAlias = Literal["heaviest", "strongest_first", "local_maxima"]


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


def solve(
    x: Values,
    p: Count,
    *,
    required: Integers | None = None,
    groups: Values | None = None,
    period: Length | None = None,
    weights: Values | None = None,
    tolerance: Length | None = None,
    algorithm: Algorithm = "auto",
    threads: int = 1,
    assume_sorted: bool = False,
) -> Solution:
    """Chooses p of the points so that the smallest gap is as large as possible.

    On a plain line it takes both extremes and spreads the slack. With `weights`, it takes the heaviest
    of the choices that reach the best gap, less `tolerance`. For the keywords, see `help("line_dispersion")`.
    """
    is_unconstrained = required is None and groups is None and period is None
    is_unscored = weights is None and tolerance is None
    has_defaults = algorithm == "auto" and type(threads) is int and threads == 1 and not assume_sorted
    if is_unconstrained and is_unscored and has_defaults:
        answer = _shortcut.solve(x, p)
        if answer is not None:
            return Solution(*answer)
    line = Line({"points": x}, {}, period, tolerance)
    problem = Problem(line, required, groups, algorithm, threads, assume_sorted, weights)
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
    tolerance: Length | None = None,
    algorithm: Algorithm = "auto",
    threads: int = 1,
    assume_sorted: bool = False,
) -> Decision:
    """Can p points be chosen, every two at least `gap` apart?

    Where p exceeds the number of points, the answer is no. With `weights`, the indices are the heaviest
    p points that will do. For the keywords, see `help("line_dispersion")`.
    """
    line = Line({"points": x}, {"gap": gap}, period, tolerance)
    problem = Problem(line, required, groups, algorithm, threads, assume_sorted, weights)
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

    The last two only rank the points, so they take any weight but NaN, and a period. Of equal weights,
    the point at the lower position ranks higher. For the other keywords, see `help("line_dispersion")`.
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
