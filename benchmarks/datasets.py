"""The graphs that the benchmarks run on."""

import gzip
from collections.abc import Iterator, Sequence
from itertools import chain
from pathlib import Path
from typing import NamedTuple

import igraph
import numpy as np

from .peers import networkit
from .study import Study

_QUICK_BYTES = 100_000  # of a gzipped edge list
_FITTED_ON = (
    *("dolphins", "cora", "eurosis", "email-eu-core", "sc-pbmc3k", "sc-pbmc-sorted"),
    *("knn-mnist5k", "cora-full", "facebook-pages"),
)


class Dataset(NamedTuple):
    name: str
    graph: igraph.Graph
    truth: list[int] | None

    @property
    def weights(self) -> str | None:
        return "weight" if self.graph.is_weighted() else None


def real_graphs(study: Study, names: Sequence[str] = ()) -> list[Dataset]:
    """The graphs under `--data`, or those of them that are named, fewest edges first."""
    files = study.data.glob("graphs/*.edges.gz") if study.data else []
    found = [
        _read(file)
        for file in sorted(files)
        if (study.full or file.stat().st_size <= _QUICK_BYTES)
        and (not names or file.name.removesuffix(".edges.gz") in names)
    ]
    return sorted(found, key=lambda dataset: dataset.graph.ecount())


def large_graphs(study: Study) -> Iterator[Dataset]:
    """The real ones above 150,000 edges, and two of LFR."""
    yield from (dataset for dataset in real_graphs(study) if dataset.graph.ecount() > 150_000)
    yield from lfr_graphs(study, 200_000)


def labelled_graphs(study: Study) -> dict[str, list[Dataset]]:
    """In two halves: constants were fitted on every second one by size, and not on the others."""
    labelled = [dataset for dataset in real_graphs(study) if dataset.truth]
    return {
        "fitted on": [dataset for dataset in labelled if dataset.name in _FITTED_ON],
        "held out": [dataset for dataset in labelled if dataset.name not in _FITTED_ON],
    }


def _read(file: Path) -> Dataset:
    name, rows = file.name.removesuffix(".edges.gz"), np.loadtxt(file, ndmin=2)
    labels = file.with_name(f"{name}.labels.gz")
    truth = [*map(int, gzip.decompress(labels.read_bytes()).split())] if labels.exists() else None
    graph = igraph.Graph(len(truth or []), rows[:, :2].astype(np.int64))
    if rows.shape[1] > 2:
        graph.es["weight"] = rows[:, 2].tolist()
    return Dataset(name, graph, truth)


def lfr_graphs(study: Study, n: int, mixings: Sequence[float] = (0.3, 0.6)) -> Iterator[Dataset]:
    """None without NetworKit. Drawing one is slow, so they are kept under `--out`."""
    for mixing in mixings if networkit else ():
        file = study.out / f"lfr-{n}-{mixing}.npz"
        if not file.exists():
            np.savez(draft := study.out / "draft.npz", **_draw_lfr(n, mixing))
            draft.replace(file)
        with np.load(file) as arrays:
            graph, truth = igraph.Graph(n, arrays["edges"]), arrays["truth"].tolist()
        yield Dataset(f"LFR {n // 1000:,}k, μ={mixing}", graph, truth)


def _draw_lfr(n: int, mixing: float) -> dict[str, np.ndarray]:
    """Mean degree 20, at most 100, exponent −2; communities of 20 to 500, exponent −1."""
    threads = networkit.getMaxNumberOfThreads()
    networkit.setNumberOfThreads(1)  # or the graph would differ from run to run
    networkit.setSeed(1, False)
    generator = networkit.generators.LFRGenerator(n)
    generator.generatePowerlawDegreeSequence(20, 100, -2)
    generator.generatePowerlawCommunitySizeSequence(20, 500, -1)
    generator.setMu(mixing)
    generator.run()
    networkit.setNumberOfThreads(threads)

    edges = np.fromiter(chain.from_iterable(generator.getGraph().iterEdges()), np.int64)
    new_ids = np.random.default_rng(0).permutation(n)  # no method may profit from the order
    truth = np.empty(n, np.int64)
    truth[new_ids] = generator.getPartition().getVector()
    return {"edges": new_ids[edges].reshape(-1, 2), "truth": truth}
