"""Shows users' text literally, so that it is not read as TeX and breaks no SVG or terminal."""

import unicodedata
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, TypeVar

if TYPE_CHECKING:
    from matplotlib.text import Text

_Item = TypeVar("_Item")

_JOINERS = "\u200c\u200d"  # invisible, but part of Persian words and of emoji


def printable(text: object, longest: int | None = None) -> str:
    """Escape unprintable characters, and shorten the text to at most `longest` characters.

    The middle is dropped, because similar names often differ at their ends.
    """
    shown = str(text)
    if not shown.isprintable():
        shown = "".join(c if _is_harmless(c) else ascii(c)[1:-1] for c in shown)
    if longest is None or len(shown) <= longest:
        return shown
    tail = (longest - 3) * 2 // 5
    stop, start = longest - 3 - tail, len(shown) - tail
    while stop and not _may_cut(shown, stop):
        stop -= 1
    while start < len(shown) and not _may_cut(shown, start):
        start += 1
    return f"{shown[:stop]}...{shown[start:]}"


def _is_harmless(character: str) -> bool:
    is_space = unicodedata.category(character) == "Zs"
    return is_space or character.isprintable() or character in _JOINERS


def _may_cut(text: str, place: int) -> bool:
    """Allow a cut here unless it is before an accent or a skin tone, or beside a joiner."""
    is_modifier = unicodedata.category(text[place]) in ("Mn", "Mc", "Me", "Sk")
    return not is_modifier and text[place] not in _JOINERS and text[place - 1] not in _JOINERS


def listing_of(items: Sequence[_Item], most: int, spell: Callable[[_Item], str] = repr) -> str:
    """The first few items, for a message, and an ellipsis if there are more."""
    return ", ".join(map(spell, items[:most])) + (", ..." if len(items) > most else "")


def set_plain_text(artist: "Text", *lines: object) -> None:
    """Set the lines of a matplotlib `Text`, with mathematics and TeX turned off."""
    artist.set(text="\n".join(map(printable, lines)), parse_math=False, usetex=False)
