"""`read_graph`: unpack a file, recognise its format, and call that format's reader."""

import os

import igraph

from .._graph import check_size
from .._support import one_of
from .archives import unpacked
from .attributes import layers_from
from .checks import apply_loops_option, check_weights, doubt_names
from .files import File, PathOrStream, load
from .folders import check_alike, layout_of, parts_in, united
from .formats import EXTENSIONS, FORMATS, read_any_format
from .matrices import split_sides
from .network import Network, as_graph
from .options import Column, ReadOptions


def read_graph(
    path: PathOrStream,
    *,
    format: str | None = None,
    source: Column | None = None,
    target: Column | None = None,
    weight: Column | None = "auto",
    header: bool | None = None,
    delimiter: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    part: str | int | None = None,
    two_mode: bool | None = None,
    loops: bool | None = None,
    directed: bool = False,
) -> igraph.Graph:
    """Read a table of edges, an adjacency matrix or a graph file, compressed or not.

    The vertex names are stored as text in `vs["name"]`, and the weights in `es["weight"]`. Every
    record becomes an edge, even if it repeats another. An option that is not given is inferred
    from the file. A doubtful guess gives a `UserWarning`, and other choices are logged to the
    logger `hgigraph` at level INFO.

    Args:
        path: A path, an open file, or a folder of parts that are lists of edges.
        format: `"edgelist"`, `"matrix"`, `"adjlist"`, `"sif"`, `"xlsx"`, `"parquet"`, `"graphml"`,
            `"gexf"`, `"gml"`, `"json"`, `"jsonl"`, `"pajek"`, `"dl"`, `"mtx"` or `"metis"`.
        source: The column of an edge list that holds the sources, by name or by number from 1.
        target: The column that holds the targets, in the same way.
        weight: The column or edge attribute that holds weights. `None` reads none.
        header: Whether a table's first row names its columns.
        delimiter: The character between fields. A space stands for any run of spaces and tabs.
        decimal: The decimal mark, `"."` or `","`.
        encoding: The text encoding, such as `"cp1250"`.
        part: Which sheet, member of a zip or network to read, by name or by number from 1.
        two_mode: Whether sources and targets, or rows and columns, are separate vertices even
            where their names are the same. `vs["type"]` then tells the sides apart.
        loops: `False` drops edges from a vertex to itself, such as a matrix's diagonal.
        directed: Read each row of a list as an arc from its source to its target. The other
            formats determine the direction themselves.

    Raises:
        ValueError: If the file is broken or ambiguous. The message gives the line, and the option
            that resolves the ambiguity.

    Examples:
        >>> import io
        >>> graph = read_graph(io.StringIO("From;To;Weight\\n007;Smith, J.;1,5"))
        >>> graph.vs["name"], graph.es["weight"]
        (['007', 'Smith, J.'], [1.5])
    """
    options = ReadOptions(
        format=format,
        source=source,
        target=target,
        weight=weight,
        header=header,
        delimiter=delimiter,
        decimal=decimal,
        encoding=encoding,
        part=part,
        two_mode=two_mode,
        loops=loops,
        directed=directed,
    )
    return as_graph(read_network(path, options))


def read_network(path: PathOrStream, options: ReadOptions) -> Network:
    if options.format is not None:
        one_of("format", options.format, list(FORMATS))
    if options.decimal is not None:
        one_of("decimal", options.decimal, (".", ","))
    weight = None if options.weight is False else options.weight
    options = options._replace(weight=weight)
    if isinstance(path, str | os.PathLike) and os.path.isdir(path):
        file, network = File(os.fsdecode(path), b"", 0), _read_folder(path, options)
    else:
        file, network = _read_file(path, options)
    if weight is None:
        network = network._replace(weights=None)
    if options.layer is not None and network.layers is None:
        network = network._replace(layers=layers_from(file, network, options.layer))
    if options.directed and network.directed is False:
        raise file.error("its edges have no direction: it says so, is symmetric, or has two modes")
    network = network._replace(directed=bool(options.directed or network.directed))
    check_size(len(network.names), len(network.ends))
    if not len(network.ends) and network.columns:
        file.doubt("it holds a header, but no edge")
    check_weights(file, network)
    doubt_names(file, network.names)
    return apply_loops_option(file, network, options.loops)


def _read_file(path: PathOrStream, options: ReadOptions) -> tuple[File, Network]:
    file, part = unpacked(load(path), options.part, EXTENSIONS)
    return file, read_any_format(file, options._replace(part=part))


def _read_folder(folder: str | os.PathLike, options: ReadOptions) -> Network:
    plain = options._replace(two_mode=False) if options.two_mode else options
    parts = {path: _read_file(path, plain)[1] for path in parts_in(folder)}
    check_alike({path: layout_of(path, part) for path, part in parts.items()})
    network = united(list(parts.values()))
    return split_sides(network) if options.two_mode else network
