"""A picture of the segments."""

import numpy as np

_DARK = 80  # of 255; darker segments get a white border, and the others a black one


def paint_segments(image: np.ndarray, labels: np.ndarray) -> np.ndarray:
    """An RGB picture of each segment in its mean colour, with its border."""
    channels = np.moveaxis(np.atleast_3d(image), 2, 0)[:3]
    sizes = np.maximum(np.bincount(labels.ravel()), 1)
    means = np.column_stack([np.bincount(labels.ravel(), c.ravel()) / sizes for c in channels])
    if image.dtype != np.uint8:
        means = 255 * (means - means.min()) / (np.ptp(means) or 1)
    colors = np.broadcast_to(means.round().astype(np.uint8), (len(means), 3))
    is_border = np.zeros(labels.shape, bool)
    is_border[:, 1:] = labels[:, 1:] != labels[:, :-1]
    is_border[1:] |= labels[1:] != labels[:-1]
    picture = colors[labels]
    picture[is_border] = np.where(picture[is_border].mean(axis=1, keepdims=True) < _DARK, 255, 0)
    return picture
