"""How far partitions agree, as wholes and at each vertex. Labels are below their length."""

from collections.abc import Sequence

import numpy as np

from ..._graph import crossed, looked_up, squared_sizes


def rand_indices(rows: Sequence[np.ndarray], columns: Sequence[np.ndarray]) -> np.ndarray:
    """Each pair's adjusted Rand index (Hubert and Arabie, 1985), or 0 if negative."""
    n = len(rows[0])
    left, right = (
        np.array([squared_sizes(labels) - n for labels in side]) for side in (rows, columns)
    )
    both = np.array([[squared_sizes(crossed(a, b)) - n for b in columns] for a in rows])
    expected = np.outer(left, right) / max(n * (n - 1), 1)
    room = np.add.outer(left, right) / 2 - expected
    return np.divide(both - expected, room, np.ones_like(room), where=room > 1e-9).clip(0, 1)


def vertex_jaccard(labels: np.ndarray, other: np.ndarray) -> np.ndarray:
    """For each vertex, the Jaccard index of its two communities."""
    both, here, there = map(_sizes, (crossed(labels, other), labels, other))
    return both / (here + there - both)


def _sizes(labels: np.ndarray) -> np.ndarray:
    return looked_up(np.bincount(labels).astype(np.int32), labels)
