"""Choose among the readings of a table, and warn if none clearly wins."""

import math
from typing import NamedTuple

from ..files import File
from ..options import ReadOptions
from .columns import find_column
from .evidence import matrix_points, may_be_node_table, neighbor_columns, pairs_of_ends
from .frames import Frame, frame_of
from .headers import split_off_header
from .sample import Sample
from .table import Table
from .vocabulary import CLEAR_WEIGHT_NAMES, SCORE_NAMES, heads_a_node_table, plain

_CLEAR_LEAD = 2.0  # a reading that wins by fewer points gets a warning


class Reading(NamedTuple):
    """One way to interpret a table, with the points that `evidence` gives it."""

    points: float
    format: str
    about: str  # its description in a warning
    options: str  # the arguments with which the user can choose it
    columns: list[int] | None = None  # the ends, or the neighbours


def choose_reading(table: Table, options: ReadOptions) -> tuple[Reading, Sample, Frame]:
    """Choose the best reading that the options allow. The table must have at least one row."""
    file, frame = table.file, frame_of(table, options.header)
    remarks: list[tuple] = []  # on the header; held back, as they do not apply to a matrix
    table.file = file._replace(remarks=remarks)
    sample, table.file = split_off_header(table, options), file
    names_columns = options.names_ends or options.weight not in ("auto", None)
    layer = None if options.layer is None else find_column(sample, "layer", options.layer)
    is_open = not options.format and not names_columns and layer is None
    formats = ["edgelist", "matrix", "adjlist"] if is_open else [options.format or "edgelist"]
    readings = _as_edges(sample, layer) if "edgelist" in formats else []
    if "matrix" in formats:
        readings.append(
            Reading(
                points=matrix_points(frame),
                format="matrix",
                about="an adjacency matrix",
                options="format='matrix'",
            )
        )
    if "adjlist" in formats and sample.rows:
        points, columns = neighbor_columns(sample)
        readings.append(
            Reading(
                points=points,
                format="adjlist",
                about="a vertex and its neighbours in each row",
                options="format='adjlist'",
                columns=columns,
            )
        )
    readings = [r for r in readings if r.points > -math.inf or r.format == options.format]
    readings.sort(key=lambda reading: -reading.points)
    best, *rivals = readings or [Reading(points=0, format=formats[0], about="", options="")]
    is_sure = sample.header and len(sample.rows) > 2 and all(r[0] is File.note for r in remarks)
    if best.format == "adjlist" and not options.header and not is_sure:  # lists have no titles
        sample, remarks = Sample(table, None, table.sample), []
    if best.format != "matrix":
        for say, *remark in remarks:
            say(file, *remark)
    if options.names_ends:
        return best, sample, frame

    rival = next((r for r in rivals if not _is_same_graph(sample, best, r)), None)
    if best.format == "edgelist" and best.columns and sample.header:
        for end in best.columns:
            is_score = plain(sample.names[end]) in CLEAR_WEIGHT_NAMES + SCORE_NAMES
            if is_score and sample[end].is_numeric:
                cause = f"{sample.describe(end)} holds scores, so no two columns are left as ends"
                raise file.error(f"{cause}: read the table of edges", sample.model.line)
    if best.format == "edgelist" and best.columns and may_be_node_table(sample, *best.columns):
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
            points=points,
            format="edgelist",
            about=f"edges between {sample.describe(source)} and {sample.describe(target)}",
            options=f"source={source + 1}, target={target + 1}",
            columns=[source, target],
        )
        for points, source, target in pairs_of_ends(sample, layer)
    ]


def _is_same_graph(sample: Sample, one: Reading, other: Reading) -> bool:
    """Whether two readings give one graph, as when a table has both ids and names of its ends."""
    if one.format != "edgelist" or other.format != "edgelist":
        return False
    these, those = ([v for c in r.columns or () for v in sample[c].values] for r in (one, other))
    matches = set(zip(these, those, strict=True))
    return len(set(these)) == len(matches) == len(set(those)) < len(these)
