"""The options that every entrance takes, and their checked form."""

from collections.abc import Mapping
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
    """The options of `find_communities` that every entrance takes."""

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
    resolution: Resolution | ByLayer


_OPTION_NAMES = Options.__annotations__.keys()


class Plan(NamedTuple):
    """The options, checked. Arrays have a value for each vertex of the source."""

    n_communities: int | None  # it is checked against the graph
    min_size: int
    max_size: int
    is_limited: bool
    sizes: np.ndarray | None
    start: np.ndarray | None  # with gaps
    fixed: np.ndarray | None  # the number of each vertex's label, or -1
    fixed_labels: list
    earlier: Placed | None
    inertia: float
    passes: int
    effort: int


def objective_of(options: Mapping[str, Any]) -> str:
    """An entrance needs it to read its input. This also refuses options that do not exist."""
    for name in options.keys() - _OPTION_NAMES:
        raise TypeError(f"there is no option {name!r}; there are {', '.join(_OPTION_NAMES)}")
    return checked_objective(options.get("objective", "modularity"))


def checked_plan(source: Source, options: SearchOptions) -> Plan:
    count, sizes, whole, earlier = options.get("n_communities"), None, source.n, None
    if (given := options.get("vertex_sizes")) is not None:
        sizes = checked_vertex_sizes(source, given, options.get("max_size"))
        whole = int(sizes.sum())
    min_size, max_size = checked_sizes(options.get("min_size"), options.get("max_size"), whole)
    passes = whole_number("n_iterations", options.get("n_iterations", 1))
    effort = whole_number("effort", options.get("effort", 1), 1, _MOST_EFFORT)
    inertia = non_negative_number("inertia", options.get("inertia", INERTIA))
    if (given := options.get("previous")) is not None:
        if options.get("initial_membership") is not None:
            raise ValueError("give previous or initial_membership, not both: each sets the start")
        earlier = source.labels(given, EARLIER).renamed(_whole)
        earlier.check_shared()
    start, fixed, fixed_labels = given_labels(
        source, options.get("initial_membership"), options.get("fixed")
    )
    return Plan(
        n_communities=count,
        min_size=min_size,
        max_size=max_size,
        is_limited=count is not None or min_size > 1 or max_size < whole,
        sizes=sizes,
        start=start,
        fixed=fixed,
        fixed_labels=fixed_labels,
        earlier=earlier,
        inertia=inertia,
        passes=passes,
        effort=effort,
    )


def _whole(label: Any) -> Any:
    """A gap makes pandas hold whole numbers as floats."""
    return int(label) if isinstance(label, float) and label.is_integer() else label


def checked_resolution(resolution: Any, objective: str) -> Resolution:
    if not isinstance(resolution, str):
        return non_negative_number("resolution", resolution)
    if resolution != "auto":
        raise ValueError(f'resolution must be a number of at least 0 or "auto", not {resolution!r}')
    if objective != "modularity":
        raise ValueError(f'resolution="auto" is for modularity: give {objective!r} a number')
    return "auto"
