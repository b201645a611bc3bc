"""Small graphs at given places, for pictures that compare several partitions."""

from typing import Any

import igraph
import numpy as np

from hgigraph._drawing import colors_of, draw_graph, tinted


def draw_vertices(clustering: igraph.VertexClustering, ax: Any, places: np.ndarray) -> None:
    graph, widths = clustering.graph, np.where(clustering.crossing(), 0.3, 0.7)
    areas = np.full(graph.vcount(), min(260, 12_000 / graph.vcount()))
    ends = np.array(graph.get_edgelist())
    draw_graph(ax, places, ends, widths, tinted(colors_of(clustering.membership)), areas)
    for vertex, place in enumerate(places if graph.vcount() <= 80 else []):
        ax.annotate(vertex, place, ha="center", va="center", fontsize=7)
