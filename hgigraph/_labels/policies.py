"""The ways in which the arguments that take labels differ."""

from typing import NamedTuple


class Policy(NamedTuple):
    """How one argument's labels are matched with the vertices.

    Attributes:
        argument: The argument's name, for messages.
        is_result: Whether the labels are the result of a search. If so, a clustering supplies its
            lasting labels, and names that match no vertex are refused instead of being read by
            position.
        is_earlier: Whether they were found for an earlier state of the graph, so that vertices may
            have been added or removed since.
    """

    argument: str
    is_result: bool = False
    is_earlier: bool = False


RESULT = Policy("labels", is_result=True)
EARLIER = Policy("previous", is_result=True, is_earlier=True)
