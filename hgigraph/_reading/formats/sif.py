"""Cytoscape's SIF: each row holds a vertex, a relation, and the vertices at its other end."""

from ..files import File
from ..network import Network
from ..options import ReadOptions
from ..tables import cells_of
from .adjacency_list import from_lists, lists_table


def read_sif(file: File, options: ReadOptions) -> Network:
    table = lists_table(file, options.delimiter)
    top = [[field.lower() for field in row.fields] for row in table.sample[:1]]
    is_named = top in ([["source", "interaction", "target"]], [["node1", "interaction", "node2"]])
    has_header = bool(top) and (is_named if options.header is None else options.header)
    cells = cells_of(table, table.sample[0].line + 1 if has_header else 0)
    if (is_cut := cells.row_widths == 2).any():
        raise file.error(
            "a row of SIF holds one vertex, or a vertex, a relation and more vertices",
            cells.row_lines[is_cut.argmax()],
        )
    relations = cells.column(1)
    network = from_lists(cells.only(cells.places != 1))
    rows = cells.only(cells.places > 1).filled().rows
    kinds = dict(zip(relations.rows.tolist(), relations.texts(), strict=True))
    return network._replace(edge_attributes={"interaction": [kinds[row] for row in rows.tolist()]})
