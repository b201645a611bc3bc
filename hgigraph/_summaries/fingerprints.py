"""A digest of each community's members, inner edges and weights, to serve as a key in caches."""

from collections.abc import Sequence

import numpy as np

from .._graph import Links, summed
from .._names import Texts, tidy_spelling
from .kernels.digests import community_digests, name_hashes

_DIGITS = 32


class Fingerprinter:
    """The rows are sorted, and their weights count in this unit."""

    def __init__(self, rows: Links, unit: float, names: Sequence) -> None:
        self._rows, self._hashes = _merged(rows, unit), name_hashes(_as_texts(names))

    def of_communities(self, membership: np.ndarray, count: int) -> list[str]:
        digests = community_digests(self._rows, self._hashes, membership, count)
        digits = digests.astype(">i8").tobytes().hex()
        return [digits[at : at + _DIGITS] for at in range(0, len(digits), _DIGITS)]


def _merged(rows: Links, unit: float) -> Links:
    """With parallel edges added up, from the lightest, so that their order cannot round the sum."""
    offsets, neighbors = rows.offsets, rows.neighbors
    weights = rows.weights * unit if len(rows.weights) else np.full(len(neighbors), unit)
    weights += 0.0  # -0.0 has other bits than 0.0
    is_first = np.ones(len(neighbors) + 1, bool)
    is_first[1:-1] = neighbors[1:] != neighbors[:-1]
    is_first[offsets] = True
    if is_first.all():
        return Links(offsets, neighbors, weights)
    pairs = is_first.cumsum(dtype=np.int32) - np.int32(1)
    parallel = np.flatnonzero(~(is_first[:-1] & is_first[1:]))
    weights[parallel] = weights[parallel][np.lexsort((weights[parallel], pairs[parallel]))]
    return Links(pairs[offsets], neighbors[is_first[:-1]], summed(pairs[:-1], weights, pairs[-1]))


def _as_texts(names: Sequence) -> Texts:
    if isinstance(names, list) and (texts := Texts.of_strings(names)) is not None:
        return texts
    are_integers = isinstance(names, range) or set(map(type, names)) == {int}
    texts = Texts.of_strings(list(map(repr if are_integers else _spelling, names)))
    assert texts is not None
    return texts


def _spelling(name: object) -> str:
    """As a file would hold it, so that 7, 7.0 and "7" are one name."""
    if isinstance(name, tuple):
        return repr([_spelling(part) for part in name])
    if isinstance(name, frozenset):
        return repr(sorted(map(_spelling, name)))
    if type(name).__repr__ is object.__repr__ and type(name).__str__ is object.__str__:
        raise TypeError(
            f"fingerprints need names that read the same in every run, and {name!r} is known "
            "only by its address: name the vertices by text or numbers"
        )
    return str(name) if isinstance(name, str) else tidy_spelling(name)
