"""The community around a few vertices, found without reading the rest of the graph."""

from .query import local_community

__all__ = ["local_community"]
