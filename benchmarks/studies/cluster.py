"""One graph on a Dask cluster on loopback: its costs at size, and the quality of shards."""

import os
import tempfile
import threading
from collections.abc import Callable
from pathlib import Path
from unittest.mock import patch

import dask.dataframe
import numpy as np
import pandas
import psutil
from distributed import Client, LocalCluster

from hgigraph import cluster_edges, find_communities
from hgigraph._distributed import solving

from ..datasets import Dataset, lfr_graphs, real_graphs
from ..families import noisy_ends
from ..study import Record, Study, digits, median_seconds

_PARTS = 20


def run(study: Study) -> None:
    workers = {"n_workers": 2, "threads_per_worker": 1, "memory_limit": "1GB"}
    with (
        LocalCluster(host="127.0.0.1", dashboard_address="127.0.0.1:0", **workers) as cluster,
        Client(cluster) as client,
        tempfile.TemporaryDirectory() as folder,
    ):
        row = _at_size(client, Path(folder), 40_000_000 if study.full else 4_000_000)
        study.table("cluster", "Parquet on two workers of 1 GB, against one machine", [row])
        real = real_graphs(study, ["email-enron", "usroads", "com-dblp", "ogbn-arxiv", "cnr-2000"])
        datasets = [*real, *lfr_graphs(study, 200_000 if study.full else 20_000, [0.6])]
        rows = [_in_shards(dataset) for dataset in study.track(datasets)]
    study.table("cluster-quality", "Modularity above one machine's", rows)


def _at_size(client: Client, folder: Path, edges: int) -> Record:
    ends = noisy_ends(edges // 20, edges // 2000, 40, 0.3)[0]
    for number, rows in enumerate(np.array_split(ends, _PARTS)):
        pandas.DataFrame(rows, columns=["source", "target"]).to_parquet(
            folder / f"{number}.parquet"
        )
    calls = {
        "cluster": lambda: cluster_edges(dask.dataframe.read_parquet(folder)),
        "alone": lambda: cluster_edges(pandas.read_parquet(folder)),
    }
    processes = [psutil.Process(pid) for pid in (os.getpid(), *client.run(os.getpid).values())]
    before = processes[0].memory_info().rss
    found, peaks = _with_peaks(calls["cluster"], processes)
    sent = client.run(lambda dask_worker: dask_worker.transfer_outgoing_bytes_total)
    seconds = median_seconds(calls, 3)
    return {
        "edges": f"{edges:,}",
        "seconds": digits(seconds["cluster"]),
        "× one machine's": f"{seconds['cluster'] / seconds['alone']:.1f}",
        "modularity": f"{_modularity(ends, found):.4f}",
        "one machine's": f"{_modularity(ends, calls['alone']()):.4f}",
        "peak MB of a worker": f"{max(peaks[1:]) / 1e6:.0f}",
        "growth of the client, MB": f"{(peaks[0] - before) / 1e6:.0f}",
        "MB between workers": f"{sum(sent.values()) / 1e6:,.0f}",
    }


def _with_peaks(
    call: Callable, processes: list[psutil.Process]
) -> tuple[pandas.Series, np.ndarray]:
    sizes, is_done = [], threading.Event()

    def watch() -> None:
        while not is_done.wait(0.05):
            sizes.append([process.memory_info().rss for process in processes])

    threading.Thread(target=watch).start()
    try:
        return call(), np.max(sizes, axis=0)
    finally:
        is_done.set()


def _modularity(ends: np.ndarray, found: pandas.Series) -> float:
    labels = found.reindex(range(ends.max() + 1), fill_value=0).to_numpy()[ends]
    shares = np.bincount(labels.ravel()) / labels.size
    return (labels[:, 0] == labels[:, 1]).mean() - np.square(shares).sum()


def _in_shards(dataset: Dataset) -> Record:
    ends, alone = np.array(dataset.graph.get_edgelist()), find_communities(dataset.graph).modularity
    table = dask.dataframe.from_pandas(pandas.DataFrame(ends, columns=["source", "target"]), 4)
    row = {"graph": dataset.name, "one machine": f"{alone:.4f}"}
    for column, links in {
        "by default": solving.SHARD_LINKS,
        "in 16 shards": len(ends) // 8,
    }.items():
        with patch.object(solving, "SHARD_LINKS", links):
            row[column] = f"{_modularity(ends, cluster_edges(table)) - alone:+.4f}"
    return row
