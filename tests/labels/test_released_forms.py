"""Labels are read as the release d5fc0e5 read them, in every call, argument and form."""

import json
import re
from pathlib import Path

import pytest
from forms import NAMES, USES, outcomes

RELEASED = json.loads(Path(__file__).with_name("released.json").read_text("utf-8"))

# Patterns for "use; form; kind of names".
CORRECTED = [
    "find_communities, previous; dict by id and name; (text|digits|pairs)",  # the id was dropped
    "cluster_cells, .*; shuffled clustering; (text|digits|repeated)",  # its names were ignored
    "cluster_cells, previous; series with a key twice; .*",  # one of two labels was dropped
    "cluster_cells, previous; series.*; pairs",  # keys that are no cells were read by position
]
WARNED = [  # where fixed reads the same keys otherwise
    "find_communities, previous; .*dict.*; (ids|digits|numbers)",
    "cluster_(edges|matrix), previous; (series without an index|short series); digits",
]
ACCEPTED = [
    "compare, truth; (list with gaps|partial .*|short series|dict); .*",  # it may have gaps
    ".*; (sets|dict respelt|dict by id and name); .*",
    "cluster_slices, previous; .*(dict|series).*",
    "cluster_cells, previous; .*(dict|series).*; numbers",
    ".*, previous; .*(by id|without an index|short series); (pairs|repeated)",
]


def is_allowed(case, old, new):
    def is_among(patterns):
        return any(re.fullmatch(pattern, case) for pattern in patterns)

    if old == "refused":
        return new == old or is_among(ACCEPTED)
    return new == old or is_among(WARNED if new == f"!{old}" else CORRECTED)


@pytest.mark.parametrize("use", USES)
def test_labels_are_read_as_released(use):
    differences = {
        (form, kind): (old, new)
        for form, line in outcomes(use).items()
        for kind, old, new in zip(NAMES, RELEASED[use][form].split(), line.split(), strict=False)
        if not is_allowed(f"{use}; {form}; {kind}", old, new)
    }
    assert not differences
