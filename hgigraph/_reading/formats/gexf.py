"""Gephi's GEXF. Times are ignored, and nested nodes are flattened."""

from ..attributes import Collector, Values, typed
from ..files import File
from ..markup import Direction, parse_xml
from ..network import Network
from ..options import ReadOptions


def read_gexf(file: File, options: ReadOptions) -> Network:
    reader = _Reader(file)
    parse_xml(file, reader.start, reader.end)
    if reader.direction is None:
        raise file.error("it holds no graph")
    if "weight" in reader.collector.edges.by_name:
        reader.collector.edges.defaults.setdefault("weight", 1.0)  # as the format defines it
    if reader.has_changing_weights and options.weight in ("auto", "weight"):
        file.doubt(
            "some weights change over time, and the last of each is read; weight=None ignores them"
        )
    return reader.collector.network(options, directed=reader.direction.of_graph())


class _Reader:
    def __init__(self, file: File) -> None:
        self.collector = Collector(file)
        self.direction: Direction | None = None
        self.declared: dict[tuple[str, str], tuple[str, str]] = {}  # each title and type
        self.owner = "node"  # of the attributes being declared
        self.latest = ("", "")
        self.open: list[tuple[str, int]] = []  # nodes and edges, with their numbers
        self.timed_edge = -1
        self.has_changing_weights = False

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        own: dict[str, object] = {"label": attributes["label"]} if "label" in attributes else {}
        if tag == "node":
            self.open.append((tag, self.collector.add_vertex(attributes.get("id"), own)))
        elif tag == "edge":
            if "weight" in attributes:
                own["weight"] = typed(attributes["weight"], "double")
            ends = attributes.get("source"), attributes.get("target")
            self.open.append((tag, self.collector.add_edge(*ends, attributes.get("id"), own)))
            if self.direction:
                self.direction.add_edge(attributes.get("type"))
        elif tag == "attvalue" and self.open:
            self._set(attributes.get("for", attributes.get("id", "")), attributes)
        elif tag == "attributes":
            self.owner = attributes.get("class", "node").lower()
        elif tag == "attribute":
            id = attributes.get("id", "")
            title = "weight" if id == "weight" else attributes.get("title", id)
            self.latest = self.declared[self.owner, id] = title, attributes.get("type", "").lower()
        elif tag == "graph":
            self.direction = Direction(attributes.get("defaultedgetype", "").lower() == "directed")

    def end(self, tag: str, text: str) -> None:
        if tag in ("node", "edge"):
            self.open.pop()
        elif tag == "default":
            self._values(self.owner).defaults[self.latest[0]] = typed(text, self.latest[1])

    def _values(self, owner: str) -> Values:
        return self.collector.edges if owner == "edge" else self.collector.vertices

    def _set(self, id: str, attributes: dict[str, str]) -> None:
        owner, number = self.open[-1]
        title, kind = self.declared.get((owner, id), (id, ""))
        if owner == "edge" and title == "weight":
            self.has_changing_weights |= self.timed_edge == number
            self.timed_edge = number
        self._values(owner).by_name[title][number] = typed(attributes.get("value", ""), kind)
