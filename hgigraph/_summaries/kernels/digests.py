# cython: infer_types=True, annotation_typing=False
"""An order-independent hash of each community: the sum of the hashes of its members and edges.

That is an additive multiset hash (Clarke et al., 2003), taken twice with different seeds, modulo
2**63. Users keep the digests as keys, so nothing that is computed here may ever change.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

import cython
import numpy as np

if TYPE_CHECKING:
    from ..._graph import Links
    from ..._names import Texts

if not cython.compiled:
    from ..._graph.kernels.csr import labels_of, rows_of
    from ..._names.kernels.spans import spans_of
    from ..._support.pointers import longs_of

LOW_63 = cython.declare(cython.ulonglong, 0x7FFFFFFFFFFFFFFF)
LOW_32 = cython.declare(cython.ulonglong, 0xFFFFFFFF)
FIRST_FACTOR = cython.declare(cython.ulonglong, 0x3F58476D1CE4E5B9)
SECOND_FACTOR = cython.declare(cython.ulonglong, 0x14D049BB133111EB)


def mixed(bits: int) -> int:
    """The finaliser of SplitMix64 (Steele, Lea and Flood, 2014), on 63 bits."""
    bits &= LOW_63
    bits = (bits ^ bits >> 30) * FIRST_FACTOR & LOW_63
    bits = (bits ^ bits >> 27) * SECOND_FACTOR & LOW_63
    return bits ^ bits >> 31


def name_hashes(texts: Texts) -> np.ndarray:
    """Two hashes for each text. Each mixes in its length, and then its bytes, seven at a time."""
    spans = spans_of(texts)
    result = np.empty((spans.count, 2), np.int64)
    hashes = longs_of(result)
    for name in range(spans.count):
        at, stop = spans.starts[name], spans.stops[name]
        first, second = mixed(2 * (stop - at) + 1), mixed(2 * (stop - at) + 2)
        while at < stop:
            word = 0
            for place in range(at, min(at + 7, stop)):
                word = word << 8 | spans.content[place]
            first, second = mixed(first + word), mixed(second + word)
            at += 7
        hashes[2 * name], hashes[2 * name + 1] = first, second
    return result


def community_digests(
    graph: Links, names: np.ndarray, membership: np.ndarray, count: int
) -> np.ndarray:
    """Two sums for each community. `names` are from `name_hashes`.

    The graph has a weight for each entry, and no row repeats a neighbour.
    """
    rows, result = rows_of(graph), np.zeros((count, 2), np.int64)
    labels, hashes, sums = labels_of(membership, rows.n, count), longs_of(names), longs_of(result)
    weight_bits = longs_of(graph.weights.view(np.int64))
    for vertex in range(rows.n):
        own = labels[vertex]
        first, second = hashes[2 * vertex], hashes[2 * vertex + 1]
        first_sum, second_sum = first, second
        for entry in range(rows.offsets[vertex], rows.offsets[vertex + 1]):
            other = rows.neighbors[entry]
            if other > vertex or labels[other] != own:  # each inner edge counts once
                continue
            # The sum of the ends' hashes is the same in either order.
            bits = weight_bits[entry]
            low, high = bits & LOW_32, bits >> 32 & LOW_32
            first_sum += mixed(mixed(first + hashes[2 * other] + low) + high)
            second_sum += mixed(mixed(second + hashes[2 * other + 1] + low) + high)
        sums[2 * own] = (first_sum + sums[2 * own]) & LOW_63
        sums[2 * own + 1] = (second_sum + sums[2 * own + 1]) & LOW_63
    return result
