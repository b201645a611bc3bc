"""`assess`: any data and anyone's labels, checked and handed on."""

import math
from collections.abc import Mapping
from typing import Any, Literal, get_args

import igraph
import numpy as np

from .._graph import check_unchanged, numbered_by_size
from .._interop import Layout, as_source, labelled_source
from .._labels import RESULT, Labels, Placed
from .._multilevel import checked_objective, opened, posed
from .._search import optimize
from .._sources import SliceSource, Source, Weights
from .._support import Workers, held_warnings, non_negative_number, whole_number
from .._trees import Tree
from .assessment import Assessment
from .pairs import Pairs
from .thinning import cross_validated

AssessedObjective = Literal["modularity", "directed", "bipartite"]
OBJECTIVES = get_args(AssessedObjective)
_SERVED = 'assess serves only the objectives "modularity", "directed" and "bipartite", on one layer'


def assess(
    data: Any,
    labels: Labels | None = None,
    *,
    weights: Weights = None,
    source: Any = "source",
    target: Any = "target",
    vertices: Any = None,
    objective: AssessedObjective | None = None,
    resolution: float | None = None,
    runs: int = 20,
    seed: int = 0,
    threads: int | None = None,
    progress: bool = False,
) -> Assessment:
    """Test whether a graph's communities beat chance, and how well each survives noise.

    Each of many searches leaves out a fifth of the edges. The edges left out test the graph against
    a random one with the same degrees, and the communities found are compared with the given ones.

    Args:
        data: A clustering alone, from any method. Or a graph, a matrix or a table as `find_tree`
            takes them.
        labels: A label for every vertex, as `summarize` takes them. `None` assesses the
            communities that a search with this objective, resolution and seed finds.
        weights: An edge attribute or a column, or the values. `None` is unweighted, but a
            clustering alone brings the weights that its `.modularity` uses.
        source: A table's column of one end.
        target: Its column of the other end.
        vertices: Names to add to a table's, for vertices without edges.
        objective: `"modularity"`, `"directed"` or `"bipartite"`. `None` is that with which
            hgigraph found the labels, or else `"modularity"`.
        resolution: Of the searches. `None` is that at which hgigraph found the labels, or else 1.
        runs: The number of searches. Every five leave out each edge once.
        seed: The same seed gives the same result, at any number of threads.
        threads: `None` is every CPU available.
        progress: Draw a bar on stderr.

    Examples:
        >>> import hgigraph
        >>> graph = hgigraph.planted_partition(300, 3, k_out=3).graph
        >>> result = assess(hgigraph.find_communities(graph))
        >>> result.p_value < 0.001, [row["stability"] > 0.9 for row in result.to_records()]
        (True, [True, True, True])
    """
    if isinstance(data, Tree) or isinstance(labels, Tree):
        raise TypeError(
            "assess takes one label for each vertex, not a Tree: pass tree.membership(0)"
        )
    layout = Layout(source, target, weights, vertices)
    candidates = OBJECTIVES if objective is None else (_served(objective),)
    name, facts = candidates[0], _facts_of(data, labels)
    if facts and (objective is None or resolution is None):
        graph, labels, name = _as_found(data, labels, layout, candidates, facts, threads)
        resolution = facts["resolution"] if resolution is None else resolution
    elif labels is None and not isinstance(data, igraph.VertexClustering):
        graph = as_source(data, layout, name, threads)
    else:
        graph, labels = labelled_source(data, labels, layout, name, threads)
    resolution = 1.0 if resolution is None else resolution
    return assessment_of(graph, labels, name, resolution, runs, seed, threads, progress)[0]


def assessment_of(
    source: Source,
    labels: Labels | Placed | None,
    objective: str = "modularity",
    resolution: float = 1.0,
    runs: int = 20,
    seed: int = 0,
    threads: int | None = None,
    progress: bool = False,
) -> tuple[Assessment, np.ndarray]:
    """And each vertex's community, as a place in its records."""
    _check_one_layer(source)
    resolution, runs = non_negative_number("resolution", resolution), whole_number("runs", runs, 1)
    given = None if labels is None else source.complete_labels(labels, RESULT)
    with opened(
        source,
        _served(objective),
        seed=seed,
        threads=threads,
        progress=progress,
        activity="assessing",
        passes=0.8 * runs + (given is None),
    ) as search:
        order, run, workers = search.order, search.run, search.run.workers
        if not len(search.task.problem.graph.neighbors):
            raise ValueError("the graph has no edge between two vertices: there is nothing to test")
        if given is None:
            found = optimize(search.task.problem.at(resolution), run).labels
            membership = search.membership(found, workers)
        else:
            check_unchanged(len(given.numbers), source.n)
            membership = numbered_by_size(given.numbers, workers)
        pairs = Pairs.of(source, objective, order, workers)
        check_unchanged(len(membership), pairs.n)
        evidence = cross_validated(pairs, order.applied(membership), resolution, runs, run)
    _, firsts, sizes = np.unique(membership, return_index=True, return_counts=True)
    names = list(range(len(sizes)))
    if given is not None:
        names = [given.labels[number] for number in given.numbers[firsts].tolist()]
    result = Assessment(
        z=evidence.prediction.z,
        error=evidence.prediction.error,
        held_out=evidence.prediction.modularity,
        labels=names,
        sizes=sizes,
        stability=evidence.stability,
        confidence=order.undone(evidence.confidence)[: source.index.shown],
    )
    return result, membership


def _served(objective: str) -> str:
    if checked_objective(objective) not in OBJECTIVES:
        raise ValueError(f"{_SERVED}, and not {objective!r}, whose null model it cannot test")
    return objective


def _check_one_layer(source: Source) -> None:
    if source.layers is not None or isinstance(source, SliceSource):
        raise ValueError(f"{_SERVED}: assess each layer or time slice by itself")


def _facts_of(data: Any, labels: Any) -> Mapping[str, Any]:
    """What a result of hgigraph says of its search; nothing for other labels."""
    found = data if labels is None else labels
    if isinstance(found, igraph.VertexClustering):
        facts = vars(found)
    else:
        facts = {} if labels is None else getattr(labels, "attrs", {})
    return facts if "quality" in facts and "resolution" in facts else {}


def _as_found(
    data: Any,
    labels: Any,
    layout: Layout,
    candidates: tuple[str, ...],
    facts: Mapping[str, Any],
    threads: int | None,
) -> tuple[Source, Placed, str]:
    """The data, the labels, and the objective under which they have the quality that they state."""
    if isinstance(facts["resolution"], Mapping):
        raise ValueError(f"{_SERVED}: assess each layer by itself")
    errors = []
    for objective in candidates:
        try:
            with held_warnings(), Workers(threads) as workers:  # their search has given those
                source, given = labelled_source(data, labels, layout, objective, threads)
                _check_one_layer(source)
                placed = source.complete_labels(given, RESULT)
                task = posed(source, objective, workers).at(facts["resolution"])
                check_unchanged(len(placed.numbers), task.problem.graph.n)
                quality = task.quality(placed.numbers, workers)
        except ValueError as error:
            errors.append(error)
            continue
        if math.isnan(quality) or math.isclose(quality, facts["quality"], abs_tol=1e-6):
            return source, placed, objective
    if len(errors) == len(candidates):
        raise errors[0]
    raise ValueError(
        "the labels were found with other weights, edges or layers, or another objective: "
        f"{_SERVED}. Pass the weights of their search, or both objective= and resolution= to "
        "assess them anyway"
    )
