"""Adjacency lists: each row holds a vertex and its neighbours."""

import re

import numpy as np

from ..files import File
from ..matrices import folded, split_sides
from ..network import Network
from ..options import ReadOptions
from ..tables import BLANKS, MISSING, Cells, Sample, Table, cells_of, delimited_table

_COLON = re.compile(rb"^([^\s:]+):(?=\s)", re.MULTILINE)


def plain_lists(file: File) -> File:
    """Rewrite rows such as `1: 2, 3` as `1 2 3`."""
    if re.search(rb" \{(\}\n|')", file.content):
        raise file.error("it is a multiline adjacency list, with attributes: save it as GraphML")
    top = Table(file, BLANKS).sample
    if top and all(row.fields[0].endswith(":") for row in top):  # as in `1: 2, 3`
        return file._replace(content=_COLON.sub(rb"\1", file.content).replace(b",", b" "))
    return file


def read_lists(sample: Sample, columns: list[int] | None, options: ReadOptions) -> Network:
    """Read an adjacency list. With a header, only `columns` hold neighbours, as in a survey."""
    table = sample.table
    cells = cells_of(table, sample.model.line + 1 if sample.header else 0)
    if sample.header:
        is_kept = np.isin(cells.places, [0, *(columns or range(sample.width))])
        blanks = (MISSING | {"0", "-1"}) - set(cells.column(0).texts())
        cells = cells.only(
            is_kept & np.array([t.lower() not in blanks for t in cells.texts()], bool)
        )
    network = from_lists(cells)
    if not len(network.ends):
        table.file.doubt("no row holds a neighbour; if one should, set delimiter=")
    table.file.note("read as a vertex and its neighbours in each row")
    return split_sides(network) if options.two_mode else folded(network) or network


def lists_table(file: File, delimiter: str | None) -> Table:
    """Choose the delimiter of an adjacency list, ignoring rows that hold a lone vertex."""
    if delimiter is None:
        for candidate in "\t;,":
            rows = Table(file, candidate).sample
            unsplit = [row.fields[0] for row in rows if len(row.fields) == 1]
            if len(unsplit) < len(rows) and (candidate == "\t" or " " not in "".join(unsplit)):
                return delimited_table(file, candidate)
    return delimited_table(file, delimiter)


def from_lists(cells: Cells) -> Network:
    """An edge from the first name in each row to each of the others."""
    cells = cells.filled()
    is_head = cells.places == 0
    if is_head.sum() < len(cells.row_lines):
        row = np.setdiff1d(cells.rows, cells.rows[is_head])[0]
        raise cells.table.file.error("the row's vertex is missing", cells.row_lines[row])
    names, numbers = cells.numbered_names()
    return Network(names, cells.pairs_with_first(numbers), directed=None)
