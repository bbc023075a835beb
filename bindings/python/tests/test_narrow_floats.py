"""On float16 and float32 points, a length of their own type stands for every distance that rounds to it."""

import math

import numpy as np
import pandas as pd
import pyarrow as pa
import pytest

import line_dispersion as ld
from line_dispersion import _narrow

pytestmark = pytest.mark.parametrize("dtype", [np.float16, np.float32])


def samples(dtype):
    """Sorted, distinct points of mixed sizes, so that their differences round."""
    random = np.random.default_rng(0)
    for _ in range(200):
        yield np.unique((random.normal(size=6) * 10.0 ** random.integers(-3, 3, 6)).astype(dtype))


def test_the_bounds_are_the_last_doubles_that_round_to_the_length(dtype):
    info = np.finfo(dtype)
    edges = [info.smallest_subnormal, info.smallest_normal, dtype(1), info.max]
    for length in edges + [np.ptp(x) for x in samples(dtype)]:
        least, greatest = _narrow.least(length), _narrow.greatest(length)
        with np.errstate(over="ignore"):
            assert dtype(math.nextafter(least, 0)) < dtype(least) == length
            assert dtype(math.nextafter(greatest, math.inf)) > dtype(greatest) == length


@pytest.mark.parametrize("container", [np.asarray, list, pd.Series, pa.array])
def test_a_length_from_the_points(dtype, container):
    for x in samples(dtype):
        points, n = container(x), len(x)
        gap, span = np.diff(x).min(), x[-1] - x[0]
        assert len(ld.thin(points, gap)) == n
        assert not ld.decide(points, n, np.nextafter(gap, dtype(math.inf)))
        assert len(ld.thin_intervals(points, points, gap)) == n
        assert ld.split(points, span).indices.tolist() == [0, n - 1]
        assert len(ld.split(points, np.nextafter(span, dtype(0))).indices) > 2
        exact_span = float(x[-1]) - float(x[0])
        assert ld.solve(points, n, period=span).gap == min(
            max(float(span) - exact_span, 0), ld.solve(points, n).gap
        )
        with pytest.raises(ValueError, match="period"):
            ld.solve(points, n, period=np.nextafter(span, dtype(0)))


def test_a_period_from_the_widest_group(dtype):
    for x in samples(dtype):
        points, groups = np.append(x, dtype(5000)), [1] * len(x) + [0]
        assert len(ld.thin(points, 0, period=x[-1] - x[0], groups=groups)) == len(points)


def test_any_other_length_is_exact(dtype):
    rounded_up = 0
    for x in samples(dtype):
        gap, best = np.diff(x).min(), ld.solve(x, len(x)).gap
        fits = float(gap) <= best
        rounded_up += not fits
        assert ld.decide(x, len(x), best)
        assert not ld.decide(x, len(x), math.nextafter(best, math.inf))
        assert bool(ld.decide(x, len(x), float(gap))) == fits
        assert bool(ld.decide(x.astype(float), len(x), gap)) == fits
    assert rounded_up
