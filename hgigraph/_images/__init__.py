"""Images as graphs, and their segments."""

from .graphs import image_graph
from .segments import segment_image

__all__ = ["image_graph", "segment_image"]
