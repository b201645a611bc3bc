"""Images as graphs, and their segments."""

from .features import check_pixel_count
from .graphs import image_graph
from .losses import warn_of_losses
from .painting import paint_segments
from .segments import segment_image

__all__ = ["check_pixel_count", "image_graph", "paint_segments", "segment_image", "warn_of_losses"]
