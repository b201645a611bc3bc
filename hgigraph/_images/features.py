"""Check an image, and convert it to planes of features that each span a range of about 1."""

import os
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from .._support import one_of, whole_number
from .losses import warn_of_losses

Features = Literal["auto", "gray", "color", "raw"]
ChannelAxis = int | Literal["auto"] | None

MAX_PIXELS = 100_000_000

# sRGB's primaries as CIE X, Y and Z, each relative to the white of D65.
_TO_XYZ = ((0.43395, 0.37621, 0.18984), (0.21267, 0.71516, 0.07217), (0.01776, 0.10948, 0.87276))
_TO_GRAY = (0.2125, 0.7154, 0.0721)


def as_pixels(image: ArrayLike, channel_axis: ChannelAxis) -> np.ndarray:
    """Check the image, and view it as height × width × channels without copying it."""
    if isinstance(image, str | bytes | os.PathLike):
        raise TypeError("image must be an array: read a file with skimage.io.imread(path)")
    if getattr(image, "mode", None) in ("P", "PA", "CMYK"):
        raise TypeError('this Pillow image does not hold RGB values: pass image.convert("RGB")')
    if hasattr(image, "tile"):
        warn_of_losses(image)
    pixels = np.asarray(image)
    if pixels.dtype.kind not in "biuf":
        raise TypeError(f"image must hold real numbers, not {pixels.dtype}")
    if pixels.ndim not in (2, 3) or 0 in pixels.shape:
        raise ValueError(
            f"image must have rows, columns and perhaps channels, not the shape {pixels.shape}"
        )
    pixels = np.moveaxis(np.atleast_3d(pixels), _checked_axis(channel_axis, pixels.shape), 2)
    check_pixel_count(*pixels.shape[:2])
    if np.ma.is_masked(image):
        raise ValueError("image has masked pixels: fill them, as with image.filled(0)")
    return pixels


def check_pixel_count(height: int, width: int) -> None:
    if height * width > MAX_PIXELS:
        raise ValueError(
            f"{height:,} × {width:,} pixels are too many: the limit is {MAX_PIXELS:,} pixels"
        )


def _checked_axis(axis: ChannelAxis, shape: tuple[int, ...]) -> int:
    if axis not in ("auto", None):
        axis = whole_number("channel_axis", axis, -3, 2)
    if len(shape) == 2 or (axis == "auto" and shape[2] in (1, 3, 4)):
        return 2
    if not isinstance(axis, int):
        raise ValueError(
            f"the shape {shape} is ambiguous: set channel_axis to the axis that holds the "
            "channels. Volumes are not supported"
        )
    return axis


def feature_planes(pixels: np.ndarray, features: Features) -> list[np.ndarray]:
    """One float32 plane per feature."""
    one_of("features", features, ("auto", "gray", "color", "raw"))
    planes = _in_unit_range(pixels)
    if features == "raw" or len(planes) == 1 or (features == "auto" and len(planes) not in (3, 4)):
        return planes
    if len(planes) not in (3, 4):
        raise ValueError(
            f'features="{features}" needs 1, 3 or 4 channels, not {len(planes)}: use "raw"'
        )
    rgb, opacity = planes[:3], [plane for plane in planes[3:] if plane.min() < plane.max()]
    if opacity:  # the colour of a transparent pixel means nothing
        rgb = [1 - opacity[0] * (1 - plane) for plane in rgb]
    return [*([_mixed(rgb, _TO_GRAY)] if features == "gray" else _lab(rgb)), *opacity]


def _in_unit_range(pixels: np.ndarray) -> list[np.ndarray]:
    low, high = 0.0, float(256**pixels.itemsize - 1)
    if pixels.dtype.kind != "u" or pixels.itemsize > 2:
        low, high = min(float(pixels.min()), 0.0), max(float(pixels.max()), 1.0)
        if not np.isfinite([low, high]).all():
            row, column, channel = np.unravel_index(np.isfinite(pixels).argmin(), pixels.shape)
            value = "NaN" if np.isnan(pixels[row, column, channel]) else "infinite"
            raise ValueError(f"the pixel at row {row}, column {column} is {value}")
        if low == 0 and 1 < high < 2**16 and (pixels == pixels.round()).all():
            high = 255.0 if high < 256 else 65535.0  # a copy of a uint8 or uint16 image
    half_span = high / 2 - low / 2  # the whole span could overflow
    return [
        ((plane.astype(float) / 2 - low / 2) / half_span).astype(np.float32, order="C")
        for plane in np.moveaxis(pixels, 2, 0)
    ]


def _lab(rgb: list[np.ndarray]) -> list[np.ndarray]:
    """CIELAB, divided by 100. The constants are those of the sRGB and CIELAB standards."""
    linear = [np.where(c > 0.04045, ((c + 0.055) / 1.055) ** 2.4, c / 12.92) for c in rgb]
    xyz = (_mixed(linear, shares) for shares in _TO_XYZ)
    x, y, z = (np.where(t > 0.008856, np.cbrt(t), 7.787 * t + 16 / 116) for t in xyz)
    return [1.16 * y - 0.16, 5 * (x - y), 2 * (y - z)]


def _mixed(rgb: list[np.ndarray], shares: tuple[float, float, float]) -> np.ndarray:
    return shares[0] * rgb[0] + shares[1] * rgb[1] + shares[2] * rgb[2]
