"""JSON with nodes and links, as NetworkX, d3, Cytoscape, vis.js, VOSviewer and others write it."""

import json
from collections.abc import Hashable
from typing import Any

from ..attributes import Collector
from ..files import File
from ..network import Network, as_name
from ..options import ReadOptions
from ..tables import named_ends

_Record = dict[str, Any]
_WRAPPERS = ("data", "attributes", "metadata")  # keys under which attributes are nested


def read_node_link(file: File, options: ReadOptions) -> Network:
    try:
        document = json.loads(file.content.decode(), strict=False)
    except json.JSONDecodeError as error:
        raise file.error(f"not valid JSON: {error.msg}", error.lineno) from None
    except (RecursionError, ValueError):
        raise file.error("its JSON is nested too deeply, or holds too long a number") from None
    top, nodes, links = _parts(file, document)

    collector = Collector(file)
    ids: list[tuple[Hashable, Hashable]] = []
    for node in nodes:
        key = _key_among(node, ("id", "key"))
        id = _as_id(file, node.pop(key)) if key else len(ids)
        alias = id if key else _as_id(file, node.get(_key_among(node, ("name", "label")) or ""))
        collector.add_vertex(id, node)
        ids.append((alias, id))  # what links may call it, and what the collector does
    keys = _end_keys(file, links[0], options) if links else ()
    ends = [_as_id(file, link.pop(key, None)) for link in links for key in keys]
    ends = _resolved(file, ends, ids)
    for source, target, link in zip(ends[::2], ends[1::2], links, strict=True):
        collector.add_edge(source, target, link.pop("id", None), link)
    if isinstance(top.get("graph"), dict):
        collector.graph_attributes = top["graph"]
    settings = top.get("options") if isinstance(top.get("options"), dict) else {}
    directed = top.get("directed") is True or (settings or {}).get("type") == "directed"
    return collector.network(options, directed=directed)


def _parts(file: File, document: object) -> tuple[_Record, list[_Record], list[_Record]]:
    """The outer object, the nodes and the links."""
    top: _Record = _lowered(document) if isinstance(document, dict) else {"elements": document}
    if isinstance(network := top.get("network"), dict) and "items" in network:  # VOSviewer's
        top = network | {"nodes": network["items"]}
        for link in _records(file, network.get("links", []), are_links=True):
            link.update({"weight": link.pop("strength")} if "strength" in link else {})
    for wrapper in ("elements", "graph"):
        if isinstance(top.get(wrapper), dict) and not {"nodes", "links", "edges"} & set(top):
            top = _lowered(top.pop(wrapper)) | top
    if isinstance(top.get("elements"), list):  # nodes and edges in one list, or edges alone
        elements = _records(file, top["elements"], are_links=True)
        is_node = ["id" in element and not named_ends(list(element)) for element in elements]
        nodes = [element for element, flag in zip(elements, is_node, strict=True) if flag]
        return top, nodes, [e for e, flag in zip(elements, is_node, strict=True) if not flag]
    if "adjacency" in top:
        raise file.error("it is NetworkX's adjacency JSON: save it with node_link_data")
    if "links" not in top and "edges" not in top:
        raise file.error("its JSON must have 'nodes', and 'links' or 'edges'")
    nodes = top.get("nodes", [])
    if isinstance(nodes, dict):
        nodes = [(n if isinstance(n, dict) else {}) | {"id": id} for id, n in nodes.items()]
    links = top.get("links") or top.get("edges") or []
    return top, _records(file, nodes, are_links=False), _records(file, links, are_links=True)


def _lowered(record: _Record) -> _Record:
    return {key.lower(): value for key, value in record.items()}


def _records(file: File, items: object, *, are_links: bool) -> list[_Record]:
    if not isinstance(items, list):
        raise file.error("its nodes and its links must be lists")
    records: list[_Record] = []
    for item in items:
        if not isinstance(item, dict) and not are_links:
            item = {"id": item}
        elif isinstance(item, list) and len(item) in (2, 3):
            item = dict(zip(("source", "target", "weight"), item, strict=False))
        elif not isinstance(item, dict):
            raise file.error(f"link {len(records) + 1} is no object, and no pair of nodes")
        for wrapper in _WRAPPERS:
            if isinstance(item.get(wrapper), dict):
                item = item.pop(wrapper) | item
        records.append(item)
    return records


def _key_among(record: _Record, wanted: tuple[str, ...]) -> str | None:
    if wanted[0] in record:
        return wanted[0]
    return next((key for name in wanted for key in record if key.lower() == name), None)


def _as_id(file: File, value: object) -> Hashable:
    if isinstance(value, dict):  # d3 puts the nodes themselves into the links
        value = value.get("id", value.get("index"))
    if isinstance(value, list) and not any(isinstance(part, list | dict) for part in value):
        return str(tuple(value))  # as NetworkX names the nodes of a grid
    if isinstance(value, list | dict):
        raise file.error("the id of a node must be text or a number")
    return value


def _end_keys(file: File, link: _Record, options: ReadOptions) -> list[str]:
    keys = list(link)
    named = [keys[place] for place in named_ends(keys) or ()]
    if "source" in link and "target" in link:
        named = ["source", "target"]
    chosen = [options.source or (named and named[0]), options.target or (named and named[1])]
    if not all(isinstance(key, str) and key in link for key in chosen):
        raise file.error(
            f"its links have the keys {', '.join(map(repr, keys))}: "
            "source= and target= pick the ends"
        )
    return list(map(str, chosen))


def _resolved(file: File, ends: list, ids: list[tuple[Hashable, Hashable]]) -> list:
    """Translate the ends into node ids. d3's links may give positions in the list of nodes."""
    known = {as_name(given): id for given, id in ids if given is not None}
    names = list(map(as_name, ends))
    if None not in ends and all(name in known for name in names):
        return [known[name] for name in names]
    if not all(type(end) is int and 0 <= end < len(ids) for end in ends):
        return [known.get(name, end) for name, end in zip(names, ends, strict=True)]
    if any(type(given) is int for given, _ in ids):
        file.doubt("some links name no node's id, so all are read as places in the list of nodes")
    return [ids[end][1] for end in ends]
