"""The paper's time curve, on planted graphs with groups of 32, degree 16 and k_out = 3."""

import statistics
from functools import partial

import numpy as np
from matplotlib.figure import Figure

from hgigraph import hierarchical_growth, planted_partition

from ..study import Record, Study, compared, digits

GROWTH = {
    "paper, α=1": partial(hierarchical_growth, alpha=1),
    "paper, sweep": "paper",
    "multilevel": "multilevel",
}
PEER = "girvan-newman"
CLAIMED = {"paper, α=1": 1.6, "paper, sweep": 1.6, PEER: 3.0}


def run(study: Study) -> None:
    patience = 150 if study.full else 10
    seconds: dict[int, dict[str, float]] = {}
    peer_finishes = True
    for n in study.track([128, 192, 256, 384, 512, 768, 1024]):
        # The peer's time is the least noisy, and by far the longest.
        peer_graphs = (5 if study.full and n <= 256 else 1) if peer_finishes else 0
        seconds[n] = _median_seconds(n, 10 if study.full else 1, peer_graphs, patience)
        peer_finishes = PEER in seconds[n] and (study.full or n < 192)
    _report(study, "timing", seconds, f"Girvan-Newman is stopped after {patience} s")
    _draw(study, seconds)

    sizes = study.track([1024, 2048, 4096, 10_240])
    larger = {n: _median_seconds(n, 5 if study.full else 1, 0, patience) for n in sizes}
    _report(study, "timing-large", larger, "beyond the paper's sizes")

    graph = planted_partition(256, 8, k_out=3).graph
    records = compared(graph, [GROWTH, PEER], repeats=5 if study.full else 1, timeout=None)
    rows = [
        {
            "method": name,
            "ms": digits(1000 * record["seconds"]),
            "times as fast as Girvan-Newman": digits(records[PEER]["seconds"] / record["seconds"]),
        }
        for name, record in records.items()
    ]
    study.table("timing-ratio", "8 groups of 32", rows)
    study.table("timing-exact", "Accuracy at N = 1,024 and k_out = 3", _exactness(study))


def _median_seconds(n: int, graphs: int, peer_graphs: int, patience: float) -> dict[str, float]:
    times: dict[str, list[float]] = {}
    for seed in range(graphs):
        graph = planted_partition(n, n // 32, k_out=3, seed=seed).graph
        records = compared(graph, GROWTH, repeats=3)
        if seed < peer_graphs:
            records |= compared(graph, PEER, repeats=1, timeout=patience, isolate=True)
        for name, record in records.items():
            times.setdefault(name, []).append(record["seconds"])
    return {name: statistics.median(values) for name, values in times.items()}


def _curves(seconds: dict[int, dict[str, float]]) -> dict[str, np.ndarray]:
    """For each method that has two points, its sizes and times."""
    points = {
        name: [(n, times[name]) for n, times in seconds.items() if name in times]
        for name in [*GROWTH, PEER]
    }
    return {name: np.transpose(pairs) for name, pairs in points.items() if len(pairs) > 1}


def _exponent(curve: np.ndarray) -> float:
    return np.polyfit(*np.log(curve), 1)[0]


def _report(study: Study, name: str, seconds: dict[int, dict[str, float]], note: str) -> None:
    rows = [
        {"N": f"{n:,}"} | {method: digits(1000 * time) for method, time in times.items()}
        for n, times in seconds.items()
    ]
    fits = {method: f"{_exponent(curve):.2f}" for method, curve in _curves(seconds).items()}
    study.table(name, f"Median milliseconds; {note}", [*rows, {"N": "exponent"} | fits])


def _draw(study: Study, seconds: dict[int, dict[str, float]]) -> None:
    figure = Figure((6.4, 4))
    ax = figure.subplots()
    for (name, curve), marker in zip(_curves(seconds).items(), "osD^", strict=False):
        claim = f" (claimed: {CLAIMED[name]})" if name in CLAIMED else ""
        ax.loglog(*curve, marker=marker, label=f"{name}: exponent {_exponent(curve):.2f}{claim}")
    ax.set_xticks(list(seconds), map(str, seconds))
    ax.set_xticks([], minor=True)
    ax.set(xlabel="vertices", ylabel="seconds")
    ax.legend(loc="center right")
    study.save("timing", figure)


def _exactness(study: Study) -> list[Record]:
    """The paper calls its result exact there, but does not say how many groups it planted."""
    rows = []
    for groups in (32, 4):
        seeds = range(10 if study.full else 1)
        truths = [planted_partition(1024, groups, k_out=3, seed=seed) for seed in seeds]
        runs = [compared(truth.graph, GROWTH, truth=truth, repeats=1) for truth in truths]
        means = {name: statistics.fmean(run[name]["accuracy"] for run in runs) for name in GROWTH}
        rows.append({"groups": groups} | {name: f"{mean:.3f}" for name, mean in means.items()})
    return rows
