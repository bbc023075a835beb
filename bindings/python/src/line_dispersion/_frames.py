"""Recognises the columns of pandas, Polars and Arrow, and decodes those of Arrow.

None of the three is a dependency. An object of one can exist only once the caller has imported it, so
they are looked up in `sys.modules`.
"""

import importlib
import sys
from typing import Any


def is_instance(value: object, module: str, *classes: str) -> bool:
    loaded = sys.modules.get(module)
    # A class is absent while another thread is still importing its module.
    return loaded is not None and any(isinstance(value, getattr(loaded, name, ())) for name in classes)


def is_polars(values: object) -> bool:
    return is_instance(values, "polars", "Series")


def is_arrow(values: object) -> bool:
    return is_instance(values, "pyarrow", "Array", "ChunkedArray")


def arrow_inside_pandas(values: Any) -> Any:
    """The Arrow column behind a pandas one, or None."""
    if getattr(getattr(values, "dtype", None), "storage", None) != "pyarrow":
        return None
    extension_array = getattr(values, "array", values)
    return extension_array.__arrow_array__() if hasattr(extension_array, "__arrow_array__") else None


def is_encoded(column: Any) -> bool:
    """Whether an Arrow column stores its values apart from its rows."""
    return is_instance(column.type, "pyarrow", "DictionaryType") or hasattr(column.type, "run_end_type")


def decoded(column: Any) -> Any:
    """An Arrow column with one plain value for each row.

    `null_count` misses the nulls of an encoded column. Its conversion to NumPy turns them into other values,
    and rounds integers to floats where its dictionary holds a null, even an unused one.
    """
    pa = sys.modules["pyarrow"]
    if isinstance(column, pa.ChunkedArray):
        has_plain_type = not is_encoded(column) and not isinstance(column.type, pa.BaseExtensionType)
        if has_plain_type or not column.num_chunks:
            return column
        return pa.chunked_array([decoded(chunk) for chunk in column.chunks])
    if isinstance(column, pa.ExtensionArray):
        return decoded(column.storage)
    if isinstance(column, pa.DictionaryArray):
        return without_views(decoded(column.dictionary)).take(column.indices)
    if is_encoded(column):
        return decoded(arrow_compute().run_end_decode(column))
    return column


def without_views(column: Any) -> Any:
    """Arrow's view types lack most compute kernels."""
    plain_type = {"string_view": "large_string", "binary_view": "large_binary"}.get(str(column.type))
    return column if plain_type is None else column.cast(plain_type)


def arrow_compute() -> Any:
    return importlib.import_module("pyarrow.compute")
