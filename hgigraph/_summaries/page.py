"""A summary as one HTML file: its content as JSON, and the scripts that show it."""

import re
from html import escape
from importlib.resources import files

from .._support import printable

_SCRIPTS = ("model.js", "elements.js", "map.js", "search.js", "views.js")


def page_of(content: str, network_name: str, headline: str) -> bytes:
    parts = {
        "name": escape(printable(network_name, 200)),
        "headline": escape(headline),
        "content": content,
        "style": _text_of("page.css"),
        "script": "\n".join(map(_text_of, _SCRIPTS)),
    }
    return re.sub(r"\{\{(\w+)\}\}", lambda slot: parts[slot[1]], _text_of("page.html")).encode()


def _text_of(name: str) -> str:
    return files(__package__).joinpath("web").joinpath(name).read_text("utf-8")
