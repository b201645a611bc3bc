"""What the formats with attributes share: collecting them, and choosing names and weights."""

import math
from collections import Counter, defaultdict
from collections.abc import Mapping
from typing import Any

import numpy as np

from .._sources import EdgeLayers, numbered_layers
from .files import File
from .network import Attributes, Network, as_name, numbers_from_one
from .numbers import as_number
from .options import Column, ReadOptions
from .tables import is_measure

_FREE_VALUES = 20_000_000
_VALUES_PER_BYTE = 4
_NUMERIC_TYPES = {"int", "integer", "long", "short", "byte", "biginteger", "float", "double"}
_TRUTHS = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}


def typed(text: str, kind: str) -> object:
    """Convert text to the type that an XML format declares. What does not fit stays text."""
    if kind in _NUMERIC_TYPES:
        number = as_number(text) if text.strip() else None
        return float(number) if kind in ("float", "double") and type(number) is int else number
    return _TRUTHS.get(text.strip().lower(), text) if kind == "boolean" else text


class Values:
    """The attributes of the vertices, or of the edges. An item may lack some of them."""

    def __init__(self) -> None:
        self.by_name: defaultdict[str, dict[int, object]] = defaultdict(dict)
        self.defaults: dict[str, object] = {}

    def set(self, item: int, attributes: Mapping[str, object]) -> None:
        for name, value in attributes.items():
            self.by_name[name][item] = value

    def columns(self, file: File, count: int) -> Attributes:
        names = {**self.defaults, **self.by_name}
        limit = max(_FREE_VALUES, _VALUES_PER_BYTE * len(file.content))
        if len(names) * count > limit:
            raise file.error(
                f"it has {len(names):,} attributes for each of {count:,} vertices or edges; "
                f"the limit for a file of its size is {limit:,} values"
            )
        columns = {name: [self.defaults.get(name)] * count for name in names}
        for name, values in self.by_name.items():
            column = columns[name]
            for item, value in values.items():
                column[item] = value
        return columns


class Collector:
    """Vertices with ids, and edges that refer to them, in any order."""

    def __init__(self, file: File, *, is_lenient: bool = False) -> None:
        """With `is_lenient`, an id that is declared twice or never gives a warning, no error."""
        self.file = file
        self.vertices, self.edges = Values(), Values()
        self.graph_attributes: dict[str, object] = {}
        self._is_lenient = is_lenient
        self._numbers: dict[str, int] = {}
        self._vertex_ids: list = []
        self._declared: list[int] = []
        self._ends: list[str] = []
        self._edge_ids: list = []

    def number(self, id: object) -> int:
        """Return the number of the vertex with this id. A new id gets the next number."""
        number = len(self._vertex_ids)
        if id is not None:
            number = self._numbers.setdefault(id if type(id) is str else as_name(id), number)
        if number == len(self._vertex_ids):
            self._vertex_ids.append(id)
        return number

    def add_vertex(self, id: object, attributes: Mapping[str, object]) -> int:
        self._declared.append(number := self.number(id))
        self.vertices.set(number, attributes)
        return number

    def add_edge(
        self, source: object, target: object, id: object, attributes: Mapping[str, object]
    ) -> int:
        number = len(self._edge_ids)
        if source is None or target is None:
            raise self.file.error(f"edge {number + 1} lacks its source or its target")
        self._ends += (as_name(source), as_name(target))
        self._edge_ids.append(id)
        self.edges.set(number, attributes)
        return number

    def network(self, options: ReadOptions, *, directed: bool | list[bool]) -> Network:
        """Build the network. `directed` is one value for the graph, or one for each edge."""
        ends = np.fromiter(map(self.number, self._ends), np.int32, len(self._ends))
        self._check_declarations()
        has_edge_ids = any(id is not None for id in self._edge_ids)
        network = Network(
            names=numbers_from_one(len(self._vertex_ids)),
            ends=ends.reshape(-1, 2),
            directed=directed is True,
            vertex_attributes=self.vertices.columns(self.file, len(self._vertex_ids)),
            edge_attributes=self.edges.columns(self.file, len(self._edge_ids)),
            graph_attributes=self.graph_attributes,
            vertex_ids=self._vertex_ids,
            edge_ids=self._edge_ids if has_edge_ids else None,
        )
        network = with_names_and_weights(self.file, network, options.weight)
        return network.with_arcs(np.array(directed)) if isinstance(directed, list) else network

    def _check_declarations(self) -> None:
        times = np.bincount(np.array(self._declared, int), minlength=len(self._vertex_ids))
        for is_wrong, fault in [(times > 1, "declared twice"), (times == 0, "not declared")]:
            if self._declared and is_wrong.any():
                cause = f"the node {self._vertex_ids[is_wrong.argmax()]!r} is {fault}"
                if not self._is_lenient:
                    raise self.file.error(cause)
                self.file.doubt(f"{cause}; each id is one vertex")


def with_names_and_weights(file: File, network: Network, weight: Column | None) -> Network:
    """Take names and weights from the attributes. If those give no names, the old ones stay."""
    return network._replace(
        names=_names(file, network), weights=_weights(file, network.edge_attributes, weight)
    )


def _names(file: File, network: Network) -> list[str]:
    """Name the vertices by the first of name, label and id that is complete and unique.

    If only an id is, names or labels that are mostly unique are still preferred, and are mended.
    """
    columns = {name.lower(): values for name, values in network.vertex_attributes.items()}
    given = [columns.get("name"), columns.get("label"), columns.get("id"), network.vertex_ids]
    texts = [
        [None if v is None or v != v else as_name(v) for v in values or [None]] for values in given
    ]
    sound = [n for n in texts if None not in n and len(set(n)) == len(n)]
    ids = sound[0] if sound else list(network.names)
    mended = (mended_names(file, names, ids) for names in texts[:2] if ids not in texts[:2])
    return next(filter(None, mended), ids)  # type: ignore[arg-type]


def mended_names(file: File, names: list, ids: list) -> list[str] | None:
    """Add its id to each missing or repeated name. Returns `None` unless most names are unique."""
    counts = Counter(names)
    is_sound = [bool(name) and counts[name] == 1 for name in names]
    rows = zip(names, ids, is_sound, strict=False)
    mended = [name if ok else f"{name} ({id})" if name else id for name, id, ok in rows]
    if 2 * sum(is_sound) <= len(ids) or len(set(mended)) < len(ids):
        return None
    file.doubt(f"missing or repeated names get their ids, as in {mended[is_sound.index(False)]!r}")
    return mended


def layers_from(file: File, network: Network, name: Column) -> EdgeLayers:
    texts = list(map(as_name, _attribute(file, network.edge_attributes, name)))
    if "" in texts:
        raise file.error(f"edge {texts.index('') + 1} has no {name!r}")
    return numbered_layers(texts, "layer", "edge {}".format)


def _attribute(file: File, attributes: Attributes, name: Column) -> list:
    if not isinstance(name, str) or name not in attributes:
        listing = ", ".join(map(repr, attributes)) or "none"
        raise file.error(f"there is no edge attribute {name!r}; it has {listing}")
    return attributes[name]


def _are_numbers(values: list) -> bool:
    """Whether the first values are all numbers, and not all the same."""
    numbers = [as_number(v) if isinstance(v, str) else v for v in values[:1000] if v is not None]
    return set(map(type, numbers)) <= {int, float} and len(set(numbers)) > 1


def _weights(file: File, attributes: Attributes, weight: Column | None) -> np.ndarray | None:
    others = "weight= picks another attribute, and weight=None none"
    if weight == "auto":
        named = (n for wanted in ("weight", "value") for n in attributes if n.lower() == wanted)
        weight = "weight" if "weight" in attributes else next(named, None)
        unused = [name for name in attributes if name != "key" and is_measure(name)]
        unused = [name for name in unused if weight is None and _are_numbers(attributes[name])]
        if unused:
            file.doubt(f"the numbers in {', '.join(map(repr, unused[:5]))} are not used; {others}")
    if weight is None:
        return None
    weights = np.empty(len(values := _attribute(file, attributes, weight)))
    for edge, value in enumerate(values):
        number: Any = as_number(value or "nan") if isinstance(value, str) else value
        try:
            weights[edge] = math.nan if number is None else number + 0.0
        except (TypeError, OverflowError):
            raise file.error(
                f"the {weight!r} of edge {edge + 1} is {value!r}, and no number; {others}"
            ) from None
    if missing := np.isnan(weights).sum():
        # Gephi leaves out a weight of 1.
        file.doubt(f"{missing} of {len(weights)} edges have no {weight!r}, and weigh 1; {others}")
    file.note(f"weights are the edge attribute {weight!r}; {others}")
    return np.where(np.isnan(weights), 1.0, weights)
