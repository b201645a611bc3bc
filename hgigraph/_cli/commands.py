"""One function per command: check the outputs, read, compute, write."""

import logging
import random
import sys
import time
from argparse import Namespace
from typing import Any

import numpy as np

from .. import _comparing
from .._graph import Source, numbered_by_size
from .._images import paint_segments, segment_image
from .._local import ListedRows, members_around
from .._multilevel import objective_of, solve
from .._paper import hierarchical_growth
from .._reading import Network, as_graph, as_name, as_source, read_saved
from .._scanning import scan_source
from .._trees import tree_of
from .drawing import draw_communities
from .folders import solve_folder
from .formats import (
    checked_extension,
    labels_as,
    output_format,
    picture_as,
    plotter,
    table_as,
    vertices_as,
)
from .inputs import (
    given,
    load_image,
    load_labels,
    load_network,
    load_previous,
    load_sizes,
    named_vertices,
)
from .outputs import check_outputs, write_all
from .slices import as_slices, draw_flows, rows_of

log = logging.getLogger("hgigraph")

_FLAGS = {
    "multilevel": (
        *("objective", "resolution", "n_communities", "min_size", "max_size", "vertex_sizes"),
        *("initial_membership", "fixed", "previous", "inertia", "n_iterations", "effort", "seed"),
        *("scheduler", "layer", "time", "layer_weights", "coupling"),
    ),
    "paper": ("alpha", "horizon", "merge_weak"),
}
_NOT_OF_THE_SEARCH = {"scheduler", "layer", "time", "coupling"}


def detect(options: Namespace) -> None:
    for method, flags in _FLAGS.items():
        if method != options.method and (stray := given(options, *flags)):
            raise ValueError(f"--{next(iter(stray)).replace('_', '-')} needs --method {method}")
    check_outputs(options.file, options.output, options.plot)
    format, plot = output_format(options), plotter(options.plot)
    if options.coupling is not None and options.time is None:
        raise ValueError("--coupling needs --time")
    if format == "graphml" and options.time is not None:
        raise ValueError("GraphML has one community for a vertex, so with --time write csv or json")
    controls = given(
        options, "threads", *(f for f in _FLAGS[options.method] if f not in _NOT_OF_THE_SEARCH)
    )
    controls["progress"] = _watched(options)
    network, slices = None if options.scheduler is not None else _load_and_describe(options), None
    if network is not None:
        _load_labels(network, options, controls)
    started = time.perf_counter()
    if network is None:
        network, columns, about = _on_cluster(options, controls)
    elif options.method == "paper":
        columns, about = _by_paper(network, controls)
    elif options.time is None:
        columns, about = _by_growth(as_source(network, objective_of(controls)), controls)
    else:
        slices = as_slices(as_source(network, objective_of(controls)), options, controls)
        (network, times), (columns, about) = rows_of(slices), _by_growth(slices, controls)
        columns = times | columns
    _report(columns["community"], about, time.perf_counter() - started)

    if format == "graphml" and "label" in columns:  # there it is what Gephi shows as the name
        columns["fixed_label"] = columns.pop("label")
    content = vertices_as(format, network, columns, about, raw_names=options.raw_names)
    random.seed(0)  # igraph's layouts draw from it

    def draw(ax: Any) -> None:
        if slices is not None:
            return draw_flows(slices, columns["community"], ax)
        numbers = np.unique(columns["community"], return_inverse=True)[1].astype(np.int32)
        membership = numbered_by_size(numbers).tolist()
        draw_communities(as_graph(network), membership, about["modularity"], ax)

    write_all({options.output or "-": content} | plot(draw))


def _load_labels(network: Network, options: Namespace, controls: dict[str, Any]) -> None:
    """In place of the names of their files or attributes."""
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
        log.info(f"{len(about['changed']):,} of them are new or have other members")


def _by_growth(source: Source, controls: Any) -> tuple[dict[str, list], dict[str, Any]]:
    """The columns of the result, and what there is to say about it."""
    objective, found = objective_of(controls), solve(source, controls)
    columns: dict[str, list] = {"community": found.communities().tolist()}
    if found.labels is not None:
        labels = [None if label is None else as_name(label) for label in found.labels]
        columns["label"] = [labels[community] for community in found.membership.tolist()]
    about = {
        "method": "multilevel",
        "resolution": found.resolution,
        "modularity": found.modularity(),
    }
    if objective != "modularity" or source.layers is not None:
        about |= {"objective": objective, "quality": found.quality}
    if found.lasting is not None:
        about["changed"] = found.lasting.changed
    return columns, about


def _on_cluster(
    options: Namespace, controls: Any
) -> tuple[Network, dict[str, list], dict[str, Any]]:
    """The network comes back without its edges."""
    if output_format(options) == "graphml":
        raise ValueError("GraphML holds all edges, so with --scheduler write csv or json")
    found = solve_folder(options, controls)
    log.info(f"{len(found.names):,} vertices, {found.edges:,} edges")
    resolution = controls.get("resolution", 1.0)
    about = {"method": "multilevel", "resolution": resolution, "modularity": found.modularity}
    network = Network(found.names, np.empty((0, 2), np.int32))
    return network, {"community": found.membership.tolist()}, about


def _by_paper(network: Network, controls: Any) -> tuple[dict[str, list], dict[str, Any]]:
    """Its order of seeds is defined by igraph's coefficients, so it needs a graph."""
    found = hierarchical_growth(as_graph(network), weights=_weights(network), **controls)
    about = {"method": "paper", "alpha": found.alpha, "modularity": found.modularity}
    return {"community": found.membership}, about


def tree(options: Namespace) -> None:
    check_outputs(options.file, options.output)
    format, network = output_format(options), _load_and_describe(options)
    controls = given(options, "split_above", "resolution", "seed", "threads")
    if options.previous is not None:
        controls["previous"] = read_saved(options.previous, network.names)
    found = tree_of(as_source(network, "modularity"), progress=_watched(options), **controls)
    columns = found._columns()
    note = f"{len(set(columns['community'])):,} communities on {found.depth} level(s)"
    log.info(
        note + f"; {len(found.changed):,} are new or have other members" * bool(options.previous)
    )
    rows = Network(columns.pop("vertex"), np.empty((0, 2), np.int32))
    about = {"changed": found.changed}
    content = vertices_as(format, rows, columns, about, raw_names=options.raw_names)
    write_all({options.output or "-": content})


def scan(options: Namespace) -> None:
    check_outputs(options.file, options.output, options.plot)
    format, plot = output_format(options), plotter(options.plot)
    source = as_source(_load_and_describe(options), options.objective or "modularity")
    controls = given(options, "objective", "resolutions", "seed", "threads")
    result = scan_source(source, progress=_watched(options), **controls)
    write_all({options.output or "-": table_as(format, result)} | plot(result.plot))


def compare(options: Namespace) -> None:
    check_outputs(options.file, options.output, options.plot)
    format, plot = output_format(options), plotter(options.plot)
    network = _load_and_describe(options)
    result = _comparing.compare(
        as_graph(network),
        truth=None if options.truth is None else load_labels(network, options.truth, "--truth"),
        weights=_weights(network),
        progress=_watched(options),
        **given(options, "methods", "objective", "resolution", "repeats", "timeout"),
    )
    write_all({options.output or "-": table_as(format, result)} | plot(result.plot))


def local(options: Namespace) -> None:
    check_outputs(options.file, options.output)
    format = output_format(options)
    network = _load_and_describe(options)
    sources = named_vertices(network.names, options.vertices)
    members = members_around(
        ListedRows(as_source(network, "modularity")), sources, options.max_size
    )
    log.info(f"the community has {len(members):,} vertices")
    inside = network.among(members)
    content = vertices_as(format, inside, {}, {}, raw_names=options.raw_names)
    write_all({options.output or "-": content})


def segment(options: Namespace) -> None:
    check_outputs(options.file, options.output, options.labels)
    format = checked_extension(options.output, ("png", "jpg", "jpeg", "tif", "tiff", "webp", "bmp"))
    label_format = options.labels and checked_extension(options.labels, ("npy", "csv"))
    image = load_image(options.file)
    controls = given(options, "n_segments", "min_size", "features", "method", "seed", "threads")
    labels = segment_image(image, **controls)
    log.info(f"{labels.shape[1]:,} x {labels.shape[0]:,} pixels, {labels.max():,} segments")
    files = {options.output: picture_as(format, paint_segments(image, labels))}
    write_all(files | ({options.labels: labels_as(label_format, labels)} if label_format else {}))


def _load_and_describe(options: Namespace) -> Network:
    network = load_network(options)
    kind = "weighted" if _weights(network) else "unweighted"
    log.info(f"{len(network.names):,} vertices, {len(network.ends):,} edges, {kind}")
    if network.layers is not None:
        word, names = "layer" if options.time is None else "time", network.layers.names
        log.info(
            f"{len(names):,} {word}(s): {', '.join(map(repr, names[:5]))}"
            + ", ..." * (len(names) > 5)
        )
    if len(network.ends):
        columns = " and ".join(
            repr(name) if name else str(at + 1) for at, name in network.columns[:2]
        )
        source, target = (network.names[end] for end in network.ends[0])
        weight = "" if network.weights is None else f" of weight {network.weights[0]:g}"
        ends = f"ends in columns {columns}, " if columns else ""
        direction, link = ("directed", "->") if network.directed else ("undirected", "--")
        log.info(f"{ends}{direction}; the first edge is {source!r} {link} {target!r}{weight}")
    return network


def _weights(network: Network) -> str | None:
    return None if network.weights is None else "weight"


def _watched(options: Namespace) -> bool:
    return sys.stderr.isatty() and not options.quiet
