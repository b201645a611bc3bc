"""Numbers names that are held in Arrow's memory, with the hash table of the file readers."""

from typing import Any

import numpy as np

from .._reading import new_interner
from .._support import require

_BATCH = 1 << 16


def numbered_texts(tails: Any, heads: Any) -> tuple[list[str], np.ndarray] | None:
    """The names as they first appear, and each row's places among them; `None` if not Arrow's."""
    columns = tails, heads
    if not all(
        getattr(c.dtype, "storage", "") == "pyarrow" and c.dtype.type is str for c in columns
    ):
        return None
    arrow = require("pyarrow")
    parts = [c.array.__arrow_array__().cast("large_string") for c in columns]
    if not len(tails) or any(part.null_count for part in parts):
        return None
    texts = arrow.concat_arrays([chunk for part in parts for chunk in part.chunks])
    bounds = np.frombuffer(texts.buffers()[1], np.int64, len(texts) + 1)
    content = texts.buffers()[2].to_pybytes()
    if b"\0" in content or (bounds[1:] == bounds[:-1]).any():  # which files never hold
        return None
    starts, stops = bounds[:-1].reshape(2, -1).T, bounds[1:].reshape(2, -1).T
    interner, ends = new_interner(content), np.empty((len(tails), 2), np.int32)
    for first in range(0, len(tails), _BATCH):
        rows = slice(first, first + _BATCH)
        spans = np.column_stack([starts[rows].ravel(), stops[rows].ravel()])
        ends[rows] = interner.number(spans).reshape(-1, 2)
    return texts.take(bounds.searchsorted(interner.spans()[:, 0])).to_pylist(), ends
