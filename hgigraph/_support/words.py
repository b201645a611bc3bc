"""What words.pxd gives the compiled kernels, for those that run as plain Python."""

import sys
from typing import Any

import numpy as np

from .pointers import Bytes


def word_at(text: Bytes, size: int, at: int, stop: int) -> int:
    """The eight bytes from `at` on, in a text of this size, with zeros from `stop` on."""
    word = bytes(text[at : min(stop, at + 8)]).ljust(8, b"\0")
    return int.from_bytes(word, sys.byteorder, signed=True)


def byte_of(word: int, place: int) -> int:
    return word.to_bytes(8, sys.byteorder, signed=True)[place]


def first_of(text: Bytes, size: int, at: int, a: int, b: int, c: int) -> int:
    """Where the first of these three bytes stands from `at` on, or else `size`."""
    return next((place for place in range(at, size) if text[place] in (a, b, c)), size)


def string_at(text: Bytes, at: int, stop: int) -> str:
    return bytes(text[at:stop]).decode("utf-8", "surrogatepass")


def is_ascii(string: str) -> bool:
    return string.isascii()


def copy_ascii(string: str, length: int, text: Bytes, at: int) -> None:
    copy_bytes(string.encode(), length, text, at)


def copy_bytes(encoded: bytes, length: int, text: Bytes, at: int) -> None:
    text[at : at + length] = encoded


def items_of(values: list | np.ndarray) -> list | np.ndarray:
    """A pointer into a list that nothing else may change, or a contiguous array of objects."""
    return values


def item_at(items: list | np.ndarray, place: int, count: int) -> Any:
    """One of `count` items. Compiled, this also prefetches a later one."""
    return items[place]


def folded_product(a: int, b: int) -> int:
    """A folded multiply: the XOR of the halves of the 128-bit product, without the sign bit."""
    product = (a % 2**64) * (b % 2**64)
    return (product ^ product >> 64) % 2**63
