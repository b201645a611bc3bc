"""What the page holds, as JSON: columns of communities, links and vertices, within a budget."""

import json
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from .._drawing import HUES, hue_of
from .._graph import Adjacency
from .._support import printable
from .figures import KINDS, Figures
from .relations import links_of

_MOST_BYTES = 14_500_000  # with the scripts, a page stays under 15 MB
_SHARE_OF_COMMUNITIES = 0.4  # at most
_SHARE_OF_LINKS = 0.3  # they get more if the vertices leave room
_LEAST_BYTES_PER_ROW = 6
_LONGEST_NAME = 200

Columns = dict[str, list]


class Level(NamedTuple):
    labels: list
    figures: Figures
    new: np.ndarray  # the communities that are no leaves from further up


class _Links(NamedTuple):
    """Of all levels. Communities are numbered as in `_Communities`."""

    ends: np.ndarray
    weights: np.ndarray
    bridges: np.ndarray


class _Communities:
    """Those of all levels, numbered by falling size. So a parent comes before its parts."""

    def __init__(self, levels: list[Level]) -> None:
        self.levels = levels
        sizes = np.concatenate([level.figures["size"][level.new] for level in levels])
        self._order = np.argsort(-sizes, kind="stable")
        labels = [level.labels[row] for level in levels for row in level.new.tolist()]
        self.labels = [labels[place] for place in self._order.tolist()]
        number_of = {label: number for number, label in enumerate(self.labels)}
        self.numbers = [np.array([number_of[each] for each in at.labels], int) for at in levels]
        self.depths = np.arange(len(levels)).repeat([len(at.new) for at in levels])[self._order]
        self.sizes, self.leaders = sizes[self._order], self.figure("leaders")
        self.parents = np.full(len(labels), -1)
        for depth in range(1, len(levels)):
            here = self.depths == depth
            self.parents[here] = self.of_vertices(depth - 1)[self.leaders[here, 0]]

    def figure(self, key: str) -> np.ndarray:
        return np.concatenate([level.figures[key][level.new] for level in self.levels])[self._order]

    def of_vertices(self, depth: int) -> np.ndarray:
        return self.numbers[depth][self.levels[depth].figures["labels"]]


def page_content(graph: Adjacency, levels: list[Level], unit: float, names: Sequence) -> str:
    """Small communities, light links and loosely tied vertices are left out as far as needed."""
    communities = _Communities(levels)
    links = _all_links(graph, communities)
    link_count, listed_ends = len(links.weights), links.ends[_is_listed(links, communities)]
    degrees = np.bincount(listed_ends, minlength=len(communities.labels))
    of_communities = _fitted(
        lambda count: _community_columns(communities, degrees, unit, count),
        len(communities.labels),
        _SHARE_OF_COMMUNITIES * _MOST_BYTES,
    )
    count = len(of_communities["size"])
    room = _MOST_BYTES - _size_of(of_communities)

    homes, inner = _deepest_communities(communities, count)
    links = _by_priority(links, communities, count)
    is_leader, is_bridge = np.zeros((2, graph.n + 1), bool)
    is_leader[communities.leaders[:count]] = is_bridge[links.bridges] = True
    ranking = np.lexsort((-inner, ~is_bridge[:-1], ~is_leader[:-1]))
    ranking = ranking[homes[ranking] >= 0]

    def in_page_order(kept: int) -> np.ndarray:
        """Each community's members stand together, the best tied first."""
        vertices = ranking[:kept]
        return vertices[np.lexsort((vertices, -inner[vertices], homes[vertices]))]

    def vertex_columns(kept: int) -> Columns:
        vertices = in_page_order(kept)
        return {
            "name": [printable(names[vertex], _LONGEST_NAME) for vertex in vertices.tolist()],
            "strength": _numbers(graph.strengths[vertices], unit),
            "inside": _numbers(inner[vertices], unit),
        }

    # Until the vertices are chosen, their numbers in the graph stand in for those on the page.
    place_of = np.append(np.arange(graph.n), -1)

    def link_columns(kept: int) -> Columns:
        return {
            "one": links.ends[:kept, 0].tolist(),
            "other": links.ends[:kept, 1].tolist(),
            "weight": _numbers(links.weights[:kept], unit),
            "bridges": place_of[links.bridges[:kept]].ravel().tolist(),
        }

    reserved = _size_of(_fitted(link_columns, len(links.weights), _SHARE_OF_LINKS * _MOST_BYTES))
    of_vertices = _fitted(vertex_columns, len(ranking), room - reserved)
    vertices = in_page_order(len(of_vertices["name"]))
    place_of[:] = -1
    place_of[vertices] = np.arange(len(vertices))
    of_communities["leaders"] = place_of[communities.leaders[:count]].ravel().tolist()
    of_communities["members"] = np.bincount(homes[vertices], minlength=count).tolist()
    room = _MOST_BYTES - _size_of(of_communities) - _size_of(of_vertices)
    return _as_json(
        {
            "communities": of_communities,
            "links": _fitted(link_columns, len(links.weights), room),
            "vertices": of_vertices,
            "totals": {
                "vertices": graph.n,
                "edges": len(graph.neighbors) // 2,
                "weight": _numbers(np.array([graph.strengths.sum() / 2]), unit)[0],
                "communities": len(communities.labels),
                "tops": len(levels[0].labels),
                "levels": len(levels),
                "links": link_count,
            },
            "kinds": KINDS,
            "hues": HUES,
        }
    )


def _community_columns(
    communities: _Communities, degrees: np.ndarray, unit: float, count: int
) -> Columns:
    labels, parents = communities.labels[:count], communities.parents
    return {
        "label": [printable(label, _LONGEST_NAME) for label in labels],
        "hue": list(map(hue_of, labels)),
        "parent": parents[:count].tolist(),
        "parts": np.bincount(parents[parents >= 0], minlength=count)[:count].tolist(),
        "size": communities.sizes[:count].tolist(),
        "inside": _numbers(communities.figure("inside")[:count], unit),
        "leaving": _numbers(communities.figure("leaving")[:count], unit),
        "conductance": _numbers(communities.figure("conductance")[:count].round(3), 1),
        "kind": communities.figure("kind")[:count].tolist(),
        "neighbours": degrees[:count].tolist(),
        # These two are set anew once the vertices are chosen.
        "leaders": communities.leaders[:count].ravel().tolist(),
        "members": communities.sizes[:count].tolist(),
    }


def _deepest_communities(communities: _Communities, count: int) -> tuple[np.ndarray, np.ndarray]:
    """Each vertex's among the first so many, or -1, and its strength inside that."""
    n = len(communities.of_vertices(0))
    homes, inner = np.full(n, -1), np.zeros(n)
    for depth, level in enumerate(communities.levels):
        here = communities.of_vertices(depth)
        homes, inner = (
            np.where(here < count, here, homes),
            np.where(here < count, level.figures["inner"], inner),
        )
    return homes, inner


def _all_links(graph: Adjacency, communities: _Communities) -> _Links:
    """Level by level, and heaviest first."""
    found = []
    for depth, level in enumerate(communities.levels):
        links = links_of(graph, level.figures)
        ends = communities.numbers[depth][np.c_[links.community, links.other]]
        is_new = (communities.depths[ends] == depth).any(axis=1)
        found.append((ends[is_new], links.weight[is_new], links.bridges[is_new]))
    return _Links(*map(np.concatenate, zip(*found, strict=True)))


def _is_listed(links: _Links, communities: _Communities) -> np.ndarray:
    """For each end, whether the link is on its level. A leaf lists none of a lower level."""
    depths = communities.depths[links.ends]
    return depths >= depths[:, ::-1]


def _by_priority(links: _Links, communities: _Communities, count: int) -> _Links:
    """Among the first so many communities. Each one's heaviest link comes before any second one.

    After that, large communities keep more of theirs.
    """
    ends = np.where(_is_listed(links, communities), links.ends, -1).ravel()
    by_end, ranks = ends.argsort(kind="stable"), np.empty(len(ends))
    ranks[by_end] = np.arange(len(ends)) - ends[by_end].searchsorted(ends[by_end])
    ranks = np.where(ends < 0, np.inf, ranks / np.sqrt(communities.sizes[ends]))
    order = ranks.reshape(-1, 2).min(axis=1).argsort(kind="stable")
    order = order[links.ends[order].max(axis=1) < count]
    return _Links(links.ends[order], links.weights[order], links.bridges[order])


def _fitted(columns_of: Callable[[int], Columns], count: int, room: float) -> Columns:
    """With as many of the first `count` rows as fit into so many bytes, or nearly."""
    count = min(count, max(int(room) // _LEAST_BYTES_PER_ROW, 0))
    while (size := _size_of(columns := columns_of(count))) > room and count:
        count = max(int(0.99 * count * room / size), 0)
    return columns


def _numbers(values: np.ndarray, unit: float) -> list:
    """To twelve digits, beyond which sums show only their rounding. NaN and overflow are null."""
    distinct, places = np.unique(values, return_inverse=True)
    rounded = (float(f"{value * unit:.12g}") for value in distinct.tolist())
    short = [None if not v < 1e308 else int(v) if v < 1e15 and v % 1 == 0 else v for v in rounded]
    return list(map(short.__getitem__, places.tolist()))


def _size_of(columns: Columns) -> int:
    return len(_as_json(columns).encode())


def _as_json(content: object) -> str:
    """Without a `<`, so that no name can end the script that holds it."""
    return json.dumps(content, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c")
