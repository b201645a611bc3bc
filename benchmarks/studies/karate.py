"""Zachary's karate club: as in the paper, with its method's defaults, and by multilevel growth."""

import random

import igraph
import numpy as np
from matplotlib.figure import Figure

from hgigraph import find_communities, hierarchical_growth

from ..pictures import draw_vertices
from ..study import Study

# Those who sided with the instructor (Zachary, 1977).
FACTION = {0, 1, 2, 3, 4, 5, 6, 7, 10, 11, 12, 13, 16, 17, 19, 21}


def run(study: Study) -> None:
    graph = igraph.Graph.Famous("Zachary")
    found = {
        "hierarchical_growth(alpha=1, horizon=2)": hierarchical_growth(graph, alpha=1, horizon=2),
        "hierarchical_growth()": hierarchical_growth(graph),
        "find_communities()": find_communities(graph),
    }
    random.seed(0)  # igraph's layouts draw from it
    places = np.array(graph.layout_kamada_kawai().coords)
    figure = Figure((12, 4.4))
    rows = []
    for ax, (call, clubs) in zip(figure.subplots(1, 3), found.items(), strict=True):
        draw_vertices(clubs, ax, places)
        ax.set_title(f"{call}\n{len(clubs)} communities, modularity {clubs.modularity:.4f}")
        ax.set_axis_off()
        sides = [sorted([FACTION & {*club}, {*club} - FACTION], key=len) for club in clubs]
        rows.append(
            {
                "call": call,
                "communities": len(clubs),
                "modularity": f"{clubs.modularity:.4f}",
                "ids among the other faction": [v for minority, _ in sides for v in minority],
            }
        )
    study.table("karate", "The karate club", rows)
    study.save("karate", figure)
