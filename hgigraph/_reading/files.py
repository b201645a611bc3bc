"""From a file to UTF-8 text with LF line ends, and how the readers speak about a file."""

import bz2
import codecs
import gzip
import logging
import lzma
import os
import zlib
from collections.abc import Callable
from typing import IO, NamedTuple

from .._graph import MAX_VERTICES
from .._support import warn

Source = str | os.PathLike | IO

_UNPACKERS: dict[bytes, Callable[[bytes], bytes]] = {
    b"\x1f\x8b": gzip.decompress,
    b"\xfd7zXZ": lzma.decompress,
    b"BZh91AY": bz2.decompress,
}
_MARKS = {  # UTF-32 goes first: its mark starts like UTF-16's
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_FREE_VERTICES = 10_000_000


class File(NamedTuple):
    name: str
    content: bytes

    def error(self, cause: str, line: int | None = None) -> ValueError:
        return ValueError(self._about(cause, line))

    def doubt(self, guess: str, line: int | None = None) -> None:
        """Say what was guessed and may be wrong."""
        warn(self._about(guess, line))

    def note(self, choice: str, line: int | None = None) -> None:
        """Say what was chosen on good evidence. The command line shows it."""
        logging.getLogger("hgigraph").info("%s", self._about(choice, line))

    def _about(self, message: str, line: int | None) -> str:
        return f"{self.name}{'' if line is None else f', line {line}'}: {message}"

    def check_declared(self, vertices: int) -> None:
        """Refuse a header that would make a small file fill the memory."""
        limit = min(max(_FREE_VERTICES, len(self.content)), MAX_VERTICES)
        if vertices > limit:
            raise self.error(
                f"it declares {vertices:,} vertices; the limit for a file of its size is {limit:,}"
            )


def load(source: Source) -> File:
    """The file's bytes, unpacked."""
    if isinstance(source, str | os.PathLike):
        with open(source, "rb") as stream:
            file = File(os.fsdecode(source), stream.read())
    elif hasattr(source, "read"):
        content = source.read()
        content = codecs.BOM_UTF8 + content.encode() if isinstance(content, str) else content
        file = File(str(getattr(source, "name", "<stream>")), content)
    else:
        raise TypeError(f"path must be a path or an open file, not {type(source).__name__}")
    for magic, unpack in _UNPACKERS.items():
        if file.content.startswith(magic):
            try:
                return file._replace(content=unpack(file.content))
            except (OSError, EOFError, ValueError, zlib.error, lzma.LZMAError) as error:
                raise file.error(f"the compressed data is damaged ({error})") from None
    if file.content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise file.error("it is a workbook or a zip archive: save it as CSV, or unpack it")
    return file


def as_text(file: File, encoding: str | None) -> File:
    """The content in UTF-8 without a mark, with every line ending in LF."""
    text = _in_utf8(file, encoding or _marked_encoding(file.content))
    while text.startswith(codecs.BOM_UTF8):
        text = text[3:]
    text = text.replace(b"\r\n", b"\n").replace(b"\r", b"\n").removesuffix(b"\x1a")
    if b"\0" in text:
        raise file.error("it holds zero bytes, so it is not text", _line_at(text, text.index(0)))
    return file._replace(content=text if text.endswith(b"\n") else text + b"\n")


def _marked_encoding(content: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if content.startswith(mark):
            return encoding
    # UTF-16 without a mark shows in the zeros of its delimiters and digits.
    even, odd = content[:4096:2].count(0), content[1:4096:2].count(0)
    if max(even, odd) > min(len(content), 4096) / 10 + 4 * min(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _in_utf8(file: File, encoding: str | None) -> bytes:
    if encoding is None and file.content.isascii():
        return file.content
    try:
        return file.content.decode(encoding or "utf-8").encode()
    except LookupError:
        raise ValueError(f"there is no encoding named {encoding!r}") from None
    except UnicodeDecodeError as error:
        line = _line_at(file.content, error.start)
    advice = "set encoding (--encoding)"
    if encoding is not None:
        raise file.error(f"it is not valid {encoding}: {advice}", line)
    text = _in_utf8(file, "cp1252")
    file.doubt(f"not UTF-8, so read as Windows-1252; if names look wrong, {advice}", line)
    return text


def _line_at(text: bytes, position: int) -> int:
    return len((text[:position] + b".").splitlines())
