"""Edge lists: one edge to a row. Names are kept as typed and numbered as they first appear."""

import re
from collections.abc import Iterator

import numpy as np

from ..._sources import EdgeLayers
from ..._support import Workers
from ..matrices import split_sides
from ..network import Network
from ..numbers import parse_weights
from ..options import ReadOptions
from ..tables import IGNORE_WEIGHTS, Block, Columns, Names, Sample, choose_columns, may_be_two_modes
from .edge_list_checks import RowChecker, doubt_comments, refuse_open_quotes

_KONECT_BIPARTITE = re.compile(rb"\s*% ?bip\b", re.IGNORECASE)


def read_edge_list(sample: Sample, likeliest: list[int] | None, options: ReadOptions) -> Network:
    table, file = sample.table, sample.table.file
    columns = choose_columns(sample, options, likeliest)
    checker, weight_texts, fault = RowChecker(sample, columns, options), [], None
    most, count = len(file.content) // 4 + 1, 0  # a row takes four bytes or more
    has_lines = columns.weight is not None or columns.layer is not None
    line_type = np.min_scalar_type(len(file.content) + file.first_line)
    lines = np.empty(most if has_lines else 0, line_type)
    with Workers(options.threads) as workers:
        numbering, layers = Names(table, 2 * most, workers), Names(table, len(lines), workers)
        for block in _edge_blocks(sample, workers):
            ends = _end_spans(sample, block, columns)
            sound, fault = checker.first_fault(block, ends)
            numbering.add(ends[:sound].reshape(-1, 2))
            if columns.layer is not None:
                layers.add(block.column(columns.layer)[:sound])
            if columns.weight is not None:
                weight_texts.append(table.cells(block.column(columns.weight)[:sound]).joined())
            if has_lines:
                lines[count : count + sound] = block.lines[:sound]
            count += sound
            if fault:
                break
    names, ends = numbering.result()
    at = lines[:count]
    network = Network(names, ends.reshape(-1, 2), directed=None, lines=at if has_lines else None)
    refuse_open_quotes(sample, numbering, names, trusts_quotes=bool(options.delimiter))
    if columns.weight is not None:
        # Without a header, text in the weight's place may be the rest of a name.
        advice = f"; {IGNORE_WEIGHTS}" if sample.header or sample[0].kind != "text" else ""
        weights = parse_weights(
            file, weight_texts, at, options.decimal, table.delimiter, advice=advice
        )
        network = network._replace(weights=weights)
    if fault:  # only now, as an earlier row may have a bad weight
        raise fault
    if columns.layer is not None:
        layer_names, of_edges = layers.result()
        network = network._replace(layers=EdgeLayers(list(layer_names), of_edges))
    doubt_comments(sample, names)
    return finished(sample, columns, network, options)


def finished(sample: Sample, columns: Columns, network: Network, options: ReadOptions) -> Network:
    """Record which columns were used, and separate the two modes if the network has them."""
    file = sample.table.file
    used = [at for at in (columns.source, columns.target, columns.weight) if at is not None]
    titles = tuple((column, "".join(sample.names[column : column + 1])) for column in used)
    network = network._replace(columns=titles)
    if options.two_mode or (options.two_mode is None and _KONECT_BIPARTITE.match(file.content)):
        return split_sides(network)
    if options.two_mode is None and may_be_two_modes(sample, columns.source, columns.target):
        sources, targets = map(sample.describe, (columns.source, columns.target))
        file.doubt(
            f"an id in {sources} and the same in {targets} are read as one vertex: "
            "pass two_mode=True if they are two kinds, or else two_mode=False"
        )
    return network


def _edge_blocks(sample: Sample, workers: Workers) -> Iterator[Block]:
    """The rows from the first edge on, without comments and repeats of the header."""
    if not sample.rows:
        return
    table, header = sample.table, sample.names
    for block in table.blocks_from(sample.rows[0].line, workers):
        if header and not header[-1].isdecimal():  # `0,1,2` may well be an edge
            is_edge, name = np.ones(len(block.lines), bool), header[-1].encode()
            starts, stops = block.column(len(header) - 1).T
            rows = np.flatnonzero(stops - starts == len(name))
            for offset, byte in enumerate(name[:8]):
                rows = rows[table.octets[starts[rows] + offset] == byte]
            for row in rows:
                is_edge[row] = table.fields(block, int(row)) != header
            block = block.only(is_edge)
        yield block


def _end_spans(sample: Sample, block: Block, columns: Columns) -> np.ndarray:
    """For each row, where its source starts and stops, and then its target."""
    spans = block.column(columns.source, columns.target)
    if columns.between is not None:
        text = sample.table.file.content
        for row, (start, end) in enumerate(block.column(columns.between).tolist()):
            middle = b" (%s) " % text[start:end]
            at = text.find(middle, spans[row, 0], spans[row, 1])
            spans[row, 1:3] = (at, at + len(middle)) if at >= 0 else spans[row, 0]
    return spans
