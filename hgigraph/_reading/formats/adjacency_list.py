"""Adjacency lists: each row holds a vertex and its neighbours."""

import re

import numpy as np

from ..files import File
from ..matrices import folded, split_sides
from ..network import Network
from ..options import Options
from ..tables import BLANKS, Cells, Table, as_table, cells_of
from .edge_list_checks import doubt_names

_COLON = re.compile(rb"^([^\s:]+):(?=\s)", re.MULTILINE)


def read_adjacency_list(file: File, options: Options) -> Network:
    if re.search(rb" \{(\}\n|')", file.content):
        raise file.error(
            "it has attributes, as a multiline adjacency list does: save it as GraphML"
        )
    top = Table(file, BLANKS).sample
    if top and all(row.fields[0].endswith(":") for row in top):  # as in `1: 2, 3`
        file = file._replace(content=_COLON.sub(rb"\1", file.content).replace(b",", b" "))
    return read_lists(lists_table(file, options.delimiter), options)


def read_lists(table: Table, options: Options) -> Network:
    first_line = table.sample[0].line + 1 if options.header and table.sample else 0
    network = from_lists(cells_of(table, first_line))
    if not len(network.ends):
        table.file.doubt("no row holds a neighbour; if one should, set delimiter (--delimiter)")
    doubt_names(table.file, network.names)
    if options.two_mode:
        return split_sides(network)
    return folded(network) or network


def lists_table(file: File, delimiter: str | None) -> Table:
    """Any number of rows may hold a lone vertex, and so say nothing about the delimiter."""
    for candidate in "\t;," if delimiter is None else ():
        rows = Table(file, candidate).sample
        unsplit = [row.fields[0] for row in rows if len(row.fields) == 1]
        if len(unsplit) < len(rows) and (candidate == "\t" or " " not in "".join(unsplit)):
            return as_table(file, candidate)
    return as_table(file, delimiter)


def from_lists(cells: Cells) -> Network:
    """An edge from the first name in each row to each of the others."""
    cells = cells.filled()
    is_head = cells.places == 0
    if is_head.sum() < len(cells.row_lines):
        row = np.setdiff1d(cells.rows, cells.rows[is_head])[0]
        raise cells.table.file.error("the row's vertex is missing", cells.row_lines[row])
    names, numbers = cells.numbered_names()
    return Network(names, cells.pairs_with_first(numbers), directed=None)
