"""What the commands say on stderr about their input and their communities."""

import logging
import sys
from argparse import Namespace

from .._labels import Event
from .._reading import Network
from .._support import listing_of
from .inputs import load_network

log = logging.getLogger("hgigraph")


def load_and_describe(options: Namespace) -> Network:
    network = load_network(options)
    kind = "weighted" if weights_in(network) else "unweighted"
    log.info(f"{len(network.names):,} vertices, {len(network.ends):,} edges, {kind}")
    if network.layers is not None:
        word, names = "layer" if options.time is None else "time", network.layers.names
        log.info(f"{len(names):,} {word}(s): {listing_of(names, 5)}")
    if len(network.ends):
        columns = " and ".join(
            repr(name) if name else str(at + 1) for at, name in network.columns[:2]
        )
        source, target = (network.names[end] for end in network.ends[0])
        weight = "" if network.weights is None else f" of weight {network.weights[0]:g}"
        ends = f"ends in columns {columns}, " if columns else ""
        direction, arrow = ("directed", "->") if network.directed else ("undirected", "--")
        log.info(f"{ends}{direction}; the first edge is {source!r} {arrow} {target!r}{weight}")
    return network


def weights_in(network: Network) -> str | None:
    return None if network.weights is None else "weight"


def watched(options: Namespace) -> bool:
    """Whether someone is likely to be watching stderr, and wants progress and a summary."""
    return sys.stderr.isatty() and not options.quiet


def describe_changes(changed: list, events: list[Event]) -> str:
    ended = sum(event["event"] == "ended" for event in events)
    return f"{len(changed):,} of them are new or have other members, and {ended:,} have ended"
