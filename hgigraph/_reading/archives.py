"""Unpacks gzip, bzip2, xz and zip, no further than the file's size allows."""

import bz2
import io
import lzma
import re
import struct
import zipfile
import zlib
from collections.abc import Callable, Container, Iterator
from contextlib import contextmanager
from pathlib import PurePosixPath
from typing import Any

from .files import File
from .options import choose_part

ZIP = rb"PK(\x03\x04|\x05\x06)"

_DECOMPRESSORS: dict[bytes, Callable[[], Any]] = {
    rb"\x1f\x8b": lambda: zlib.decompressobj(wbits=31),
    rb"BZh[1-9](1AY&SY|\x17rE8P\x90)": bz2.BZ2Decompressor,
    rb"\xfd7zXZ": lambda: lzma.LZMADecompressor(memlimit=2 << 30),
}
_MOST_LAYERS = 3
_CHUNK = 1 << 16
_PADDING = re.compile(rb"\0*")
_DAMAGE = (
    *(OSError, EOFError, OverflowError, RuntimeError, UnicodeError, IndexError),
    *(struct.error, zlib.error, lzma.LZMAError, zipfile.BadZipFile),
)
_NO_DATA = re.compile(r"(\.|readme|licen[cs]e|citation|meta\.).*|.*\.(html?|md|pdf|png|jpe?g|bib)")


def unpacked(
    file: File, part: str | int | None = None, extensions: Container[str] = ()
) -> tuple[File, str | int | None]:
    """Unpack nested archives. Also returns `part`, or `None` if it chose a member of a zip.

    Members with these `extensions` are likely to hold the graph. A workbook is left packed.
    """
    for _ in range(_MOST_LAYERS + 1):
        maker = next((m for magic, m in _DECOMPRESSORS.items() if re.match(magic, file.content)), 0)
        if callable(maker):
            with _reporting_damage(file):
                file = file._replace(content=_decompressed(file, maker))
        elif re.match(ZIP, file.content) and not (archive := Zip(file)).is_workbook:
            names = archive.names
            is_spent = len(names) > 1 or part in names
            is_npz = all(name.endswith(".npy") for name in names)  # any member shows that
            likely = [0] if is_npz else _likely_members(names, extensions)
            name = names[choose_part(file, "file", names, part if is_spent else None, likely)]
            file = file._replace(name=f"{file.name}/{name}", content=archive.read(name))
            part = None if is_spent else part
        else:
            return file, part
    raise file.error(f"it is packed more than {_MOST_LAYERS} times, which is the limit")


class Zip:
    def __init__(self, file: File) -> None:
        self._file = file
        with _reporting_damage(file):
            self._archive = zipfile.ZipFile(io.BytesIO(file.content))
        self.names = [
            name
            for name in self._archive.namelist()
            if not name.endswith("/") and "/._" not in name
        ]
        self.size = sum(member.file_size for member in self._archive.infolist())
        self.is_workbook = not {"[Content_Types].xml", "META-INF/manifest.xml"}.isdisjoint(
            self.names
        )

    def read(self, name: str) -> bytes:
        member = self._archive.getinfo(name)
        self._file.check_unpacked(member.file_size)
        if member.header_offset < 0:
            raise self._file.error("the compressed data is damaged")
        # zipfile stops at the declared size. But it unpacks all the bzip2 or LZMA that it takes
        # in at once, and a few bytes of those can hold gigabytes.
        step = _CHUNK if member.compress_type <= zipfile.ZIP_DEFLATED else 128
        content = io.BytesIO()
        with _reporting_damage(self._file), self._archive.open(member) as stream:
            stream.MIN_READ_SIZE = step  # type: ignore[attr-defined]
            while content.write(stream.read(step)):
                pass
        return content.getvalue()


@contextmanager
def _reporting_damage(file: File) -> Iterator[None]:
    try:
        yield
    except _DAMAGE as error:
        raise file.error(f"the compressed data is damaged or locked ({error})") from None


def _decompressed(file: File, make_decompressor: Callable[[], Any]) -> bytes:
    """Decompress every stream. The standard library would drop what follows padding or damage."""
    packed, content, position = file.content, io.BytesIO(), 0
    while position < len(packed):
        decompressor = make_decompressor()
        while not decompressor.eof:
            chunk = packed[position : position + _CHUNK]
            if not chunk:
                raise EOFError("it ends too early")
            position += len(chunk)
            content.write(decompressor.decompress(chunk, file.most_unpacked + 1 - content.tell()))
            file.check_unpacked(content.tell())
        position -= len(decompressor.unused_data)
        if padding := _PADDING.match(packed, position):
            position = padding.end()
    return content.getvalue()


def _likely_members(names: list[str], extensions: Container[str]) -> list[int]:
    paths = [PurePosixPath(name.lower()) for name in names]
    data = [place for place, path in enumerate(paths) if not _NO_DATA.fullmatch(path.name)]
    graphs = [
        place
        for place in data
        if paths[place].suffix[1:] in extensions
        or re.search(r"edge|link|^out\.", paths[place].name)
    ]
    return graphs or data
