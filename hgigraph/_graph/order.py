"""A permutation of a graph's vertices, and its inverse."""

import numpy as np

from .kernels.numbering import looked_up


class Order:
    """`vertices` lists them in the new order, and `None` leaves them as they are given."""

    def __init__(self, vertices: np.ndarray | None = None) -> None:
        self._vertices, self.is_given = vertices, vertices is None
        if vertices is not None:
            self._ranks = np.empty(len(vertices), np.int32)
            self._ranks[vertices] = np.arange(len(vertices), dtype=np.int32)

    def applied(self, values: np.ndarray) -> np.ndarray:
        """A value for each vertex, from the given order to the new one."""
        return values if self._vertices is None else values.take(self._vertices)

    def undone(self, values: np.ndarray) -> np.ndarray:
        """A value for each vertex, from the new order to the given one."""
        return values if self.is_given else values.take(self._ranks)

    def reversed(self) -> "Order":
        """The inverse permutation."""
        return self if self.is_given else Order(self._ranks)

    def new_ids(self, ids: np.ndarray) -> np.ndarray:
        return ids if self.is_given else looked_up(self._ranks, ids.ravel()).reshape(ids.shape)

    def given_ids(self, ids: np.ndarray) -> np.ndarray:
        return ids if self._vertices is None else self._vertices.take(ids)


AS_GIVEN = Order()
