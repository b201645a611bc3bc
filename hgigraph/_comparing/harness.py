"""`compare`: check the arguments, run the methods, and score them all in the same way."""

import math
import statistics
from collections.abc import Iterable
from concurrent.futures import Executor

import igraph
import numpy as np

from .._graph import rescaled, split_apart, to_clustering
from .._labels import Labels, Policy
from .._multilevel import ObjectiveName, Posed, checked_objective, posed
from .._sources import GraphSource, Weights
from .._support import Advance, Workers, non_negative_number, progress_bar, warn, whole_number
from .comparison import COLUMNS, QUALITY_COLUMNS, TRUTH_COLUMNS, Comparison
from .methods import Choice, Method, chosen_methods, ignores_weights
from .running import Failure, Outcomes, Subject, Trial, run_once, take_turns
from .scores import scores_against_truth

_NEVER = 4_000_000  # seconds; about the longest that a timer can wait on every platform


def compare(
    graph: igraph.Graph,
    *,
    methods: Choice | Iterable[Choice] = "all",
    truth: Labels | None = None,
    weights: Weights = None,
    objective: ObjectiveName = "modularity",
    resolution: float = 1.0,
    repeats: int = 3,
    timeout: float | None = 30,
    executor: Executor | None = None,
    isolate: bool = True,
    progress: bool = False,
) -> Comparison:
    """Run several methods on one graph, and score them all in the same way.

    Args:
        graph: An igraph graph. Every method gets a copy without the edges of weight 0. The copy is
            undirected unless the objective is `"directed"`.
        methods: `"multilevel"`, `"paper"`, `"girvan-newman"`, `"leiden"`, `"leidenalg"`,
            `"infomap"`, `"all"`, a mapping from names to functions or to precomputed labels, or a
            list of these. A function gets the graph, and whichever of `weights`, `objective` and
            `resolution` it has as parameters. It returns a clustering, a label per vertex or a list
            of sets. `"all"` selects the methods that can optimise the objective, so never Infomap.
        truth: The known communities, as a clustering, one label per vertex, a mapping, or a vertex
            attribute's name. Vertices without a label are left out of the scores against it.
        weights: An edge attribute's name, or one weight per edge. `None` means unweighted.
        objective: As in `find_communities`. Any but the default adds the score `quality`.
        resolution: The objective's resolution. Any value but 1 also adds the score `quality`.
        repeats: How often each method runs. The run of median quality is kept and scored.
        timeout: The seconds after which a run is killed. A method is not repeated once its runs
            add up to this time. `None` sets no limit.
        executor: If given, each method runs on it as one task. Tasks that share a CPU slow each
            other down.
        isolate: Run the methods in a child process. `False` saves that process's start-up and
            needs no pickling, but a run cannot be killed, and a crash ends the caller.
        progress: Draw a progress bar on stderr.

    Examples:
        >>> graph = igraph.Graph.Famous("Zachary")
        >>> result = compare(graph, methods=["multilevel", "girvan-newman"])
        >>> [round(row["modularity"], 4) for row in result.to_records()]
        [0.4198, 0.4013]
    """
    source = GraphSource(graph, weights, checked_objective(objective))
    resolution = non_negative_number("resolution", resolution)
    aims: dict[str, object] = {}
    if objective != "modularity" or resolution != 1:
        aims = {"objective": objective, "resolution": resolution}
    chosen = chosen_methods(methods, objective, graph)
    classes = None if truth is None else _known_classes(source, truth)
    repeats = whole_number("repeats", repeats, 1)
    limit = _NEVER if timeout in (None, math.inf) else non_negative_number("timeout", timeout)
    if limit == 0:
        raise ValueError("timeout must be above 0, or None")
    if executor is not None and not hasattr(executor, "submit"):
        raise TypeError(f"executor must be an Executor, not {type(executor).__name__}")
    if executor is not None and not isolate:
        raise ValueError("methods on an executor are always isolated: leave isolate=True")

    task = posed(source, objective, Workers()).at(resolution)
    subject = _subject(graph, source.weights, aims)
    to_run = {name: method for name, method in chosen.items() if callable(method)}
    outcomes: Outcomes = {
        name: [Trial(seconds=math.nan, labels=labels)]
        for name, labels in chosen.items()
        if not callable(labels)
    }
    with progress_bar(progress, repeats * len(to_run), "comparing") as advance:
        if isolate and to_run:
            outcomes |= _run_apart(subject, to_run, repeats, min(limit, _NEVER), executor, advance)
        else:
            outcomes |= take_turns(
                lambda name, seed: run_once(to_run[name], subject, seed),
                names=list(to_run),
                repeats=repeats,
                budget=limit,
                advance=advance,
            )

    columns = list(COLUMNS)
    if aims:
        columns += QUALITY_COLUMNS
    if truth is not None:
        columns += TRUTH_COLUMNS
    records, clusterings = [], {}
    is_weighted = len(task.problem.graph.weights) > 0
    for name in chosen:
        outcome = outcomes[name]
        record: dict[str, object] = dict.fromkeys(columns)
        if isinstance(outcome, Failure):
            record.update(outcome._asdict())
        else:
            clusterings[name], scores = _scored(graph, task, outcome, classes)
            record.update({key: scores[key] for key in scores if key in record}, status="ok")
            if is_weighted and name in to_run and ignores_weights(to_run[name], aims):
                warn(
                    f"method {name!r} is scored with weights, but was given none: give it a "
                    "parameter `weights`"
                )
        records.append(record | {"method": name})
    return Comparison(records, clusterings)


def _known_classes(source: GraphSource, truth: Labels) -> np.ndarray:
    """Number each vertex's true class, with -1 where it is unknown."""
    classes = source.labels(truth, Policy("truth")).numbers
    if len(classes) and classes.max() < 0:
        raise ValueError("truth has no label for any vertex")
    return classes


def _subject(graph: igraph.Graph, weights: np.ndarray | None, aims: dict[str, object]) -> Subject:
    drops_direction = graph.is_directed() and aims.get("objective") != "directed"
    graph = graph.as_undirected(mode="each") if drops_direction else graph.copy()
    if weights is None:
        return Subject(graph=graph, weights=None, aims=aims)
    # Other libraries overflow on extreme weights. CPM's resolution is in the unit of the weights,
    # so there they cannot be rescaled.
    is_extreme = not 1e-100 < np.abs(weights).max(initial=0) < 1e100
    if is_extreme and aims.get("objective") != "cpm":
        weights = np.asarray(rescaled(weights).values)
    graph.es["weight"] = weights.tolist()
    graph.delete_edges(np.flatnonzero(weights == 0).tolist())
    return Subject(graph=graph, weights=weights[weights != 0].tolist() or None, aims=aims)


def _run_apart(
    subject: Subject,
    methods: dict[str, Method],
    repeats: int,
    timeout: float,
    executor: Executor | None,
    advance: Advance,
) -> Outcomes:
    import cloudpickle  # unlike pickle, it takes lambdas and a notebook's functions

    from .isolation import run_isolated, unsendable  # slow to import

    outcomes: Outcomes = {}
    pickled = {}
    for name, method in methods.items():
        try:
            pickled[name] = cloudpickle.dumps(method)
        except Exception as error:
            outcomes[name] = unsendable(error)
    try:
        payload = cloudpickle.dumps(subject)
    except Exception as error:
        raise TypeError(f"the graph has an odd attribute: {unsendable(error).message}") from None
    if executor is None:
        return outcomes | run_isolated(payload, pickled, repeats, timeout, advance)

    futures = {
        name: executor.submit(run_isolated, payload, {name: method}, repeats, timeout)
        for name, method in pickled.items()
    }
    try:
        for name, future in futures.items():
            error_of_task = future.exception()
            outcomes |= {name: Failure.of(error_of_task)} if error_of_task else future.result()
            advance(repeats)
    finally:
        for future in futures.values():
            future.cancel()
    return outcomes


def _scored(
    graph: igraph.Graph,
    task: Posed,
    runs: list[Trial],
    truth: np.ndarray | None,
) -> tuple[igraph.VertexClustering, dict[str, float]]:
    found = [to_clustering(graph, run.labels, task.weights) for run in runs]
    qualities = [task.quality(run.labels, Workers()) for run in runs]
    median = sorted(range(len(runs)), key=qualities.__getitem__)[len(runs) // 2]
    clustering, labels = found[median], runs[median].labels
    _, part_leaders = np.unique(split_apart(task.problem.graph, labels), return_index=True)
    seconds = [run.seconds for run in runs]
    return clustering, {
        "seconds": statistics.median(seconds),
        "seconds_min": min(seconds),
        "seconds_max": max(seconds),
        "runs": len(runs),
        "communities": len(clustering),
        "disconnected": int((np.bincount(labels[part_leaders]) > 1).sum()),
        "modularity": clustering.modularity,
        "modularity_mean": statistics.fmean(each.modularity for each in found),
        "quality": qualities[median],
        "quality_mean": statistics.fmean(qualities),
        **({} if truth is None else scores_against_truth(labels, truth)),
    }
