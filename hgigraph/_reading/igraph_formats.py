"""GML, GraphML and Pajek: igraph reads them, and names and weights are put in their places."""

import html.entities
import re
import tempfile
import warnings
from pathlib import Path

import igraph

from .._graph import edge_weights
from .columns import Column
from .files import File

_READERS = {
    "gml": igraph.Graph.Read_GML,
    "graphml": igraph.Graph.Read_GraphML,
    "pajek": igraph.Graph.Read_Pajek,
}


def read_with_igraph(file: File, format: str, weight: Column | None) -> igraph.Graph:
    text = file.content
    if format == "pajek":
        for declared in re.findall(rb"(?im)^\s*\*vertices\s+\+?(\d{1,300})", text):
            file.check_declared(int(declared))
        text = _without_mixed_sections(file)
    if format == "gml":
        text = re.sub(rb"&(#\d{1,7};|#[xX][0-9a-fA-F]{1,6};|\w+;)?", _spelled_out, text)
    if format == "graphml":  # the text is UTF-8 by now, whatever it declares
        text = re.sub(rb"\A\s*<\?xml[^>]*>", b"", text)
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings(record=True) as remarks:
        warnings.simplefilter("always")
        path = Path(folder, "graph")
        path.write_bytes(text)
        try:
            graph = _READERS[format](str(path))
        except (igraph.InternalError, ValueError, OverflowError, NotImplementedError) as error:
            raise file.error(f"not valid {format}: {_without_c_location(error)}") from None
    for remark in remarks:
        file.note(_without_c_location(remark.message))
    if format == "graphml" and "id" in graph.vertex_attributes():
        # libxml2 leaves & escaped in XML attributes, though not in text.
        graph.vs["id"] = [
            name.replace("&#38;", "&") if isinstance(name, str) else name for name in graph.vs["id"]
        ]
    graph.vs["name"] = _names(graph)
    _place_weights(file, graph, weight)
    return graph


def _spelled_out(entity: re.Match) -> bytes:
    """igraph decodes only XML's five entities, and NetworkX writes `&#235;` for ë."""
    text = entity[0].decode()
    if text.startswith("&#") or text[1:] in html.entities.html5:
        text = html.unescape(text)
    return text.replace("&", "&amp;").replace('"', "&quot;").encode()


def _without_mixed_sections(file: File) -> bytes:
    """igraph reads past its arrays if only some of a Pajek file's sections can have attributes."""
    sections = re.findall(rb"\*(matrix|arcs|edges)(list)?", file.content.lower())
    if len({(kind == b"matrix", is_list) for kind, is_list in sections}) < 2:
        return file.content
    if (b"matrix", b"") in sections:
        raise file.error("it has both a *Matrix and lists of edges: keep one or the other")

    def as_pairs(section: re.Match) -> bytes:
        rows = [row.split() for row in section[2].splitlines() if not row.lstrip().startswith(b"%")]
        pairs = (b"%s %s\n" % (row[0], other) for row in rows for other in row[1:])
        return b"".join([section[1], b"\n", *pairs])

    return re.sub(rb"(?i)(\*arcs|\*edges)list.*\n((?:(?![ \t]*\*).*\n)*)", as_pairs, file.content)


def _without_c_location(message: object) -> str:
    return " ".join(re.sub(r"Error at \S+ |(Location:|at) src/\S+", "", str(message)).split())


def _names(graph: igraph.Graph) -> list[str]:
    """The first attribute that tells all vertices apart, or else numbers from 1."""
    attributes = {name.lower(): name for name in graph.vertex_attributes()}
    for wanted in ("name", "label", "id"):
        if wanted in attributes:
            names = list(map(as_name, graph.vs[attributes[wanted]]))
            if "" not in names and len(set(names)) == len(names):
                return names
    if "name" in attributes and "label" not in attributes:
        graph.vs["label"] = graph.vs[attributes["name"]]  # about to be overwritten
    return [str(number) for number in range(1, graph.vcount() + 1)]


def as_name(value: object) -> str:
    if value is None or value != value:
        return ""
    return str(int(value) if isinstance(value, float) and value.is_integer() else value)


def _place_weights(file: File, graph: igraph.Graph, weight: Column | None) -> None:
    known = graph.edge_attributes()
    if weight == "auto":
        named = (name for wanted in ("weight", "value") for name in known if name.lower() == wanted)
        weight = next(named, None)
    if weight is None:
        if "weight" in known:
            del graph.es["weight"]
        return
    if weight not in known:
        listing = ", ".join(map(repr, known)) or "none"
        raise file.error(f"there is no edge attribute {weight!r}; it has {listing}")
    values = graph.es[weight]
    if missing := sum(not as_name(value) for value in values):
        # Gephi leaves out a weight of 1.
        file.doubt(f"{missing} of {len(values)} edges have no {weight!r}, and weigh 1")
    graph.es["weight"] = [_number(value) for value in values]
    try:
        edge_weights(graph, "weight")
    except ValueError as error:
        raise file.error(f"{error}; weight=None (--no-weight) ignores them") from None
    file.note(f"weights are the edge attribute {weight!r}; weight=None (--no-weight) ignores them")


def _number(value: str | float) -> str | float:
    try:
        return float(value) if as_name(value) else 1.0
    except ValueError:
        return value
