"""A weighted graph in each format: by its usual writer, where Python has one."""

import json
from collections.abc import Callable
from pathlib import Path

import igraph
import networkx
import scipy.io

Writer = Callable[[networkx.Graph, Path], object]


def _lines(path: Path, *lines: object) -> None:
    path.write_text("".join(f"{line}\n" for line in lines))


def _metis(graph: networkx.Graph, path: Path) -> None:
    rows = (" ".join(str(other + 1) for other in graph[vertex]) for vertex in graph)
    _lines(path, f"{len(graph)} {graph.size()}", *rows)


def _dl(graph: networkx.Graph, path: Path) -> None:
    rows = (f"{a + 1} {b + 1} {weight}" for a, b, weight in graph.edges(data="weight"))
    _lines(path, f"dl n={len(graph)} format=edgelist1", "data:", *rows)


def _matrix(graph: networkx.Graph, path: Path) -> None:
    """Of only some vertices, so that the cells grow as the edges do."""
    some = range(int((10 * graph.size()) ** 0.5))
    networkx.to_pandas_adjacency(graph, some).to_csv(path)


_table = networkx.to_pandas_edgelist

WRITERS: dict[str, Writer] = {
    "edges.csv": lambda graph, path: _table(graph).to_csv(path, index=False),
    "edges.xlsx": lambda graph, path: _table(graph).to_excel(path, index=False),
    "edges.parquet": lambda graph, path: _table(graph).to_parquet(path),
    "matrix.csv": _matrix,
    "graph.adjlist": networkx.write_adjlist,
    "graph.sif": lambda graph, path: _lines(path, *(f"{a} pp {b}" for a, b in graph.edges)),
    "graph.graphml": networkx.write_graphml,
    "graph.gexf": networkx.write_gexf,
    "graph.gml": networkx.write_gml,
    "graph.json": lambda graph, path: _lines(path, json.dumps(networkx.node_link_data(graph))),
    "graph.net": lambda graph, path: igraph.Graph.from_networkx(graph).write_pajek(str(path)),
    "graph.mtx": lambda graph, path: scipy.io.mmwrite(path, networkx.to_scipy_sparse_array(graph)),
    "graph.dl": _dl,
    "graph.metis": _metis,
}
