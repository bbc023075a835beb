"""Decodes the columns of Arrow into plain types, which NumPy converts exactly and without Python objects.

pyarrow is no dependency. A function that is given its objects can rely on its being loaded.
"""

import contextlib
import importlib
import sys
from typing import Any, NamedTuple

import numpy as np

BOOL8 = "arrow.bool8"
PERIOD = "pandas.period"
# The short types overflow their offsets beyond 2 GiB, and the views lack most compute kernels.
_LARGE_TYPES = {
    **dict.fromkeys(["string", "string_view", "large_string"], "large_string"),
    **dict.fromkeys(["binary", "binary_view", "fixed_size_binary", "large_binary"], "large_binary"),
}


class Extension(NamedTuple):
    name: str
    metadata: str | bytes


def is_exporter(container: Any) -> bool:
    """Whether it offers its data through Arrow's PyCapsule interface."""
    return hasattr(container, "__arrow_c_stream__") or hasattr(container, "__arrow_c_array__")


def is_installed() -> bool:
    try:
        importlib.import_module("pyarrow")
    except ImportError:
        return False
    return True


def imported(name: str, exporter: Any) -> Any:
    """An Array or a ChunkedArray. A table becomes a column of structs."""
    if not is_installed():
        kind = type(exporter).__name__
        raise TypeError(f"{name} is a {kind}, which holds Arrow data; install pyarrow to read it")
    pa = sys.modules["pyarrow"]
    return pa.array(exporter) if hasattr(exporter, "__arrow_c_array__") else pa.chunked_array(exporter)


def is_struct(column: Any) -> bool:
    return isinstance(column.type, sys.modules["pyarrow"].StructType)


def compute() -> Any:
    return importlib.import_module("pyarrow.compute")


def chunks(column: Any) -> list[Any]:
    """Of an Array or a ChunkedArray. There is at least one."""
    if not hasattr(column, "chunks"):
        return [column]
    return list(column.chunks) or [sys.modules["pyarrow"].nulls(0, column.type)]


def joined(arrays: list[Any]) -> Any:
    return arrays[0] if len(arrays) == 1 else sys.modules["pyarrow"].concat_arrays(arrays)


def from_scalar(scalar: Any) -> Any:
    pa = sys.modules["pyarrow"]
    if isinstance(scalar, pa.ExtensionScalar):  # An older pyarrow can repeat only its storage.
        return pa.ExtensionArray.from_storage(scalar.type, from_scalar(scalar.value))
    return pa.repeat(scalar, 1)


def is_dictionary(column: Any) -> bool:
    return isinstance(column.type, sys.modules["pyarrow"].DictionaryType)


def is_dictionary_of_labels(column: Any) -> bool:
    """Whether labels are best left encoded: for the order of the dictionary, or to compare less text."""
    return is_dictionary(column) and (column.type.ordered or is_text(column.type.value_type))


def is_text(arrow_type: Any) -> bool:
    return _large_type(arrow_type) is not None


def _large_type(arrow_type: Any) -> str | None:
    return _LARGE_TYPES.get(str(arrow_type).partition("[")[0])


def extension(arrow_type: Any) -> Extension | None:
    """The extension type whose meaning `decoded` drops, if there is one."""
    pa = sys.modules["pyarrow"]
    if isinstance(arrow_type, pa.BaseExtensionType):
        name = arrow_type.extension_name
        metadata = arrow_type.__arrow_ext_serialize__() if isinstance(arrow_type, pa.ExtensionType) else b""
        return None if name == BOOL8 else Extension(name, metadata)
    is_encoded = isinstance(arrow_type, pa.DictionaryType) or hasattr(arrow_type, "run_end_type")
    return extension(arrow_type.value_type) if is_encoded else None


def decoded(column: Any) -> Any:
    """One Array with a plain value for each row.

    `null_count` misses the nulls of an encoded column. Its conversion to NumPy turns them into other values,
    and rounds integers to floats where its dictionary holds a null, even an unused one.
    """
    array = joined([_decoded_chunk(chunk) for chunk in chunks(column)])
    pa = sys.modules["pyarrow"]
    if pa.types.is_time(array.type):  # A time of day is the duration since midnight.
        ticks = array.view(f"int{array.type.bit_width}").cast("int64")
        return ticks.view(pa.duration(array.type.unit))
    if pa.types.is_decimal(array.type) and array.type.scale == 0:
        # Databases store integers so. Those beyond int64 stay decimals.
        with contextlib.suppress(pa.ArrowInvalid, pa.ArrowNotImplementedError):
            return array.cast("int64")
    return array


def _decoded_chunk(array: Any) -> Any:
    pa = sys.modules["pyarrow"]
    if isinstance(array.type, pa.BaseExtensionType):
        storage = _decoded_chunk(array.storage)
        return storage.cast("bool") if array.type.extension_name == BOOL8 else storage
    if is_dictionary(array):
        return _decoded_chunk(array.dictionary).take(array.indices)
    if hasattr(array.type, "run_end_type"):
        # The runs are those of the whole array, of which this may be a slice.
        ends = (np.asarray(array.run_ends, np.int64) - array.offset).clip(0, len(array))
        runs = np.repeat(np.arange(len(ends)), np.diff(ends, prepend=0))
        return _decoded_chunk(array.values).take(runs)
    large_type = _large_type(array.type)
    return array if large_type is None else array.cast(large_type)


def dictionary_entries(column: Any) -> Any:
    """The dictionaries of all the chunks, end to end. They may repeat a value, and hold unused ones."""
    return joined([_decoded_chunk(chunk.dictionary) for chunk in chunks(column)])


def by_row(column: Any, of_entries: Any) -> Any:
    """Turns an Array with a value for each of the `dictionary_entries` into one with a value for each row."""
    parts = []
    start = 0
    for chunk in chunks(column):
        parts.append(of_entries.slice(start, len(chunk.dictionary)).take(chunk.indices))
        start += len(chunk.dictionary)
    return joined(parts)


def dictionary_positions(column: Any) -> Any:
    """For each row, the position of its value among the distinct entries; null where it is null or NaN."""
    return by_row(column, _positions(dictionary_entries(column)))


def _positions(entries: Any) -> Any:
    if is_struct(entries):
        # Arrow cannot hash a struct, so the positions of its fields are joined as text. A null spreads.
        fields = [_positions(decoded(field)).cast("string") for field in entries.flatten()]
        entries = compute().binary_join_element_wise(*fields, ",")
    is_missing = entries.is_null(nan_is_null=True)
    return compute().if_else(is_missing, None, entries.dictionary_encode().indices)
