"""Edge lists: one edge to a row. Names are kept as typed and numbered as they first appear."""

import re
from collections.abc import Iterator

import numpy as np

from ..._sources import EdgeLayers
from ..kernels.fields import joined
from ..matrices import split_sides
from ..network import Network
from ..numbers import parse_weights
from ..options import Options
from ..tables import (
    IGNORE_WEIGHTS,
    Block,
    Columns,
    Names,
    Sample,
    Table,
    as_two_modes,
    choose_columns,
)
from .edge_list_checks import doubt_comments, refuse_open_quotes, uneven_row

_KONECT_BIPARTITE = re.compile(rb"\s*% ?bip\b", re.IGNORECASE)


def read_edge_list(sample: Sample, likeliest: list[int] | None, options: Options) -> Network:
    table, file = sample.table, sample.table.file
    columns = choose_columns(sample, options, likeliest)

    numbering, lines, weight_texts = Names(table), [np.empty(0, np.int64)], []
    layers = Names(table)
    for block in _checked_blocks(sample, columns, options):
        numbering.add(_end_spans(table, block, columns))
        if columns.layer is not None:
            spans = block.column(columns.layer)
            for line in block.lines[spans[:, 0] == spans[:, 1]][:1]:
                raise file.error(f"{sample.describe(columns.layer)} is empty", line)
            layers.add(spans)
        if columns.weight is not None:
            lines.append(block.lines)
            weight_texts.append(joined(file.content, block.column(columns.weight)))
    names, ends = numbering.result()
    used = [column for column in columns[:3] if column is not None]
    titles = tuple((column, "".join(sample.names[column : column + 1])) for column in used)
    network = Network(names, ends.reshape(-1, 2), directed=None, columns=titles)

    if columns.layer is not None:
        network = network._replace(layers=EdgeLayers(*layers.result()))
    refuse_open_quotes(sample, numbering.first_spans(), trusts_quotes=bool(options.delimiter))
    if columns.weight is not None:
        # Without a header, text in the weight's place may be the rest of a name.
        advice = f"; {IGNORE_WEIGHTS}" if sample.header or sample[0].kind != "text" else ""
        at = np.concatenate(lines)
        weights = parse_weights(
            file, weight_texts, at, options.decimal, table.delimiter, advice=advice
        )
        network = network._replace(weights=weights, lines=at)
    doubt_comments(sample, names)
    if options.two_mode or (options.two_mode is None and _KONECT_BIPARTITE.match(file.content)):
        return split_sides(network)
    if options.two_mode is None and as_two_modes(sample, columns.source, columns.target):
        sources, targets = map(sample.describe, (columns.source, columns.target))
        file.doubt(
            f"an id in {sources} and the same in {targets} are read as one vertex: "
            "pass two_mode=True if they are two kinds, or else two_mode=False"
        )
    return network


def _checked_blocks(sample: Sample, columns: Columns, options: Options) -> Iterator[Block]:
    """Without a header, only equal widths show that no name fell apart and no weight is missing."""
    least, most = 0 if sample.header else sample.width, sample.width
    used = max(column for column in columns if column is not None)
    if not sample.header and used + 1 < sample.width and sample[used + 1].kind == "text":
        # Numbers do not fall apart, and any number of words may follow them.
        is_open = all(sample[column].is_numeric for column in range(used + 1))
        least, most = (used + 1, 2**30) if is_open else (least, most)
    is_strict = sample.header or options.weight == "auto"
    is_risky = not options.names_ends and sample.may_have_split_names()
    for block in _edge_blocks(sample) if sample.rows else ():
        is_uneven = (block.widths < least) | (block.widths > most)
        if (is_strict or is_risky) and is_uneven.any():
            row = int(is_uneven.argmax())
            cause = uneven_row(sample, columns, sample.table.fields(block, row))
            if is_strict:
                raise sample.table.file.error(cause, block.lines[row])
            sample.table.file.doubt(cause, block.lines[row])
            is_risky = False
        yield block


def _edge_blocks(sample: Sample) -> Iterator[Block]:
    """The rows from the first edge on, without comments and repeats of the header."""
    table, header = sample.table, sample.names
    for block in table.blocks_from(sample.rows[0].line):
        if header and not header[-1].isdecimal():  # `0,1,2` may well be an edge
            is_edge = np.ones(len(block.lines), bool)
            name, spans = header[-1].encode(), block.column(len(header) - 1)
            initials = np.frombuffer(table.file.content, np.uint8)[spans[:, 0]]
            for row in np.flatnonzero((np.diff(spans)[:, 0] == len(name)) & (initials == name[0])):
                is_edge[row] = table.fields(block, int(row)) != header
            block = block.only(is_edge)
        yield block


def _end_spans(table: Table, block: Block, columns: Columns) -> np.ndarray:
    """Each row's source, then its target."""
    spans = np.hstack([block.column(columns.source), block.column(columns.target)])
    if columns.between is not None:
        text = table.file.content
        for row, (start, end) in enumerate(block.column(columns.between).tolist()):
            middle = b" (%s) " % text[start:end]
            at = text.find(middle, spans[row, 0], spans[row, 1])
            spans[row, 1:3] = (at, at + len(middle)) if at >= 0 else spans[row, 0]
    is_short = (spans[:, 0] == spans[:, 1]) | (spans[:, 2] == spans[:, 3])
    if is_short.any():
        row = int(is_short.argmax())
        shown = table.delimiter.join(table.fields(block, row))[:80]
        raise table.file.error(f"{shown!r}: one end of the edge is missing", block.lines[row])
    return spans.reshape(-1, 2)
