"""From a file's bytes to UTF-8 text with LF line ends."""

import codecs
import re
from html.entities import html5

from .files import File

_MARKS = {  # UTF-32 goes first: its mark starts like UTF-16's
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_ENTITY = re.compile(r"&(?:#(\d{1,7});|#[xX]([0-9a-fA-F]{1,6});|(\w+;))")
_XML_DECLARATION = re.compile(rb"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)""", re.IGNORECASE)


def as_text(file: File, encoding: str | None) -> File:
    """Convert the content to UTF-8 without a byte order mark, with every line ending in LF."""
    text = _in_utf8(file, encoding or _marked_encoding(file.content))
    while text.startswith(codecs.BOM_UTF8):
        text = text[3:]
    if b"\r" in text:
        text = text.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    text = text.removesuffix(b"\x1a")
    if b"\0" in text:
        raise file.error("it holds zero bytes, so it is not text", _line_at(text, text.index(0)))
    return file._replace(content=text if text.endswith(b"\n") else text + b"\n")


def _marked_encoding(content: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if content.startswith(mark):
            return encoding
    declared = _XML_DECLARATION.match(content)
    if declared and not declared[1].lower().startswith(b"utf"):
        return declared[1].decode()
    # UTF-16 without a mark shows in the zeros of its delimiters and digits.
    even, odd = content[:4096:2].count(0), content[1:4096:2].count(0)
    if max(even, odd) > min(len(content), 4096) / 10 + 4 * min(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _in_utf8(file: File, encoding: str | None) -> bytes:
    if encoding is None and file.content.isascii():
        return file.content
    try:
        text = file.content.decode(encoding or "utf-8")
        return file.content if encoding in (None, "utf-8") else text.encode()
    except LookupError:
        raise file.error(f"there is no encoding named {encoding!r}") from None
    except UnicodeDecodeError as error:
        line = _line_at(file.content, error.start)
    if encoding is None and b"\0" in file.content:
        raise file.error("it holds zero bytes, so it is not text", line)
    advice = "set encoding="
    if encoding is not None:
        raise file.error(f"it is not valid {encoding}: {advice}", line)
    content = _in_utf8(file, "cp1252")
    file.doubt(f"not UTF-8, so read as Windows-1252; if names look wrong, {advice}", line)
    return content


def _line_at(text: bytes, position: int) -> int:
    return len((text[:position] + b".").splitlines())


def decoded_entities(text: str, *, named: bool = True) -> str:
    """Decode entities such as `&#235;`, and with `named` also `&euml;`. A lone `&` stays."""

    def spelled_out(entity: re.Match) -> str:
        if entity[3]:
            return html5.get(entity[3], entity[0]) if named else entity[0]
        code = int(entity[1]) if entity[1] else int(entity[2], 16)
        return chr(code) if 0 < code < 0xD800 or 0xE000 <= code < 0x110000 else "\ufffd"

    return _ENTITY.sub(spelled_out, text)
