"""Reads a data frame as an adjacency matrix: its values, and the vertex of each column."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from .._names import VertexIndex, has_no_names
from .columns import as_frame

if TYPE_CHECKING:
    import pandas as pd

_BY_POSITION = "pass its .to_numpy() to match them by position"


class Axes(NamedTuple):
    """How the rows and columns of a matrix correspond to vertices."""

    names: Sequence | None = None  # the rows' names, then those of columns that match no row
    places: np.ndarray | None = None  # each column's vertex, or None if column i is vertex i
    aliases: Sequence | None = None  # other keys by which labels may refer to the vertices


def could_be_matrix(table: Any, objective: str) -> bool:
    """Return whether a table's shape and names fit a matrix. Its first column may name the rows."""
    height, width = table.shape
    if width - height in (0, 1):
        return True
    frame = table if hasattr(table, "iloc") else as_frame(table[:1])
    if any(dtype.kind not in "biuf" for dtype in frame.dtypes.iloc[1:]):
        return False
    shared = VertexIndex(frame.index).find(VertexIndex(frame.columns))
    return objective == "bipartite" or (
        not has_no_names(frame.index) and shared.max(initial=-1) >= 0
    )


def values_of(frame: "pd.DataFrame") -> np.ndarray:
    """Return the values in a plain NumPy type, with NaN for a missing value."""
    kinds = {(dtype.kind, getattr(dtype, "itemsize", 8)) for dtype in set(frame.dtypes)}
    if any(kind not in "biuf" for kind, _ in kinds):
        texts = [column for column, dtype in frame.dtypes.items() if dtype.kind not in "biuf"]
        raise TypeError(
            f"a matrix must hold real numbers, but column {texts[0]!r} does not. If it names the "
            f"rows, pass .set_index({texts[0]!r})"
        )
    if len(kinds) == 1 and all(isinstance(dtype, np.dtype) for dtype in set(frame.dtypes)):
        return frame.to_numpy()
    return frame.to_numpy(np.float32 if kinds == {("f", 4)} else float, na_value=np.nan)


def axes_of(frame: "pd.DataFrame") -> Axes:
    """Match the columns with the rows by name, or by position if either axis has no names."""
    rows, columns = frame.index, frame.columns
    if rows.equals(columns):
        return Axes(names=rows)
    places = VertexIndex(rows).find(VertexIndex(columns))
    is_same_set = len(rows) == len(columns) == len(set(places.tolist()) - {-1})
    if not is_same_set and (has_no_names(rows) or has_no_names(columns)):
        return Axes(names=rows, aliases=None if has_no_names(columns) else columns)
    for axis, kind in (rows, "row"), (columns, "column"):
        if not axis.is_unique:
            raise ValueError(
                f"several of the matrix's {kind}s are named {axis[axis.duplicated()][0]!r}, so "
                f"rows and columns cannot be matched by name: {_BY_POSITION}"
            )
    is_new = places < 0
    if is_new.all() and len(places):
        raise ValueError(
            f"the matrix's rows ({rows[:3].tolist()}...) and columns ({columns[:3].tolist()}...) "
            f'share no name: pass objective="bipartite" if they are two kinds of vertex, or '
            + _BY_POSITION
        )
    places[is_new] = len(rows) + np.arange(np.count_nonzero(is_new))
    return Axes(names=[*rows, *columns[is_new]] if is_new.any() else rows, places=places)


def two_mode_axes(frame: "pd.DataFrame") -> Axes:
    """Name the vertices of a bipartite matrix: first the rows, and then the columns."""
    rows, columns = frame.index, frame.columns
    numbers = range(len(rows) + len(columns))
    if has_no_names(columns):
        columns = columns + len(rows)
    column_keys = [("column", name) for name in columns] if columns.isin(rows).any() else columns
    is_unnamed = has_no_names(rows) and has_no_names(frame.columns)
    return Axes(names=None if is_unnamed else [*rows, *column_keys], aliases=numbers)
