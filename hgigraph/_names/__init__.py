"""Vertex names: how they are numbered, stored compactly, sorted and looked up."""

from .columns import Coded, Names, as_column, as_list, library_of, taken
from .index import VertexIndex, spellings, tidy_spelling
from .kernels.interning import Interner
from .numbering import (
    by_first_appearance,
    in_vertex_order,
    is_gap,
    numbered,
    numbered_batches,
    numbered_together,
)
from .pairs import PairIndex
from .tables import as_table, column_names, has_no_names
from .texts import Texts
from .vertices import VertexLike, name_attribute, names_of, vertex_id, vertex_ids

__all__ = [
    "Coded",
    "Interner",
    "Names",
    "PairIndex",
    "Texts",
    "VertexIndex",
    "VertexLike",
    "as_column",
    "as_list",
    "as_table",
    "by_first_appearance",
    "column_names",
    "has_no_names",
    "in_vertex_order",
    "is_gap",
    "library_of",
    "name_attribute",
    "names_of",
    "numbered",
    "numbered_batches",
    "numbered_together",
    "spellings",
    "taken",
    "tidy_spelling",
    "vertex_id",
    "vertex_ids",
]
