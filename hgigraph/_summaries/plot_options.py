"""What callers pass to `Summary.plot`, placed on the vertices."""

from collections.abc import Hashable, Iterable

import numpy as np

from .._labels import Labels, Policy, as_labeling, placed
from .._names import VertexIndex

_COLOR = Policy("color")


def placed_colors(color: Labels, index: VertexIndex) -> tuple[np.ndarray, list]:
    """A code for each vertex, or -1, and the value of each code."""
    if isinstance(color, str):
        raise TypeError(
            f"color must hold a label or a number for each vertex, such as graph.vs[{color!r}]: a "
            "summary does not keep the graph's attributes"
        )
    found = placed(as_labeling(color, index, _COLOR), index, _COLOR)
    return found.numbers, found.labels


def named_vertices(names: Iterable[Hashable] | Hashable, index: VertexIndex) -> np.ndarray:
    """Of several names, of one, or of `None`."""
    if names is None:
        return np.empty(0, np.int32)
    wanted = list(names) if isinstance(names, Iterable) and not isinstance(names, str) else [names]
    vertices = index.find(VertexIndex(wanted))
    if vertices.min(initial=0) < 0:
        raise ValueError(f"names: there is no vertex {wanted[vertices.argmin()]!r}")
    return vertices
