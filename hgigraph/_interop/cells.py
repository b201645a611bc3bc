"""`cluster_cells`, which takes the place of `scanpy.tl.leiden` for an AnnData."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from .._labels import EARLIER, Event, Placed, Policy, as_labeling, is_keyed, next_label_in, placed
from .._multilevel import ByLayer, Resolution, SearchOptions, objective_of, solve_each
from .._names import VertexIndex, tidy_spelling
from .._support import require
from .matrices import matrix_source
from .unpack import Unpack

if TYPE_CHECKING:
    import pandas as pd
    from anndata import AnnData
    from scipy.sparse import sparray, spmatrix

_KEY = "growth"


def cluster_cells(
    adata: "AnnData",
    resolution: Resolution | ByLayer | Iterable[Resolution] = 1.0,
    *,
    key_added: str | None = _KEY,
    neighbors_key: str | None = None,
    obsp: str | Sequence[str] | None = None,
    restrict_to: tuple[str, Sequence[str]] | None = None,
    use_weights: bool = True,
    copy: bool = False,
    **options: Unpack[SearchOptions],
) -> "AnnData | None":
    """Cluster the cells of an AnnData by their neighbour graph, as `scanpy.tl.leiden` does.

    The clusters are written to `adata.obs[key_added]`, as a categorical column of strings.
    `adata.uns[key_added]` receives the `"params"` and the `"modularity"`. With `fixed`, its
    `"labels"` map categories to their fixed labels. With `previous`, `"changed"` lists the
    categories that are new or whose cells changed, and `"events"` holds the events as a data frame,
    since an h5ad file cannot store a list of dicts.

    Args:
        adata: An AnnData with a neighbour graph from `scanpy.pp.neighbors`.
        resolution: A higher resolution gives smaller clusters. A list of resolutions writes one
            column for each, with names such as `growth_0.5`. A mapping gives each layer its own
            resolution.
        key_added: The key under which the result is stored. With `restrict_to`, the default becomes
            `growth_R`.
        neighbors_key: The `key_added` that was given to `scanpy.pp.neighbors`, if any.
        obsp: The key of the graph in `adata.obsp`, as an alternative to `neighbors_key`. Several
            keys are clustered together as layers, and `adata.uns[key_added]` then also receives
            their joint `"quality"`.
        restrict_to: The name of a column of `adata.obs`, and some of its categories. Only the cells
            in those categories are clustered, and their labels have the form `"old,new"`.
        use_weights: With `False`, every edge has the weight 1.
        copy: Whether to write the result to a copy, and leave `adata` unchanged.
        **options: The options of `find_communities`, except `weights` and `layers`. An option that
            takes labels also accepts the name of a column of `adata.obs`.

    Returns:
        The copy if `copy` is true, and otherwise `None`.
    """
    if not all(hasattr(adata, part) for part in ("obs", "obsp", "uns")):
        raise TypeError(f"adata must be an AnnData, not {type(adata).__name__}")
    objective = objective_of(options)
    if objective == "bipartite":
        raise ValueError('a graph of cells has no two sides, as objective="bipartite" needs')
    key = _KEY if key_added is None else key_added
    if restrict_to is not None and key == _KEY:
        key += "_R"
    resolutions: dict[str, Any] = {key: resolution}
    is_layered = obsp is not None and not isinstance(obsp, str)
    is_by_layer = isinstance(resolution, Mapping) or (is_layered and is_keyed(resolution))
    if isinstance(resolution, Iterable) and not isinstance(resolution, str) and not is_by_layer:
        resolutions = {f"{key}_{each}": each for each in resolution}
        if not resolutions:
            raise ValueError("resolution must hold at least one number")

    cells = np.arange(adata.n_obs)
    if restrict_to is not None:
        old, chosen = _restriction(adata, *restrict_to)
        cells = np.flatnonzero(old.isin(chosen))

    def graph(key: str | None) -> "sparray | spmatrix | np.ndarray":
        matrix = _graph_of(adata, neighbors_key, key)
        if restrict_to is None:
            return matrix
        return (matrix.tocsr() if hasattr(matrix, "tocsr") else matrix)[cells][:, cells]

    if obsp is None or isinstance(obsp, str):
        matrix = graph(obsp)
    else:
        matrix = {key: graph(key) for key in _distinct(obsp)}
    source = matrix_source(matrix, objective, use_weights=use_weights)
    source.index = VertexIndex(adata.obs_names[cells])
    settings = {"random_state": options.get("seed", 0), "n_iterations": 1, **options}
    settings |= {"neighbors_key": neighbors_key, "obsp": list(matrix) if is_layered else obsp}
    settings |= {"use_weights": None if use_weights else False}
    if restrict_to is not None:
        settings["restrict_to"] = {"key": restrict_to[0], "categories": chosen}
    for name in ("initial_membership", "fixed", "vertex_sizes", "previous"):
        if (labels := options.get(name)) is not None:
            policy = EARLIER if name == "previous" else Policy(name)
            options[name] = _of_all_cells(adata, labels, policy).of(cells)
            settings[name] = labels if isinstance(labels, str) else True
    prefix = "" if restrict_to is None else f"{'-'.join(chosen)},"
    if isinstance(previous := options.get("previous"), Placed):
        if isinstance(settings["previous"], str):
            previous = previous._replace(
                next_label=next_label_in(adata.uns.get(settings["previous"]))
            )
        options["previous"] = previous.renamed(lambda x: tidy_spelling(x).removeprefix(prefix))
    results = solve_each(source, options, list(resolutions.values()))

    adata = adata.copy() if copy else adata
    for key, found in zip(resolutions, results, strict=True):
        texts = list(map(str, range(found.membership.max(initial=-1) + 1)))
        texts = texts if found.lasting is None else list(map(str, found.lasting.labels))
        column = require("pandas").Categorical.from_codes(found.membership, texts)
        if found.lasting is not None:
            column = column.reorder_categories(_naturally_sorted(texts))
        adata.obs[key] = column if restrict_to is None else _nested(old, chosen, cells, column)
        facts = found.facts()
        # Deleting cells also deletes their labels, which an update must not use again.
        facts.setdefault("next_label", len(texts))
        facts["params"] = {"resolution": facts.pop("resolution"), **settings}
        used = found.resolution
        facts["modularity"] = found.modularity(1.0 if isinstance(used, dict) else used)
        if objective == "modularity" and not is_layered:
            del facts["quality"]
        if "labels" in facts:
            facts["labels"] = {f"{prefix}{at}": str(name) for at, name in facts["labels"].items()}
        if "changed" in facts:
            facts["changed"] = [f"{prefix}{label}" for label in facts["changed"]]
            facts["events"] = _as_frame(facts["events"], prefix)
        adata.uns[key] = _storable(facts)
    return adata if copy else None


def _as_frame(events: list[Event], prefix: str) -> "pd.DataFrame":
    """Return the events as a data frame whose labels are categorical strings, as in `adata.obs`."""
    pandas = require("pandas")

    def categories(labels: list, prefix: str = "") -> "pd.Categorical":
        texts = [None if label is None else f"{prefix}{label}" for label in labels]
        return pandas.Categorical(texts, _naturally_sorted(set(filter(None, texts))))

    return pandas.DataFrame(
        {
            "community": categories([event["community"] for event in events], prefix),
            "event": categories([event["event"] for event in events]),
            "other": categories([event["other"] for event in events], prefix),
            "overlap": np.array([event["overlap"] for event in events], float),
        }
    )


def _storable(facts: "Mapping | pd.Series") -> dict:
    """Prepare a dict for an h5ad file, which reads a slash in a key as a path and lacks `None`."""
    return {
        str(key).replace("/", "%2F"): _storable(value) if is_keyed(value) else value
        for key, value in facts.items()
        if value is not None
    }


def _distinct(keys: Any) -> list[str]:
    keys = sorted(keys) if isinstance(keys, set | frozenset) else keys
    keys = list(keys) if isinstance(keys, Iterable) else [keys]
    if not all(isinstance(key, str) for key in keys):
        raise TypeError("obsp must be a key of adata.obsp, or a list of them")
    if len(set(keys)) < len(keys) or not keys:
        raise ValueError(f"obsp must list one or more different keys, not {keys}")
    return keys


def _graph_of(
    adata: "AnnData", neighbors_key: str | None, obsp: str | None
) -> "sparray | spmatrix | np.ndarray":
    if obsp is not None and neighbors_key is not None:
        raise ValueError("give obsp or neighbors_key, not both")
    if not isinstance(neighbors_key, str | None):
        raise TypeError(
            f"neighbors_key must be one key, not a {type(neighbors_key).__name__}. For several "
            'graphs as layers, pass obsp=[adata.uns[key]["connectivities_key"] for key in keys]'
        )
    if obsp is None:
        key = neighbors_key or "neighbors"
        if key != "neighbors" and key not in adata.uns:
            raise ValueError(f"adata.uns has no {key!r}: run scanpy.pp.neighbors with that key")
        neighbors = adata.uns.get(key, {})
        default = "connectivities" if key == "neighbors" else f"{key}_connectivities"
        obsp = neighbors.get("connectivities_key", default)
        if obsp not in adata.obsp and obsp in neighbors:  # where old files keep it
            return neighbors[obsp]
    if obsp not in adata.obsp:
        known = ", ".join(map(repr, adata.obsp)) or "none"
        raise ValueError(f"adata.obsp has no {obsp!r}, but {known}: run scanpy.pp.neighbors first")
    return adata.obsp[obsp]


def _column(adata: "AnnData", name: str, argument: str) -> "pd.Series":
    if name not in adata.obs:
        known = ", ".join(map(repr, adata.obs)) or "none"
        raise ValueError(f"{argument}: adata.obs has no column {name!r}; it has {known}")
    return adata.obs[name]


def _restriction(
    adata: "AnnData", name: str, groups: Sequence[str]
) -> "tuple[pd.Series, list[str]]":
    """Read `restrict_to`. Return the column's labels as strings, and the chosen categories."""
    old = _column(adata, name, "restrict_to")
    known = set(map(str, old.cat.categories if hasattr(old, "cat") else old.dropna().unique()))
    chosen = [groups] if isinstance(groups, str) else list(map(str, groups))
    if not chosen or not known.issuperset(chosen):
        raise ValueError(f"restrict_to: choose among {_naturally_sorted(known)[:50]}, not {chosen}")
    return old.astype(object).map(str, na_action="ignore").astype(object), chosen


def _of_all_cells(adata: "AnnData", given: object, policy: Policy) -> Placed:
    """Match labels with all cells, whether they are a column's name, keyed or in order.

    The names of cells are always strings, so keys of any other type are positions.
    """
    if isinstance(given, str):
        given = _column(adata, given, policy.argument).array
    index = VertexIndex(adata.obs_names)
    labeling = as_labeling(given, index, policy)
    if (keys := labeling.keys) is not None:
        has_text = any(isinstance(key, str) for key in keys)
        if labeling.form == "clustering" and not (has_text and index.find(keys).max() >= 0):
            labeling = labeling._replace(keys=None)
        elif not has_text:
            index = VertexIndex.of(None, adata.n_obs)
    return placed(labeling, index, policy)


def _nested(
    old: "pd.Series", chosen: list[str], cells: np.ndarray, new: "pd.Categorical"
) -> "pd.Categorical":
    """Return the old labels, with "old,new" for the cells that were clustered again."""
    labels = old.to_numpy(object, copy=True)
    labels[cells] = new.rename_categories(lambda label: f"{'-'.join(chosen)},{label}")
    return require("pandas").Categorical(
        labels, _naturally_sorted(set(labels[old.notna().to_numpy()]))
    )


def _naturally_sorted(texts: Iterable[str]) -> list[str]:
    """Sort the numbers within strings by value, so that "2" comes before "10"."""

    def parts(text: str) -> list:
        return [int(p) if place % 2 else p for place, p in enumerate(re.split(r"(\d+)", text))]

    return sorted(sorted(texts), key=parts)
