"""GML: keys with a number, a string or a list in brackets as their value."""

import re
from collections.abc import Iterator

from ..attributes import Collector
from ..files import File
from ..network import Network
from ..numbers import as_number
from ..options import ReadOptions, choose_part
from ..text import decoded_entities

# A comment, a closing bracket, a key with its value, or else what is wrong.
_ITEM = re.compile(
    r'#.*|(\])|([^\s\[\]"]+)(?:\s*(\[)|\s*"([^"]*)"|\s+([^\s\[\]"]+))|(\S)',
)
_Items = dict[str, object]


def read_gml(file: File, options: ReadOptions) -> Network:
    graphs = []
    collector = Collector(file)
    for kind, items in _lists(file):
        if kind == "node":
            collector.add_vertex(_take(items, "id"), items)
        elif kind == "edge":
            ends = _take(items, "source"), _take(items, "target")
            collector.add_edge(*ends, _take(items, "id"), items)
        else:
            directed = _take(items, "directed") in (1, "true", "True")
            collector.graph_attributes = items
            graphs.append((collector, directed))
            collector = Collector(file)
    titles = [str(graph.graph_attributes.get("name", "")) for graph, _ in graphs]
    collector, directed = graphs[choose_part(file, "graph", titles, options.part)]
    return collector.network(options, directed=directed)


def _take(items: _Items, key: str) -> object:
    if key not in items:
        key = next((other for other in items if other.lower() == key), key)
    return items.pop(key, None)


def _lists(file: File) -> Iterator[tuple[str, _Items]]:
    """Yield each node, edge and graph when its list closes, without its nested lists."""
    text = file.content.decode()
    path: list[str] = []
    items: _Items = {}
    outer: list[_Items] = []
    for found in _ITEM.finditer(text):
        closing, key, opening, string, word, stray = found.groups()
        if word is not None:
            items[key] = int(word) if word.isdecimal() and len(word) < 20 else as_number(word)
        elif string is not None:
            items[key] = decoded_entities(string) if "&" in string else string
        elif opening:
            path.append(key.lower())
            outer.append(items)
            items = {}
        elif closing and path:
            if path[0] == "graph" and path[1:3] in ([], ["node"], ["edge"]):
                yield path[-1], items
            closed, inner, items = path.pop(), items, outer.pop()
            if closed == "labelgraphics" and "text" in inner:  # yEd's label
                items.setdefault("label", inner["text"])
        elif closing or stray:
            line = text.count("\n", 0, found.start()) + 1
            shown = text[found.start() :][:20].partition("\n")[0]
            raise file.error(f"not valid gml: {shown!r} is no key with a value", line)
    if path:
        raise file.error(f"not valid gml: the list {path[-1]!r} is not closed")
