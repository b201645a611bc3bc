"""Rows and fields of delimited text, and what they are taken to mean."""

from .cells import Cells, cells_of
from .columns import IGNORE_WEIGHTS, Columns, choose_columns
from .delimiters import as_table
from .evidence import as_two_modes
from .frames import Frame, are_default
from .names import Names
from .readings import choose_reading
from .sample import MISSING, Sample
from .table import BLANKS, Block, Row, Table, table_of
from .vocabulary import is_measure, named_ends, plain

__all__ = ["BLANKS", "IGNORE_WEIGHTS", "MISSING", "Block", "Cells", "Columns", "Frame", "Names"]
__all__ += ["Row", "Sample", "Table", "are_default", "as_table", "as_two_modes", "cells_of"]
__all__ += ["choose_columns", "choose_reading", "is_measure", "named_ends", "plain", "table_of"]
