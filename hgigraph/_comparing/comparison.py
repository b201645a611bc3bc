"""`Comparison`: the results, and the forms in which they can be shown or saved."""

import html
import math
from typing import TYPE_CHECKING, Any

import igraph

from .._support import records_as_csv, records_as_json, require, set_plain_text

if TYPE_CHECKING:
    from matplotlib.artist import Artist
    from matplotlib.axes import Axes

COLUMNS = [
    *("method", "status", "message", "seconds", "seconds_min", "seconds_max", "runs"),
    *("communities", "disconnected", "modularity", "modularity_mean"),
]
QUALITY_COLUMNS = ["quality", "quality_mean"]
TRUTH_COLUMNS = ["nmi", "ari", "accuracy"]
_SCORES = ["modularity", "quality", *TRUTH_COLUMNS]


class Comparison:
    """The result of `compare`. It prints as a table, and a notebook shows it as one.

    Attributes:
        clusterings: The clustering of each method that finished, by the method's name.
    """

    # So that pickles name no private module. Those of 0.1.0 name this file, so it must not move.
    __module__ = "hgigraph"

    def __init__(
        self, records: list[dict[str, Any]], clusterings: dict[str, igraph.VertexClustering]
    ) -> None:
        self._records = records
        self.clusterings = clusterings

    def to_records(self) -> list[dict[str, Any]]:
        """One dict per method, all with the same keys, for `pandas.DataFrame`."""
        return [dict(record) for record in self._records]

    def to_csv(self) -> str:
        """The records as CSV text."""
        return records_as_csv(self._records)

    def to_json(self) -> str:
        """The records as JSON text, with null for NaN."""
        return records_as_json(self._records)

    def plot(self, ax: "Axes | None" = None, *, score: str | None = None) -> "Axes":
        """Draw a score against running time on `ax` or on new axes, and return them.

        The default `score` is `"quality"` if the records have it, and otherwise `"modularity"`.
        """
        if score is None:
            score = "quality" if "quality" in self._scores() else "modularity"
        if score not in self._scores():
            raise ValueError(f"score must be one of {', '.join(self._scores())}, not {score!r}")
        if ax is None:
            _, ax = require("matplotlib.pyplot").subplots(layout="constrained")
        handles: list[Artist | tuple[Artist, ...]] = []
        labels = []
        for place, record in enumerate(self._records):
            marker = "osD^vP"[place % 6]
            label = record["method"]
            if record["status"] == "ok" and math.isnan(record["seconds"]):  # labels, not a run
                handles.append(ax.axhline(record[score], color=f"C{9 - place % 10}", linestyle=":"))
            elif record["status"] == "ok" and not math.isnan(record[score]):
                time = record["seconds"]
                spread = [[time - record["seconds_min"]], [record["seconds_max"] - time]]
                handles.append(
                    ax.errorbar(
                        time, record[score], xerr=spread, capsize=3, marker=marker, linestyle=""
                    )
                )
                ax.set_xscale("log")
            else:
                handles += ax.plot([], [], linestyle="")
                label += f" ({'no edges' if record['status'] == 'ok' else record['status']})"
            labels.append(label)
        ax.set(xlabel="seconds (median and range)", ylabel=score)
        ax.margins(0.1)
        for text, label in zip(
            ax.legend(handles, [""] * len(labels)).get_texts(), labels, strict=True
        ):
            set_plain_text(text, label)
        return ax

    def __repr__(self) -> str:
        heading, *rows = self._cells()
        full = [heading, *(row for row in rows if len(row) == len(heading))]
        widths = [max(map(len, column)) for column in zip(*full, strict=True)]
        name_width = max(len(row[0]) for row in [heading, *rows])
        return "\n".join(
            "  ".join([name.ljust(name_width), *map(str.rjust, cells, widths[1:])])
            for name, *cells in [heading, *rows]
        )

    def _repr_html_(self) -> str:
        heading, *rows = ([html.escape(cell) for cell in row] for row in self._cells())
        lines = ["".join(f"<th>{cell}</th>" for cell in heading)]
        for name, *cells in rows:
            tag = "td" if len(cells) > 1 else f'td colspan="{len(heading) - 1}"'
            lines.append(f"<th>{name}</th>" + "".join(f"<{tag}>{cell}</td>" for cell in cells))
        return "<table>" + "".join(f"<tr>{line}</tr>" for line in lines) + "</table>"

    def _scores(self) -> list[str]:
        return [score for score in _SCORES if score in self._records[0]]

    def _cells(self) -> list[list[str]]:
        """The heading and the rows. A method that did not finish has one cell, which says why."""
        rows = [["method", "seconds", "range", "communities", "disconnected", *self._scores()]]
        for record in self._records:
            if record["status"] == "ok":
                spread = f"{record['seconds_min']:.3g}-{record['seconds_max']:.3g}"
                times = [f"{record['seconds']:.3g}", spread]
                cells = [
                    *(["-", "-"] if math.isnan(record["seconds"]) else times),
                    str(record["communities"]),
                    str(record["disconnected"]),
                    *(f"{record[score]:.4f}" for score in self._scores()),
                ]
            else:
                cells = [f"{record['status']}: {record['message']}"]
            rows.append([" ".join(record["method"].split()), *cells])
        return rows
