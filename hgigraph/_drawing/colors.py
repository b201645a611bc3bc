"""A colour for each community, the same in every picture."""

import zlib
from collections.abc import Hashable, Iterable

import numpy as np

from .._support import printable

GREY = (0.8, 0.8, 0.8)
# Tableau's 20, strong ones first, and less the greys.
HUES = (
    *("1f77b4", "ff7f0e", "2ca02c", "d62728", "9467bd", "8c564b", "e377c2", "bcbd22", "17becf"),
    *("aec7e8", "ffbb78", "98df8a", "ff9896", "c5b0d5", "c49c94", "f7b6d2", "dbdb8d", "9edae5"),
)
_PALETTE = np.array([list(bytes.fromhex(hue)) for hue in HUES]) / 255


def hue_of(label: Hashable) -> int:
    """Its place in `HUES`. It depends on the label alone, so a lasting label keeps its colour."""
    text = printable(label)
    is_number = text.isascii() and text.isdecimal() and len(text) < 20
    return (int(text) if is_number else zlib.crc32(text.encode())) % len(HUES)


def colors_of(labels: Iterable[Hashable]) -> np.ndarray:
    """A row of red, green and blue for each."""
    return _PALETTE[list(map(hue_of, labels))]


def tinted(colors: np.ndarray) -> np.ndarray:
    """Light enough for dark text to be read on them."""
    return 0.3 + 0.7 * colors
