"""Writes records, which are dicts with the same keys, as CSV or JSON."""

import json
from collections.abc import Mapping, Sequence

from .csv import as_csv


def records_as_csv(records: Sequence[Mapping[str, object]]) -> str:
    return as_csv([records[0], *(record.values() for record in records)])


def records_as_json(records: Sequence[Mapping[str, object]]) -> str:
    """Write the records as JSON, with null in place of NaN."""
    plain = [
        {key: None if value != value else value for key, value in record.items()}
        for record in records
    ]
    return json.dumps(plain, indent=2) + "\n"
