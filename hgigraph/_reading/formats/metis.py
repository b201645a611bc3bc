"""METIS: the counts, then a line for each vertex with its neighbours, numbered from 1."""

import re

import numpy as np

from ..files import File
from ..matrices import folded
from ..network import Network, numbers_from_one
from ..numbers import as_count
from ..options import ReadOptions
from ..tables import Cells, Row, Table, cells_of
from .adjacency_list import lists_table


def resembles_metis(table: Table) -> bool:
    """Whether the table may be METIS. An edge list can start alike, but has rows of one width."""
    rows = table.sample
    if not rows or not _is_header(rows[0]) or as_count(rows[0].fields[0]) < len(rows) - 1:
        return False
    return table.file.extension == "graph" or len({len(row.fields) for row in rows}) > 1


def read_metis(file: File, options: ReadOptions) -> Network:
    table = lists_table(file, options.delimiter)
    if not table.sample or not _is_header(table.sample[0]):
        raise file.error("METIS starts with the counts of vertices and edges")
    header = table.sample[0]
    n, m, flags, constraints = [*map(as_count, header.fields), 0, 0][:4]
    file.check_declared(n)
    has_sizes, has_masses, has_weights = (digit == "1" for digit in f"{flags:03}")
    skipped = has_sizes + has_masses * min(max(constraints, 1), len(file.content))
    step = 1 + has_weights

    cells = cells_of(table, header.line + 1)
    is_broken = (cells.row_widths < skipped) | ((cells.row_widths - skipped) % step != 0)
    if is_broken.any():
        raise file.error("a weight is missing", cells.row_lines[is_broken.argmax()])
    listed = cells.only(cells.places >= skipped)
    is_neighbor = (listed.places - skipped) % step == 0
    neighbors = listed.only(is_neighbor)
    ends = np.stack(
        [_vertex_of_row(cells, header, n)[neighbors.rows], neighbors.indices(n)], axis=1
    )
    weights = listed.only(~is_neighbor).weights(options.decimal) if has_weights else None
    network = folded(Network(numbers_from_one(n), ends, weights, lines=neighbors.lines()))
    if network is None:
        raise file.error("in METIS, both ends of an edge must list it, with the same weight")
    if m not in (len(network.ends), len(ends), len(ends) // 2):  # writers count in all these ways
        raise file.error(f"it declares {m:,} edges but holds {len(network.ends):,}", header.line)
    return network


def _is_header(row: Row) -> bool:
    has_counts = 2 <= len(row.fields) <= 4 and min(map(as_count, row.fields)) >= 0
    return has_counts and all(re.fullmatch("[01]{1,3}", flags) for flags in row.fields[2:3])


def _vertex_of_row(cells: Cells, header: Row, n: int) -> np.ndarray:
    """Find each row's vertex. An empty line is a vertex without neighbours; a comment is not."""
    if len(cells.row_lines) == n:
        return np.arange(n, dtype=np.int32)
    file = cells.table.file
    lines = file.content.split(b"\n")[header.line :]
    is_vertex = np.array([not line.lstrip().startswith((b"%", b"#")) for line in lines])
    vertices = (np.cumsum(is_vertex) - 1)[cells.row_lines - header.line - 1]
    if vertices.max(initial=-1) >= n or is_vertex.sum() < n:
        raise file.error(f"it declares {n:,} vertices, and must have as many lines", header.line)
    return vertices.astype(np.int32)
