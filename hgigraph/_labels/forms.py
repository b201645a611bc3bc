"""Converts every accepted form of labels to one form, the `Labeling`."""

from collections.abc import Hashable, ItemsView, Iterable, Mapping, Sequence, Set
from numbers import Integral
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, TypeAlias

import igraph
import numpy as np

from .._names import (
    Coded,
    PairIndex,
    VertexIndex,
    as_list,
    as_table,
    by_first_appearance,
    column_names,
    has_no_names,
    names_of,
    numbered,
)
from .fresh import FreshLabels, next_label_in
from .policies import Policy

if TYPE_CHECKING:
    import pandas as pd

Labels: TypeAlias = igraph.VertexClustering | str | Mapping[Any, Hashable] | Iterable[object]
# "unindexed" is a Series with pandas' default index, and "table" also stands for rows and trees.
Form = Literal["sequence", "mapping", "series", "unindexed", "clustering", "table"]


class Labeling(NamedTuple):
    """Labels as the caller gave them, before they are matched with vertices.

    Entry i gives the label `labels[codes[i]]` to the vertex `keys[i]`, or to vertex i if there are
    no keys.
    """

    form: Form
    keys: VertexIndex | None
    codes: np.ndarray  # -1 means no label
    labels: list
    next_label: int = 0  # smaller numbers may have been used as labels before


def is_keyed(labels: Any) -> bool:
    """Return whether the values come with keys, as in a mapping or a pandas Series."""
    return isinstance(labels, Mapping) or (hasattr(labels, "iloc") and labels.ndim == 1)


def unwrapped_json(given: object) -> tuple[Any, object]:
    """Separate labels from the attributes that came with them, such as `next_label`.

    The JSON that a command writes holds the labels under "vertices" and the attributes beside them.
    A clustering has its own attributes, and a pandas object has `attrs`.
    """
    if isinstance(given, Mapping) and isinstance(given.get("vertices"), list):
        return given["vertices"], given
    is_clustering = isinstance(given, igraph.VertexClustering)
    return given, vars(given) if is_clustering else getattr(given, "attrs", None)


def as_labeling(given: object, index: VertexIndex, policy: Policy) -> Labeling:
    given, facts = unwrapped_json(given)
    labeling = _in_any_form(given, index, policy)
    return labeling._replace(next_label=next_label_in(facts)) if policy.is_earlier else labeling


def _in_any_form(given: Any, index: VertexIndex, policy: Policy) -> Labeling:
    argument = policy.argument
    if isinstance(given, igraph.VertexClustering):
        return _of_clustering(given, policy)
    given = as_table(given, argument)
    if hasattr(given, "columns") or _is_dict_of_columns(given):
        return _of_table(given, argument)
    if isinstance(given, Mapping):
        return _coded("mapping", VertexIndex(list(given)), list(given.values()), argument)
    if is_keyed(given):
        form: Form = "unindexed" if has_no_names(given.index) else "series"
        return _coded(form, _keys_of_index(given.index), given, argument)
    if isinstance(given, igraph.Clustering):
        given = given.membership
    is_set = isinstance(given, Set) and not isinstance(given, ItemsView)
    if is_set or isinstance(given, bytes | str) or not isinstance(given, Iterable):
        raise TypeError(f"{argument} must be a sequence of labels, not {type(given).__name__}")
    if hasattr(given, "__array__") and len(getattr(given, "shape", "1")) == 1:
        return _coded("sequence", None, given, argument)
    return _of_list(as_list(given), index, policy)


def _coded(form: Form, keys: VertexIndex | None, values: Iterable, argument: str) -> Labeling:
    try:
        labels, codes = numbered(values)
    except TypeError:
        raise TypeError(f"{argument} must hold one label per vertex, not groups of them") from None
    return Labeling(form=form, keys=keys, codes=codes, labels=as_list(labels))


def _keys_of_index(index: "pd.Index") -> VertexIndex:
    if index.nlevels == 2:
        return PairIndex.of_columns(index.get_level_values(0), index.get_level_values(1))
    return VertexIndex(index)


def _of_list(values: list, index: VertexIndex, policy: Policy) -> Labeling:
    """Read a list of labels, of sets of vertices, of records, or of (vertex, label) rows."""
    argument, first = policy.argument, values[0] if values else None
    if isinstance(first, Set) and all(isinstance(members, Set) for members in values):
        # A vertex's label may itself be the frozen set of its community's members. Such
        # labels repeat, or else there is one for each vertex.
        are_labels = all(isinstance(members, Hashable) for members in values) and (
            len(values) == len(index) or len(set(values)) < len(values)
        )
        if policy.argument == "labels" or not are_labels:
            return _of_sets(values, argument)
    elif isinstance(first, Mapping) and all(isinstance(row, Mapping) for row in values):
        return _of_table({key: [row.get(key) for row in values] for key in first}, argument)
    elif all(isinstance(row, tuple | list) and len(row) == 2 for row in values or [None]):
        keys = VertexIndex([row[0] for row in values])
        if _are_rows(values, keys, index, policy):
            return _coded("table", keys, [row[1] for row in values], argument)
    return _coded("sequence", None, values, argument)


def _are_rows(pairs: list, keys: VertexIndex, index: VertexIndex, policy: Policy) -> bool:
    """Return whether pairs are (vertex, label) rows.

    They could also be one label per vertex, or communities of two members each.
    """
    if isinstance(pairs[0], list) and 2 * len(pairs) == len(index):
        members = index.find_exactly(VertexIndex([vertex for pair in pairs for vertex in pair]))
        if len(set(members.tolist()) - {-1}) == len(index):
            return False
    if len(pairs) != len(index) and not policy.is_earlier:
        return True
    is_vertex = index.find(keys) >= 0
    return keys.is_distinct and bool(is_vertex.any() if policy.is_earlier else is_vertex.all())


def _of_sets(communities: Sequence[Set], argument: str) -> Labeling:
    """Read communities that are sets of vertices, as NetworkX returns them."""
    labels: dict = {}
    for number, members in enumerate(communities):
        for vertex in members:
            if labels.setdefault(vertex, number) != number:
                raise ValueError(f"{argument} has vertex {vertex!r} in two communities")
    return _coded("mapping", VertexIndex(list(labels)), list(labels.values()), argument)


def _is_dict_of_columns(given: object) -> bool:
    return isinstance(given, Mapping) and not isinstance(given.get("vertex"), Hashable)


def _of_table(table: Any, argument: str) -> Labeling:
    """Read a table such as the commands write, or as `reset_index` makes of a result."""
    if hasattr(table, "iloc") and "vertex" in table.index.names and "vertex" not in table.columns:
        table = table.reset_index()
    names = column_names(table)
    column = next((name for name in ("community", "label") if name in names), None)
    if "vertex" not in names or column is None:
        raise TypeError(
            f'{argument} must be one column, or a table with the columns "vertex" and '
            f'"community"; this one has {names[:12]}'
        )
    if "level" in names and "is_leaf" in names:
        raise ValueError(f"{argument} holds the rows of a tree: pass those of one level")
    keys = VertexIndex(table["vertex"].array if hasattr(table, "iloc") else table["vertex"])
    for group in {"time", "side"}.intersection(names):
        keys = PairIndex.of_columns(table[group], table["vertex"])
    return _coded("table", keys, table[column], argument)


def _of_clustering(clustering: igraph.VertexClustering, policy: Policy) -> Labeling:
    codes, labels = np.fromiter(clustering.membership, np.int32), list(range(len(clustering)))
    names = _names_at_search(clustering) if policy.is_result else names_of(clustering.graph)
    if policy.is_result and (policy.is_earlier or hasattr(clustering, "changed")):
        labels = _lasting_labels(getattr(clustering, "labels", labels))
    labels, codes = by_first_appearance(Coded(labels, codes))  # a community may be empty
    if names is None or len(names) != len(codes):
        return Labeling(form="sequence", keys=None, codes=codes, labels=labels)
    return Labeling(form="clustering", keys=VertexIndex(names), codes=codes, labels=labels)


def _lasting_labels(labels: list) -> list:
    """Give a label to each community that has none, as can happen with `fixed`.

    It gets its own number, or an unused number if some of the labels are integers.
    """
    spare = FreshLabels(labels) if any(isinstance(x, Integral) for x in labels) else None
    return [
        label if label is not None else spare.take(1)[0] if spare else number
        for number, label in enumerate(labels)
    ]


def _names_at_search(clustering: igraph.VertexClustering) -> list | None:
    """Return the vertex names at the time of the search. The graph may have changed since."""
    if (names := vars(clustering).get("_names")) is not None:
        return names
    if clustering.graph.vcount() < clustering.n:
        raise ValueError(
            "the graph of previous has lost vertices, and igraph has renumbered the rest: give "
            "them names before the first search, or pass a mapping from vertices to labels"
        )
    names = names_of(clustering.graph)
    return None if names is None or None in names[: clustering.n] else names[: clustering.n]
