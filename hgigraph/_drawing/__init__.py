"""Pictures of communities, on matplotlib axes."""

from .river import draw_river, draw_slices

__all__ = ["draw_river", "draw_slices"]
