"""The community around a few vertices, found without reading the rest of the graph."""

from .query import local_community, members_around
from .rows import ListedRows

__all__ = ["ListedRows", "local_community", "members_around"]
