"""`image_graph`: each pixel is a vertex, with edges to nearby pixels that look similar."""

import math
from collections.abc import Iterator

import igraph
import numpy as np
from numpy.typing import ArrayLike

from .._graph import graph_from_edges
from .._support import non_negative_number
from .features import ChannelAxis, Features, as_pixels, feature_planes

PAPER_THRESHOLD = 0.25
_MAX_PIXELS_IN_ALL_PAIRS = 4096
_MAX_PAIRS = 50_000_000


def image_graph(
    image: ArrayLike,
    *,
    radius: float | None = 1,
    threshold: float = PAPER_THRESHOLD,
    channel_axis: ChannelAxis = "auto",
    features: Features = "auto",
) -> igraph.Graph:
    """Turn an image into a graph whose vertex `row * width + column` is that pixel.

    Two pixels are joined by an edge if they lie within `radius` of each other, and the Euclidean
    distance between their features is below `threshold`. `es["weight"]` is
    1 − distance / threshold.

    Args:
        image: As for `segment_image`, and so are `channel_axis` and `features`.
        radius: A distance in pixels: 1 gives four neighbours and 1.5 gives eight. At most 50
            million pairs may lie within it. `None` selects the paper's model, which compares all
            pairs, in an image of up to 4,096 pixels.
        threshold: A distance between features, on a scale on which black and white are 1 apart.

    Examples:
        >>> image_graph([[0.0, 0.0, 1.0], [0.0, 1.0, 1.0]]).get_edgelist()
        [(0, 1), (4, 5), (0, 3), (2, 5)]
    """
    pixels = as_pixels(image, channel_axis)
    if non_negative_number("threshold", threshold) == 0:
        raise ValueError("threshold must be above 0")
    height, width = pixels.shape[:2]
    steps = _checked_steps(height, width, radius)
    planes = feature_planes(pixels, features)

    ids = np.arange(height * width, dtype=np.int32).reshape(height, width)
    edges: list[np.ndarray] = [np.empty((0, 2), np.int32)]
    weights = [np.empty(0)]
    for down, across in steps:
        here = np.s_[: height - down, max(-across, 0) : width - max(across, 0)]
        there = np.s_[down:, max(across, 0) : width + min(across, 0)]
        distance = np.sqrt(sum((plane[here] - plane[there]) ** 2 for plane in planes), dtype=float)
        alike = distance < threshold
        edges.append(np.column_stack([ids[here][alike], ids[there][alike]]))
        weights.append(1 - distance[alike] / threshold)
    return graph_from_edges(ids.size, np.concatenate(edges), np.concatenate(weights))


def _checked_steps(height: int, width: int, radius: float | None) -> list[tuple[int, int]]:
    if radius is None and height * width > _MAX_PIXELS_IN_ALL_PAIRS:
        raise ValueError(
            f"the paper's model compares all pairs, so its limit is {_MAX_PIXELS_IN_ALL_PAIRS:,} "
            f"pixels, not {height * width:,}: shrink the image, or use the default method or radius"
        )
    reach = math.inf if radius is None else non_negative_number("radius", radius)
    steps, pairs = [], 0
    for down, across in _steps(height, width, min(reach, height + width)):
        steps.append((down, across))
        pairs += (height - down) * (width - abs(across))
        if pairs > _MAX_PAIRS:
            raise ValueError(
                f"radius {reach:g} gives too many pairs of pixels: the limit is {_MAX_PAIRS:,}"
            )
    return steps


def _steps(height: int, width: int, radius: float) -> Iterator[tuple[int, int]]:
    """The steps down and across to the later pixels within the radius."""
    for down in range(min(int(radius), height - 1) + 1):
        widest = min(math.isqrt(int(radius**2 - down**2 + 1e-9)), width - 1)
        yield from ((down, across) for across in range(-widest if down else 1, widest + 1))
