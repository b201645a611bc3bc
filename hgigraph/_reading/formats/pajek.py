"""Pajek networks and projects: sections that start with a star, and vertices numbered from 1."""

import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..attributes import Values, with_names_and_weights
from ..files import File
from ..matrices import cell_positions, check_count, row_widths, without_zeros
from ..network import Network
from ..numbers import as_count, as_number
from ..options import ReadOptions, choose_part
from ..tables import BLANKS, Table, cells_of
from ..text import decoded_entities
from .pajek_parameters import EDGE_PARAMETERS, VERTEX_PARAMETERS, set_parameters

_HEADING = re.compile(rb"^[ \t]*\*([A-Za-z]+)(.*)\n", re.MULTILINE)
_WORD = re.compile(r'"([^"]*)"|(\S+)')
_RELATION = re.compile(rb"^[ \t]*\d+:(?=\s)", re.MULTILINE)
_OF_EDGES = ("arcs", "edges", "links", "arcslist", "edgeslist", "matrix")
_NO_NETWORKS = ("partition", "vector", "permutation", "cluster", "hierarchy")


class Section(NamedTuple):
    kind: str
    words: list[str]  # the rest of its heading
    body: File

    @property
    def line(self) -> int:
        return self.body.first_line - 1


def read_pajek(file: File, options: ReadOptions) -> Network:
    networks = _networks(file)
    titles = [title for title, _ in networks]
    vertices, *sections = networks[choose_part(file, "network", titles, options.part)][1]
    counts = [as_count(word) for word in vertices.words[:2]]
    # Infomap may give no count, and ids from 0 or with gaps.
    listed = cells_of(Table(vertices.body, BLANKS)).column(0).whole_numbers()
    if min(counts[:1], default=len(listed) - 1) < 0:
        raise file.error("*Vertices must be followed by their number", vertices.line)
    n = counts[0] if counts else len(listed)
    first_mode = counts[1] if len(counts) > 1 and counts[1] <= n else -1
    file.check_declared(n)
    ids = np.unique(listed[listed >= 0])
    ids = ids if len(ids) == n else np.arange(1, n + 1)
    attributes = dict(_vertex_values(vertices.body, ids).columns(file, n))
    if first_mode >= 0:
        attributes["type"] = [False] * first_mode + [True] * (n - first_mode)

    values, pieces, count = Values(), [np.empty((0, 2), np.int32)], 0
    directed, are_arcs = False, []
    for section in sections:
        if section.kind == "matrix":
            ends = _matrix(section, n, first_mode, values, count, options)
        elif section.kind.endswith("list"):
            ends = _lists(section, ids)
        else:
            ends = _pairs(section, ids, values, count, options)
        is_arc = section.kind.startswith("arcs") or (section.kind == "matrix" and first_mode < 0)
        pieces.append(ends)
        are_arcs += [is_arc] * len(ends)
        count, directed = count + len(ends), is_arc and not are_arcs
    names, edges = list(map(str, ids.tolist())), np.concatenate(pieces)
    network = Network(
        names=names,
        ends=edges,
        directed=directed,
        vertex_attributes=attributes,
        edge_attributes=values.columns(file, count),
    )
    return with_names_and_weights(file, network, options.weight).with_arcs(np.array(are_arcs, bool))


def _sections(file: File) -> Iterator[Section]:
    headings = list(_HEADING.finditer(file.content))
    line, position = file.first_line, 0
    for place, heading in enumerate(headings):
        line, position = line + file.content.count(b"\n", position, heading.end()), heading.end()
        end = headings[place + 1].start() if place + 1 < len(headings) else len(file.content)
        body = file._replace(content=file.content[position:end], first_line=line)
        yield Section(heading[1].decode().lower(), _words(heading[2].decode()), body)


def _networks(file: File) -> list[tuple[str, list[Section]]]:
    """Group the sections by network. Each network has a title, and starts with its vertices."""
    networks: list[tuple[str, list[Section]]] = []
    title, previous, is_open = "", "", False
    for section in _sections(file):
        if section.kind == "network":
            title, is_open = " ".join(section.words), False
        elif section.kind in _NO_NETWORKS:
            is_open = False
        elif section.kind == "vertices":
            if is_open := previous not in _NO_NETWORKS:
                networks.append((title, [section]))
                title = ""
        elif section.kind not in _OF_EDGES:
            raise file.error(f"the section *{section.kind} is not known", section.line)
        elif is_open:
            networks[-1][1].append(section)
        elif section.body.content.strip():
            raise file.error("edges must follow *Vertices", section.line)
        previous = section.kind
    return networks


def _words(line: str) -> list[str]:
    return [quoted or bare for quoted, bare in _WORD.findall(line)]


def _vertex_values(body: File, ids: np.ndarray) -> Values:
    values = Values()
    for line, text in enumerate(body.content.decode().split("\n"), body.first_line):
        words = _words(text)
        if not words or words[0].startswith(("%", "#")):
            continue
        vertex = int(ids.searchsorted(number := min(as_count(words[0]), 2**62)))
        if vertex == len(ids) or ids[vertex] != number:
            raise body.error(f"{words[0]!r} is no index from 1 to {len(ids)}", line)
        own: dict[str, object] = {}
        if len(words) > 1:
            own["name"] = decoded_entities(words[1], named=False)
        at = 2
        for axis in "xyz":
            if at < len(words) and not isinstance(place := as_number(words[at]), str):
                own[axis], at = float(place), at + 1
        if (len(words) - at) % 2 and at < len(words):
            own["shape"], at = words[at], at + 1
        set_parameters(values, vertex, words[at:], VERTEX_PARAMETERS)
        values.set(vertex, own)
    return values


def _pairs(
    section: Section, ids: np.ndarray, values: Values, first: int, options: ReadOptions
) -> np.ndarray:
    """Rows of two ends, perhaps a weight, and parameters. `first` numbers the first of them."""
    body = section.body
    if b":" in body.content:
        body = body._replace(content=_RELATION.sub(b"", body.content))
    cells = cells_of(Table(body, BLANKS))
    cells.check_widths(2, np.inf, "one end of the edge is missing")
    initials = np.frombuffer(body.content, np.uint8)[cells.spans[:, 0]]
    # Parameters come in pairs, so a lone third field is a weight even if it is no number.
    is_lone = cells.row_widths[cells.rows] == 3
    is_weight = (cells.places == 2) & (
        np.isin(initials, list(b"0123456789+-.")) | (is_lone & (initials != ord("[")))
    )
    if is_weight.any() and options.weight is not None:
        weights = cells.only(is_weight)
        rows, numbers = (weights.rows + first).tolist(), weights.weights(options.decimal).tolist()
        values.by_name["weight"].update(zip(rows, numbers, strict=True))
    others = cells.only((cells.places > 1) & ~is_weight)
    parameters: dict[int, list[str]] = {}
    for row, word in zip(others.rows.tolist(), others.texts(), strict=True):
        parameters.setdefault(first + row, []).append(word)
    for edge, words in parameters.items():
        set_parameters(values, edge, words, EDGE_PARAMETERS)
    return np.stack([cells.column(side).places_among(ids) for side in (0, 1)], axis=1)


def _lists(section: Section, ids: np.ndarray) -> np.ndarray:
    # A minus sign before a vertex affects only how Pajek draws the edge.
    body = section.body._replace(content=section.body.content.replace(b"-", b""))
    cells = cells_of(Table(body, BLANKS))
    return cells.pairs_with_first(cells.places_among(ids))


def _matrix(
    section: Section, n: int, first_mode: int, values: Values, first: int, options: ReadOptions
) -> np.ndarray:
    widths = row_widths(n, n) if first_mode < 0 else row_widths(first_mode, n - first_mode)
    cells = cells_of(Table(section.body, BLANKS), sparse=True)
    check_count(section.body, cells.row_widths.sum(), widths.sum(), section.line)
    ends = cell_positions(cells.serials(), widths) + np.array([0, max(first_mode, 0)])
    entries = without_zeros(Network([], ends, cells.weights(options.decimal, in_matrix=True)))
    assert entries.weights is not None
    values.by_name["weight"].update(enumerate(entries.weights.tolist(), first))
    return entries.ends
