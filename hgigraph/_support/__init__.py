"""What knows nothing of graphs: checks of plain arguments, threads, progress, CSV and extras."""

from .checks import held_warnings, non_negative_number, one_of, warn, whole_number
from .csv import as_csv, columns_as_csv, formulas_among
from .extras import require
from .kernels.crew import COMPILED, Task, even_cuts
from .plain_text import set_plain_text
from .progress import Advance, ignore_progress, progress_bar
from .records import records_as_csv, records_as_json
from .workers import ALONE, WORK_PER_CALL, Workers, in_parts

__all__ = [
    "ALONE",
    "COMPILED",
    "WORK_PER_CALL",
    "Advance",
    "Task",
    "Workers",
    "as_csv",
    "columns_as_csv",
    "even_cuts",
    "formulas_among",
    "held_warnings",
    "ignore_progress",
    "in_parts",
    "non_negative_number",
    "one_of",
    "progress_bar",
    "records_as_csv",
    "records_as_json",
    "require",
    "set_plain_text",
    "warn",
    "whole_number",
]
