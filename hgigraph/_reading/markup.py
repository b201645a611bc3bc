"""XML through expat, which fetches nothing, with a limit on what entities expand to."""

import re
from collections.abc import Callable
from xml.parsers import expat

from .files import File

_FREE_EXPANSION = 1 << 20
_DECLARATION = re.compile(rb"\s*<\?xml[^>]*>", re.IGNORECASE)


def root_pattern(name: bytes) -> bytes:
    """Matches the opening of a document with this root."""
    return rb"(?s)(<[?!].*?)?<(\w+:)?%s[\s>/]" % name


def parse_xml(
    file: File,
    start: Callable[[str, dict[str, str]], None],
    end: Callable[[str, str], None],
) -> None:
    """Call `start` with each tag and its attributes, and `end` with it and its opening text.

    Tags come in lower case, without a prefix.
    """
    tags: dict[str, str] = {}
    opened: list[tuple[str, list[str]]] = [("", [])]

    def on_start(tag: str, attributes: dict[str, str]) -> None:
        if tag not in tags:
            tags[tag] = tag.rpartition(":")[2].lower()
        if not tag.islower():
            attributes = {name.lower(): value for name, value in attributes.items()}
        # Only text before the first child is kept: the rest is indentation.
        texts: list[str] = []
        parser.CharacterDataHandler = texts.append
        opened.append((tags[tag], texts))
        start(tags[tag], attributes)

    def on_end(_: str) -> None:
        parser.CharacterDataHandler = None
        tag, texts = opened.pop()
        end(tag, "".join(texts))

    def on_entity(name: str, is_parameter: bool, value: str | None, *_: str | None) -> None:
        if is_parameter or value is None or re.search(r"&(?!#)", value):
            refuse(f"the entity {name!r} refers to another or to a file")
        elif len(value) * references > (limit := max(_FREE_EXPANSION, len(file.content))):
            refuse(f"the entity {name!r} may expand to more than {limit:,} characters")

    def refuse(cause: str) -> None:
        raise file.error(f"{cause}, which is past the limit for XML", parser.CurrentLineNumber)

    references = file.content.count(b"&")
    parser = expat.ParserCreate("utf-8")
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = on_start, on_end
    parser.EntityDeclHandler = on_entity
    parser.SkippedEntityHandler = lambda name, _: refuse(f"the entity {name!r} is in another file")
    parser.AttlistDeclHandler = lambda *_: refuse("its DTD adds attributes to elements")
    try:
        # The text is UTF-8 by now, whatever it declares.
        declared = _DECLARATION.match(file.content)
        parser.Parse(b"\n" * declared[0].count(b"\n") if declared else b"")
        parser.Parse(memoryview(file.content)[declared.end() if declared else 0 :], True)
    except expat.ExpatError as error:
        raise file.error(f"not valid XML: {expat.ErrorString(error.code)}", error.lineno) from None


class Direction:
    """Collects the direction of each edge, which is the graph's default unless it has its own."""

    def __init__(self, default: bool) -> None:
        self._default = default
        self._of_edges: list[bool] = []

    def add_edge(self, word: str | None) -> None:
        self._of_edges.append(
            self._default if word is None else word.lower() in ("true", "1", "directed")
        )

    def of_graph(self) -> bool | list[bool]:
        return self._of_edges or self._default
