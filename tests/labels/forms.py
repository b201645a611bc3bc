"""Every call, argument and form of labels, on six vertices under several kinds of name.

`python forms.py > released.json` records how the installed release reads each.
"""

import json
import re
import warnings
from itertools import combinations, product

import anndata
import igraph
import networkx
import numpy as np
import pandas as pd
from scipy.sparse import csr_array

import hgigraph

N = 6
EDGES = [(a, b) for b in range(N) for a in range(b)]
MATRIX = 1 - np.eye(N)
SHUFFLED = [4, 2, 5, 0, 3, 1]
APART = {"resolution": 1e6}  # so that no vertex joins another's label

NAMES = {
    "unnamed": None,
    "text": list("fbdace"),
    "digits": list("543210"),
    "ids": [5, 4, 3, 2, 1, 0],
    "numbers": [50, 40, 30, 20, 10, 0],
    "pairs": list(combinations("wxyz", 2)),
    "repeated": list("abcabd"),
}


def graph_of(names, order=range(N)):
    graph = igraph.Graph(N, EDGES)
    if names:
        graph.vs["name"] = [names[vertex] for vertex in order]
    return graph


def keys_of(names):
    return names or list(range(N))


def series(values, keys):
    return pd.Series(values, pd.Index(keys, tupleize_cols=False))


def shuffled(values):
    return [values[vertex] for vertex in SHUFFLED]


def respelt(key):
    return int(key) if isinstance(key, str) and key.isdecimal() else str(key)


# Each takes the vertices' keys and a value for each vertex.
FORMS = {
    "list": lambda keys, values: values,
    "array": lambda keys, values: np.array(values),
    "iterator": lambda keys, values: iter(values),
    "short list": lambda keys, values: values[:4],
    "long list": lambda keys, values: values + values[:1],
    "list with gaps": lambda keys, values: [None, *values[1:5], np.nan],
    "attribute": lambda keys, values: "given",
    "dict": lambda keys, values: dict(shuffled(list(zip(keys, values, strict=True)))),
    "partial dict": lambda keys, values: {keys[5]: values[5], keys[1]: values[1]},
    "dict by id": lambda keys, values: dict(enumerate(values)),
    "dict by id and name": lambda keys, values: {0: values[0], keys[5]: values[5]},
    "dict respelt": lambda keys, values: dict(zip(map(respelt, keys), values, strict=True)),
    "dict with a stranger": lambda keys, values: dict(
        zip([*keys, "stranger"], [*values, values[0]], strict=True)
    ),
    "dict of strangers": lambda keys, values: dict(zip("stuvwx", values, strict=True)),
    "series": lambda keys, values: series(shuffled(values), shuffled(keys)),
    "series in order": lambda keys, values: series(values, keys),
    "series of categories": lambda keys, values: series(values, keys).astype("category"),
    "partial series": lambda keys, values: series(values, keys).iloc[[5, 1]],
    "series by id": lambda keys, values: series(shuffled(values), SHUFFLED),
    "series without an index": lambda keys, values: pd.Series(values),
    "short series": lambda keys, values: pd.Series(values[:4]),
    "series of strangers": lambda keys, values: series(values, list("stuvwx")),
    "series of other numbers": lambda keys, values: series(values, range(100, 106)),
    "series with a key twice": lambda keys, values: series(values, [*keys[:5], keys[0]]),
    "clustering": lambda keys, values: clustering(keys, values, range(N)),
    "shuffled clustering": lambda keys, values: clustering(keys, values, SHUFFLED),
    "unnamed clustering": lambda keys, values: clustering(None, values, range(N)),
    "clustering of strangers": lambda keys, values: clustering(list("stuvwx"), values, range(N)),
    "sets": lambda keys, values: [
        {key for key, value in zip(keys, values, strict=True) if value == label}
        for label in sorted(set(values))
    ],
    "a set": lambda keys, values: set(values),
    "a number": lambda keys, values: 3,
}


def clustering(names, values, order):
    return igraph.VertexClustering(graph_of(names, order), [values[vertex] for vertex in order])


def table_of(names):
    return [(keys_of(names)[a], keys_of(names)[b]) for a, b in EDGES]


def frame_of(names):
    index = names and pd.Index(names, tupleize_cols=False)
    return pd.DataFrame(MATRIX, index, index) if names else MATRIX


def network_of(names, values):
    network = networkx.Graph(table_of(names))
    networkx.set_node_attributes(network, dict(zip(keys_of(names), values, strict=True)), "given")
    return network


def attributed(names, values):
    graph = graph_of(names)
    graph.vs["given"] = values
    return graph


# Each gives every vertex's community, and its fixed label.
def find_communities(names, values, **options):
    found = hgigraph.find_communities(attributed(names, values), **options)
    labels = getattr(found, "labels", range(len(found)))
    return [[labels[community] for community in found.membership]] * 2


def cluster_edges(names, values, **options):
    found = hgigraph.cluster_edges(table_of(names), **options)
    communities = list(map(found.to_dict().get, keys_of(names)))
    return communities, list(map(found.attrs.get("labels", {}).get, communities))


def cluster_slices(names, values, **options):
    found = hgigraph.cluster_slices([graph_of(names)], **options)
    communities = [found.to_dict()[0, key] for key in keys_of(names)]
    return communities, list(map(found.attrs.get("labels", {}).get, communities))


def cluster_matrix(names, values, **options):
    communities = hgigraph.cluster_matrix(frame_of(names), **options).tolist()
    return communities, pattern(communities)


def cluster_cells(names, values, **options):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # AnnData's own, about names that repeat
        cells = anndata.AnnData(obs=pd.DataFrame({"given": values}, list(map(str, keys_of(names)))))
    cells.obsp["connectivities"] = csr_array(MATRIX)
    hgigraph.cluster_cells(cells, **options)
    communities = cells.obs["growth"].tolist()
    return communities, list(map(cells.uns["growth"].get("labels", {}).get, communities))


def pattern(communities):
    return list(map(communities.index, communities))


GROUPS, DISTINCT = [1, 1, 2, 1, 3, 2], [11, 12, 13, 14, 15, 16]


def fixed(call, names, form):
    values = GROUPS if call is cluster_matrix else DISTINCT
    return call(names, values, fixed=form(keys_of(names), values), **APART)[1]


def initial_membership(call, names, form):
    given = form(keys_of(names), GROUPS)
    return pattern(call(names, GROUPS, initial_membership=given, n_iterations=0)[0])


def previous(call, names, form):
    return call(names, DISTINCT, previous=form(keys_of(names), DISTINCT), **APART)[0]


def vertex_sizes(call, names, form):
    """The refusal of the one vertex that is too large says who got that size."""
    try:
        call(names, GROUPS, vertex_sizes=form(keys_of(names), GROUPS), max_size=2)
    except ValueError as error:
        if not (match := re.search(r"vertex (.*) has the size 3", str(error))):
            raise
        if call is cluster_cells:  # which the release named by number
            return None
        vertex = match[1].removeprefix("(0, ")[:-1] if call is cluster_slices else match[1]
        return list(map(repr, keys_of(names))).index(vertex)


def labels(data, names, form):
    given = form(keys_of(names), GROUPS)
    records = hgigraph.summarize(data(names, GROUPS), given).to_records()
    return sorted([row["community"], sorted(map(str, row["leaders"]))] for row in records)


def truth(data, names, form):
    mine = {"mine": lambda graph: GROUPS}
    given = form(keys_of(names), GROUPS)
    found = hgigraph.compare(data(names, GROUPS), methods=mine, truth=given, isolate=False)
    return round(found.to_records()[0]["nmi"], 6)


SEARCHES = find_communities, cluster_edges, cluster_slices, cluster_matrix, cluster_cells
DATA = {
    "igraph": attributed,
    "NetworkX": network_of,
    "table": lambda names, values: table_of(names),
    "matrix": lambda names, values: frame_of(names),
}
USES = {
    f"{call.__name__}, {argument.__name__}": (argument, call)
    for call, argument in product(SEARCHES, [fixed, initial_membership, previous, vertex_sizes])
}
USES |= {f"summarize, {name}": (labels, data) for name, data in DATA.items()}
USES["compare, truth"] = truth, attributed


def outcome(use, kind, form):
    """What was read, with a "!" in front if it came with a warning; or else "refused"."""
    argument, call = USES[use]
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            read = argument(call, NAMES[kind], FORMS[form])
        except (TypeError, ValueError):
            return "refused"
    is_warned = any(w.category is UserWarning and w.filename == __file__ for w in caught)
    return "!" * is_warned + re.sub(r'[\s"]', "", json.dumps(read))


def outcomes(use):
    """For each form, one for each kind of name. Names repeat only where they can."""
    may_repeat = not re.search("edges|slices|NetworkX|table", use)
    kinds = list(NAMES)[: None if may_repeat else -1]
    return {form: " ".join(outcome(use, kind, form) for kind in kinds) for form in FORMS}


if __name__ == "__main__":
    print(json.dumps({use: outcomes(use) for use in USES}, indent=1))
