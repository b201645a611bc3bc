"""The kinds of case, and how often each is drawn. A new public call needs one here."""

import io
import warnings
from contextlib import redirect_stderr

from . import names, neighbours, searches, structures
from .drawing import Case

KINDS = {
    searches.search: 500,
    searches.tight_limits: 60,
    names.table: 70,
    structures.hierarchy: 50,
    structures.scan: 80,
    structures.tree: 50,
    structures.slices: 40,
    structures.summary: 30,
    structures.assessment: 30,
    structures.local: 60,
    structures.paper: 40,
    structures.image: 30,
    neighbours.file: 25,
    neighbours.typed_file: 10,
    neighbours.harness: 5,
    neighbours.cells: 15,
    neighbours.backend: 13,
    neighbours.cluster: 2,
}


def run_case(number, kind=None):
    """Returns the calls that it made, with the names of their options."""
    case = Case(number)
    kind = kind or case.choices(list(KINDS), list(KINDS.values()))[0]
    try:
        with warnings.catch_warnings(), redirect_stderr(io.StringIO()):
            warnings.simplefilter("ignore")
            warnings.filterwarnings("error", category=RuntimeWarning, module="hgigraph")
            kind(case)
    except Exception as error:
        raise AssertionError("\n  ".join([kind.__name__, *case.story])) from error
    return case.calls
