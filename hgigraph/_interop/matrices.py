"""`cluster_matrix`: SciPy's sparse matrices and dense arrays."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from .._graph import (
    SIGNED_OBJECTIVES,
    EdgeSource,
    Labels,
    RowSource,
    Source,
    as_floats,
    check_size,
    drop_entries,
    is_symmetric,
    warn_of_direction,
)
from .._multilevel import Options, objective_of, solve
from .._support import require
from .unpack import Unpack

_ROUNDING = 1e-6  # computed similarities differ by up to this share from their mirror image


def cluster_matrix(matrix: Any, **options: Unpack[Options]) -> np.ndarray:
    """Find the communities of an adjacency matrix, and return a label for each row.

    Args:
        matrix: Sparse in any SciPy format, or dense; it is never changed. The diagonal is ignored.
            If it is not symmetric, the two directions add up, with a warning, unless the objective
            is `"directed"`. Under `"bipartite"`, rows and columns are the two sides, in any shape.
        **options: Those of `find_communities`, less `weights`. A vertex is its row's number.

    >>> cluster_matrix(np.kron(np.eye(2), np.ones((3, 3))))
    array([0, 0, 0, 1, 1, 1])
    """
    source, height = labelled_matrix_source(matrix, objective_of(options))
    return solve(source, options).membership[:height].astype(np.int64)


def labelled_matrix_source(matrix: Any, objective: str) -> tuple[Source, int]:
    """`matrix_source`, where a data frame's index names the vertices."""
    names = None
    if hasattr(matrix, "iloc") and matrix.ndim == 2 and objective != "bipartite":
        names, matrix = matrix.index, _aligned(matrix)
    return matrix_source(matrix, objective, names)


def matrix_source(
    matrix: Any, objective: str, names: Sequence | None = None, *, use_weights: bool = True
) -> tuple[Source, int]:
    """The graph, and how many of its vertices are rows."""
    is_sparse = hasattr(matrix, "tocoo")
    matrix = matrix if is_sparse else _as_dense(matrix)
    if len(matrix.shape) != 2:
        raise ValueError(f"a matrix has two dimensions, not the shape {matrix.shape}")
    if matrix.dtype.kind not in "biuf":
        raise TypeError(f"a matrix must hold real numbers, not {matrix.dtype}")
    height, width = matrix.shape
    is_two_mode = objective == "bipartite"
    if height != width and not is_two_mode:
        raise ValueError(
            f'a matrix of {height:,} × {width:,} is not square: pass objective="bipartite" if rows '
            "and columns are two kinds of vertex, or call cluster_edges if it lists edges"
        )
    check_size(height + width * is_two_mode, 0)
    read = _sparse_rows if is_sparse else _dense_rows
    offsets, columns, values = read(matrix, keeps_diagonal=is_two_mode)

    def describe(entry: int) -> str:
        return f"the entry ({offsets.searchsorted(entry, 'right') - 1}, {columns[entry]})"

    weights = as_floats(values, describe, objective in SIGNED_OBJECTIVES)
    if not use_weights:
        weights.fill(1)
    if objective not in ("directed", "bipartite"):
        tolerance = _ROUNDING if matrix.dtype.kind == "f" else 0
        if is_symmetric(offsets, columns, weights, tolerance):
            return RowSource(offsets, columns, weights, names), height
        warn_of_direction("the matrix is not symmetric")
    rows = np.repeat(np.arange(height, dtype=np.int32), np.diff(offsets))
    if is_two_mode:
        return _TwoModeSource(height, width, rows, columns, weights), height
    return EdgeSource(height, np.column_stack([rows, columns]), weights, names), height


class _TwoModeSource(EdgeSource):
    """The columns are vertices too, after the rows."""

    def __init__(
        self, height: int, width: int, rows: np.ndarray, columns: np.ndarray, weights: np.ndarray
    ) -> None:
        super().__init__(height + width, np.column_stack([rows, columns + height]), weights)
        self.types, self._height = np.arange(self.n) >= height, height

    def labels(self, labels: Labels, argument: str) -> tuple[np.ndarray, list]:
        """They may be for the rows alone, as the result is."""
        if isinstance(labels, Sequence | np.ndarray) and len(labels) == self._height:
            labels = dict(enumerate(labels))
        return super().labels(labels, argument)


def _aligned(frame: Any) -> Any:
    """A data frame's columns in the order of its rows, if they have the same names."""
    is_reordered = frame.index.is_unique and set(frame.index) == set(frame.columns)
    return frame[frame.index] if is_reordered and frame.columns.is_unique else frame


def _as_dense(matrix: Any) -> np.ndarray:
    if isinstance(matrix, str | Mapping) or not hasattr(matrix, "__len__"):
        raise TypeError(f"matrix must be a SciPy matrix or an array, not {type(matrix).__name__}")
    if np.ma.is_masked(matrix):
        raise ValueError("the matrix has masked entries: matrix.filled(0) makes them no edges")
    return np.asarray(matrix)


def _dense_rows(matrix: np.ndarray, *, keeps_diagonal: bool) -> tuple[np.ndarray, ...]:
    is_edge = matrix != 0
    if not keeps_diagonal:
        np.fill_diagonal(is_edge, False)
    offsets = np.append(0, is_edge.sum(axis=1).cumsum())
    check_size(0, offsets[-1])
    return offsets.astype(np.int32), is_edge.nonzero()[1].astype(np.int32), matrix[is_edge]


def _sparse_rows(matrix: Any, *, keeps_diagonal: bool) -> tuple[np.ndarray, ...]:
    """Sorted, without repeats or zeros, and in arrays of our own: SciPy tidies in place."""
    sparse, is_truth = require("scipy.sparse"), matrix.dtype.kind == "b"
    if matrix.format in ("csr", "csc"):
        arrays = matrix.data.astype(float), matrix.indices.copy(), matrix.indptr.copy()
        rows = getattr(sparse, f"{matrix.format}_array")(arrays, shape=matrix.shape)
        rows.check_format(full_check=True)
    else:
        cells = matrix.tocoo(copy=True)
        rows = sparse.coo_array((cells.data.astype(float), (cells.row, cells.col)), matrix.shape)
    rows = rows.tocsr()
    rows.sum_duplicates()
    check_size(0, rows.nnz)
    offsets, columns = (part.astype(np.int32, copy=False) for part in (rows.indptr, rows.indices))
    values = np.minimum(rows.data, 1) if is_truth else rows.data
    kept = drop_entries(offsets, columns, values, keeps_diagonal)
    return offsets, columns[:kept], values[:kept]
