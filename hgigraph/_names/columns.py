"""Converts a column from any library to one of the few forms that `numbering` handles."""

from collections.abc import Iterable, Sequence
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from .._support import require
from .kernels.spans import integers_of
from .texts import Texts

if TYPE_CHECKING:
    import pandas as pd
    import polars as pl
    import pyarrow as pa


class Coded(NamedTuple):
    """A dictionary-encoded column. Row i holds `values[codes[i]]`, and the code -1 is missing."""

    values: Any
    codes: np.ndarray


class ArrowTexts:
    """A column of Arrow strings that is read in place. Slicing it gives `Texts`."""

    def __init__(self, chunks: "pa.ChunkedArray") -> None:
        self._chunks = chunks

    def __len__(self) -> int:
        return len(self._chunks)

    def __getitem__(self, rows: slice) -> Texts:
        part = self._chunks[rows]
        array = (
            part.chunk(0) if part.num_chunks == 1 else part.cast("large_string").combine_chunks()
        )
        array = array if array.type == "string" else array.cast("large_string")
        _, offsets, content = array.buffers()
        bounds = np.frombuffer(offsets, np.int32 if array.type == "string" else np.int64)
        bounds = bounds[array.offset :][: len(array) + 1].astype(np.int64)
        return Texts(content or b"", bounds[:-1], bounds[1:])


Names = np.ndarray | list | Texts  # an array holds integers or objects
Column = Names | ArrowTexts | Coded


def as_list(values: Iterable) -> list:
    """Return a list of plain Python values, which hash and compare fastest."""
    for method in "tolist", "to_pylist", "to_list":
        if hasattr(values, method):
            return getattr(values, method)()
    return list(values)


def can_read_arrow_streams() -> bool:
    """Before version 18, pyarrow cannot read other libraries' text, and may misread it."""
    if not find_spec("pyarrow"):
        return False
    return int(require("pyarrow").__version__.partition(".")[0]) >= 18


def library_of(values: object) -> str:
    return type(values).__module__.partition(".")[0]


def as_column(values: Any) -> Column:
    library = library_of(values)
    if isinstance(values, Texts | ArrowTexts | Coded):
        return values
    if isinstance(values, range):
        return np.arange(values.start, values.stop, values.step)
    if library == "pandas":
        return _of_pandas(values)
    if library == "polars":
        return _of_polars(values)
    if library == "pyarrow":
        return _of_arrow(values)
    if type(values) is np.ndarray and values.ndim == 1 and values.dtype.kind in "iuO":
        is_wide = values.dtype == np.uint64 and values.max(initial=0) >= 2**63
        return values.astype(object) if is_wide else values
    return integers_or_list(values if type(values) is list else as_list(values))


def integers_or_list(values: list) -> np.ndarray | list:
    """Return an array if all values are integers that fit in one, and otherwise the list."""
    return values if (integers := integers_of(values)) is None else integers


def taken(values: Sequence | np.ndarray, places: np.ndarray) -> Any:
    """Return the values at these positions. An array or `Texts` keeps its type."""
    if isinstance(values, np.ndarray | Texts):
        return values[places]
    return list(map(values.__getitem__, places.tolist()))


def _of_pandas(values: "pd.Series | pd.Index | pd.api.extensions.ExtensionArray") -> Column:
    dtype = values.dtype
    if isinstance(dtype, np.dtype) and dtype.kind in "iuO":
        return as_column(np.asarray(values))
    array = getattr(values, "array", values)
    if hasattr(array, "categories"):
        names = as_column(array.categories)
        return Coded(array.categories.tolist() if isinstance(names, Coded) else names, array.codes)
    if getattr(dtype, "storage", "") == "pyarrow":
        return _of_arrow(array.__arrow_array__())
    if dtype.type is str:
        return np.asarray(array, object)
    codes, distinct = values.factorize()  # floats, times and other types
    return Coded(as_column(distinct.tolist()), codes)


def _of_polars(values: "pl.Series") -> Column:
    is_foreign = values.dtype.is_object() or str(values.dtype).endswith("Int128")
    if is_foreign or not can_read_arrow_streams():
        return as_column(values.to_list())
    return _of_arrow(require("pyarrow").chunked_array(values))


def _of_arrow(values: "pa.Array | pa.ChunkedArray") -> Column:
    arrow = require("pyarrow")
    chunks = values if hasattr(values, "chunks") else arrow.chunked_array([values])
    if arrow.types.is_dictionary(chunks.type):
        return _of_dictionaries(chunks)
    if str(chunks.type) in ("string", "large_string", "string_view"):
        if not chunks.null_count:
            return ArrowTexts(chunks)
        chunks = chunks.cast("large_string")
    if arrow.types.is_integer(chunks.type) and not chunks.null_count:
        return as_column(chunks.to_numpy())
    try:
        return _of_dictionaries(chunks.dictionary_encode())
    except arrow.ArrowNotImplementedError:
        return chunks.to_pylist()


def _of_dictionaries(chunks: "pa.ChunkedArray") -> Coded:
    """Combine dictionary-encoded chunks, each of which may have its own dictionary.

    The dictionaries are concatenated, so a value may appear more than once.
    """
    arrow = require("pyarrow")
    dictionaries: list = []
    codes, first = [np.empty(0, np.int32)], 0
    for chunk in chunks.chunks:
        if not dictionaries or not chunk.dictionary.equals(dictionaries[-1]):
            first += len(dictionaries[-1]) if dictionaries else 0
            dictionaries.append(chunk.dictionary)
        own = chunk.indices.cast("int32").fill_null(-1).to_numpy()
        codes.append(np.where(own < 0, own, own + first) if first else own)
    values = arrow.chunked_array(dictionaries, chunks.type.value_type)
    is_text = "string" in str(values.type) and not values.null_count
    column = ArrowTexts(values) if is_text else as_column(_python_values(values))
    return Coded(column, np.concatenate(codes))


def _python_values(values: "pa.ChunkedArray") -> list:
    """Convert to a list. Decimals without a fraction are a database's long integers."""
    listed = values.to_pylist()
    if getattr(values.type, "scale", None) == 0:
        return [value if value is None else int(value) for value in listed]
    return listed
