"""`cluster_matrix`, for adjacency matrices that are sparse, dense or data frames."""

from collections.abc import Mapping
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from .._graph import (
    Links,
    as_floats,
    check_size,
    drop_entries,
    is_symmetric,
    simplify,
    warn_of_direction,
)
from .._multilevel import Options, objective_of, solve
from .._names import VertexIndex, as_table
from .._sources import SIGNED_OBJECTIVES, EdgeSource, RowSource, Source
from .._support import Workers, require
from .columns import as_frame
from .frames import Axes, axes_of, two_mode_axes, values_of
from .networks import is_networkx
from .stacking import as_layers, read_each
from .unpack import Unpack

if TYPE_CHECKING:
    import pandas as pd
    from scipy.sparse import sparray, spmatrix

_ROUNDING = 1e-6  # in computed similarities, A[i, j] and A[j, i] may differ by this share
_ROUNDING_STEPS = 8  # or by so many machine epsilons of the matrix's type, if that is more
_MOST_TIMES_MEDIAN = 1000  # a larger entry does not widen the tolerance any further
_SAMPLE = 1000  # entries from which the median is estimated


def cluster_matrix(
    matrix: "ArrayLike | sparray | spmatrix | pd.DataFrame | Mapping", **options: Unpack[Options]
) -> np.ndarray:
    """Find the communities of a graph that is given as an adjacency matrix.

    Args:
        matrix: A SciPy sparse matrix in any format, a dense array or a data frame. It is never
            changed, and its diagonal is ignored. If it is not symmetric and the objective is not
            `"directed"`, the weights of the two directions are added, with a warning. Under
            `"bipartite"`, the rows and the columns are the two sides, and the matrix need not be
            square. The columns of a data frame are matched with its rows by name. A mapping of
            matrices gives layers over the same vertices.
        **options: The options of `find_communities`, except `weights` and `layers`. They refer to a
            vertex by the number of its row, or in a data frame by its name.

    Returns:
        An array with the community of each row. With layers, these are the rows of the first
        matrix.

    Examples:
        >>> cluster_matrix(np.kron(np.eye(2), np.ones((3, 3))))
        array([0, 0, 0, 1, 1, 1])
    """
    source = matrix_source(as_table(matrix, "matrix"), objective_of(options))
    return solve(source, options).communities()[: source.index.shown]


def is_matrix(data: object) -> bool:
    return len(getattr(data, "shape", ())) == 2


def matrix_source(matrix: object, objective: str, *, use_weights: bool = True) -> Source:
    """Read a matrix, or a mapping from layers to matrices. Results will show only the rows."""
    if isinstance(matrix, Mapping) and not hasattr(matrix, "tocoo"):  # SciPy's DOK is a dict
        read = partial(_of_one, objective=objective, use_weights=use_weights)
        return as_layers(read_each(matrix, read, "layer"))
    return _of_one(matrix, objective, use_weights)


def _of_one(matrix: Any, objective: str, use_weights: bool) -> Source:
    is_two_mode = objective == "bipartite"
    matrix, axes = _unwrapped(matrix, is_two_mode)
    height, width = matrix.shape
    if height != width and axes.places is None and not is_two_mode:
        raise ValueError(
            f'a matrix of {height:,} × {width:,} is not square: pass objective="bipartite" if rows '
            "and columns are two kinds of vertex, or call cluster_edges if it lists edges"
        )
    n = height + width if is_two_mode else height if axes.names is None else len(axes.names)
    check_size(n, 0)
    if axes.places is not None and n == height == width:
        matrix, axes = matrix.take(axes.places.argsort(), axis=1), axes._replace(places=None)
    read = _sparse_rows if hasattr(matrix, "tocoo") else _dense_rows
    is_square = axes.places is None and not is_two_mode
    offsets, columns, values = read(matrix, keeps_diagonal=not is_square)
    if not is_square:
        columns = columns + height if axes.places is None else axes.places[columns]
        kept = drop_entries(offsets, columns, values := values.astype(float), False)
        columns, values = columns[:kept], values[:kept]

    def describe(entry: int) -> str:
        row, column = int(offsets.searchsorted(entry, "right")) - 1, int(columns[entry])
        if axes.names is None:
            return f"the entry ({row}, {column - height if is_two_mode else column})"
        return f"the entry ({axes.names[row]}, {axes.names[column]})"

    weights = as_floats(values, describe, objective in SIGNED_OBJECTIVES)
    if not use_weights:
        weights.fill(1)
    offsets = np.pad(offsets, (0, n - height), "edge") if n > height else offsets
    index, links = VertexIndex.of(axes.names, n), Links(offsets, columns, weights)
    index.shown, index.aliases = height, None if axes.aliases is None else VertexIndex(axes.aliases)
    is_directed = objective in ("directed", "bipartite")
    graph = _directed(index, links) if is_directed else _undirected(index, links, matrix)
    graph.types = np.arange(n) >= height if is_two_mode else None
    return graph


def _unwrapped(matrix: Any, is_two_mode: bool) -> "tuple[sparray | spmatrix | np.ndarray, Axes]":
    """Return a sparse matrix or an array of real numbers, and the names of its axes."""
    axes = Axes()
    if hasattr(matrix, "obsp"):
        raise TypeError("for an AnnData, call hgigraph.cluster_cells(adata)")
    if hasattr(matrix, "coords") and hasattr(matrix, "to_pandas") and matrix.ndim == 2:  # xarray's
        matrix = matrix.to_pandas()
    if hasattr(matrix, "iloc") and matrix.ndim == 2:
        matrix, axes = values_of(matrix), (two_mode_axes if is_two_mode else axes_of)(matrix)
    elif not hasattr(matrix, "tocoo"):
        if (
            isinstance(matrix, str | Mapping)
            or not hasattr(matrix, "__len__")
            or is_networkx(matrix)
        ):
            raise TypeError(
                f"matrix must be a SciPy matrix or an array, not {type(matrix).__name__}"
            )
        if np.ma.is_masked(matrix):
            raise ValueError("the matrix has masked entries: matrix.filled(0) makes them no edges")
        if hasattr(matrix, "columns"):  # of Polars or Arrow, whose rows have no names
            return _unwrapped(as_frame(matrix), is_two_mode)
        matrix = np.asarray(matrix)
    if len(matrix.shape) != 2:
        raise ValueError(f"a matrix has two dimensions, not the shape {matrix.shape}")
    if matrix.dtype.kind not in "biuf":
        raise TypeError(f"a matrix must hold real numbers, not {matrix.dtype}")
    return matrix, axes


def _directed(index: VertexIndex, links: Links) -> Source:
    rows = np.repeat(np.arange(len(index), dtype=np.int32), np.diff(links.offsets))
    return EdgeSource(index, np.column_stack([rows, links.neighbors]), links.weights)


def _undirected(
    index: VertexIndex, links: Links, matrix: "sparray | spmatrix | np.ndarray"
) -> Source:
    """Read A[i, j] and A[j, i] as one edge if the matrix is symmetric up to rounding.

    Otherwise, warn and keep both entries, whose weights then add up.
    """
    weights = links.weights
    if is_symmetric(*links, 0, 0):
        return RowSource(index, links)
    if matrix.dtype.kind == "f":
        # An entry near 0 may be a difference of larger terms and carry their rounding error, so
        # there is an absolute tolerance, `floor`, beside the relative one. It is capped, so that a
        # few heavy entries cannot hide the asymmetry of all others.
        share, sizes = (
            max(_ROUNDING, _ROUNDING_STEPS * float(np.finfo(matrix.dtype).eps)),
            np.abs(weights),
        )
        largest = max(sizes.max(), np.nan_to_num(abs(matrix.diagonal()), posinf=0).max())
        median = np.median(sizes[:: 1 + len(sizes) // _SAMPLE])
        floor = share * min(largest, _MOST_TIMES_MEDIAN * median)
        if is_symmetric(*links, share, floor):
            return RowSource(index, links)
        if sizes.min() <= floor:  # the opposite entry may have been rounded to 0
            arcs = _directed(index, links._replace(weights=weights / 2))
            differences = arcs.rows(weights, Workers(), -1.0)
            kept = simplify(*differences, np.empty(arcs.n))
            if np.abs(differences.weights[:kept]).max(initial=0) <= floor:
                return arcs
    warn_of_direction("the matrix is not symmetric")
    return _directed(index, links)


def _dense_rows(matrix: np.ndarray, *, keeps_diagonal: bool) -> tuple[np.ndarray, ...]:
    is_edge = matrix != 0
    if not keeps_diagonal:
        np.fill_diagonal(is_edge, False)
    offsets = np.append(0, is_edge.sum(axis=1).cumsum())
    check_size(0, offsets[-1])
    return offsets.astype(np.int32), is_edge.nonzero()[1].astype(np.int32), matrix[is_edge]


def _sparse_rows(matrix: "sparray | spmatrix", *, keeps_diagonal: bool) -> tuple[np.ndarray, ...]:
    """Return the CSR arrays, sorted and without duplicates or zeros.

    They are copies, because SciPy sorts and sums in place and the caller's matrix must not change.
    """
    sparse, is_boolean = require("scipy.sparse"), matrix.dtype.kind == "b"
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
    values = np.minimum(rows.data, 1) if is_boolean else rows.data
    kept = drop_entries(offsets, columns, values, keeps_diagonal)
    return offsets, columns[:kept], values[:kept]
