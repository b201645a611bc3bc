"""Warn of what Pillow silently drops from a file: bits beyond 8 a channel, and later frames."""

from typing import IO, Any

from .._support import warn

_BITS_PER_SAMPLE = 258  # a TIFF tag


def warn_of_losses(image: Any) -> None:
    """Call it on an open Pillow image before its pixels load, which erases the evidence."""
    advice = (
        "read it with a library that keeps them, such as OpenCV, and pass segment_image an array"
    )
    if getattr(image, "n_frames", 1) > 1 and image.tell() == 0:
        warn(f"the image has {image.n_frames} frames, and only the first is used")
    if not image.mode.startswith(("I", "F")) and _is_deep(image):
        warn(f"the image has more than 8 bits a channel, and only the top 8 are used: {advice}")


def _is_deep(image: Any) -> bool:
    if image.format == "TIFF":
        return max(image.tag_v2.get(_BITS_PER_SAMPLE, (1,))) > 8
    if image.format == "JPEG2000" and image.fp:
        return _jpeg2000_bits(image.fp) > 8
    for decoder, _, _, arguments in image.tile:
        if decoder.startswith("ppm") and isinstance(arguments, tuple):
            return arguments[-1] > 255
        # "16B" is 16 bits a channel; a plain "16" is 16 bits a pixel.
        if decoder == "SGI16" or ";16B" in str(arguments):
            return True
    return False


def _jpeg2000_bits(stream: IO[bytes]) -> int:
    """Read the first component's bit depth from the SIZ segment, which opens the code stream."""
    position = stream.tell()
    stream.seek(0)
    size = stream.read(1 << 16).partition(b"\xff\x4f\xff\x51")[2]
    stream.seek(position)
    return (size[38] & 0x7F) + 1 if len(size) > 38 else 0
