"""The number and size of communities that were asked for, and whether they can be had."""

import math
from typing import NamedTuple

import numpy as np

from ..._engine import Constraints, Problem
from ..._graph import Adjacency, split_apart
from ..._support import whole_number


class Request(NamedTuple):
    n_communities: int | None
    min_size: int
    max_size: int
    sizes: np.ndarray  # as in `Constraints`, as are the pins
    pins: np.ndarray
    components: np.ndarray  # each vertex's
    excused: float  # what whole components lack of `min_size`
    unit: str  # what the sizes count, for messages

    def size_violations(self, labels: np.ndarray) -> np.ndarray:
        """By how much each community is too large or too small. Labels must have no gaps."""
        sizes = np.bincount(labels, self.sizes)
        return abs(sizes - np.minimum(np.maximum(sizes, self.min_size), self.max_size))

    def violations(self, labels: np.ndarray) -> float:
        """The total by which sizes are out of bounds. It is infinite for any other fault."""
        size_violations = self.size_violations(labels)
        is_apart = not len(self.pins) or np.bincount(labels, self.pins).max() <= 1
        if not is_apart or self.n_communities not in (None, len(size_violations)):
            return math.inf
        return float(size_violations.sum()) - self.excused

    def capping(self, problem: Problem) -> Problem:
        """The problem that keeps only `max_size`."""
        return problem.sized(self.sizes).capped(self.max_size)

    def holding(self, problem: Problem, penalty: float = Constraints().penalty) -> Problem:
        """The problem in which the count is kept, and sizes out of bounds cost this penalty."""
        rules = Constraints(
            sizes=self.sizes,
            min_size=self.min_size,
            max_size=self.max_size,
            penalty=penalty,
            keeps_communities=True,
            pins=self.pins,
        )
        return problem._replace(constraints=rules)

    def refusal(self, cause: str = "there may be none") -> ValueError:
        count = "" if self.n_communities is None else f"{self.n_communities} "
        way_out = "Any one of n_communities, min_size and max_size can always be met alone"
        return ValueError(
            f"found no {count}connected communities of {self.min_size} to {self.max_size} "
            f"{self.unit}, and {cause}: widen the range of sizes. "
            + ("The fixed labels narrow what is possible" if len(self.pins) else way_out)
        )


def checked_sizes(min_size: int | None, max_size: int | None, n: int) -> tuple[int, int]:
    """Both bounds as numbers, for a whole of size n. One that was not given binds nothing."""
    high = None if max_size is None else whole_number("max_size", max_size, 1)
    low = 1 if min_size is None else whole_number("min_size", min_size, 1)
    if high is not None and low > high:
        raise ValueError(f"min_size must be from 1 to max_size, which is {high}, not {low}")
    return min(low, max(n, 1)), min(high or n, n) or 1


def checked_request(
    problem: Problem,
    sizes_of_vertices: np.ndarray,
    count: int | None,
    min_size: int,
    max_size: int,
    unit: str = "vertices",
) -> Request:
    """Refuse what the sizes of the components rule out."""
    graph, pins = problem.graph, problem.constraints.pins
    components = split_apart(graph, np.zeros(graph.n, np.int32))
    sizes = np.bincount(components, sizes_of_vertices).astype(np.int64)
    fewest, most = -(-sizes // max_size), np.maximum(sizes // min_size, 1)
    most = np.minimum(most, np.bincount(components))
    if len(pins):
        fewest = np.maximum(fewest, np.bincount(components, pins).astype(np.int64))
        if (largest := int(sizes_of_vertices.max())) > max_size:
            raise ValueError(
                f"max_size must be at least {largest}: one fixed label holds {largest} {unit}"
            )
        _check_pins(count, fewest, most)
    if (fewest > most).any():
        raise ValueError(
            f"a component of {sizes[fewest > most][0]} {unit} cannot be divided into parts of "
            f"{min_size} to {max_size}: max_size must be at least {(-(-sizes // most)).max()}"
        )
    excused = float(np.maximum(min_size - sizes, 0).sum())
    request = Request(
        n_communities=count,
        min_size=min_size,
        max_size=max_size,
        sizes=sizes_of_vertices,
        pins=pins,
        components=components,
        excused=excused,
        unit=unit,
    )
    if count is not None:
        count = _checked_count(request, count, int(fewest.sum()), int(most.sum()), sizes)
        request = request._replace(n_communities=count)
    if sizes.sum() == graph.n and not len(pins):
        _check_leaves(graph, request)
    return request


def _check_pins(count: int | None, fewest: np.ndarray, most: np.ndarray) -> None:
    if (fewest > most).any():
        raise ValueError("the fixed labels and the limits on size contradict each other")
    if count is not None:
        try:
            whole_number("n_communities", count, int(fewest.sum()), int(most.sum()))
        except ValueError as error:
            raise ValueError(f"{error}: each fixed label and component needs one") from None


def _checked_count(
    request: Request, count: int, fewest: int, most: int, components: np.ndarray
) -> int:
    try:
        return whole_number("n_communities", count, fewest, most)
    except ValueError as error:
        way_out = ""
        if 0 < count < len(components):
            way_out = (
                f". Ask for {len(components) - 1} more than you want in the largest, or search "
                "only that one: graph.connected_components('weak').giant()"
            )
        raise ValueError(
            f"{error}: communities are connected and hold {request.min_size} to "
            f"{request.max_size} {request.unit}, and the graph has {components.sum()} in "
            f"{len(components)} component(s){way_out}"
        ) from None


def _check_leaves(graph: Adjacency, request: Request) -> None:
    """Refuse what hubs rule out: a vertex with one neighbour either joins it or stays alone."""
    count, components = request.n_communities, request.components
    min_size, max_size = request.min_size, request.max_size
    sizes = np.bincount(components)
    is_leaf = (np.diff(graph.offsets) == 1) & (sizes[components] > 2)
    stars = 1 + np.bincount(graph.neighbors[graph.offsets[:-1][is_leaf]], minlength=graph.n)
    alone = np.bincount(components, np.maximum(stars - max_size, 0))
    if alone.any() and min_size > 1:
        raise request.refusal(f"there are none, as {stars.max() - 1} vertices hang on a single one")
    fewest = int((alone - (alone - sizes) // max_size).sum())
    spare = np.bincount(components, np.maximum(stars - min_size, 0)) if min_size > 1 else 0
    most = int(np.maximum((sizes - spare) // min_size, 1).sum())
    cause = "there are none, as the vertices that hang on hubs make"
    if fewest > most:
        raise request.refusal(f"{cause} at least {fewest} and at most {most}")
    if count is not None and count < fewest:
        raise request.refusal(f"{cause} at least {fewest}")
    if count is not None and count > most:
        raise request.refusal(f"{cause} at most {most}")
