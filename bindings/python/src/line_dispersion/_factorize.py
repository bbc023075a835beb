"""Numbers and ranks the distinct values of an array, with no Python step for each row."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ._arrays import Array

# 2**64 divided by the golden ratio: Knuth's multiplier for hashing. It is odd, so it loses no bits.
GOLDEN = 0x9E3779B97F4A7C15
# Rows are handled in batches of this many, so that NumPy's temporaries stay in the CPU's cache.
BATCH_ROWS = 2**15
# This many code points of a string fill a cache line.
COLUMNS_AT_ONCE = 16


class Factors(NamedTuple):
    codes: Array  # From 0, and equal just where the values are.
    rows: Array  # For each code, a row that has it.


def batches(n: int, size: int | None = None) -> list[slice]:
    size = size or BATCH_ROWS
    return [slice(start, start + size) for start in range(0, n, size)]


def look_up(table: Array, codes: Array) -> Array:
    """`table[codes]`, without first widening all the codes to 64 bits."""
    result = np.empty(len(codes), table.dtype)
    for batch in batches(len(codes)):
        result[batch] = table.take(codes[batch])
    return result


def factorize(keys: Array) -> Factors:
    """Factorizes 64-bit integers through a hash table with one key in each slot.

    The keys that lose their slot to another, typically under a third of the distinct ones, go into a
    smaller table with another multiplier. Each table settles at least one key, so this ends.
    """
    keys = keys.view(np.uint64)
    codes, rows, losers = _fill_table(keys, GOLDEN)
    multiplier = GOLDEN
    while len(losers):
        multiplier = multiplier * GOLDEN % 2**64
        more_codes, more_rows, more_losers = _fill_table(keys[losers], multiplier)
        codes[losers] = more_codes + len(rows)
        rows = np.concatenate([rows, losers[more_rows]])
        losers = losers[more_losers]
    return Factors(codes, rows)


def _fill_table(keys: Array, multiplier: int) -> tuple[Array, Array, Array]:
    """The codes and rows as in `Factors`, and the rows whose key lost its slot and whose code is wrong."""
    n = len(keys)
    bits = n.bit_length()  # At least as many slots as keys.

    def slots(batch: slice) -> Array:
        return (keys[batch] * np.uint64(multiplier) >> np.uint64(64 - bits)).view(np.int64)

    # A slot holds first one of its rows plus 1, with 0 for none, and then that row's code.
    table = np.zeros(2**bits, np.int32 if n < 2**31 else np.int64)
    for batch in batches(n):
        table[slots(batch)] = np.arange(*batch.indices(n), dtype=table.dtype) + 1
    used = np.flatnonzero(table != 0)
    rows = table[used] - 1
    table[used] = np.arange(len(used))

    winners = keys[rows]
    codes = np.empty(n, table.dtype)
    lost = np.empty(n, bool)
    for batch in batches(n):
        codes[batch] = table.take(slots(batch))
        lost[batch] = winners.take(codes[batch]) != keys[batch]
    return codes, rows, np.flatnonzero(lost)


def rank_strings(characters: Array, lengths: Array | None = None) -> Array:
    """The rank of each row of a matrix of bytes or code points, in lexicographic order; equal rows tie.

    Rows are padded with zeros. Where a string can itself end in zeros, `lengths` tells them apart.
    """
    n = len(characters)
    max_keys = 2 ** (64 - n.bit_length())
    # A radix sort. The keys, from 0 to below key_count, order the rows by the columns so far. Each column
    # is one more digit; when that would overflow, the keys shrink to their ranks.
    keys = np.zeros(n, np.uint64)
    key_count = 1
    for column in _columns(characters, lengths):
        lowest = column.min()
        base = int(column.max()) - int(lowest) + 1
        if base == 1:
            continue
        if key_count * base > max_keys:
            keys = _dense_ranks(keys, key_count)
            key_count = int(keys.max()) + 1
            if key_count == n:
                return keys
        keys *= np.uint64(base)
        keys += column - lowest
        key_count *= base
    return _dense_ranks(keys, key_count)


def _columns(characters: Array, lengths: Array | None) -> Iterator[Array]:
    """Yields each column as a contiguous array, then the lengths.

    The columns are transposed a few at a time, as the first few often settle the order.
    """
    for group in batches(characters.shape[1], COLUMNS_AT_ONCE):
        block = characters[:, group]
        transposed = np.empty(block.shape[::-1], block.dtype)
        for rows in batches(len(block)):
            transposed[:, rows] = block[rows].T
        yield from transposed
    if lengths is not None:
        yield lengths.astype(np.uint64)


def _dense_ranks(keys: Array, key_count: int) -> Array:
    """For each key, the number of distinct keys below it."""
    n = len(keys)
    row_bits = n.bit_length()
    if key_count <= 2 ** (64 - row_bits):
        # Sorting each key and its row as one word is several times faster than argsort.
        words = keys << np.uint64(row_bits) | np.arange(n, dtype=np.uint64)
        words.sort()
        order = (words & np.uint64(2**row_bits - 1)).view(np.int64)
    else:
        order = keys.argsort()
    in_order = keys[order]
    ranks = np.zeros(n, np.uint64)
    ranks[order[1:]] = np.cumsum(in_order[1:] != in_order[:-1], dtype=np.uint64)
    return ranks


def run_starts(differs_from_next: Array) -> Array:
    return np.concatenate([[0], np.flatnonzero(differs_from_next) + 1])


def repeat_over_runs(values: Array, starts: Array, n: int) -> Array:
    return np.repeat(values.astype(np.int32), np.diff(starts, append=n))


def ascends(codes: Array) -> bool:
    earlier, later = codes[:-1], codes[1:]
    return all((earlier[batch] <= later[batch]).all() for batch in batches(len(later)))


def in_order_of_appearance(codes: Array) -> Array:
    """Codes that ascend with the first row of each."""
    if ascends(codes):
        return codes
    starts = run_starts(codes[1:] != codes[:-1])
    _, first_runs, run_codes = np.unique(codes[starts], return_index=True, return_inverse=True)
    return repeat_over_runs(first_runs[run_codes], starts, len(codes))
