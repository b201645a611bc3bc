"""The result of `find_tree`."""

from functools import cached_property
from typing import Any

import numpy as np

from .._labels import Event, Placed, Policy, places_of
from .._names import VertexIndex
from .._support import whole_number

# The vertices that have a community on a level, in increasing order, and those communities.
TreeLevel = tuple[np.ndarray, np.ndarray]


class Tree:
    """Communities within communities. Level 0 is the coarsest, and ids are unique across levels.

    Attributes:
        vertices: The names of the vertices, or their numbers if they have none.
        changed: The communities that are new, or whose members differ from those in `previous`.
        next_label: The next unused id. It is above every id of this tree and of its predecessors.
    """

    __module__ = "hgigraph"  # so that pickles name no private module

    def __init__(
        self, vertices: list, levels: list[TreeLevel], changed: list[int], next_label: int = 0
    ) -> None:
        self.vertices, self._levels, self.changed = vertices, levels, changed
        self.next_label = max([next_label, *(int(ids.max()) + 1 for _, ids in levels)])

    def __setstate__(self, state: dict[str, Any]) -> None:
        if "next_label" not in state:  # as before version 0.3
            state = vars(Tree(state["vertices"], state["_levels"], state["changed"]))
            state["events"] = None
        vars(self).update(state)

    @cached_property
    def events(self) -> list[Event] | None:
        """A dict for each community that was born, has ended, or has changed members or parent.

        Without `previous`, every community counts as born. The value is `None` in a tree that was
        pickled before version 0.3.
        """
        return [Event(community=at, event="born", other=None, overlap=0.0) for at in self.changed]

    @property
    def depth(self) -> int:
        """The number of levels."""
        return len(self._levels)

    def membership(self, level: int) -> list[int]:
        """Return each vertex's community on a level. Level -1 gives the leaves.

        A vertex whose branch ends above that level gets the id of its leaf.
        """
        level = whole_number("level", level, -max(self.depth, 1))
        labels = np.empty(len(self.vertices), np.int64)
        for members, communities in self._levels[: level + 1 or None]:
            labels[members] = communities
        return labels.tolist()

    def to_records(self) -> list[dict[str, Any]]:
        """A dict for each vertex and level: `vertex`, `level`, `community`, `parent`, `is_leaf`."""
        columns = self._columns()
        rows = zip(*columns.values(), strict=True)
        return [dict(zip(columns, row, strict=True)) for row in rows]

    def _placed(self, index: VertexIndex, policy: Policy) -> list[Placed]:
        """Place each level's communities on a graph's vertices, matching them by name."""
        places = places_of(VertexIndex(self.vertices), "table", index, policy)
        levels = []
        for members, communities in self._levels:
            ids, codes = np.unique(communities, return_inverse=True)
            vertices = members if places is None else places[members]
            levels.append(Placed.at(vertices, codes.astype(np.int32), ids.tolist(), index, policy))
        return levels

    def _columns(self) -> dict[str, list]:
        keys = "vertex", "level", "community", "parent", "is_leaf"
        columns: dict[str, list] = {key: [] for key in keys}
        parents, last = np.full(len(self.vertices), None), np.zeros(len(self.vertices), int)
        for level, (members, _) in enumerate(self._levels):
            last[members] = level
        for level, (members, communities) in enumerate(self._levels):
            columns["vertex"] += map(self.vertices.__getitem__, members.tolist())
            columns["level"] += [level] * len(members)
            columns["community"] += communities.tolist()
            columns["parent"] += parents[members].tolist()
            columns["is_leaf"] += (last[members] == level).tolist()
            parents[members] = communities
        return columns

    def __repr__(self) -> str:
        count = sum(len(np.unique(communities)) for _, communities in self._levels)
        return (
            f"<Tree of {len(self.vertices):,} vertices: {count:,} communities on "
            f"{self.depth} {'level' if self.depth == 1 else 'levels'}>"
        )
