"""What words.pxd gives the compiled kernels, for those that run as plain Python."""

import sys

from .pointers import Bytes


def word_at(text: Bytes, size: int, at: int, stop: int) -> int:
    """The eight bytes from `at` on, in a text of this size, with zeros from `stop` on."""
    word = bytes(text[at : min(stop, at + 8)]).ljust(8, b"\0")
    return int.from_bytes(word, sys.byteorder, signed=True)


def string_at(text: Bytes, at: int, stop: int) -> str:
    return bytes(text[at:stop]).decode("utf-8", "surrogatepass")


def folded_product(a: int, b: int) -> int:
    """The two halves of the 128-bit product, laid over each other, without the sign bit."""
    product = (a % 2**64) * (b % 2**64)
    return (product ^ product >> 64) % 2**63
