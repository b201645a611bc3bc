"""`detect --time`: the network as slices, and its result as a row for each vertex and time."""

from argparse import Namespace
from typing import TYPE_CHECKING, Any

import numpy as np

from .._drawing import draw_slices
from .._graph import numbered_by_size
from .._names import numbered
from .._reading import Network
from .._sources import EdgeSource, SliceSource
from .inputs import given

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def split_by_time(whole: EdgeSource, options: Namespace, controls: dict[str, Any]) -> SliceSource:
    """Split the edges into slices. A vertex's values in `controls` apply to it in every slice."""
    for name in controls.keys() & {"initial_membership", "fixed", "vertex_sizes"}:
        controls[name] = dict(zip(whole.index, controls[name], strict=True))
    slices = SliceSource(whole, **given(options, "coupling", "every", "max_gap"))
    slices.warn_if_thin()
    return slices


def slice_rows(slices: SliceSource) -> tuple[Network, dict[str, list]]:
    """The output's rows: a network with one vertex for each vertex and slice, and their times."""
    pairs = slices.index.tolist()
    names, times = [name for _, name in pairs], [time for time, _ in pairs]
    return Network(names, np.empty((0, 2), np.int32)), {"time": times}


def draw_flows(slices: SliceSource, communities: list, ax: "Axes") -> None:
    """Draw an alluvial diagram of how vertices pass between communities from slice to slice."""
    copies, times = slices.index, slices.index.groups.tolist()
    labels = numbered_by_size(numbered(communities).codes)
    names = [communities[first] for first in np.unique(labels, return_index=True)[1]]
    cuts = copies.group_of.searchsorted(np.arange(1, len(times)))
    steps = zip(np.split(copies.member_of, cuts), np.split(labels, cuts), strict=True)
    draw_slices(ax, times, list(steps), names)
    ax.set_title(f"{labels.max(initial=-1) + 1:,} communities in {len(times):,} slices")
