"""The first rows of a summary, for a terminal and for a notebook."""

from html import escape
from typing import Any

from .._support import printable

_HEADING = ("community", "size", "inside", "leaving", "conductance", "kind", "nearest", "leaders")
_LEFT = ("kind", "leaders")
_LONGEST_NAME = 24


def as_text(records: list[dict[str, Any]], more: int) -> str:
    rows = [_HEADING, *map(_cells, records)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = [
        "  ".join(
            cell.ljust(width) if key in _LEFT else cell.rjust(width)
            for key, cell, width in zip(_HEADING, row, widths, strict=True)
        ).rstrip()
        for row in rows
    ]
    return "\n".join(lines + [f"... and {more:,} more"] * bool(more))


def as_html(records: list[dict[str, Any]], more: int) -> str:
    def line(tag: str, cells: tuple[str, ...]) -> str:
        sides = ("left" if key in _LEFT else "right" for key in _HEADING)
        pairs = zip(sides, map(escape, cells), strict=True)
        return "<tr>" + "".join(f'<{tag} style="text-align: {s}">{c}</{tag}>' for s, c in pairs)

    body = "</tr>".join([line("th", _HEADING), *(line("td", _cells(each)) for each in records)])
    # These classes keep a notebook from reading dollar signs as mathematics.
    table = f'<table class="tex2jax_ignore mathjax_ignore">{body}</tr></table>'
    return table + f"<p>... and {more:,} more</p>" * bool(more)


def _cells(record: dict[str, Any]) -> tuple[str, ...]:
    def cell(key: str) -> str:
        value = record[key]
        if key == "leaders":
            return ", ".join(printable(name, _LONGEST_NAME) for name in value)
        if value is None or value != value:
            return "-"
        if key in ("size", "inside", "leaving", "conductance"):
            return f"{value:,.0f}" if 1000 <= value < 1e12 else f"{value:.3g}"
        return printable(value, _LONGEST_NAME)

    return tuple(map(cell, _HEADING))
