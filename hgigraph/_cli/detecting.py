"""`hgigraph detect`, by either method, on one graph, on time slices, or on a Dask cluster."""

import time
from argparse import Namespace
from functools import partial
from typing import Any

import numpy as np

from .._multilevel import objective_of, solve
from .._paper import hierarchical_growth
from .._reading import Network, as_graph, as_name, network_source
from .._sources import Source
from .folders import solve_folder
from .formats import (
    output_format,
    plotter,
    vertices_as,
)
from .inputs import (
    given,
    load_labels,
    load_previous,
    load_sizes,
)
from .notes import describe_changes, load_and_describe, log, watched, weights_in
from .outputs import check_outputs, write_all
from .slices import draw_flows, slice_rows, split_by_time
from .summaries import TABLE_FLAGS, SummaryWriter, position_columns, summary_paths

_FLAGS = {
    "multilevel": (
        *("objective", "resolution", "n_communities", "min_size", "max_size", "vertex_sizes"),
        *("initial_membership", "fixed", "previous", "inertia", "n_iterations", "effort", "seed"),
        *("scheduler", "layer", "time", "every", "layer_weights", "coupling", "max_gap"),
    ),
    "paper": ("alpha", "horizon", "merge_weak"),
}
_NOT_OF_THE_SEARCH = {"scheduler", "layer", "time", "every", "coupling", "max_gap"}


def detect(options: Namespace) -> None:
    _check_flags(options)
    check_outputs(options.file, options.output, *summary_paths(options))
    format = output_format(options)
    if options.positions and format != "graphml":
        raise ValueError("--positions are written into GraphML, so it needs -o OUT.graphml")
    flags = (flag for flag in _FLAGS[options.method] if flag not in _NOT_OF_THE_SEARCH)
    controls = given(options, "threads", *flags) | {"progress": watched(options)}
    if options.scheduler is not None:
        _on_cluster(options, format, controls)
    elif options.time is not None:
        _through_time(options, format, controls)
    else:
        _in_one_graph(options, format, controls)


def _check_flags(options: Namespace) -> None:
    for method, flags in _FLAGS.items():
        if method != options.method and (stray := given(options, *flags)):
            raise ValueError(f"--{next(iter(stray)).replace('_', '-')} needs --method {method}")
    if options.time is None and (stray := given(options, "coupling", "every", "max_gap")):
        raise ValueError(f"--{next(iter(stray)).replace('_', '-')} needs --time")


def _in_one_graph(options: Namespace, format: str, controls: dict[str, Any]) -> None:
    writer, network = SummaryWriter(options), load_and_describe(options)
    _load_labels(network, options, controls)
    started = time.perf_counter()
    if options.method == "paper":
        columns, about = _by_paper(network, controls)
    else:
        columns, about = _by_growth(network_source(network, objective_of(controls)), controls)
    _report(columns["community"], about, time.perf_counter() - started)
    if format == "graphml" and "label" in columns:  # there it is what Gephi shows as the name
        columns["fixed_label"] = columns.pop("label")
    summary = writer.summarize(network, columns["community"])
    if options.positions and summary is not None:
        columns |= position_columns(summary)
    content = vertices_as(format, network, columns, about, raw_names=options.raw_names)
    writer.write(content, summary)


def _through_time(options: Namespace, format: str, controls: dict[str, Any]) -> None:
    if format == "graphml":
        raise ValueError("GraphML has one community for a vertex, so with --time write csv or json")
    for flag in given(options, *TABLE_FLAGS):
        raise ValueError(f"--{flag} describes one graph, and is not supported with --time")
    plot, network = plotter(options.plot), load_and_describe(options)
    _load_labels(network, options, controls)
    started = time.perf_counter()
    slices = split_by_time(network_source(network, objective_of(controls)), options, controls)
    rows, times = slice_rows(slices)
    columns, about = _by_growth(slices, controls)
    _report(columns["community"], about, time.perf_counter() - started)
    content = vertices_as(format, rows, times | columns, about, raw_names=options.raw_names)
    picture = plot(partial(draw_flows, slices, columns["community"]))
    write_all({options.output or "-": content} | picture)


def _load_labels(network: Network, options: Namespace, controls: dict[str, Any]) -> None:
    """In `controls`, replace each name of a file or attribute by the values that it holds."""
    for name in given(options, "initial_membership", "fixed"):
        flag = f"--{name.replace('_', '-')}"
        controls[name] = load_labels(network, controls[name], flag, with_gaps=True)
    if "vertex_sizes" in controls:
        controls["vertex_sizes"] = load_sizes(network, controls["vertex_sizes"])
    if "previous" in controls:
        has_times = options.time is not None
        controls["previous"] = load_previous(network, controls["previous"], has_times=has_times)


def _report(communities: list, about: dict[str, Any], seconds: float) -> None:
    setting = "alpha" if about["method"] == "paper" else "resolution"
    value = "by layer" if isinstance(about[setting], dict) else f"{about[setting]:g}"
    score = f"modularity {about['modularity']:.4f}"
    if "quality" in about:
        score = f"{about['objective']} quality {about['quality']:.4f}"
    log.info(
        f"{len(set(communities)):,} communities, {score} "
        f"({about['method']}, {setting} {value}, {seconds:.2g} s)"
    )
    if "changed" in about:
        log.info(describe_changes(about["changed"], about["events"]))


def _by_growth(source: Source, controls: Any) -> tuple[dict[str, list], dict[str, Any]]:
    """Run multilevel growth. Returns the columns of the result, and facts about the search."""
    objective, found = objective_of(controls), solve(source, controls)
    columns: dict[str, list] = {"community": found.communities().tolist()}
    if found.fixed is not None:
        labels = {community: as_name(label) for community, label in found.fixed.items()}
        columns["label"] = list(map(labels.get, found.membership.tolist()))
    about = {
        "method": "multilevel",
        "resolution": found.resolution,
        "modularity": found.modularity(),
    }
    if objective != "modularity" or source.layers is not None:
        about |= {"objective": objective, "quality": found.quality}
    return columns, about | found.changes()


def _on_cluster(options: Namespace, format: str, controls: dict[str, Any]) -> None:
    if format == "graphml":
        raise ValueError("GraphML holds all edges, so with --scheduler write csv or json")
    started, found = time.perf_counter(), solve_folder(options, controls)
    log.info(f"{len(found.names):,} vertices, {found.edges:,} edges")
    resolution, columns = controls.get("resolution", 1.0), {"community": found.membership.tolist()}
    about = {"method": "multilevel", "resolution": resolution, "modularity": found.modularity}
    _report(columns["community"], about, time.perf_counter() - started)
    rows = Network(found.names, np.empty((0, 2), np.int32))
    content = vertices_as(format, rows, columns, about, raw_names=options.raw_names)
    write_all({options.output or "-": content})


def _by_paper(network: Network, controls: dict[str, Any]) -> tuple[dict[str, list], dict[str, Any]]:
    """Run the paper's method. It needs a graph, as igraph's coefficients order its seeds."""
    found = hierarchical_growth(as_graph(network), weights=weights_in(network), **controls)
    about = {"method": "paper", "alpha": found.alpha, "modularity": found.modularity}
    return {"community": found.membership}, about
