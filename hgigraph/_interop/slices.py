"""`cluster_slices`, which follows communities through the time slices of a temporal network."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING

import igraph

from .._multilevel import Options, check_layered, objective_of, solve
from .._names import as_table
from .._sources import EdgeSource, SliceSource, Width
from .columns import ColumnOrValues
from .matrices import is_matrix
from .naming import as_pandas_index
from .networks import is_networkx
from .sources import as_source
from .stacking import as_slices, read_each
from .tables import Layout, as_result, edge_source, either_spelling
from .unpack import Unpack

if TYPE_CHECKING:
    import pandas as pd


def cluster_slices(
    edges_or_graphs: object,
    *,
    time: ColumnOrValues = "time",
    source: Hashable = "source",
    target: Hashable = "target",
    weight: ColumnOrValues = None,
    weights: ColumnOrValues = None,
    coupling: float = 1.0,
    every: Width | None = None,
    max_gap: int = 0,
    **options: Unpack[Options],
) -> "pd.Series":
    """Follow communities through time, by multislice modularity (Mucha et al., 2010).

    A vertex has a copy in each time slice in which it has an edge. Each slice has its own null
    model, and the objective rewards a copy for being in the same community as the vertex's copy in
    the next slice.

    Args:
        edges_or_graphs: A table of edges, as `cluster_edges` takes it, with a column of times.
            Alternatively, one igraph graph, NetworkX graph or matrix per slice, in a sequence or in
            a mapping from times. Their vertices are matched by name.
        time: The column that holds the times. Each distinct time is a slice, unless `every` is
            given.
        source: The column that holds one end of each edge.
        target: The column that holds the other end.
        weight: The column of weights, the weights themselves, or for graphs the name of an edge
            attribute. With `None`, every edge has the weight 1.
        weights: Another name for `weight`, as the other calls spell it.
        coupling: The weight of the edge that joins a vertex's copies in consecutive slices. With 0,
            the slices are independent. With a very high weight, no vertex changes its community
            from one slice to the next.
        every: The width of the bins into which times are grouped. It is a number in the unit of the
            times, which is seconds for dates, or text such as `"15min"`, `"1D"` or `"1M"`. Each bin
            is named by its start.
        max_gap: The number of consecutive slices from which a vertex may be absent and still be
            coupled to its next copy. Only times that have edges count as slices.
        **options: The options of `find_communities`, except `layers`. The slices are the layers,
            and limits on size count copies. Labels are keyed by (time, vertex), or by the vertex
            alone to label all its copies.

    Returns:
        A pandas Series of communities, indexed by (time, vertex). A label means the same community
        in every slice. Its `.attrs` are as described for `cluster_edges`.

    Examples:
        >>> edges = {"time": [1, 1, 2, 2], "source": list("acac"), "target": list("bdbd")}
        >>> cluster_slices(edges).unstack().to_dict("list")
        {'a': [0, 0], 'b': [0, 0], 'c': [1, 1], 'd': [1, 1]}
    """
    objective = objective_of(options)
    layout = Layout(source=source, target=target, weights=either_spelling(weight, weights))
    check_layered(objective)
    edges = timed_edges(edges_or_graphs, time, layout, objective, options.get("threads"))
    slices = SliceSource(edges, coupling, every, max_gap)
    slices.warn_if_thin()
    found = solve(slices, options)
    return as_result(found.communities(), as_pandas_index(found.vertices, "time"), found.facts())


def timed_edges(
    data: object, time: ColumnOrValues, layout: Layout, objective: str, threads: int | None
) -> EdgeSource:
    """Read the edges of all slices into one source, whose layers are the times."""
    if isinstance(data, igraph.Graph) or is_networkx(data) or hasattr(data, "tocoo"):
        raise TypeError("pass one graph for each slice, or a table of edges with a column of times")
    data = as_table(data, "edges")
    data = list(data) if isinstance(data, Iterator) else data
    if isinstance(data, Mapping) and data and any(map(_is_graph, data.values())):
        graphs = dict(data)
    elif isinstance(data, Sequence) and (not data or any(map(_is_graph, data[:1]))):
        graphs = dict(enumerate(data))
    elif time is None:
        raise ValueError("time must name the table's column of times")
    else:
        return edge_source(data, layout, objective, threads, time=time)
    read = partial(as_source, layout=layout, objective=objective, threads=threads)
    return as_slices(read_each(graphs, read, "slice"))


def _is_graph(data: object) -> bool:
    return isinstance(data, igraph.Graph) or is_networkx(data) or is_matrix(data)
