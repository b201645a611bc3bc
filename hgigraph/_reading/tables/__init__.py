"""Split delimited text into rows and fields, and infer what its columns mean."""

from .cells import Cells, cells_of
from .columns import IGNORE_WEIGHTS, Columns, choose_columns
from .delimiters import delimited_table
from .evidence import may_be_two_modes
from .frames import Frame, are_default
from .names import Names
from .readings import choose_reading
from .sample import MISSING, Sample
from .table import BLANKS, Block, Row, Table, table_of
from .vocabulary import is_measure, named_ends, plain

__all__ = ["BLANKS", "IGNORE_WEIGHTS", "MISSING", "Block", "Cells", "Columns", "Frame", "Names"]
__all__ += ["Row", "Sample", "Table", "are_default", "cells_of", "choose_columns", "choose_reading"]
__all__ += ["delimited_table", "is_measure", "may_be_two_modes", "named_ends", "plain", "table_of"]
