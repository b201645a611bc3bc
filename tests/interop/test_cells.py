"""Against the real scanpy."""

import warnings

import igraph
import numpy as np
import pytest
import scipy.sparse
from sklearn.neighbors import kneighbors_graph

from hgigraph import cluster_cells, cluster_matrix, find_communities

with warnings.catch_warnings():
    warnings.simplefilter("ignore")
    import scanpy

pytestmark = pytest.mark.filterwarnings("ignore:::scanpy", "ignore:::anndata")


@pytest.fixture(scope="module")
def original():
    rng = np.random.default_rng(0)
    centres = rng.uniform(0, 12, (12, 20)).repeat(30, axis=0)
    adata = scanpy.AnnData((centres + rng.random(centres.shape)).astype("f4"))
    adata.obsm["X_umap"] = adata.X[:, :2]
    scanpy.pp.neighbors(adata, method="gauss")
    return adata


@pytest.fixture
def adata(original):
    return original.copy()


def leiden(adata, **options):
    scanpy.tl.leiden(adata, flavor="igraph", n_iterations=2, **options)


def test_it_writes_what_scanpy_does(adata):
    assert cluster_cells(adata) is None
    leiden(adata)
    assert adata.obs["growth"].dtype == adata.obs["leiden"].dtype
    assert adata.obs["growth"].cat.categories.tolist() == list(map(str, range(12)))
    assert adata.uns["growth"]["params"].keys() == adata.uns["leiden"]["params"].keys()


@pytest.mark.parametrize("use_weights", [True, False])
def test_it_gives_the_graphs_communities(adata, use_weights):
    upper = scipy.sparse.triu(adata.obsp["connectivities"], 1, "coo")
    graph = igraph.Graph(adata.n_obs, np.column_stack([upper.row, upper.col]))
    copy = cluster_cells(adata, [0.5, 9], use_weights=use_weights, copy=True, seed=2)
    assert adata.obs.columns.empty
    for resolution in (0.5, 9):
        weights = upper.data if use_weights else None
        expected = find_communities(graph, weights=weights, resolution=resolution, seed=2)
        assert copy.obs[f"growth_{resolution}"].astype(int).tolist() == expected.membership
        assert copy.uns[f"growth_{resolution}"]["params"]["resolution"] == resolution


def test_restriction_reads_as_in_scanpy(adata):
    cluster_cells(adata)
    cluster_cells(adata, restrict_to=("growth", ["2", "10"]), resolution=0.1)
    leiden(adata, restrict_to=("growth", ["2", "10"]), resolution=0.1)
    assert adata.obs["growth_R"].equals(adata.obs["leiden_R"].rename("growth_R"))
    assert adata.obs["growth_R"].cat.categories.equals(adata.obs["leiden_R"].cat.categories)


def test_scanpy_goes_on_from_it(adata, tmp_path, monkeypatch):
    monkeypatch.setenv("MPLBACKEND", "Agg")
    cluster_cells(adata, "auto")
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        scanpy.tl.rank_genes_groups(adata, "growth")
        scanpy.pl.umap(adata, color="growth", show=False)
        adata.write_h5ad(tmp_path / "cells.h5ad")
        stored = scanpy.read_h5ad(tmp_path / "cells.h5ad")
    assert stored.obs["growth"].equals(adata.obs["growth"])
    assert len(stored.uns["growth_colors"]) == len(stored.uns["rank_genes_groups"]["names"][0])


def test_other_graphs_and_known_labels(adata):
    scanpy.pp.neighbors(adata, method="gauss", key_added="other")
    adata.obsp["knn"] = kneighbors_graph(adata.X, 10)
    del adata.obsp["connectivities"]
    adata.obs["known"] = ["T"] + [None] * 358 + ["T"]
    cluster_cells(adata, neighbors_key="other", fixed="known", key_added="a")
    with pytest.warns(UserWarning, match="not symmetric"):
        cluster_cells(adata, obsp="knn", fixed={"0": 1, "359": 1}, key_added="b")
    for key in "ab":
        assert adata.obs[key].iloc[0] == adata.obs[key].iloc[-1] != adata.obs[key].iloc[100]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"obsp": "none"}, "scanpy.pp.neighbors"),
        ({"neighbors_key": "none"}, "scanpy.pp.neighbors"),
        ({"obsp": "distances", "neighbors_key": "neighbors"}, "not both"),
        ({"restrict_to": ("kind", ["z"])}, r"among \['x'\]"),
        ({"restrict_to": ("none", ["x"])}, "no column 'none'"),
        ({"resolution": []}, "at least one"),
        ({"resolution": [1, -1]}, "at least 0"),
    ],
)
def test_a_refusal_changes_nothing(adata, options, message):
    adata.obs["kind"] = "x"
    with pytest.raises(ValueError, match=message):
        cluster_cells(adata, **options)
    assert adata.obs.columns.tolist() == ["kind"]


@pytest.mark.parametrize("options", [{}, {"neighbors_key": "neighbors"}, {"key_added": None}])
def test_it_follows_uns_to_the_graph(adata, options):
    expected = cluster_cells(adata, copy=True).obs["growth"]
    adata.obsp["joint"] = adata.obsp["connectivities"]
    adata.obsp["connectivities"] = scipy.sparse.csr_matrix((adata.n_obs, adata.n_obs))
    adata.uns["neighbors"]["connectivities_key"] = "joint"
    assert cluster_cells(adata, copy=True, **options).obs["growth"].equals(expected)
    del adata.uns["neighbors"]["connectivities_key"]
    assert cluster_cells(adata, copy=True, **options).obs["growth"].nunique() == adata.n_obs


def test_the_score_and_the_fixed_labels_are_stored(adata, tmp_path):
    cluster_cells(adata, 2, fixed={"0": "T", "359": 7})
    graph = igraph.Graph.Weighted_Adjacency(adata.obsp["connectivities"], "max")
    labels = adata.obs["growth"]
    expected = graph.modularity(labels.cat.codes.tolist(), "weight", resolution=2)
    adata.write_h5ad(tmp_path / "cells.h5ad")
    stored = scanpy.read_h5ad(tmp_path / "cells.h5ad")
    assert stored.uns["growth"]["modularity"] == pytest.approx(expected)
    assert stored.uns["growth"]["labels"] == {labels["0"]: "T", labels["359"]: "7"}
    if hasattr(scanpy.metrics, "modularity"):
        assert scanpy.metrics.modularity(stored, "growth", mode="retrieve") == pytest.approx(
            expected
        )
        leiden(adata, resolution=2)
        assert adata.uns["leiden"]["modularity"] == pytest.approx(expected, abs=0.01)


@pytest.mark.parametrize("dtype", ["category", object, "string"])
def test_gaps_stay_gaps_under_a_restriction(adata, dtype):
    adata.obs["kind"] = ["x"] * 60 + [None] * 30 + ["y"] * 270
    adata.obs["kind"] = adata.obs["kind"].astype(dtype)
    cluster_cells(adata, restrict_to=("kind", ["x"]), resolution=0.1)
    assert adata.obs["growth_R"].cat.categories.tolist() == ["x,0", "x,1", "y"]
    assert adata.obs["growth_R"].isna().equals(adata.obs["kind"].isna())


def test_cluster_matrix_points_here(adata):
    with pytest.raises(TypeError, match="cluster_cells"):
        cluster_matrix(adata)
