"""Write GraphML that keeps the input's ids, types, missing values and order of each edge's ends."""

import json
import re
from collections.abc import Callable, Iterable, Iterator
from itertools import count

from .._reading import Attributes, Network, as_name
from .._support import warn

_NOT_IN_XML = "\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff"
_SPECIAL = re.compile(f'[&<>"\t\n\r{_NOT_IN_XML}]')
_ENTITIES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"}
_ENTITIES |= {blank: f"&#{ord(blank)};" for blank in "\t\n\r"}  # or parsers would normalise them
_NON_FINITE = {"nan": "NaN", "inf": "INF", "-inf": "-INF"}


def as_graphml(network: Network, columns: dict[str, list]) -> bytes:
    """The network with these columns as further vertex attributes."""
    writer = _Writer()
    of_graph = writer.data("graph", {k: [v] for k, v in network.graph_attributes.items()}, 1)
    of_nodes = writer.data("node", _vertex_attributes(network, columns), len(network.names))
    of_edges = writer.data("edge", _edge_attributes(network), len(network.ends))
    ids = _node_ids(network, writer.escaped)
    edge_ids = network.edge_ids or [None] * len(network.ends)
    marks = ("" if id is None else f' id="{writer.escaped(as_name(id))}"' for id in edge_ids)
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
        *writer.keys,
        f'  <graph id="G" edgedefault="{"directed" if network.directed else "undirected"}">',
        *(f"    {data}" for data in of_graph if data),
        *(f'    <node id="{id}">{data}</node>' for id, data in zip(ids, of_nodes, strict=True)),
        *(
            f'    <edge{mark} source="{ids[source]}" target="{ids[target]}">{data}</edge>'
            for mark, source, target, data in zip(
                marks, *network.ends.T.tolist(), of_edges, strict=True
            )
        ),
        "  </graph>",
        "</graphml>\n",
    ]
    if writer.altered:
        warn(
            f"XML cannot hold the control characters in {len(writer.altered)} text(s) such as "
            f"{next(iter(writer.altered))!r}, so they are spelled out; --to json keeps names exact"
        )
    return "\n".join(lines).encode()


def _vertex_attributes(network: Network, columns: dict[str, list]) -> Attributes:
    """Set both `label`, which Gephi shows, and `name`, by which igraph finds a vertex."""
    names = list(network.names)
    attributes = {"name": names, "label": names, **network.vertex_attributes}
    for name in ("name", "label"):
        if all(value is None for value in attributes[name]):
            attributes[name] = names
    for name, values in columns.items():
        if attributes.get(name, values) != values:
            kept = next(n for times in count(1) if (n := "input_" * times + name) not in attributes)
            warn(f"the input's vertex attribute {name!r} is written as {kept!r}")
            attributes[kept] = attributes[name]
        attributes[name] = values
    return attributes


def _edge_attributes(network: Network) -> Attributes:
    if network.weights is None or "weight" in network.edge_attributes:
        return network.edge_attributes
    return {**network.edge_attributes, "weight": network.weights.tolist()}


def _node_ids(network: Network, escaped: Callable[[str], str]) -> list[str]:
    """The input's node ids, escaped. Missing or repeated ids become `n0`, `n1` and so on."""
    given = network.vertex_ids or [None] * len(network.names)
    ids = [escaped(as_name(id)) for id in given]
    taken, seen = set(ids), {""}  # igraph refuses an empty id
    spare = (id for number in count() if (id := f"n{number}") not in taken)
    for place, id in enumerate(ids):
        if id in seen:
            ids[place] = next(spare)
            if given[place] is not None:
                warn(f"the node id {given[place]!r} is written as {ids[place]!r}")
        seen.add(id)
    return ids


class _Writer:
    def __init__(self) -> None:
        self.keys: list[str] = []
        self.altered: dict[str, None] = {}  # in order, so that the warning is always the same

    def escaped(self, text: str) -> str:
        def replacement(found: re.Match) -> str:
            if found[0] not in _ENTITIES:
                self.altered[text] = None
            return _ENTITIES.get(found[0]) or ascii(found[0])[1:-1]

        return _SPECIAL.sub(replacement, text) if _SPECIAL.search(text) else text

    def data(self, owner: str, attributes: Attributes, items: int) -> Iterable[str]:
        """Declare a key for each attribute, and return each item's <data> elements."""
        columns = [self._column(owner, name, values) for name, values in attributes.items()]
        return map("".join, zip(*columns, strict=True)) if columns else [""] * items

    def _column(self, owner: str, name: str, values: list) -> Iterator[str]:
        kinds = set(map(type, values)) - {type(None)}
        spell: Callable[[object], str] = self._as_string
        kind = "string"
        if kinds == {bool}:
            kind, spell = "boolean", json.dumps
        elif kinds and kinds <= {int, float}:
            kind, spell = "long" if kinds == {int} else "double", _as_number
        id = f"{owner[0].replace('n', 'v')}_{name}"
        id = id if re.fullmatch(r"\w+", id, re.ASCII) else f"d{len(self.keys)}"
        title = self.escaped(name)
        self.keys.append(f'  <key id="{id}" for="{owner}" attr.name="{title}" attr.type="{kind}"/>')
        return ("" if v is None else f'<data key="{id}">{spell(v)}</data>' for v in values)

    def _as_string(self, value: object) -> str:
        is_nested = isinstance(value, list | dict)
        return self.escaped(json.dumps(value, ensure_ascii=False) if is_nested else str(value))


def _as_number(value: object) -> str:
    return _NON_FINITE.get(text := repr(value), text)
