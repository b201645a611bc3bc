"""Adjacency matrices as tables: with names or without, square or two-mode."""

from collections import Counter

import numpy as np

from ..matrices import folded, two_mode, without_zeros
from ..network import Network, numbers_from_one
from ..numbers import is_number
from ..options import ReadOptions
from ..tables import Cells, Frame, Table, are_default, cells_of, plain

_HOW_TO_DECIDE = "two_mode=True or two_mode=False settles it"


def read_matrix(table: Table, frame: Frame, options: ReadOptions) -> Network:
    file = table.file
    if not frame.rows:
        raise file.error("the matrix has no rows")
    for title in frame.titles:
        file.note(f"skipped as a title: {' '.join(title.fields)!r}", title.line)
    cells = cells_of(table, frame.rows[0].line, sparse=True)
    height, width = len(cells.row_lines), _checked_width(cells, frame)
    values = cells.only(cells.places >= frame.front)
    ends = np.stack([values.rows, values.places - frame.front], axis=1)
    weights = values.weights(options.decimal, in_matrix=True)
    network = without_zeros(Network([], ends, weights, directed=True, lines=values.lines()))

    rows = cells.column(0).texts() if frame.front else None
    columns = frame.column_names
    if rows and frame.front == 2:
        named = dict(zip(rows, cells.column(1).texts(), strict=False))
        rows, columns = [*named.values()], [named.get(name, name) for name in columns or ()]
    for side, names in [("row", rows), ("column", columns)]:
        for name, count in Counter(names or ()).items():
            if count > 1 or not name:
                fault = f"two {side}s are named {name!r}" if name else f"a {side} has no name"
                raise file.error(f"{fault} in the matrix")
    file.note(f"read as an adjacency matrix of {height:,} × {width:,}")

    if not options.two_mode:
        square = _one_mode(table, network, rows, columns, (height, width), options.two_mode)
        if square:
            return folded(square) or square
    return two_mode(network, rows or numbers_from_one(height), columns or numbers_from_one(width))


def _checked_width(cells: Cells, frame: Frame) -> int:
    widths = cells.row_widths - frame.front
    width = frame.width if frame.column_names else int(widths.max())
    table = cells.table
    is_triangle = len(widths) > 1 and (np.diff(widths) == 1).all()
    # The splitter drops empty cells that end a row.
    empty_ends = table.file.content.count(f"{table.delimiter}\n".encode())
    may_be_short = is_triangle or (table.delimiter != " " and empty_ends >= (widths < width).sum())
    most = width + frame.front
    cause = f"each row of this matrix must have {width:,} values"
    cells.check_widths(0 if may_be_short else most, most, cause)
    return max(width, len(widths)) if is_triangle and not frame.column_names else width


def _one_mode(
    table: Table,
    network: Network,
    rows: list[str] | None,
    columns: list[str] | None,
    shape: tuple[int, int],
    is_two_mode: bool | None,
) -> Network | None:
    """Name the vertices if rows and columns are the same vertices. Otherwise return `None`."""
    is_square = shape[0] == shape[1]
    if not rows or not columns:
        if not is_square and is_two_mode is False:
            raise table.file.error(f"a matrix of {shape[0]} × {shape[1]} needs two modes")
        names = rows or columns or numbers_from_one(shape[0])
        return network._replace(names=names) if is_square else None

    if set(rows) != set(columns) and is_square:
        by_position = network._replace(names=columns if _only_count(rows, columns) else rows)
        # R turns `1` into `X1` and `a b` into `a.b` in the names of columns.
        if all(plain(c) in (plain(r), "x" + plain(r)) for r, c in zip(rows, columns, strict=True)):
            return by_position
        if are_default(rows) or are_default(columns):
            has_no_loops = (network.ends[:, 0] != network.ends[:, 1]).all()
            if is_two_mode is False or has_no_loops or folded(by_position):
                return by_position
            table.file.doubt(f"rows and columns are read as separate vertices; {_HOW_TO_DECIDE}")
            return None

    shared = set(rows) & set(columns)
    if is_two_mode is None and len(shared) < max(shape):
        are_one = bool(shared) and not all(map(is_number, shared))
        if shared:
            guess = "the same vertex" if are_one else "separate vertices"
            table.file.doubt(
                f"a row and a column of one name are read as {guess}; {_HOW_TO_DECIDE}"
            )
        if not are_one:
            return None
    places = {name: place for place, name in enumerate(dict.fromkeys(rows + columns))}
    targets = np.array([places[name] for name in columns], np.int32)[network.ends[:, 1]]
    ends = np.stack([network.ends[:, 0], targets], axis=1)
    return network._replace(names=list(places), ends=ends)


def _only_count(rows: list[str], columns: list[str]) -> bool:
    """Whether the rows are merely numbered, while the columns have real names."""
    return are_default(rows) and not are_default(columns)
