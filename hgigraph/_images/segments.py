"""`segment_image`: multilevel growth finds superpixels, and those that look alike merge."""

from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from .._engine import Problem, Run
from .._graph import numbered_by_size
from .._paper import hierarchical_growth
from .._search import checked_request, optimize, optimize_within
from .._support import Workers, one_of, whole_number
from .contrasts import Contrasts, contrasts_of
from .features import ChannelAxis, Features, as_pixels, feature_planes
from .graphs import image_graph
from .regions import RegionMerger

_RESOLUTION = 100  # a few thousand superpixels in a photograph


def segment_image(
    image: ArrayLike,
    *,
    n_segments: int | None = None,
    min_size: int | None = None,
    channel_axis: ChannelAxis = "auto",
    features: Features = "auto",
    method: Literal["multilevel", "paper"] = "multilevel",
    seed: int = 0,
    threads: int | None = None,
) -> np.ndarray:
    """Divide an image into regions of similar colour and texture.

    Args:
        image: An array of rows × columns, with or without channels, of up to 100 million pixels.
            Values of uint8 and uint16 are scaled by the range of their type, as are copies of such
            images in other types. Other values are taken to run from 0 to 1, or over their own
            range if that is wider.
        n_segments: Return exactly this many segments. By default the number depends on the image.
        min_size: No segment has fewer pixels, unless it is the whole image.
        channel_axis: The axis that holds the channels. `"auto"` takes a last axis of length 1, 3
            or 4, and refuses other 3-D shapes.
        features: What to compare: `"color"` (RGB or RGBA, in CIELAB), `"gray"`, or `"raw"`, the
            channels as they are. `"auto"` is colour for 3 or 4 channels, and otherwise raw.
        method: `"multilevel"` gives connected segments. `"paper"` runs `hierarchical_growth` on
            `image_graph(image, radius=None)` without weights. It takes up to 4,096 pixels, and its
            segments may be disconnected.
        seed: The same seed gives the same result, at any number of threads.
        threads: The number of threads. `None` uses every available CPU.

    Returns:
        Each pixel's segment, numbered from the largest to the smallest. Labels start at 1, since
        scikit-image takes 0 for the background.

    Examples:
        >>> segment_image(np.repeat([[0.0, 0.0, 0.0, 1.0, 1.0]], 2, axis=0), n_segments=2)
        array([[1, 1, 1, 2, 2],
               [1, 1, 1, 2, 2]])
    """
    pixels = as_pixels(image, channel_axis)
    one_of("method", method, ("multilevel", "paper"))
    area = pixels.shape[0] * pixels.shape[1]
    min_size = 1 if min_size is None else min(whole_number("min_size", min_size, 1), area)
    if n_segments is not None:
        n_segments = whole_number("n_segments", n_segments, 1, area // min_size)

    with Workers(threads) as workers:
        run = Run(workers, whole_number("seed", seed, 0))
        if method == "paper":
            labels = _as_in_the_paper(pixels, features, n_segments, min_size, run)
        else:
            labels = _multilevel(feature_planes(pixels, features), n_segments, min_size, run)
    return numbered_by_size(labels).reshape(pixels.shape[:2]).astype(np.int64) + 1


def _multilevel(planes: list[np.ndarray], count: int | None, min_size: int, run: Run) -> np.ndarray:
    contrasts = contrasts_of(planes)
    labels = _superpixels(_likeness(contrasts), count or 1, run)
    merger = RegionMerger(planes, contrasts, labels, run.workers)
    # Spare regions make up for those that turn out too small.
    merger.merge_alike(1 if count is None else 4 * count)
    merger.absorb_smaller_than(min_size)
    if count is not None and merger.graph.n < count:
        grid = _likeness(contrasts)
        request = checked_request(grid, np.ones(grid.graph.n), count, min_size, grid.graph.n)
        return optimize_within(grid, request, run, 1, None).labels
    merger.reduce_to(count or merger.graph.n)
    return merger.labels


def _likeness(contrasts: Contrasts) -> Problem:
    return Problem.of_modularity(contrasts.grid(lambda contrast: 1 / (1 + contrast**2)))


def _superpixels(grid: Problem, fewest: int, run: Run) -> np.ndarray:
    # No community's volume can be much over 1 / resolution of the whole.
    labels = optimize(grid.at(max(_RESOLUTION, 2 * fewest)), run, restarts=False).labels
    return labels if labels.max() >= fewest - 1 else np.arange(len(labels), dtype=np.int32)


def _as_in_the_paper(
    pixels: np.ndarray, features: Features, count: int | None, min_size: int, run: Run
) -> np.ndarray:
    graph = image_graph(pixels, radius=None, channel_axis=2, features=features)
    labels = np.array(hierarchical_growth(graph, threads=run.workers.count).membership, np.int32)
    planes = feature_planes(pixels, features)
    merger = RegionMerger(planes, contrasts_of(planes), labels, run.workers)
    merger.absorb_smaller_than(min_size)
    if count is not None:
        merger.reduce_to(whole_number("n_segments of the paper's method", count, 1, merger.graph.n))
    return merger.labels
