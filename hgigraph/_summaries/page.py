"""A summary as one HTML file: plotly.js, the data as JSON, and a script that picks what to show."""

import json
import re
from collections.abc import Sequence
from html import escape
from importlib.resources import files
from typing import Any

import numpy as np

from .._drawing import HUES
from .._support import printable, require
from .figures import KINDS, LEADERS, Figures

# With plotly.js, these keep a page under 15 MB.
_MOST_COMMUNITIES, _MOST_BYTES = 30_000, 9_500_000
_LONGEST_NAME = 200

Levels = list[tuple[list, Figures, np.ndarray]]  # labels, their figures, and which are new


def page_of(
    levels: Levels, strengths: np.ndarray, unit: float, names: Sequence, title: str
) -> bytes:
    parts = {"library": require("plotly.offline").get_plotlyjs(), "title": escape(title)}
    communities, homes, inner, count = _communities(levels, unit)
    leaders = communities.pop("leaders")
    # Leaders are kept first, and then the best tied.
    order = np.lexsort((-inner, ~np.isin(np.arange(len(names)), leaders)))
    order = order[: _MOST_BYTES // 8]  # no vertex takes less
    columns = {
        "name": [printable(names[vertex], _LONGEST_NAME) for vertex in order.tolist()],
        "inner": _numbers(inner[order], unit),
        "strength": _numbers(strengths[order], unit),
    }
    room = _MOST_BYTES - len(_as_json(communities)) - 8 * leaders.size - 8 * len(leaders)
    kept = len(order)
    while kept and (size := len(_as_json([values[:kept] for values in columns.values()]))) > room:
        kept = max(int(0.99 * kept * room / size), 0)

    # Each community's members stand together, the best tied first.
    places = np.lexsort((order[:kept], -inner[order[:kept]], homes[order[:kept]]))
    place_of = np.full(len(names) + 1, -1)
    place_of[order[places]] = np.arange(kept)
    communities["leaders"] = [[v for v in row if v >= 0] for row in place_of[leaders].tolist()]
    communities["first"] = homes[order[places]].searchsorted(np.arange(len(leaders) + 1)).tolist()
    vertices = {key: [values[at] for at in places.tolist()] for key, values in columns.items()}

    left_out = [f"the {count - len(leaders):,} smallest communities"] * (count > len(leaders))
    left_out += [f"the names of {len(names) - kept:,} loosely tied vertices"] * (kept < len(names))
    parts["omissions"] = "This page holds every community and every vertex."
    if left_out:
        parts["omissions"] = f"To stay small, this page leaves out {' and '.join(left_out)}."
    data = {"communities": communities, "vertices": vertices, "kinds": KINDS, "hues": HUES}
    parts["data"] = _as_json(data).decode()
    parts["script"] = files(__package__).joinpath("page.js").read_text("utf-8")
    template = files(__package__).joinpath("page.html").read_text("utf-8")
    return re.sub(r"\{\{(\w+)\}\}", lambda slot: parts[slot[1]], template).encode()


def _communities(levels: Levels, unit: float) -> tuple[dict[str, Any], np.ndarray, np.ndarray, int]:
    """Columns for the largest, after a root, and how many there were.

    In between: each vertex's deepest community among them, and its strength inside that.
    """
    sizes = np.concatenate([figures["size"][rows] for _, figures, rows in levels])
    is_kept = np.zeros(len(sizes), bool)
    is_kept[np.argsort(-sizes, kind="stable")[:_MOST_COMMUNITIES]] = True  # so are their parents
    n = len(levels[0][1]["labels"])
    homes, inner = np.zeros(n, int), np.zeros(n)
    root = {"label": "", "parent": -1, "size": n, "inside": 0, "leaving": 0, "conductance": None}
    columns: dict[str, Any] = {key: [v] for key, v in (root | {"kind": 0, "nearest": -1}).items()}
    leaders = [np.full((1, LEADERS), -1)]
    number_of: dict[Any, int] = {}
    for labels, figures, rows in levels:
        rows, is_kept = rows[is_kept[: len(rows)]], is_kept[len(rows) :]
        numbers = np.zeros(len(labels), int)
        numbers[rows] = len(columns["size"]) + np.arange(len(rows))
        number_of |= {labels[row]: int(numbers[row]) for row in rows.tolist()}
        columns["label"] += [printable(labels[row], 40) for row in rows.tolist()]
        columns["parent"] += homes[figures["leaders"][rows, 0]].tolist()
        for key in "size", "kind":
            columns[key] += figures[key][rows].tolist()
        for key, factor in ("inside", unit), ("leaving", unit), ("conductance", 1):
            columns[key] += _numbers(figures[key][rows], factor)
        nearest = figures["nearest"][rows].tolist()
        columns["nearest"] += [-1 if row < 0 else number_of.get(labels[row], -1) for row in nearest]
        leaders.append(figures["leaders"][rows])
        is_deeper = (here := numbers[figures["labels"]]) > 0
        homes[is_deeper], inner[is_deeper] = here[is_deeper], figures["inner"][is_deeper]
    return columns | {"leaders": np.vstack(leaders)}, homes, inner, len(sizes) + 1


def _numbers(values: np.ndarray, unit: float) -> list:
    """As short as JSON can have them: whole, or to four digits."""
    distinct, places = np.unique(values, return_inverse=True)
    short = [
        None if not abs(v) < 1e308 else int(v) if v < 1e15 and v % 1 == 0 else float(f"{v:.4g}")
        for v in (value * unit for value in distinct.tolist())
    ]
    return list(map(short.__getitem__, places.tolist()))


def _as_json(data: object) -> bytes:
    """Without a `<`, so that no name can end the script that holds it."""
    text = json.dumps(data, ensure_ascii=False, separators=(",", ":"))
    return text.replace("<", "\\u003c").encode()
