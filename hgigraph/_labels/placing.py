"""Matches the keys of labels with vertices: by name where possible, and otherwise by position."""

from collections.abc import Callable, Hashable
from numbers import Integral
from typing import NamedTuple

import numpy as np

from .._graph import compacted
from .._names import Texts, VertexIndex, as_list, numbered, taken
from .._support import warn
from .forms import Form, Labeling
from .policies import Policy


class Placed(NamedTuple):
    """Labels that have been matched with the vertices of a graph."""

    numbers: np.ndarray  # each vertex's place in `labels`, or -1
    labels: list
    gone: np.ndarray  # the same for each labelled vertex that is no longer in the graph
    next_label: int = 0  # smaller numbers may have been used as labels before

    @classmethod
    def at(
        cls, places: np.ndarray, codes: np.ndarray, labels: list, index: VertexIndex, policy: Policy
    ) -> "Placed":
        """Give the label `labels[codes[i]]` to the vertex `places[i]`, for each i.

        A place of -1 is a vertex that has been removed, and a code of -1 is a missing label.
        """
        is_known = (places >= 0) & (codes >= 0)
        vertices, known, numbers = places[is_known], codes[is_known], np.full(len(index), -1, "i")
        numbers[vertices] = known
        conflicts = vertices[numbers[vertices] != known]
        if len(conflicts):
            vertex = conflicts[0]
            raise ValueError(f"{policy.argument} has two labels for vertex {index[vertex]!r}")
        return cls(numbers=numbers, labels=labels, gone=codes[(places < 0) & (codes >= 0)])

    def of(self, vertices: np.ndarray) -> "Placed":
        """Return the labels for a graph whose vertex i is, or is a copy of, `vertices[i]`."""
        codes, used = compacted(np.append(self.numbers[vertices], self.gone))
        numbers, gone = np.split(codes, [len(vertices)])
        return self._replace(numbers=numbers, labels=taken(self.labels, used), gone=gone)

    def among(self, vertices: np.ndarray) -> "Placed":
        """Return the labels of these vertices only. The others count as removed."""
        others = np.delete(self.numbers, vertices)
        gone = np.append(self.gone, others[others >= 0])
        return self._replace(numbers=self.numbers[vertices], gone=gone)

    def renamed(self, rename: Callable[[Hashable], Hashable]) -> "Placed":
        labels, codes = numbered(list(map(rename, self.labels)))
        codes = np.append(codes, np.int32(-1))
        return self._replace(
            numbers=codes[self.numbers], labels=as_list(labels), gone=codes[self.gone]
        )

    def sizes(self) -> np.ndarray:
        """Count the vertices that have each label, including those that were removed."""
        numbers = np.append(self.numbers, self.gone)
        return np.bincount(numbers + 1, minlength=len(self.labels) + 1)[1:]

    def check_shared(self) -> None:
        if len(self.gone) and len(self.numbers) and self.numbers.max() < 0:
            raise ValueError(
                "previous shares no vertex with the graph: vertices are matched by name, or by "
                "number if they have none"
            )


def placed(labeling: Labeling, index: VertexIndex, policy: Policy) -> Placed:
    """Match a labeling with the vertices.

    Labels that are read by position need only cover the vertices that results show, such as the
    rows of a bipartite matrix. The remaining vertices get no label.
    """
    places = None
    if labeling.keys is not None:
        places = places_of(labeling.keys, labeling.form, index, policy)
    if places is None:
        _check_length(len(labeling.codes), index, policy)
        gaps = np.full(len(index) - len(labeling.codes), -1, np.int32)
        found = Placed(
            numbers=np.append(labeling.codes, gaps), labels=labeling.labels, gone=gaps[:0]
        )
    else:
        found = Placed.at(places, labeling.codes, labeling.labels, index, policy)
    return found._replace(next_label=labeling.next_label)


def places_of(
    keys: VertexIndex, form: Form, index: VertexIndex, policy: Policy
) -> np.ndarray | None:
    """Return each key's vertex, or -1 if it was removed. `None` means to match by position."""
    ids_first = index.has_ids and not policy.is_earlier and form not in ("clustering", "table")
    may_be_shorter = policy.is_earlier and (index.has_ids or not index.is_named)
    if not ids_first and (may_be_shorter or len(keys) in index.lengths) and index.starts_with(keys):
        return None
    by_name = index.find(keys)
    if _are_incidental(keys, by_name, form, index, policy):
        return None
    places = _by_name_or_alias(keys, by_name, form, index, policy, ids_first)
    if places is by_name and not ids_first and not index.is_distinct:
        raise ValueError(
            f"{policy.argument} must be a sequence here, as some vertices share a name"
        )
    if not policy.is_earlier and places.min(initial=0) < 0:
        raise ValueError(
            f"{policy.argument}: {_describe_missing(keys[places.argmin()], index, policy)}"
        )
    return places


def _are_incidental(
    keys: VertexIndex, by_name: np.ndarray, form: Form, index: VertexIndex, policy: Policy
) -> bool:
    """Return whether the keys should be ignored, so that the labels are read by position.

    A Series always has an index, for example, even if the caller never meant it to name vertices.
    """
    is_text, has_match = isinstance(keys.compact, Texts), by_name.max(initial=-1) >= 0
    if form == "unindexed" and (index.has_ids or policy.is_earlier):
        if index.is_named and index.find_exactly(keys).max(initial=-1) >= 0:
            return False
        if has_match and index.is_named and not index.has_ids:
            warn(
                "previous is read by position, as its index is pandas' default; fixed would read "
                "it by name. Pass its .to_numpy() to confirm that, or its .to_dict() for names"
            )
        return True
    if policy.is_earlier or len(keys) not in index.lengths or form in ("mapping", "table"):
        return False
    if form == "unindexed":
        return not has_match
    if not index.is_named and not isinstance(keys.compact, np.ndarray):
        return True
    if form == "clustering":
        return not index.is_named or not keys.is_distinct or not (has_match or policy.is_result)
    if not index.has_ids or (policy.is_result and is_text):
        return False
    are_keys = keys.is_distinct and max(by_name.min(), _ids(keys, index).min()) >= 0
    if are_keys or (by_name[~_are_integers(keys)] >= 0).any():
        return False
    if index.is_named:
        warn(
            f"{policy.argument} is matched by position, as its index does not hold the vertices' "
            "names; pass its .to_numpy() to confirm that"
        )
    return True


def _by_name_or_alias(
    keys: VertexIndex,
    by_name: np.ndarray,
    form: Form,
    index: VertexIndex,
    policy: Policy,
    ids_first: bool,
) -> np.ndarray:
    """Return each key's vertex, reading the keys as names, aliases or igraph's vertex ids."""
    are_all_names = by_name.min(initial=0) >= 0
    if not index.has_ids or not index.is_named:
        if are_all_names or index.aliases is None:
            return by_name
        by_alias = index.aliases.find(keys)
        is_better = by_name.max() < 0 or (by_alias.min() >= 0 and not policy.is_earlier)
        return by_alias if is_better else by_name

    # In an igraph graph, an integer may be an id or a name.
    is_integer = _are_integers(keys)
    if not is_integer.any():
        return by_name
    by_id = np.where(is_integer, _ids(keys, index), by_name)
    is_ambiguous = by_id.min() >= 0 and (by_id != by_name).any()
    if ids_first:
        if are_all_names and is_ambiguous:
            warn(
                f"the keys of {policy.argument} are taken as ids, though they are also names of "
                "other vertices, as previous would take them: pass [labels[int(name)] for name in "
                f'graph.vs["{index.attribute}"]] to match by name, or a list in the order of ids'
            )
        return by_name if are_all_names and not is_ambiguous else by_id
    if by_name[is_integer].max() < 0 and not isinstance(index.compact, np.ndarray):
        return by_id
    if is_ambiguous and form == "mapping":
        warn(
            f"the keys of {policy.argument} are taken as names, though they are also ids of other "
            "vertices, as fixed would take them: pass its .items() to confirm that, or a list in "
            "the order of ids"
        )
    return by_name


def _are_integers(keys: VertexIndex) -> np.ndarray:
    if not isinstance(keys.compact, list):
        return np.full(len(keys), isinstance(keys.compact, np.ndarray))
    return np.array([isinstance(key, Integral) for key in keys.compact], bool)


def _ids(keys: VertexIndex, index: VertexIndex) -> np.ndarray:
    return VertexIndex(range(len(index))).find_exactly(keys)


def _describe_missing(key: object, index: VertexIndex, policy: Policy) -> str:
    if index.has_ids and isinstance(key, Integral):
        return f"no vertex has the id {key}: ids run from 0 to {len(index) - 1}"
    if index.has_ids and not policy.is_result:
        reason = "" if index.is_named else ": the graph has no names"
        return f"no vertex is named {key!r}{reason}"
    return f"there is no vertex {key!r}"


def _check_length(length: int, index: VertexIndex, policy: Policy) -> None:
    # Earlier labels may be too few, as new vertices come last, unless names decide the order.
    may_be_shorter = policy.is_earlier and (index.has_ids or not index.is_named or not length)
    if length > len(index) or not (may_be_shorter or length in index.lengths):
        message = f"{policy.argument} has {length} labels for {len(index)} vertices"
        if policy.is_earlier:
            message += (
                ", and it holds no names to match them by: pass a mapping from vertices to "
                "labels, or the result for a graph with names"
            )
        raise ValueError(message)
