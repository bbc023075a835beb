"""Times what the Python package adds to the library. It needs pandas, Polars and pyarrow.

python benchmarks/overhead.py [--only small labels] [--distinct 24 200000] [--columns polars ...]
"""

import argparse
import timeit
from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa

import line_dispersion as ld

ROWS = 2_000_000
# Each makes a column from an Arrow one.
COLUMNS: dict[str, Callable[[Any], Any]] = {
    "numpy-U": lambda labels: np.asarray(labels).astype(str),
    "numpy-object": np.asarray,
    "pandas-python": lambda labels: pd.Series(np.asarray(labels), dtype="string[python]"),
    "pandas-pyarrow": lambda labels: pd.Series(labels, dtype="string[pyarrow]"),
    "pandas-category": lambda labels: labels.dictionary_encode().to_pandas(),
    "polars": pl.Series,
    "polars-categorical": lambda labels: pl.Series(labels).cast(pl.Categorical),
    "arrow": lambda labels: labels,
    "arrow-dictionary": lambda labels: labels.dictionary_encode(),
}
# pandas.factorize takes no column of Polars or Arrow, so it gets the same labels in a Series.
PANDAS_TWINS = {
    "polars": "pandas-pyarrow",
    "polars-categorical": "pandas-category",
    "arrow": "pandas-pyarrow",
    "arrow-dictionary": "pandas-category",
}


def seconds(call: Callable[[], object], number: int, repeat: int) -> float:
    return min(timeit.repeat(call, number=number, repeat=repeat)) / number


def time_small_call(name: str, x: Any) -> None:
    ours = seconds(lambda: ld.solve(x, 10), 2000, 15)
    sort = seconds(lambda: np.sort(x), 2000, 15)
    print(f"solve on 100 floats, {name:<16} {ours * 1e6:5.1f} us {ours / sort:5.1f} x np.sort")


def time_labels(distinct: int, in_blocks: bool, kind: str, repeat: int) -> None:
    rng = np.random.default_rng(1)
    x = rng.random(ROWS)
    codes = rng.integers(distinct, size=ROWS)
    if in_blocks:  # As in a file that is sorted by group, then position.
        codes.sort()
        x.sort()
    labels = pa.array([f"chr{number}" for number in rng.permutation(distinct)]).take(codes)
    column = COLUMNS[kind](labels)
    twin = COLUMNS[PANDAS_TWINS[kind]](labels) if kind in PANDAS_TWINS else column

    ours = seconds(lambda: ld.thin(x, 0.001, groups=column), 1, repeat)
    by_pandas = seconds(lambda: ld.thin(x, 0.001, groups=pd.factorize(twin)[0]), 1, repeat)
    case = f"{distinct} labels, {'in blocks' if in_blocks else 'shuffled'}, {kind}"
    print(f"{case:<45} {ours * 1e3:5.0f} ms {ours / by_pandas:5.2f} x factorize and thin", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=["small", "labels"], default=["small", "labels"])
    parser.add_argument("--distinct", nargs="+", type=int, default=[24, 200_000])
    parser.add_argument("--columns", nargs="+", choices=list(COLUMNS), default=list(COLUMNS))
    parser.add_argument("--repeat", type=int, default=3)
    arguments = parser.parse_args()

    if "small" in arguments.only:
        x = np.random.default_rng(1).random(100)
        time_small_call("array", x)
        time_small_call("list", x.tolist())
        time_small_call("pandas Series", pd.Series(x))
    if "labels" in arguments.only:
        for distinct in arguments.distinct:
            for in_blocks in (False, True):
                for kind in arguments.columns:
                    time_labels(distinct, in_blocks, kind, arguments.repeat)


if __name__ == "__main__":
    main()
