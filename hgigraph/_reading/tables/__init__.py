"""Rows and fields of delimited text, and what they are taken to mean."""

from .cells import Cells, cells_of
from .columns import IGNORE_WEIGHTS, Columns, choose_columns
from .delimiters import as_table
from .frames import Frame, are_default, frame_of, is_matrix
from .headers import split_off_header
from .names import Names
from .sample import Sample
from .table import BLANKS, Block, Row, Table
from .vocabulary import named_ends, plain

__all__ = [
    "BLANKS",
    "IGNORE_WEIGHTS",
    "Block",
    "Cells",
    "Columns",
    "Frame",
    "Names",
    "Row",
    "Sample",
    "Table",
    "are_default",
    "as_table",
    "cells_of",
    "choose_columns",
    "frame_of",
    "is_matrix",
    "named_ends",
    "plain",
    "split_off_header",
]
