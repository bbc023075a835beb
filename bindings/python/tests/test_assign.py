"""`assign`, and the rule "after_pause"."""

import datetime as dt
import math
import random

import numpy as np
import pandas as pd
import pytest

import line_dispersion as ld

X = [0, 2, 4, 6, 20]


def plain_owners(x, groups, gap, keep):
    owners, clock, owner = [None] * len(x), {}, {}
    for row in sorted(range(len(x)), key=x.__getitem__):
        group = groups[row]
        if group not in clock or x[row] - clock[group] >= gap:
            owner[group], clock[group] = row, x[row]
        if keep == "after_pause":
            clock[group] = x[row]
        owners[row] = owner[group]
    return owners


@pytest.mark.parametrize("keep", ["heaviest", "after_pause"])
@pytest.mark.parametrize("labels", [[0, 1, 2], [-(2**31), 7, 2**31 - 1], [-(2**62), 0, 2**62], "cab"])
@pytest.mark.parametrize(
    ("values", "gaps"),
    [
        (range(40), [0, 1, 2.5, 9, math.inf]),
        ([step / 10 for step in range(40)], [0, 0.1, 0.7, math.inf]),
        ([0, 1, 2**63, 2**64 - 1], [1, 2**63, 2**64 - 1, 2**64]),
    ],
)
def test_agrees_with_a_plain_loop(keep, labels, values, gaps):
    rng = random.Random(1)
    for trial in range(40):
        x = rng.choices(values, k=rng.randint(0, 30))
        if trial % 2:
            x.sort()
        groups, gap = rng.choices(labels, k=len(x)), rng.choice(gaps)
        owners = ld.assign(x, gap, groups=np.array(groups), keep=keep)
        assert (owners.dtype, owners.tolist()) == (np.intp, plain_owners(x, groups, gap, keep))
        assert sorted(ld.thin(x, gap, groups=groups, keep=keep)) == sorted(set(owners))


@pytest.mark.parametrize(
    ("options", "owners"),
    [
        ({}, [0, 0, 2, 2, 4]),
        ({"keep": "after_pause"}, [0, 0, 0, 0, 4]),
        ({"tolerance": 1}, [0, 1, 2, 3, 4]),
        ({"required": [1]}, [1, 1, 1, 3, 4]),
        ({"weights": [4, 5, 4, 1, 1], "keep": "strongest_first"}, [1, 1, 1, 3, 4]),
        ({"weights": [4, 5, 4, 1, 1], "keep": "local_maxima"}, [1, 1, 1, 1, 4]),
        ({"weights": [9, 5, 4, 1, 1], "keep": "strongest_first", "period": 21}, [0, 0, 2, 2, 0]),
        ({"groups": list("zzzyy"), "assume_sorted": True, "threads": 2}, [0, 0, 2, 3, 4]),
        ({"algorithm": "matrix_search"}, [0, 0, 2, 2, 4]),
    ],
)
def test_the_keywords_of_thin(options, owners):
    assert ld.assign(X, 3, **options).tolist() == owners


def test_owners_are_positions_whatever_the_index():
    times = pd.Series(pd.to_datetime(X, unit="m", utc=True), index=[9, 8, 7, 6, 5])
    assert ld.assign(times, dt.timedelta(seconds=121)).tolist() == [0, 0, 2, 2, 4]


@pytest.mark.parametrize(
    "arguments",
    [
        {"x": [0, math.nan]},
        {"gap": -1},
        {"groups": [1]},
        {"groups": ["a", "b", "b", "b", "b"], "period": 5},
        {"keep": "after_pause", "weights": X},
        {"keep": "after_pause", "required": [0]},
        {"keep": "after_pause", "period": 30},
        {"keep": "local_maxima"},
    ],
)
def test_bad_input_gets_the_message_of_thin(arguments):
    messages = set()
    for call in (ld.thin, ld.assign):
        with pytest.raises(ValueError) as refusal:
            call(**{"x": X, "gap": 3, **arguments})
        messages.add(str(refusal.value))
    assert len(messages) == 1
