# cython: infer_types=True, annotation_typing=False
"""Turns arrays into lists and dicts. Allocation takes most of that time, so objects are shared."""

from collections.abc import Mapping, Sequence

import cython
import numpy as np

if not cython.compiled:
    from ..._support.pointers import doubles_of, longs_of

SLOTS = cython.declare(cython.longlong, 16_381)  # a prime
# Lists of a whole column would leave the cache, and the garbage collector would scan them often.
BLOCK = 16_384  # rows


def listed(column: Sequence | np.ndarray) -> list:
    """A column as a list of plain Python values."""
    if not isinstance(column, np.ndarray):
        return list(column)
    return _shared_floats(column) if column.dtype == np.float64 else column.tolist()


def _shared_floats(array: np.ndarray) -> list[float]:
    """`array.tolist()`, where a value that was seen lately shares that earlier object."""
    result = cython.declare(list, [])
    # A direct-mapped cache: for each hash of a value's bits, the last place that had it.
    latest_array = np.full(SLOTS, -1, np.int64)
    values, bits, latest = doubles_of(array), longs_of(array.view(np.int64)), longs_of(latest_array)
    for place in range(len(array)):
        slot = abs(bits[place] >> 1) % SLOTS
        if latest[slot] >= 0 and bits[latest[slot]] == bits[place]:
            result.append(result[latest[slot]])
        else:
            result.append(values[place])
            latest[slot] = place
    return result


def records_of(columns: Mapping[str, Sequence | np.ndarray]) -> list[dict]:
    """Each record starts as a copy of the one before it, and gets only the values that differ."""
    keys = list(columns)
    record, records = _sharing_keys(keys), []
    for start in range(0, min(map(len, columns.values())), BLOCK):
        lists = [listed(columns[key][start : start + BLOCK]) for key in keys]
        for row in range(min(map(len, lists))):
            record = record.copy()
            for column in range(len(keys)):
                values = lists[column]
                if row == 0 or values[row] is not values[row - 1]:
                    record[keys[column]] = values[row]
            records.append(record)
    return records


def _sharing_keys(keys: list[str]) -> dict:
    """A dict whose copies store only their values, as those of a class's instances do (PEP 412)."""
    record_type = type("Record", (), {})
    for _ in range(32):  # CPython trims the room for values as it sees more instances
        instance = record_type()
        for key in keys:
            setattr(instance, key, None)
    return vars(instance)
