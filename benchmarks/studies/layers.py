"""Layers and time slices against leidenalg, and many slices against a plain search."""

import statistics
from collections.abc import Callable
from functools import partial
from pathlib import Path

import igraph
import leidenalg
import numpy as np
import pandas as pd

from hgigraph import cluster_edges, cluster_slices, find_communities

from ..families import noisy_ends
from ..memory import with_peak
from ..study import Record, Study, digits, median_seconds, with_means

_FITTED_ON = ("aucs", "euair", "mfeat", "hospital")
_SLOW = 100_000  # rows in slices, from which leidenalg takes minutes and runs once
_MODULARITY = leidenalg.RBConfigurationVertexPartition


def run(study: Study) -> None:
    files = study.data.glob("layers/*.[ls][al][yi]*.gz") if study.data else []
    halves: dict[str, list[Record]] = {"fitted on": [], "held out": []}
    for file in study.track(sorted(files, key=lambda file: file.stat().st_size)):
        if study.full or file.stat().st_size < 10_000:
            row = _measure(file)
            halves["fitted on" if row["graph"] in _FITTED_ON else "held out"].append(row)
    study.table("layers", "Layers and slices against leidenalg", with_means(halves, 4))
    edges = 10_000_000 if study.full else 200_000
    rows = [_many_slices(edges, degree) for degree in (4, 20)]
    study.table("layers-scaling", f"{edges:,} edges in 200 slices, and in one graph", rows)


def read_layers(file: Path) -> pd.DataFrame:
    table = pd.read_csv(file, sep=" ", names=["time", "source", "target", "weight"])
    return table.astype({"weight": float})


def _measure(file: Path) -> Record:
    name, kind, _ = file.name.split(".")
    table = read_layers(file)
    ours, peer = (layered_calls if kind == "layers" else sliced_calls)(table)
    repeats, found = 1 if kind == "slices" and len(table) > _SLOW else 5, []
    calls = {"ours": ours, "peer": lambda: found.append(peer(len(found)))}
    ours()  # the first call loads what it needs
    seconds = median_seconds(calls, repeats)
    theirs = statistics.fmean(quality(table, labels) for labels in found)
    own = quality(table, ours())
    return {
        "graph": name,
        "of": f"{table['time'].nunique()} {kind}",
        "edges": f"{len(table):,}",
        "ms": digits(1000 * seconds["ours"]),
        "× leidenalg": digits(seconds["peer"] / seconds["ours"]),
        "quality": own,
        "leidenalg's": theirs,
        "lead": own - theirs,
    }


def layered_calls(table: pd.DataFrame) -> tuple[Callable, Callable]:
    """Each starts from igraph graphs: ours from one, and leidenalg's from one for each layer."""
    graph = igraph.Graph(table[["source", "target"]].to_numpy().tolist())
    graph.es["layer"], graph.es["weight"] = table["time"].tolist(), table["weight"].tolist()
    options = {"weights": "weight"} if table["weight"].nunique() > 1 else {}
    parts = [
        graph.subgraph_edges(edges, delete_vertices=False)
        for edges in table.groupby("time").indices.values()
    ]
    return (
        lambda: find_communities(graph, layers="layer", **options).membership,
        lambda seed: leidenalg.find_partition_multiplex(parts, _MODULARITY, seed=seed, **options)[
            0
        ],
    )


def sliced_calls(table: pd.DataFrame) -> tuple[Callable, Callable]:
    """Ours starts from the table, and leidenalg's from a graph for each slice."""
    parts = {}
    for time, rows in table.groupby("time"):
        ids, ends = np.unique(rows[["source", "target"]], return_inverse=True)
        parts[time] = part = igraph.Graph(ends.reshape(-1, 2).tolist())
        part.vs["id"], part.es["weight"] = ids.tolist(), rows["weight"].tolist()

    def peer(seed: int) -> dict:
        found = leidenalg.find_partition_temporal([*parts.values()], _MODULARITY, seed=seed)[0]
        return {
            (time, vertex): label
            for (time, part), labels in zip(parts.items(), found, strict=True)
            for vertex, label in zip(part.vs["id"], labels, strict=True)
        }

    return partial(cluster_slices, table, weight="weight"), peer


def quality(table: pd.DataFrame, labels: list | dict | pd.Series) -> float:
    """By the formula, from a label for each vertex or for each pair of a time and a vertex."""
    labels, gain, total = pd.Series(labels), 0.0, table["weight"].sum()
    is_sliced = labels.index.nlevels == 2
    for time, rows in table.groupby("time"):
        here = labels[time] if is_sliced else labels
        ends, weights = [here[rows[end]].to_numpy() for end in ("source", "target")], rows["weight"]
        volumes = np.bincount(np.concatenate(ends), np.tile(weights, 2))
        gain += weights[ends[0] == ends[1]].sum() - np.square(volumes).sum() / 4 / weights.sum()
    if is_sliced:
        grid = labels.unstack().to_numpy()
        gain += (grid[1:] == grid[:-1]).sum()
        total += np.isfinite(grid[1:] + grid[:-1]).sum()
    return float(gain / total)


def _many_slices(edges: int, degree: int) -> Record:
    """Groups of 100. The plain graph has as many vertices as all slices have together."""

    def as_table(n: int, mean_degree: int) -> pd.DataFrame:
        ends = noisy_ends(n, max(n // 100, 1), mean_degree, 0.3)[0]
        return pd.DataFrame(ends, columns=["source", "target"])

    copies = 2 * edges // degree
    plain, sliced = as_table(copies, degree), as_table(copies // 200, 200 * degree)
    sliced["time"] = np.random.default_rng(0).integers(0, 200, len(sliced))
    calls = {"plain": partial(cluster_edges, plain), "slices": partial(cluster_slices, sliced)}
    seconds, (found, peak) = median_seconds(calls, 3), with_peak(calls["slices"])
    return {
        "mean degree in a slice": degree,
        "copies": f"{len(found):,}",
        "seconds": digits(seconds["slices"]),
        "× a plain search": digits(seconds["slices"] / seconds["plain"]),
        "peak bytes per edge": f"{peak / len(sliced):.0f}",
    }
