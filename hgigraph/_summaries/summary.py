"""The result of `summarize`."""

import os
from collections.abc import Sequence
from operator import itemgetter
from pathlib import Path
from typing import Any

import numpy as np

from .._drawing import Portrait, colors_of, draw_communities
from .._graph import Adjacency, Links
from .._support import require
from .figures import KINDS, Figures
from .fingerprints import Fingerprinter
from .page import page_of
from .table import as_html, as_text

_SHOWN = 10


class Summary:
    """A row for each community, largest first. For a tree, level by level."""

    __module__ = "hgigraph"  # pickles name the public home, and hold only plain values
    _signed_weights: np.ndarray | None = None  # only where `_graph` has 0 for negative ones

    def __init__(
        self,
        graph: tuple[np.ndarray, ...],
        unit: float,
        names: list | None,
        partitions: list[tuple[list, Figures]],
        is_tree: bool,
        signed_weights: np.ndarray | None = None,
    ) -> None:
        self._graph, self._unit, self._given_names = graph, unit, names
        self._partitions, self._is_tree = partitions, is_tree
        self._signed_weights = signed_weights

    def to_records(self) -> list[dict[str, Any]]:
        """A dict for each community.

        Its keys are `community`, `size`, `inside`, `leaving`, `conductance`, `kind`, `leaders` and
        `nearest`, and for a tree also `level` and `parent`.
        """
        return self._records(None)

    def fingerprints(self) -> dict[Any, str]:
        """For each community's label, a digest of its members, its inner edges and their weights.

        It is the same on any machine, in any order of rows and in later releases, so it is a key
        under which to cache what was written about the community.
        """
        rows = Links(*self._graph[:3])
        if self._signed_weights is not None:
            rows = rows._replace(weights=self._signed_weights)
        fingerprinter = Fingerprinter(rows, self._unit, self._names)
        fingerprints: dict[Any, str] = {}
        for labels, figures in self._partitions:
            digests = fingerprinter.of_communities(figures["labels"], len(labels))
            fingerprints.update(zip(labels, digests, strict=True))
        return fingerprints

    def plot(self, ax: Any = None) -> Any:
        """Draw the communities on these matplotlib axes or new ones, and return the axes.

        Up to 1,500 vertices and 30,000 edges it draws them all, and otherwise a disc for each of
        the largest communities. Of a tree it draws level 0.
        """
        if ax is None:
            _, ax = require("matplotlib.pyplot").subplots(figsize=(8, 7), layout="constrained")
        labels, inner, leaders = itemgetter("labels", "inner", "leaders")(self._partitions[0][1])
        colors = colors_of(self._partitions[0][0])
        portrait = Portrait(Adjacency(*self._graph), labels, inner, leaders, self._names, colors)
        draw_communities(ax, portrait, self._title())
        return ax

    def write_html(self, path: str | os.PathLike) -> None:
        """Write a page for going down into the communities. It needs no server and no network."""
        Path(path).write_bytes(self._page())

    def __repr__(self) -> str:
        return self._text(_SHOWN)

    def _repr_html_(self) -> str:
        return as_html(records := self._records(_SHOWN), self._count() - len(records))

    def _text(self, most: int) -> str:
        return as_text(records := self._records(most), self._count() - len(records))

    def _page(self) -> bytes:
        levels = [(*each, rows) for each, rows in zip(self._partitions, self._rows(), strict=True)]
        return page_of(levels, self._graph[3], self._unit, self._names, self._title())

    @property
    def _names(self) -> Sequence:
        return range(len(self._graph[3])) if self._given_names is None else self._given_names

    def _count(self) -> int:
        return sum(map(len, self._rows()))

    def _title(self) -> str:
        labels, figures = self._partitions[0]
        volumes = 2 * figures["inside"] + figures["leaving"]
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

    def _records(self, most: int | None) -> list[dict[str, Any]]:
        records: list[dict[str, Any]] = []
        for level, ((labels, figures), rows) in enumerate(
            zip(self._partitions, self._rows(), strict=True)
        ):
            rows, names = rows[: None if most is None else most - len(records)], self._names
            columns = {
                "community": [labels[row] for row in rows.tolist()],
                "size": figures["size"][rows].tolist(),
                "inside": [weight * self._unit for weight in figures["inside"][rows].tolist()],
                "leaving": [weight * self._unit for weight in figures["leaving"][rows].tolist()],
                "conductance": figures["conductance"][rows].tolist(),
                "kind": [KINDS[kind] for kind in figures["kind"][rows].tolist()],
                "leaders": [
                    [names[vertex] for vertex in leaders if vertex >= 0]
                    for leaders in figures["leaders"][rows].tolist()
                ],
                "nearest": [
                    None if row < 0 else labels[row] for row in figures["nearest"][rows].tolist()
                ],
            }
            if self._is_tree:
                upper, above = self._partitions[level - 1]
                parents = above["labels"][figures["leaders"][rows, 0]].tolist()
                columns["level"] = [level] * len(rows)
                columns["parent"] = [upper[row] if level else None for row in parents]
            values = zip(*columns.values(), strict=True)
            records += [dict(zip(columns, row, strict=True)) for row in values]
        return records
