"""Clustering coefficients, by which both methods order their seeds."""

import igraph
import numpy as np

from .adjacency import Adjacency
from .checks import check_unchanged


def clustering_coefficients(graph: igraph.Graph, adjacency: Adjacency) -> np.ndarray:
    """Local clustering coefficients (Watts and Strogatz, 1998) of the simple unweighted graph."""
    is_simple = len(adjacency.neighbors) == 2 * graph.ecount() and not graph.is_directed()
    simple = graph if is_simple else adjacency.to_igraph()
    coefficients = np.array(simple.transitivity_local_undirected(mode="zero"))
    check_unchanged(len(coefficients), adjacency.n)
    return coefficients


def falling_order(values: np.ndarray) -> np.ndarray:
    """The vertices by falling value. Ties go to the lower id."""
    return (-values).argsort(kind="stable").astype(np.int32)
