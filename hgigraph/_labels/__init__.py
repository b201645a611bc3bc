"""Labels in any form that callers give, placed on the vertices, and handed on to a new result."""

from .forms import Labeling, Labels, as_labeling, is_keyed
from .lasting import Lasting, handed_on, unused_labels
from .placing import Placed, placed, places_of
from .policies import EARLIER, RESULT, Policy

__all__ = [
    "EARLIER",
    "RESULT",
    "Labeling",
    "Labels",
    "Lasting",
    "Placed",
    "Policy",
    "as_labeling",
    "handed_on",
    "is_keyed",
    "placed",
    "places_of",
    "unused_labels",
]
