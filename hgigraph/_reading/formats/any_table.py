"""Rows of fields that do not say what they are: edges, a matrix, or METIS's lists."""

from contextlib import suppress

from ..files import File
from ..network import Network
from ..options import Options
from ..tables import Table, as_table, frame_of, is_matrix
from .adjacency_list import read_lists
from .attribute_dicts import without_dicts
from .edge_list import read_edge_list
from .matrix import read_matrix
from .metis import read_metis, resembles_metis


def read_any_table(file: File, options: Options) -> Network:
    file, options = without_dicts(file, options)
    table = as_table(file, options.delimiter)
    if options.format is None and not options.names_ends and resembles_metis(table):
        if file.extension == "graph" and len({len(row.fields) for row in table.sample[1:]}) > 1:
            return read_metis(file, options)
        with suppress(ValueError):  # its counts and its symmetry are a strict test
            return read_metis(file, options)
    return read_table(table, options)


def read_table(table: Table, options: Options) -> Network:
    if not table.sample:
        raise table.file.error("it holds no edges")
    if options.format == "adjlist":
        return read_lists(table, options)
    names_columns = options.names_ends or options.weight not in ("auto", None)
    if options.format == "edgelist" or (names_columns and options.format != "matrix"):
        return read_edge_list(table, options)
    frame = frame_of(table, options.header)
    verdict = options.format == "matrix" or is_matrix(frame)
    if verdict is None:
        table.file.doubt(
            "read as an adjacency matrix, though it may list edges; "
            "set format (--format) to 'matrix' or 'edgelist' to settle it"
        )
    if verdict is False:
        return read_edge_list(table, options)
    return read_matrix(table, frame, options)
