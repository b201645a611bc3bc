"""Numbers the distinct values of columns. All names and labels become integers here.

A missing value, such as `None` or NaN, is called a gap and gets the code -1.
"""

from collections.abc import Hashable, Iterable, Iterator, Sequence, Sized
from functools import partial

import numpy as np

from .._graph import are_present, compacted, looked_up
from .._support import Workers
from .columns import ArrowTexts, Coded, Names, as_column, as_list, taken
from .kernels.interning import Interner
from .kernels.spans import number_objects
from .texts import Texts

_BLOCK = 1 << 15  # rows per block, so that their text, hashes and codes fit in the cache
# Integers serve as their own codes, which beats hashing, if the largest is below so many per row
# plus an allowance for short columns.
_RANGE_PER_ROW = 2
_RANGE_ALLOWANCE = 1000


def numbered(values: object, workers: Workers | None = None) -> Coded:
    """Return the distinct values in order of first appearance, and each row's code among them.

    An unhashable value raises `TypeError`.
    """
    distinct, [codes] = numbered_together([values], workers)
    return by_first_appearance(Coded(distinct, codes))


def by_first_appearance(coded: Coded) -> Coded:
    codes, used = compacted(coded.codes.ravel())
    return Coded(taken(coded.values, used), codes.reshape(coded.codes.shape))


def in_vertex_order(coded: Coded) -> Coded:
    """Order names as results list them: integers ascending, and others by first appearance.

    Names that no row uses are dropped. The codes must have no gaps.
    """
    values, codes = coded
    if not isinstance(values, np.ndarray):
        values, codes = by_first_appearance(coded)
        if isinstance(values, Texts) or not all(map(_is_whole, values)):
            return Coded(values, codes)
        values = np.array(list(map(int, values)), object)
    used = np.flatnonzero(are_present(codes.ravel(), len(values)))
    if len(used) < len(values) or (values[1:] < values[:-1]).any():
        used, places = used[values[used].argsort()], np.empty(len(values), np.int32)
        places[used] = np.arange(len(used), dtype=np.int32)
        values, codes = values[used], looked_up(places, codes.ravel()).reshape(codes.shape)
    return Coded(as_column(values.tolist()) if values.dtype == object else values, codes)


def numbered_together(
    columns: Sequence, workers: Workers | None = None
) -> tuple[Names, list[np.ndarray]]:
    """Number several columns jointly. Return the distinct values, and each column's codes.

    The values are `Texts`, an array of integers or a list, and some of them may be unused.
    """
    workers, given = workers or Workers(), list(map(as_column, columns))
    plain = [column.values if isinstance(column, Coded) else column for column in given]
    values: Names
    found: tuple[Names, list] | None
    found = _of_integers(plain, workers) or _of_texts(plain, workers)
    if found is None and len(plain) > 1:
        # The types are mixed. Number each column alone, and then merge their distinct values.
        alone = [numbered(column, workers) for column in plain]
        values, codes = _of_objects([each.values for each in alone])
        found = values, [_recoded(a, each.codes) for a, each in zip(codes, alone, strict=True)]
    values, codes = found or _of_objects(plain)
    return values, [
        _recoded(own, column.codes) if isinstance(column, Coded) else own
        for own, column in zip(codes, given, strict=True)
    ]


def numbered_batches(batches: Iterable[Sequence], rows: int, workers: Workers) -> Coded:
    """Number two columns that arrive in batches, without keeping the text of earlier batches.

    Both columns hold text, or both hold integers, and neither has gaps. The codes have one row for
    each input row, and two columns.
    """
    interner, codes, first = Interner(workers), np.empty((rows, 2), np.int32), 0
    integers: tuple[list, list] = [], []
    for batch in batches:
        for side, column in enumerate(map(as_column, batch)):
            if isinstance(column, np.ndarray):
                integers[side].append(column)
                continue
            values = column.values if isinstance(column, Coded) else column
            _intern(interner, values, own := np.empty(len(values), np.int32))
            own = _recoded(own, column.codes) if isinstance(column, Coded) else own
            codes[first : first + len(own), side] = own
            first += side * len(own)
    if not integers[0]:
        return Coded(Texts(*interner.distinct()), codes[:first])
    values, (codes[:, 0], codes[:, 1]) = numbered_together(
        list(map(np.concatenate, integers)), workers
    )
    return Coded(values, codes)


def is_gap(value: object) -> bool:
    try:
        return value is None or bool(value != value)
    except TypeError:  # pandas.NA
        return True


def _recoded(table: np.ndarray, codes: np.ndarray) -> np.ndarray:
    """Return `table[codes]`, in which a gap stays a gap."""
    if codes.min(initial=0) < 0:
        return np.append(table, np.int32(-1))[codes]
    return looked_up(table, np.array(codes, np.int32))


def _blocks(column: Sized) -> Iterator[slice]:
    return (slice(first, first + _BLOCK) for first in range(0, len(column), _BLOCK))


def _of_integers(columns: list, workers: Workers) -> tuple[np.ndarray, list] | None:
    if not all(isinstance(column, np.ndarray) and column.dtype != object for column in columns):
        return None
    filled = [column for column in columns if len(column)]
    low = min((int(column.min()) for column in filled), default=0)
    high = max((int(column.max()) for column in filled), default=-1)
    if low >= 0 and high < min(
        _RANGE_PER_ROW * sum(map(len, columns)) + _RANGE_ALLOWANCE, 2**31 - 1
    ):
        return np.arange(high + 1), [column.astype(np.int32) for column in columns]
    # The range is too wide for a table, so hash each integer as a string of 8 bytes.
    interner, codes = Interner(workers), [np.empty(len(column), np.int32) for column in columns]
    for column, own in zip(columns, codes, strict=True):
        for rows in _blocks(column):
            words = np.ascontiguousarray(column[rows], np.int64)
            bounds = np.arange(0, 8 * len(words) + 1, 8)
            interner.number(Texts(words, bounds[:-1], bounds[1:]), own[rows])
    content, starts, _ = interner.distinct()
    return content.view(np.int64)[starts // 8], codes


def _of_texts(columns: list, workers: Workers) -> tuple[Texts, list] | None:
    interner, codes = Interner(workers), [np.empty(len(column), np.int32) for column in columns]
    if not all(map(partial(_intern, interner), columns, codes)):
        return None
    return Texts(*interner.distinct()), codes


def _intern(interner: Interner, column: Names | ArrowTexts, codes: np.ndarray) -> bool:
    """Write the codes of the column's strings into `codes`. Return whether all were strings."""
    for rows in _blocks(column):
        block = column[rows]
        texts = block if isinstance(block, Texts) else Texts.of_strings(block)
        if texts is None:
            return False
        interner.number(texts, codes[rows])
    return True


def _of_objects(columns: list) -> tuple[list, list]:
    numbers: dict[Hashable, int] = {}
    codes = [np.empty(len(column), np.int32) for column in columns]
    for column, own in zip(columns, codes, strict=True):
        for rows in _blocks(column):
            number_objects(as_list(column[rows]), numbers, own[rows])
    values = [v.item() if isinstance(v, np.number | np.bool_ | np.str_) else v for v in numbers]
    if any(gaps := list(map(is_gap, values))):
        places = np.where(gaps, -1, np.arange(len(values))).astype(np.int32)
        codes = [looked_up(places, own) for own in codes]
    return values, codes


def _is_whole(value: object) -> bool:
    """Whole floats count too, as a column of ids that once had a missing value holds floats."""
    return type(value) is int or (type(value) is float and value.is_integer())
