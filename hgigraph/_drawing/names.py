"""Names on a picture, of which none covers another."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from .._support import printable, require, set_plain_text

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.text import Annotation

_LONGEST = 22
_PAD = 1.5  # points
_STEP = 9  # points by which a name moves away from its mark, until it finds room
_SIDES = np.array([(0, 1), (0, -1), (1, 0), (-1, 0), (1, 1), (-1, 1), (1, -1), (-1, -1)])


class Caption(NamedTuple):
    place: complex
    radius: float  # of its mark, in points
    wordings: Sequence[Sequence]  # each a list of lines; the last may stand beside the mark
    size: float = 7
    is_bold: bool = False
    steps: int = 0  # how far it may move away, with a line back to its mark
    is_required: bool = False  # even if it then covers another


def write_captions(ax: "Axes", captions: Sequence[Caption]) -> None:
    """In order, each takes its first wording and place that is free, or is left out."""
    points = 72 / ax.figure.dpi
    frame = ax.get_window_extent().get_points() * points
    places = [(caption.place.real, caption.place.imag) for caption in captions]
    marks = ax.transData.transform(np.reshape(places, (-1, 2))) * points
    core_radii = np.array([[0.5 * caption.radius] for caption in captions]).reshape(-1, 1)
    cores = marks - core_radii, marks + core_radii
    taken = np.empty((0, 2, 2))  # the lower and the upper corner of each name
    for caption, place, mark in zip(captions, places, marks, strict=True):
        note = ax.annotate("", place, (0, 0), textcoords="offset points", ha="center", va="center")
        note.set(fontsize=caption.size, fontweight="bold" if caption.is_bold else "normal")
        note.set(in_layout=False, zorder=4, linespacing=1.05)
        for lines in caption.wordings:
            set_plain_text(note, *(printable(line, _LONGEST) for line in lines))
            half = np.array(note.get_window_extent().size) * points / 2 + _PAD
            shifts, steps = _candidates(caption, half, is_last=lines is caption.wordings[-1])
            is_upright = (shifts[:, 0] == 0) & (shifts[:, 1] != 0)  # these slide in from the sides
            shifts[is_upright, 0] = np.clip(mark, frame[0] + half, frame[1] - half)[0] - mark[0]
            boxes = np.stack([mark + shifts - half, mark + shifts + half], axis=1)
            is_inside = ((boxes[:, 0] > frame[0] - 1) & (boxes[:, 1] < frame[1] + 1)).all(axis=1)
            is_free = is_inside & (_count_covered(boxes, taken[:, 0], taken[:, 1]) == 0)
            if is_free.any() or (caption.is_required and len(boxes)):
                # A name on top of another named vertex would be taken for that one's.
                misleads = shifts.any(axis=1) & (_count_covered(boxes, *cores) > 0)
                best = np.lexsort((steps + 1.5 * misleads, ~is_free))[0]
                _settle(ax, note, shifts[best], half, has_line=steps[best] > 0)
                taken = np.append(taken, boxes[best : best + 1], axis=0)
                break
        else:
            note.remove()


def _candidates(caption: Caption, half: np.ndarray, *, is_last: bool) -> tuple[np.ndarray, ...]:
    """Shifts from the mark, and how many steps away each is."""
    fits_within = np.hypot(*(half - _PAD)) < caption.radius
    steps = np.arange(caption.steps + 1 if is_last else 0).repeat(len(_SIDES))
    sides = np.resize(_SIDES, (len(steps), 2))
    distances = 0.6 * caption.radius + _STEP * steps / np.hypot(*sides.T)
    shifts = sides * (half + distances[:, None])
    if fits_within:
        return np.vstack([(0, 0), shifts]), np.append(0, steps)
    return shifts, steps


def _count_covered(boxes: np.ndarray, lows: np.ndarray, highs: np.ndarray) -> np.ndarray:
    return ((boxes[:, :1] < highs) & (boxes[:, 1:] > lows)).all(axis=2).sum(axis=1)


def _settle(
    ax: "Axes", note: "Annotation", shift: np.ndarray, half: np.ndarray, *, has_line: bool
) -> None:
    note.set_position(tuple(shift))
    if not shift.any():
        note.set_color("black")  # the marks are light in any style
        return
    ground = require("matplotlib.colors").to_rgba(ax.get_facecolor(), 0.7)
    note.set_bbox({"boxstyle": "round,pad=0.08", "fc": ground, "lw": 0})
    if has_line:
        nearest = shift - np.clip(shift, _PAD - half, half - _PAD)
        on_screen = ax.transData.transform(note.xy) + nearest * ax.figure.dpi / 72
        ends = np.array([note.xy, ax.transData.inverted().transform(on_screen)])
        ax.plot(*ends.T, color=note.get_color(), lw=0.5, zorder=3, scalex=False, scaley=False)
