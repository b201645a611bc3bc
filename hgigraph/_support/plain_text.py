"""Users' text in a plot stays text: no mathematics, no TeX, and nothing that breaks an SVG."""

from typing import Any


def set_plain_text(artist: Any, text: object) -> None:
    """Give a matplotlib `Text` these words, with what cannot be printed as escapes."""
    shown = "".join(
        c if c.isprintable() else c.encode("unicode_escape").decode() for c in str(text)
    )
    artist.set(text=shown, parse_math=False, usetex=False)
