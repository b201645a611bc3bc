"""A file's bytes, with the errors, warnings and notes that readers give about it."""

import codecs
import logging
import os
from typing import IO, NamedTuple

from .._graph import MAX_VERTICES
from .._support import warn

PathOrStream = str | os.PathLike | IO

_FREE_VERTICES = 10_000_000
_FREE_BYTES = 128 << 20
_MOST_INFLATION = 200
_LONGEST_MESSAGE = 1000


class File(NamedTuple):
    name: str
    content: bytes
    stored_size: int  # before anything was unpacked
    first_line: int = 1  # the number of the content's first line, if it is a piece of the file
    remarks: list | None = None  # if this is a list, doubts and notes are held back in it

    def error(self, cause: str, line: int | None = None) -> ValueError:
        return ValueError(self._about(cause, line))

    def doubt(self, guess: str, line: int | None = None) -> None:
        """Warn of a guess that may be wrong."""
        if self.remarks is not None:
            return self.remarks.append((File.doubt, guess, line))
        warn(self._about(guess, line))

    def note(self, choice: str, line: int | None = None) -> None:
        """Log a choice that rests on good evidence. The command line shows it."""
        if self.remarks is not None:
            return self.remarks.append((File.note, choice, line))
        logging.getLogger("hgigraph").info("%s", self._about(choice, line))

    def _about(self, message: str, line: int | None) -> str:
        if len(message) > _LONGEST_MESSAGE:  # it quotes something huge; the advice comes last
            message = f"{message[: _LONGEST_MESSAGE // 2]}...{message[-_LONGEST_MESSAGE // 2 :]}"
        return f"{self.name}{'' if line is None else f', line {line}'}: {message}"

    @property
    def extension(self) -> str:
        name = self.name.lower()
        while name.endswith((".gz", ".bz2", ".xz")):
            name = name.rpartition(".")[0]
        return os.path.splitext(name)[1][1:]

    def line_at(self, position: int) -> int:
        return self.first_line + self.content.count(b"\n", 0, position)

    def from_position(self, position: int) -> "File":
        return self._replace(content=self.content[position:], first_line=self.line_at(position))

    def check_declared(self, vertices: int) -> None:
        """Refuse a header that would make a small file fill the memory."""
        limit = min(max(_FREE_VERTICES, len(self.content)), MAX_VERTICES)
        if vertices > limit:
            raise self.error(
                f"it declares {vertices:,} vertices; the limit for a file of its size is {limit:,}"
            )

    @property
    def most_unpacked(self) -> int:
        return max(_FREE_BYTES, _MOST_INFLATION * self.stored_size)

    def check_unpacked(self, size: int) -> None:
        """Refuse packed data that would make a small file fill the memory."""
        if size > self.most_unpacked:
            raise self.error(
                f"it unpacks to more than {self.most_unpacked:,} bytes, the limit for a file of "
                "its size; if you trust it, save its content uncompressed, as text"
            )


def load(source: PathOrStream) -> File:
    if isinstance(source, str | os.PathLike):
        with open(source, "rb") as stream:
            before = os.fstat(stream.fileno()).st_size
            name, content = os.fsdecode(source), stream.read()
            if os.fstat(stream.fileno()).st_size < before and stream.seekable():
                raise ValueError(f"{name}: it shrank while it was read")
    elif hasattr(source, "read"):
        name, content = str(getattr(source, "name", "<stream>")), source.read()
        content = codecs.BOM_UTF8 + content.encode() if isinstance(content, str) else content
    else:
        raise TypeError(f"path must be a path or an open file, not {type(source).__name__}")
    return File(name=name, content=content, stored_size=len(content))
