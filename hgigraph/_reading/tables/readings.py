"""The one place that weighs the readings of a table, and says when none clearly wins."""

import math
from typing import NamedTuple

from ..files import File
from ..options import ReadOptions
from .columns import find_column
from .evidence import as_matrix, as_nodes, neighbor_columns, pairs_of_ends
from .frames import Frame, frame_of
from .headers import split_off_header
from .sample import Sample
from .table import Table
from .vocabulary import SCORE_NAMES, WEIGHT_NAMES, heads_a_node_table, plain

_CLEAR_LEAD = 2.0  # in points


class Reading(NamedTuple):
    points: float
    format: str
    about: str
    options: str  # that settle it
    columns: list[int] | None = None  # the ends, or the neighbours


def choose_reading(table: Table, options: ReadOptions) -> tuple[Reading, Sample, Frame]:
    """Among those that the options leave. The table has at least one row."""
    file, frame = table.file, frame_of(table, options.header)
    remarks: list[tuple] = []  # they hold only if it is no matrix
    table.file = file._replace(remarks=remarks)
    sample, table.file = split_off_header(table, options), file
    names_columns = options.names_ends or options.weight not in ("auto", None)
    layer = None if options.layer is None else find_column(sample, "layer", options.layer)
    is_open = not options.format and not names_columns and layer is None
    formats = ["edgelist", "matrix", "adjlist"] if is_open else [options.format or "edgelist"]
    readings = _as_edges(sample, layer) if "edgelist" in formats else []
    if "matrix" in formats:
        readings += [Reading(as_matrix(frame), "matrix", "an adjacency matrix", "format='matrix'")]
    if "adjlist" in formats and sample.rows:
        points, columns = neighbor_columns(sample)
        about = "a vertex and its neighbours in each row"
        readings.append(Reading(points, "adjlist", about, "format='adjlist'", columns))
    readings = [r for r in readings if r.points > -math.inf or r.format == options.format]
    readings.sort(key=lambda reading: -reading.points)
    best, *rivals = readings or [Reading(0, formats[0], "", "")]
    is_sure = sample.header and len(sample.rows) > 2 and all(r[0] is File.note for r in remarks)
    if best.format == "adjlist" and not options.header and not is_sure:  # lists have no titles
        sample, remarks = Sample(table, None, table.sample), []
    for say, *remark in remarks if best.format != "matrix" else ():
        say(file, *remark)
    if options.names_ends:
        return best, sample, frame

    rival = next((r for r in rivals if not _is_same_graph(sample, best, r)), None)
    if best.format == "edgelist" and best.columns and sample.header:
        for end in (
            c for c in best.columns if plain(sample.names[c]) in WEIGHT_NAMES[:6] + SCORE_NAMES
        ):
            if sample[end].is_numeric:
                cause = f"{sample.describe(end)} holds scores, so no two columns are left as ends"
                raise file.error(f"{cause}: read the table of edges", sample.model.line)
    if best.format == "edgelist" and best.columns and as_nodes(sample, *best.columns):
        sources, targets = (sample[column].distinct for column in best.columns)
        if heads_a_node_table(sample.names) and not sources & targets:
            raise file.error("it is a table of nodes: read the table of edges", sample.model.line)
        file.doubt(
            f"read as {best.about}, though it may be a table of nodes: {best.options} confirms it"
        )
    elif rival and rival.points > best.points - _CLEAR_LEAD:
        file.doubt(
            f"read as {best.about}, though it may hold {rival.about}: pass {rival.options} for "
            f"that, or {best.options} to confirm"
        )
    return best, sample, frame


def _as_edges(sample: Sample, layer: int | None) -> list[Reading]:
    return [
        Reading(
            points,
            "edgelist",
            f"edges between {sample.describe(source)} and {sample.describe(target)}",
            f"source={source + 1}, target={target + 1}",
            [source, target],
        )
        for points, source, target in pairs_of_ends(sample, layer)
    ]


def _is_same_graph(sample: Sample, one: Reading, other: Reading) -> bool:
    """As with the ids and the names of the same ends."""
    if one.format != "edgelist" or other.format != "edgelist":
        return False
    these, those = ([v for c in r.columns or () for v in sample[c].values] for r in (one, other))
    matches = set(zip(these, those, strict=True))
    return len(set(these)) == len(matches) == len(set(those)) < len(these)
