"""Delimited text of unknown meaning: an edge list, an adjacency matrix or an adjacency list."""

from contextlib import suppress

from ..files import File
from ..network import Network
from ..options import ReadOptions
from ..tables import Table, choose_reading, delimited_table
from .adjacency_list import lists_table, plain_lists, read_lists
from .attribute_dicts import without_dicts
from .edge_list import read_edge_list
from .matrix import read_matrix
from .metis import read_metis, resembles_metis


def read_any_table(file: File, options: ReadOptions) -> Network:
    file, options = without_dicts(file, options)
    table = delimited_table(file, options.delimiter)
    if options.format is None and not options.names_ends and resembles_metis(table):
        if file.extension == "graph" and len({len(row.fields) for row in table.sample[1:]}) > 1:
            return read_metis(file, options)
        with suppress(ValueError):  # its counts and its symmetry are a strict test
            return read_metis(file, options)
    return read_table(table, options)


def read_table(table: Table, options: ReadOptions) -> Network:
    if not table.sample:
        raise table.file.error("it holds no edges")
    reading, sample, frame = choose_reading(table, options)
    if reading.format == "matrix":
        return read_matrix(table, frame, options)
    if reading.format == "adjlist":
        return read_lists(sample, reading.columns, options)
    return read_edge_list(sample, reading.columns, options)


def read_adjacency_list(file: File, options: ReadOptions) -> Network:
    return read_table(
        lists_table(plain_lists(file), options.delimiter), options._replace(format="adjlist")
    )
