"""The one check of the weights, whichever format they came from."""

import math

from .files import File
from .network import Network


def check_weights(file: File, network: Network) -> None:
    if network.weights is None:
        return
    is_good = (network.weights >= 0) & (network.weights < math.inf)
    if not is_good.all():
        edge = int(is_good.argmin())
        source, target = (network.names[end] for end in network.ends[edge])
        # No advice to ignore the weights: that would turn a signed graph's foes into friends.
        raise file.error(
            f"the weight '{network.weights[edge]:g}' of the edge ({source!r}, {target!r}) "
            "is not a finite number of at least 0",
            None if network.lines is None else network.lines[edge],
        )
