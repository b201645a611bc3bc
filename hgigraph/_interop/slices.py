"""`cluster_slices`: communities through time."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from typing import Any

import igraph

from .._multilevel import Options, check_layered, objective_of, solve
from .._names import as_table
from .._sources import EdgeSource, SliceSource, Width
from .matrices import is_matrix
from .naming import as_pandas_index
from .networks import is_networkx
from .sources import as_source
from .stacking import as_slices, read_each
from .tables import Layout, as_result, edge_source, either_spelling
from .unpack import Unpack


def cluster_slices(
    edges_or_graphs: Any,
    *,
    time: Any = "time",
    source: Any = "source",
    target: Any = "target",
    weight: Any = None,
    weights: Any = None,
    coupling: float = 1.0,
    every: Width | None = None,
    max_gap: int = 0,
    **options: Unpack[Options],
) -> Any:
    """Follow communities through time, and return a pandas Series indexed by (time, vertex).

    A vertex has a copy in each slice in which it has an edge. Each slice is judged against its own
    chance, and a copy gains by sharing the community of the copy in the next slice. A label means
    the same community in every slice. The `.attrs` are those that `cluster_edges` gives.

    Args:
        edges_or_graphs: A table as `cluster_edges` takes it. Or graphs of igraph or NetworkX, or
            matrices, whose vertices are matched by name: a sequence, or a mapping from times.
        time: The table's column of times. Each distinct one is a slice, unless they are binned.
        source: The column of one end.
        target: The column of the other end.
        weight: A column or the values, or the graphs' edge attribute. `None` is unweighted.
        weights: The same, as the other calls spell it.
        coupling: The weight of the link between a vertex's copies in neighbouring slices. With 0
            slices are independent, and with a very high one no vertex changes between neighbours.
        every: A width by which to bin the times: a number in their own unit, which for dates is
            seconds, or text such as `"15min"`, `"1D"` or `"1M"`. Its start names a bin.
        max_gap: How many slices in a row a vertex may miss, and still be coupled to its next copy.
            Only times that have edges are slices.
        **options: Those of `find_communities`, less `layers`. The layers are the
            times, and sizes count copies. Labels are keyed by (time, vertex), or by vertex alone
            for all its copies.

    Examples:
        >>> edges = {"time": [1, 1, 2, 2], "source": list("acac"), "target": list("bdbd")}
        >>> cluster_slices(edges).unstack().to_dict("list")
        {'a': [0, 0], 'b': [0, 0], 'c': [1, 1], 'd': [1, 1]}
    """
    objective, layout = (
        objective_of(options),
        Layout(source, target, either_spelling(weight, weights)),
    )
    check_layered(objective)
    edges = timed_edges(edges_or_graphs, time, layout, objective, options.get("threads"))
    slices = SliceSource(edges, coupling, every, max_gap)
    slices.warn_if_thin()
    found = solve(slices, options)
    return as_result(found.communities(), as_pandas_index(found.vertices, "time"), found.facts())


def timed_edges(
    data: Any, time: Any, layout: Layout, objective: str, threads: int | None
) -> EdgeSource:
    """All edges, with their times as layers."""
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


def _is_graph(data: Any) -> bool:
    return isinstance(data, igraph.Graph) or is_networkx(data) or is_matrix(data)
