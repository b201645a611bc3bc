"""Matrix Market files, read as adjacency matrices. Vertices are named by row, from 1."""

import re

import numpy as np

from ..files import File
from ..matrices import cell_positions, check_count, folded, row_widths, two_mode, without_zeros
from ..network import Network, numbers_from_one
from ..numbers import as_count
from ..options import ReadOptions
from ..tables import Row, Table, cells_of, delimited_table

_BANNER = re.compile(
    r"%%? ?matrixmarket matrix (coordinate|array) "
    r"(real|double|float|integer|unsigned-integer|pattern|complex) "
    r"(general|symmetric|skew-symmetric|hermitian)"
)
_COMMENTED_SIZE = re.compile(rb"^%[% \t]*(\d+)[ \t,;]+(\d+)[ \t,;]+(\d+)[ \t]*$", re.MULTILINE)
_VALUES = {"pattern": 0, "complex": 2}


def read_matrix_market(file: File, options: ReadOptions) -> Network:
    words = re.split(r"[\s,;]+", file.content[:1000].lstrip().partition(b"\n")[0].decode("latin-1"))
    banner = _BANNER.fullmatch(" ".join(words).strip().lower())
    if not banner:
        raise file.error(
            "the banner must be '%%MatrixMarket matrix', then coordinate or array, then real, "
            "integer or pattern, then general or symmetric",
            1,
        )
    layout, field, symmetry = banner.groups()
    has_no_strengths = field == "complex" or symmetry == "skew-symmetric"
    if has_no_strengths and (options.weight is not None or layout == "array"):
        raise file.error(f"the values of a {field} {symmetry} matrix are no weights", 1)

    table = delimited_table(file, options.delimiter)
    size = _size(table, 2 if layout == "array" else 3)
    height, width, *declared = map(as_count, size.fields)
    file.check_declared(max(height, width))
    if height != width and symmetry != "general":
        raise file.error(
            f"the matrix is {height} × {width}, and a symmetric one is square", size.line
        )
    if layout == "array":
        network = _dense(table, size, "" if symmetry == "general" else "upper", options)
    else:
        network = _sparse(table, size, _VALUES.get(field, 1), options)
        check_count(file, len(network.ends), declared[0], size.line)
    if network.weights is not None:
        file.note("weights are the matrix's values; weight=None ignores them")

    if height != width or (options.two_mode and symmetry == "general"):
        return two_mode(network, numbers_from_one(height), numbers_from_one(width))
    network = network._replace(names=numbers_from_one(height), directed=symmetry == "general")
    return (layout == "array" and network.directed and folded(network)) or network


def _size(table: Table, count: int) -> Row:
    """The line with the shape and the number of entries. Some collections put a % before it."""
    file, first = table.file, next(iter(table.sample), None)
    is_size = first and len(first.fields) == count and min(map(as_count, first.fields)) >= 0
    commented = _COMMENTED_SIZE.search(file.content, 0, 1 << 16) if count == 3 else None
    if commented:
        fields = [field.decode() for field in commented.groups()]
        if as_count(fields[2]) == sum(len(block.lines) for block in table.blocks_from(0)):
            return Row(file.line_at(commented.start()), fields, is_marked=True)
    if first is None or not is_size:
        raise file.error("rows, columns and entries must be declared", first and first.line)
    return first


def _sparse(table: Table, size: Row, values: int, options: ReadOptions) -> Network:
    cells = cells_of(table, size.line + 1)
    cells.check_widths(2 + values, 2 + values, f"an entry has {2 + values} fields here")
    sides = [cells.column(side).indices(as_count(size.fields[side])) for side in (0, 1)]
    is_weighted = values and options.weight is not None
    weights = cells.column(2).weights(options.decimal or ".") if is_weighted else None
    return Network([], np.stack(sides, axis=1), weights, lines=cells.row_lines)


def _dense(table: Table, size: Row, half: str, options: ReadOptions) -> Network:
    """Stored column by column, so the lower half comes as the upper half of the transpose."""
    height, width = map(as_count, size.fields)
    cells, widths = cells_of(table, size.line + 1), row_widths(width, height, half)
    check_count(table.file, len(cells.rows), widths.sum(), size.line)
    ends = cell_positions(cells.serials(), widths, half)[:, ::-1]
    return without_zeros(
        Network([], ends, cells.weights(options.decimal or "."), lines=cells.lines())
    )
