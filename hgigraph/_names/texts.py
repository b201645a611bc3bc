"""Stores many strings in one buffer, and creates Python strings only on demand."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from .kernels.spans import decoded, encoded, joined

if TYPE_CHECKING:
    import pyarrow as pa

_BLOCK = 4096  # strings decoded at a time during iteration


class Texts(Sequence[str]):
    """A sequence of strings, in which string i is `content[starts[i]:stops[i]]` in UTF-8."""

    def __init__(
        self, content: "bytes | np.ndarray | pa.Buffer", starts: np.ndarray, stops: np.ndarray
    ) -> None:
        self.content = np.frombuffer(content, np.uint8)
        self.starts = np.ascontiguousarray(starts, np.int64)
        self.stops = np.ascontiguousarray(stops, np.int64)

    @classmethod
    def of_strings(cls, values: list | np.ndarray) -> "Texts | None":
        """Encode the values, or return `None` unless all are strings.

        No other thread may change the list while this runs.
        """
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

    def __getitem__(self, places: int | slice | np.ndarray) -> Any:
        """Return one string for an integer, or `Texts` for a slice or an array of positions."""
        if isinstance(places, slice | np.ndarray):
            return Texts(self.content, self.starts[places], self.stops[places])
        return decoded(self[np.array([places])])[0]

    def __iter__(self) -> Iterator[str]:
        for first in range(0, len(self), _BLOCK):
            yield from decoded(self[first : first + _BLOCK])

    def __sizeof__(self) -> int:
        """Report the memory in use, by which Dask decides when to spill to disk."""
        return self.content.nbytes + self.starts.nbytes + self.stops.nbytes

    def tolist(self) -> list[str]:
        return decoded(self)

    def joined(self) -> bytes:
        """Return all strings, each followed by a zero byte, so that one search covers them all."""
        return joined(self)
