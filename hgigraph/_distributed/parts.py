"""A table's parts, each with names of its own, as one numbered graph."""

import math
from typing import Any, NamedTuple

import numpy as np

from .._graph import EdgeSource, looked_up
from .._support import require
from .shards import Links

_EXACT_BITS = 51  # sums of whole numbers up to 2**53 are exact, and an edge is counted twice


class Part(NamedTuple):
    """A tuple, as Dask can tell its size and so knows when to spill it."""

    names: Any  # a pandas Index
    ends: np.ndarray
    weights: np.ndarray | None


class Extent(NamedTuple):
    edges: int
    vertices: int
    has_text: bool  # or any names but numbers
    heaviest: float = 0.0
    relative_sum: float = 0.0  # of the weights, over the heaviest


def as_part(source: EdgeSource) -> Part:
    names = require("pandas").Index(source.names, tupleize_cols=False)
    if names.inferred_type == "string":  # as objects they take four times the memory
        names = names.astype("string[pyarrow]")
    free_arrows_cache()
    return Part(names, source.ends, source.weights)


def free_arrows_cache() -> None:
    """It can be three times the size of the last table, and Dask cannot spill it."""
    require("pyarrow").default_memory_pool().release_unused()


def extent_of(part: Part) -> Extent:
    counts = len(part.ends), len(part.names), part.names.dtype.kind not in "iuf"
    if part.weights is None or not part.weights.any():
        return Extent(*counts)
    heaviest = float(part.weights.max())
    return Extent(*counts, heaviest, float((part.weights / heaviest).sum()))


def exact_shift(extents: list[Extent]) -> int:
    """Times 2 to this power and rounded, weights add up exactly, so in any order alike."""
    heaviest = max(extent.heaviest for extent in extents) or 1.0
    relative_sum = sum(extent.heaviest / heaviest * extent.relative_sum for extent in extents)
    return _EXACT_BITS - math.frexp(heaviest)[1] - math.frexp(relative_sum)[1]


def names_of(part: Part) -> Any:
    return part.names


def united(*indexes: Any) -> Any:
    """As on one machine: integers rise, and other names come as they first appear."""
    if _are_integers(*indexes):
        ids = np.concatenate(indexes)
        ids.sort(kind="stable")  # which merges sorted runs
        return require("pandas").Index(ids[np.append(True, ids[1:] != ids[:-1])])
    if _are_texts(*indexes):
        free_arrows_cache()  # what Dask has spilled since
        texts = require("pyarrow").chunked_array([c for i in indexes for c in _arrow(i).chunks])
        pandas, texts = require("pandas"), texts.unique()
        free_arrows_cache()
        return pandas.Index(pandas.arrays.ArrowStringArray(texts))
    names = _appended(*indexes).unique()
    return names.sort_values() if names.inferred_type == "integer" else names


def numbered(part: Part, names: Any) -> Part:
    """With its ends as places among all names."""
    if _are_integers(names, part.names):
        places = names.searchsorted(part.names)
    elif _are_texts(names, part.names):
        places = np.array(require("pyarrow.compute").index_in(_arrow(part.names), _arrow(names)))
        free_arrows_cache()
    else:
        places = _appended(names, part.names).factorize()[0][len(names) :]
    ends = looked_up(places.astype(np.int32), part.ends.ravel()).reshape(-1, 2)
    return Part(None, ends, part.weights)


def links_of(part: Part, rows: slice, shift: int) -> Links:
    """These edges from both their ends."""
    ends = part.ends[rows]
    weights = np.empty(0)
    if part.weights is not None:
        is_edge = part.weights[rows] > 0
        with np.errstate(under="ignore"):
            weights = np.ldexp(part.weights[rows][is_edge], shift)
        ends, weights = ends[is_edge], np.maximum(weights.round(), 1)
    return Links(ends.T.ravel(), ends.T[::-1].ravel(), np.tile(weights, 2))


def _are_integers(*indexes: Any) -> bool:
    dtype = indexes[0].dtype
    is_plain = isinstance(dtype, np.dtype) and dtype.kind in "iu"
    return is_plain and all(index.dtype == dtype for index in indexes)


def _are_texts(*indexes: Any) -> bool:
    return all(
        getattr(index.dtype, "storage", "") == "pyarrow" and index.dtype.type is str
        for index in indexes
    )


def _arrow(texts: Any) -> Any:
    return texts.array.__arrow_array__()


def _appended(*indexes: Any) -> Any:
    if len({index.dtype for index in indexes}) > 1:  # a common type could round long integers
        indexes = tuple(index.astype(object) for index in indexes)
    pandas = require("pandas")
    names = pandas.concat([pandas.Series(index, dtype=index.dtype) for index in indexes])
    return pandas.Index(names, dtype=names.dtype, tupleize_cols=False)
