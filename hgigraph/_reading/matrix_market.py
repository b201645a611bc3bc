"""Matrix Market files, read as adjacency matrices. Vertices are named by row, from 1."""

import igraph
import numpy as np

from .edge_lists import named_graph
from .files import File
from .kernels.fields import joined
from .numbers import parse_weights
from .tables import BLANKS, Block, Table


def read_matrix_market(file: File, *, weighted: bool) -> igraph.Graph:
    banner = file.content.lstrip().partition(b"\n")[0].decode().lower().split()
    if (
        len(banner) != 5
        or banner[1:3] != ["matrix", "coordinate"]
        or banner[3] not in ("real", "double", "integer", "pattern")
        or banner[4] not in ("general", "symmetric")
    ):
        raise file.error(
            "the banner must be '%%MatrixMarket matrix coordinate', then real, integer or "
            "pattern, then general or symmetric; save a dense matrix as a sparse one",
            1,
        )
    table = Table(file, BLANKS)
    size = next((row for row in table.rows() if not row.is_marked), None)
    if size is None or len(size.fields) != 3 or not all(map(str.isdecimal, size.fields)):
        raise file.error("rows, columns and entries must be declared", size.line if size else None)
    n, n_columns, declared = map(int, size.fields)
    file.check_declared(max(n, n_columns))
    if n != n_columns:
        raise file.error(f"the matrix is {n} × {n_columns}, and a graph's is square", size.line)

    width = 2 if banner[3] == "pattern" else 3
    ends, lines, values = [], [], []
    for block in table.blocks():
        block = block.only((block.lines > size.line) & ~table.marked(block))
        if (is_broken := block.widths != width).any():
            raise file.error(f"an entry has {width} fields here", block.lines[is_broken.argmax()])
        ends.append(np.stack([_indices(table, block, column, n) for column in (0, 1)], axis=1))
        lines.append(block.lines)
        values.append(joined(file.content, block.column(2)))
    edges = np.concatenate(ends)
    if len(edges) != declared:
        raise file.error(f"it declares {declared:,} entries but holds {len(edges):,}", size.line)
    weights = None
    if weighted and width == 3:
        file.note("weights are the matrix's values; weight=None (--no-weight) ignores them")
        weights = parse_weights(file, values, np.concatenate(lines), ".", BLANKS)
    names = list(map(str, range(1, n + 1)))
    return named_graph(names, edges, weights, directed=banner[4] == "general")


def _indices(table: Table, block: Block, column: int, n: int) -> np.ndarray:
    fields = table.texts(block.column(column))
    indices = np.array([int(f) if f.isdecimal() and len(f) < 18 else 0 for f in fields], np.int64)
    if (is_outside := (indices < 1) | (indices > n)).any():
        row = int(is_outside.argmax())
        raise table.file.error(f"{fields[row]!r} is no index from 1 to {n}", block.lines[row])
    return indices - 1
