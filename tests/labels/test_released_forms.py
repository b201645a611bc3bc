"""Labels are read as the release d5fc0e5 read them, in every call, argument and form."""

import json
from pathlib import Path

import pytest
from forms import NAMES, USES, outcomes

RELEASED = json.loads(Path(__file__).with_name("released.json").read_text("utf-8"))


@pytest.mark.parametrize("use", USES)
def test_labels_are_read_as_released(use):
    differences = {
        (form, kind): (old, new)
        for form, line in outcomes(use).items()
        for kind, old, new in zip(NAMES, RELEASED[use][form].split(), line.split(), strict=False)
        if old != new
    }
    assert not differences
