"""The result of `summarize`."""

import os
from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from itertools import pairwise
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from .._drawing import Portrait, colors_of, discs_of, draw_communities, paint_of, positions
from .._graph import Adjacency
from .._labels import Labels
from .._names import VertexIndex, taken
from .._support import non_negative_number, require
from .figures import KINDS, Figures, volumes_of
from .fingerprints import Fingerprinter
from .kernels.records import listed, records_of
from .page import page_of
from .page_content import Level, page_content
from .plot_options import named_vertices, placed_colors
from .relations import cover_of, links_of, roles_of
from .table import as_html, as_text

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_SHOWN = 10

Columns = dict[str, Sequence | np.ndarray]


class Summary:
    """A row for each community, largest first. For a tree, level by level."""

    __module__ = "hgigraph"  # pickles name the public home, and hold only plain values
    # Older pickles lack these two.
    _signed_weights: np.ndarray | None = None  # only where `_graph` has 0 for negative ones
    _network_name: str | None = None

    def __init__(
        self,
        graph: tuple[np.ndarray, ...],
        unit: float,
        names: list | None,
        partitions: list[tuple[list, Figures]],
        is_tree: bool,
        signed_weights: np.ndarray | None = None,
        network_name: str | None = None,
    ) -> None:
        self._graph, self._unit, self._given_names = graph, unit, names
        self._partitions, self._is_tree = partitions, is_tree
        self._signed_weights, self._network_name = signed_weights, network_name

    def to_records(self) -> list[dict[str, Any]]:
        """A dict for each community.

        Its keys are `community`, `size`, `inside`, `leaving`, `conductance`, `kind`, `leaders` and
        `nearest`, and for a tree also `level` and `parent`.
        """
        return self._records(None)

    def vertex_records(self) -> list[dict[str, Any]]:
        """A dict for each vertex, in the order of the data. Of a tree, it describes level 0.

        Its keys are `vertex`, `community`, `strength`, `inside` (the part of that strength in its
        community), Guimerà and Amaral's `within_z` and `participation`, `second` (the other
        community to which it has most weight, or `None`) and `second_share` (that weight as a
        share of its strength).
        """
        return records_of(self._vertex_columns())

    def link_records(self) -> list[dict[str, Any]]:
        """A dict for each pair of linked communities, heaviest first. Of a tree, for level 0.

        Its keys are `community` (the larger), `other`, `weight`, `expected` (the weight in a random
        graph with the same strengths) and `bridges` (the three vertices that carry most of it).
        """
        return records_of(self._link_columns())

    def cover(self, share: float = 0.5) -> dict[Any, list]:
        """Overlapping communities: for each label, its members' names in the order of the data.

        A vertex also joins each other community to which it has at least two edges, more weight
        than in a random graph, and at least `share` times the weight that it has in its own.
        Of a tree, these are the communities of level 0.
        """
        share, (labels, figures) = non_negative_number("share", share), self._partitions[0]
        bounds, members = cover_of(self._adjacency, figures, share)
        names = members.tolist() if self._given_names is None else taken(self._given_names, members)
        spans = pairwise(bounds.tolist())
        return {label: names[a:b] for label, (a, b) in zip(labels, spans, strict=True)}

    def fingerprints(self) -> dict[Any, str]:
        """For each community's label, a digest of its members, its inner edges and their weights.

        It is the same on any machine, in any order of rows and in later releases, so it is a key
        under which to cache what was written about the community.
        """
        rows = self._adjacency.links
        if self._signed_weights is not None:
            rows = rows._replace(weights=self._signed_weights)
        fingerprinter = Fingerprinter(rows, self._unit, self._names)
        fingerprints: dict[Any, str] = {}
        for labels, figures in self._partitions:
            digests = fingerprinter.of_communities(figures["labels"], len(labels))
            fingerprints.update(zip(labels, digests, strict=True))
        return fingerprints

    def plot(
        self,
        ax: "Axes | None" = None,
        *,
        color: Labels | None = None,
        names: Iterable[Hashable] | str | None = None,
    ) -> "Axes":
        """Draw the communities on these matplotlib axes or new ones, and return the axes.

        Up to 1,500 vertices and 30,000 edges it draws them all, and otherwise a disc for each of
        the largest communities. Of a tree it draws level 0.

        Args:
            ax: Names are placed for its size as it is now.
            color: Other labels, which get a legend, or numbers, which get a colour bar: one for
                each vertex, or a mapping or Series by name. Gaps are grey.
            names: Vertices whose names must appear.
        """
        (labels, figures), index = self._partitions[0], self._index()
        portrait = Portrait(
            graph=self._adjacency,
            labels=figures["labels"],
            inner=figures["inner"],
            leaders=figures["leaders"],
            names=self._names,
            colors=colors_of(labels),
            paint=None if color is None else paint_of(*placed_colors(color, index)),
            required=named_vertices(names, index),
        )
        if ax is None:
            _, ax = require("matplotlib.pyplot").subplots(figsize=(8, 7), layout="constrained")
        draw_communities(ax, portrait, self._title())
        return ax

    def write_html(self, path: str | os.PathLike) -> None:
        """Write a page for exploring the communities. It needs no server and no network.

        Its heading is the graph's `name`, if it has one, and otherwise the name of the file.
        """
        Path(path).write_bytes(self._page(Path(path).stem))

    def __repr__(self) -> str:
        return self._text(_SHOWN)

    def _repr_html_(self) -> str:
        return as_html(records := self._records(_SHOWN), self._count() - len(records))

    def _text(self, most: int) -> str:
        return as_text(records := self._records(most), self._count() - len(records))

    def _page(self, fallback_name: str = "Communities") -> bytes:
        pairs = zip(self._partitions, self._rows(), strict=True)
        levels = [Level(labels, figures, new) for (labels, figures), new in pairs]
        content = page_content(self._adjacency, levels, self._unit, self._names)
        return page_of(content, self._network_name or fallback_name, self._title())

    def _positions(self) -> np.ndarray:
        """Where the picture has each vertex, as a complex number."""
        figures, graph = self._partitions[0][1], self._adjacency
        if not graph.n:
            return np.empty(0, complex)
        discs = discs_of(graph, figures["labels"], also=figures["labels"][:0])
        return positions(graph, figures["labels"], figures["inner"], discs)

    def _index(self) -> VertexIndex:
        return VertexIndex.of(self._given_names, self._adjacency.n)

    @property
    def _names(self) -> Sequence:
        return range(len(self._graph[3])) if self._given_names is None else self._given_names

    @property
    def _adjacency(self) -> Adjacency:
        return Adjacency(*self._graph)

    def _rows_of_names(self, vertices: np.ndarray) -> list[list]:
        """Without the gaps, which are -1."""
        names = self._names
        return [[names[vertex] for vertex in row if vertex >= 0] for row in vertices.tolist()]

    def _weights(self, values: np.ndarray) -> np.ndarray:
        """In the caller's unit."""
        with np.errstate(over="ignore", under="ignore"):
            return values * self._unit

    def _table(self, name: str) -> dict[str, list]:
        """The columns that the command writes with `--summary`, `--roles` or `--links`."""
        makers = {
            "summary": self._community_columns,
            "roles": self._vertex_columns,
            "links": self._link_columns,
        }
        return {key: listed(column) for key, column in makers[name]().items()}

    def _vertex_columns(self) -> Columns:
        (labels, figures), graph = self._partitions[0], self._adjacency
        roles = roles_of(graph, figures)
        return {
            "vertex": self._names,
            "community": _labels_of(labels, figures["labels"]),
            "strength": self._weights(graph.strengths),
            "inside": self._weights(figures["inner"]),
            "within_z": roles.within_z,
            "participation": roles.participation,
            "second": _labels_of(labels, roles.second),
            "second_share": roles.second_share,
        }

    def _link_columns(self) -> Columns:
        labels, figures = self._partitions[0]
        links = links_of(self._adjacency, figures)
        return {
            "community": _labels_of(labels, links.community),
            "other": _labels_of(labels, links.other),
            "weight": self._weights(links.weight),
            "expected": self._weights(links.expected),
            "bridges": self._rows_of_names(links.bridges),
        }

    def _count(self) -> int:
        return sum(map(len, self._rows()))

    def _title(self) -> str:
        labels, figures = self._partitions[0]
        volumes = volumes_of(figures)
        title = f"{len(labels):,} communit{'y' if len(labels) == 1 else 'ies'}"
        if not (total := volumes.sum()):
            return title
        modularity = 2 * figures["inside"].sum() / total - np.square(volumes / total).sum()
        return f"{title}, modularity {modularity:.4f}"

    def _rows(self) -> list[np.ndarray]:
        """For each level, the communities that are no leaves from further up."""
        above: set = set()
        rows = []
        for labels, _ in self._partitions:
            rows.append(np.flatnonzero([label not in above for label in labels]))
            above = set(labels)
        return rows

    def _community_columns(self, most: int | None = None) -> Columns:
        table: dict[str, list] = defaultdict(list)
        for level, rows in enumerate(self._rows()):
            rows = rows[: None if most is None else most - len(table["community"])]
            for key, column in self._level_columns(level, rows).items():
                table[key] += listed(column)
        return dict(table)

    def _level_columns(self, level: int, rows: np.ndarray) -> Columns:
        labels, figures = self._partitions[level]
        columns: Columns = {
            "community": taken(labels, rows),
            "size": figures["size"][rows],
            "inside": self._weights(figures["inside"][rows]),
            "leaving": self._weights(figures["leaving"][rows]),
            "conductance": figures["conductance"][rows],
            "kind": taken(KINDS, figures["kind"][rows]),
            "leaders": self._rows_of_names(figures["leaders"][rows]),
            "nearest": _labels_of(labels, figures["nearest"][rows]),
        }
        if self._is_tree:
            upper, above = self._partitions[level - 1]
            parents = above["labels"][figures["leaders"][rows, 0]].tolist()
            columns["level"] = [level] * len(rows)
            columns["parent"] = [upper[row] if level else None for row in parents]
        return columns

    def _records(self, most: int | None) -> list[dict[str, Any]]:
        return records_of(self._community_columns(most))


def _labels_of(labels: list, numbers: np.ndarray) -> np.ndarray:
    """With `None` for -1."""
    return np.fromiter([*labels, None], object, len(labels) + 1).take(numbers)
