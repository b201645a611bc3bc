"""Multilevel growth against Leiden, PLM and Infomap, on real and LFR graphs."""

import statistics
from collections.abc import Callable
from functools import partial
from itertools import chain
from typing import Any

import igraph
from matplotlib.figure import Figure

from hgigraph import find_communities

from ..datasets import Dataset, lfr_graphs, real_graphs
from ..memory import with_peak
from ..peers import installed_methods
from ..study import Record, Study, compared, digits

OURS, ONE_THREAD, LEIDEN = "growth", "growth, 1 thread", "Leiden"
THREADS = 2
# Smaller graphs take no time worth saving, and their memory is lost in the noise.
LARGE = 150_000

Results = dict[tuple[str, int], dict[str, Record]]  # by graph's name and edges, then by method


def run(study: Study) -> None:
    datasets = chain(
        real_graphs(study),
        lfr_graphs(study, 200_000 if study.full else 20_000),
        lfr_graphs(study, 1_000_000, [0.3] if study.full else []),
    )
    results = {
        (dataset.name, dataset.graph.ecount()): _measure(dataset, 5 if study.full else 3)
        for dataset in study.track(datasets)
    }
    large = {key: records for key, records in results.items() if key[1] >= LARGE}
    study.table("speed", "Median time, and how many times as fast", _speed(results, large))
    study.table("modularity", "Modularity, mean of the runs", _modularity(results))
    study.table("nmi", "NMI with the known communities", _scores(results, "nmi", ".3f"))
    study.table("memory", "Peak bytes per edge above the graph", _scores(large, "bytes", ".0f"))
    if results:
        _draw(study, results)


def _measure(dataset: Dataset, repeats: int) -> dict[str, Record]:
    graph = dataset.graph
    methods = {
        OURS: partial(find_communities, threads=THREADS),
        ONE_THREAD: partial(find_communities, threads=1),
        LEIDEN: lambda graph, weights: graph.community_leiden("modularity", weights),
        **installed_methods(graph, THREADS),
    }
    peaks: dict[str, float] = {}

    def watched(name: str) -> Callable[..., Any]:
        """The first run also measures memory, which slows it a little. The median drops it."""

        def method(graph: igraph.Graph, weights: list[float] | None) -> Any:
            call = partial(methods[name], graph, weights=weights)
            if name in peaks or graph.ecount() < LARGE:
                return call()
            found, peaks[name] = with_peak(call)
            return found

        return method

    options = {"truth": dataset.truth, "weights": dataset.weights, "repeats": repeats}
    records = compared(graph, {name: watched(name) for name in methods}, timeout=100, **options)
    for name, peak in peaks.items():
        records[name]["bytes"] = peak / graph.ecount()
    return records


def _ratios(records: dict[str, Record]) -> dict[str, float]:
    seconds = {name: record["seconds"] for name, record in records.items()}
    return {
        f"× {LEIDEN}": seconds[LEIDEN] / seconds[OURS],
        f"× {LEIDEN}, 1 thread": seconds[LEIDEN] / seconds[ONE_THREAD],
    } | {f"× {peer}": seconds[peer] / seconds[OURS] for peer in list(seconds)[3:]}


def _speed(results: Results, large: Results) -> list[Record]:
    rows = [
        {"graph": name, "edges": f"{edges:,}", "ms": digits(1000 * records[OURS]["seconds"])}
        | {column: f"{ratio:.1f}" for column, ratio in _ratios(records).items()}
        for (name, edges), records in results.items()
    ]
    if ratios := [_ratios(records) for (_, edges), records in large.items() if edges < 5e6]:
        means = {key: statistics.geometric_mean(row[key] for row in ratios) for key in ratios[0]}
        title = f"geometric mean, {LARGE:,} to 5,000,000 edges"
        rows.append({"graph": title} | {key: f"{mean:.1f}" for key, mean in means.items()})
    small = [_ratios(records) for (_, edges), records in results.items() if edges < 10_000]
    if small:
        means = {key: statistics.geometric_mean(row[key] for row in small) for key in small[0]}
        title = "geometric mean, below 10,000 edges"
        rows.append({"graph": title} | {key: f"{mean:.1f}" for key, mean in means.items()})
    return rows


def _lead(records: dict[str, Record], method: str = OURS) -> float:
    return records[method]["modularity_mean"] - records[LEIDEN]["modularity_mean"]


def _modularity(results: Results) -> list[Record]:
    rows = _scores(results, "modularity_mean", ".4f")
    for row, records in zip(rows, results.values(), strict=True):
        row["growth − Leiden"] = f"{_lead(records):+.4f}"
    if leads := [_lead(records) for (name, _), records in results.items() if "LFR" not in name]:
        rows.append(
            {"graph": "mean of the real", "growth − Leiden": f"{statistics.fmean(leads):+.4f}"}
        )
    return rows


def _scores(results: Results, score: str, style: str) -> list[Record]:
    return [
        {"graph": name}
        | {method: format(r[score], style) for method, r in records.items() if method != ONE_THREAD}
        for (name, _), records in results.items()
        if score in records[OURS]
    ]


def _draw(study: Study, results: Results) -> None:
    figure = Figure((10, 3.8))
    speed, quality = figure.subplots(1, 2, sharex=True)
    edges, tables = [edges for _, edges in results], list(results.values())
    for method, marker in [(OURS, "o"), ("PLM", "^")]:
        if method in tables[0]:
            ratios = [records[LEIDEN]["seconds"] / records[method]["seconds"] for records in tables]
            speed.loglog(edges, ratios, marker, label=f"{method}, {THREADS} threads")
            quality.plot(edges, [_lead(records, method) for records in tables], marker)
    speed.axhline(1, color="0.4", linewidth=1, label="Leiden")
    quality.axhline(0, color="0.4", linewidth=1, zorder=0)
    speed.set_yticks([0.2, 0.5, 1, 2, 5, 10, 20], ["0.2", "0.5", "1", "2", "5", "10", "20"])
    speed.set(xlabel="edges", ylabel="times as fast as Leiden")
    quality.set(xlabel="edges", ylabel="modularity above Leiden's")
    speed.legend()
    study.save("networks", figure)
