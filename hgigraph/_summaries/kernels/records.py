# cython: infer_types=True, annotation_typing=False
"""Turns arrays into lists and dicts. Allocation takes most of that time, so objects are shared."""

import cython
import numpy as np

if not cython.compiled:
    from ..._support.pointers import doubles_of, longs_of

SLOTS = cython.declare(cython.longlong, 16_381)  # a prime


def shared_floats(array: np.ndarray) -> list[float]:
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


def records_of(columns: dict[str, list]) -> list[dict]:
    """Each record starts as a copy of the one before it, and gets only the values that differ."""
    keys, lists = list(columns), list(columns.values())
    record, records = _sharing_keys(keys), []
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
