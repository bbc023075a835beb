"""`solve`, `decide`, `thin` and `curve`, and the keywords that all calls share."""

import itertools
import math
import random

import numpy as np
import pandas as pd
import pytest

import line_dispersion as ld
from line_dispersion import _shortcut

KM = [9.0, 0.0, 4.0, 1.0, 7.5]


def smallest_gap(x, chosen, required, groups, period):
    pairs = itertools.combinations(chosen, 2)
    counted = [abs(x[a] - x[b]) for a, b in pairs if groups[a] == groups[b] and not {a, b} <= required]
    return min((min(gap, period - gap) if period else gap for gap in counted), default=math.inf)


@pytest.mark.parametrize(
    ("values", "period"),
    [
        (range(-20, 20), None),
        (range(-20, 20), 41),
        ([0.1 * step for step in range(40)], None),
        ([0.1 * step for step in range(40)], 4.25),
        ([-(2**63), 0, 2**63 - 1], None),
        ([0, 1, 2**63, 2**64 - 1], None),
    ],
)
def test_agrees_with_brute_force(values, period):
    rng = random.Random(1)
    for _ in range(60):
        n = rng.randint(1, 6)
        x, groups = rng.choices(values, k=n), rng.choices(rng.choice(["a", "ab"]), k=n)
        required = set(rng.sample(range(n), rng.randint(0, min(n, 2))))
        rules = {"required": required, "groups": groups, "period": period}
        ps = range(len(required), n + 1)
        choices = [[c for c in itertools.combinations(range(n), p) if required <= set(c)] for p in ps]
        best = [max(smallest_gap(x, c, **rules) for c in sized) for sized in choices]
        assert ld.curve(x, ps, **rules).tolist() == best
        for p, gap in zip(ps, best, strict=True):
            solution = ld.solve(x, p, **rules)
            assert solution.gap == gap == smallest_gap(x, solution.indices.tolist(), **rules)
            assert len(set(solution.indices)) == p
            assert required <= set(solution.indices)
            assert smallest_gap(x, ld.decide(x, p, gap, **rules).indices.tolist(), **rules) >= gap
            above = gap + 1 if isinstance(gap, int) else math.nextafter(gap, math.inf)
            assert bool(ld.decide(x, p, above, **rules)) == (gap == math.inf)
            most = max(q for q, reached in zip(ps, best, strict=True) if reached >= gap)
            assert len(ld.thin(x, gap, **rules)) == most


def test_a_decision_is_true_where_the_answer_is_yes():
    yes, no = ld.decide(KM, 3, 4), ld.decide(KM, 3, 4.5)
    assert (bool(yes), yes.feasible, yes.indices.tolist()) == (True, True, [1, 2, 0])
    assert (bool(no), no.feasible, no.indices) == (False, False, None)
    assert ld.decide(KM, 1, 1)
    assert ld.decide(KM, 0, 1)


def test_results_unpack():
    gap, indices = ld.solve(KM, 3)
    assert (gap, indices.tolist()) == (4.0, [1, 2, 0])
    feasible, indices = ld.decide(KM, 3, 4.5)
    assert (feasible, indices) == (False, None)


@pytest.mark.parametrize("dtype", [float, np.int64])
def test_the_shortcut_agrees_with_the_general_path(dtype):
    rng = np.random.default_rng(1)
    for n in range(2, 40):
        x = (rng.normal(size=n) * 9).astype(dtype)
        p = int(rng.integers(2, n + 1))
        gap, indices = _shortcut.solve(x, p)
        expected = ld.solve(x, p, required=[])
        assert (gap, type(gap), indices.tolist()) == (expected.gap, type(expected.gap), [*expected.indices])


@pytest.mark.parametrize("algorithm", ["auto", "matrix_search", "fast_matrix_search"])
def test_algorithms(algorithm):
    solution = ld.solve(KM, 3, algorithm=algorithm, threads=2**40)
    assert (solution.gap, solution.indices.tolist()) == (4.0, [1, 2, 0])


def test_assume_sorted_reaches_the_library():
    x = np.arange(1000.0)
    assert ld.thin(x, 400, assume_sorted=True).tolist() == [0, 400, 800]
    x[501] = math.nan
    # The default method may give any answer to a broken promise, but the matrix searches must refuse it.
    with pytest.raises(ValueError, match="as was promised"):
        ld.solve(x, 2, assume_sorted=True, algorithm="matrix_search")
    with pytest.raises(ValueError, match=r"points\[501\] is NaN"):
        ld.solve(x, 2)


@pytest.mark.parametrize("weights", [[1, 3, 1], np.float32([1, 3, 1]), [False, True, False]])
def test_weights(weights):
    assert ld.thin([0, 1, 2], 2, weights=weights).tolist() == [1]


@pytest.mark.parametrize("x", [[], np.empty(0), np.empty(0, np.uint64), np.empty(0, "M8[s]"), pd.Series([])])
def test_empty_input(x):
    assert ld.solve(x, 0, required=[], groups=[]).gap == math.inf
    assert ld.thin(x, 0, weights=[]).tolist() == []
    assert ld.thin(x, np.timedelta64(1, "h")).tolist() == []
    assert ld.curve(x, []).tolist() == []
    assert not ld.decide(x, 1, 0)


@pytest.mark.parametrize("p", [6, 2**45, 2**64 + 2, 10**30])
def test_too_large_a_p(p):
    assert not ld.decide(KM, p, 0)
    with pytest.raises(ValueError, match=f"p is {p}, but the number of points is 5"):
        ld.solve(KM, p)
    with pytest.raises(ValueError, match=rf"ps\[1\] is {p}, but"):
        ld.curve(KM, [2, p])


@pytest.mark.parametrize(
    "required",
    [[3], {3}, (3, 3), np.uint8([3]), np.array(KM) == 1, pd.Series(KM) == 1, [km == 1 for km in KM]],
)
def test_required_positions_or_mask(required):
    assert ld.solve(KM, 2, required=required).indices.tolist() == [3, 0]


@pytest.mark.parametrize(
    "groups",
    [
        ["b", "a", "b", "a"],
        np.array([b"b", b"a", b"b", b"a"]),
        pd.Series(["b", "a", "b", "a"], index=[3, 2, 1, 0], dtype="string"),
        pd.Series(pd.Categorical(["chr10", "chr2", "chr10", "chr2"], ["chr1", "chr2", "chr10"])),
        np.array([5, -5, 5, -5], ">i4"),
        np.array([2**32, 0, 2**32, 0]),
        np.array([2**64 - 1, 2**64 - 2] * 2, np.uint64),
        [2**53 + 1, float(2**53)] * 2,
        np.array([True, False] * 2),
        np.array([0.5, 0.25] * 2),
        np.array([1, 0] * 2, "M8[ns]"),
        [("a", 2), ("a", 1)] * 2,
    ],
)
def test_indices_follow_the_order_of_group_labels(groups):
    assert ld.thin([0, 1, 2, 3], 10, groups=groups).tolist() == [1, 0]


def test_labels_that_cannot_be_compared_stay_distinct():
    assert ld.thin([0, 1, 2], 10, groups=[1, "1", 1]).tolist() == [0, 1]


@pytest.mark.parametrize("container", [list, pd.Categorical])
def test_sorted_input_keeps_its_order_of_labels(container):
    groups = container(["chr2", "chr2", "chr10", "chr10"])
    assert ld.thin([5, 6, 1, 9], 2, groups=groups, assume_sorted=True).tolist() == [0, 2, 3]


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ({"p": -1}, ValueError, "p is -1"),
        ({"p": 2.0}, TypeError, "p must be an integer"),
        ({"p": True}, TypeError, "p must be an integer"),
        ({"required": [-1]}, ValueError, r"required\[0\] is -1"),
        ({"required": np.array([0, -1])}, ValueError, r"required\[1\] is -1"),
        ({"required": [2**64]}, ValueError, "but the number of points is 3"),
        ({"required": np.array([1.0])}, TypeError, "must hold integers"),
        ({"required": [True, 2]}, TypeError, "not bool"),
        ({"required": [True, False]}, ValueError, "has length 2"),
        ({"required": 1}, TypeError, "must be a list"),
        ({"required": [0, 1, 2]}, ValueError, "number of required points is 3"),
        ({"groups": [1, 2]}, ValueError, "groups has length 2"),
        ({"groups": pd.Categorical([1, 2])}, ValueError, "groups has length 2"),
        ({"groups": "abc"}, TypeError, "must be a list"),
        ({"groups": [[1], [2], [3]]}, TypeError, "one-dimensional"),
        *[
            ({"groups": container(["a", missing, "b"])}, ValueError, r"groups\[1\] is missing")
            for missing in (None, math.nan, pd.NA, pd.NaT)
            for container in (list, pd.Series, pd.Categorical)
        ],
        ({"groups": np.array([0, "NaT", 1], "m8[s]")}, ValueError, r"groups\[1\] is missing"),
        ({"groups": ["a", "b", "b"], "period": 2}, ValueError, "of group 'b' span more"),
        ({"period": 0}, ValueError, "above zero"),
        ({"period": -5}, ValueError, "above zero"),
        ({"period": math.inf}, ValueError, "finite"),
        ({"period": 2**53 + 1}, ValueError, "cannot hold exactly"),
        ({"period": 2**64}, ValueError, "period"),
        ({"threads": -1}, ValueError, "threads is -1"),
        ({"algorithm": "quick"}, ValueError, "must be one of"),
        ({"algorithm": "matrix_search", "period": 9}, ValueError, "take no period"),
        ({"algorithm": "fast_matrix_search", "period": 9}, ValueError, "take no period"),
    ],
)
def test_bad_arguments(arguments, error, message):
    with pytest.raises(error, match=message):
        ld.solve([0, 1, 5], **{"p": 2, **arguments})


@pytest.mark.parametrize(
    ("weights", "message"),
    [
        ([1], "weights has length 1"),
        ([1, -1], r"weights\[1\] is negative"),
        ([1, math.inf], r"weights\[1\] is infinite"),
        (np.array([1, 2**53 + 1]), r"weights\[1\] does not fit"),
        (np.array([1, 2**64 - 1], np.uint64), r"weights\[1\] does not fit"),
    ],
)
def test_bad_weights(weights, message):
    with pytest.raises(ValueError, match=message):
        ld.thin([0, 1], 1, weights=weights)
