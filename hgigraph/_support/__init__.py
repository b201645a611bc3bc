"""Utilities that do not involve graphs: argument checks, threads, progress, CSV and extras."""

from .checks import held_warnings, non_negative_number, one_of, warn, warn_from_here, whole_number
from .csv import as_csv, columns_as_csv, formulas_among, unescaped
from .extras import require
from .kernels.pool import COMPILED
from .plain_text import listing_of, printable, set_plain_text
from .progress import Advance, ignore_progress, progress_bar
from .records import records_as_csv, records_as_json
from .version import VERSION
from .workers import WORK_PER_CALL, Workers

__all__ = [
    "COMPILED",
    "VERSION",
    "WORK_PER_CALL",
    "Advance",
    "Workers",
    "as_csv",
    "columns_as_csv",
    "formulas_among",
    "held_warnings",
    "ignore_progress",
    "listing_of",
    "non_negative_number",
    "one_of",
    "printable",
    "progress_bar",
    "records_as_csv",
    "records_as_json",
    "require",
    "set_plain_text",
    "unescaped",
    "warn",
    "warn_from_here",
    "whole_number",
]
