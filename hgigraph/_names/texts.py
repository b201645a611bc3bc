"""Many texts in one buffer. Python strings are made of them only on demand."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from .kernels.spans import decoded, encoded, joined

_BLOCK = 4096


class Texts(Sequence[str]):
    """Text i is `content[starts[i]:stops[i]]`, in UTF-8."""

    def __init__(self, content: Any, starts: np.ndarray, stops: np.ndarray) -> None:
        self.content = np.frombuffer(content, np.uint8)
        self.starts = np.ascontiguousarray(starts, np.int64)
        self.stops = np.ascontiguousarray(stops, np.int64)

    @classmethod
    def of_strings(cls, values: list | np.ndarray) -> "Texts | None":
        """`None` unless all are strings. Nothing else may change a list meanwhile."""
        if isinstance(values, np.ndarray):
            if values.dtype != object:
                return None
            values = np.ascontiguousarray(values)
        if (found := encoded(values)) is None:
            return None
        content, bounds = found
        return cls(content, bounds[:-1], bounds[1:])

    def __len__(self) -> int:
        return len(self.starts)

    def __getitem__(self, places: Any) -> Any:
        """One string, or the `Texts` of a slice or of an array of places."""
        if isinstance(places, slice | np.ndarray):
            return Texts(self.content, self.starts[places], self.stops[places])
        return decoded(self[np.array([places])])[0]

    def __iter__(self) -> Iterator[str]:
        for first in range(0, len(self), _BLOCK):
            yield from decoded(self[first : first + _BLOCK])

    def __sizeof__(self) -> int:
        """By this Dask knows when to spill them."""
        return self.content.nbytes + self.starts.nbytes + self.stops.nbytes

    def tolist(self) -> list[str]:
        return decoded(self)

    def joined(self) -> bytes:
        """Each text followed by a zero byte, for searches through all at once."""
        return joined(self)
