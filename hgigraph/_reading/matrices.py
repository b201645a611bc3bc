"""What matrices and lists of neighbours share: symmetry, two modes, and values in a stream."""

import numpy as np

from .._names import as_list, taken
from .files import File
from .network import SIDES, Network


def folded(network: Network) -> Network | None:
    """Merge opposite arcs into undirected edges, or return `None` if they are not symmetric."""
    sources, targets = network.ends.astype(np.int64).T
    weights = np.ones(len(sources)) if network.weights is None else network.weights
    forth, back = sources * len(network.names) + targets, targets * len(network.names) + sources
    by_forth, by_back = np.lexsort((weights, forth)), np.lexsort((weights, back))
    if not np.array_equal(forth[by_forth], back[by_back]):
        return None
    # Computed similarities often differ from their mirror image in the last digit.
    with np.errstate(over="ignore"):
        if not np.allclose(weights[by_forth], weights[by_back], rtol=1e-12, atol=0):
            return None
    return network.with_edges(np.flatnonzero(sources <= targets))._replace(directed=False)


def two_mode(network: Network, left: list[str], right: list[str]) -> Network:
    """Build a bipartite network, given sources that index `left` and targets that index `right`."""
    if not set(left).isdisjoint(right):
        left, right = [SIDES[0] + name for name in left], [SIDES[1] + name for name in right]
    return network._replace(
        names=left + right,
        ends=network.ends + np.array([0, len(left)], network.ends.dtype),
        directed=False,
        vertex_attributes={"type": [False] * len(left) + [True] * len(right)},
    )


def split_sides(network: Network) -> Network:
    """Separate vertices for the sources and for the targets, even where they share a name."""
    ends, sides = np.empty_like(network.ends), []
    for side in (0, 1):
        used, ends[:, side] = np.unique(network.ends[:, side], return_inverse=True)
        sides.append(as_list(taken(network.names, used)))
    return two_mode(network._replace(ends=ends), *sides)


def row_widths(height: int, width: int, half: str = "", *, diagonal: bool = True) -> np.ndarray:
    """How many values each row stores, of a whole matrix or its "lower" or "upper" half."""
    rows = np.arange(height)
    stored = {"": np.full(height, width), "lower": rows + 1, "upper": width - rows}[half]
    return stored - (not diagonal)


def check_count(file: File, found: int, expected: int, line: int | None = None) -> None:
    if found != expected:
        raise file.error(f"it declares {expected:,} entries but holds {found:,}", line)


def cell_positions(
    serials: np.ndarray, widths: np.ndarray, half: str = "", *, diagonal: bool = True
) -> np.ndarray:
    """The row and column of values that are stored row by row, with `row_widths`."""
    starts = np.cumsum(widths) - widths
    rows = np.searchsorted(starts, serials, side="right") - 1
    columns = serials - starts[rows] + (rows if half == "upper" else 0)
    return np.stack([rows, columns if diagonal else columns + (columns >= rows)], axis=1)


def without_zeros(network: Network) -> Network:
    assert network.weights is not None
    return network.with_edges(np.flatnonzero(network.weights))
