"""Reads labels in any form, matches them with vertices, and carries them over to a new result."""

from .events import Event, Transition, events_since
from .forms import Labeling, Labels, as_labeling, is_keyed, unwrapped_json
from .fresh import FreshLabels, next_label_in
from .lasting import Lasting, handed_on
from .placing import Placed, placed, places_of
from .policies import EARLIER, RESULT, Policy

__all__ = [
    "EARLIER",
    "RESULT",
    "Event",
    "FreshLabels",
    "Labeling",
    "Labels",
    "Lasting",
    "Placed",
    "Policy",
    "Transition",
    "as_labeling",
    "events_since",
    "handed_on",
    "is_keyed",
    "next_label_in",
    "placed",
    "places_of",
    "unwrapped_json",
]
