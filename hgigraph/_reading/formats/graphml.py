"""GraphML, read leniently, since writers often break its schema. Nested graphs are flattened."""

from typing import NamedTuple

from ..attributes import Collector, typed
from ..files import File
from ..markup import Direction, parse_xml
from ..network import Network
from ..options import ReadOptions, choose_part

_OWNERS = ("node", "edge", "graph")


class Key(NamedTuple):
    name: str
    kind: str


def read_graphml(file: File, options: ReadOptions) -> Network:
    reader = _Reader(file)
    parse_xml(file, reader.start, reader.end)
    titles = [title for title, _, _ in reader.graphs]
    _, collector, direction = reader.graphs[choose_part(file, "graph", titles, options.part)]
    for (owner, name), default in reader.defaults.items():
        if owner != "graph":
            (collector.vertices if owner == "node" else collector.edges).defaults[name] = default
        elif default is not None:
            collector.graph_attributes.setdefault(name, default)
    return collector.network(options, directed=direction.of_graph())


class _Reader:
    def __init__(self, file: File) -> None:
        self.file = file
        self.graphs: list[tuple[str, Collector, Direction]] = []
        self.keys: dict[tuple[str, str], Key] = {}  # Cytoscape gives nodes and edges the same ids
        self.defaults: dict[tuple[str, str], object] = {}
        self.latest_key: tuple[list[str], Key] = ([], Key("", ""))
        self.open: list[tuple[str, int]] = []  # graphs, nodes and edges, with their numbers
        self.data_key = ""
        self.data_depth = 0
        self.has_markup = False

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if self.data_depth:
            self.data_depth, self.has_markup = self.data_depth + 1, True
        elif tag == "data":
            self.data_key, self.data_depth, self.has_markup = attributes.get("key", ""), 1, False
        elif tag == "graph":
            if not self.open:
                direction = Direction(attributes.get("edgedefault", "").lower() == "directed")
                collector = Collector(self.file, is_lenient=True)
                self.graphs.append((attributes.get("id", ""), collector, direction))
            self.open.append((tag, len(self.open)))
        elif tag == "key":
            self._declare(attributes)
        elif tag == "hyperedge":
            raise self.file.error("it has hyperedges, which a graph cannot hold")
        elif tag in _OWNERS:
            if not self.open:
                raise self.file.error(f"a <{tag}> stands outside any <graph>")
            self.open.append((tag, self._add(tag, attributes)))

    def end(self, tag: str, text: str) -> None:
        if self.data_depth:
            self.data_depth -= 1
            if self.data_depth == 0 and not self.has_markup and self.open:
                key = self._key(self.open[-1][0])
                self._set(key.name, typed(text, key.kind), replaces=True)
            elif tag in ("nodelabel", "edgelabel", "label.text") and text.strip() and self.open:
                self._set("label", text.strip(), replaces=False)  # yEd keeps it in the drawing
        elif tag in _OWNERS:
            self.open.pop()
        elif tag == "default":
            owners, key = self.latest_key
            self.defaults |= {(owner, key.name): typed(text, key.kind) for owner in owners}

    def _declare(self, attributes: dict[str, str]) -> None:
        id, domain = attributes.get("id", ""), attributes.get("for", "all").lower()
        key = Key(attributes.get("attr.name", id), attributes.get("attr.type", "").lower())
        self.keys[domain, id] = key
        self.keys.setdefault(("all", id), key)
        self.latest_key = [owner for owner in _OWNERS if domain in (owner, "all")], key
        if domain in _OWNERS and key.kind:
            self.defaults.setdefault((domain, key.name), None)

    def _key(self, owner: str) -> Key:
        """Neo4j uses keys that it did not declare, or declared for something else."""
        id = self.data_key
        return self.keys.get((owner, id)) or self.keys.get(("all", id)) or Key(id, "")

    def _add(self, tag: str, attributes: dict[str, str]) -> int:
        _, collector, direction = self.graphs[-1]
        if tag == "node":
            return collector.add_vertex(attributes.get("id"), {})
        source, target = attributes.get("source"), attributes.get("target")
        own = {"weight": attributes["weight"]} if "weight" in attributes else {}
        number = collector.add_edge(source, target, attributes.get("id"), own)
        collector.number(source)  # vertices come in the order of their first mention
        collector.number(target)
        direction.add_edge(attributes.get("directed"))
        return number

    def _set(self, name: str, value: object, *, replaces: bool) -> None:
        (owner, number), collector = self.open[-1], self.graphs[-1][1]
        if owner != "graph":
            column = (collector.vertices if owner == "node" else collector.edges).by_name[name]
            if replaces or number not in column:
                column[number] = value
        elif number == 0:
            collector.graph_attributes[name] = value
