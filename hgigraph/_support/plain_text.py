"""Users' text stays text: no mathematics, no TeX, and nothing that breaks an SVG or a terminal."""

from typing import Any


def printable(text: object, longest: int | None = None) -> str:
    """With what cannot be printed as escapes, and cut to a length."""
    shown = str(text)
    if not shown.isprintable():
        shown = "".join(c if c.isprintable() else ascii(c)[1:-1] for c in shown)
    return shown if longest is None or len(shown) <= longest else shown[: longest - 3] + "..."


def set_plain_text(artist: Any, *lines: object) -> None:
    """Give a matplotlib `Text` these words."""
    artist.set(text="\n".join(map(printable, lines)), parse_math=False, usetex=False)
