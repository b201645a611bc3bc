"""On real worker processes, with shards made so small that small graphs need many."""

import _thread
import asyncio
import json
import math
import os
import signal
import subprocess
import sys
import time
from contextlib import contextmanager

import dask.dataframe
import igraph
import numpy as np
import pandas
import pytest
from distributed import Client, LocalCluster
from graphs import all_connected, clique_chain, groups

import hgigraph
from hgigraph import cluster_edges, find_communities, planted_partition
from hgigraph._cli import main
from hgigraph._distributed import levels, solving

# Dask leaves sockets and pipes to the garbage collector.
pytestmark = pytest.mark.filterwarnings(
    "ignore::ResourceWarning", "ignore::pytest.PytestUnraisableExceptionWarning"
)

GRAPH = planted_partition(3000, 100, degree=10, k_out=3).graph
GRAPH.add_edges([(0, 0), (1, 2), (1, 2)])
TABLE = pandas.DataFrame(GRAPH.get_edgelist(), columns=["source", "target"])
TABLE["weight"] = np.random.default_rng(0).choice([0, 0.1, 0.7, 1.3], len(TABLE))


@contextmanager
def local_client(workers, memory="2GB"):
    options = {"threads_per_worker": 1, "memory_limit": memory, "dashboard_address": "127.0.0.1:0"}
    with (
        LocalCluster(n_workers=workers, host="127.0.0.1", **options) as cluster,
        Client(cluster, set_as_default=False) as client,
    ):
        yield client


@pytest.fixture(scope="module")
def two_workers():
    with local_client(2) as client:
        yield client


@pytest.fixture
def client(two_workers):
    with two_workers.as_current():
        yield two_workers


@pytest.fixture
def small_shards(monkeypatch):
    monkeypatch.setattr(solving, "SHARD_LINKS", 4000)


def lazy(table, parts=3):
    return dask.dataframe.from_pandas(table.reset_index(drop=True), npartitions=parts)


def on_sweep(monkeypatch, number, action):
    local_moving, calls = levels.ShardedSearch._local_moving, []

    def counted(*arguments):
        calls.append(None)
        result = local_moving(*arguments)
        if len(calls) == number:
            action()
        return result

    monkeypatch.setattr(levels.ShardedSearch, "_local_moving", counted)


def is_left_idle(client):
    for _ in range(200):
        if not client.cluster.scheduler.tasks:
            return True
        time.sleep(0.05)
    return False


@pytest.mark.parametrize(
    "name", [int, "v{}".format, lambda v: 2**63 + 7 * v, float], ids=["id", "text", "long", "float"]
)
def test_a_small_table_gives_what_one_machine_gives(client, name):
    table = TABLE.assign(source=TABLE.source.map(name), target=TABLE.target.map(name))
    options = {"weight": "weight", "resolution": 2, "seed": 5}
    pandas.testing.assert_series_equal(
        cluster_edges(lazy(table), **options), cluster_edges(table, **options)
    )
    assert is_left_idle(client)


@pytest.mark.parametrize(("weight", "resolution"), [(None, 1), ("weight", 6), (None, 0)])
def test_shards_give_connected_communities_as_good(client, small_shards, weight, resolution):
    found = cluster_edges(lazy(TABLE), weight=weight, resolution=resolution)
    weights = weight and TABLE.weight.tolist()
    clustering = igraph.VertexClustering(GRAPH, found.tolist())
    assert found.index.tolist() == GRAPH.vs.indices and all_connected(clustering, weights)
    assert clustering.sizes() == sorted(clustering.sizes(), reverse=True)
    alone = find_communities(GRAPH, weights=weights, resolution=resolution)
    assert GRAPH.modularity(clustering, weights, resolution) > alone.quality - 0.005


def test_the_same_on_any_workers_and_parts_and_when_one_is_killed(small_shards, monkeypatch):
    table = TABLE.assign(source=TABLE.source.astype(str), target=TABLE.target.astype(str))
    with local_client(1) as client, client.as_current():
        results = [cluster_edges(lazy(table, 1), weight="weight")]
        for count in (2, 3):
            client.cluster.scale(count)
            client.wait_for_workers(count)
            results.append(cluster_edges(lazy(table, 2 * count), weight="weight"))

        def kill_the_fullest():
            held = client.has_what()
            victim = max(held, key=lambda worker: len(held[worker]))
            killed.append(client.run(os.getpid)[victim])
            os.kill(killed[0], signal.SIGTERM)

        killed = []
        on_sweep(monkeypatch, 2, kill_the_fullest)
        results.append(cluster_edges(lazy(table), weight="weight"))
        assert killed[0] not in client.run(os.getpid).values()
    assert all(result.equals(results[0]) for result in results)


def test_ctrl_c_drops_all_work_and_the_next_call_works(client, small_shards, monkeypatch, capsys):
    on_sweep(monkeypatch, 1, _thread.interrupt_main)
    with pytest.raises(KeyboardInterrupt) as kept:  # as a notebook keeps the traceback
        cluster_edges(lazy(TABLE))
    assert is_left_idle(client) and kept
    assert len(cluster_edges(lazy(TABLE), progress=True)) == GRAPH.vcount()
    assert "100%" in capsys.readouterr().err


@pytest.mark.parametrize("scale", [1e-300, 1e305, 0])
def test_extreme_weights(client, monkeypatch, scale):
    monkeypatch.setattr(solving, "SHARD_LINKS", 100)
    table = pandas.DataFrame(clique_chain(4, 9).get_edgelist(), columns=["source", "target"])
    found = cluster_edges(lazy(table.assign(w=scale)), weight="w")
    assert groups(found.tolist()) == groups(np.arange(36) // (9 if scale else 1))


def test_empty_tables_and_partitions(client):
    assert cluster_edges(lazy(TABLE[:0])).empty
    few = lazy(TABLE, 9)
    assert cluster_edges(few[few.source < 9]).equals(cluster_edges(TABLE[TABLE.source < 9]))


def test_workers_too_small_for_the_vertices(client, monkeypatch):
    monkeypatch.setattr("hgigraph._distributed.cluster._PER_TEXT", 10**6)
    assert len(cluster_edges(lazy(TABLE))) == 3000
    with pytest.raises(ValueError, match=r"too small.*vertices or more, named by text"):
        cluster_edges(lazy(TABLE.astype(str)))


def test_bad_rows_are_named(client):
    with pytest.raises(ValueError, match=r"partition \d: row .* has the weight -1"):
        cluster_edges(lazy(TABLE.assign(weight=-1)), weight="weight")
    with pytest.raises(ValueError, match=r"partition \d: row \d+ has no vertex"):
        cluster_edges(lazy(TABLE.assign(source=TABLE.source.replace(7, math.nan))))
    assert is_left_idle(client)


@pytest.mark.parametrize(
    "options",
    [
        *({"objective": "cpm"}, {"resolution": "auto"}, {"n_communities": 3}, {"max_size": 9}),
        *({"effort": 2}, {"n_iterations": -1}, {"fixed": {0: 0}}, {"threads": 2}),
        {"initial_membership": np.zeros(3000)},
    ],
)
def test_what_is_not_supported_is_refused_even_without_a_cluster(options):
    with pytest.raises(ValueError, match=f"{next(iter(options))}.* is not supported"):
        cluster_edges(lazy(TABLE), **options)


def test_without_a_client_or_a_column():
    with pytest.raises(ValueError, match=r"needs an active .*Client"):
        cluster_edges(lazy(TABLE), objective="modularity", effort=1, max_size=None)
    with pytest.raises(ValueError, match="no column 'from'"):
        cluster_edges(lazy(TABLE), source="from")


def test_unfit_workers_are_refused_before_any_work():
    with local_client(1, "450MB") as client, client.as_current():
        with pytest.raises(ValueError, match="too small: it may use 450 MB"):
            cluster_edges(lazy(TABLE))
        client.run(lambda: setattr(hgigraph, "__version__", "0.0.1"))
        with pytest.raises(ValueError, match=r"has version 0\.0\.1"):
            cluster_edges(lazy(TABLE))
        assert not client.cluster.scheduler.n_tasks


def detect(client, folder, *flags):
    return main(["detect", str(folder), "--scheduler", client.scheduler.address, *flags])


@pytest.mark.parametrize("kind", ["csv", "parquet"])
def test_the_command_reads_a_folder_as_it_reads_one_file(two_workers, tmp_path, capsys, kind):
    table = TABLE.assign(**{end: TABLE[end].map("{:05}".format) for end in ("source", "target")})
    table.to_csv(tmp_path / "all.csv", index=False)
    (folder := tmp_path / "parts").mkdir()
    (folder / "_SUCCESS").write_text("done")
    for number, rows in enumerate([*np.array_split(table.index, 11), []]):
        getattr(table.loc[rows], f"to_{kind}")(folder / f"part.{number}.{kind}", index=False)
    assert main(["detect", str(tmp_path / "all.csv"), "--to", "json"]) == 0
    expected = capsys.readouterr().out
    assert detect(two_workers, folder, "--to", "json") == 0
    out, err = capsys.readouterr()
    assert out == expected and "weights in column 'weight'" in err


@pytest.mark.parametrize("kind", ["csv", "parquet"])
def test_the_command_takes_plain_integers_as_ids(two_workers, tmp_path, capsys, kind):
    getattr(TABLE, f"to_{kind}")(tmp_path / f"1.{kind}", index=False)
    assert detect(two_workers, tmp_path, "--resolution", "2") == 0
    expected = cluster_edges(TABLE, weight="weight", resolution=2)
    assert capsys.readouterr().out.splitlines() == expected.to_csv().splitlines()
    more = pandas.DataFrame({"source": ["7"], "target": ["007"], "weight": [99]})
    getattr(more, f"to_{kind}")(tmp_path / f"2.{kind}", index=False)
    assert detect(two_workers, tmp_path) == 0
    labels = dict(line.split(",") for line in capsys.readouterr().out.split()[1:])
    assert len(labels) == len(expected) + 1 and labels["7"] == labels["007"]


def test_the_command_scores_shards_as_igraph_does(two_workers, small_shards, tmp_path, capsys):
    TABLE.to_csv(tmp_path / "all.csv", index=False)
    assert detect(two_workers, tmp_path, "--to", "json") == 0
    result = json.loads(capsys.readouterr().out)
    labels = {int(row["vertex"]): row["community"] for row in result["vertices"]}
    expected = GRAPH.modularity([labels[v] for v in GRAPH.vs.indices], TABLE.weight.tolist())
    assert result["modularity"] == pytest.approx(expected)


@pytest.mark.parametrize(
    ("files", "flags", "status", "message"),
    [
        ({"1.csv": "from,to,weight\na,b,2\n", "2.csv": "from,to\nb,c\n"}, [], 1, "no weights"),
        ({"1.csv": "weight,from,to\n2,1,3\n", "2.csv": "2,3,4\n"}, [], 1, "settle it"),
        ({"1.csv": "a,b\n", "README.md": "about these\n"}, [], 1, "different kinds"),
        ({"1.csv": "from,to\na,b\nc,\n"}, [], 1, "1.csv, line 3"),
        ({"1.gml": "graph [ node [ id 0 ] ]"}, [], 1, "plain list of edges"),
        ({"1.csv": "from,to\n1,2\n", "2.csv": "from,to\n2,3\n2.0,4\n"}, [], 0, "warning"),
        ({"1.csv": "from,to\n1,2\n", "2.csv": "from,to\n2.0,4.0\n"}, [], 0, "'2.0'"),
        ({"1.csv": "from,to\n1,1006\n", "2.csv": 'from,to\n2,"1,006"\n'}, [], 0, "'1,006'"),
        ({"1.csv": "from,to\na,b\n", "2.csv": "FROM,TO\nb,c\n"}, [], 0, "2 parts"),
        ({"1.parquet": "PAR1\1 and no more"}, [], 1, "1.parquet: "),
        ({}, [], 1, "no parts"),
        ({"1.csv": "a,b\n"}, ["--to", "graphml"], 1, "csv or json"),
        ({"1.csv": "a,b\n"}, ["--effort", "3"], 1, "not supported"),
        ({"1.csv": "a,b\n"}, ["--method", "paper"], 1, "needs --method multilevel"),
    ],
)
def test_no_folder_is_misread(two_workers, tmp_path, capsys, files, flags, status, message):
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    assert detect(two_workers, tmp_path, *flags) == status
    assert message in capsys.readouterr().err


def test_a_part_too_large_for_a_worker_is_refused_unread(two_workers, tmp_path, capsys):
    with open(tmp_path / "huge.csv", "wb") as file:
        file.truncate(100_000_000)
    assert detect(two_workers, tmp_path) == 1
    assert "huge.csv; smaller parts need less" in capsys.readouterr().err


def test_without_the_flag_nothing_opens_a_socket(tmp_path):
    script = """
import sys
from hgigraph._cli import main
sys.addaudithook(lambda event, _: event.startswith("socket.") and print(event, file=sys.stderr))
print(main(["detect", "--example", "karate", "-q"]), main(["detect", "."]), "dask" in sys.modules)
"""
    done = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, cwd=tmp_path
    )
    assert done.stdout.endswith("0 1 False\n")
    assert done.stderr == "hgigraph: error: .: it holds no parts\n"


def test_an_adaptive_cluster_at_rest_scales_up():
    with local_client(0) as client, client.as_current():
        client.cluster.adapt(minimum=0, maximum=1, interval="100ms")
        found = cluster_edges(dask.dataframe.from_pandas(TABLE, npartitions=2), resolution=2)
    at_once = cluster_edges(TABLE, resolution=2)
    assert found.equals(at_once) and found.attrs == pytest.approx(at_once.attrs)


def test_an_asynchronous_client_is_refused(two_workers):
    async def search():
        async with Client(two_workers.scheduler.address, asynchronous=True):
            cluster_edges(dask.dataframe.from_pandas(TABLE, npartitions=2))

    with pytest.raises(ValueError, match="asynchronous"):
        asyncio.run(search())
