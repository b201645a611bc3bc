"""The options that all clustering calls share, and their checked form."""

from collections.abc import Hashable, Mapping
from typing import Any, Literal, NamedTuple, TypedDict

import numpy as np

from .._labels import EARLIER, Labels, Placed
from .._search import INERTIA, checked_sizes
from .._sources import Source
from .._support import non_negative_number, whole_number
from .fixing import given_labels
from .posing import ObjectiveName, checked_objective
from .sizes import checked_vertex_sizes

Resolution = float | Literal["auto"]
ByLayer = Mapping[Any, float]

_MOST_EFFORT = 1_000_000


class SearchOptions(TypedDict, total=False):
    """The options of `find_communities` that every clustering call takes in the same form."""

    objective: ObjectiveName
    layer_weights: ByLayer | None
    n_communities: int | None
    min_size: int | None
    max_size: int | None
    vertex_sizes: Labels | None
    initial_membership: Labels | None
    fixed: Labels | None
    previous: Labels | None
    inertia: float
    n_iterations: int
    effort: int
    seed: int
    threads: int | None
    progress: bool


class Options(SearchOptions, total=False):
    """The same options with `resolution`, which `cluster_cells` takes as an argument of its own."""

    resolution: Resolution | ByLayer


_OPTION_NAMES = Options.__annotations__.keys()


class Plan(NamedTuple):
    """The options after checking. Each array has one value per vertex of the source."""

    n_communities: int | None  # checked later, against the graph's components
    min_size: int
    max_size: int
    is_limited: bool  # whether the number or the sizes of communities are constrained
    sizes: np.ndarray | None
    start: np.ndarray | None  # the initial membership, with -1 for a vertex without a label
    fixed: np.ndarray | None  # the number of each vertex's fixed label, or -1
    fixed_labels: list
    earlier: Placed | None  # the labels of `previous`
    inertia: float
    passes: int  # `n_iterations`
    effort: int


def objective_of(options: Mapping[str, Any]) -> str:
    """Refuse unknown options, and return the objective, which decides how the input is read."""
    if unknown := options.keys() - _OPTION_NAMES:
        name = unknown.pop()
        raise TypeError(f"there is no option {name!r}; there are {', '.join(_OPTION_NAMES)}")
    return checked_objective(options.get("objective", "modularity"))


def checked_plan(source: Source, options: SearchOptions) -> Plan:
    count, sizes, total_size, earlier = options.get("n_communities"), None, source.n, None
    if (given := options.get("vertex_sizes")) is not None:
        sizes = checked_vertex_sizes(source, given, options.get("max_size"))
        total_size = int(sizes.sum())
    min_size, max_size = checked_sizes(options.get("min_size"), options.get("max_size"), total_size)
    passes = whole_number("n_iterations", options.get("n_iterations", 1))
    effort = whole_number("effort", options.get("effort", 1), 1, _MOST_EFFORT)
    inertia = non_negative_number("inertia", options.get("inertia", INERTIA))
    if (given := options.get("previous")) is not None:
        if options.get("initial_membership") is not None:
            raise ValueError("give previous or initial_membership, not both: each sets the start")
        earlier = source.labels(given, EARLIER).renamed(_whole_as_int)
        earlier.check_shared()
    start, fixed, fixed_labels = given_labels(
        source, options.get("initial_membership"), options.get("fixed")
    )
    return Plan(
        n_communities=count,
        min_size=min_size,
        max_size=max_size,
        is_limited=count is not None or min_size > 1 or max_size < total_size,
        sizes=sizes,
        start=start,
        fixed=fixed,
        fixed_labels=fixed_labels,
        earlier=earlier,
        inertia=inertia,
        passes=passes,
        effort=effort,
    )


def _whole_as_int(label: Hashable) -> Hashable:
    """Turn 3.0 into 3, because pandas stores integers as floats if a value is missing."""
    return int(label) if isinstance(label, float) and label.is_integer() else label


def checked_resolution(resolution: object, objective: str) -> Resolution:
    if not isinstance(resolution, str):
        return non_negative_number("resolution", resolution)
    if resolution != "auto":
        raise ValueError(f'resolution must be a number of at least 0 or "auto", not {resolution!r}')
    if objective != "modularity":
        raise ValueError(f'resolution="auto" is for modularity: give {objective!r} a number')
    return "auto"
