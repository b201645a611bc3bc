"""The one check of the weights, whichever format they came from."""

import numpy as np

from .files import File
from .network import Network


def check_weights(file: File, network: Network) -> None:
    if network.weights is None:
        return
    is_good = np.isfinite(network.weights)
    if not is_good.all():
        edge = int(is_good.argmin())
        source, target = (network.names[end] for end in network.ends[edge])
        raise file.error(
            f"the weight '{network.weights[edge]:g}' of the edge ({source!r}, {target!r}) "
            "is not a finite number",
            None if network.lines is None else network.lines[edge],
        )
