"""The ways in which the arguments that take labels differ."""

from typing import NamedTuple


class Policy(NamedTuple):
    """
    Attributes:
        argument: Its name, for messages.
        is_result: The labels were found for some graph. So a clustering brings its lasting labels,
            and names that match no vertex are refused, not read by position.
        is_earlier: That graph has changed since, so vertices may have come and gone.
    """

    argument: str
    is_result: bool = False
    is_earlier: bool = False


RESULT = Policy("labels", is_result=True)
EARLIER = Policy("previous", is_result=True, is_earlier=True)
