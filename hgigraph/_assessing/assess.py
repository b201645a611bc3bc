"""`assess`: check the data and the labels, and run the cross-validation."""

import math
from collections.abc import Hashable, Iterable, Mapping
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
_SUPPORTED = (
    'assess serves only the objectives "modularity", "directed" and "bipartite", on one layer'
)
_PASSES_PER_RUN = 0.8  # for the progress bar: a search sees four fifths of the edges


def assess(
    data: object,
    labels: Labels | None = None,
    *,
    weights: Weights = None,
    source: Hashable = "source",
    target: Hashable = "target",
    vertices: Iterable[Hashable] | None = None,
    objective: AssessedObjective | None = None,
    resolution: float | None = None,
    runs: int = 20,
    seed: int = 0,
    threads: int | None = None,
    progress: bool = False,
) -> Assessment:
    """Test whether a graph has community structure, and how stable each community is.

    This is cross-validation over edges: each of many searches leaves out a fifth of them. If the
    held-out edges fall inside the communities found more often than in a random graph with the
    same degrees, the graph has structure. A given community's stability is its mean Jaccard index
    with the most similar community of each search (Hennig, 2007).

    Args:
        data: A clustering from any method, which needs no `labels`. Or a graph, a matrix or a
            table of edges, as for `find_tree`.
        labels: A label for every vertex, in any form that `summarize` takes. With `None`, the
            communities are first found with this objective, resolution and seed.
        weights: The name of an edge attribute or column, or one weight per edge. `None` means
            unweighted, except that a clustering brings the weights that its `.modularity` uses.
        source: In a table, the column that holds one end of each edge.
        target: In a table, the column that holds the other end.
        vertices: For a table, further vertex names, so that vertices without edges are included.
        objective: `"modularity"`, `"directed"` or `"bipartite"`. The default is the objective with
            which hgigraph found the labels, and `"modularity"` for labels from elsewhere.
        resolution: The resolution of the searches. The default is the one at which hgigraph found
            the labels, and 1 for labels from elsewhere.
        runs: The number of searches. Each group of five leaves out every edge once.
        seed: The same seed gives the same result, at any number of threads.
        threads: The number of threads. `None` uses every available CPU.
        progress: Draw a progress bar on stderr.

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
    layout = Layout(source=source, target=target, weights=weights, vertices=vertices)
    candidates = OBJECTIVES if objective is None else (_checked_assessable(objective),)
    name, facts = candidates[0], _facts_of(data, labels)
    if facts and (objective is None or resolution is None):
        graph, labels, name = _as_found(data, labels, layout, candidates, facts, threads)
        resolution = facts["resolution"] if resolution is None else resolution
    elif labels is None and not isinstance(data, igraph.VertexClustering):
        graph = as_source(data, layout, name, threads)
    else:
        graph, labels = labelled_source(data, labels, layout, name, threads)
    resolution = 1.0 if resolution is None else resolution
    result, _ = assessment_of(
        graph,
        labels,
        objective=name,
        resolution=resolution,
        runs=runs,
        seed=seed,
        threads=threads,
        progress=progress,
    )
    return result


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
    """Assess a source. Also returns each vertex's community, as an index into the records."""
    _check_one_layer(source)
    resolution, runs = non_negative_number("resolution", resolution), whole_number("runs", runs, 1)
    given = None if labels is None else source.complete_labels(labels, RESULT)
    with opened(
        source,
        _checked_assessable(objective),
        seed=seed,
        threads=threads,
        progress=progress,
        activity="assessing",
        passes=_PASSES_PER_RUN * runs + (1 if given is None else 0),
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


def _checked_assessable(objective: str) -> str:
    if checked_objective(objective) not in OBJECTIVES:
        raise ValueError(f"{_SUPPORTED}, and not {objective!r}, whose null model it cannot test")
    return objective


def _check_one_layer(source: Source) -> None:
    if source.layers is not None or isinstance(source, SliceSource):
        raise ValueError(f"{_SUPPORTED}: assess each layer or time slice by itself")


def _facts_of(data: object, labels: object) -> Mapping[str, Any]:
    """What a result of hgigraph records about its search. It is empty for other labels."""
    found = data if labels is None else labels
    if isinstance(found, igraph.VertexClustering):
        facts = vars(found)
    else:
        facts = {} if labels is None else getattr(labels, "attrs", {})
    return facts if "quality" in facts and "resolution" in facts else {}


def _as_found(
    data: object,
    labels: Labels | None,
    layout: Layout,
    candidates: tuple[str, ...],
    facts: Mapping[str, Any],
    threads: int | None,
) -> tuple[Source, Placed, str]:
    """Find the objective under which the labels have the quality that they record.

    Returns the data as a source, the labels placed on its vertices, and that objective.
    """
    if isinstance(facts["resolution"], Mapping):
        raise ValueError(f"{_SUPPORTED}: assess each layer by itself")
    errors = []
    for objective in candidates:
        try:
            # The search that found the labels has already given any warnings about the data.
            with held_warnings(), Workers(threads) as workers:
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
        f"{_SUPPORTED}. Pass the weights of their search, or both objective= and resolution= to "
        "assess them anyway"
    )
