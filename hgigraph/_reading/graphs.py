"""`read_graph`: tells the format by the content, and hands the file to its reader."""

import re

import igraph

from .._support import one_of
from .columns import Column
from .edge_lists import read_edge_list
from .files import File, Source, as_text, load
from .igraph_formats import read_with_igraph
from .matrix_market import read_matrix_market

FORMATS = ("edgelist", "gml", "graphml", "pajek", "mtx")

_OPENINGS = {
    "mtx": rb"%%?matrixmarket",
    "graphml": rb"(<[?!][^<]*)*<graphml",
    "pajek": rb"(%.*\s+)*\*(vertices|network)\s",
    "gml": rb'(#.*\s+|(creator|version)\s+("[^"]*"|[^\s"]+)\s+)*graph\s*\[',
}
_FOREIGN = {
    "XML other than GraphML, such as GEXF": rb"<(\?xml|gexf|!doctype|html)",
    "JSON": rb'\{\s*"|\[\s*[\[{]',
    "Graphviz DOT": rb"(strict\s+)?(di)?graph\b[^{\n]*\{",
    "UCINET DL": rb"dl\s+n\s*=",
}


def read_graph(
    path: Source,
    *,
    format: str | None = None,
    source: Column | None = None,
    target: Column | None = None,
    weight: Column | None = "auto",
    header: bool | None = None,
    delimiter: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
) -> igraph.Graph:
    """Read an edge list, GML, GraphML, Pajek or Matrix Market file, compressed or not.

    Names land in `vs["name"]`, as text, and weights in `es["weight"]`. Every record is an edge.
    What is not given is told from the content: a doubtful guess comes with a `UserWarning`, and
    other choices go to the logger `hgigraph` at level INFO.

    Args:
        path: A path, or an open file.
        format: `"edgelist"`, `"gml"`, `"graphml"`, `"pajek"` or `"mtx"`.
        source: An edge list's column, by name or by number from 1.
        target: The same, for the other end.
        weight: The column or edge attribute that holds weights. `None` reads none.
        header: Whether an edge list's first row names its columns.
        delimiter: One character. A space stands for any run of spaces and tabs.
        decimal: `"."` or `","`.
        encoding: A codec's name, such as `"cp1250"`.

    Raises:
        ValueError: For a broken or ambiguous file, with the line and the option that settles it.

    >>> import io
    >>> graph = read_graph(io.StringIO("From;To;Weight\\n007;Smith, J.;1,5"))
    >>> graph.vs["name"], graph.es["weight"]
    (['007', 'Smith, J.'], [1.5])
    """
    if format is not None:
        one_of("format", format, FORMATS)
    if decimal is not None:
        one_of("decimal", decimal, (".", ","))
    weight = None if weight is False else weight
    file = load(path)
    file = as_text(file, encoding or _declared_encoding(file))
    format = format or _format_of(file)
    if format == "edgelist":
        return read_edge_list(file, delimiter, header, decimal, (source, target, weight))
    if format == "mtx":
        return read_matrix_market(file, weighted=weight is not None)
    return read_with_igraph(file, format, weight)


def _declared_encoding(file: File) -> str | None:
    found = re.match(rb"""\s*<\?xml[^>]*encoding=["']([\w-]+)""", file.content)
    return found[1].decode() if found and not found[1].lower().startswith(b"utf") else None


def _format_of(file: File) -> str:
    opening = file.content[:100_000].lstrip().lower()
    for format, pattern in _OPENINGS.items():
        if re.match(pattern, opening):
            return format
    for kind, pattern in _FOREIGN.items():
        if re.match(pattern, opening):
            raise file.error(f"it looks like {kind}: save it as GraphML or as an edge list")
    extension = re.sub(r"\.(gz|xz|bz2)$", "", file.name.lower()).rpartition(".")[2]
    return extension if extension in FORMATS else "edgelist"
