"""The vertices of a table of edges: their index of names, and each row's two places in it."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from .._graph import EdgeLayers, are_present, looked_up, renumbered, spellings
from .._support import require, warn
from .columns import as_series
from .texts import numbered_texts

_MOST_GAPS = 4  # per row; up to here a table of all integers beats hashing


def numbered(tails: Any, heads: Any, *, is_two_mode: bool) -> tuple[Any, np.ndarray]:
    """The index of vertices, and each row's two places in it."""
    pandas, tails, heads = require("pandas"), _whole(tails), _whole(heads)
    ends = np.empty((len(tails), 2), np.int32)
    if len(tails) and all(
        isinstance(c.dtype, np.dtype) and c.dtype.kind in "iu" for c in (tails, heads)
    ):
        columns = tails.to_numpy(), heads.to_numpy()
        low, high = min(int(c.min()) for c in columns), max(int(c.max()) for c in columns)
        if low >= 0 and high < min(_MOST_GAPS * len(tails) + 1000, 2**31 - 1):
            ends[:, 0], ends[:, 1] = columns
            is_used = are_present(ends.ravel(), high + 1)
            if not is_used.all():
                places = is_used.cumsum(dtype=np.int32) - 1
                ends = looked_up(places, ends.ravel()).reshape(-1, 2)
            return pandas.Index(np.flatnonzero(is_used), name="vertex"), ends

    if texts := numbered_texts(tails, heads):
        return pandas.Index(texts[0], name="vertex"), texts[1]
    codes, sides = zip(*map(_factorized, (tails, heads)), strict=True)
    if sides[0].dtype != sides[1].dtype:  # a common type could round long integers
        sides = tuple(side.astype(object) for side in sides)
    kinds = [side.inferred_type for side in sides]
    both = pandas.concat([pandas.Series(side, dtype=side.dtype) for side in sides])
    places, names = both.factorize(sort=set(kinds) == {"integer"})
    if not is_two_mode and kinds.count("string") == 1 and {"integer", "floating"} & set(kinds):
        warn("one column of ends holds text and the other numbers: '1' and 1 are two vertices")
    else:
        for each in sides if is_two_mode else [names]:
            _warn_of_twins(each)
    ends[:, 0], ends[:, 1] = places[codes[0]], places[len(sides[0]) :][codes[1]]
    if set(kinds) != {"integer"}:
        met = renumbered(ends.ravel()).reshape(-1, 2)
        order = np.empty(len(names), np.int32)
        order[met] = ends
        names, ends = names[order], met
    is_arrow = isinstance(names.dtype, pandas.ArrowDtype)
    return pandas.Index(
        names.astype(object) if is_arrow else names, name="vertex", tupleize_cols=False
    ), ends


def _factorized(column: Any) -> tuple[np.ndarray, Any]:
    try:
        codes, names = column.factorize()
    except TypeError as error:
        raise TypeError(
            f"the column {column.name!r} holds what cannot name a vertex: {error}"
        ) from None
    if codes.min(initial=0) < 0:
        raise ValueError(f"row {codes.argmin()} has no vertex in the column {column.name!r}")
    names = names.astype(names.categories.dtype) if hasattr(names, "categories") else names
    has_floats = names.inferred_type in ("floating", "mixed-integer-float")
    if has_floats and all(name % 1 == 0 for name in names.tolist()):
        names = require("pandas").Index(list(map(int, names.tolist())))
    return codes, names


def numbered_layers(column: Any, role: str) -> EdgeLayers:
    is_ordered = bool(getattr(column.dtype, "ordered", False))
    try:
        codes, names = column.factorize(sort=is_ordered)
    except TypeError as error:
        raise TypeError(f"{role} must hold one value per row, such as a number: {error}") from None
    if codes.min(initial=0) < 0:
        raise ValueError(f"row {codes.argmin()} has no {role}")
    return EdgeLayers(names, codes.astype(np.int32), is_ordered)


def two_modes(names: Any, ends: np.ndarray, columns: tuple) -> tuple[Any, np.ndarray, np.ndarray]:
    """The same with each vertex's side. A name on both sides is two vertices."""
    is_left, is_right = (are_present(ends[:, side].copy(), len(names)) for side in (0, 1))
    if not (is_left & is_right).any():
        return names, ends, is_right
    types = np.repeat([False, True], [is_left.sum(), is_right.sum()])
    places = np.append(is_left, is_right).cumsum().reshape(2, -1) - 1
    codes = types.astype(int), np.append(np.flatnonzero(is_left), np.flatnonzero(is_right))
    index = require("pandas").MultiIndex([list(columns), names], codes, names=["side", "vertex"])
    return index, places[[0, 1], ends], types


def with_vertices(names: Any, ends: np.ndarray, types: Any, vertices: Any) -> tuple:
    """The same with those of these vertices that have no edge."""
    pandas = require("pandas")
    is_listed = isinstance(vertices, Iterable) and not isinstance(vertices, str | bytes)
    if not is_listed or hasattr(vertices, "columns"):
        raise TypeError(
            f"vertices must be a column or list of names, not {type(vertices).__name__}"
        )
    if isinstance(vertices, set | frozenset):  # whose order differs between processes
        vertices = sorted(vertices, key=repr)
    is_column = hasattr(vertices, "__array__") and not isinstance(vertices, Mapping)
    column = _whole(as_series(vertices if is_column else list(vertices)).rename("vertices"))
    given = pandas.Index(_factorized(column)[1].tolist(), tupleize_cols=False)
    if names.nlevels == 2:
        if not all(isinstance(v, tuple) and len(v) == 2 and v[0] in names.levels[0] for v in given):
            raise ValueError("the two sides share a name, so vertices must be pairs (column, name)")
        given = pandas.MultiIndex.from_tuples(given.tolist(), names=names.names)
    new = given[~given.isin(names)]
    if not len(new):
        return names, ends, types
    both = (names.append(new) if len(names) else new).set_names(names.names)
    types = None if types is None else np.append(types, np.zeros(len(new), bool))
    _warn_of_twins(both)
    if both.inferred_type != "integer":
        return both, ends, types
    order = both.argsort()
    ends = looked_up(order.argsort().astype(np.int32), ends.ravel()).reshape(-1, 2)
    return both[order], ends, None if types is None else types[order]


def _whole(column: Any) -> Any:
    """Whole floats as integers: a gap that was dropped leaves a column of ids so."""
    if column.dtype.kind != "f" or not len(column):
        return column
    values = column.to_numpy(getattr(column.dtype, "numpy_dtype", column.dtype), na_value=np.nan)
    largest = float(np.abs(values).max())
    if not largest < 2**63 or (np.floor(values) != values).any():
        return column
    if largest > 2 ** (np.finfo(values.dtype).nmant + 1):
        warn(
            f"the column {column.name!r} holds ids of up to {largest:.3g} as {values.dtype}, which "
            "may have rounded several to one: read them as integers or as text"
        )
    return require("pandas").Series(values.astype(np.int64), name=column.name)


def _warn_of_twins(names: Any) -> None:
    if not names.inferred_type.startswith("mixed") or names.nlevels > 1:
        return
    texts = {name for name in names if isinstance(name, str)}
    for name in names if texts else ():
        forms = (name.decode("latin-1"),) if isinstance(name, bytes) else spellings(name)
        if not isinstance(name, str) and (twins := texts.intersection(forms)):
            warn(
                f"the names mix text and other kinds: {min(twins)!r} and {name!r} are two vertices"
            )
            return
