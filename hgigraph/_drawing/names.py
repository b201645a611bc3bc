"""Names on a picture, of which none covers another."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np

from .._support import printable, set_plain_text

_LONGEST = 22
_PAD = 1.5  # points


class Caption(NamedTuple):
    place: complex
    radius: float  # of its mark, in points
    wordings: Sequence[Sequence]  # each a list of lines; the last may stand beside the mark
    size: float
    is_bold: bool = False


def write_captions(ax: Any, captions: Iterable[Caption]) -> None:
    """In order, each takes its first wording and place that is free, or is left out."""
    pixels, frame = ax.figure.dpi / 72, ax.get_window_extent()
    taken = np.empty((0, 4))
    for place, radius, wordings, size, is_bold in captions:
        style = {"fontsize": size, "fontweight": "bold" if is_bold else "normal"}
        note = ax.annotate(
            "", (place.real, place.imag), (0, 0), textcoords="offset points", **style
        )
        note.set(ha="center", va="center", in_layout=False, zorder=4, linespacing=1.05)
        middle = ax.transData.transform((place.real, place.imag))
        for number, lines in enumerate(wordings, 1):
            set_plain_text(note, *(printable(line, _LONGEST) for line in lines))
            half = np.array(note.get_window_extent().size) / 2 / pixels + _PAD
            is_within, is_last = (
                half[0] < 1.25 * radius and half[1] < radius,
                number == len(wordings),
            )
            sides = [(0, 0)] * int(is_within) + [(0, 1), (0, -1), (1, 0), (-1, 0)] * is_last
            shifts = np.reshape(sides, (-1, 2)) * (half + 0.6 * radius)
            lows, highs = middle + pixels * (shifts - half), middle + pixels * (shifts + half)
            covers = (lows[:, None] < taken[:, 2:]) & (highs[:, None] > taken[:, :2])
            is_inside = ((lows >= frame.min) & (highs <= frame.max)).all(axis=1)
            if len(free := np.flatnonzero(is_inside & ~covers.all(axis=2).any(axis=1))):
                note.set_position(tuple(shifts[free[0]]))
                if shifts[free[0]].any():
                    note.set_bbox({"boxstyle": "round,pad=0.08", "fc": (1, 1, 1, 0.7), "lw": 0})
                taken = np.vstack([taken, np.append(lows[free[0]], highs[free[0]])])
                break
        else:
            note.remove()
