"""Images as graphs, and their segments."""

from .features import check_pixel_count
from .graphs import image_graph
from .segments import segment_image

__all__ = ["check_pixel_count", "image_graph", "segment_image"]
