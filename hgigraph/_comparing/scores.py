"""How well a partition agrees with the truth."""

import igraph
import numpy as np

from .._graph import graph_from_edges, renumbered


def scores_against_truth(found: np.ndarray, truth: np.ndarray) -> dict[str, float]:
    """Normalised mutual information, adjusted Rand index and accuracy.

    Vertices whose class is unknown, marked by -1 in `truth`, are left out.
    """
    found, truth = renumbered(found[truth >= 0]), renumbered(truth[truth >= 0])
    if np.array_equal(found, truth):  # igraph's values are undefined for some equal partitions
        return {"nmi": 1.0, "ari": 1.0, "accuracy": 1.0}
    pair = found.tolist(), truth.tolist()
    return {
        "nmi": igraph.compare_communities(*pair, "nmi"),
        "ari": igraph.compare_communities(*pair, "adjusted_rand"),
        "accuracy": _matched(found, truth) / len(truth),
    }


def _matched(found: np.ndarray, truth: np.ndarray) -> int:
    """How many vertices the best one-to-one matching of communities to classes gets right."""
    n_rows, n_columns = int(found.max()) + 1, int(truth.max()) + 1
    cells, overlaps = np.unique(found.astype(np.int64) * n_columns + truth, return_counts=True)
    rows, columns = np.divmod(cells, n_columns)
    # A pair that outweighs its two strongest rivals together is in the best matching.
    is_sure = overlaps > _strongest_rivals(rows, overlaps) + _strongest_rivals(columns, overlaps)
    is_open = ~np.isin(rows, rows[is_sure]) & ~np.isin(columns, columns[is_sure])
    ends = np.column_stack([rows[is_open], n_rows + columns[is_open]])
    vertices, edges = np.unique(ends, return_inverse=True)
    rest = graph_from_edges(len(vertices), edges, overlaps[is_open])
    total = int(overlaps[is_sure].sum())
    if rest.ecount():
        matching = rest.maximum_bipartite_matching((vertices >= n_rows).tolist(), "weight", 0)
        total += sum(matching.edges()["weight"])
    return total


def _strongest_rivals(lines: np.ndarray, overlaps: np.ndarray) -> np.ndarray:
    """For each cell, the largest other overlap in its row or column."""
    order = np.lexsort((-overlaps, lines))
    lines, overlaps = lines[order], overlaps[order]
    firsts = lines.searchsorted(lines)
    following = np.append(np.where(lines[1:] == lines[:-1], overlaps[1:], 0), 0)
    rivals = np.empty_like(overlaps)
    rivals[order] = np.where(firsts == np.arange(len(lines)), following, overlaps[firsts])
    return rivals
