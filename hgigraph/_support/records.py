"""Records, which are dicts with the same keys, as text."""

import json
from typing import Any

from .csv import as_csv


def records_as_csv(records: list[dict[str, Any]]) -> str:
    return as_csv([records[0], *(record.values() for record in records)])


def records_as_json(records: list[dict[str, Any]]) -> str:
    """With null for NaN."""
    plain = [
        {key: None if value != value else value for key, value in record.items()}
        for record in records
    ]
    return json.dumps(plain, indent=2) + "\n"
