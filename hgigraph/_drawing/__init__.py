"""Pictures of communities, on matplotlib axes."""

from .colors import HUES, colors_of, hue_of, tinted
from .communities import Portrait, draw_communities, draw_graph
from .layout import discs_of, positions
from .paint import paint_of
from .river import draw_river, draw_slices

__all__ = [
    "HUES",
    "Portrait",
    "colors_of",
    "discs_of",
    "draw_communities",
    "draw_graph",
    "draw_river",
    "draw_slices",
    "hue_of",
    "paint_of",
    "positions",
    "tinted",
]
