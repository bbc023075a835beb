"""Prints the figures on overhead in docs/python.md. It needs Numba, pandas, Polars and pyarrow."""

import argparse
import datetime as dt
import math
import time
import timeit
from collections.abc import Callable
from functools import partial
from typing import Any

import numba
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa

import line_dispersion as ld

ROWS = 2_000_000
USERS = 20_000
DAY = 86_400 * 10**6  # In microseconds.
GAP = dt.timedelta(minutes=30)
ROUNDS = 9


def best_seconds(*calls: Callable[[], object], number: int = 1) -> list[float]:
    """Of CPU time. The calls take turns, so that a busy spell of the machine slows them alike."""
    best = [math.inf] * len(calls)
    for _ in range(ROUNDS):
        for at, call in enumerate(calls):
            best[at] = min(best[at], timeit.timeit(call, number=number, timer=time.process_time) / number)
    return best


def print_row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def print_header(*cells: str) -> None:
    print()
    print_row(*cells)
    print("|---|" + "--:|" * (len(cells) - 1))


def make_log() -> tuple[Any, Any]:
    """The ascending times of one week in microseconds, and a user for each."""
    rng = np.random.default_rng(1)
    return np.sort(rng.integers(7 * DAY, size=ROWS)), rng.integers(USERS, size=ROWS)


def sparse_ids(users: Any) -> Any:
    return np.random.default_rng(2).integers(2**62, size=USERS)[users]


@numba.njit
def plain_loop(times: Any, users: Any, gap: int) -> Any:
    owners = np.empty(len(times), np.int64)
    last_row = np.full(users.max() + 1, -1)
    last_time = np.zeros(len(last_row), np.int64)
    for row, user in enumerate(users):
        if last_row[user] < 0 or times[row] - last_time[user] >= gap:
            last_row[user] = row
            last_time[user] = times[row]
        owners[row] = last_row[user]
    return owners


def factorize_and_loop(times: Any, users: Any, gap: int) -> Any:
    """For IDs that cannot index an array. A dict inside the loop takes several times as long."""
    return plain_loop(times, pd.factorize(users)[0], gap)


def time_against_numba() -> None:
    times, users = make_log()
    print_header("User IDs", "Gap", "`assign`, ms", "Numba, ms", "Ratio")
    for name, ids, loop in [("small", users, plain_loop), ("sparse", sparse_ids(users), factorize_and_loop)]:
        frame = pd.DataFrame({"time": times.view("M8[us]"), "user": ids})
        for gap_name, gap in [("1 min", GAP / 30), ("2 h", GAP * 4), ("1 day", GAP * 48)]:
            ours = partial(ld.assign, frame["time"], gap, groups=frame["user"])
            theirs = partial(loop, times, ids, gap // dt.timedelta(microseconds=1))
            assert np.array_equal(ours(), theirs())
            our_time, their_time = best_seconds(ours, theirs)
            ratio = f"{our_time / their_time:.1f}"
            print_row(name, gap_name, f"{our_time * 1e3:.0f}", f"{their_time * 1e3:.0f}", ratio)


def time_arrow_columns() -> None:
    times, users = make_log()
    stamps = times.view("M8[us]")
    dates = stamps.astype("M8[D]")
    clock = times // 7
    names = np.array([f"user{user}" for user in range(USERS)])[users]
    text = pa.array(names.tolist())

    def as_points(column: Any) -> object:
        return ld.assign(column, GAP, groups=users)

    def as_groups(column: Any) -> object:
        return ld.thin(stamps, GAP, groups=column)

    # The role of a column, its NumPy twin, and the column.
    cases: dict[str, tuple[Callable[[Any], object], Any, Any]] = {
        "points: `timestamp`": (as_points, stamps, pa.array(stamps)),
        "points: `timestamp`, zoned": (as_points, stamps, pa.array(times, pa.timestamp("us", "CET"))),
        "points: `date32`": (as_points, dates, pa.array(dates)),
        "points: `time64`": (as_points, clock.view("m8[us]"), pa.array(clock, pa.time64("us"))),
        "groups: `int64`": (as_groups, users, pa.array(users)),
        "groups: `date32`": (as_groups, dates, pa.array(dates)),
        "groups: `string`": (as_groups, names, text),
        "groups: `string_view`": (as_groups, names, text.cast("string_view")),
        "groups: `binary`": (as_groups, names.astype("S"), text.cast("binary")),
        "groups: `dictionary`": (as_groups, pd.Categorical(names), text.dictionary_encode()),
    }
    print_header("Column", "NumPy, ms", "Arrow", "Arrow in 16 chunks", "pandas", "Polars")
    for name, (role, twin, column) in cases.items():
        chunked = pa.table([column], ["column"]).to_batches(ROWS // 16)
        columns = [
            column,
            pa.Table.from_batches(chunked)["column"],
            pd.Series(pd.arrays.ArrowExtensionArray(column)),
            pl.Series(column),
        ]
        twin_time, *others = best_seconds(*(partial(role, given) for given in [twin, *columns]))
        print_row(name, f"{twin_time * 1e3:.0f}", *(f"{seconds / twin_time:.1f}" for seconds in others))


def time_small_calls() -> None:
    x = np.random.default_rng(1).random(100)
    print_header("100 floats", "`solve`, µs", "`thin`, µs", "`np.sort`, µs")
    for name, points in [("array", x), ("list", x.tolist()), ("pandas Series", pd.Series(x))]:
        calls = [partial(ld.solve, points, 10), partial(ld.thin, points, 0.1), partial(np.sort, points)]
        print_row(name, *(f"{seconds * 1e6:.1f}" for seconds in best_seconds(*calls, number=500)))


def time_lists_of_times() -> None:
    steps = np.arange(100_000)
    print_header("100,000 objects", "`thin`, ms")
    for name, dtype in [("date", "M8[D]"), ("datetime", "M8[s]"), ("timedelta", "m8[s]")]:
        [seconds] = best_seconds(partial(ld.thin, steps.astype(dtype).tolist(), GAP))
        print_row(name, f"{seconds * 1e3:.0f}")


TABLES = {
    "numba": time_against_numba,
    "arrow": time_arrow_columns,
    "small": time_small_calls,
    "times": time_lists_of_times,
}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=list(TABLES), default=list(TABLES))
    for table in parser.parse_args().only:
        TABLES[table]()
