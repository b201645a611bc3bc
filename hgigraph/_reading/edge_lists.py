"""Edge lists: one edge to a row. Names are kept as typed and numbered as they first appear."""

import re
import secrets
from collections.abc import Iterator

import igraph
import numpy as np

from .._graph import check_size, graph_from_edges
from .columns import Column, choose_columns
from .files import File
from .headers import split_off_header
from .kernels.fields import joined
from .kernels.interning import Interner
from .numbers import is_number, parse_weights
from .tables import Block, Row, Table, as_table


def read_edge_list(
    file: File,
    delimiter: str | None,
    header: bool | None,
    decimal: str | None,
    asked: tuple[Column | None, Column | None, Column | None],
) -> igraph.Graph:
    """`asked` holds the caller's source, target and weight."""
    table = as_table(_without_attribute_dicts(file), delimiter)
    rows = table.sample()
    has_hashtags = any(re.match(r"[#%]\w", row.fields[1]) for row in rows if len(row.fields) > 1)
    if not has_hashtags:
        rows = [row for row in rows if not row.is_marked]
    if not rows:
        raise file.error("it holds no edges")
    wanted = [c for c in asked if isinstance(c, str) and c != "auto" and not c.isdecimal()]
    head, rows = split_off_header(table, rows, header, wanted)
    _refuse_matrix(file, head, rows)
    columns = choose_columns(table, head, rows, *asked)

    # Without a header, only equal widths show that no name fell apart and no weight is missing.
    width = len((head or rows[0]).fields)
    least, most = (0, width) if head else (width, width) if asked[2] == "auto" else (0, np.inf)
    interner = Interner(table.file.content, 2**29 + secrets.randbelow(2**29))
    ends, lines, weight_texts = [np.empty(0, np.int32)], [np.empty(0, np.int64)], []
    for block in _edge_blocks(table, head, rows, has_hashtags) if rows else ():
        spans = np.hstack([block.column(columns.source), block.column(columns.target)])
        is_short = (spans[:, 0] == spans[:, 1]) | (spans[:, 2] == spans[:, 3])
        is_broken = is_short | (block.widths < least) | (block.widths > most)
        if is_broken.any():
            row = int(is_broken.argmax())
            raise _broken_row(table, block, row, is_short[row], head or rows[0])
        ends.append(interner.number(spans.reshape(-1, 2)).astype(np.int32))
        if columns.weight is not None:
            lines.append(block.lines)
            weight_texts.append(joined(table.file.content, block.column(columns.weight)))

    names = table.texts(interner.spans())
    _refuse_open_quotes(table, names, interner.spans())
    weights = None
    if columns.weight is not None:
        weights = parse_weights(file, weight_texts, np.concatenate(lines), decimal, table.delimiter)
    return named_graph(names, np.concatenate(ends).reshape(-1, 2), weights)


def named_graph(
    names: list[str], edges: np.ndarray, weights: np.ndarray | None, *, directed: bool = False
) -> igraph.Graph:
    check_size(len(names), len(edges))
    graph = graph_from_edges(len(names), edges, weights, directed=directed)
    graph.vs["name"] = names
    return graph


def _edge_blocks(
    table: Table, head: Row | None, sample: list[Row], has_hashtags: bool
) -> Iterator[Block]:
    """The rows from the first edge on, without comments and repeats of the header."""
    doubted = False
    for block in table.blocks():
        is_comment = table.marked(block) & (not has_hashtags)
        could_be_edge = is_comment & (block.widths == len(sample[0].fields))
        could_be_edge &= block.lines > (head or sample[0]).line
        if could_be_edge.any() and not doubted:
            doubted = True
            table.file.doubt(
                "skipped as a comment, like all such lines; quote a name that starts with # or %",
                block.lines[could_be_edge.argmax()],
            )
        is_edge = ~is_comment & (block.lines >= sample[0].line)
        if head:
            name, spans = head.fields[-1].encode(), block.column(len(head.fields) - 1)
            initials = np.frombuffer(table.file.content, np.uint8)[spans[:, 0]]
            for row in np.flatnonzero((np.diff(spans)[:, 0] == len(name)) & (initials == name[0])):
                is_edge[row] &= table.fields(block, int(row)) != head.fields
        yield block.only(is_edge)


def _broken_row(table: Table, block: Block, row: int, is_short: bool, model: Row) -> ValueError:
    fields = table.fields(block, row)
    cause = "one end of the edge is missing"
    if not is_short:
        cause = (
            f"{len(fields)} fields, where line {model.line} has {len(model.fields)}; quote names "
            "that hold the delimiter, or set delimiter (--delimiter) or weight=None (--no-weight)"
        )
    return table.file.error(f"{table.delimiter.join(fields)[:80]!r}: {cause}", block.lines[row])


def _refuse_open_quotes(table: Table, names: list[str], spans: np.ndarray) -> None:
    """A quote left open stays in its name, or swallows the rows up to the next quote."""
    text = table.file.content
    for name, start in zip(names, spans[:, 0], strict=True) if b'"' in text else ():
        is_open = name[0] == '"' and name.count('"') == 1 and text[start - 1] != ord('"')
        if is_open or ("\n" in name and table.delimiter in name.partition("\n")[0]):
            raise table.file.error("a quote is not closed", text.count(b"\n", 0, start) + 1)


def _refuse_matrix(file: File, head: Row | None, rows: list[Row]) -> None:
    table = [row.fields for row in rows]
    if len(table) < 3:
        return
    is_labelled = head is not None and [row[0] for row in table] == head.fields[1 : len(table) + 1]
    is_square = (len(table[0]) == len(table) > 3 or len(table[0]) > len(table) > 100) and all(
        len(row) == len(table[0]) and is_number(row[0]) and not row[place].strip("0.e+")
        for place, row in enumerate(table)
    )
    if is_labelled or is_square:
        raise file.error(
            "it looks like an adjacency matrix, not an edge list: save it as Matrix Market, or "
            "load it in Python and convert it with igraph.Graph.Weighted_Adjacency"
        )


def _without_attribute_dicts(file: File) -> File:
    """NetworkX writes `a b {'weight': 2}`. Keep the weight alone."""
    if not re.search(rb"(?m)\{('\w+': .*)?\}$", file.content[:4096]):
        return file
    missing = b"1" if b"'weight': " in file.content else b""

    def weight_in(attributes: re.Match) -> bytes:
        found = re.search(rb"'weight': (?:np\.\w+\()?([^,)}]+)", attributes[0])
        return found[1] if found else missing

    return file._replace(content=re.sub(rb"(?m)\{('\w+': .*)?\}$", weight_in, file.content))
