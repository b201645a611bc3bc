"""NetworkX writes an edge as `a b {'weight': 2}`. This makes a plain table of such rows."""

import re

from ..files import File
from ..options import ReadOptions

# This matches the rest of the line, so that no later brace starts another search.
_DICT = re.compile(rb"""\{(?<=[ \t,;|]\{)(?:\}(?=[ \t]*$)|['"\d].*)""", re.MULTILINE)
_TUPLES = re.compile(rb"^(\([^()\n\"]*\)) (\([^()\n\"]*\))(?= |$)", re.MULTILINE)
_VALUE = rb"""[{,]\s*['"]%s['"]\s*:\s*(?:np\.\w+\()?['"]?([^,)}'"]*)"""
_OPENING_BYTES = 1 << 16


def without_dicts(file: File, options: ReadOptions) -> tuple[File, ReadOptions]:
    """Replace each dict by its weight, and put quotes around vertices such as `(0, 1)`."""
    opening = file.content[:_OPENING_BYTES]
    if opening.startswith(b"(") and _TUPLES.match(opening):
        file = file._replace(content=_TUPLES.sub(rb'"\1" "\2"', file.content))
        options = options._replace(delimiter=options.delimiter or " ")
    first = _first_dict(file.content)
    if first is None:
        return file, options

    is_named = isinstance(options.weight, str) and not options.weight.isdecimal()
    key = str(options.weight) if is_named and options.weight != "auto" else "weight"
    patterns = (re.compile(_VALUE % re.escape(key.encode()), flag) for flag in (0, re.IGNORECASE))
    value = next((pattern for pattern in patterns if pattern.search(file.content)), None)
    if value is None and is_named and options.weight != "auto":
        raise file.error(f"no edge has the attribute {key!r}")

    def weight_in(attributes: re.Match) -> bytes:
        if not attributes[0].rstrip().endswith(b"}"):
            return attributes[0]
        found = value and value.search(attributes[0])
        return found[1] if found else b"1" if value else b""

    before = file.content[max(first - 2, 0) : first].decode("latin-1")
    delimiter = before[-1] if before[-1] != " " or before[0] not in ",;|" else before[0]
    return file._replace(content=_DICT.sub(weight_in, file.content)), options._replace(
        format="edgelist",
        header=options.header if b"\n" in file.content[:first] else bool(options.header),
        weight="auto" if is_named else options.weight,
        delimiter=options.delimiter or delimiter,
    )


def _first_dict(content: bytes) -> int | None:
    for found in _DICT.finditer(
        content, 0, content.find(b"\n", _OPENING_BYTES) + 1 or len(content)
    ):
        line = content[content.rfind(b"\n", 0, found.start()) + 1 : found.end()].rstrip()
        if line.endswith(b"}") and not line.startswith((b"# ", b"% ")):
            return found.start()
    return None
