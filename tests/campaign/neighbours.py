"""Cases for files, the commands, the harness, AnnData, NetworkX and Dask."""

import io
import tempfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import redirect_stdout
from functools import cache
from importlib import import_module
from pathlib import Path

import numpy as np
import pandas
from scipy.sparse import coo_array

from . import guarantees
from .guarantees import check_close, check_connected, ends_of


def file(case):
    graph, weights = case.graph()
    if not graph.ecount():
        return
    table = "v" + pandas.DataFrame(ends_of(graph), columns=["from", "to"]).astype(str)
    table["weight"] = 1.5 if weights is None else weights
    written = {"delimiter": case.choice(",;\t"), "encoding": case.choice(["utf-8", "utf-16"])}
    written["decimal"] = "," if written["delimiter"] == ";" else "."
    told = {"format": "edgelist", "source": "from", "target": "to", "weight": "weight"}
    told |= {"header": True, "two_mode": False, "loops": True, "directed": True, **written}
    told = {name: value for name, value in told.items() if case.maybe(0.3)}
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / case.choice(["edges.csv", "edges.csv.gz", "edges.csv.zip"])
        told |= case.some(part=["edges.csv"]) if path.suffix == ".zip" else {}
        table.to_csv(path, sep=written.pop("delimiter"), index=False, **written)
        read = case.call("read_graph", path, **told)
        names = np.array(read.vs["name"])[ends_of(read)]
        assert (np.sort(names) == np.sort(table[["from", "to"]].to_numpy(str))).all()
        assert read.es["weight"] == table["weight"].tolist()
        command = case.choice([["detect"], ["tree"], ["scan", "--resolutions=1,4"], ["local"]])
        sources = [table["from"][0]] * (command == ["local"])
        with redirect_stdout(io.TextIOWrapper(io.BytesIO())):
            assert _main()([*command, str(path), *sources, "-q"]) == 0


@cache
def _main():
    return import_module("hgigraph._cli").main


def typed_file(case):
    graph, _ = case.graph()
    if not graph.ecount():
        return
    ends = pandas.DataFrame(ends_of(graph), columns=["from", "to"])
    table = case.choice([ends, ends.astype(float), "v" + ends.astype(str)])
    with tempfile.TemporaryDirectory() as folder:
        parts, is_parquet = case.up_to(min(3, len(table))), case.maybe()
        for part, rows in enumerate(np.array_split(np.arange(len(table)), parts)):
            if is_parquet:
                table.iloc[rows].to_parquet(Path(folder, f"{part}.parquet"), row_group_size=999)
            else:
                table.iloc[rows].to_json(
                    Path(folder, f"{part}.jsonl"), orient="records", lines=True
                )
        read = case.call("read_graph", folder, directed=True)
    names = np.array([int(name.removeprefix("v")) for name in read.vs["name"]])
    assert (names[ends_of(read)] == ends.to_numpy()).all()


def harness(case):
    n, count, seed = case.randint(40, 300), case.randint(2, 5), case.randrange(9)
    truth = case.call("planted_partition", n, count, degree=6, k_out=case.uniform(0, 3), seed=seed)
    options = case.some(objective=["cpm"], resolution=[0.1], repeats=[1, 2], timeout=[None, 60])
    options |= case.some(weights=[np.arange(1, truth.graph.ecount() + 1)], progress=[True])
    options["methods"] = ["multilevel", "leiden"]
    with ThreadPoolExecutor(1) as executor:
        options |= case.choice([{"isolate": False}] * 8 + [{}, {"executor": executor}])
        found = case.call("compare", truth.graph, truth=truth, **options)
    assert [record["status"] for record in found.to_records()] == ["ok", "ok"]


def cells(case):
    import anndata

    graph, weights = case.graph()
    n, weights = graph.vcount(), np.ones(graph.ecount()) if weights is None else weights
    matrix = coo_array((weights, ends_of(graph).T), (n, n)).tocsr()
    matrix = matrix + matrix.T
    obs = pandas.DataFrame({"kind": ["a", *case.choices("ab", k=n - 1)]}, map(str, range(n)))
    data = anndata.AnnData(obs=obs, obsp={"connectivities": matrix})
    shared = case.run_options() | case.some(resolution=[0.2, 3])
    options = case.choice([{}, {"obsp": "connectivities"}, {"neighbors_key": "neighbors"}])
    options |= case.some(use_weights=[False], restrict_to=[("kind", ["a"])], copy=[True])
    result = case.call("cluster_cells", data, key_added="found", **shared, **options)
    labels = (data if result is None else result).obs["found"]
    if "restrict_to" in options:
        labels, kept = labels[obs["kind"] == "a"], np.flatnonzero(obs["kind"] == "a")
        matrix = matrix[kept][:, kept]
    matrix = matrix if options.get("use_weights", True) else matrix != 0
    expected = case.call("cluster_matrix", matrix, **shared)
    guarantees.check_same_partition(labels.tolist(), expected.tolist())


def backend(case):
    import networkx

    graph, weights = case.graph(objective := case.choice(["modularity", "directed"]))
    network = networkx.MultiDiGraph() if graph.is_directed() else networkx.MultiGraph()
    network.add_nodes_from(range(graph.vcount()))
    values = np.ones(graph.ecount()) if weights is None else weights
    network.add_weighted_edges_from(zip(*ends_of(graph).T.tolist(), values, strict=True))
    found = networkx.community.louvain_communities(network, backend="hgigraph")
    expected = case.call("find_communities", graph, weights=weights, objective=objective)
    assert sorted(map(sorted, found)) == sorted(expected)


def cluster(case):
    import dask.dataframe

    graph, weights = case.graph()
    table = pandas.DataFrame(ends_of(graph), columns=["source", "target"])
    table["weight"] = 1 if weights is None else weights
    with _client().as_current():
        parts = dask.dataframe.from_pandas(table, npartitions=case.up_to(4))
        found = case.call("cluster_edges", parts, weight="weight", **case.some(seed=[1]))
    labels = np.arange(graph.vcount()) + len(found)  # the table lacks isolated vertices
    labels[found.index.to_numpy(int)] = found
    check_connected(graph, weights, labels.tolist())
    if guarantees.is_tame(weights):
        check_close(found.attrs["quality"], guarantees.quality(graph, weights, labels))


@cache
def _client():
    from distributed import Client

    options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "set_as_default": False}
    return Client(processes=False, protocol="tcp", n_workers=2, threads_per_worker=1, **options)
